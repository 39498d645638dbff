"""Best responses, and the test of degeneracy."""

from __future__ import annotations

from collections.abc import Sequence

from ..errors import ExactGameError
from ..linalg import Matrix, as_vector, kernel, ones
from ..numbers import ZERO, Vector
from ..polyhedra import bases
from ..progress import Progress
from .polytopes import labels, mixture, normalized, polytope, simplified


def as_strategy(data: object, name: str, size: int) -> Vector:
    """A mixed strategy from a user."""
    vector = as_vector(data, name, size)
    for i, x in enumerate(vector):
        if x < 0:
            raise ExactGameError(f"{name}[{i}] is {x!r}, but a probability cannot be negative")
    if (total := sum(vector)) != 1:
        raise ExactGameError(f'{name} sums to {total!r}, not to 1; write probabilities exactly, such as "1/3"')
    return vector


def best_rows(A: Matrix, q: Vector) -> tuple[int, ...]:
    payoffs = A @ q
    best = max(payoffs)
    return tuple(i for i, x in enumerate(payoffs) if x == best)


def support(strategy: Vector) -> list[int]:
    return [k for k, weight in enumerate(strategy) if weight]


def equalizer(A: Matrix, rows: Sequence[int], columns: Sequence[int]) -> Vector | None:
    """A mixture of these columns against which all these rows are best, if their indifference determines one."""
    if not rows or not columns:
        return None
    solutions = kernel(A[rows, columns] - ones(len(rows), 1) @ A[rows[:1], columns])
    if solutions.shape[1] != 1 or min(weights := solutions.column(0)) < 0:
        return None
    placed = dict(zip(columns, normalized(weights)))
    q = tuple(placed.get(j, ZERO) for j in range(A.shape[1]))
    return q if set(rows) <= set(best_rows(A, q)) else None


def overanswered_mixture(A: Matrix, progress: Progress) -> Vector | None:
    """A mixture of columns with more best rows than it has columns. If there is one, there is one at a vertex."""
    rows, columns = labels(A)
    for vertex in bases(polytope(simplified(A), rows, columns)):
        progress.step()
        if vertex.zeros().bit_count() > len(columns):
            return mixture(vertex, columns)
    return None
