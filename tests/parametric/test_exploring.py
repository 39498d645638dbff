"""Generic exploration, on the line, in the plane and with the solver."""

import pytest

from exactgame import ExactGameError, ParametricGame
from exactgame.parametric.tracing.exploring import regions


def answers(family, function, generic):
    with family._domain.space("", 100, False, generic=generic) as space:
        return {region.answer for region in regions(space, lambda trace: function(family._traced(trace)))}


@pytest.mark.parametrize("names", ["t", "s t", "r s t"])
def test_only_open_regions_are_generic(names):
    family = ParametricGame([["t^2 - 2", "t^2"]], parameters=names)

    def signs(game):
        return tuple(x.sign() for x in game.A.row(0))

    assert answers(family, signs, generic=False) == {(-1, 0), (-1, 1), (0, 1), (1, 1)}
    assert answers(family, signs, generic=True) == {(-1, 1), (1, 1)}


def test_a_domain_without_an_open_set_has_no_generic_point():
    with pytest.raises(ExactGameError, match="no open set"):
        answers(ParametricGame([["p", "q"]], where="p + q = 1"), lambda game: game.rank, generic=True)
