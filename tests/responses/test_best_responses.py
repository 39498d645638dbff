import json
import pickle
import re
import shutil
import subprocess
from functools import cache
from random import Random

import pytest
from hypothesis import given, settings

from exactgame import ExactGameError, Game, Matrix, compare, read_game, verify, write_game
from exactgame.cli import main
from exactgame.lab import disguise, example, examples, random_game
from exactgame.progress import Progress
from exactgame.render import Page, say
from exactgame.responses import lowest
from exactgame.responses.family import Family
from exactgame.responses.freedom import Freedom
from exactgame.responses.identity import identity
from tests.responses.support import has_same_best_rows, planted, tied_changes, vertices
from tests.support import GAMBIT_FILES, SQRT2, cases, gambit_cases, games, matrices, plain_rank, quadratic

HIDDEN_ZERO_SUM = Game([[0, -3, -4], [-5, 2, 11], [-14, -1, 14]], [[0, 9, 14], [1, 4, -1], [4, 1, -14]])
OPEN = random_game((4, 4), bound=1, seed=31)


def symmetric(strategies, payoff):
    A = Matrix([[payoff(a, b) for b in strategies] for a in strategies])
    return Game(A, A.T)


def sign(x):
    return (x > 0) - (x < 0)


def checked(game):
    """The reduction, once it has passed every check that does not need the right answer."""
    r = game.reduce_by_best_responses()
    assert compare(game, r.game).best_response
    assert r.game.equilibria() == game.equilibria()
    assert r.lower_bound <= r.rank == plain_rank((r.game.A + r.game.B).tolist()) <= r.affine_rank == game.reduce().rank
    certificate = json.loads(json.dumps(r.certificate()))
    assert verify(certificate)
    assert (certificate["rank"], certificate["lower_bound"]) == (r.rank, r.lower_bound)
    return r


@pytest.mark.parametrize("case", cases("best_responses"))
def test_known_bounds_are_met_and_the_gaps_closed(case):
    r = checked(Game(case["A"], case["B"]))
    assert case["at_least"] <= r.lower_bound == r.rank <= case["at_most"]
    assert (r.is_minimal, r.affine_rank) == (True, case["affine"])


def test_a_hidden_zero_sum_game_is_found_with_small_payoffs():
    r = checked(HIDDEN_ZERO_SUM)
    assert (r.original_rank, r.affine_rank, r.rank) == (2, 2, 0)
    assert r.game == Game([[0, -3, -4], [-1, -2, -1], [-4, -3, 0]])


@given(games(most=3))
def test_small_games_are_settled(game):
    r = checked(game)
    assert r.is_minimal
    assert has_same_best_rows(game.A, r.game.A)
    assert has_same_best_rows(game.B.T, r.game.B.T)


@settings(max_examples=25)
@given(games(quadratic, least=2, most=3))
def test_algebraic_payoffs(game):
    assert checked(game).is_minimal


@pytest.mark.parametrize(
    ("A", "B", "rank"),
    [
        ([[3, 1, 4, 1, 5]], [[2, 7, 1, 7, 2]], 0),
        ([[3], [SQRT2], [3]], [[1], [2], [4]], 0),
        ([[0] * 3] * 3, [[1, 0, 0], [0, 1, 0], [0, 0, 1]], 2),
        ([[1, 0, 0], [0, 1, 1], [1, 0, 0]], [[1, 0, 0], [0, 1, 1], [1, 0, 0]], 1),
        ([[1, 0], [0, 1], [1, 0]], [[0, 1], [1, 0], [1, 0]], 1),
    ],
    ids=["one row", "one column", "an indifferent player", "copies", "a copy for one player only"],
)
def test_games_at_the_edges(A, B, rank):
    r = checked(Game(A, B))
    assert (r.rank, r.lower_bound) == (rank, rank)


def test_a_large_minor_is_not_expanded():
    """There is one minor in two parameters, but Laplace's expansion of it has a million smaller ones."""
    family = Family(Matrix.identity(21), Matrix.identity(21), Progress())
    lines = tuple(range(21))
    assert identity(family, family.margins(), lines, lines, 20, 20) is None
    assert identity(family, family.margins(), lines[:5], lines[:5], 4, 4).rank == 4


