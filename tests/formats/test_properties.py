"""Round trips with any labels, and fuzzing: the only outcomes of reading are a game and an ExactGameError."""

import io
import warnings
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exactgame import ExactGameError, Game
from exactgame.formats import game_text, read_game

PIECES = [*"0123456789,,;;\t\n\n\r  \"'\\(){}[]/.-=#|e√é\ufeff", "r1", "sep=", "zero-sum", "sqrt(2)", "Jan", "Up", "# "]
texts = st.lists(st.sampled_from(PIECES), max_size=5).map("".join) | st.text(max_size=4).filter(lambda x: "\0" not in x)
rationals = st.integers(-3, 3) | st.fractions(-(10**6), 10**6, max_denominator=1000)
irrationals = st.sampled_from(["sqrt(2)", "1 - sqrt(3)/2", "cbrt(2)^2", "root(x^3 - x - 1, 0)"])


@st.composite
def games(draw, payoffs):
    def listed(items, size):
        return st.lists(items, min_size=size, max_size=size)

    m, n = draw(listed(st.integers(1, 3), 2))
    A, B = draw(listed(listed(listed(payoffs, n), m), 2))
    sizes = {"row_labels": m, "column_labels": n, "players": 2}
    return Game(A, B, title=draw(texts), **{key: draw(st.none() | listed(texts, size)) for key, size in sizes.items()})


@pytest.mark.parametrize("format", ["json", "nfg", "csv", "tsv"])
@settings(max_examples=100)
@given(data=st.data())
def test_round_trip(format, data):
    game = data.draw(games(rationals if format == "nfg" else rationals | irrationals))
    again = read_game(game_text(game, format))
    assert again == game
    for name in ("title", "players", "row_labels", "column_labels"):
        assert getattr(again, name) == getattr(game, name)


@given(games(rationals))
def test_round_trip_through_lrs(game):
    assert read_game(game_text(game, "lrs")) == game


def outcome(data, **options):
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return read_game(io.BytesIO(data), **options)
    except ExactGameError:
        return None


SAMPLE = Game([[1, "-1/2"], [30, 4]], [[5, 6], [7, "1/8"]], title="é", row_labels=["Up", "Down"], players=["P", "Q"])
SAMPLES = [
    *(game_text(SAMPLE, format) for format in ("json", "nfg", "lrs", "csv", "tsv")),
    *(game_text(Game([["root(x^3 - x - 1, 0)", 2]]), format) for format in ("json", "csv")),
    'NFG 1 R "" { "P" "Q" } { 2 1 } { { "" 1, 2 } { "" 3 4 } } 1 0',
    "Title\nA;L;R\nU;1,5;2\nD;3;4\n\nB;L;R\nU;5;6\nD;7;8\n",
    ",,Q\n,,L,R\nP,U,(1;2),(3;4)\n,D,(5;6),(7;8)\n",
    "  L R\nU 1 2\nD 3 4\nzero-sum\n",
    "1,2;3,4\n5,6;7,8\n",
]


@pytest.mark.parametrize("sample", range(len(SAMPLES)))
def test_mutated_files_give_a_game_or_an_error(sample):
    random, kinds = Random(sample), set()
    for _ in range(1000):
        data = SAMPLES[sample].encode()
        for _ in range(random.randint(1, 4)):
            start, other = random.randrange(len(data) + 1), random.randrange(len(data) + 1)
            insert = random.choice([b"", random.choice(PIECES).encode(), random.randbytes(1), data[other : other + 9]])
            data = data[:start] + insert + data[start + random.choice([0, 0, 1, 2, 9]) :]
        kinds.add(type(outcome(data, decimal=random.choice([None, ".", ","]))))
    assert kinds == {Game, type(None)}


@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize("pairs", [False, True])
@pytest.mark.parametrize("header", [False, True])
@pytest.mark.parametrize("labels", [False, True])
def test_one_damaged_payoff_is_never_read_as_another_game(delimiter, pairs, header, labels):
    def text(blocks):
        lines = []
        for block in blocks:
            lines += [[""] * labels + ["L", "M", "R"][: len(block[0])]] * header
            lines += [[name] * labels + row for name, row in zip("UDX", block)] + [[]]
        return "\n".join(map(delimiter.join, lines)).encode()

    for m, n in [(2, 2), (2, 3), (3, 2)]:
        A, B = ([[start + 3 * i + j for j in range(n)] for i in range(m)] for start in (11, 31))
        clean = [[[f"({a}; {b})" for a, b in zip(*rows)] for rows in zip(A, B)]] if pairs else [A, B]
        assert outcome(text([[list(map(str, row)) for row in block] for block in clean])) == Game(A, B)
        for k in range(len(clean) * m * n):
            for damage in ["", "x", "n/a", "?", "2-Jan", "(1; x)", "5" if pairs else "(1; 2)"]:
                blocks = [[list(map(str, row)) for row in block] for block in clean]
                blocks[k // (m * n)][k // n % m][k % n] = damage
                assert outcome(text(blocks)) is None, text(blocks)
