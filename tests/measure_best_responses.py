"""Repeats the figures of docs/best-responses.md: `python -m tests.measure_best_responses`.

For each kind of random game it prints how many were lowered below every positive affine transformation, and how many
were settled. Every certificate is verified. Then it counts how many planted ranks are found again.
"""

from random import Random
from statistics import mean
from time import process_time

from exactgame import verify
from exactgame.lab import random_game
from tests.responses.support import planted

COUNTS = {(3, 3): 300, (2, 5): 40, (3, 4): 40, (3, 5): 40, (4, 4): 40, (4, 5): 40, (5, 5): 40, (6, 6): 20, (15, 15): 5}
BOUNDS = [99, 9, 1]
PLANTED = 60


def reduced(game):
    """The reduction, and its CPU time."""
    start = process_time()
    r = game.reduce_by_best_responses(progress=False)
    seconds = process_time() - start
    assert verify(r.certificate(progress=False))
    return r, seconds


def main():
    print("| shape | games of each kind |", *(f"±{bound} |" for bound in BOUNDS), "mean time | longest |")
    for (m, n), count in COUNTS.items():
        cells, times = [], []
        for bound in BOUNDS:
            found, seconds = zip(*(reduced(random_game((m, n), bound=bound, seed=seed)) for seed in range(count)))
            cells.append(f"{sum(r.rank < r.affine_rank for r in found)}, {sum(r.is_minimal for r in found)} |")
            times += seconds
        print(f"| {m}×{n} | {count} |", *cells, f"{mean(times):.2f} s | {max(times):.1f} s |", flush=True)
    random, reached = Random(0), 0
    for _ in range(PLANTED):
        shape, rank = (random.randint(3, 5), random.randint(3, 5)), random.randint(1, 2)
        r, _ = reduced(planted(shape, rank, random.choice(BOUNDS), random))
        assert r.lower_bound <= rank
        reached += r.rank <= rank
    print(f"Planted ranks reached: {reached} of {PLANTED}")


if __name__ == "__main__":
    main()
