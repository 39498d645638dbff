"""Large inputs: what they take, and how early they are refused."""

import json
import tracemalloc

import pytest

from exactgame import ExactGameError, Game
from exactgame.formats import payoffs, read_game
from exactgame.formats.tables import numerals


def test_a_table_is_not_held_as_a_string_for_each_cell(monkeypatch):
    monkeypatch.setattr(payoffs, "_MANY", 0)  # so that a small table is treated as a large one is
    monkeypatch.setattr(payoffs, "REMEMBERED", 100)
    monkeypatch.setattr(numerals, "REMEMBERED", 100)
    A = [[1000 + 150 * i + j for j in range(150)] for i in range(150)]
    text = "".join(",".join(f'"({x}, {-x})"' for x in row) + "\n" for row in A)
    read_game("(1, 2)\n")  # so that imports are not counted
    tracemalloc.start()
    try:
        game = read_game(text)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert game == Game(A)
    assert peak < 4 * len(text)


@pytest.mark.parametrize("name", "AB")
def test_too_many_irrationals_are_refused_before_the_payoffs_are_parsed(name, monkeypatch):
    def counted(text, *rest):
        parsed.append(text)
        return parse_number(text, *rest)

    parsed, parse_number = [], payoffs.parse_number
    monkeypatch.setattr(payoffs, "parse_number", counted)
    monkeypatch.setattr(payoffs, "MAX_CELLS", 3 * 900)
    document = {key: [[f"{30 * i + j + 1}*sqrt(2)" for j in range(30)] for i in range(30)] for key in "AB"}
    document[name][-1][-3:] = ["sqrt(3)", "sqrt(5)", "sqrt(7)"]
    with pytest.raises(ExactGameError, match="900 payoffs in 4 independent irrationals"):
        read_game(json.dumps(document))
    assert len(parsed) < 10
