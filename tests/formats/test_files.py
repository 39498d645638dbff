"""Sources, encodings, the choice of format, and safe writing."""

import io
import os
import subprocess
import sys

import pytest

from exactgame import ExactGameError, Game
from exactgame.formats import game_text, read_game, write_game, write_text_atomically

GAME = Game([[1, "-1/2"]], [[3, 4]], title="Café", column_labels=["Süd", "Nord"])
TABLE = "Café\n;Süd;Nord\n1;(1, 3);(–1/2, 4)\n"
posix = pytest.mark.skipif(os.name != "posix", reason="needs links, modes and pipes")


@pytest.mark.parametrize("name", ["g.json", "g.NFG", "g.lrs", "g.Csv", "g.tsv"])
def test_every_kind_of_source(tmp_path, name):
    path = tmp_path / name
    write_game(GAME, path)
    data = path.read_bytes()
    (tmp_path / "g.txt").write_bytes(data)
    for source in (path, str(path), tmp_path / "g.txt", io.BytesIO(data), io.StringIO(data.decode()), data.decode()):
        assert read_game(source) == GAME


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_encodings(encoding):
    game = read_game(io.BytesIO(TABLE.replace("\n", "\r\n").encode(encoding)))
    assert (game, game.title, game.column_labels) == (GAME, "Café", ("Süd", "Nord"))


def test_a_western_code_page_is_read_with_a_warning():
    with pytest.warns(UnicodeWarning, match="Windows-1252"):
        game = read_game(io.BytesIO(TABLE.encode("cp1252")))
    assert (game, game.column_labels) == (GAME, ("Süd", "Nord"))


def test_another_code_page_must_be_named():
    data = "Игра\n(1; 2)\n".encode("cp1251")
    with pytest.raises(ExactGameError, match=r"line 1 is not UTF-8.*--encoding"):
        read_game(io.BytesIO(data))
    assert read_game(io.BytesIO(data), encoding="cp1251").title == "Игра"


@pytest.mark.parametrize(
    ("source", "options", "message"),
    [
        ("missing.json", {}, "cannot read missing.json: no such file"),
        (".", {}, "cannot read ."),
        ("(1, 2), (3, 4)", {}, "needs a line break"),
        ("a\0b", {}, "cannot read"),
        (3, {}, "not a path"),
        (b"1,2", {}, "not a path"),
        (" \n", {}, "empty"),
        (io.BytesIO(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0"), {}, "text"),
        (io.BytesIO(b"1"), {"encoding": "rot13"}, "not a known text encoding"),
        ("1\n", {"format": "pdf"}, "cannot read the format"),
        ("1\n", {"decimal": ";"}, "decimal must be"),
        ("1\n", {"layout": "wide"}, 'layout must be "pairs" or'),
        ("1\n", {"sheet": "one"}, "no sheets"),
    ],
)
def test_what_cannot_be_read(source, options, message):
    with pytest.raises(ExactGameError, match=message):
        read_game(source, **options)


def test_an_error_names_the_file(tmp_path):
    (tmp_path / "g.csv").write_text("1,2\n\n3,x\n")
    with pytest.raises(ExactGameError, match=r"g\.csv: line 3, cell 2: 'x'"):
        read_game(tmp_path / "g.csv")


@pytest.mark.parametrize(
    ("name", "message"), [("g.xlsx", "cannot write the format"), ("g", "cannot tell"), ("no/g.json", "no such file")]
)
def test_what_cannot_be_written(tmp_path, name, message):
    with pytest.raises(ExactGameError, match=message):
        write_game(GAME, tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    path = tmp_path / "g.nfg"
    path.write_text("old")
    with pytest.raises(ExactGameError, match="irrational"):
        write_game(Game([["sqrt(2)"]]), path)
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(ExactGameError, match="no space left"):
        write_game(GAME, path)
    assert [(file, file.read_text()) for file in tmp_path.iterdir()] == [(path, "old")]


@posix
def test_writing_keeps_links_and_permissions(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_text("old")
    target.chmod(0o640)
    link.symlink_to(target)
    write_text_atomically(link, "γ")
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (True, "γ".encode(), 0o640)


@posix
def test_a_pipe_is_written_into_and_not_replaced(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    with open(os.open(tmp_path / "pipe", os.O_RDONLY | os.O_NONBLOCK)) as reader:
        write_text_atomically(tmp_path / "pipe", "text")
        assert reader.read() == "text"


def test_a_small_file_needs_no_heavy_import():
    script = (
        "import sys; from exactgame.formats import read_game\n"
        f"read_game({game_text(GAME, 'json')!r}), read_game({game_text(Game([['1/3']]), 'nfg')!r})\n"
        "heavy = {'sympy', 'numpy', 'openpyxl', 'csv', 'zipfile', 'tempfile', 'exactgame.formats.tables'}\n"
        "print(sorted(heavy & set(sys.modules) - before))"
    )
    command = [sys.executable, "-c", f"import sys; before = set(sys.modules)\n{script}"]
    assert subprocess.run(command, capture_output=True, text=True, timeout=60).stdout == "[]\n"
