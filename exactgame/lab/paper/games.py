"""The paper's statements about games: equivalence, the main theorem, rank 1 and generic games."""

from __future__ import annotations

from ...game import Game
from ...game.comparison import compare
from ...linalg import Matrix, double_center, ones, stack
from ...parametric.tracing.lemmas import as_lemma
from ...pencils import Pencil
from ...pencils.pencil import least_positive_rank
from ...reduction.methods import five_steps
from ..statement import Sides, assume, claim
from .matrices import drop_by_definition, in_span, ones_in_spans


def _centered(game: Game) -> Pencil:
    """A† + λB†."""
    return Pencil(double_center(game.A).remainder, double_center(game.B).remainder)


@claim(about="two games")
def preferences_are_pat_printed(first: Game, second: Game) -> Sides:
    """Lemma on preference orderings, as printed: two games order mixed strategies alike exactly when each is a positive
    affine transformation of the other."""
    return _preferences_against_pat(first, second)


def _preferences_against_pat(first: Game, second: Game) -> Sides:
    found = compare(first, second)
    return Sides(found._reversal is None, bool(found.affine), names=("the same preferences", "a PAT"))


def _always_ranks_alike(A: Matrix) -> bool:
    """Whether every column's gains over the first row point the same way, though there are several."""
    gains = [column for column in (A - ones(len(A), 1) @ A[:1, :]).T if any(column)]
    if len(gains) < 2 or Matrix(gains).rank() > 1:
        return False
    return len({tuple(x.sign() for x in column) for column in gains}) == 1


@claim(about="two games")
def preferences_are_pat(first: Game, second: Game) -> Sides:
    """Lemma on preference orderings, corrected: the same holds unless a player has one ranking of their mixed
    strategies whatever the other does."""
    varied = not _always_ranks_alike(first.A) and not _always_ranks_alike(first.B.T)
    assume(varied, "each player's ranking depends on what the other does")
    return _preferences_against_pat(first, second)


@claim(about="two games")
def preferences_keep_best_responses(first: Game, second: Game) -> Sides:
    """Lemma on best responses: two games that order mixed strategies alike have the same best responses."""
    found = compare(first, second)
    names = "the same preferences", "the same best responses"
    return Sides(found._reversal is None, found._differing_response is None, relation="implies", names=names)


@claim
def reduction_is_equivalent(game: Game) -> Sides:
    """Main theorem, equivalence: the game that $Π$ gives is a positive affine transformation of the original."""
    return Sides(bool(compare(game, game.reduce(method="five-step").game).affine), True, names=("a PAT", "claimed"))


@claim
def reduction_is_minimal(game: Game) -> Sides:
    """Main theorem, minimality: no positive affine transformation has a lower rank than the game that $Π$ gives."""
    pencil = game.pencil()
    least = least_positive_rank(pencil.A, pencil.B)
    return Sides(
        game.reduce(method="five-step").game.rank, least, names=("$rank(Â + B̂)$", "the least of $rank(ΔA + γΔB)$")
    )


def _beyond_centered(C: Matrix) -> int:
    """rank(C) − rank(C†)."""
    return C.rank() - double_center(C).remainder.rank()


def _beyond_drop(C: Matrix) -> int:
    """rank(C) − l − rank(C†)."""
    return _beyond_centered(C) - drop_by_definition(C)


def _rank_formula(game: Game, printed: bool) -> Sides:
    """As m(λ) is how far the rank of A† + λB† falls at λ, m(1) − m(γ) is rank(A† + γB†) − rank(C†) for C = A + B."""
    C = game.A + game.B
    assume(not C.is_zero, "$rank(A + B) ≥ 1$")
    reduction = game.reduce(method="five-step")
    if printed:
        steps = five_steps(game.A, game.B, reduction.gamma)
        rest = _beyond_centered(C) - sum(map(any, steps.combined)) - drop_by_definition(steps.C)
    else:
        rest = as_lemma(_beyond_drop, C, "rank(A + B) − l − rank(A† + B†)")
    formula = _centered(game).rank_at(reduction.gamma) + rest
    return Sides(reduction.game.rank, formula, names=("$rank(Â + B̂)$", "the formula"))


@claim
def rank_formula_printed(game: Game) -> Sides:
    """Main theorem, rank formula as printed: $rank(Â + B̂) = rank(A + B) + m(1) - m(γ*) - l̂ - ľ$."""
    return _rank_formula(game, printed=True)


@claim
def rank_formula(game: Game) -> Sides:
    """Main theorem, rank formula corrected: $rank(Â + B̂) = rank(A + B) - l + m(1) - m(γ*)$, where $l$ is that of
    $Ψ(A + B)$."""
    return _rank_formula(game, printed=False)


@claim
def three_steps_suffice(game: Game) -> Sides:
    """Remark on Π†: the three-step process reaches the same rank as the five-step one."""
    three, five = (game.reduce(method=method).game.rank for method in ("three-step", "five-step"))
    return Sides(three, five, names=("after $Π†$", "after $Π$"))


