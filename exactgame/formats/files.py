"""Choosing the format of a file. The reader of tables is imported only when it is used."""

from __future__ import annotations

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import partial
from importlib import import_module
from typing import Any

from ..errors import ExactGameError, quote
from ..game import Game
from ..models import Tree
from ..models.bayes import as_tree
from ..numbers.parser import MAX_DIGITS
from ..parametric import ParametricGame
from ..semialgebraic.reading import declared_names
from . import efg, json, lrs, nfg, tree_json
from .atomic import write_text_atomically
from .families import family_from
from .letters import asking_for_parameters, with_products
from .names import EXTENSIONS, READABLE, WRITABLE
from .options import NAME_PARAMETERS, NumberWords, Options
from .reading import Reading, as_symmetric, game_of
from .source import Content, Path, Source, opened, path_name

_FOR_TREES = ("json", "efg")
_NONE_NAMED = f"there are none; {NAME_PARAMETERS}"
_ARCHIVES = (b"PK\3\4", b"\xd0\xcf\x11\xe0")  # how workbooks begin


def read_game(
    source: Source,
    *,
    format: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    sheet: str | int | None = None,
    layout: str | None = None,
    labels: str | None = None,
    hidden: str | None = None,
    parameters: Iterable[object] | None = None,
    where: object = None,
) -> Game | ParametricGame:
    r"""The game in a file, an open file or pasted text. Of a tree, it is the reduced strategic form.

    The `format` is one of `READABLE`; by default the extension decides, or else the content. `encoding` and `decimal`
    ("." or ",") settle what a file leaves open, and `sheet` picks a worksheet by name or by number from 1.

    Where a table can be read in more than one way, a warning or an error names the `layout`, the `labels` ("none",
    "rows", "columns" or "both") or the treatment of `hidden` rows and columns ("keep" or "skip") that selects each.
    With `layout="symmetric"`, a single square matrix is A, and B is its transpose.

    Payoffs may use the `parameters` that are listed, such as "V, C". The result is then a `ParametricGame` on the
    domain `where`, as it is for a saved family, whose own domain `where` narrows.

    >>> read_game('{"A": [[0.1, "1/3"]]}').B.tolist()
    [[-1/10, -1/3]]
    """
    table = {"decimal": decimal, "layout": layout, "labels": labels, "hidden": hidden}
    found = read_model(source, format, encoding, sheet, parameters, where, **table)
    return found.game() if isinstance(found, Tree) else found


def read_tree(source: Source, *, format: str | None = None, encoding: str | None = None, where: object = None) -> Tree:
    """The tree in Gambit's .efg or in JSON, from a file, an open file or pasted text. `where` narrows its domain."""
    found = read_model(source, format and _known(format, _FOR_TREES, "read a tree in"), encoding, where=where)
    if not isinstance(found, Tree):
        raise ExactGameError("this is a game in strategic form, and not a tree; read_game reads it")
    return found


def read_model(
    source: Source,
    format: str | None,
    encoding: str | None,
    sheet: str | int | None = None,
    parameters: Iterable[object] | None = None,
    where: object = None,
    **table: Any,
) -> Game | ParametricGame | Tree:
    """Whichever the source holds. The arguments are those of `read_game`."""
    if isinstance(parameters, Iterator):
        parameters = list(parameters)
    names = None if parameters is None else declared_names(parameters)
    options = Options(**table, names=NumberWords(frozenset(names or ())), has_where=where is not None)
    if not isinstance(encoding, str | None):
        raise ExactGameError(f'encoding must be a name such as "cp1252", not {quote(encoding)}')
    format = None if format is None else _known(format, READABLE, "read")
    with opened(source) as content:
        if tree := _tree_in(content, format, encoding, where):
            if given := [name for name, x in {**table, "sheet": sheet, "parameters": names}.items() if x is not None]:
                raise ExactGameError(f"it holds a tree, to which {given[0]}= (--{given[0]}) does not apply")
            return tree
        read = partial(reading_of, content, format=format, encoding=encoding, sheet=sheet)
        with asking_for_parameters(read, options, len(content.data)):
            reading = with_products(read, options)
            if options.layout == "symmetric":
                reading = as_symmetric(reading)
            if names is None and reading.parameters is None:
                if where is not None:
                    raise ExactGameError(f"where= (--where) is a condition on parameters, but {_NONE_NAMED}")
                return game_of(reading)
        return family_from(reading, parameters, where)


def _tree_in(content: Content, format: str | None, encoding: str | None, where: object) -> Tree | None:
    found = format or _by_extension(content.name)
    if found not in (None, "nfg", *_FOR_TREES) or _is_archive(content):
        return None
    text = content.text(encoding)
    if format in (None, "json") and tree_json.resembles(text):
        return tree_json.read(text, where)
    if found != "efg" and (format or not re.match(r"\s*EFG\s+\d+\s+[RD]\b", text, re.IGNORECASE)):
        return None
    if where is not None:
        raise ExactGameError("where= (--where) is a condition on parameters, but an .efg file has none")
    return efg.read(text)


