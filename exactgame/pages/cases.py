"""How a family of games and a table of cases are shown."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..display import page_of
from ..errors import plural
from ..game import Game
from ..linalg import Matrix
from ..numbers import Algebraic
from ..parametric import ParametricGame
from ..parametric.tables.table import Case, Cases, Record
from ..parametric.tracing.answers import (
    COLLECTIONS,
    EQUILIBRIUM,
    MATRIX,
    OWN,
    REDUCTION,
    UNORDERED,
    Node,
    Value,
    root_in,
)
from ..parametric.tracing.questions import LEAST_REDUCTION, UNNAMED
from ..render import Block, Cell, Label, Math, Page, Paragraph, Span, Table, folded, listing, say, shown, spans
from ..render.text import fits
from ..semialgebraic.formulas import ROOT
from ..semialgebraic.statements import ALWAYS, Statement
from .course_cases import HEADINGS, course_kind, course_lines
from .formulas import Algebra
from .game import player_name, short_label, strategy_names, telling_labels, titled
from .numbered import MOST_ROWS

_BRACKETS = {"list": ("[", "]"), MATRIX: ("[", "]"), "set": ("{", "}"), "dict": ("{", "}")}

Entry = tuple[Statement, Any]  # a condition and its answer


@page_of.register
def _family_page(family: ParametricGame) -> Page:
    write, labels, (A, B) = Algebra(family._domain), family._labels, family._payoffs
    rows, columns = map(shown, family.shape)

    def layout(stacked: bool) -> Table:
        lines: list[list[Cell]] = [
            [[], *(["⋯" if j is None else short_label(family.column_labels[j])] for j in columns)]
        ]
        for i in rows:
            pairs = [
                ["⋮", "⋮"] if i is None or j is None else [write.formula(M[i][j]) for M in (A, B)] for j in columns
            ]
            name: Cell = ["⋮" if i is None else short_label(family.row_labels[i])]
            if stacked:
                lines += [[name, *([Math(a)] for a, _ in pairs)], [[], *([Math(b)] for _, b in pairs)]]
            else:
                lines.append([name, *(listing([Math(x)] for x in pair) for pair in pairs)])
        return Table(lines, align="left")

    if not fits(table := layout(False)):
        table = layout(True)
    upper, lower = (" (upper payoff)", " (lower payoff)") if len(table.rows) > len(rows) + 1 else ("", "")
    first, second = player_name(labels, 0), player_name(labels, 1)
    size = "${}×{}$ games: ".format(*family.shape)
    roles = say(size, first, f"{upper} picks a row, ", second, f"{lower} a column.")
    return Page([*titled(labels), table, roles, *write.domain(), *write.notes()])


@page_of.register
def _cases_page(cases: Cases) -> Page:
    write, labels = Algebra(cases[0]._domain), cases[0]._labels
    count = "The same answer holds throughout" if len(cases) == 1 else f"Exactly one of {len(cases):,} cases holds"
    lead: list[Block] = [*titled(labels), *write.domain()]
    if cases._each_once:
        lead.append(say(f"{count}. So each extreme equilibrium is listed once, with the condition for it."))
        entries = [(row.statement, row.answer) for row in cases._each_once]
    else:
        lead.append(say(f"{count}."))
        entries = [(case._statement, case._answer) for case in cases]
    body = case_blocks(entries, cases._question, labels, write)
    solver = [say("That the cases leave out no point rests on the solver Z3.")] * cases._rests_on_solver
    return Page([*lead, *body, *_remarks([case._answer for case in cases]), *solver, *write.notes()])


@page_of.register
def _case_page(case: Case) -> Page:
    write = Algebra(case._domain)
    body = case_blocks([(case._statement, case._answer)], "answer", case._labels, write)
    sample = [say(f"For example, {write.sample(case._sample.values)}.")] if case._sample.values else []
    return Page([*body, *sample, *_remarks([case._answer]), *write.notes()])


@page_of.register
def _record_page(record: Record) -> Page:
    write = Algebra(record._domain)
    return Page([Paragraph(_with_root(record._node, write), wrap=False), *write.notes()])


def as_words(cell: Cell) -> str:
    """Its text alone, for a picture."""
    return "".join(span if isinstance(span, str) else span.text for span in cell)


def summary(case: Case, write: Algebra) -> str:
    """The answer in a few words, for a picture."""
    labels = _labels_for([case._answer], case._labels)
    if labels and course_kind([case._answer]):
        lines = _course_lines(case._answer, labels, write)
        return "; ".join(as_words(line[0]) for line in lines)
    if not labels or not _is_equilibria(case._answer) or not case._answer.parts:
        return as_words(_inline(case._answer, write))
    listed = case._answer.parts
    unmixed = [e for e in listed if all(x in (0, 1) for x in e.p.parts + e.q.parts)]
    if len(listed) == len(unmixed) == 1:
        return "only " + ", ".join(strategy_names(labels, k)[listed[0].parts[k].parts.index(1)] for k in (0, 1))
    if _has_continuum(case._answer):
        return "infinitely many equilibria"
    return f"{plural(len(listed), 'equilibrium', 'equilibria')}, {len(unmixed) or 'none'} pure"


def _has_continuum(equilibria: Node) -> bool:
    return any(e.p == f.p or e.q == f.q for e, f in combinations(equilibria.parts, 2))


def case_blocks(entries: Sequence[Entry], question: str, labels: Game, write: Algebra) -> list[Block]:
    """A table if there is room for one, and otherwise a section for each case."""
    listed = [None if k is None else entries[k] for k in shown(len(entries), MOST_ROWS)]
    header, cells = _columns([entry[1] for entry in listed if entry], question, labels, write)
    rows: list[list[Cell]] = [[["when"], *header]]
    sections: list[Block] = []
    for entry in listed:
        if entry is None:
            rows.append([[Math("⋮")]] * (len(header) + 1))
            sections.append(say("More are left out here."))
            continue
        condition, lines = write.statement(entry[0]), cells.pop(0)
        rows += [[condition if k == 0 else [], *line] for k, line in enumerate(lines)]
        sections.append(Paragraph(["When ", *condition, ":"] if entry[0] != ALWAYS else ["Always:"]))
        for line in lines:
            items = ([*name, ": ", *cell] for name, cell in zip(header, line))
            sections.append(Paragraph(["• ", *[span for item in items for span in ("; ", *item)][1:]]))
    table = folded(Table(rows, align="left"))
    left_out = [say(f"The result holds all {len(entries):,}.")] * (None in listed)
    return [*([table] if fits(table) else sections), *left_out]


def _columns(
    answers: list[Any], question: str, family_labels: Game, write: Algebra
) -> tuple[list[Cell], list[list[list[Cell]]]]:
    """The headings, and for each answer its lines of cells."""
    labels = _labels_for(answers, family_labels)
    if labels and all(map(_is_equilibria, answers)) and any(answer.parts for answer in answers):
        header: list[Cell] = [*(spans(player_name(labels, k), f" (${x}$)") for k, x in enumerate("pq")), ["payoffs"]]
        return header, [[_equilibrium(e, labels, write) for e in x.parts] or [[["none"], [], []]] for x in answers]
    if all(isinstance(answer, Node) and answer.kind == REDUCTION for answer in answers):
        header = [
            ["least rank" if question == LEAST_REDUCTION else "rank"],
            [Math(write.gamma)],
            [Math("u")],
            [Math("v")],
        ]
        return header, [
            [[[str(r.rank)], _gamma(r.gamma, write), _inline(r.u, write), _inline(r.v, write)]] for r in answers
        ]
    if labels and (kind := course_kind(answers)):
        return [[name] for name in HEADINGS[kind]], [_course_lines(answer, labels, write) for answer in answers]
    return [[heading(question)]], [[[_with_root(answer, write)]] for answer in answers]


def _course_lines(answer: Node, labels: Game, write: Algebra) -> list[list[Cell]]:
    return course_lines(answer, labels, lambda x: _inline(x, write), lambda p: _strategy(p, 0, labels, write))


def _labels_for(answers: list[Any], family_labels: Game) -> Game | None:
    """Those of the game that the answers are about, unless they are about several that differ."""
    nodes = (x for answer in answers if isinstance(answer, Node) for x in (answer, *answer.parts))
    wordings = {x.wording for x in nodes if isinstance(x, Node) and x.wording}
    if len(wordings) != 1:
        return None if wordings else family_labels
    rows, columns, players = wordings.pop()
    return Game(Matrix.zeros(len(rows), len(columns)), row_labels=rows, column_labels=columns, players=players)


def heading(question: str) -> str:
    return "answer" if question == UNNAMED else question.removeprefix("the ")


def _is_equilibria(answer: Any) -> bool:
    if not isinstance(answer, Node) or answer.kind not in (UNORDERED, "tuple", "list"):
        return False
    return all(isinstance(e, Node) and e.kind == EQUILIBRIUM for e in answer.parts)


def _equilibrium(e: Node, labels: Game, write: Algebra) -> list[Cell]:
    payoffs = listing(_inline(x, write) for x in e.payoffs.parts)
    return [_strategy(e.p.parts, 0, labels, write), _strategy(e.q.parts, 1, labels, write), payoffs]


def _strategy(weights: Sequence[Any], player: int, labels: Game, write: Algebra) -> Cell:
    """A vector if the strategies have no names, and otherwise the support with its weights."""
    if telling_labels(labels, player) is None:
        return ["(", *listing(_inline(x, write) for x in weights), ")"]
    played = [(name, x) for name, x in zip(strategy_names(labels, player), weights) if x != 0]
    return (
        [played[0][0]]
        if len(played) == 1
        else ["(", *listing([name, ": ", *_inline(x, write)] for name, x in played), ")"]
    )


def _gamma(gamma: Any, write: Algebra) -> Cell:
    if isinstance(gamma, Value) and gamma.root_of and gamma.formula == gamma.formula.ring.variable(ROOT):
        return write.root(gamma.root_of, named=False)
    return _with_root(gamma, write)


def _with_root(tree: Any, write: Algebra) -> list[Span]:
    root = root_in(tree)
    return [*_inline(tree, write), *([", ", "where ", *write.root(root)] if root else [])]


def _inline(tree: Any, write: Algebra) -> list[Span]:
    if isinstance(tree, Value | Algebraic):
        return [Math(write.formula(tree.formula if isinstance(tree, Value) else tree))]
    if not isinstance(tree, Node):
        return ["yes" if tree else "no"] if isinstance(tree, bool) else spans(Label(str(tree)))
    items = [_inline(part, write) for part in tree.parts]
    if tree.kind == MATRIX:
        m, n = tree.names
        items = [["[", *listing(items[i * n : i * n + n]), "]"] for i in range(m)]
    elif tree.names:
        items = [[str(name), ": " if tree.kind == "dict" else " = ", *item] for name, item in zip(tree.names, items)]
    opening, closing = _BRACKETS.get(tree.kind, ("(", ")"))
    return [*([] if tree.kind in COLLECTIONS else [tree.kind.removeprefix(OWN)]), opening, *listing(items), closing]


def _remarks(answers: list[Any]) -> list[Block]:
    """What a reader could otherwise miss: a continuum of equilibria, or what γ, u and v do."""
    if any(isinstance(answer, Node) and answer.kind == REDUCTION for answer in answers):
        return [say("The reduced game is $(A - 1uᵀ, γB - v1ᵀ)$.")]
    if any(map(_has_continuum, filter(_is_equilibria, answers))):
        return [say("Where two equilibria share a player's strategy, every mixture of them is an equilibrium too.")]
    return []