@pytest.mark.parametrize("unit", [SQRT2, 10**80], ids=["irrational", "long"])
def test_only_small_identities_are_sought_in_dear_numbers(unit):
    def attempt(A, degree):
        family = Family(A, A.T, Progress())
        return identity(family, family.margins(), (0, 1, 2), (0, 1, 2), 2, degree)

    effort = symmetric(range(1, 4), lambda a, b: 2 * min(a, b) - a).A
    stretched = Matrix([[1, 0, 0], [0, 1, 0], [0, 1 - unit, unit]]) @ effort  # with the same best rows
    assert attempt(effort, 7).rank == attempt(stretched, 3).rank == 2
    assert attempt(stretched, 7) is None


def test_with_too_many_parameters_the_bounds_are_still_proved(monkeypatch):
    monkeypatch.setattr(lowest, "_LARGE", 3)
    assert checked(HIDDEN_ZERO_SUM).rank == 0
    r = checked(symmetric(range(1, 5), lambda a, b: 2 * min(a, b) - a))
    assert (r.lower_bound, r.rank, r.is_minimal) == (1, 3, False)


def test_a_rational_game_is_preferred_to_an_irrational_transformation():
    r = checked(example("sqrt-2"))
    assert (r.rank, r.affine_rank) == (1, 1)
    assert all(x.is_rational for M in (r.game.A, r.game.B) for row in M for x in row)
    assert "rank 1 too, but in numbers of a higher degree" in words(r.explain())


def test_an_irrational_scale_changes_nothing():
    assert checked(Game(HIDDEN_ZERO_SUM.A * SQRT2, HIDDEN_ZERO_SUM.B)).rank == 0
    assert checked(random_game((5, 5), seed=3).reduce().game).rank == checked(random_game((5, 5), seed=3)).rank


@given(matrices(most=4))
def test_the_freedom_is_that_which_the_vertices_leave(A):
    freedom, (m, n) = Freedom(A, Progress()), A.shape
    assert freedom.live == sorted({i for best in vertices(A).values() for i in best})
    assert freedom.size == len(tied_changes(A)) - n * (1 + m - len(freedom.live))  # less shifts and dead rows


@pytest.mark.parametrize("seed", range(45))
def test_no_lower_bound_is_above_a_planted_rank(seed):
    random, rank = Random(seed), seed % 3
    game = planted(random.choice([(3, 3), (3, 4), (4, 4), (4, 5)]), rank, random.choice([1, 2, 9]), random)
    r = checked(game)
    assert r.lower_bound <= rank
    assert r.rank == 0 or rank > 0


def test_the_planted_games_do_hide_their_rank():
    assert sum(planted((4, 4), 0, 2, Random(seed)).reduce().rank >= 2 for seed in range(10)) >= 8


@pytest.mark.parametrize(
    ("game", "affine_rank", "rank"),
    [
        (symmetric(range(2, 8), lambda a, b: min(a, b) + 2 * sign(b - a)), 5, 4),
        (symmetric(range(1, 9), lambda a, b: 2 * min(a, b) - a), 7, 7),
        (symmetric(range(6), lambda a, b: (a - 2) * (5 - a) * (1 + sign(b - a))), 4, 1),
        (symmetric(range(6), lambda a, b: (2 - b) * (1 + sign(a - b))), 5, 2),
        (symmetric(range(6), lambda a, b: a * (a + b <= 5)), 5, 4),
    ],
    ids=["traveler's dilemma", "minimum effort", "Bertrand", "second-price auction", "Nash demand"],
)
def test_textbook_games_are_settled(game, affine_rank, rank):
    r = checked(game)
    assert (r.affine_rank, r.rank, r.lower_bound) == (affine_rank, rank, rank)


@pytest.mark.parametrize("name", list(examples()))
def test_the_named_games_are_settled(name):
    assert checked(example(name)).is_minimal


@pytest.mark.parametrize("case", gambit_cases())
def test_gambits_games_are_settled(case):
    r = read_game(GAMBIT_FILES / case["file"]).reduce_by_best_responses()
    assert r.is_minimal
    assert verify(r.certificate())


def test_a_game_of_least_rank_comes_back_unchanged():
    game = example("rock-paper-scissors")
    r = game.reduce_by_best_responses()
    assert r.game == game
    assert "unchanged" in str(r)


def test_the_result_is_a_value():
    game = disguise(example("prisoners-dilemma"))
    r = game.reduce_by_best_responses()
    assert (r.game.row_labels, r.original) == (game.row_labels, game)
    assert r == game.reduce_by_best_responses(progress=False)
    for r in gallery():
        copy = pickle.loads(pickle.dumps(r))
        assert (copy, hash(copy), copy.certificate()) == (r, hash(r), r.certificate())
    with pytest.raises(AttributeError):
        r.rank = 0


