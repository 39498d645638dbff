"""What the words of a family's text stand for, and where a user may have meant something else.

Parameters that are declared settle most of it. Otherwise every word is one name, and a word that looks like a product,
a function or a number gives a doubt.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise

from ..errors import ExactGameError, quote
from ..numbers.tokens import Token, Vocabulary, tokens_of
from .building import RATIONAL_ONLY
from .names import Names, is_raised, letter_of, names_in

DECLARE = "list the names in parameters= (--parameters)"

_LETTER = r"[^\W\d_][\u0300-\u036f']*\d*"
_SCIENTIFIC = r"[1-9]\.\d+[eE][-+]\d+"
_NO_PAYOFF = r"(?i:nan|inf|infinity|none|null|true|false)|NA"
_VARIANT = r"[ϵϑϱϕϖℓℬℰℱℋℐℒℳℛ𝐀-𝐳𝒜-𝕫]|\\var"
_APPLIED = r"(?:sqrt|cbrt|log|ln)(?:\d+|.)"  # a function without its brackets


class Parameters(Vocabulary):
    has_parameters = True

    def __init__(self, names: Collection[str], *, are_declared: bool) -> None:
        self.known, self.are_declared = Names(names), are_declared
        self.doubts: list[str] = []
        self._never_alone = set(names)  # those that have a bracket after them wherever they are used

    def survey(self, text: str) -> None:
        """Note how a text uses its names, before any is parsed."""
        for token, following in pairwise(tokens_of(text, self) if self._never_alone else ()):
            if token.kind == "name" and following.text not in ("(", "["):
                self._never_alone.discard(token.text)

    def doubt(self, message: str) -> None:
        self.doubts.append(message)

    def names(self, word: str, precedes_bracket: bool) -> Sequence[str]:
        if not self.are_declared:
            return [self.known.find(word) or word]
        readings = self.known.readings(word)
        if len(readings) > 1:
            raise ExactGameError(f"{word} may be {' or '.join(map('*'.join, readings[:2]))}; write the one you mean")
        return readings[0] if readings else [word]

    def is_letter(self, numeral: str, word: str) -> bool:
        """It is if it names a parameter, but for 1e-3 and 2e-07, as nobody writes a product so."""
        mantissa, e, exponent = re.split("([eE])", numeral)
        if re.match("[-+]0[0-9]", exponent):
            return False
        is_known = bool(self.known.readings(word) if self.are_declared else self.known.find(word))
        is_letter = is_known and mantissa != "1"
        product, number = f"{mantissa}*{e}{exponent}", f"{mantissa}*10^{exponent.lstrip('+')}"
        if is_letter and (not self.are_declared or re.fullmatch(_SCIENTIFIC, numeral)):
            self.doubt(f"{numeral} is read as {product}, not as {number}; write either so")
        elif not is_letter and (is_known or (not self.are_declared and self._has_numbered(e))):
            self.doubt(f"{numeral} is read as {number}, not as {product}; write either so")
        return is_letter

    def _has_numbered(self, letter: str) -> bool:
        """Beside a parameter e1, the e2 of 3e2 may be another."""
        return any(re.fullmatch(rf"{letter}\d*", known) for known in self.known.spellings)

    def check_product(self, before: Token, after: Sequence[Token]) -> None:
        name, following = before.text, after[0]
        if before.kind == "name" and following.text in ("(", "["):
            self._check_is_no_function(name, has_lone_argument=after[-1].text == ")")
        if following.kind != "name" or self.are_declared:
            return
        if following.text == "in" and before.kind == "name":
            raise ExactGameError('"in" must be followed by an interval, such as [0, 1] or (0, ∞)')
        if following.text[0] == "_" and before.end == following.start and before.kind != "name":
            self.doubt(f"{following.text} is read as a factor, not as a subscript or as digits; put * before it")
        if before.kind == "name":
            raise ExactGameError(f"two names stand side by side; write {name}*{following.text}, or {DECLARE}")
        if before.kind == "numeral" and re.fullmatch(r"(?!1[eE])[\d.]+[eE][-+][1-9]\d*", name):
            self.doubt(f"{name} is read as a power of ten; write * after it, or else before its e")

    def _check_is_no_function(self, name: str, *, has_lone_argument: bool) -> None:
        """c(1 - p) is a product, log(x) is not, and u(c) may be either."""
        is_parameter = self.known.find(name) is not None
        if is_parameter and (name not in self._never_alone or (self.are_declared and not has_lone_argument)):
            return
        if not is_parameter:
            raise ExactGameError(f"{name} is no parameter, and no function is known: {RATIONAL_ONLY}")
        if not (self.are_declared or re.fullmatch(rf"{_LETTER}(?:_\w+)?", letter_of(name))):
            raise ExactGameError(f"no function is known, as {RATIONAL_ONLY}; for a product, write {name}*(…)")
        self.doubt(f"{name}(…) is read as a product, since a parameter is no function; write {name}*(…) to say so")

    def merged_letters(self, texts: Sequence[str]) -> Iterator[str]:
        """Two shapes of a letter, as ε and ϵ are, stand for one parameter. Payoffs that use both may mean two."""
        words = {word for text in texts for word in names_in(text)} if re.search(_VARIANT, " ".join(texts)) else set()
        for word in sorted(words):
            usual = re.sub(_VARIANT, lambda shape: unicodedata.normalize("NFKC", shape[0]), word)
            if usual != word and usual in words and self.known.find(word) == self.known.find(usual):
                yield f"{usual} and {word} are read as one parameter; spell them alike, or list both in parameters="

    def doubts_about(self, name: str) -> Iterator[str]:
        """What else a word may mean that is taken as a parameter without having been declared."""
        letter = letter_of(name)
        spellings, products = self.known.spellings[letter], self.known.products(name)
        two_letters = re.fullmatch(f"({_LETTER})({_LETTER})", letter)
        if two_letters and any(map(self.known.find, two_letters.groups())):
            products.append(two_letters.groups())
        if name != spellings[0]:
            yield f"{quote(spellings[0])} and {quote(name)} are read as two parameters; spell them alike, or {DECLARE}"
        elif any(map(is_raised, name)):
            yield f"{name} is read as one parameter, not as a power; to say so, {DECLARE}"
        elif re.fullmatch(f"{_LETTER}_", name):
            yield f"{name} is read as a whole name, with nothing after it in its subscript; to say so, {DECLARE}"
        elif products:
            product = "*".join(products[0])
            yield f"{name} is read as one parameter, not as {product}; write that for a product, or {DECLARE}"
        elif name == "π" or re.fullmatch(f"{_NO_PAYOFF}|{_APPLIED}", name):
            yield f"{name} is read as a parameter, which may be any real number; to say so, {DECLARE}"
