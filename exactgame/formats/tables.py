"""Reading a table in text: a notation gives a grid of cells, a layout reads the grid, and the payoffs are parsed."""

from __future__ import annotations

from ..errors import ExactGameError
from . import layouts, notations
from .grid import Miss
from .options import Options
from .reading import Reading


def read(text: str, options: Options) -> Reading:
    """The reading in the first notation that has one. Failing that, the first near miss is reported."""
    errors: list[ExactGameError] = []
    for notation in notations.candidates(text, options):
        try:
            return layouts.read(notation(text, options))
        except ExactGameError as error:
            errors.append(error.with_traceback(None))
    raise next((error for error in errors if not isinstance(error, Miss) or error.is_near), errors[-1])
