"""Formulas and conditions written as text, such as `(V-C)/2` and `T > R > P > S`. It is parsed, never executed.

    either     = both {("or" | "|") both}
    both       = negation {("and" | "&" | ",") negation}
    negation   = ("not" | "~") negation | "(" either ")" | sum (relation sum)+
    sum        = product {("+" | "-") product}
    product    = signed {["*" | "/"] signed}           no operator: 2x, 2(1 - x), (1 - x)y
    signed     = {"+" | "-"} atom [superscript | ("^" | "**") signed]
    atom       = numeral | constant | name | "(" sum ")"

A constant is a radical or a function of numbers, and is read as any number is. Every other name is a parameter.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NoReturn, TypeVar

from ..errors import ExactGameError, quote
from ..numbers import parse_number
from ..numbers.parser import MAX_NESTING, NUMERAL, SPELLINGS
from .building import RATIONAL_ONLY, Builder
from .conditions import RELATIONS
from .formulas import Formula
from .statements import Comparison, Statement, joined, negated

T = TypeVar("T")

_SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_NUMERALS = "½⅓⅔¼¾"
_NAME = rf"[^\W\d{_SUPERSCRIPTS}{_NUMERALS}][^\W{_SUPERSCRIPTS}{_NUMERALS}]*"
_CALL = r"(?:sqrt|cbrt|root|cos|sin|tan|[√∛∜])\s*\("
_TOKEN = re.compile(
    rf"\s*(?:(?P<call>{_CALL})|(?P<number>[√∛∜]?{NUMERAL}|[{_NUMERALS}]|GoldenRatio\b)|(?P<word>(?:and|or|not)\b)"
    rf"|(?P<name>{_NAME})|(?P<sign>[{_SUPERSCRIPTS}]+|\*\*|[<>=!]=|&&|\|\||\S))"
)
_SYNONYMS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "⩽": "≤", "⩾": "≥", "**": "^", "~": "not", "¬": "not"}
_SYNONYMS |= dict.fromkeys(["&", "&&", "∧", ","], "and") | dict.fromkeys(["|", "||", "∨"], "or")
_NOT_NAMES = {"pi", "π", "nan", "inf", "infinity", "oo", "sqrt", "cbrt", "root", "cos", "sin", "tan"}


def check_name(name: object) -> None:
    """Refuse a name that could not be written in a formula and read back."""
    token = _TOKEN.fullmatch(name) if isinstance(name, str) else None
    if not token or token["name"] != name:
        raise ExactGameError(f"{quote(name)} cannot name a parameter; use letters, digits and _, as in V, c1 or x_max")
    if name in _NOT_NAMES:
        raise ExactGameError(f"{quote(name)} cannot name a parameter, and is no algebraic number; choose another name")


def names_in(text: str) -> list[str]:
    """Each use of a parameter."""
    return [token for kind, token, _ in _tokens(text) if kind == "name" and token not in _NOT_NAMES]


def parse_formula(text: str, builder: Builder) -> Formula:
    return _whole(text, builder, _Parser.sum, "a formula")


def parse_statement(text: str, builder: Builder) -> Statement:
    return _whole(text, builder, _Parser.either, "a condition")


def _whole(text: str, builder: Builder, rule: Callable[[_Parser], T], what: str) -> T:
    try:
        parser = _Parser(text, builder)
        found = rule(parser)
        parser.expect("")
    except ExactGameError as error:
        raise ExactGameError(f"{quote(text)} cannot be read as {what}: {error}") from None
    return found


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, text and position of each. A function with its arguments is one token."""
    text, end = text.translate(SPELLINGS), 0
    while match := _TOKEN.match(text, end):
        kind = str(match.lastgroup)
        start, end, depth = match.start(kind), match.end(), int(kind == "call")
        while depth and end < len(text):
            depth, end = depth + {"(": 1, ")": -1}.get(text[end], 0), end + 1
        yield kind, _SYNONYMS.get(text[start:end], text[start:end]), start
    yield "end", "", len(text)


