"""The JSON format, which holds any game or family whole. Files of version 1 must open for good."""

from __future__ import annotations

import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal, InvalidOperation
from itertools import accumulate
from typing import Any, NoReturn

from flint import fmpz

from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg import Matrix
from ..linalg.matrix import from_flint
from ..linalg.reading import rows_of
from ..numbers import Spelling, parse_number
from ..numbers.algebraic import generator
from ..numbers.grammar import MAX_NESTING
from ..parametric import ParametricGame
from ..semialgebraic.domain import Domain
from ..semialgebraic.spelling import spell_formula, spell_statement
from .payoffs import Cells, check_shape, rational_matrix, spelled, unmistakable
from .reading import Definition, Reading
from .source import Source, opened

VERSION = 1
_FORMAT = "exactgame"
_FAMILY_FORMAT = "exactgame-family"
_LABELS = ("players", "row_labels", "column_labels")
_KEYS = {"format", "version", "title", *_LABELS, "definitions", "letters", "A", "B"}
_FAMILY_KEYS = _KEYS - {"definitions", "letters"} | {"parameters", "where", "nonzero"}
_NUMBERS = {int, str, Decimal}
_EXAMPLE = 'a game in JSON is an object such as {"A": [[3, 0], [5, 1]], "B": [[3, 5], [0, 1]]}'
_ALIASES = {"a": "A", "b": "B", "payoffs": "A", "payoff_matrix": "A", "name": "title"}  # in a document without "A"
_NO_BRACKETS = re.compile(r'(?:"[^"\\]*(?:\\.[^"\\]*)*"?|[^][{}"]+){1,1000}')
_DIGITS_AS_ZERO = str.maketrans("123456789", "0" * 9)
_SAFE_DIGITS = 15  # a reader that holds numbers as doubles keeps every integer of this many digits


def game_to_json(game: Game) -> dict[str, Any]:
    """The whole game as plain lists, strings and small integers."""
    spelling = Spelling()
    A, B = ([list(map(json_number, row)) for row in spelled(M, spelling)] for M in (game.A, game.B))
    levels = game.A._field.levels + game.B._field.levels
    letters = {game._names[level.root]: spelling(generator(level)) for level in levels if level.root in game._names}
    definitions = [{"name": name, "value": value} for name, value in spelling.definitions.items()]
    return {
        "format": _FORMAT,
        "version": VERSION,
        "title": game.title,
        **{key: list(getattr(game, key)) for key in _LABELS},
        **({"definitions": definitions} if definitions else {}),
        **({"letters": letters} if letters else {}),
        "A": A,
        "B": B,
    }


def _family_to_json(family: ParametricGame) -> dict[str, Any]:
    A, B = ([[json_number(spell_formula(x)) for x in row] for row in M] for M in family._payoffs)
    return {
        "format": _FAMILY_FORMAT,
        "version": VERSION,
        "title": family.title,
        **{key: list(getattr(family, key)) for key in _LABELS},
        **domain_to_json(family._domain),
        "A": A,
        "B": B,
    }


def domain_to_json(domain: Domain) -> dict[str, Any]:
    """The denominators are listed since a payoff may have lost its own by cancelling."""
    return {
        "parameters": list(domain.ring.names),
        "where": spell_statement(domain.where),
        "nonzero": list(map(spell_formula, domain.divisors)),
    }


def json_number(text: str) -> int | str:
    digits = text.removeprefix("-")
    return int(text) if len(digits) <= _SAFE_DIGITS and digits.isdigit() else text


def write(game: Game | ParametricGame) -> str:
    """One key to a line, and one row of a matrix. It is all ASCII, so no choice of encoding can harm it."""
    from json import dumps

    def value(key: str, item: Any) -> str:
        if key not in ("A", "B", "definitions"):
            return dumps(item)
        return "[\n" + ",\n".join("    " + dumps(row) for row in item) + "\n  ]"

    document = game_to_json(game) if isinstance(game, Game) else _family_to_json(game)
    return "{\n" + ",\n".join(f'  "{key}": {value(key, item)}' for key, item in document.items()) + "\n}\n"


