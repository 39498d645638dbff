"""How large a family can be within the default limit: `python -m tests.measure_families`."""

import time

from exactgame import ExactGameError, ParametricGame
from tests.benchmarks import inputs

SIZES = [(8, "t"), (9, "t"), (10, "t"), (4, "st"), (3, "rst")]


def cases(question):
    try:
        return f"{len(question(progress=False))} cases"
    except ExactGameError:
        return "unfinished"


def timed(work, *arguments):
    start = time.process_time()
    return f"{work(*arguments)} in {time.process_time() - start:.1f} s"


if __name__ == "__main__":
    for size, names in SIZES:
        family = ParametricGame(*inputs.family(size, names)(0)[:2])
        questions = family.equilibria, family.least_rank
        print(f"{size}×{size}, {len(names)} parameters", *(timed(cases, x) for x in questions), sep=" | ", flush=True)