@claim
def rank_one_verdict_printed(game: Game) -> Sides:
    """The rank-1 procedure, as printed: an equivalent game of rank 1 exists exactly when $A† + λB†$ has rank 1 at some
    $λ > 0$."""
    assume(not game.A.is_zero and not game.B.is_zero, "$A$ and $B$ are not zero")
    assume(game.rank > 1, "$rank(A + B) > 1$")
    pencil, least = _centered(game), game.reduce().rank
    # A pencil that is zero at one λ has the rank of B† at every other.
    says_yes = (least_positive_rank(pencil.A, pencil.B) or pencil.B.rank()) == 1
    # From rank 0, adding 1 to all of one player's payoffs gives rank 1.
    return Sides(says_yes, least <= 1, names=("the procedure finds one", "one exists"))


@claim
def rank_one_verdict(game: Game) -> Sides:
    """The rank-1 procedure, corrected: an equivalent game of rank at most 1 exists exactly when $A† + λB†$ has rank at
    most 1 at some $λ > 0$."""
    return Sides(
        game.reduce_to_rank_one() is not None, game.reduce().rank <= 1, names=("the procedure finds one", "one exists")
    )


def _generic_square(game: Game, gamma: int | None) -> Sides:
    size = game.shape[0]
    assume(game.shape == (size, size) and game.rank == size, "the game is square and of full rank")
    total = ones(1, size) @ (game.A + game.B).inverse() @ ones(size, 1)
    assume(not total.is_zero, "$1ᵀC⁻¹1 ≠ 0$ for $C = A + B$, as in almost every game")
    return Sides(game.rank - game.reduce(gamma=gamma).rank, 1, names=("the fall in rank", "claimed"))


@claim
def generic_square_printed(game: Game) -> Sides:
    """Proposition on square games, read with γ free: the rank of almost every square game can be reduced only by 1."""
    return _generic_square(game, None)


@claim
def generic_square(game: Game) -> Sides:
    """Proposition on square games, with γ = 1: shifts alone reduce the rank of almost every square game only by 1."""
    return _generic_square(game, 1)


def _leading_block(game: Game) -> tuple[Matrix, int, Matrix]:
    """C, its rank k, and C₁₁⁻¹, under the hypotheses of the proposition on rectangular games."""
    C, k = game.A + game.B, game.rank
    assume(2 <= game.shape[0] <= game.shape[1], "$2 ≤ m ≤ n$")
    assume(all(ones_in_spans(C)), "the all-ones vector is in both spans of $C = A + B$")
    assume(C[:k, :k].rank() == k, "the leading $k×k$ block $C₁₁$ is nonsingular")
    return C, k, C[:k, :k].inverse()


def _falls_by_two(game: Game, condition: bool) -> Sides:
    return Sides(
        game.reduce(gamma=1).rank == game.rank - 2, condition, names=("the rank falls by 2", "the condition is met")
    )


@claim
def rectangular_printed(game: Game) -> Sides:
    """Proposition on rectangular games, as printed: with $γ = 1$, the rank falls by 2 exactly when the printed linear
    system has a solution (its upper right-hand side is read with $m - k$ ones, so that the sizes fit)."""
    (C, k, inverse), (m, n) = _leading_block(game), game.shape
    below = stack(C[k:, :], ones(1, n))  # the two printed block rows differ only in this
    left = below[:, k:] - below[:, :k] @ inverse @ C[:k, k:]
    right = stack(ones(m - k, 1), Matrix.zeros(1, 1)) - below[:, :k] @ inverse @ ones(k, 1)
    return _falls_by_two(game, in_span(right, left))


@claim
def rectangular(game: Game) -> Sides:
    """Proposition on rectangular games, simplified: with $γ = 1$, the rank falls by 2 exactly when $1ᵀC₁₁⁻¹1 = 0$."""
    _, k, inverse = _leading_block(game)
    return _falls_by_two(game, (ones(1, k) @ inverse @ ones(k, 1)).is_zero)


@claim
def theobald(game: Game) -> Sides:
    """Theobald's lemma: an $m×m$ game of rank $m$ has the same equilibria as some game of rank $m - 1$."""
    m = game.shape[0]
    assume(game.shape == (m, m) and game.rank == m, "the game is square and of full rank")
    other = _first_row_removed(game)
    same = list(other.equilibria(progress=False)) == list(game.equilibria(progress=False))
    return Sides((other.rank, same), (m - 1, True), names=("the new rank, and whether the equilibria agree", "claimed"))


@claim
def full_row_rank(game: Game) -> Sides:
    """Lemma on full rank: if $2 ≤ m ≤ n$ and the rank is $m$, some equivalent game has rank $m - 1$."""
    m, n = game.shape
    assume(2 <= m <= n and game.rank == m, "$2 ≤ m ≤ n$, and the rank is $m$")
    other = _first_row_removed(game)
    names = "the new rank, and whether it is a PAT", "claimed"
    return Sides((other.rank, bool(compare(game, other).affine)), (m - 1, True), names=names)


def _first_row_removed(game: Game) -> Game:
    return Game(game.A - ones(game.shape[0], 1) @ (game.A + game.B)[:1, :], game.B)
