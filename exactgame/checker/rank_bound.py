"""The check that every game (X, Y) with the best responses of (A, B) has rank at least k.

A *tie* is a mixture q against which rows i and l are both best. They stay so when q is moved a little within its
support, in any direction that keeps all its best rows level. So Xᵢ − Xₗ is zero in those directions, and the ties
confine (X, Y), up to shifts, to a linear space. A *margin* is (Xᵢ − Xₗ)q for a q against which i is best and l is not:
it is positive, and linear on that space. So is linear the block S = Δ(X + Y) on some lines, whose rank is at most
that of X + Y. That S has rank at least k is shown in one of three ways:

- S = αΔA + βΔB, where α and β are margins over their values in (A, B); and the certificate of a reduction shows that no
  positive affine transformation of the block has a rank below k.
- USV is k×k and zero above its diagonal, on which stand positive combinations of margins.
- Products of margins with positive weights, and multiples of k×k minors of S, add to zero. Then some minor is not zero.
"""

from __future__ import annotations

from collections.abc import Mapping
from itertools import combinations_with_replacement
from math import comb, prod
from typing import Any, NamedTuple

from ..linalg import Matrix, as_column, differences, kernel, ones, stack, unit
from ..numbers import Algebraic
from . import affine
from .reading import has_keys, read_definitions, read_matrix, read_number, require

Names = Mapping[str, Algebraic]
Forms = dict[int, Matrix]  # row i of X is x·forms[i], for a row x of parameters

_FIELDS = {"rows", "columns", "ties", "margins"}
_MOST_POINTS = 100_000


class _Witness(NamedTuple):
    player: int
    best: int
    other: int
    against: Matrix  # a column
    winners: list[int]  # all the best responses to it


def check_bound(A: Matrix, B: Matrix, k: int, proof: Any, names: Names) -> None:
    is_whole = any(has_keys(proof, _FIELDS | {kind}) for kind in ("affine", "triangle", "identity"))
    require(is_whole, "the proof has missing or unknown fields")
    payoffs = A, B.T
    block = rows, columns = _positions(proof["rows"], A.shape[0]), _positions(proof["columns"], A.shape[1])
    require(len(rows) > k < len(columns), "the block is too small")
    ties, margins = ([_witness(item, payoffs, names) for item in _listed(proof[key])] for key in ("ties", "margins"))
    require(all(tie.other in tie.winners for tie in ties), "in a tie, the other strategy is not a best response")
    require(all(each.other not in each.winners for each in margins), "in a margin, the other strategy is best too")

    # For each vector of a basis of the linear space: its margins, and its block of X + Y.
    basis = []
    for player, own in enumerate(payoffs):
        forms = _confined(own, [tie for tie in ties if tie.player == player])
        needed = {*block[player], *(i for each in margins if each.player == player for i in (each.best, each.other))}
        require(needed <= set(forms), "the block or a margin has a strategy that is in no tie")
        zero = Matrix.zeros(1, own.shape[1])
        for g in range(len(forms[block[player][0]])):
            X = stack(*(forms[i][[g], :] if i in needed else zero for i in range(len(own))))
            values = [_margin(X, each) if each.player == player else Algebraic(0) for each in margins]
            basis.append((values, differences((X.T if player else X)[rows, columns])))

    require(bool(basis), "the ties leave no freedom, so no margin can be positive")
    shape = len(rows) - 1, len(columns) - 1
    if "affine" in proof:
        require([each.player for each in margins] == [0, 1], "there must be one margin for each player, in order")
        P, Q = (differences(M[rows, columns]) / _margin(own, each) for M, own, each in zip((A, B), payoffs, margins))
        require(all(P * a + Q * b == S for (a, b), S in basis), "the ties leave more freedom than two scales")
        _check_affine(proof["affine"], A[rows, columns], B[rows, columns], k)
    elif "triangle" in proof:
        require(has_keys(proof["triangle"], {"U", "V", "weights"}), "triangle must hold U, V and weights")
        shapes = {"U": (k, shape[0]), "V": (shape[1], k), "weights": (k, len(margins))}
        U, V, weights = (read_matrix(proof["triangle"][key], key, names, size) for key, size in shapes.items())
        require(all(min(row) >= 0 and any(row) for row in weights), "a row of weights is zero or has a negative entry")
        for values, S in basis:
            for i, (row, diagonal) in enumerate(zip(U @ S @ V, weights @ values)):
                require(row[i] == diagonal and not any(row[i + 1 :]), "USV is not triangular with that diagonal")
    else:
        functions = Matrix([[*values, *(x for row in S for x in row)] for values, S in basis])
        _check_identity(proof["identity"], functions, len(margins), shape, k, names)


