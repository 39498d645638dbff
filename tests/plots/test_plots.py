import io
import re
import subprocess
import sys
from fractions import Fraction
from itertools import combinations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exactgame import Algebraic, ExactGameError, Game, Matrix, Pencil, plots
from exactgame.lab import disguise, example, random_game
from exactgame.plots import explore_gamma, plot_best_responses, plot_eigenvalues, plot_rank
from exactgame.plots.regions import best_response_regions, hull
from tests.support import expected, matrices_of, quadratic, small

pytestmark = pytest.mark.filterwarnings("error::UserWarning")  # such as a missing glyph, or a layout that collapses


@pytest.fixture
def matplotlib():
    pytest.importorskip("matplotlib.text")
    return pytest.importorskip("matplotlib")


def with_eigenvalues(*values):
    size = range(len(values) + 1)
    A = [[values[i - 1] if i == j > 0 else 0 for j in size] for i in size]
    return Game(A, [[-int(i == j > 0) for j in size] for i in size])


def drawn(figure, gid):
    """The points of each line that has this role."""
    return [line.get_xydata().tolist() for axes in figure.axes for line in axes.lines if line.get_gid() == gid]


def ticks(axes):
    return {label.get_text(): place for place, label in zip(axes.get_xticks(), axes.get_xticklabels())}


def words(figure, matplotlib):
    return [text.get_text() for text in figure.findobj(matplotlib.text.Text)]


def assert_legible(figure, matplotlib):
    """No two texts overlap, and none leaves the figure."""
    renderer = pytest.importorskip("matplotlib.backends.backend_agg").FigureCanvasAgg(figure).get_renderer()
    boxes, draw_text = [], renderer.draw_text

    def record(*arguments, mtext=None, **options):
        if mtext is not None:
            boxes.append((mtext.get_text(), matplotlib.text.Text.get_window_extent(mtext, renderer).padded(-1)))
        draw_text(*arguments, mtext=mtext, **options)

    renderer.draw_text = record
    figure.draw(renderer)
    assert len(boxes) > 3
    assert [(a, b) for (a, first), (b, second) in combinations(boxes, 2) if first.overlaps(second)] == []
    assert [text for text, box in boxes if figure.bbox.count_contains(box.corners()) < 4] == []


def test_the_public_names():
    assert plots.__all__ == [
        "explore_gamma",
        "plot_best_responses",
        "plot_cases",
        "plot_dynamics",
        "plot_eigenvalues",
        "plot_payoffs",
        "plot_rank",
        "plot_reactions",
    ]


def test_importing_exactgame_loads_no_pictures_and_drawing_touches_no_global_state(matplotlib, tmp_path):
    script = """
import sys, exactgame
assert not {"exactgame.plots", "matplotlib"} & set(sys.modules)
import matplotlib
from exactgame import plots
before = {*map(repr, dict.items(matplotlib.rcParams))}  # reading them the usual way would load pyplot
for plot in (plots.plot_rank, plots.plot_eigenvalues, plots.plot_best_responses):
    plot(exactgame.lab.example("chicken")).savefig(plot.__name__ + ".pdf")
assert {*map(repr, dict.items(matplotlib.rcParams))} == before and "matplotlib.pyplot" not in sys.modules
"""
    subprocess.run([sys.executable, "-c", script], check=True, cwd=tmp_path)
    assert [path.read_bytes()[:4] for path in tmp_path.glob("*.pdf")] == [b"%PDF"] * 3


