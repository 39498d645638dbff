"""Reading a table in text, in whichever notation it has."""

from __future__ import annotations

import re
from dataclasses import replace

from ...errors import ExactGameError, quote
from ..options import Options
from ..reading import Reading
from ..source import line_at
from . import layouts, notations
from .cells import without_names
from .grid import Miss

_SMALL = 100_000  # characters of a text that is read again for a better message
_CONDITION = re.compile(  # with a digit for each parameter
    r"[\d)}] *(?:[<>≤≥≠]=?|\\[gln]eq?\b) *[-−]?[\d(\\]|1[}$]? *(?:∈|\\in\b|in [\[(]|is (?:positive|negative|between))"
    r"|\b(?i:where|with|let) \$?1 ?=|(?<![\w.])1 = [-−]?\d"
)


def read_text(text: str, options: Options) -> Reading:
    try:
        return _read(text, options)
    except ExactGameError:
        if len(text) < _SMALL:
            _check_is_no_note(text, options)
        raise


def _check_is_no_note(text: str, options: Options) -> None:
    """Words below an empty line may be a note that cannot be told from damaged payoffs. Say how to mark it."""
    gaps = list(re.finditer(r"\n[ \t,;\r]*\n(?=.*[^\W\d]{3})", text.rstrip()))
    if not gaps:
        return
    table, rest = text[: gaps[-1].end()], text[gaps[-1].end() :]
    try:
        _read(table + re.sub(r"(?m)^(?=.*\w)", "Note: ", rest), options)
    except ExactGameError:
        return
    words = quote(rest.strip().splitlines()[0])
    raise Miss(
        f"line {line_at(text, len(table))}: {words} is no row of the table; begin each line of a note with 'Note: '"
    )


def _read(text: str, options: Options) -> Reading:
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
