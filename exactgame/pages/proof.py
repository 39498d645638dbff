"""How a proof, a refutation or an undecided claim is shown."""

from __future__ import annotations

from ..display import derivation_of, page_of
from ..errors import plural
from ..lab.proof import REFUTED, UNDECIDED, Proof
from ..lab.statement import DOES_NOT_APPLY
from ..linalg.matrix import size_of
from ..render import Block, Label, Page, Part, listing, say, spans
from .formulas import Algebra
from .reasons import reason_blocks


def _subjects(proof: Proof) -> list[Part]:
    """What the claim is about, such as "every real 2×2 game"."""
    scope, every = proof._scope, "almost every" if proof.generic else "every"
    of = "every extreme equilibrium of " * (scope.about == "equilibrium")
    if scope.family is None:
        kind = f"real {f'{scope.among} ' if scope.among else ''}${size_of(scope.labels.A)}$"
        nouns = {"two games": f"pair of {kind} games", "equilibrium": f"{kind} game"}
        return [f"{of}{every} {nouns.get(scope.about, f'{kind} {scope.about}')}"]
    of = {"matrix": "the matrix $A$ of ", "pencil": "the pencil $A + λB$ of "}.get(scope.about, of)
    title = scope.labels.title.strip()
    return [f"{of}{every} game of the family", spans(" “", Label(title), "”") if title else []]


def _undecided(proof: Proof) -> list[Block]:
    return [
        say("Undecided whether ", Label(proof._name), " holds for ", *_subjects(proof), f": {proof.reason}."),
        *_statement(proof),
        say(f"It did not fail in the {plural(len(proof._regions), 'case')} explored so far. This is not a proof."),
        say(f"Raise `limit`, or try {'`generic=True` or ' * (not proof.generic)}a smaller shape or family."),
    ]


def _refuted(proof: Proof, write: Algebra) -> list[Block]:
    place = spans(" at ", write.sample(proof._point.values)) if proof._scope.family and proof._point else []
    lead = say(
        "Refuted: ", Label(proof._name), " fails", place * bool(write.names), ", when run on these plain payoffs."
    )
    blocks: list[Block] = [lead, *[say("It fails on an open set of games, so this is no tie.")] * proof.generic]
    has_more = proof.verdict is not None and (proof.verdict.sides is not None or proof.verdict.statement)
    for part in (*proof.subjects, *([proof.verdict] if has_more else [])):
        blocks += page_of(part)._blocks
    return blocks


def _proved(proof: Proof, write: Algebra) -> list[Block]:
    name, unmet = Label(proof._name), sum(region.answer == DOES_NOT_APPLY for region in proof._regions)
    choices = listing(([choice] for choice in proof._choices), " and ")
    only = spans(", with the default ", choices, " only") if choices else []
    if proof.is_vacuous:
        why = f"Proved, but only because {'almost ' * proof.generic}no game meets the hypotheses: "
        lead = say(
            why, name, f" applies to {'almost ' * proof.generic}none. That covers ", *_subjects(proof), only, "."
        )
    else:
        lead = say(
            "Proved: ", name, " holds for ", *_subjects(proof), " that meets the hypotheses" * bool(unmet), only, "."
        )
    blocks: list[Block] = [lead, *_statement(proof), *(write.domain() if proof._scope.family else [])]
    if choices:
        blocks.append(say("Nothing is proved for any other ", listing(([x] for x in proof._choices), " or "), "."))
    if proof.generic:
        blocks.append(say("It may fail at ties, which lie on the zeros of finitely many polynomials in the payoffs."))
    cases = f"The proof has {plural(len(proof._regions), 'case')}"
    cases += f", and the hypotheses are unmet in {unmet:,}." if unmet else "."
    cover = "they leave" if len(proof._regions) > 1 else "it leaves"
    solver = f" That {cover} out no {'open set' if proof.generic else 'point'} rests on the solver Z3."
    return [*blocks, say(cases + solver * proof._rests_on_solver)]


def _statement(proof: Proof) -> list[Block]:
    return [say(proof._statement)] if proof._statement else []


def _outcome(proof: Proof, write: Algebra) -> list[Block]:
    if proof.status == UNDECIDED:
        return _undecided(proof)
    return _refuted(proof, write) if proof.status == REFUTED else _proved(proof, write)


@page_of.register
def _proof_page(proof: Proof) -> Page:
    write = Algebra(proof._scope.domain)
    return Page([*_outcome(proof, write), *write.notes()])


@derivation_of.register
def _proof_derivation(proof: Proof) -> Page:
    write = Algebra(proof._scope.domain)
    return Page([*_outcome(proof, write), *(reason_blocks(proof, write) if proof else []), *write.notes()])
