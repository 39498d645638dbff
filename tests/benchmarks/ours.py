"""What exactgame is timed on. Each function does the work, and returns one that states the answer, untimed."""

import subprocess
import sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from exactgame import Algebraic, Game, Matrix, find_counterexample, read_game
from exactgame.lab import claims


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


def reduce_by_best_responses(game):
    r = Game(*game).reduce_by_best_responses(progress=False)
    return lambda: [r.lower_bound, r.rank]


def read(text):
    game = read_game(text)
    return lambda: game.shape[0] == game.shape[1]


def twcf(game):
    form = Game(*game).pencil().twcf()
    return lambda: form.normal_rank


def equilibria(game):
    found = Game(*game).equilibria(progress=False)
    return lambda: sorted([str(x) for x in e.p + e.q] for e in found)


def solve(game):
    solution = Game(*game).solve(progress=False)
    return lambda: bool(solution.game.is_equilibrium(solution.p, solution.q))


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
