from fractions import Fraction

import pytest

from exactgame import Game, lab
from exactgame.plots import plot_cases, plot_payoffs
from tests.plots.test_plots import assert_legible, words

matplotlib = pytest.importorskip("matplotlib")
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_chicken_is_drawn_where_the_textbooks_have_it():
    (axes,) = plot_payoffs(Game.symmetric([[6, 2], [7, 0]])).axes
    shapes = {x.get_label(): x.get_xydata() for x in axes.lines} | {x.get_label(): x.get_xy() for x in axes.patches}

    def payoffs(name):
        return {tuple(Fraction(7 * x).limit_denominator(100) for x in point) for point in shapes[name]}

    def with_both_pure(*diagonal):
        return {(2, 7), (7, 2), *((Fraction(x), Fraction(x)) for x in diagonal)}

    assert payoffs("feasible") == with_both_pure(0, 6)
    assert payoffs("Pareto frontier") == with_both_pure(6)
    assert payoffs("correlated equilibria") == with_both_pure("18/5", "21/4")
    assert payoffs("Nash equilibria") == with_both_pure("14/3")


@pytest.mark.parametrize(
    "game",
    [*map(lab.example, ["rock-paper-scissors", "shapley", "degenerate"]), Game([[1]]), Game([[10**400, "sqrt(2)"]])],
    ids=range(5),
)
def test_the_words_are_legible(game):
    assert_legible(plot_payoffs(game), matplotlib)


def test_a_picture_of_cases_names_the_stable_strategy():
    figure = plot_cases(lab.example("hawk-dove").cases(Game.evolutionarily_stable))
    assert any("Hawk: V/C" in text for text in words(figure, matplotlib))
