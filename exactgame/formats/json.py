"""The JSON format, which holds any game whole. Files of version 1 must open for good."""

from __future__ import annotations

import re
from decimal import Decimal, InvalidOperation
from itertools import accumulate, chain
from typing import Any, NoReturn

from flint import fmpz

from ..errors import ExactGameError, quote
from ..game import Game
from ..linalg import Matrix
from ..linalg.reading import rows_of
from ..numbers import Spelling, parse_number
from ..numbers.algebraic import generator
from ..numbers.parser import MAX_NESTING
from ..numbers.root import Root
from .payoffs import Payoffs, check_shape, integer_matrix, spelled
from .source import Source, decode, opened

VERSION = 1
_FORMAT = "exactgame"
_LABELS = ("players", "row_labels", "column_labels")
_KEYS = {"format", "version", "title", *_LABELS, "definitions", "letters", "A", "B"}
_SAFE_DIGITS = 15  # a reader that holds numbers as doubles keeps every integer of this many digits


def game_to_json(game: Game) -> dict[str, Any]:
    """The whole game as plain lists, strings and small integers."""
    spelling = Spelling()
    A, B = ([list(map(_json_number, row)) for row in spelled(M, spelling)] for M in (game.A, game.B))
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


def _json_number(text: str) -> int | str:
    digits = text.removeprefix("-")
    return int(text) if len(digits) <= _SAFE_DIGITS and digits.isdigit() else text


def write(game: Game) -> str:
    """One key to a line, and one row of a matrix. It is all ASCII, so no choice of encoding can harm it."""
    from json import dumps

    def value(key: str, item: Any) -> str:
        if key not in ("A", "B", "definitions"):
            return dumps(item)
        return "[\n" + ",\n".join("    " + dumps(row) for row in item) + "\n  ]"

    return "{\n" + ",\n".join(f'  "{key}": {value(key, item)}' for key, item in game_to_json(game).items()) + "\n}\n"


def read_json(source: Source) -> object:
    """Any JSON document, from a path, an open file or pasted text. Numbers come as `int` or `Decimal`."""
    with opened(source) as content:
        return _parse(decode(content.data))


def _parse(text: str) -> Any:
    from json import JSONDecodeError, loads

    brackets = re.sub(r'"[^"\\]*(?:\\.[^"\\]*)*"?|[^][{}"]+', "", text)
    if any(depth > MAX_NESTING for depth in accumulate(1 if c in "[{" else -1 for c in brackets)):
        raise ExactGameError(f"its brackets are nested more than {MAX_NESTING} deep, which is the limit")
    try:
        return loads(
            text, parse_int=_integer, parse_float=_decimal, parse_constant=_constant, object_pairs_hook=_object
        )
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


def read(text: str) -> Game:
    return game_from_json(_parse(text))


def game_from_json(document: Any) -> Game:
    """The game in a parsed document, or under its key "game"."""
    if isinstance(document, dict) and isinstance(document.get("game"), dict):
        if "A" in document:
            raise ExactGameError('it holds two games, one under "A" and one under "game"')
        document = document["game"]
    if isinstance(document, dict):
        _check_version(document)
    if not isinstance(document, dict) or "A" not in document:
        raise ExactGameError('a game in JSON is an object such as {"A": [[3, 0], [5, 1]], "B": [[3, 5], [0, 1]]}')
    if "B" not in document and (unknown := sorted(document.keys() - _KEYS)):
        raise ExactGameError(
            f'there is no "B", but there is an unknown key {quote(unknown[0])}; rename it, or remove it if the game is '
            "zero-sum"
        )
    with Payoffs() as payoffs:
        _define(document.get("definitions", []), payoffs)
        A, B = (_matrix(document[name], name, payoffs) if name in document else None for name in "AB")
        game = Game(A, B, title=document.get("title", ""), **{key: _labels(document.get(key), key) for key in _LABELS})
        return game._with(game.A, game.B, _names=_letters(document.get("letters", {}), payoffs))


def _check_version(document: dict[str, Any]) -> None:
    if document.get("format", _FORMAT) != _FORMAT:
        raise ExactGameError(f'its "format" is {quote(document["format"])}, not that of a game ("{_FORMAT}")')
    version = document.get("version", VERSION)
    if type(version) not in (int, Decimal) or version < 1:
        raise ExactGameError(f'"version" must be a number from 1 up, not {quote(version)}')
    if version > VERSION:
        raise ExactGameError(
            f"it has format version {_text(version)[:20]}, newer than the version {VERSION} that this exactgame reads; "
            "upgrade exactgame"
        )


def _define(definitions: Any, payoffs: Payoffs) -> None:
    for k, item in enumerate(definitions if isinstance(definitions, list) else [None]):
        if not (isinstance(item, dict) and all(isinstance(item.get(key), str) for key in ("name", "value"))):
            raise ExactGameError('"definitions" must be a list of objects such as {"name": "r1", "value": "sqrt(2)"}')
        payoffs.define(item["name"], item["value"], f"definitions[{k}]")


def _letters(letters: Any, payoffs: Payoffs) -> dict[Root, str]:
    if not (isinstance(letters, dict) and all(re.fullmatch("[α-ω]", k) and type(v) is str for k, v in letters.items())):
        raise ExactGameError('"letters" must give Greek letters to numbers, as in {"γ": "r1"}')
    numbers = {letter: payoffs.constant(text, f"the letter {letter}") for letter, text in letters.items()}
    return {x._field.root: letter for letter, x in numbers.items() if x._field.height and x == generator(x._field)}


def _labels(labels: Any, key: str) -> list[str] | None:
    if labels is None:
        return None
    if not isinstance(labels, list) or not set(map(type, labels)) <= {str, int, Decimal}:
        raise ExactGameError(f'"{key}" must be a list of strings, not {quote(labels)}')
    return list(map(_text, labels))


def _text(value: object) -> str:
    return str(fmpz(value) if type(value) is int else value)


def _matrix(data: Any, name: str, payoffs: Payoffs) -> Matrix:
    rows, width = rows_of(data, name)
    check_shape(len(rows), width)
    flat = list(chain.from_iterable(rows))
    kinds = set(map(type, flat))
    if kinds == {int}:
        return integer_matrix((len(rows), width), flat)

    def place(position: int) -> str:
        return f"{name}[{position // width}, {position % width}]"

    if others := kinds - {int, str, Decimal}:
        position, value = next((k, x) for k, x in enumerate(flat) if type(x) in others)
        raise ExactGameError(f"{place(position)}: {'null' if value is None else quote(value)} is not a number")
    return payoffs.matrix((len(rows), width), list(map(_text, flat)), place)
