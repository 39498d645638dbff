"""How a family of games and a table of cases are shown."""

from __future__ import annotations

from collections.abc import Sequence

from ..display import page_of
from ..game import Game
from ..linalg import Matrix
from ..models.behavior import Behavior
from ..parametric import ParametricGame
from ..parametric.tables.merging import Row
from ..parametric.tables.table import Case, Cases, Record
from ..render import Block, Cell, Math, Page, Paragraph, Table, listing, say, shown
from ..render.abbreviations import narrowed
from ..render.text import fits
from ..semialgebraic.bounds import is_solved, letter_to_solve_for, solved
from ..semialgebraic.statements import Statement, is_tie
from .alike import REVERSE
from .answers import answer_columns, remarks, with_root
from .behavior import behavior_blocks
from .formulas import Algebra
from .game import page_labels, player_name, short_label, titled
from .numbered import MOST_ROWS


@page_of.register
def _family_page(family: ParametricGame) -> Page:
    write, labels, (A, B) = Algebra(family._domain), family._labels, family._payoffs
    rows, columns = map(shown, family.shape)

    def layout(stacked: bool) -> Table:
        lines: list[list[Cell]] = [
            [[], *(["⋯" if j is None else short_label(page_labels(labels, 1)[j])] for j in columns)]
        ]
        for i in rows:
            pairs = [
                ["⋮", "⋮"] if i is None or j is None else [write.formula(M[i][j]) for M in (A, B)] for j in columns
            ]
            name: Cell = ["⋮" if i is None else short_label(page_labels(labels, 0)[i])]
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
    first = cases[0]
    write, rows = Algebra(first._domain), _each_once(cases._each_once) or [_row(case) for case in cases]
    rows = sorted(rows, key=lambda row: is_tie(row.statement))
    lead = [*titled(first._labels), *write.domain(), say(_count(cases))]
    rows, solving = _solved(rows, first._solved_for, write)
    rests_on_solver = cases._rests_on_solver or write.signs.rests_on_solver  # as the signs used in solving may
    body = _table(rows, cases._question, first._labels, write)
    notes = [
        *["Where several answers are equally right, this shows one of them."] * cases._is_one_of_several,
        *["The work ran out while the conditions were shortened; a higher `limit` may help."] * cases._is_unpolished,
        *["That the cases leave out no point rests on the solver Z3."] * rests_on_solver,
    ]
    answers = [case._answer for case in cases]
    return Page([*lead, *body, *remarks(answers, write), *solving, *map(say, notes), *write.notes()])


def _row(case: Case) -> Row:
    return Row(case._statement, case._sample, case._answer)


def _each_once(rows: Sequence[Row]) -> list[Row]:
    """Each lists one equilibrium. Those with the same condition are put together."""
    alike: dict[Statement, Row] = {}
    for row in rows:
        earlier = alike[row.statement].answer.parts if row.statement in alike else ()
        alike[row.statement] = row._replace(answer=row.answer._replace(parts=(*earlier, *row.answer.parts)))
    return list(alike.values())


def _count(cases: Cases) -> str:
    ties = sum(is_tie(case._statement) for case in cases)
    count = "the same answer holds throughout" if len(cases) == 1 else f"exactly one of {len(cases):,} cases holds"
    lead = (
        f"Ties are left out (generic=True). Apart from them, {count}." if cases._generic else f"{count.capitalize()}."
    )
    if cases._each_once:
        return f"{lead} So each extreme equilibrium is listed once, with the condition for it."
    return lead + f" The last {ties:,} are ties." * (1 < ties < len(cases))


def _solved(rows: list[Row], chosen: str, write: Algebra) -> tuple[list[Row], list[Block]]:
    """With the conditions solved for a letter that stands out, unless the user has `chosen` one; and what to say."""
    if chosen:
        if all(is_solved(row.statement, chosen) for row in rows):
            return rows, []
        reason = "is not linear in it, or the domain leaves the sign of its coefficient open"
        return rows, [say("A condition is not solved for ", write.letter(chosen), f" if it {reason}.")]
    letter = letter_to_solve_for((row.statement for row in rows), write.signs)
    return [row._replace(statement=solved(row.statement, letter, write.signs)) for row in rows] if letter else rows, []


@page_of.register
def _case_page(case: Case) -> Page:
    write = Algebra(case._domain)
    rows, solving = _solved([_row(case)], case._solved_for, write)
    body = _table(rows, "answer", case._labels, write)
    sample = [say("For example, ", write.sample(case._sample.values), ".")] if case._sample.values else []
    return Page([*body, *sample, *remarks([case._answer], write), *solving, *write.notes()])


@page_of.register
def _record_page(record: Record) -> Page:
    write = Algebra(record._domain)
    labels = Game(Matrix.zeros(1, 1))  # a record that names strategies has its own
    if record._node.kind == Behavior.__name__:
        return Page([*behavior_blocks(record._node, write), *write.notes()])
    return Page([Paragraph(with_root(record._node, labels, write), wrap=False), *write.notes()])


def _table(rows: Sequence[Row], question: str, labels: Game, write: Algebra) -> list[Block]:
    """A table, and what is needed to read it."""
    positions = shown(len(rows), MOST_ROWS)
    listed = [rows[k] for k in positions if k is not None]
    writers = [write.within(row.statement, row.sample) for row in listed]
    header, answers = answer_columns([row.answer for row in listed], writers, question, labels)
    cases = [
        [[write.statement(row.statement) if k == 0 else [], *line] for k, line in enumerate(lines)]
        for row, lines in zip(listed, answers)
    ]
    notes = []
    if None in positions:
        cases.insert(positions.index(None), [[[Math("⋮")]] * (len(header) + 1)])
        notes.append(say(f"The result holds all {len(rows):,}."))
    lines: list[list[Cell]] = [[["when"], *header], *(line for case in cases for line in case)]
    if any([REVERSE] in line for line in lines):
        notes.append(say(f'"{REVERSE.capitalize()}" is one more equilibrium, with the players exchanged.'))
    return [*narrowed(Table(lines, align="left"), write.names), *notes]
