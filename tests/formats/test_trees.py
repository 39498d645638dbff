"""Trees in Gambit's .efg and in JSON, from Python and from the command."""

import io
import json
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

from exactgame import ExactGameError, Game, lab, read_game, read_tree, write_game, write_tree
from exactgame.cli import main
from exactgame.formats import game_text
from exactgame.models import Tree, chance, move
from tests.models import oracle
from tests.support import GAMBIT_TREES, gambit_cases

FIXTURE = Path(__file__).with_name("tree_version_1.json")
HEAD = 'EFG 2 R "t" { "Ann" "Bob" }\n'
MOVE = 'p "" 1 1 "x" { "l" "r" } 0\n'
END = 't "" 1 "" { 1, 2 }\n'


def unordered(A, B):
    """A table, whatever the order of its rows and columns."""
    cells = [[(Fraction(a), Fraction(b)) for a, b in zip(*rows)] for rows in zip(A, B)]
    return sorted(map(sorted, cells)), sorted(map(sorted, zip(*cells)))


@pytest.mark.parametrize("case", gambit_cases(GAMBIT_TREES))
def test_gambits_trees(case):
    path = GAMBIT_TREES / case["file"]
    if "refused" in case:
        with pytest.raises(ExactGameError, match="line 1: the game has 3 players"):
            read_tree(path)
        return
    tree = read_tree(path)
    assert tree.has_perfect_recall == case.get("perfect_recall", True)
    for format in ("efg", "json"):
        again = read_tree(game_text(tree, format))
        assert (again, again._skeleton.sets, again.title) == (tree, tree._skeleton.sets, tree.title)
    if case.get("large"):
        with pytest.raises(ExactGameError, match="the limit is"):
            read_game(path)
    elif "shape" in case:
        game = read_game(path)
        assert list(game.shape) == case["shape"]
        assert "A" not in case or unordered(game.A.tolist(), game.B.tolist()) == unordered(case["A"], case["B"])


def test_all_that_an_efg_may_leave_out_or_repeat():
    tree = read_tree(
        '\ufeffEFG 2 D "a \\"b\\"" { "" "" } "a comment\nof two lines"\n'
        'c "n" 1 "" { "" .25 "" 3/4 } 5 "toll" { -1 1e1 }\n'
        'p "n" 2 7 "s" { "a" "a" } 0  t "n" 0  t "n" 1 "o" { 4., +8, }\n'
        'p "n" 2 7 5  t "n" 1  p "n" 1 7 "s" { "only" } 0 t "" 1 "o" { 4 8 }\n'
    )
    game = tree.game()
    assert (tree.title, tree.players, len(set(game.column_labels))) == ('a "b"', ("Player 1", "Player 2"), 2)
    assert game == Game([[Fraction(-1 + 3 * 2, 4), Fraction(3 + 3 * 2, 4)]], [[Fraction(10 + 3 * 28, 4), "51/2"]])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEAD + MOVE + END, "line 3: the file is cut short"),
        (HEAD + MOVE + END + 't "" 2 "" { 1,', "line 4: expected a payoff"),
        (HEAD + MOVE + END + END + END, "line 5: expected the end of the file"),
        (HEAD + 'c "" 1 "" { "a" 0.333 "b" 0.666 } 0\n' + END * 2, "line 2: the probabilities sum to 999/1000"),
        (HEAD + 'c "" 1 "" { "a" -1 "b" 2 } 0\n' + END * 2, "line 2: the probability -1 is negative"),
        (HEAD + MOVE + END + 'p "" 1 1 "x" { "l" } 0\n' + END, "line 4: information set 1 has the actions"),
        (HEAD + MOVE + END + 't "" 1 "" { 1, 3 }', r"line 4: outcome 1 has the numbers \(1, 3\) here"),
        (HEAD + 't "" 0 "" { 1, 3 }', "line 2: outcome 0"),
        (HEAD + 't "" 4', "line 2: outcome 4 is used before it is described"),
        (HEAD + 'p "" 1 1 0', "line 2: information set 1 is used before"),
        (HEAD + 'p "" 3 1 "" { "l" } 0\n' + END, "line 2: there is no player 3"),
        (HEAD + 'p "" 1 1 "" { } 0', "line 2: the node has no actions"),
        (HEAD + 't "" 1 "" { 1, 2, 3 }', "line 2: the outcome has 3 payoffs"),
        (HEAD + 't "" 1 "" { 1/0, 2 }', "line 2: .*divides by zero"),
        (HEAD + 't "" 1 "" { x, 2 }', "line 2: expected a payoff"),
        ('EFG 3 R "t"\n', "newer"),
        ('{"A": [[1]]}', "strategic form, and not a tree"),
    ],
)
def test_a_bad_efg_names_its_line(text, message):
    with pytest.raises(ExactGameError, match=message):
        read_tree(text)


@pytest.mark.parametrize("format", ["efg", "json"])
def test_a_file_that_is_cut_anywhere_is_refused(format):
    text = game_text(lab.example("noisy-commitment").at(ε="1/10"), format).rstrip()
    for end in range(0, len(text), 3):
        with pytest.raises(ExactGameError):
            read_tree(io.StringIO(text[:end]), format=format)


def awkward_tree():
    reply = move(
        "Bö\\b", {"2": (1, "1/3"), "": (0, 0), 'say  "é"': (-(7**600), Fraction(1, 3**200))}, info="ü, or; not"
    )
    return Tree(chance({"α": ("1/3", reply), "β": ("2/3", move("2", {"3": reply, "1": (7, 7)}, info="2"))}), title="Tí")


@pytest.mark.parametrize("name", ["t.efg", "t.JSON"])
def test_words_come_back(name, tmp_path):
    write_tree(tree := awkward_tree(), tmp_path / name)
    found = read_tree(tmp_path / name)
    assert (found, str(found)) == (tree, str(tree))


