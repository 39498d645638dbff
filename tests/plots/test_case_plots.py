"""What `plot_cases` draws, against the plain games."""

from fractions import Fraction

import pytest

from exactgame import ExactGameError, ParametricGame, lab
from exactgame.plots import plot_cases

CONTEST = ParametricGame.symmetric([["x/2", "x"], ["1-x", "(1-x)/2"]], where="0 <= x <= 1")


def drawn(axes, kind):
    return [line for line in axes.lines if line.get_gid() == kind]


def test_along_one_parameter_the_curves_are_the_plain_games_equilibria():
    first, second = plot_cases(CONTEST).axes
    points = {}
    for line in drawn(first, "weight"):
        for x, y in list(zip(*line.get_data()))[::10]:
            points.setdefault(Fraction(x).limit_denominator(10**6), set()).add(Fraction(y).limit_denominator(10**6))
    assert len(points) > 15
    for x, weights in points.items():
        assert weights == {e.p[0] for e in CONTEST.at(x=x).equilibria()}
    assert [label.get_text() for label in second.get_xticklabels()] == ["0", "1/3", "2/3", "1"]


def test_the_least_rank_is_drawn_when_asked_for():
    (ranks,) = plot_cases(CONTEST.least_rank()).axes
    assert {y for line in drawn(ranks, "value") for y in line.get_ydata()} == {1}


def test_a_pole_does_not_flatten_the_picture():
    (axes,) = plot_cases(ParametricGame([["1/t"]]).cases(lambda game: game.A[0, 0]), t=(-6, 6)).axes
    assert 9 < axes.get_ylim()[1] < 12


def test_two_parameters_give_areas_and_borders():
    figure = plot_cases(ParametricGame.symmetric([["(V-C)/2", "V"], [0, "V/2"]], where="V > 0 and C > 0"))
    (axes,) = figure.axes
    shapes = {shape.get_gid(): shape for shape in axes.collections}
    assert list(shapes) == ["area 0", "area 2", "curve 1", "left out"]
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("V", "C")
    assert [shapes[name].get_paths()[0].contains_point((1, 3)) for name in ("area 0", "area 2")] == [True, False]
    keys = [text.get_text().split("\n")[0] for text in figure.legends[0].get_texts()]
    assert keys == ["V < C", "V > C", "V = C", "left out"]


def borders(axes):
    """The two ends of each stretch, by the name of its shape."""
    lines = (shape for shape in axes.collections if not shape.get_gid().startswith("area"))
    return {
        shape.get_gid(): {frozenset((round(x), round(y)) for x, y in curve[[0, -1]]) for curve in shape.get_segments()}
        for shape in lines
    }


def test_the_axes_come_in_the_order_given_and_every_border_is_drawn():
    family = ParametricGame.symmetric([[1, "S"], ["T", 0]])
    table = family.equilibria()
    (axes,) = plot_cases(table, T=(0, 2), S=(-1, 1)).axes
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("T", "S")
    assert plot_cases(table, S=(-1, 1), T=(0, 2)).axes[0].get_xlabel() == "S"
    drawn, arms = borders(axes), [(0, 0), (2, 0), (1, -1), (1, 1)]
    for T, S in arms:
        assert {(1, 0), (T, S)} in drawn[f"curve {table.index(table.at(T=T, S=S))}"]
    (axes,) = plot_cases(family.equilibria(generic=True), T=(0, 2), S=(-1, 1)).axes
    assert {end for stretch in borders(axes)["left out"] for end in stretch} >= set(arms)
    assert [text.get_text() for text in axes.figure.texts] == ["Ties are left out (generic=True)."]


def test_a_border_that_belongs_to_an_area_is_drawn_even_at_the_edge():
    table = ParametricGame([["x", "y"]], where="x >= 0").cases(lambda game: game.A[0, 0] <= game.A[0, 1])
    drawn = borders(plot_cases(table, x=(0, 2), y=(-2, 2)).axes[0])
    below, above = (drawn[f"curve {table.index(table.at(x=1, y=y))}"] for y in (0, 2))
    assert below == {frozenset({(0, 0), (0, -2)})}
    assert above == {frozenset({(0, 0), (0, 2)}), frozenset({(0, 0), (2, 2)})}


@pytest.mark.parametrize(
    ("subject", "ranges", "message"),
    [
        (lab.example("heyman-gupta"), {}, "needs a ParametricGame"),
        (ParametricGame([["a", "b", "c"]]), {}, "3 parameters"),
        (CONTEST, {"y": (0, 1)}, "no parameter named"),
        (CONTEST, {"x": (1, 0)}, "the lower first"),
    ],
)
def test_what_cannot_be_drawn_is_refused(subject, ranges, message):
    with pytest.raises(ExactGameError, match=message):
        plot_cases(subject, **ranges)
