"""What is printed can be encoded, means what it did, and cannot act on a terminal."""

import io
import sys
import warnings
from contextlib import redirect_stdout

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, read_game, write_game
from exactgame.cli import main
from exactgame.cli.terminal import complain
from exactgame.errors import quote, warn
from exactgame.render.plain import spelled_out
from tests.release import record

ENCODINGS = ["ascii", "latin-1", "cp1252", "cp437"]
HOSTILE = "a\x1b[2J\x9b\r\u202e\u2066\u200fz"


def stream(encoding):
    return io.TextIOWrapper(io.BytesIO(), encoding)


def content(written):
    written.flush()
    return written.buffer.getvalue().decode(written.encoding)


def printed(value, encoding):
    with redirect_stdout(stream(encoding)) as out:
        print(value)
    assert (out.encoding, out.errors) == (encoding, "strict")
    return content(out).strip()


def is_harmless(text):
    return not set(text) & set("\x1b\x9b\r\u202e\u2066\u200f")


def test_every_value_and_derivation_prints_with_no_symbol_lost():
    values = list(record.values().values())
    values += [value.explain() for value in values if hasattr(value, "explain")]
    for encoding in ENCODINGS:
        for value in values:
            assert "\\u" not in printed([value], encoding)


@pytest.mark.parametrize("index", [3, 4, 5])
def test_a_power_of_a_radical_reads_back(index):
    x = Algebraic(f"(1 + √2)^(1/{index})") ** 2
    assert Algebraic(printed(x, "ascii")) == x


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_powers_and_radicals_keep_their_meaning(encoding):
    assert printed(Algebraic("root(x^10 - x - 1, 0)"), encoding).endswith("x^10 - x - 1")
    assert printed(Algebraic("3*2^(1/4)"), encoding) == "3*2^(1/4)"


@given(
    st.lists(
        st.sampled_from(["√2", "√3", "∛2", "∜2", "∜(1 + √2)", "√(2 + √2)", "2^(1/5)", "1"]), min_size=2, max_size=2
    ),
    st.tuples(*[st.fractions(-9, 9, max_denominator=4)] * 2),
)
def test_a_spelled_number_reads_back(radicals, weights):
    first, second = map(Algebraic, radicals)
    x = weights[0] * first * second + weights[1] * second
    if "≈" not in str(x):
        assert Algebraic(printed(x, "ascii")) == x


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2θ²η - ρ₁₀", "2*theta^2*eta - rho_10"),
        ("ΔA + γΔB", "Delta A + gamma*Delta B"),
        ("B̂ = γB - v̂1ᵀ", "B_hat = gamma*B - v_hat*1^T"),
        ("Château ≠ 中", r"Chateau != \u4e2d"),
        ("ή γ", r"\u03ae gamma"),
    ],
)
def test_spellings(text, expected):
    assert spelled_out(text, "ascii") == expected


def test_a_table_stays_in_line_and_keeps_the_letters_that_it_can():
    text = printed(Game([["sqrt(2)", 1], [10, "cbrt(3)"]], row_labels=["Café", "γ"]), "cp1252")
    rows = [line for line in text.splitlines()[1:] if "|" in line]
    assert [row.split()[0] for row in rows] == ["Café", "gamma"]
    assert {row.index("|") for row in rows} == {text.splitlines()[1].index("+")}


def test_the_command_spells_whole_exponents(tmp_path, monkeypatch):
    write_game(Game([[0, 0], [0, "root(x^10 - x - 1, 1)"]], [[0, 0], [0, -1]]), tmp_path / "game.json")
    for name in ("stdout", "stderr"):
        monkeypatch.setattr(sys, name, stream("cp1252"))
    assert main(["reduce", str(tmp_path / "game.json")]) == 0
    complain("x¹⁰ and ∜2")
    assert "x^10 - x - 1" in content(sys.stdout)
    assert content(sys.stderr).strip() == "exactgame: x^10 and 2^(1/4)"


def test_labels_are_harmless_on_every_page():
    game = Game([[1, 0]], title=HOSTILE, row_labels=[HOSTILE], players=[HOSTILE, "b"])
    for value in (game, game.equilibria(), game.reduce().explain(), game.remove_dominated()):
        assert all(map(is_harmless, (str(value), value._repr_html_(), value.latex())))


def test_names_are_harmless_in_errors_and_warnings(tmp_path, capsys):
    class Odd:
        def __repr__(self):
            return HOSTILE

    with pytest.raises(ExactGameError, match=r"a\\x1b\[2J") as caught:
        read_game(tmp_path / f"{HOSTILE}.csv")
    with warnings.catch_warnings(record=True) as warned:
        warnings.simplefilter("always")
        warn(HOSTILE, UserWarning)
    assert main(["reduce", str(tmp_path / f"{HOSTILE}.csv")]) == 2
    assert all(map(is_harmless, (str(caught.value), str(warned[0].message), quote(Odd()), capsys.readouterr().err)))


@pytest.mark.parametrize("is_terminal", [True, False])
def test_convert_escapes_labels_only_on_a_terminal(tmp_path, monkeypatch, is_terminal):
    class Output(io.StringIO):
        def isatty(self):
            return is_terminal

    write_game(Game([[1]], row_labels=["a\x1b[2J\u202ez"]), tmp_path / "game.json")
    monkeypatch.setattr(sys, "stdout", Output())
    assert main(["convert", str(tmp_path / "game.json"), "--to", "csv"]) == 0
    assert (r"a\x1b[2J\u202ez" if is_terminal else "a\x1b[2J\u202ez") in sys.stdout.getvalue()
