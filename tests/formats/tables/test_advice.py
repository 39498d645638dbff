"""The advice in an error or a warning works when it is followed."""

import io
import json
import re
import shlex

import pytest

from exactgame import ExactGameError, Game
from exactgame.cli import main
from tests.formats.support import read, surely
from tests.formats.tables import test_inputs, test_letters
from tests.support import ROOT

OPTION = re.compile(r'(\w+)="([^"]+)"')
TEXTS = [
    "3 0\n5 1\n",
    "(1, 1-c) (2*a, 0)\n",
    "3,0,3,5\n5,1,0,1\n",
    "   C  D\nC  R  S\nD  T  P\n",
    ',L,R\nU,"ab, 1","0, a"\nD,"b, 0","2ab, 2"\n',
    'x,"(1, 2)"\n"(3, 4)","(5, 6)"\n',
    "(3, -1)\n(5, 2)\n\n(2, 6)\n(1, 7)\n",
    "v', 1  0, v\n",
    r"\begin{matrix} \delta p, \underline{p} & \bar{v}-c_{1}, \delta \end{matrix}",
    "p=0,p=1\n6,a/2\n1,b\n\np=0,p=1\n4,1\n2a,11\n",
    *(case["text"] for case in json.loads((ROOT / "tests/release/tables.json").read_text(encoding="utf-8"))[::5]),
]


def messages(source, options):
    try:
        return read(source(), **options)[1], True
    except ExactGameError as error:
        return [str(error)], False


def ways_in(message):
    """Each set of options that the message offers. Those that come with the parameters go together."""
    message, _, letters = message.partition("if the letters are parameters")
    return [{name: value} for name, value in OPTION.findall(message)] + [dict(OPTION.findall(letters))] * bool(letters)


def sources():
    for name in test_inputs.CASES:
        if not name.endswith(".xlsx"):
            yield (lambda name=name: test_inputs.INPUTS / name), {}
    for name, case in test_letters.CASES.items():
        for options in ({}, case["options"]):
            yield (lambda name=name: test_letters.LETTERS / name), options
    for text in TEXTS:
        yield (lambda text=text: io.StringIO(text)), {}


def test_every_option_that_is_offered_gives_a_game():
    followed = 0
    for source, options in sources():
        for message in messages(source, options)[0]:
            for way in ways_in(message):
                found, is_read = messages(source, options | way)
                assert is_read, (message, way, found)
                assert message not in found
                followed += 1
    assert followed > 40


@pytest.mark.parametrize("text", TEXTS[:9])
def test_the_command_takes_the_options_as_they_are_printed(text, tmp_path, capsys):
    (tmp_path / "game.txt").write_text(text, encoding="utf-8")
    command = ["convert", str(tmp_path / "game.txt"), str(tmp_path / "game.json")]
    main(command)
    message = capsys.readouterr().err
    offered = re.findall(r"\((--\w+ [^()]+)\)", message.partition("if the letters are")[2]) or [
        re.search(r"\((--\w+ [^()]+)\)", message)[1]
    ]
    assert main([*command, *shlex.split(" ".join(offered))]) == 0


PAIRS = "3, 3  0, 5\n5, 0  1, 1\n"


@pytest.mark.parametrize(
    ("text", "advice", "mended"),
    [
        ("3 0\n5 1\n", "put B below A after an empty row", "3 0\n5 1\n\n3 5\n0 1\n"),
        ("3 0\n5 1\n", "write each cell as a pair such as (3, 2)", "(3, 3) (0, 5)\n(5, 0) (1, 1)\n"),
        (PAIRS + "\n2 players, 2 moves\n", "with 'Note: '", PAIRS + "\nNote: 2 players, 2 moves\n"),
        (PAIRS + "Both defect\n", "a note after an empty row", PAIRS + "\nBoth defect\n"),
        ("3 0\n5 1\n\nB^T\n3 0\n5 1\n", "give A and B themselves", "3 0\n5 1\n\nB\n3 5\n0 1\n"),
        ("B\n3 5\n0 1\nA\n3 0\n5 1\n", "put A above B", "A\n3 0\n5 1\nB\n3 5\n0 1\n"),
        ("$3,0\n5,1\n\n3,5\n0,1\n", "write the number alone", "3,0\n5,1\n\n3,5\n0,1\n"),
    ],
)
def test_an_edit_that_is_asked_for_gives_the_game(text, advice, mended):
    with pytest.raises(ExactGameError, match=re.escape(advice)):
        read(text)
    assert surely(mended) == Game.symmetric([[3, 0], [5, 1]])
