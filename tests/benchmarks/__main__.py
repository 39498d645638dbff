"""python -m tests.benchmarks [WORD ...]: exactgame beside whichever peers are installed, as a Markdown table.

Only rows whose description holds one of the words are run, if any are given. Each contender runs in a fresh process,
once on each of a row's seeded inputs. The time is the median, and the answers must agree input by input.
"""

import json
import resource
import subprocess
import sys
from collections.abc import Callable
from functools import cache
from statistics import median
from time import perf_counter
from typing import NamedTuple

from . import inputs, ours, peers


class Run(NamedTuple):
    script: Callable
    make: Callable
    count: int = 5


class Row(NamedTuple):
    work: str
    run: Run
    against: str
    other: Run
    reach: float | None  # the least wanted ratio of the other's time to ours
    same_answer: bool = True


def beside(work, run, peer, script, reach):
    return Row(work, run, peer, run._replace(script=script), reach)


def reducing(make, count=5):
    return Run(ours.reduce, make, count)


SQUARE = reducing(inputs.random_game(100, 100))
WIDE = inputs.random_game(40, 41)
ALL_14 = Run(ours.equilibria, inputs.random_game(14, 14))
ROWS = [
    beside("reduce 100×100", SQUARE, "SymPy", peers.sympy_reduce, 25),
    beside("reduce 100×100", SQUARE, "PARI/GP", peers.pari_reduce, 20),
    beside("reduce 100×100", SQUARE, "bare FLINT", peers.flint_reduce, 1 / 2),
    beside("reduce 200×200", reducing(inputs.random_game(200, 200), 3), "bare FLINT", peers.flint_reduce, 1 / 2),
    Row("reduce and print 100×100", SQUARE._replace(script=ours.reduce_and_print), "reduce 100×100", SQUARE, None),
    Row("reduce 100×100, hidden rank 3", reducing(inputs.hidden_rank(100, 3)), "reduce 100×100", SQUARE, 1, False),
    Row("reduce 60×100", reducing(inputs.random_game(60, 100)), "reduce 100×100", SQUARE, 1, False),
    Row("reduce 40×41", reducing(WIDE), "reduce 100×100", SQUARE, 1 / 10, False),
    Row("reduce 40×40, planted singular", reducing(inputs.planted_singular), "reduce 100×100", SQUARE, 1 / 10, False),
    Row("whole TWCF, 40×41", Run(ours.twcf, WIDE, 3), "reduce 100×100", SQUARE, None, False),
    Row(
        "whole TWCF, 40×40 planted singular",
        Run(ours.twcf, inputs.planted_singular, 3),
        "reduce 100×100",
        SQUARE,
        None,
        False,
    ),
    beside(
        "reduce 12×12 over Q(√2, √3)",
        Run(ours.reduce_biquadratic, inputs.biquadratic),
        "SymPy",
        peers.sympy_reduce_biquadratic,
        10,
    ),
    beside("reduce 3×3, 1,000 games", Run(ours.reduce_each, inputs.many_small), "SymPy", peers.sympy_reduce_each, 5),
    Row(
        "reduce_to_rank_one 1000×1000",
        Run(ours.reduce_to_rank_one, inputs.hidden_rank(1000, 1)),
        "the same at 100×100",
        Run(ours.reduce_to_rank_one, inputs.hidden_rank(100, 1)),
        1 / 150,
    ),
    beside("search on 2 processes", Run(ours.search_on_two_processes, int, 3), "serial search", ours.search, 1.7),
    beside(
        "all equilibria 10×10",
        Run(ours.equilibria, inputs.random_game(10, 10), 3),
        "pygambit enummixed_solve",
        peers.gambit_equilibria,
        30,
    ),
    beside("all equilibria 14×14", ALL_14, "lrsnash", peers.lrsnash_equilibria, 1 / 2),
    beside(
        "all equilibria 12×12, payoffs in [−1, 1]",
        Run(ours.equilibria, inputs.random_game(12, 12, 1)),
        "lrsnash",
        peers.lrsnash_equilibria,
        None,
    ),
    Row(
        "solve 60×60, disguised zero-sum",
        Run(ours.solve, inputs.hidden_rank(60, 0), 3),
        "pygambit lp_solve, plain game",
        Run(peers.gambit_lp, lambda seed: inputs.plain_game(60, 0, seed), 3),
        10,
    ),
    beside(
        "solve 100×100, disguised rank 1",
        Run(ours.solve, inputs.hidden_rank(100, 1), 3),
        "pygambit lcp_solve",
        peers.gambit_lcp,
        3,
    ),
    beside("exactgame reduce, whole process", Run(ours.command, int, 15), "import sympy", peers.import_sympy, 1),
]
for size in (6, 15):
    responses = Run(ours.reduce_by_best_responses, inputs.random_game(size, size), 15)
    ROWS.append(Row(f"reduce_by_best_responses {size}×{size}", responses, "reduce 100×100", SQUARE, None, False))
for name in ("json", "nfg", "csv"):
    large, small = (Run(ours.read, inputs.file_text(size, name), 3) for size in (1000, 100))
    ROWS.append(Row(f"read 1000×1000, {name}", large, "the same at 100×100", small, None))
RUNS = list(dict.fromkeys(run for row in ROWS for run in (row.run, row.other)))


def measure_here(run):
    peers.load(run.script)
    times, answers = [], []
    for seed in range(1, run.count + 1):
        problem = run.make(seed)
        start = perf_counter()
        answer = run.script(problem)
        times.append(perf_counter() - start)
        answers.append(answer())
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    print(json.dumps([median(times), peak / (2**20 if sys.platform == "darwin" else 2**10), answers]))


@cache
def measure(run):
    command = [sys.executable, "-m", "tests.benchmarks", "--run", str(RUNS.index(run))]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def ratio(x):
    return f"{x:,.0f}×" if x >= 100 else f"{x:.3g}×" if x > 0.45 else f"1/{1 / x:.3g}"


def main(words):
    print(
        "| work | time | peak MB | against | its time | its MB | our speed | goal |\n|---|--:|--:|---|--:|--:|--:|---|"
    )
    disagreements = []
    for row in ROWS:
        if words and not any(word in f"{row.work} {row.against}" for word in words):
            continue
        time, memory, answers = measure(row.run)
        cells = ["not installed", "", "", ""]
        if peers.installed(row.against):
            other_time, other_memory, other_answers = measure(row.other)
            speed = other_time / time
            goal = "" if row.reach is None else f"{ratio(row.reach)}: {'met' if speed >= row.reach else 'missed'}"
            cells = [f"{other_time:.3g} s", f"{other_memory:.0f}", ratio(speed), goal]
            if False in answers or (row.same_answer and answers != other_answers):
                disagreements.append(f"{row.work} against {row.against}")
        print("|", " | ".join([row.work, f"{time:.3g} s", f"{memory:.0f}", row.against, *cells]), "|", flush=True)
    return f"The answers disagree: {'; '.join(disagreements)}" if disagreements else 0


if __name__ == "__main__":
    sys.exit(measure_here(RUNS[int(sys.argv[2])]) if sys.argv[1:2] == ["--run"] else main(sys.argv[1:]))
