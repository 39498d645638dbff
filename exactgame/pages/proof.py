"""How a proof, a refutation or an undecided claim is shown."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..errors import plural
from ..lab.proof import REFUTED, UNDECIDED, Proof
from ..lab.statement import DOES_NOT_APPLY
from ..linalg.matrix import size_of
from ..render import Block, Label, Page, say
from .cases import case_blocks
from .formulas import Algebra


def _scope(proof: Proof) -> list[str | Label]:
    scope, size = proof._scope, size_of(proof._scope.labels.A)
    if scope.family is None:
        return [
            f"every pair of real ${size}$ games" if scope.about == "two games" else f"every real ${size}$ {scope.about}"
        ]
    title = scope.labels.title.strip()
    games = {"matrix": "the matrix $A$ of ", "pencil": "the pencil $A + λB$ of "}.get(scope.about, "") + "every game"
    return [f"{games} of the family “", Label(title), "”"] if title else [f"{games} of the family"]


def _outcome(proof: Proof, write: Algebra) -> list[Block]:
    name, scope, count = Label(proof._name), proof._scope, len(proof._regions)
    statement = [say(proof._statement)] if proof._statement else []
    domain = write.domain() if scope.family else []
    if proof.status == UNDECIDED:
        return [
            say("Undecided whether ", name, " holds for ", *_scope(proof), f": {proof.reason}."),
            *statement,
            say(f"It did not fail in the {plural(count, 'case')} explored so far. This is not a proof."),
            say("Raise `limit`, or try a smaller shape or family."),
        ]
    if proof.status == REFUTED:
        place = f" at {write.sample(proof._point.values)}" if scope.family and proof._point and write.names else ""
        blocks: list[Block] = [say("Refuted: ", name, f" fails{place}, when run on these plain payoffs.")]
        has_more = proof.verdict is not None and (proof.verdict.sides is not None or proof.verdict.statement)
        for part in (*proof.subjects, *([proof.verdict] if has_more else [])):
            blocks += page_of(part)._blocks
        return blocks
    unmet = sum(region.answer == DOES_NOT_APPLY for region in proof._regions)
    cases = f"The proof has {plural(count, 'case')}" + (
        f", and the hypotheses are unmet in {unmet:,}." if unmet else "."
    )
    solver = " That they leave out no point rests on the solver Z3." * proof._rests_on_solver
    if proof.is_vacuous:
        lead = say(
            "Proved, but only because no game meets the hypotheses: ",
            name,
            " applies to none. That covers ",
            *_scope(proof),
            ".",
        )
    else:
        lead = say("Proved: ", name, " holds for ", *_scope(proof), " that meets the hypotheses." if unmet else ".")
    return [lead, *statement, *domain, say(cases + solver)]


@page_of.register
def _proof_page(proof: Proof) -> Page:
    write = Algebra(proof._scope.domain)
    return Page([*_outcome(proof, write), *write.notes()])


@derivation_of.register
def _proof_derivation(proof: Proof) -> Page:
    write, scope = Algebra(proof._scope.domain), proof._scope
    blocks = _outcome(proof, write)
    if proof:
        if scope.family is None:
            blocks.append(say("The entries of $A$ are $aᵢⱼ$, those of $B$ are $bᵢⱼ$, and so on."))
        cases = sorted(proof.cases, key=lambda case: case._answer == DOES_NOT_APPLY)  # an abridged table keeps its head
        blocks += case_blocks([(case._statement, case._answer) for case in cases], "verdict", scope.labels, write)
    return Page([*blocks, *write.notes()])