def read_json(source: Source) -> object:
    """Any JSON document, from a path, an open file or pasted text. Numbers come as `int` or `Decimal`."""
    with opened(source) as content:
        return parse(content.text())


def parse(text: str) -> Any:
    from json import JSONDecodeError, loads

    brackets = _NO_BRACKETS.sub("", text)
    if any(depth > MAX_NESTING for depth in accumulate(1 if c in "[{" else -1 for c in brackets)):
        raise ExactGameError(f"its brackets are nested more than {MAX_NESTING} deep, which is the limit")
    has_long_number = "0" * 100 in text.translate(_DIGITS_AS_ZERO)
    integer = _integer if has_long_number else None  # Python's own is faster, but limits the digits
    try:
        return loads(text, parse_int=integer, parse_float=_decimal, parse_constant=_constant, object_pairs_hook=_object)
    except JSONDecodeError as error:
        fraction = text[error.pos : error.pos + 1] == "/" and text[error.pos - 1 : error.pos].isdigit()
        hint = '; put a fraction in quotes, as "1/3"' if fraction else ""
        raise ExactGameError(f"line {error.lineno}, column {error.colno}: not valid JSON ({error.msg}){hint}") from None


def _integer(text: str) -> int:
    return int(text if len(text) < 100 else parse_number(text))


