r"""The one grammar of numbers, formulas and conditions, read by recursive descent. Text is parsed, never executed.

    either     = both {"or" both}
    both       = negation {("and" | ",") negation}
    negation   = "not" negation | "(" either ")" | side "in" interval | side (relation side)+
    side       = name {"," name} | sum                 V, C > 0
    interval   = ("(" | "[") bound "," bound (")" | "]")
    sum        = product {("+" | "-") product}
    product    = signed {["*" | "/"] signed}           no operator: 2√3, 2x, δP, c(1 - p), (1 - x)y
    signed     = {"+" | "-"} atom [superscript | "^" signed]
    atom       = numeral | "½" | name | "GoldenRatio" | "(" sum ")" | "[" sum "]" | ("√" | "∛" | "∜") atom
               | function "(" sum ["," sum] ")" | "\frac{" sum "}{" sum "}"

`parser` builds a number from the tree, and `semialgebraic.building` a formula or a condition.
"""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NoReturn

from ..errors import ExactGameError, quote
from .algebraic import Algebraic
from .syntax import Name, Node, Numeral, Operation
from .tokens import CLOSERS, OPENERS, Token, Vocabulary, tokens_of

MAX_NESTING = 50
INFINITIES = ("∞", "inf", "infinity", "oo")

_MOST_PAIRS = 1000
_DIRECTIONS = {"<": "up", "≤": "up", ">": "down", "≥": "down", "=": "", "≠": ""}
_RELATIONS = (*_DIRECTIONS, "in")
_NAMES = ("name", "argument")
_ROOT_SIGNS = ("√", "∛", "∜")
_PROPER_PART = r"(?<=[\d ])[(（]\d+[/⁄÷／]\d+[)）]|\\[dt]?frac(?:\s*\{\s*\d+\s*\}){2}"  # of a mixed number
_POWERS = "powers and radicals"
_WIDE_SPACE = r"[\n\r]|\\q?quad"
_FACTOR_SIGNS = ("(", "[", *_ROOT_SIGNS, "GoldenRatio", r"\frac", r"\sqrt")
_NO_COMMAS = "; write decimals with a point and no separators"
_IN_FULL = 'to be clear, write each comparison in full, with "and" between'
_SLIPS = {  # text that the grammar reads, though whoever writes it most likely means something else
    r"/\s*1\s*[-+−]\s*\\?[^\W\d]": "a/1-b is read as a - b; write a/(1 - b), or leave out the /1",
    r"[\^√]1[-−][^\W\d]|\^1/\d": "a power or a radical takes only the 1 after it; write a^(1/2), or leave out the 1",
    r"(?<![\w.])\d+\^-?\d+[^\W\d]": "2^3x is read as (2^3)*x; write the * to say so",
    r"^[-+−]?\d*\.\d*\(\d+\)$": "it is read as a product, not as a repeating decimal; write a fraction, or use *",
    r"^[-+−]?\d+·\d+$|(?<![\w.])0·\d": "a raised dot is read as *, not as a decimal point; write . or *",
    r"[^\W\d]\^(?:[{(]\(\d\)[})]|\{1\}|\(1\)|1(?![\d./]))": "x^1 and x^{(2)} are read as powers; write an index as x_1",
    r"×\s*10[-−]?[1-9]\d?$": "a pasted 2×10^3 loses its ^, and is read as 2×103; write the ^, or else * for ×",
    r"\d[1-7]⁄[2-8](?!\d)": "a pasted 1½ becomes 11⁄2, and is read as 11/2; write 3/2, or else the ordinary /",
}
_ANY_SLIP = "|".join(f"({slip})" for slip in _SLIPS)


def read_expression(text: str, vocabulary: Vocabulary) -> Node:
    parser = _Expressions(text, vocabulary)
    node = parser.whole(parser.sum)
    if parser.tokens[0].text == "[" and parser.closer_of(0) == len(parser.tokens) - 2:
        raise ExactGameError("it may be a list; for one value, leave out the square brackets around it")
    return node


def read_condition(text: str, vocabulary: Vocabulary, number_of: Callable[[Node], Algebraic]) -> Node:
    """What a comma means can depend on the order of two bounds, whose values `number_of` gives."""
    parser = _Conditions(text.replace("$", " "), vocabulary, number_of)
    return parser.whole(parser.either)


