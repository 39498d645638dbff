"""What the command adds to reading and writing: its options, its warnings, and care for the terminal."""

import json
import sys

import pytest

from exactgame import Game, read_game, write_game
from exactgame.cli import main
from exactgame.formats import payoffs

LABEL = "a\x1b[2J\x9b\r\u202eb\u2066"


def test_a_warning_names_the_flag_that_settles_it(tmp_path, capsys):
    path = tmp_path / "game.csv"
    path.write_text("0,1\n3,-1\n5,2\nzero-sum\n")
    assert main(["convert", str(path)]) == 0
    assert "warning: line 1" in (printed := capsys.readouterr()).err
    assert "--labels columns" in printed.err
    assert main(["convert", str(path), "--labels", "columns"]) == 0
    printed = capsys.readouterr()
    assert (json.loads(printed.out)["A"], printed.err) == ([[3, -1], [5, 2]], "")


def test_a_sheet_named_after_a_year(tmp_path, capsys):
    book = pytest.importorskip("openpyxl").Workbook()
    book.active.append(["1, 2"])
    book.create_sheet("2024").append(["3, 4"])
    book.save(tmp_path / "game.xlsx")
    for sheet in ("2024", "2"):
        assert main(["convert", str(tmp_path / "game.xlsx"), "--sheet", sheet]) == 0
        assert read_game(capsys.readouterr().out) == Game([[3]], [[4]])


@pytest.mark.parametrize("format", ["json", "nfg", "csv", "tsv"])
def test_control_characters_reach_a_pipe_but_no_terminal(format, tmp_path, capsys, monkeypatch):
    write_game(Game([[1]], title=LABEL, row_labels=[LABEL]), tmp_path / "game.json")
    command = ["convert", str(tmp_path / "game.json"), "--to", format]
    assert main(command) == 0
    assert read_game(capsys.readouterr().out).row_labels == (LABEL,)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert main(command) == 0
    assert capsys.readouterr().out.replace("\n", "").replace("\t", "").isprintable()


def test_running_out_of_memory_is_not_the_answer_no(tmp_path, capsys, monkeypatch):
    def exhausted(shape):
        raise MemoryError

    write_game(Game([[1]]), tmp_path / "game.csv")
    monkeypatch.setattr(payoffs, "_ask_for_memory", exhausted)
    assert main(["solve", str(tmp_path / "game.csv")]) == 2
    assert "error: there is not enough memory" in capsys.readouterr().err