def _decimal(text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        raise ExactGameError(f"the exponent of {quote(text)} is too large") from None


def _constant(text: str) -> NoReturn:
    raise ExactGameError(f"{text} is not a finite number")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = {}
    for key, value in pairs:
        if key in found:
            raise ExactGameError(f"the key {quote(key)} appears twice in one object")
        found[key] = value
    return found


def read(text: str, *, has_parameters: bool) -> Reading:
    """The game in a document, or under its key "game". With parameters, its "where" is their domain."""
    document = parse(text)
    if isinstance(document, dict) and isinstance(document.get("game"), dict):
        if "A" in document:
            raise ExactGameError('it holds two games, one under "A" and one under "game"')
        document = document["game"]
    if not isinstance(document, dict):
        raise ExactGameError(_EXAMPLE)
    format = document.get("format", _FORMAT)
    if format == _FAMILY_FORMAT:
        return _family(document)
    if format != _FORMAT:
        raise ExactGameError(f'its "format" is {quote(format)}, not that of a game ("{_FORMAT}")')
    if "where" not in document:
        return _game(document)
    if has_parameters:
        where = _where(document)
        return replace(_game(document), where=where)
    ignored = f'"where" is ignored; the file of a family has "format": "{_FAMILY_FORMAT}" and lists its "parameters"'
    return replace(_game(document), doubts=[ignored])


def _game(document: dict[str, Any]) -> Reading:
    check_version(document, VERSION)
    if "A" not in document:
        document = _with_usual_keys(document)
    if "B" not in document and (unknown := sorted(document.keys() - _KEYS)):
        raise ExactGameError(
            f'there is no "B", but there is an unknown key {quote(unknown[0])}; rename it, or remove it if the game is '
            "zero-sum"
        )
    if "B" not in document and _holds_pairs(document["A"]):
        document |= {name: [[pair[k] for pair in row] for row in document["A"]] for k, name in enumerate("AB")}
    players, row_labels, column_labels = (_labels(document.get(key), key) for key in _LABELS)
    return Reading(
        _cells(document.pop("A"), "A"),
        _cells(document.pop("B"), "B") if "B" in document else None,
        title=document.get("title", ""),
        definitions=_definitions(document.get("definitions", [])),
        letters=_letters(document.get("letters", {})),
        players=players,
        row_labels=row_labels,
        column_labels=column_labels,
    )


def _family(document: dict[str, Any]) -> Reading:
    check_version(document, VERSION)
    if unknown := sorted(document.keys() - _FAMILY_KEYS):  # it may be a misspelt "where"
        raise ExactGameError(f"a family has no key {quote(unknown[0])}")
    parameters, where, nonzero = domain_from_json(document)
    return replace(_game(document), parameters=parameters, where=where, nonzero=nonzero)


def domain_from_json(document: dict[str, Any]) -> tuple[list[str], str, list[str]]:
    """Take the parameters, their condition and the denominators out of the document."""
    parameters, nonzero = document.pop("parameters", None), document.pop("nonzero", [])
    for key, texts in (("parameters", parameters), ("nonzero", nonzero)):
        if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
            raise ExactGameError(f'"{key}" must be a list of strings, such as ["V", "C"]')
    return parameters, _where(document), nonzero


def _where(document: dict[str, Any]) -> str:
    """Take it out of the document."""
    where = document.pop("where", "")
    if not isinstance(where, str):
        raise ExactGameError('"where" must be text, such as "V > 0 and C > 0"')
    return where


def _with_usual_keys(document: dict[str, Any]) -> dict[str, Any]:
    """Under a key such as "payoffs", only a matrix of pairs is plainly the whole game."""
    renamed = _object([(_ALIASES.get(key, key), value) for key, value in document.items()])
    if "A" not in renamed or not ("a" in document or _holds_pairs(renamed["A"])):
        raise ExactGameError(_EXAMPLE)
    if "payoffs" in document and len(renamed["A"]) == 2:
        raise ExactGameError(
            '"payoffs" may be two rows of pairs or two matrices; put pairs under "A", or use "A" and "B"'
        )
    return renamed


def _holds_pairs(rows: Any) -> bool:
    is_table = isinstance(rows, list) and bool(rows) and all(isinstance(row, list) and row for row in rows)
    return is_table and all(isinstance(cell, list) and len(cell) == 2 for row in rows for cell in row)


def check_version(document: dict[str, Any], newest: int) -> None:
    version = document.get("version", newest)
    if type(version) not in (int, Decimal) or version < 1:
        raise ExactGameError(f'"version" must be a number from 1 up, not {quote(version)}')
    if version > newest:
        raise ExactGameError(
            f"it has format version {_text(version)[:20]}, newer than the version {newest} that this exactgame reads; "
            "upgrade exactgame"
        )


def _definitions(definitions: Any) -> list[Definition]:
    for item in definitions if isinstance(definitions, list) else [None]:
        if not (isinstance(item, dict) and all(isinstance(item.get(key), str) for key in ("name", "value"))):
            raise ExactGameError('"definitions" must be a list of objects such as {"name": "r1", "value": "sqrt(2)"}')
    return [Definition(item["name"], item["value"], f"definitions[{k}]") for k, item in enumerate(definitions)]


def _letters(letters: Any) -> list[Definition]:
    if not (isinstance(letters, dict) and all(re.fullmatch("[α-ω]", k) and type(v) is str for k, v in letters.items())):
        raise ExactGameError('"letters" must give Greek letters to numbers, as in {"γ": "r1"}')
    return [Definition(letter, text, f"the letter {letter}") for letter, text in letters.items()]


def _labels(labels: Any, key: str) -> list[str] | None:
    if labels is None:
        return None
    if not isinstance(labels, list) or not set(map(type, labels)) <= _NUMBERS:
        raise ExactGameError(f'"{key}" must be a list of strings, not {quote(labels)}')
    return list(map(_text, labels))


def _text(value: object) -> str:
    return str(fmpz(value) if type(value) is int else value)


def _cells(data: Any, name: str) -> Cells | Matrix:
    rows, width = rows_of(data, name)
    check_shape(len(rows), width)
    if all(set(map(type, row)) == {int} for row in rows):
        return from_flint(rational_matrix((len(rows), width), rows))

    def place(position: int) -> str:
        return f"{name}[{position // width}, {position % width}]"

    def packed(i: int, row: list[Any]) -> str:
        with suppress(ValueError):  # from an integer with more digits than Python prints
            text = "\0".join(map(str, row)) if set(map(type, row)) <= _NUMBERS else ""
            if text and text.count("\0") < width and "E" not in text:
                return text
        for j, x in enumerate(row):
            if type(x) not in _NUMBERS or (isinstance(x, str) and "\0" in x):
                raise ExactGameError(f"{place(i * width + j)}: {'null' if x is None else quote(x)} is not a number")
        return "\0".join(x if isinstance(x, str) else unmistakable(_text(x)) for x in row)

    return Cells([packed(i, row) for i, row in enumerate(rows)], place)
