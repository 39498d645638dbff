r"""Names of parameters: the spellings of one letter, as `delta`, `\delta` and `δ` are, and letters run together."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from ..errors import ExactGameError, UnknownName, quote
from ..numbers.grammar import INFINITIES
from ..numbers.tokens import FUNCTIONS, GREEK, KEYWORDS, NAME, Vocabulary, plain_name, tokens_of

MOST_PARAMETERS = 500
NOT_NAMES = {"nan", *INFINITIES, "sqrt", "cbrt", "root", "cos", "sin", "tan"}

_LONGEST_PRODUCT = 100  # characters
_WORDS = {*NOT_NAMES, *KEYWORDS, *FUNCTIONS, "in", "exp", "log", "ln", "abs", "min", "max", "sum", "sgn", "sign"}
_WORDS |= {name for name in GREEK if len(name) > 3}  # beta is not b·eta
# The Cyrillic letters and Greek capitals that look like Latin ones, and the two forms of a bar and of a prime.
_LOOKS = str.maketrans("асеорхуАВСЕНКМОРТХΑΒΕΖΗΙΚΜΝΟΡΤΥΧ\u0305′’", "aceopxyABCEHKMOPTXABEZHIKMNOPTYX\u0304''")


class Names:
    """The parameters of a family, to be found by any of their spellings."""

    def __init__(self, names: Iterable[str]) -> None:
        self.spellings: dict[str, list[str]] = {}  # of each letter
        for name in dict.fromkeys(names):
            self.spellings.setdefault(letter_of(name), []).append(name)

    def find(self, word: str) -> str | None:
        """The parameter that is spelt so, or else the only one that is the same letter."""
        spellings = self.spellings.get(letter_of(word), [])
        if len(spellings) == 1:
            return spellings[0]
        return next((name for name in spellings if name == plain_name(word)), None)

    def __getitem__(self, word: str) -> str:
        if name := self.find(word):
            return name
        raise UnknownName("parameter", word, [name for names in self.spellings.values() for name in names])

    def split(self, word: str) -> tuple[str, ...]:
        """The parameters of which the word is the product, or none unless it is so in just one way.

        >>> names = Names(["delta", "P", "a", "aa"])
        >>> names.split("δP"), names.split("aa"), names.split("aaa"), names.split("Q")
        (('delta', 'P'), ('aa',), (), ())
        """
        readings = self.readings(word)
        return readings[0] if len(readings) == 1 else ()

    def readings(self, word: str) -> list[tuple[str, ...]]:
        """As one parameter or as a product. A parameter's own spelling has no other reading."""
        name = self.find(word)
        return [(word,)] if name == word else [(name,), *self.products(word)] if name else self.products(word)

    def products(self, word: str) -> list[tuple[str, ...]]:
        """Up to two ways in which the word is several parameters run together."""
        if word in _WORDS or len(word) > _LONGEST_PRODUCT or not re.fullmatch(NAME, word):
            return []
        ways: list[list[tuple[str, ...]]] = [[()]]  # for each beginning of the word
        for end in range(1, len(word) + 1):
            pieces = ((ways[start], self.find(word[start:end])) for start in range(end) if ways[start])
            ways.append([(*way, name) for earlier, name in pieces if name for way in earlier][:3])
        return [way for way in ways[-1] if len(way) > 1][:2]


@lru_cache(maxsize=4096)
def letter_of(name: str) -> str:
    """What the spellings of one name have in common.

    >>> letter_of("delta_1"), letter_of("δ₁"), letter_of("pₕ")
    ('δ1', 'δ1', 'p_h')
    """
    name = re.sub("[ₐ-ₜᵢ-ᵪⱼ]+", r"_\g<0>", plain_name(name) if re.fullmatch(NAME, name) else name)
    name = re.sub("^[A-Za-z]+", lambda stem: GREEK.get(stem[0], stem[0]), name)
    name = "".join(c if is_raised(c) else unicodedata.normalize("NFKD", c) for c in name)
    return re.sub("_(?=[0-9]+$)", "", name.translate(_LOOKS))


def is_raised(character: str) -> bool:
    return unicodedata.decomposition(character).startswith("<super>")


def checked_name(name: object) -> str:
    """The name without its TeX. One that could not be written in a formula and read back is refused."""
    if not isinstance(name, str) or not re.fullmatch(NAME, name) or name in KEYWORDS:
        raise ExactGameError(f"{quote(name)} cannot name a parameter; use letters, digits and _, as in V, c1 or x_max")
    if name in NOT_NAMES:
        raise ExactGameError(f"{quote(name)} cannot name a parameter, and is no algebraic number; choose another name")
    return plain_name(name)


def check_count(count: int) -> None:
    if count > MOST_PARAMETERS:
        raise ExactGameError(f"there are {count:,} parameters, and the limit is {MOST_PARAMETERS}")


def names_in(text: str, vocabulary: Vocabulary | None = None) -> list[str]:
    """Each use of a word that can name a parameter. The text need not be well formed."""
    tokens = tokens_of(text, vocabulary or Vocabulary())
    return [token.text for token in tokens if token.kind == "name" and token.text not in NOT_NAMES]