class _Cursor:
    """A position among the tokens of a text."""

    def __init__(self, text: str, vocabulary: Vocabulary) -> None:
        self.text, self.vocabulary, self.tokens = text, vocabulary, tokens_of(text, vocabulary)
        self.position, self.token = 0, self.tokens[0]
        self.depths: Counter[str] = Counter()

    def ahead(self, count: int) -> Token:
        return self.tokens[min(self.position + count, len(self.tokens) - 1)]

    def take(self) -> str:
        text = self.token.text
        self.go_to(self.position + 1)
        return text

    def go_to(self, position: int) -> None:
        self.position, self.token = position, self.tokens[position]

    def accept(self, sign: str) -> bool:
        return self.token.text == sign and self.token.kind == "sign" and bool(self.take())

    def expect(self, *signs: str) -> str:
        if self.token.text not in signs:
            self.unexpected(f"; {signs[0]!r} is missing")
        return self.take()

    def unexpected(self, hint: str = "") -> NoReturn:
        kind, text, start, end = self.token
        if kind == "end":
            raise ExactGameError(f"it ends too soon{hint}" if self.position else "it is empty")
        if text == "," and not hint:
            hint = _NO_COMMAS
        raise ExactGameError(f"unexpected {quote(self.text[start:end])} at character {start + 1}{hint}")

    def whole(self, rule: Callable[[], Node]) -> Node:
        node = rule()
        if self.token.kind != "end":
            self.unexpected()
        if slip := re.search(_ANY_SLIP, self.text.strip()):
            message = next(message for message, found in zip(_SLIPS.values(), slip.groups()) if found)
            self.vocabulary.doubt(f"{quote(self.text)} may not be what you mean: {message}")
        return node

    def nested(self, kind: str, rule: Callable[[], Node]) -> Node:
        self.depths[kind] += 1
        if self.depths[kind] > MAX_NESTING:
            raise ExactGameError(f"its {kind} are nested more than {MAX_NESTING} deep, which is the limit")
        node = rule()
        self.depths[kind] -= 1
        return node

    def closer_of(self, opener: int) -> int:
        """The position of the bracket that closes this one, or of the end."""
        depth = 0
        for position in range(opener, len(self.tokens)):
            depth += (self.tokens[position].text in OPENERS) - (self.tokens[position].text in CLOSERS)
            if not depth:
                return position
        return len(self.tokens) - 1


class _Expressions(_Cursor):
    def sum(self) -> Node:
        terms = [self.product()]
        while self.token.text in ("+", "-"):
            terms.append(self.product())
        return _joined("+", terms)

    def product(self) -> Node:
        factors, follows_division = [self.signed()], False
        while True:
            if self.accept("/"):
                factors.append(Operation("/", [self.signed()]))
                follows_division = True
            elif self.accept("*"):
                factors.append(self.signed())
                follows_division = False
            elif self.token.kind in (*_NAMES, "function") or self.token.text in _FACTOR_SIGNS:
                self.check_product(follows_division)
                factors.append(self.signed())
            else:
                return _joined("*", factors)

    def check_product(self, follows_division: bool) -> None:
        """Refuse a factor with no operator before it where that could mean something else."""
        before, start = self.ahead(-1), self.token.start
        if before.kind == "numeral":
            is_exponent = self.ahead(-2).text == "^"
            if is_exponent and self.token.text in _ROOT_SIGNS and not self.vocabulary.has_parameters:
                self.unexpected("; a^bc is ambiguous, so write (a^b)*c or a^(b*c)")
            if re.compile(_PROPER_PART).match(self.text, start):
                self.unexpected("; it may be a mixed number, so write 2 + 1/2 or 2*(1/2)")
        if follows_division:
            self.unexpected("; a/bc is ambiguous, so write (a/b)*c or a/(b*c)")
        self.vocabulary.check_product(before, self.tokens[self.position : self.position + 3])

    def signed(self) -> Node:
        is_negative = False
        while self.token.text in ("+", "-"):
            is_negative ^= self.take() == "-"
        node = self.atom()
        if self.token.kind == "superscript":
            exponent = Numeral(self.token.text.lstrip("-"))
            node = Operation("^", [node, Operation("-", [exponent]) if self.take()[0] == "-" else exponent])
        elif self.accept("^"):
            is_braced = self.token.text == "{"
            node = Operation("^", [node, self.braced() if is_braced else self.nested(_POWERS, self.signed)])
        return Operation("-", [node]) if is_negative else node

    def atom(self) -> Node:
        kind, text = self.token[:2]
        if kind == "numeral":
            return Numeral(self.take())
        if kind in _NAMES:
            return Name(self.take())
        if kind == "function" or text in (*_ROOT_SIGNS, r"\sqrt", "GoldenRatio"):
            return self.call()
        if kind == "fraction":
            return _quotient(*map(Numeral, unicodedata.normalize("NFKC", self.take()).split("⁄")))
        if self.accept(r"\frac"):
            return _quotient(self.braced(), self.braced())
        if text == "[" and self.ahead(2).text == "]":
            self.unexpected("; it may be an index or a footnote, so leave it out or write a product with *")
        if text not in ("(", "["):
            self.unexpected()
        return self.closed_by(")" if self.take() == "(" else "]")

    def closed_by(self, closer: str) -> Node:
        node = self.nested("brackets", self.sum)
        self.expect(closer)
        return node

    def braced(self) -> Node:
        self.expect("{")
        return self.closed_by("}")

    def call(self) -> Node:
        start, function, arguments = self.token.start, self.take(), []
        if function in _ROOT_SIGNS:
            arguments = [self.nested(_POWERS, self.atom)]
        elif function == r"\sqrt":
            arguments = [self.braced()]
        elif function != "GoldenRatio":
            self.expect("(")
            arguments = [self.closed_by(closer) for closer in (",)" if function == "root" else ")")]
        return Operation(function, arguments, self.text[start : self.token.start].strip())


