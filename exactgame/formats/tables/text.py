"""Reading a table in text, in whichever notation it has."""

from __future__ import annotations

import re
from dataclasses import replace

from ...errors import ExactGameError
from ..options import Options
from ..reading import Reading
from . import layouts, notations
from .cells import without_names
from .grid import Miss

_CONDITION = re.compile(  # with a digit for each parameter
    r"[\d)}] *(?:[<>≤≥≠]=?|\\[gln]eq?\b) *[-−]?[\d(\\]|1[}$]? *(?:∈|\\in\b|in [\[(]|is (?:positive|negative|between))"
    r"|\b(?i:where|with|let) \$?1 ?="
)


def read_text(text: str, options: Options) -> Reading:
    """The reading in the first notation that has one. Failing that, the first near miss is reported."""
    errors: list[ExactGameError] = []
    for notation in notations.candidates(text, options):
        try:
            return _doubting_domain(layouts.read(notation(text, options)), text, options)
        except ExactGameError as error:
            errors.append(error.with_traceback(None))
    raise next((error for error in errors if not isinstance(error, Miss) or error.is_near), errors[-1])


def _doubting_domain(reading: Reading, text: str, options: Options) -> Reading:
    """A comparison in the text around a table with parameters may be their domain, which only `where` gives."""
    if not options.names or options.has_where or not _CONDITION.search(without_names(text, options.names)):
        return reading
    doubt = "the text seems to state a condition on the parameters, which is not read; give it with where= (--where)"
    return replace(reading, doubts=[*reading.doubts, doubt])
