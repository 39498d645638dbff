"""Why a proof holds: each case with the sides of the claim, the identities, and what rests on the solver."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from ..errors import plural
from ..lab.covering import Path
from ..lab.proof import Proof
from ..lab.statement import DOES_NOT_APPLY, UNNAMED_HYPOTHESIS, Sides
from ..numbers import rational
from ..parametric.tracing.trace import Asked
from ..render import Block, Cell, Expression, Heading, Paragraph, Span, listing, row, say, spans, subscript
from ..render.expressions import Bracketed, Sum, product, total
from ..semialgebraic.identities import Identity, Term
from ..semialgebraic.statements import ALWAYS
from .answers import with_root
from .formulas import Algebra

_MOST_CASES, _MOST_IDENTITIES, _MOST_NUMBERS = 12, 6, 5
_RELATIONS = {"!=": "$≠$", "<=": "$≤$", ">=": "$≥$", "implies": "implies"}


def reason_blocks(proof: Proof, write: Algebra) -> list[Block]:
    return [*_cases(proof, write), *_identities(proof._identities, write), *_trust(proof)]


def _cases(proof: Proof, write: Algebra) -> list[Block]:
    blocks: list[Block] = [Heading("The cases")]
    if proof._scope.family is None:
        others = {None: ", and those of $B$ are $bᵢⱼ$", "zero-sum": ", and $B = -A$", "symmetric": ", and $B = Aᵀ$"}
        rest = others[proof._scope.among] * (proof._scope.about != "matrix")
        second = " The second game has the letters that follow." * (proof._scope.about == "two games")
        blocks.append(say(f"The entries of $A$ are $aᵢⱼ${rest}.{second}"))
    if proof._candidates:
        formulas = plural(proof._candidates, "pair")
        blocks.append(
            say(
                f"By Cramer's rule, each extreme equilibrium $(p, q)$ is one of {formulas} of formulas. A case gives "
                "the weights that the claim looked at. Whatever fits no case is no extreme equilibrium."
            )
        )
    if proof._hides_ties:
        blocks.append(
            say(
                "Each case is right but for ties. Where $γ$ has no formula, a polynomial was taken to be zero there "
                "only if that of $γ$ divides it, as any other is zero there for almost no payoffs."
            )
        )
    paths = sorted(proof._all_paths, key=lambda path: (path.status == DOES_NOT_APPLY, len(path.facts)))
    # Evenly spaced cases show more of their variety than the first few.
    step = -(-len(paths) // _MOST_CASES)
    for path in paths[::step]:
        blocks += [_when(path, proof, write), Paragraph(["• ", *_then(path, proof, write)])]
    return [*blocks, *[say(f"These are {len(paths[::step])} of the {len(paths):,} cases.")] * (step > 1)]


def _when(path: Path, proof: Proof, write: Algebra) -> Paragraph:
    clauses = [clause for player in (0, 1) for clause in _weights(path, player, proof, write)]
    clauses += [_answered(asked) for _, asked in path.facts if asked]
    statement = proof._comparisons(path)
    if statement is None:
        clauses.append(["the claim's comparisons go one way, which is too long to state"])
    elif statement != ALWAYS:
        clauses.append(write.statement(statement))
    always = "Almost always:" if proof.generic else "Always:"
    return say("When ", listing(clauses, "; "), ":") if clauses else say(always)


def _weights(path: Path, player: int, proof: Proof, write: Algebra) -> list[Cell]:
    letter, size = "pq"[player], proof._scope.labels.shape[player]
    seen = {k: write.formula(path.weights[player, k]) for k in range(size) if (player, k) in path.weights}
    if len(seen) == size:
        return [spans(f"${letter}$ = (", listing(map(spans, seen.values())), ")")]
    return [spans(row(f"{letter}{subscript(k + 1)} = ", weight)) for k, weight in seen.items()]


def _answered(asked: Asked) -> Cell:
    answer = _numbers(asked.answer) if isinstance(asked.answer, list) else str(asked.answer).lower()
    return [f"{asked.question} is {answer}"]


def _numbers(numbers: list[int]) -> str:
    """A long progression is given by its first terms and its last."""
    steps = {b - a for a, b in pairwise(numbers)}
    words = list(map(str, numbers))
    if len(numbers) > _MOST_NUMBERS and len(steps) == 1:
        words[2:-1] = ["…"]
    return f"{', '.join(words[:-1])} or {words[-1]}" if len(words) > 1 else words[0]


def _then(path: Path, proof: Proof, write: Algebra) -> list[Span]:
    if path.status == DOES_NOT_APPLY:
        is_named = path.hypothesis not in (None, UNNAMED_HYPOTHESIS)
        return spans("it does not apply" + f": the unmet hypothesis is that {path.hypothesis}" * is_named)
    if (sides := path.sides) is None:
        return ["it holds"]
    left, right = (with_root(side, proof._scope.labels, write) for side in (sides.left, sides.right))
    relation = _RELATIONS.get(sides.relation, f"${sides.relation}$")
    names = f"{sides.names[0]} {relation} {sides.names[1]}" if sides.names != Sides.names else "it holds"
    return spans(f"{names}: ", left, f" {relation} ", right)


def _identities(identities: Sequence[Identity], write: Algebra) -> list[Block]:
    if not identities:
        return []
    lead = say(
        f"The solver was given {plural(len(identities), 'identity', 'identities')}, each confirmed by multiplying out. "
        "Of terms that sum to zero, one is positive exactly when one is negative."
    )
    by_length = sorted(identities, key=lambda x: sum(len(f.polynomial) for t in x.terms for f in t.factors))
    short_half = by_length[: max(_MOST_IDENTITIES, len(by_length) // 2)]
    chosen = short_half[:: -(-len(short_half) // _MOST_IDENTITIES)]
    lines = [say("• ", _equation(identity, write)) for identity in chosen]
    return [Heading("The identities"), lead, *[say("Among them:")] * (len(chosen) < len(identities)), *lines]


def _equation(identity: Identity, write: Algebra) -> Expression:
    """Each term is on the side where it has a plus, and each factor keeps its brackets."""

    def written(term: Term) -> Expression:
        factors = (write.formula(factor.formula) for factor in term.factors)
        bracketed = (Bracketed(x) if isinstance(x, Sum) else x for x in factors)
        return product([write.formula(abs(rational(term.coefficient))), *bracketed])

    sides = ([written(term) for term in identity.terms if term.coefficient * sign > 0] for sign in (1, -1))
    shorter, longer = sorted(sides, key=len)
    return row(total(longer), " = ", total(shorter))


def _trust(proof: Proof) -> list[Block]:
    exact = "Each case was traced in exact arithmetic, and the claim was run once more on a plain example of it."
    solver = (
        " What cannot be checked is Z3's word that no real payoffs have certain signs, and so that the cases leave "
        "nothing out."
    )
    supposed = " A number of equilibria is listed if the claim goes that way with it, whether or not a game has it."
    exact += supposed * any(isinstance(x.answer, list) for path in proof._paths for _, x in path.facts if x)
    return [Heading("What it rests on"), say(exact + (solver if proof._rests_on_solver else " No solver was needed."))]
