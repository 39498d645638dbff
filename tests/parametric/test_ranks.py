"""Ranks of matrices, pencils and games with letters, against the plain ones."""

import random

import pytest

from exactgame import ExactGameError, ParametricGame, Pencil, lab
from tests.parametric.oracle import check, same_least_rank, same_reduction


def with_letters(game, *additions):
    """Each addition is a matrix, a row, a column and a letter."""
    tables = {name: [list(map(str, row)) for row in M] for name, M in zip("AB", (game.A, game.B))}
    for name, i, j, letter in additions:
        tables[name][i][j] += f" + {letter}"
    return ParametricGame(*tables.values())


def test_the_papers_example_with_two_letters():
    family = with_letters(lab.example("heyman-gupta"), ("A", 1, 1, "t"), ("B", 2, 3, "s"))
    table = family.least_rank()
    assert [table.at(s=s, t=t).answer for s, t in [(0, 0), (0, 1), (-3, 0), (2, "sqrt(2)")]] == [2, 3, 3, 4]
    check(family, table, same_least_rank)


@pytest.mark.parametrize("seed", range(7))
def test_games_of_planted_rank_with_two_letters(seed):
    draw, shape = random.Random(seed), [(3, 3), (3, 4), (4, 4), (4, 5)][seed % 4]
    places = [(draw.choice("AB"), *map(draw.randrange, shape), letter) for letter in "st"]
    family = with_letters(lab.game_of_rank(shape, seed % 3, seed=seed), *places)
    table = family.least_rank()
    assert table.at(s=0, t=0).answer == seed % 3
    check(family, table, same_least_rank)


def test_a_reduction_whose_minors_share_a_factor():
    family = with_letters(lab.game_of_rank((4, 4), 1), ("A", 1, 1, "t"))
    check(family, family.reduce(), same_reduction)


@pytest.mark.parametrize(
    "question",
    [
        lambda game: game.pencil().normal_rank,
        lambda game: Pencil(game.A, game.B).normal_rank,
        lambda game: Pencil(game.A, game.B).rank_at(2),
        lambda game: [not any(game.A @ x) for x in game.A.nullspace()],
    ],
)
def test_the_ranks_of_a_pencil_and_a_null_space(question):
    family = ParametricGame([["a", 0, 0], [0, "a - b", 0], [0, 0, 0]], [[1, 0, 0], [0, "b", 0], [0, 0, "a*b"]])
    table = family.cases(question)
    assert len(table) > 1
    for a in range(-2, 3):
        for b in range(-2, 3):
            assert table.at(a=a, b=b).answer == question(family.at(a=a, b=b))


def test_of_two_best_gammas_a_table_tells_only_the_signs_that_they_share():
    family = ParametricGame([[0, 0, 0], [0, "t", 1], [0, 1, 1]], [[0, 0, 0], [0, -1, 0], [0, 0, -1]], where="t > 1")
    low, high = family.at(t=2).reduce().gammas
    assert low < 1 < high < 3

    def answers(question):
        return [case.answer for case in family.cases(lambda game: question(game.reduce(), game.A[1, 1]))]

    assert answers(lambda r, t: (r.gamma < t + 1, r.gamma > t + 1, r.gamma == 1)) == [(True, False, False)]
    assert answers(lambda r, t: (r.game.rank, (r.game.A + r.game.B).is_zero)) == [(1, False)]
    with pytest.raises(ExactGameError, match="choice among several best γ"):
        answers(lambda r, t: r.gamma > 1)