class _Parser:
    def __init__(self, text: str, builder: Builder) -> None:
        self.text, self.tokens, self.builder = text.translate(SPELLINGS), list(_tokens(text)), builder
        self.position = self.depth = 0

    @property
    def kind(self) -> str:
        return self.tokens[self.position][0]

    @property
    def token(self) -> str:
        return self.tokens[self.position][1]

    def take(self) -> str:
        self.position += 1
        return self.tokens[self.position - 1][1]

    def accept(self, token: str) -> bool:
        return self.token == token and bool(self.take())

    def expect(self, token: str) -> None:
        if self.token != token:
            self.unexpected(f"; {token!r} is missing" if token else "")
        self.position += bool(token)

    def unexpected(self, hint: str = "") -> NoReturn:
        if not self.token:
            raise ExactGameError(f"it ends too soon{hint}" if self.position else "it is empty")
        start = self.tokens[self.position][2]
        token = self.text[start] if self.kind == "sign" and self.token.isalpha() else self.token  # as it was written
        raise ExactGameError(f"unexpected {quote(token)} at character {start + 1}{hint}")

    def nested(self, rule: Callable[[], T]) -> T:
        self.depth += 1
        if self.depth > MAX_NESTING:
            raise ExactGameError(f"it is nested more than {MAX_NESTING} deep, which is the limit")
        found = rule()
        self.depth -= 1
        return found

    def either(self) -> Statement:
        parts = [self.both()]
        while self.accept("or"):
            parts.append(self.both())
        return joined(False, parts)

    def both(self) -> Statement:
        parts = [self.negation()]
        while self.accept("and"):
            parts.append(self.negation())
        return joined(True, parts)

    def negation(self) -> Statement:
        if self.accept("not"):
            return negated(self.nested(self.negation))
        if self.token == "(" and self.brackets_hold_a_relation():
            self.take()
            inner = self.nested(self.either)
            self.expect(")")
            return inner
        left, chain = self.sum(), []
        while self.token in RELATIONS:
            signs = RELATIONS[self.take()]
            chain.append(Comparison(left, signs, left := self.sum()))
        if not chain:
            self.unexpected("; a comparison such as > or = is missing")
        return joined(True, chain)

    def brackets_hold_a_relation(self) -> bool:
        depth = 0
        for _, token, _ in self.tokens[self.position :]:
            depth += {"(": 1, ")": -1}.get(token, 0)
            if not depth or token in RELATIONS:
                break
        return depth > 0

    def sum(self) -> Formula:
        value = self.product()
        while self.token in ("+", "-"):
            value = self.builder.add(value, self.product())
        return value

    def product(self) -> Formula:
        value, is_ambiguous = self.signed(), False
        while True:
            if self.accept("/"):
                value, is_ambiguous = self.builder.divide(value, self.signed()), True
            elif self.accept("*"):
                value, is_ambiguous = self.builder.multiply(value, self.signed()), False
            elif self.kind in ("name", "call") or self.token.startswith(("(", "√", "∛", "∜")):
                self.check_juxtaposition(is_ambiguous)
                value = self.builder.multiply(value, self.signed())
            else:
                return value

    def check_juxtaposition(self, follows_division: bool) -> None:
        kind, before, _ = self.tokens[self.position - 1]
        ahead = "".join(token for _, token, _ in self.tokens[self.position : self.position + 5])
        if follows_division:
            self.unexpected("; a/bc is ambiguous, so write (a/b)*c or a/(b*c)")
        if kind == "name" and self.token == "(":
            self.unexpected(f"; write {before}*(…) for a product, as no function is known: {RATIONAL_ONLY}")
        if kind == "name" and self.kind == "name":
            self.unexpected(f"; write {before}*{self.token} for a product")
        if kind == "number" and re.fullmatch(r"\(\d+/\d+\)", ahead):
            self.unexpected("; it may be a mixed number, so write 2 + 1/2 or 2*(1/2)")

    def signed(self) -> Formula:
        negative = False
        while self.token in ("+", "-"):
            negative ^= self.take() == "-"
        value = self.atom()
        if self.token and self.token[0] in _SUPERSCRIPTS:
            digits = self.take().translate(str.maketrans(_SUPERSCRIPTS, "0123456789"))
            value = self.builder.power(value, self.builder.constant(parse_number(digits)))
        elif self.accept("^"):
            value = self.builder.power(value, self.nested(self.signed))
        return -value if negative else value

    def atom(self) -> Formula:
        if self.accept("("):
            value = self.nested(self.sum)
            self.expect(")")
            return value
        if self.kind == "name":
            check_name(self.token)
            return self.builder.parameter(self.take())
        if self.kind not in ("number", "call"):
            self.unexpected(f"; {RATIONAL_ONLY}" if self.token in ("√", "∛", "∜") else "")
        inner = self.token.partition("(")[2]
        if set(names_in(inner)) - ({"x"} if "root" in self.token else set()):
            raise ExactGameError(f"{self.token[:40]} holds a parameter, but {RATIONAL_ONLY}")
        return self.builder.constant(parse_number(self.take()))
