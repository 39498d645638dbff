"""Repeats the figures of docs/best-responses.md: `python -m tests.measure_best_responses [GAMES]`.

For each kind of random game it prints how many were lowered below every positive affine transformation, and how many
were settled. Every certificate is verified. Then it counts how many planted ranks are found again.
"""

import sys
from random import Random
from time import process_time

from exactgame import verify
from exactgame.lab import random_game
from tests.responses import planted

SHAPES = [(2, 5), (3, 3), (3, 4), (3, 5), (4, 4), (4, 5), (5, 5)]
BOUNDS = [99, 9, 1]


def reductions(games):
    """The reductions, and the mean of their CPU times."""
    start = process_time()
    found = [game.reduce_by_best_responses(progress=False) for game in games]
    seconds = (process_time() - start) / len(found)
    assert all(verify(r.certificate()) for r in found)
    return found, seconds


def main(count):
    print("| shape |", *(f"±{bound}: lowered, settled, seconds |" for bound in BOUNDS))
    for m, n in SHAPES:
        print(f"| {m}×{n} |", end="")
        for bound in BOUNDS:
            found, seconds = reductions([random_game((m, n), bound=bound, seed=seed) for seed in range(count)])
            lowered, settled = sum(r.rank < r.affine_rank for r in found), sum(r.is_minimal for r in found)
            print(f" {lowered}, {settled}, {seconds:.2f} |", end="", flush=True)
        print()
    random = Random(0)
    plans = [(random.choice(SHAPES[1:]), random.randint(0, 2), random.choice(BOUNDS)) for _ in range(count)]
    found, _ = reductions([planted(*plan, random) for plan in plans])
    assert all(r.lower_bound <= rank for r, (_, rank, _) in zip(found, plans))
    print(f"Planted ranks reached: {sum(r.rank <= rank for r, (_, rank, _) in zip(found, plans))} of {count}")


if __name__ == "__main__":
    main(int(sys.argv[1]) if sys.argv[1:] else 100)