@cache
def gallery():
    """One result for each way to the rank and each kind of proof."""
    known = [Game(case["A"], case["B"]) for case in cases("best_responses")]
    effort = symmetric(range(1, 7), lambda a, b: 2 * min(a, b) - a)
    labelled = Game(known[9].A, known[9].B, title="$1 & <b>", row_labels=["$", "<b>", "_"], players=["$a", "b$"])
    chosen = [HIDDEN_ZERO_SUM, labelled, effort, OPEN, Game([[1]]), *(known[k] for k in (5, 18, 19, 21, 25, 36))]
    return [game.reduce_by_best_responses() for game in chosen]


def words(value):
    return " ".join(str(value).split())


def test_the_display_says_whether_the_rank_is_least():
    zero_sum, _, _, unsettled, *_ = gallery()
    assert "Rank 2 → 0, the least of any game with the same best responses" in words(zero_sum)
    assert not unsettled.is_minimal
    assert f"not proved to be the least, which lies between {unsettled.lower_bound} and {unsettled.rank}" in words(
        unsettled
    )
    assert "can go no lower" not in words(unsettled.explain())
    assert verify(unsettled.certificate())


def test_the_derivation_tells_the_story():
    zero_sum, labelled, effort, *_ = (words(r.explain()) for r in gallery())
    assert all(part in zero_sum for part in ("Every strategy is live", "has 2 parameters", "A linear program"))
    assert all(part in labelled for part in ("For $a, these are a best response to nothing: <b>.", "only a scale"))
    assert "USV is nonsingular, and X + Y has rank at least 5" in effort


def test_every_form_is_well_made(tmp_path):
    values = [value for r in gallery() for value in (r, r.explain())]
    for value in values:
        assert max(map(len, str(value).splitlines())) <= 100, str(value)
        html = value._repr_html_()
        assert sorted(re.findall(r"<(\w+)", html)) == sorted(re.findall(r"</(\w+)>", html))
    if shutil.which("pdflatex"):
        body = "\n\n".join(value.latex() for value in values)
        (tmp_path / "all.tex").write_text(Page([say("BODY")]).latex(standalone=True).replace("BODY", body), "utf-8")
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "-draftmode", "all.tex"]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, errors="replace")
        assert (result.returncode, re.findall(r"Overfull \\hbox.*", result.stdout)) == (0, []), result.stdout[-2000:]


def test_the_command(tmp_path, monkeypatch, capsys):
    def run(line, status=0):
        assert main(line.split()) == status
        return "".join(capsys.readouterr())

    monkeypatch.chdir(tmp_path)
    write_game(HIDDEN_ZERO_SUM, "game.json")
    command = "reduce game.json --notion best-response"
    assert "Rank 2 → 0" in run(f"{command} -o reduced.nfg --certificate proof.json")
    assert read_game("reduced.nfg").rank == 0
    assert "No such game has a lower rank." in run("verify proof.json")
    document = json.loads(run(f"{command} --json"))
    assert document.pop("game")["A"]
    assert document == {"original_rank": 2, "rank": 0, "minimal": True, "lower_bound": 0, "affine_rank": 2}
    assert "Step 4" in run(f"{command} --explain")
    assert run(f"{command} --latex").startswith("\\documentclass")
    assert all("--notion affine" in run(f"{command} {option}", 2) for option in ("--gamma 2", "--method direct"))
    unsettled = gallery()[3]
    (tmp_path / "open.json").write_text(json.dumps(unsettled.certificate()))
    assert f"No such game has a rank below {unsettled.lower_bound}." in run("verify open.json")


def test_the_picture_shows_the_same_regions_twice():
    pytest.importorskip("matplotlib")
    from exactgame.plots import plot_best_responses

    r = HIDDEN_ZERO_SUM.reduce_by_best_responses()
    figure = plot_best_responses(HIDDEN_ZERO_SUM, after=r)
    regions = [[sorted(map(tuple, p.get_xy().tolist())) for p in axes.patches] for axes in figure.axes]
    assert [len(panel) for panel in regions] == [3] * 4
    assert regions[:2] == regions[2:]
    assert [row.get_suptitle() for row in figure.subfigs] == ["As given: rank 2", "Reduced by best responses: rank 0"]
    with pytest.raises(ExactGameError, match="another game"):
        plot_best_responses(example("shapley"), after=r)
