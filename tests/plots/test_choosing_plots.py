import pytest

from exactgame import ExactGameError, Game
from exactgame.lab import example
from exactgame.plots import plot_dynamics, plot_reactions
from tests.plots.test_plots import assert_legible, drawn

matplotlib = pytest.importorskip("matplotlib")
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def test_the_curves_of_the_battle_of_the_sexes_cross_three_times():
    figure = plot_reactions(example("battle-of-the-sexes"))
    assert drawn(figure, "reaction") == [
        [[0, 0], [0, 1 / 3], [1, 1 / 3], [1, 1]],
        [[0, 0], [2 / 3, 0], [2 / 3, 1], [1, 1]],
    ]
    assert [points[0] for points in drawn(figure, "isolated")] == [[1, 1], [2 / 3, 1 / 3], [0, 0]]
    assert_legible(figure, matplotlib)


def test_a_tie_at_one_end_draws_a_side_and_a_continuum():
    figure = plot_reactions(Game([[1, 1], [0, 2]], [[2, 2], [0, 1]]))
    assert drawn(figure, "reaction")[1] == [[0, 0], [1, 0], [1, 1], [1, 1]]
    [continuum] = drawn(figure, "continuum")
    assert set(map(tuple, continuum)) == {(1, 1), (1, 0.5)}


def test_the_paths_of_matching_pennies_keep_what_the_dynamics_conserves():
    figure = plot_dynamics(Game(example("matching-pennies").A * 10**400))
    assert drawn(figure, "undecided") == [[[0.5, 0.5]]]
    for path in drawn(figure, "path"):
        conserved = [p * (1 - p) * q * (1 - q) for p, q in path]
        assert max(conserved) < 1.001 * min(conserved)


def test_paths_spiral_into_a_stable_mixture():
    figure = plot_dynamics(example("cyclic").at(a=3, b=1))
    [[middle]] = drawn(figure, "stable")
    assert all(path[-1] == pytest.approx(middle, abs=0.01) for path in drawn(figure, "path"))
    assert (len(drawn(figure, "unstable")), len(drawn(figure, "path")) > 0) == (3, True)


def test_a_game_in_which_nothing_moves_is_one_continuum():
    figure = plot_dynamics(Game.symmetric([[0] * 3] * 3))
    assert (len(drawn(figure, "continuum")), drawn(figure, "path")) == (1, [])


@pytest.mark.parametrize("plot", [plot_dynamics, plot_reactions])
@pytest.mark.parametrize("name", ["degenerate", "sqrt-2"])
def test_other_games_are_refused(plot, name):
    with pytest.raises(ExactGameError, match=r"needs? a"):
        plot(example(name))


def test_a_family_or_a_tree_is_told_how_to_become_a_game():
    with pytest.raises(ExactGameError, match=r"not a ParametricGame; give its letters values with \.at"):
        plot_dynamics(example("hawk-dove"))
    with pytest.raises(ExactGameError, match=r"not a Tree; take its strategic form with \.game"):
        plot_reactions(example("entry-deterrence"))
