"""The columns that the answers of a table of cases make, and an answer in a few words."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..errors import plural
from ..game import Game
from ..game.results import FORMS, Column, Kind
from ..parametric.tables.table import Case
from ..parametric.tracing.answers import EQUILIBRIUM, MATRIX, REDUCTION, Node, Value, root_in
from ..parametric.tracing.questions import LEAST_REDUCTION, UNNAMED
from ..render import Block, Cell, Label, Math, Span, as_words, listing, say, spans
from ..semialgebraic.formulas import ROOT
from .alike import said_once
from .classification import TITLES
from .formulas import Algebra
from .game import strategy_names
from .results import Cells, is_declared

Lines = list[list[Cell]]

_OTHERS = "and others"


def heading(question: str) -> str:
    return "answer" if question == UNNAMED else question.removeprefix("the ")


def answer_columns(
    answers: list[Any], writers: list[Algebra], question: str, labels: Game
) -> tuple[list[Cell], list[Lines]]:
    """The headings, and for each answer its lines of cells: one for each result that it lists."""
    cells, kind = Cells(labels, writers[0]), _shared_kind(answers)
    if kind == "Classification":
        return [["classes"]], [[[_classes(answer)]] for answer in answers]
    item = _item(kind)
    if item and item.kind is Kind.CELLS:
        return [[item.name]], [[[cells.cells(cells.labels(answer), answer)]] for answer in answers]
    listed = [_results_in(answer) for answer in answers]
    headers = [cells.headings(result) for results in listed for result in results or ()]
    if None in listed or not (headers or item) or any(header != headers[0] for header in headers):
        return [[heading(question)]], [[[with_root(answer, labels, write)]] for answer, write in zip(answers, writers)]
    header = [_without_clash(cell, writers[0]) for cell in headers[0]] if headers else []
    if item:
        header = [[item.name], *header[1:]]
    elif kind == REDUCTION:
        header = [
            ["least rank" if question == LEAST_REDUCTION else "rank"],
            *(spans(writers[0].unused(x)) for x in "γuv"),
        ]
    bodies = [_lines(results or (), labels, write) or [[["none"]]] for results, write in zip(listed, writers)]
    bodies = [lines + [[[_OTHERS]]] * bool(_caveat(answer)) for lines, answer in zip(bodies, answers)]
    width = max(len(line) for lines in (*bodies, [header]) for line in lines)
    return _padded(header, width), [[_padded(line, width) for line in lines] for lines in bodies]


def _caveat(answer: Any) -> str | None:
    return answer.caveat if isinstance(answer, Node) else None


def _padded(line: list[Cell], width: int) -> list[Cell]:
    return [*line, *[[]] * (width - len(line))]


def _without_clash(heading: Cell, write: Algebra) -> Cell:
    """A letter in a heading gets a prime if it is also a parameter's."""
    return [Math(write.unused(x.text)) if isinstance(x, Math) and x.text in write.names else x for x in heading]


def _lines(results: Sequence[Node], labels: Game, write: Algebra) -> Lines:
    cells = Cells(labels, write)
    lines = [_line(result, cells, write) for result in results]
    are_alike = all(
        e.kind == EQUILIBRIUM and (game := cells.labels(e)).row_labels == game.column_labels for e in results
    )
    return said_once(results, lines) if are_alike else lines


def _shared_kind(answers: list[Any]) -> str | None:
    kinds = {answer.kind if isinstance(answer, Node) else None for answer in answers if answer is not None}
    is_missing = None in answers and kinds != {REDUCTION}
    return kinds.pop() if len(kinds) == 1 and not is_missing else None


def _item(kind: str | None) -> Column | None:
    return FORMS[kind].item if kind in FORMS else None


def _results_in(answer: Any) -> tuple[Node, ...] | None:
    """The declared results that an answer is or lists; None if it holds anything else."""
    if answer is None or is_declared(answer):
        return () if answer is None else (answer,)
    is_sequence = isinstance(answer, Node) and not answer.names and answer.kind != MATRIX
    return answer.parts if is_sequence and all(map(is_declared, answer.parts)) else None


def _line(result: Node, cells: Cells, write: Algebra) -> list[Cell]:
    """A γ that has no formula is explained where it stands alone, or else at the end."""
    line, root = cells.line(result), root_in(result)
    if root and result.kind == REDUCTION and result.gamma == Value(root.ring.variable(ROOT), root):
        line[1] = write.root(root, named=False)
    elif root:
        line[-1] = [*line[-1], ", ", "where ", *write.root(root)]
    return line


def _classes(answer: Node) -> Cell:
    members = [[TITLES[name].lower()] for name, is_member in zip(answer.names, answer.parts) if is_member]
    return listing(members) or ["none"]


def with_root(tree: Any, labels: Game, write: Algebra) -> list[Span]:
    root = root_in(tree)
    return [*Cells(labels, write).inline(tree), *([", ", "where ", *write.root(root)] if root else [])]


def remarks(answers: list[Any], write: Algebra) -> list[Block]:
    """What a reader could otherwise miss: a list that is partial, a continuum of equilibria, or what γ, u and v do."""
    if caveats := list(dict.fromkeys(filter(None, map(_caveat, answers)))):
        return [say(f'Where a list ends in "{_OTHERS}", ', Label("; or ".join(caveats)), ".")]
    if any(isinstance(answer, Node) and answer.kind == REDUCTION for answer in answers):
        u, v, gamma = (write.unused(letter).stem for letter in "uvγ")
        return [say(f"The reduced game is $(A - 1{u}ᵀ, {gamma}B - {v}1ᵀ)$.")]
    if any(map(_has_continuum, filter(_is_equilibria, answers))):
        return [say("Where two equilibria share a player's strategy, every mixture of them is an equilibrium too.")]
    return []


def _is_equilibria(answer: Any) -> bool:
    results = None if is_declared(answer) else _results_in(answer)
    return bool(results) and all(result.kind == EQUILIBRIUM for result in results or ())


def _has_continuum(equilibria: Node) -> bool:
    return any(e.p == f.p or e.q == f.q for e, f in combinations(equilibria.parts, 2))


def summary(case: Case, write: Algebra) -> str:
    """The answer in a few words, for a picture."""
    answer = case._answer
    if not _is_equilibria(answer):
        _, (lines,) = answer_columns([answer], [write], UNNAMED, case._labels)
        is_listing = isinstance(answer, Node) and not answer.is_record
        return "; ".join(as_words(line[0] if is_listing else listing(line)) for line in lines)
    listed = answer.parts
    unmixed = [e for e in listed if all(x in (0, 1) for x in e.p.parts + e.q.parts)]
    if len(listed) == len(unmixed) == 1:
        labels = Cells(case._labels, write).labels(listed[0])
        return "only " + ", ".join(strategy_names(labels, k)[listed[0].parts[k].parts.index(1)] for k in (0, 1))
    if _has_continuum(answer):
        return "infinitely many equilibria"
    return f"{plural(len(listed), 'equilibrium', 'equilibria')}, {len(unmixed) or 'none'} pure"
