"""How claims and their verdicts are shown."""

from __future__ import annotations

from ..display import page_of
from ..lab.statement import Claim, Claims, Verdict
from ..linalg import Matrix
from ..numbers import Algebraic
from ..render import Block, Cell, Heading, Label, Notation, Page, Part, Table, say, show, shown, spans


@page_of.register
def _claim_page(claim: Claim) -> Page:
    return Page(_headed(f"{claim.name} (about {claim._subject})", claim.statement))


@page_of.register
def _claims_page(claims: Claims) -> Page:
    rows: list[list[Cell]] = [[[c.name], [c.about], spans(c.statement.split(": ")[0])] for c in claims.values()]
    return Page([Table([[["claim"], ["about"], ["source"]], *rows], align="left")])


@page_of.register
def _verdict_page(verdict: Verdict) -> Page:
    write = Notation()
    blocks: list[Block] = _headed(f"{verdict.name}: {verdict.status}", verdict.statement)
    if verdict.hypothesis is not None:
        blocks.append(say(f"The unmet hypothesis is that {verdict.hypothesis}."))
    if verdict.sides is not None:
        for name, value in zip(verdict.sides.names, (verdict.left, verdict.right)):
            matrices = value if isinstance(value, tuple) else (value,)
            if matrices and all(isinstance(M, Matrix) for M in matrices):
                blocks += [say(f"• {name}:"), show(*map(write.grid, matrices))]
            else:
                blocks.append(say(f"• {name}: ", *_written(value, write)))
    return Page([*blocks, *write.notes()])


def _headed(heading: str, statement: str) -> list[Block]:
    return [Heading(heading), say(statement)] if statement else [Heading(heading)]


def _written(value: object, write: Notation) -> list[Part]:
    if isinstance(value, bool):
        return ["yes" if value else "no"]
    if isinstance(value, Algebraic):
        return [write.listed_root(value)]
    if isinstance(value, tuple | list):
        items = [["…"] if k is None else _written(value[k], write) for k in shown(len(value))]
        opening, closing = ("[", "]") if isinstance(value, list) else ("(", ")")
        return [opening, *[part for item in items for part in (", ", *item)][1:], closing]
    return [Label(str(value))]