@pytest.mark.parametrize("function", [plot_rank, plot_eigenvalues, plot_best_responses, explore_gamma])
def test_bad_input_and_a_missing_extra_are_explained(function, monkeypatch):
    with pytest.raises(ExactGameError, match="Game is needed"):
        function([[1, 2], [3, 4]])
    for module in ("matplotlib.figure", "ipywidgets"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(ExactGameError, match=r'`notebook` extra.*pip install "\.\[notebook\]"'):
        function(example("chicken"))


def test_what_cannot_be_drawn_is_refused():
    game = example("chicken")
    with pytest.raises(ExactGameError, match=r"2 or 3 strategies.*4×5"):
        plot_best_responses(random_game((4, 5)))
    with pytest.raises(ExactGameError, match="reduction of another game"):
        plot_best_responses(game, example("stag-hunt").reduce())
    with pytest.raises(ExactGameError, match="2×2 game, not a 3×3 game"):
        plot_best_responses(game, example("shapley"))
    with pytest.raises(ExactGameError, match=r"too large.*plot_rank"):
        explore_gamma(random_game((11, 11)))


def test_the_drops_stand_at_their_eigenvalues(matplotlib):
    figure = plot_rank(example("heyman-gupta"))
    at = ticks(figure.axes[0])
    assert at["4"] == 2 * at["2"] == 4 * at["1"]
    assert drawn(figure, "drops") == [[[at["2"], 2], [at["4"], 2]]]
    assert drawn(figure, "best") == [[[at["4"], 2]]]
    assert drawn(figure, "given") == [[[at["1"], 6]]]
    assert "every other γ: rank 4" in words(figure, matplotlib)


AWKWARD = {
    "none": (Game([[1, 2]]), 0, "γ"),
    "radicals": (with_eigenvalues("sqrt(2)", "sqrt(2)", "2^(1/3)", -1), 2, "γ"),
    "close": (with_eigenvalues("sqrt(2)", "sqrt(2) + 1e-40"), 2, "γ (in order, not to scale)"),
    "far": (with_eigenvalues("1e-6", 7, "5e5"), 3, "γ (logarithmic scale)"),
    "beyond floats": (with_eigenvalues("1e-400", "1e400", 0), 2, "γ (logarithmic scale)"),
    "many": (with_eigenvalues(*range(1, 100)), 99, "γ (in order, not to scale)"),
}


@pytest.mark.parametrize(("game", "count", "axis"), AWKWARD.values(), ids=AWKWARD)
def test_awkward_eigenvalues_stay_apart_and_legible(game, count, axis, matplotlib):
    figure = plot_rank(game)
    places = [x for line in drawn(figure, "drops") for x, _ in line]
    assert len(set(places)) == count
    assert places == sorted(places)
    assert figure.axes[0].get_xlabel() == axis
    assert len(ticks(figure.axes[0])) == len(figure.axes[0].get_xticks()) >= min(count, 10)
    assert_legible(figure, matplotlib)
    figure = plot_eigenvalues(game)
    assert sum(map(len, drawn(figure, "real and positive"))) == count
    assert_legible(figure, matplotlib)


def test_eigenvalues_stand_in_the_complex_plane(matplotlib):
    A = [[1, -2, 0, 0], [2, 1, 0, 0], [0, 0, 3, 0], [0, 0, 0, -1]]
    figure = plot_eigenvalues(Pencil(A, -Matrix.identity(4)))
    assert drawn(figure, "not real") == [[[1, -2], [1, 2]]]
    assert (drawn(figure, "real and positive"), drawn(figure, "real, not positive")) == ([[[3, 0]]], [[[-1, 0]]])
    assert any("λ₄ = 1 + 2i,  rank 3" in text for text in words(figure, matplotlib))


def inside(polygon, point):
    return set(hull([*polygon, point])) == set(hull(polygon))


@given(st.tuples(st.integers(1, 5), st.integers(2, 3)).flatmap(lambda s: matrices_of(s) | matrices_of(s, quadratic)))
def test_a_region_holds_just_the_mixtures_that_its_row_answers_best(payoffs):
    regions = {k: region for group, region in best_response_regions(payoffs).items() for k in group}
    grid = [x for x in product(range(4), repeat=payoffs.shape[1]) if sum(x) == 3]
    corners = {corner for region in regions.values() for corner in region}
    for mixture in corners | {tuple(Algebraic(Fraction(k, 3)) for k in x) for x in grid}:
        values = [expected(row, mixture) for row in payoffs.tolist()]
        best = {k for k, value in enumerate(values) if value == max(values)}
        assert best == {k for k, region in regions.items() if inside(region, mixture)}


@given(st.lists(st.tuples(small, small), min_size=1, max_size=8))
def test_a_hull_leaves_every_point_on_its_left_and_has_no_needless_corner(points):
    corners = hull(points)
    assert set(corners) <= set(points)
    assert {min(points), max(points)} <= set(corners)
    for a, b in zip(corners, [*corners[1:], corners[0]]):
        for c in points:
            side = (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])
            assert side > 0 if c in corners and c not in (a, b) else side >= 0


def test_equilibria_are_marked_before_and_after_reduction(matplotlib):
    game = disguise(example("battle-of-the-sexes"))
    figure = plot_best_responses(game, game.reduce())
    assert [x for ((x, _),) in drawn(figure, "isolated")] == [0, 1 / 3, 1, 0, 2 / 3, 1] * 2
    assert [list(ticks(axes)) for axes in figure.axes] == [["0", "1/3", "1"], ["0", "2/3", "1"]] * 2
    assert {"As given: rank 2", "Reduced with γ = 1: rank 1", "E3"} <= set(words(figure, matplotlib))


@pytest.mark.parametrize("name", ["chicken", "shapley"])
def test_a_comparison_fits_a_small_screen_and_only_a_reduction_mentions_rank(matplotlib, name):
    game = example(name)
    alone, compared = plot_best_responses(game), plot_best_responses(game, disguise(game))
    assert compared.bbox.height <= 550
    assert "rank" not in " ".join([*words(alone, matplotlib), *words(compared, matplotlib)]).lower()