def _confined(A: Matrix, ties: list[_Witness]) -> Forms:
    """All the X that the ties allow, on the rows that they name, with the first of these shifted to zero."""
    n = A.shape[1]
    forms = {tie.other: Matrix.zeros(0, n) for tie in ties[:1]}
    for _, best, other, q, winners in ties:
        require(other in forms, "the other strategy of a tie must be in an earlier tie")
        unplayed = (as_column(unit(n, j)).T for j in range(n) if not q[j, 0])
        moves = kernel(stack(A[winners, :] - ones(len(winners), 1) @ A[[best], :], *unplayed))
        if best in forms:
            allowed = kernel(((forms[best] - forms[other]) @ moves).T).T
            forms = {i: allowed @ form for i, form in forms.items()}
        else:
            free, before = kernel(moves.T).T, len(forms[other])
            forms = {i: stack(form, Matrix.zeros(len(free), n)) for i, form in forms.items()}
            forms[best] = forms[other] + stack(Matrix.zeros(before, n), free)
    return forms


def _check_affine(c: Any, A: Matrix, B: Matrix, k: int) -> None:
    require(isinstance(c, Mapping), "affine is not a certificate")
    require((c.get("format"), c.get("version")) == (affine.FORMAT, affine.VERSION), "affine is not a certificate")
    affine.check(c)
    names = read_definitions(c["definitions"])
    require(tuple(read_matrix(c[key], key, names) for key in "AB") == (A, B), "affine is about other payoffs")
    require(c["minimal"] and c["rank"] >= k, f"affine does not claim a least rank of {k}")


def _check_identity(items: Any, functions: Matrix, count: int, shape: tuple[int, int], k: int, names: Names) -> None:
    """The columns of `functions` are `count` margins and then the entries of S, as functions of the parameters."""
    terms = []
    for item in _listed(items):
        require(has_keys(item, {"weight", "margins", "rows", "columns"}), "a term has missing or unknown fields")
        weight, factors = read_number(item["weight"], "a weight", names), _positions(item["margins"], count)
        rows, columns = _positions(item["rows"], shape[0]), _positions(item["columns"], shape[1])
        require(len(rows) == len(columns) and len(rows) in (0, k), f"a minor is not {k}×{k}")
        require(bool(rows) or weight > 0, "a term without a minor is not positive")
        terms.append((weight, factors, [[count + i * shape[1] + j for j in columns] for i in rows]))
    require(not all(minor for _, _, minor in terms), "there is no term without a minor")
    degree, *others = {len(factors) + len(minor) for _, factors, minor in terms}
    require(not others, "the terms differ in degree")

    # A form of degree d is zero if it is so at every sum of d vectors of a basis, with repeats.
    echelon, pivots = functions.rref()
    require(comb(len(pivots) + degree, degree) <= _MOST_POINTS, "the identity is too large to check")
    for chosen in combinations_with_replacement(range(len(pivots)), degree):
        at = (ones(1, degree) @ echelon[chosen, :]).row(0)
        total = sum(
            prod((at[f] for f in factors), start=weight)
            * (Matrix([[at[e] for e in row] for row in minor]).det() if minor else 1)
            for weight, factors, minor in terms
        )
        require(total == 0, "the terms do not add to zero")


def _witness(item: Any, payoffs: tuple[Matrix, Matrix], names: Names) -> _Witness:
    require(has_keys(item, {"player", "best", "other", "against"}), "a tie or margin has missing or unknown fields")
    (player,) = _positions([item["player"]], 2)
    A = payoffs[player]
    best, other = _positions([item["best"], item["other"]], len(A))
    q = read_matrix([item["against"]], "against", names, (1, A.shape[1])).row(0)
    require(min(q) >= 0 and sum(q) == 1, "against is not a mixed strategy")
    values = A @ q
    require(values[best] == max(values), "in a tie or margin, the strategy called best is not")
    return _Witness(player, best, other, as_column(q), [i for i, x in enumerate(values) if x == values[best]])


def _margin(X: Matrix, witness: _Witness) -> Algebraic:
    return ((X[[witness.best], :] - X[[witness.other], :]) @ witness.against)[0, 0]


def _positions(items: Any, size: int) -> list[int]:
    require(all(type(i) is int and 0 <= i < size for i in _listed(items)), f"a position is not from 0 to {size - 1}")
    return list(items)


def _listed(items: Any) -> list[Any]:
    require(isinstance(items, list), "a field of the proof is not a list")
    return list(items)