def test_gambit_reads_what_is_written_and_agrees():
    pygambit = pytest.importorskip("pygambit")
    trees = [
        awkward_tree(),
        lab.example("kuhn-poker"),
        *(oracle.as_tree(oracle.random_tree(Random(k))) for k in range(20)),
    ]
    for tree in trees:
        theirs = pygambit.read_efg(io.BytesIO(game_text(tree, "efg").encode()))
        games = Game.from_gambit(theirs), tree.game()
        assert unordered(*(M.tolist() for M in (games[0].A, games[0].B))) == unordered(
            games[1].A.tolist(), games[1].B.tolist()
        )
        assert read_tree(theirs.to_efg()) == tree


def test_version_1_opens_for_good():
    def unsure(left, right):
        return move("Bob", {"l": left, "r": right}, info="unsure")

    high = move("Ann", {"stay": (0, "1/3"), "go": unsure(("sqrt(2)", "1/(1+c)"), ("root(x^3 - x - 1, 0)", 10**18))})
    tree = Tree(chance({"high": ("p", high), "low": ("1-p", unsure((1, 2), ("-c", 4)))}), "c > 0")
    found = read_tree(FIXTURE)
    assert (found, found.title, read_game(FIXTURE)) == (tree, 'Café "signal"', tree.game())
    assert read_tree(game_text(found, "json")) == found
    with pytest.raises(ExactGameError, match="outside the domain"):
        read_tree(FIXTURE, where="c < 1").at(p=0, c=2)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda d: d.update(version=2), "version 2, newer"),
        (lambda d: d.update(were=""), "no key 'were'"),
        (lambda d: d["nodes"].pop(), "cut short"),
        (lambda d: d["nodes"].append({"payoffs": [0, 0]}), r"nodes\[9\] is one too many"),
        (lambda d: d["nodes"][1].update(player=2), r"nodes\[1\]: .*two players"),
        (lambda d: d["nodes"][1].update(inf="x"), r"nodes\[1\] must be"),
        (lambda d: d["nodes"][2].update(payoffs=[0, None]), r"nodes\[2\]: .*2 numbers"),
        (lambda d: d["nodes"][2].update(payoffs=[0, "z"]), r"nodes\[2\]: .*z"),
        (lambda d: d["nodes"][0].update(probabilities=["p", "p"]), r"nodes\[0\]: the probabilities sum"),
        (lambda d: d["nodes"][6].update(actions=["l", "m"]), r"at nodes\[3\], but .* at nodes\[6\]"),
    ],
)
def test_bad_json_names_its_node(change, message):
    change(document := json.loads(FIXTURE.read_text()))
    with pytest.raises(ExactGameError, match=message):
        read_tree(json.dumps(document))


def test_what_a_format_cannot_hold_is_not_half_written(tmp_path):
    (path := tmp_path / "old.efg").write_text("old")
    for tree in (lab.example("beer-quiche"), Tree(("sqrt(2)", 0))):
        with pytest.raises(ExactGameError, match=r"only rational numbers.*JSON"):
            write_tree(tree, path)
    with pytest.raises(ExactGameError, match="cannot write a tree in the format"):
        write_tree(Tree((0, 0)), tmp_path / "tree.nfg")
    assert ([x.name for x in tmp_path.iterdir()], path.read_text()) == (["old.efg"], "old")


@pytest.mark.parametrize("format", ["efg", "json"])
def test_a_deep_tree_is_saved(format):
    node = (0, 0)
    for k in range(2000):
        node = move("AB"[k % 2], {"Take": (k, -k), "Pass": node})
    assert read_tree(game_text(Tree(node), format)) == Tree(node)


def test_a_game_is_written_as_a_tree_of_simultaneous_moves(tmp_path):
    write_game(game := lab.example("shapley"), tmp_path / "game.efg")
    found = read_game(tmp_path / "game.efg")
    assert (found, found.title, found.players, found.row_labels) == (game, game.title, game.players, game.row_labels)


def test_the_command(tmp_path, monkeypatch, capsys):
    def printed(line):
        assert main(line.split()) == 0
        return json.loads(capsys.readouterr().out or "null")

    monkeypatch.chdir(tmp_path)
    for step in ("example:kuhn-poker a.efg", "a.efg b.json", "b.json c.nfg"):
        printed(f"convert {step}")
    assert (read_tree("b.json"), read_game("c.nfg")) == (lab.example("kuhn-poker"), lab.example("kuhn-poker").game())
    assert printed("solve a.efg --json")["payoffs"] == ["-1/18", "1/18"]
    assert printed("tree a.efg --json") == json.loads(Path("b.json").read_text())
    found = printed("tree example:entry-deterrence --subgame-perfect --json")
    assert (found["is_complete"], found["equilibria"][0]["behavior"]["Entrant"]) == (True, {"Out": "0", "In": "1"})
    table = printed("tree example:beer-quiche --subgame-perfect --json")
    assert sorted(case["is_complete"] for case in table["cases"]) == [False, True, True]
    assert main(["tree", "c.nfg"]) == main(["solve", "a.efg", "--layout", "symmetric"]) == 2


def test_the_command_names_imperfect_recall_when_it_answers_for_the_strategic_form(tmp_path, capsys):
    later = move("Driver", {"exit": (4, 0), "go": (1, 0)}, info="junction")
    write_tree(Tree(move("Driver", {"exit": (0, 0), "go": later}, info="junction")), tmp_path / "driver.efg")
    assert main(["solve", str(tmp_path / "driver.efg"), "--json"]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["payoffs"] == ["1", "0"]
    assert "warning: recall is imperfect: at the information set 'junction'" in printed.err
