"""What exactgame is timed on. Each function does the work, and returns one that states the answer, untimed."""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import exactgame
from exactgame import Algebraic, Game, Matrix, ParametricGame, find_counterexample, read_game
from exactgame.lab import claims
from exactgame.models import Tree, move


def _stated(r):
    return [r.rank, f"{float(r.gamma):.8g}"]


def reduce(game):
    r = Game(*game).reduce()
    return lambda: _stated(r)


def reduce_and_print(game):
    r = Game(*game).reduce()
    str(r)
    return lambda: _stated(r)


def reduce_biquadratic(game):
    basis = [Algebraic(f"sqrt({k})") for k in (1, 2, 3, 6)]
    parts = [[Matrix([[entry[k] for entry in row] for row in M]) * x for k, x in enumerate(basis)] for M in game]
    return reduce([sum(others, first) for first, *others in parts])


def reduce_each(games):
    ranks = [Game(*game).reduce().rank for game in games]
    return lambda: ranks


def reduce_to_rank_one(game):
    r = Game(*game).reduce_to_rank_one()
    return lambda: _stated(r)


def read(text):
    game = read_game(text)
    return lambda: game.shape[0] == game.shape[1]


def twcf(game):
    form = Game(*game).pencil().twcf()
    return lambda: form.normal_rank


def equilibria(game):
    found = Game(*game).equilibria(progress=False)
    return lambda: sorted([str(x) for x in e.p + e.q] for e in found)


def equilibria_of_each(games):
    counts = [len(Game(*game).equilibria(progress=False)) for game in games]
    return lambda: min(counts) > 0


def solve(game):
    solution = Game(*game).solve(progress=False)
    return lambda: bool(solution.game.is_equilibrium(solution.p, solution.q))


def value(game):
    solution = Game(game[0]).solve(progress=False)
    return lambda: f"{float(solution.payoffs[0]):.5f}"


def verify(certificate):
    verdict = exactgame.verify(certificate)
    return lambda: verdict


def remove_dominated(game):
    left = Game(*game).remove_dominated(progress=False)
    return lambda: left.game.shape == (1, 1)


def commitment(payoffs):
    game = Game(*payoffs)
    best = game.commitment(0, progress=False)
    return lambda: best.response in game.best_responses(p=best.strategy)


def perfection_and_index(payoffs):
    found = Game(*payoffs).equilibria(progress=False)
    perfect, indices = [e for e in found if e.is_perfect], [component.index for component in found.components]
    return lambda: len(perfect) > 0 and sum(indices) == 1


def reduce_by_best_responses(game):
    r = Game(*game).reduce_by_best_responses(progress=False)
    return lambda: r.lower_bound <= r.rank <= r.affine_rank


def correlated_equilibrium(payoffs):
    game = Game(*payoffs)
    best = game.correlated_equilibrium(progress=False)
    return lambda: bool(game.is_correlated_equilibrium(best.distribution))


def pure_equilibria(game):
    found = Game(*game).pure_equilibria()
    return lambda: all(e.game.is_equilibrium(e.p, e.q) for e in found)


def pareto_optimal(game):
    found = Game(*game).pareto_optimal()
    return lambda: len(found) > 0


def tabulate(family):
    A, B, where = family
    cases = ParametricGame(A, B, where=where).equilibria(progress=False)
    return lambda: all(case.answer for case in cases)


def least_ranks(family):
    cases = ParametricGame(*family[:2]).least_rank(progress=False)
    return lambda: all(case.answer == ParametricGame(*family[:2]).at(case.sample).reduce().rank for case in cases)


def prove(question):
    claim, shape, status, options = question
    proof = exactgame.prove(claim, shape, progress=False, **options)
    return lambda: proof.status == status


def search(seed, executor=None):
    claim = claims["rank_one_verdict"]
    found = find_counterexample(
        claim, (3, 3), range(-9, 10), seed=seed, limit=15_000, executor=executor, progress=False
    )
    return lambda: [found.tried, found.applicable]


def search_on_two_processes(seed):
    with ProcessPoolExecutor(2) as executor:
        return search(seed, executor)


def command(_):
    program = Path(sys.executable).with_name("exactgame")
    subprocess.run([program, "reduce", "example:heyman-gupta"], check=True, capture_output=True)
    return lambda: None


def read_and_solve(text):
    e = read_game(text).solve(progress=False)
    return lambda: str(e.payoffs[0])


def backward_induction(level):
    for depth in range(len(level).bit_length() - 1):
        level = [move(depth % 2, {"L": left, "R": right}) for left, right in zip(level[::2], level[1::2])]
    found = Tree(level[0]).subgame_perfect(progress=False)
    return lambda: found.is_complete
