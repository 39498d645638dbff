"""Which words of an input stand for numbers. It is read under each likely choice, and the readings are compared.

With parameters a and b, `ab` may be a payoff or a label. Without any, a reading with all short words as numbers tells
which parameters an error should ask for.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace
from functools import partial
from itertools import chain

from ..errors import ExactGameError, quote
from ..semialgebraic.names import Names, names_in
from .options import NAME_PARAMETERS, Options, option
from .payoffs import Cells
from .reading import Reading, as_symmetric

Read = Callable[[Options], Reading]

_SMALL = 10_000  # characters of an input that is read again for a hint
_LABELLED = {(False, False): "none", (True, False): "rows", (False, True): "columns", (True, True): "both"}
_NO_FORMULA = re.compile(r"[<>=]|\b(?:log|ln|exp|abs|min|max)\(")  # such as the label p=0
_LETTER = r"[A-Za-zΑ-ωϑϕϱϵℓ]"
_SHORT = rf"{_LETTER}[\u0300-\u036f]?(?:[0-9₀-₉]|_\w+)?'?"
_GUESSES = (  # at the words that are parameters. A and B are captions if they can be, and Up is a label.
    re.compile(rf"(?![AB]){_LETTER}"),
    re.compile(rf"(?![AB]$){_SHORT}"),
    re.compile(_SHORT),
    re.compile(rf"(?![AB]$){_SHORT}|[a-zα-ω]{_LETTER}"),
)


class _Asked(dict[str, bool]):
    """The words that a reading asked about, each with whether it was told that the word is a number."""

    def __init__(self, is_number: Callable[[str], object]) -> None:
        self._is_number = is_number

    def __missing__(self, word: str) -> bool:
        return self.setdefault(word, bool(self._is_number(word)))

    def would_repeat(self, earlier: _Asked) -> bool:
        """A reading that is told the same things goes the same way."""
        return all(self[word] == answer for word, answer in earlier.items())


@contextmanager
def asking_for_parameters(read: Read, options: Options, size: int) -> Iterator[None]:
    """If an input of this size fails, and can be read with more letters as parameters, the error lists them all."""
    try:
        yield
    except ExactGameError as error:
        message = str(error)
        if size <= _SMALL and (hint := _hint(read, options)):
            message = f"{message.removesuffix(f'; {NAME_PARAMETERS}')}; if the letters are parameters, give {hint}"
        raise ExactGameError(message) from None


def _hint(read: Read, options: Options) -> str:
    """The options with which the input can be read, if they name further letters."""
    needed, layout = _parameters_needed(read, options), ""
    if not needed and not options.layout:
        needed = _parameters_needed(lambda options: as_symmetric(read(options)), replace(options, layout="symmetric"))
        layout = f", and {option('layout', 'symmetric')} if B is the transpose"
    return option("parameters", ",".join(needed)) + layout if set(needed) - options.names.exact else ""


def with_products(read: Read, options: Options) -> Reading:
    """A product of parameters, or another spelling of one, is a payoff unless it stands where a label can."""
    if not options.names:
        return read(options)
    products = _Asked(Names(options.names.exact).readings)
    try:
        as_payoffs = read(_counting(products, options))
    except ExactGameError:
        if any(products.values()) and (as_words := _without_products(read, options)):
            return as_words
        raise
    if not any(products.values()) or not (as_words := _without_products(read, options)):
        return as_payoffs
    if as_words.A.shape == as_payoffs.A.shape:
        return replace(as_payoffs, **as_words.wording)
    labels = _lost(as_words.column_labels, as_payoffs.column_labels) + _lost(as_words.row_labels, as_payoffs.row_labels)
    if options.labels or not labels:
        return as_payoffs
    way = option("labels", _LABELLED[bool(as_payoffs.row_labels), bool(as_payoffs.column_labels)])
    doubt = f"{quote(' '.join(labels))} is read as labels; if these are products of parameters, give {way}"
    return replace(as_words, doubts=[doubt, *as_words.doubts])


def _without_products(read: Read, options: Options) -> Reading | None:
    with suppress(ExactGameError):
        reading = read(options)
        if options.names.exact.issuperset(_names_used(reading)):
            return reading
    return None


def _lost(labels: Sequence[str] | None, kept: Sequence[str] | None) -> list[str]:
    return [] if kept else list(labels or ())


def _counting(words: _Asked, options: Options) -> Options:
    return replace(options, names=replace(options.names, also=words.__getitem__))


def _parameters_needed(read: Read, options: Options) -> list[str]:
    """The parameters under the first guess that gives a reading, with those that were named."""
    declared = Names(options.names.exact)
    tried: list[_Asked] = []
    for guess in _GUESSES:
        guessed = _Asked(partial(_is_guessed, guess, declared))
        if any(map(guessed.would_repeat, tried)):
            continue
        tried.append(guessed)
        with suppress(ExactGameError):
            words = _names_used(read(_counting(guessed, options)))
            known = Names([*options.names.exact, *(word for word in words if not declared.split(word))])
            factors = (declared.split(word) or next(iter(known.products(word)), [word]) for word in words)
            needed = list(dict.fromkeys([*chain.from_iterable(factors), *sorted(options.names.exact)]))
            reading = with_products(read, replace(options, names=options.names.including(needed)))
            if not any(map(_NO_FORMULA.search, _texts(reading))):
                return needed
    return []


def _is_guessed(guess: re.Pattern[str], declared: Names, word: str) -> bool:
    return bool(guess.fullmatch(word) or declared.readings(word))


def _texts(reading: Reading) -> list[str]:
    """The payoffs that may hold letters."""
    matrices = (cells for cells in (reading.A, reading.B) if isinstance(cells, Cells) and not cells.is_rational)
    rows = (row for cells in matrices for row in cells.texts())
    return list(dict.fromkeys(chain.from_iterable(rows)))


def _names_used(reading: Reading) -> list[str]:
    """The words in the payoffs, other than the names of constants."""
    names = dict.fromkeys(name for text in _texts(reading) if text.lower() != "n/a" for name in names_in(text))
    return [name for name in names if all(name != definition.name for definition in reading.definitions)]