def test_a_continuum_is_drawn_whole(matplotlib):
    figure = plot_best_responses(example("degenerate"))
    point, segment = drawn(figure, "continuum")
    assert (point, [x for x, _ in segment]) == ([[0, 0], [0, 0]], [1 / 3, 0, 1 / 3])
    assert len(drawn(figure, "isolated")) == 2
    everything = plot_best_responses(Game(Matrix.zeros(3, 3)))
    areas = [patch for axes in everything.axes for patch in axes.patches if patch.get_gid() == "area"]
    assert [len({*map(tuple, area.get_xy())}) for area in areas] == [3, 3]


def test_two_single_triangles_stand_side_by_side(matplotlib):
    game = random_game((3, 4), seed=2)
    figure = plot_best_responses(game, game.reduce())
    assert_legible(figure, matplotlib)
    before, after = (axes.get_window_extent() for axes in figure.axes)
    assert before.x1 <= after.x0
    assert before.y0 == pytest.approx(after.y0)


def with_long_labels(game):
    rows, columns = ([f"A very long name for strategy {k}" for k in range(size)] for size in game.shape)
    players = ["The first of two players", "The second of two players"]
    return Game(game.A, game.B, title="A long title " * 20, row_labels=rows, column_labels=columns, players=players)


DIAGRAMS = {
    "crowded": example("von-stengel-3"),
    "degenerate": example("sqrt-2"),
    "long labels": with_long_labels(example("shapley")),
    "long labels on lines": with_long_labels(random_game((2, 6), seed=3)),
    "many answers": random_game((60, 3), bound=99),
    "algebraic": Game([["sqrt(2)", 0], [0, "2^(1/3)"]], [["1e400", 0], [0, "3e400"]]),
}


@pytest.mark.parametrize("game", DIAGRAMS.values(), ids=DIAGRAMS)
def test_awkward_diagrams_are_legible(game, matplotlib):
    assert_legible(plot_best_responses(game), matplotlib)
    assert_legible(plot_best_responses(game, game.reduce()), matplotlib)


def test_labels_are_never_mathematics(matplotlib):
    labels = ["_$\\nosuch{$", "$x^2$"]
    game = Game([[1, 0], [0, 1]], title="$\\frac$", row_labels=labels, column_labels=labels, players=labels)
    for plot in (plot_rank, plot_eigenvalues, plot_best_responses):
        with matplotlib.rc_context({"svg.fonttype": "none"}):
            plot(game).savefig(file := io.StringIO(), format="svg")
        assert ">$\\frac$<" in file.getvalue()
    assert all(f">{label}<" in file.getvalue() for label in labels)


def test_the_slider_stops_at_exact_eigenvalues_and_solves_each_game_afresh(matplotlib, monkeypatch):
    pytest.importorskip("ipywidgets")
    game, solved, equilibria = example("sqrt-2"), [], Game.equilibria
    monkeypatch.setattr(Game, "equilibria", lambda self: solved.append(self) or equilibria(self))
    picture, slider, text = explore_gamma(game).children
    assert [name for name, _ in slider.options] == ["1/2", "1", "6/5", "√2", "3"]
    pictures = {bytes(picture.value)}
    for name, heading in (("√2", "γ = √2, an eigenvalue: rank 1"), ("3", "γ = 3, not an eigenvalue: rank 2")):
        slider.label = name
        pictures.add(bytes(picture.value))
        assert heading in text.value
        assert "the same as those of the original" in text.value
        assert solved[-1] == game.reduce(gamma=name).game
    assert len(pictures) == 3


@pytest.mark.parametrize("game", [example("heyman-gupta"), with_eigenvalues("1e-6", "2^(1/3)", "5e5"), Game([[1]])])
def test_the_handle_of_the_slider_stands_under_its_mark(game, matplotlib, monkeypatch):
    pytest.importorskip("ipywidgets")
    figures = []
    monkeypatch.setattr("exactgame.plots.widget.png", lambda figure: figures.append(figure) or b"")
    _, slider, _ = explore_gamma(game).children
    start, length = (float(re.search(r"([\d.]+)%", x)[1]) for x in (slider.layout.margin, slider.layout.width))
    for stop in (0, len(slider.options) - 1):
        slider.value = stop
        figure = figures[-1]
        assert_legible(figure, matplotlib)
        (((x, _), _),) = drawn(figure, "current")
        percent = 100 * figure.axes[0].transData.transform((x, 0))[0] / figure.bbox.width
        assert percent == pytest.approx(start + length * bool(stop), abs=0.02)
