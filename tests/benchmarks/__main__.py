"""python -m tests.benchmarks [WORD ...]: exactgame beside whichever peers are installed, as Markdown tables.

Only rows whose description holds one of the words are run, if any are given. Each contender runs in a fresh process,
once on each of a row's seeded inputs. The time is the median, and the answers must agree input by input.
"""

import json
import resource
import subprocess
import sys
from functools import cache
from hashlib import sha256
from importlib import import_module
from math import inf
from statistics import median
from time import perf_counter
from typing import NamedTuple

from . import peers
from .rows import TABLES, Alone, Row, Run

RUNS = list(dict.fromkeys(x for rows in TABLES.values() for row in rows for x in row if isinstance(x, Run)))
HEADS = {
    Row: "| work | time | peak MB | against | its time | its MB | our speed | goal |\n"
    "|---|--:|--:|---|--:|--:|--:|---|",
    Alone: "| work | time | peak MB | goal |\n|---|--:|--:|---|",
}


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    answers: list  # each is a digest, the verdict of a check, or None if the run was stopped


def measure_here(run):
    for library in run.libraries:
        import_module(library)
    times, answers = [], []
    for seed in range(1, run.count + 1):
        problem = run.make(seed)
        start = perf_counter()
        try:
            stated = run.script(problem)
        except subprocess.TimeoutExpired:
            stated = None
        times.append(perf_counter() - start if stated else inf)
        answer = stated and stated()
        answers.append(answer if isinstance(answer, bool | None) else sha256(json.dumps(answer).encode()).hexdigest())
    peak = max(resource.getrusage(who).ru_maxrss for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return Measurement(median(times), peak / (2**20 if sys.platform == "darwin" else 2**10), answers)


@cache
def measure(run):
    command = [sys.executable, "-m", "tests.benchmarks", "--run", str(RUNS.index(run))]
    return Measurement(*json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout))


def ratio(x):
    return f"{x:,.0f}×" if x >= 100 else f"{x:.3g}×" if x > 0.45 else f"1/{1 / x:.3g}"


def verdict(goal, is_met):
    return f"{goal}: {'met' if is_met else 'missed'}"


def figures(found):
    return [f"{found.seconds:.3g} s", f"{found.megabytes:.0f}"]


def judged(row, own):
    """The last cells of a row, and whether the other's answers agree."""
    if isinstance(row, Alone):
        limits = (row.seconds, own.seconds, "s"), (row.megabytes, own.megabytes, "MB")
        return [", ".join(verdict(f"{most} {unit}", used <= most) for most, used, unit in limits if most)], True
    if not peers.installed(row.against):
        return [row.against, "not installed", "", "", ""], True
    other = measure(row.other)
    is_stopped = other.seconds == inf
    speed = (row.patience if is_stopped else other.seconds) / own.seconds
    goal = verdict(ratio(row.reach), speed >= row.reach) if row.reach else ""
    cells = [f"over {row.patience} s", "", f"over {ratio(speed)}"] if is_stopped else [*figures(other), ratio(speed)]
    agree = not row.same_answer or all(y in (x, None) for x, y in zip(own.answers, other.answers, strict=True))
    return [row.against, *cells, goal], agree


def main(words):
    wrong = []
    for title, rows in TABLES.items():
        described = ((row, f"{title} {row.work} {getattr(row, 'against', '')}") for row in rows)
        chosen = [row for row, text in described if not words or any(word in text for word in words)]
        if chosen:
            print(f"\n### {title}\n\n{HEADS[type(chosen[0])]}")
        for row in chosen:
            own = measure(row.run)
            cells, agree = judged(row, own)
            print("|", " | ".join([row.work, *figures(own), *cells]), "|", flush=True)
            if not agree or False in own.answers:
                wrong.append(row.work)
    return f"The answers disagree or fail their check: {'; '.join(wrong)}" if wrong else 0


if __name__ == "__main__":
    if sys.argv[1:2] == ["--run"]:
        print(json.dumps(measure_here(RUNS[int(sys.argv[2])])))
    else:
        sys.exit(main(sys.argv[1:]))
