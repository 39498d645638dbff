"""The checker of certificates, written to be read in one sitting.

It trusts exact numbers and plain matrix arithmetic (`numbers`, `linalg`), and nothing that computes a reduction.
A certificate makes three claims about a game (A, B) and a reduced game (Â, B̂):

1. Equivalence. γ > 0, Â = A − 1uᵀ and B̂ = γB − v1ᵀ.
2. Rank. Â + B̂ has rank k.
3. Minimality, if claimed. Up to a positive factor, every positive affine transformation has the sum
   S = A + λB + 1xᵀ + y1ᵀ for some λ > 0. If U1 = 0 and 1ᵀV = 0, then USV = U(A + λB)V. The certificate lists such
   pairs, with k rows in U and k columns in V, whose polynomials det U(A + λB)V have no common positive root. So for
   every λ > 0 one of these k×k matrices is nonsingular, and S has rank at least k.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from .errors import ExactGameError, quote
from .linalg import Matrix, ones
from .numbers import ONE, Algebraic, Polynomial, integer, parse_number, roots
from .numbers.parser import check_new_name

FORMAT, VERSION = "exactgame-certificate", 1
_FIELDS = {"format", "version", "definitions", "A", "B", "gamma", "u", "v"}
_FIELDS |= {"reduced_A", "reduced_B", "rank", "minimal", "lower_bound"}


class CertificateError(ExactGameError):
    """A certificate does not prove what it claims."""


def verify(certificate: Mapping[str, Any]) -> bool:
    """Return True if the certificate proves all that it claims. Otherwise raise an error that names the failing step.

    >>> from exactgame import Game
    >>> verify(Game([[2, 0], [0, 2]], [[-1, 0], [0, -1]]).reduce().certificate())
    True
    """
    c = certificate
    if not isinstance(c, Mapping) or c.get("format") != FORMAT:
        raise ExactGameError(f'this is not a certificate: it must be a JSON object with "format": "{FORMAT}"')
    if type(c.get("version")) is not int or c["version"] != VERSION:
        raise ExactGameError(f"the certificate has version {quote(c.get('version'))}; this exactgame reads {VERSION}")

    with _step("reading"):
        _require(set(c) == _FIELDS, f"missing or unknown fields: {quote(sorted(map(str, set(c) ^ _FIELDS)))}")
        _require(isinstance(c["definitions"], list), "definitions must be a list")
        names: dict[str, Algebraic] = {}
        for item in c["definitions"]:
            _require(_has_keys(item, {"name", "value"}), "each definition must hold a name and a value")
            check_new_name(item["name"], names, "definitions")
            names[item["name"]] = _number(item["value"], "a definition", names)
        A = _matrix(c["A"], "A", names)
        m, n = A.shape
        B, reduced_A, reduced_B = (_matrix(c[key], key, names, (m, n)) for key in ("B", "reduced_A", "reduced_B"))
        u, v = _matrix([c["u"]], "u", names, (1, n)), _matrix([c["v"]], "v", names, (1, m)).T
        gamma, k = _number(c["gamma"], "gamma", names), c["rank"]
        _require(
            type(k) is int and type(c["minimal"]) is bool, "rank must be a whole number, and minimal true or false"
        )

    with _step("equivalence"):
        _require(gamma > 0, "gamma is not positive")
        _require(reduced_A == A - ones(m, 1) @ u, "reduced_A is not A − 1uᵀ")
        _require(reduced_B == B * gamma - v @ ones(1, n), "reduced_B is not γB − v1ᵀ")

    with _step("rank"):
        rank = (reduced_A + reduced_B).rank()
        _require(rank == k, f"the reduced game has rank {rank}, not {quote(k)}")

    with _step("minimality"):
        pairs = c["lower_bound"]
        _require(
            isinstance(pairs, list) if c["minimal"] else pairs is None,
            "lower_bound must be a list if minimal, else null",
        )
        common = Polynomial([])
        for pair in pairs or ():
            _require(_has_keys(pair, {"U", "V"}), "each entry of lower_bound must hold U and V")
            U, V = _matrix(pair["U"], "U", names, (k, m)), _matrix(pair["V"], "V", names, (n, k))
            _require(
                (U @ ones(m, 1)).is_zero and (ones(1, n) @ V).is_zero, "U or V does not annihilate the all-ones vector"
            )
            common = common.gcd(_determinant(U @ A @ V, U @ B @ V))
        if c["minimal"] and k > 0:
            _require(bool(common), "no determinant is given that is not identically zero")
            _require(
                all(x <= 0 for x in roots(common, real=True)),
                "the determinants share a positive root, where the rank may be lower",
            )
    return True


def _determinant(P: Matrix, Q: Matrix) -> Polynomial:
    """det(P + λQ), by Newton's interpolation through its values at λ = 0, 1, …, k."""
    f, vanishing = Polynomial([]), Polynomial([ONE])
    for x in map(integer, range(len(P) + 1)):
        f += vanishing * (((P + Q * x).det() - f(x)) / vanishing(x))
        vanishing *= Polynomial([-x, ONE])
    return f


def _number(text: object, place: str, names: Mapping[str, Algebraic]) -> Algebraic:
    if type(text) is int:
        return integer(text)
    _require(isinstance(text, str), f"{place} holds {quote(text)}, which is neither a whole number nor text")
    return parse_number(str(text), names)


def _matrix(rows: Any, place: str, names: Mapping[str, Algebraic], shape: tuple[int, int] | None = None) -> Matrix:
    _require(isinstance(rows, list) and all(isinstance(row, list) for row in rows), f"{place} is not a list of rows")
    m, n = shape or (len(rows), len(rows[0]) if rows else 0)
    _require(
        m * n > 0 and [len(row) for row in rows] == [n] * m, f"{place} is empty or does not have the shape {m}×{n}"
    )
    return Matrix([[_number(x, place, names) for x in row] for row in rows])


def _has_keys(item: object, keys: set[str]) -> bool:
    return isinstance(item, Mapping) and set(item) == keys


def _require(condition: bool, failure: str) -> None:
    if not condition:
        raise ExactGameError(failure)


@contextmanager
def _step(name: str) -> Iterator[None]:
    try:
        yield
    except ExactGameError as error:
        raise CertificateError(f"the certificate fails at the step '{name}': {error}") from None
