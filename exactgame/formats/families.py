"""Payoffs with parameters: the family that a reading gives."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Mapping

from ..errors import ExactGameError
from ..game import Game
from ..linalg import Matrix
from ..linalg.matrix import entries
from ..numbers import spell
from ..parametric import ParametricGame
from ..parametric.family import family_of
from ..semialgebraic.reading import Printed
from .payoffs import Cells, Payoffs
from .reading import Reading

_NAME = re.compile(r"(?<![^\W\d])[^\W\d][^\W⁰¹²³⁴-⁹]*")


def family_from(reading: Reading, parameters: Iterable[object] | None, where: object) -> ParametricGame:
    """The family in the reading's own parameters, or else in those given. A `where` narrows the reading's own."""
    if any(isinstance(cells, Cells) and cells.is_rational for cells in (reading.A, reading.B)):
        raise ExactGameError("this format holds only numbers; put payoffs with parameters in a table or in JSON")
    with Payoffs() as payoffs:
        for definition in reading.definitions:
            payoffs.define(*definition)
    constants = {name: f"({spell(x)})" for name, x in payoffs.names.items()}
    matrices = {name: cells for name, cells in zip("AB", (reading.A, reading.B)) if cells is not None}
    labels = Game(*(Matrix.zeros(*cells.shape) for cells in matrices.values()), **reading.wording)
    cells = [cell for name, M in matrices.items() for cell in _placed(M, name, constants)]
    conditions = [reading.where, *(where if isinstance(where, list | tuple) else [] if where is None else [where])]
    divisors = [(f"nonzero[{k}]", text) for k, text in enumerate(reading.nonzero)]
    family = family_of(cells, labels, conditions, reading.parameters if parameters is None else parameters, divisors)
    names = family._domain.ring.names
    if reading.parameters is not None and set(names) != set(reading.parameters):
        raise ExactGameError(f"the family has its own parameters, {', '.join(reading.parameters)}; name no others")
    if both := sorted(constants.keys() & names):
        raise ExactGameError(f"{both[0]} is defined as a constant, so it cannot be a parameter too")
    reading.warn_of_doubts()
    return family


def _placed(cells: Cells | Matrix, name: str, constants: Mapping[str, str]) -> Iterator[tuple[str, object]]:
    if isinstance(cells, Matrix):
        return ((name, x) for x in entries(cells))
    texts = (text for row in cells.texts() for text in row)
    written_out = (_NAME.sub(lambda word: constants.get(word[0], word[0]), text) for text in texts)
    return ((cells.place(k), Printed(text)) for k, text in enumerate(written_out))