class _Conditions(_Expressions):
    def __init__(self, text: str, vocabulary: Vocabulary, number_of: Callable[[Node], Algebraic]) -> None:
        super().__init__(text, vocabulary)
        self.number_of = number_of

    def either(self) -> Node:
        start, parts, has_comma = self.token.start, [], False
        while True:
            conjuncts = [self.negation()]
            while self.token.text in ("and", ","):
                has_comma |= self.take() == ","
                conjuncts.append(self.negation())
            parts.append(_joined("and", conjuncts))
            if not self.accept("or"):
                break
        if has_comma and len(parts) > 1:
            self.vocabulary.doubt(
                f'in {self.since(start)} a comma is read as "and", which binds more tightly than "or"; '
                'write "(… and …) or …" for that, or "… and (… or …)"'
            )
        return _joined("or", parts)

    def negation(self) -> Node:
        if self.accept("not"):
            return Operation("not", [self.nested("negations", self.negation)])
        if self.brackets_hold_a_relation():
            self.take()
            inner = self.nested("brackets", self.either)
            self.expect(")")
            return inner
        return self.chain()

    def brackets_hold_a_relation(self) -> bool:
        inside = self.tokens[self.position : self.closer_of(self.position)] if self.token.text == "(" else []
        return any(token.kind == "sign" and token.text in _RELATIONS for token in inside)

    def chain(self) -> Node:
        start, left = self.token.start, self.listed_names() or [self.sum()]
        if self.accept("in"):
            return self.interval(left)
        links: list[Node] = []
        relation = ""
        while self.token.text in _DIRECTIONS:
            if relation == self.token.text == "≠":
                self.vocabulary.doubt("a ≠ b ≠ c is read as a ≠ b and b ≠ c, and allows a = c; write each apart")
            relation, position = self.take(), self.position
            right = self.right_side(start, left[0], relation)
            if self.token.text in _DIRECTIONS and self.may_be_two_sides(position, left[0]):
                self.vocabulary.doubt(
                    f'{self.since(start)} is read as one comparison; put "and" between two, and * between factors'
                )
            if len(left) * len(right) > _MOST_PAIRS:
                raise ExactGameError(f"its lists of names make over {_MOST_PAIRS:,} comparisons, which is the limit")
            links += (Operation(relation, [x, y]) for x in left for y in right)
            left = right
        if not links:
            has_decimal_comma = bool(re.search(r"\d,\d", self.text))
            self.unexpected("; a comparison such as > or = is missing" + _NO_COMMAS * has_decimal_comma)
        return _joined("and", links)

    def may_be_two_sides(self, first: int, left: Node) -> bool:
        """Whether the side just taken, within a chain, has a space where one comparison could end: V > 1 C > 0."""
        has_name, position = not _is_number(left), first
        while position < self.position - 1:
            if self.tokens[position].text in OPENERS:
                position = self.closer_of(position)
            before, after = self.tokens[position : position + 2]
            has_name |= before.kind == "name"
            space = self.text[before.end : after.start]
            can_end = before.kind in ("name", "numeral", "fraction", "superscript") or before.text in CLOSERS
            is_signed = after.text in ("+", "-") and re.search(_WIDE_SPACE, space)
            if has_name and space and can_end and (after.kind == "name" or after.text in _FACTOR_SIGNS or is_signed):
                return True
            position += 1
        return False

    def listed_names(self) -> list[Node]:
        """Take the names that follow, if there are several, each on its own, with commas between."""
        count = 1
        while self.ahead(count - 1).kind == "name" and self.ahead(count).text == ",":
            count += 2
        is_alone = self.ahead(count).text in (*_RELATIONS, "and", "or", ")", "")
        if count == 1 or self.ahead(count - 1).kind != "name" or not is_alone:
            return []
        return [Name(text) for text in [self.take() for _ in range(count)][::2]]

    def right_side(self, start: int, left: Node, relation: str) -> list[Node]:
        """After a relation, a comma lists names in 0 < p, q and in 0 < p, q < 1. Otherwise it ends the comparison."""
        position, names = self.position, self.listed_names()
        if names and self.token.text not in _RELATIONS:
            return names
        sides = names or [self.sum()]
        end = self.position
        if not names and self.accept(",") and self.token.text != "not" and not self.brackets_hold_a_relation():
            sides.append(self.sum())
        bound = self.far_bound(left, relation, sides)
        is_between_numbers = bound is not None and _is_number(left) and _is_number(bound)
        if names and is_between_numbers:
            self.doubt_the_comma(start, "both bounds on each name, not as two comparisons")
            self.go_to(end)
            return names
        if len(names) > 2:
            raise ExactGameError(f"the commas of {self.since(start)} may list names or part comparisons; {_IN_FULL}")
        if is_between_numbers or (names and bound is not None):
            self.doubt_the_comma(start, "two comparisons, not as both bounds on each side of the comma")
        self.go_to(position + 1 if names else end)
        return sides[:1]

    def doubt_the_comma(self, start: int, reading: str) -> None:
        self.vocabulary.doubt(f"{self.since(start)} is read as {reading}; {_IN_FULL}")

    def far_bound(self, near: Node, relation: str, sides: Sequence[Node]) -> Node | None:
        """Take the side that follows, if all these may be meant to lie between the `near` bound and it."""
        runs_on = _DIRECTIONS[relation] and _DIRECTIONS[relation] == _DIRECTIONS.get(self.token.text)
        if not runs_on or sides[-1] in (near, sides[0]) or any(map(_is_number, sides)):
            return None
        self.take()
        far = self.sum()
        lower, upper = (near, far) if _DIRECTIONS[relation] == "up" else (far, near)
        leaves_no_room = _is_number(near) and _is_number(far) and self.number_of(lower) >= self.number_of(upper)
        return None if leaves_no_room else far

    def interval(self, members: Sequence[Node]) -> Node:
        above = {"(": ">", "[": "≥"}[self.expect("[", "(")]
        lower = self.bound("-")
        self.expect(",")
        upper = self.bound("+")
        below = {")": "<", "]": "≤"}[self.expect("]", ")")]
        bounds = [(relation, bound) for relation, bound in ((above, lower), (below, upper)) if bound]
        return _joined("and", [Operation(relation, [x, bound]) for x in members for relation, bound in bounds])

    def bound(self, sign: str) -> Node | None:
        """None for the infinity of this sign."""
        is_signed = self.token.text == sign
        if self.ahead(is_signed).text not in INFINITIES or not (is_signed or sign == "+"):
            return self.sum()
        self.accept(sign)
        self.take()
        return None

    def since(self, start: int) -> str:
        return quote(self.text[start : self.token.start].strip())


def _joined(operator: str, operands: Sequence[Node]) -> Node:
    return operands[0] if len(operands) == 1 else Operation(operator, operands)


def _quotient(top: Node, bottom: Node) -> Node:
    return Operation("*", [top, Operation("/", [bottom])])


def _is_number(node: Node) -> bool:
    """Whether it holds no parameter, as a radical or a function cannot."""
    if isinstance(node, Operation):
        return bool(node.text) or all(map(_is_number, node.operands))
    return isinstance(node, Numeral)
