"""How a family of games and a table of cases are shown."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..display import page_of
from ..game import Game
from ..linalg import Matrix
from ..parametric import ParametricGame
from ..parametric.tables.table import Case, Cases, Record
from ..render import Block, Cell, Math, Page, Paragraph, Table, folded, listing, say, shown
from ..render.text import fits
from ..semialgebraic.statements import ALWAYS, Statement
from .answers import answer_columns, remarks, with_root
from .formulas import Algebra
from .game import player_name, short_label, titled
from .numbered import MOST_ROWS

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
    choice = [say("Where several answers are equally right, this shows one of them.")] * cases._is_one_of_several
    return Page([*lead, *body, *remarks([case._answer for case in cases]), *choice, *solver, *write.notes()])


@page_of.register
def _case_page(case: Case) -> Page:
    write = Algebra(case._domain)
    body = case_blocks([(case._statement, case._answer)], "answer", case._labels, write)
    sample = [say(f"For example, {write.sample(case._sample.values)}.")] if case._sample.values else []
    return Page([*body, *sample, *remarks([case._answer]), *write.notes()])


@page_of.register
def _record_page(record: Record) -> Page:
    write = Algebra(record._domain)
    labels = Game(Matrix.zeros(1, 1))  # a record that names strategies has its own
    return Page([Paragraph(with_root(record._node, labels, write), wrap=False), *write.notes()])


def case_blocks(entries: Sequence[Entry], question: str, labels: Game, write: Algebra) -> list[Block]:
    """A table if there is room for one, and otherwise a section for each case."""
    listed = [None if k is None else entries[k] for k in shown(len(entries), MOST_ROWS)]
    header, cells = answer_columns([entry[1] for entry in listed if entry], question, labels, write)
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