def _is_archive(content: Content) -> bool:
    return isinstance(content.data, bytes) and content.data.startswith(_ARCHIVES)


def reading_of(
    content: Content, options: Options, format: str | None, encoding: str | None, sheet: str | int | None
) -> Reading:
    """The payoffs, still as text, and the labels, in whichever format the content has."""
    found = format or _by_extension(content.name)
    if found == "xlsx" or _is_archive(content):
        return _workbook(content.data, options, sheet)
    if sheet is not None:
        raise ExactGameError("it is not a workbook, so it has no sheets to choose from")
    text = content.text(encoding)
    is_told_layout = bool(options.layout or options.labels)
    if found == "nfg" or (not found and re.match(r"\s*NFG\s+\d+\s+[RD]\b", text, re.IGNORECASE)):
        return nfg.read(text)
    if (found == "json" and not re.match(r"\s*\[\s*\[", text)) or (not found and re.match(r'\s*\{\s*["}]', text)):
        return json.read(text, has_parameters=bool(options.names))
    if format == "lrs" or (found == "lrs" and not is_told_layout):
        return lrs.read(text, heed_lines=format is None)
    if found or is_told_layout or not lrs.resembles(text):
        return _table(text, options)
    try:
        return lrs.read(text, heed_lines=True)
    except ExactGameError as error:
        with suppress(ExactGameError):  # such as a table whose header is two numbers
            return _table(text, options)
        raise error from None


def _table(text: str, options: Options) -> Reading:
    from .tables import read_text

    return read_text(text, options)


def _workbook(data: str | bytes, options: Options, sheet: str | int | None) -> Reading:
    from .tables import read_workbook

    return read_workbook(data, options, sheet)


def game_text(game: Game | ParametricGame | Tree, format: str) -> str:
    """The game as the text of a file in one of the `WRITABLE` formats. One that holds no tree gets its game()."""
    if not isinstance(game, Game | ParametricGame | Tree):
        hint = "; pass its .game" if hasattr(game, "game") else ""
        raise ExactGameError(
            f"only a Game, a ParametricGame or a Tree can be written, not a {type(game).__name__}{hint}"
        )
    format = _known(format, WRITABLE, "write")
    if isinstance(game, Tree) and format not in _FOR_TREES:
        game = game.game()
    if isinstance(game, ParametricGame) and format != "json":
        raise ExactGameError(f"the format {format} cannot hold a family with parameters and its domain; JSON can")
    if isinstance(game, Tree):
        text = efg.write(game) if format == "efg" else tree_json.write(game)
    elif format == "efg":
        text = efg.write(as_tree(game))
    else:
        text = _module("csv").write(game, "\t") if format == "tsv" else _module(format).write(game)
    if re.search(rf"(?<![0-9])[0-9]{{{MAX_DIGITS + 1}}}", text):
        raise ExactGameError(f"a number has more than {MAX_DIGITS:,} digits, so the file could not be read back")
    return text


def write_game(game: Game | ParametricGame | Tree, path: Path, *, format: str | None = None) -> None:
    """Save the game, in the format of the path's extension by default. A failure leaves the old file as it was."""
    name = path_name(path)
    format = format or _by_extension(name)
    if format is None:
        raise ExactGameError(
            f"cannot tell the format of {name}; end it in .json, .nfg, .efg, .lrs, .csv, .tsv or .tex, "
            "or name one with format= (--to)"
        )
    text = game_text(game, format)
    needs_mark = _known(format, WRITABLE, "write") in ("csv", "tsv") and not text.isascii()
    write_text_atomically(name, "\ufeff" * needs_mark + text)  # without the mark, Excel assumes a code page


def write_tree(tree: Tree, path: Path, *, format: str | None = None) -> None:
    """Save a tree as "efg" or "json", by default as the path's extension says. Only JSON holds letters and roots."""
    if not isinstance(tree, Tree):
        raise ExactGameError(f"write_tree needs a Tree, not a {type(tree).__name__}; write_game saves a game")
    name = path_name(path)
    write_game(tree, name, format=_known(format or os.path.splitext(name)[1], _FOR_TREES, "write a tree in"))


def _module(format: str) -> Any:
    return import_module(f".{format}", __package__)


def _known(format: object, choices: tuple[str, ...], verb: str) -> str:
    name = EXTENSIONS.get(format.lower().lstrip(".")) if isinstance(format, str) else None
    if name is None or name not in choices:
        raise ExactGameError(f"cannot {verb} the format {quote(format)}; the choices are {', '.join(choices)}")
    return name


def _by_extension(name: str) -> str | None:
    return EXTENSIONS.get(os.path.splitext(name)[1][1:].lower())
