"""Running lrsnash, a peer, on a game."""

import subprocess
from fractions import Fraction


def lrsnash(A, B, path):
    """The set of extreme equilibria of an integer game, according to lrsnash."""
    return equilibria_in(lrsnash_output(A, B, path))


def lrsnash_output(A, B, path, timeout=None):
    path.write_text(f"{len(A)} {len(A[0])}\n" + "".join(" ".join(map(str, row)) + "\n" for row in [*A, *B]))
    return subprocess.run(["lrsnash", str(path)], capture_output=True, text=True, check=True, timeout=timeout).stdout


def equilibria_in(output):
    found, waiting = set(), []
    for player, *numbers in (line.split() for line in output.splitlines() if line[:2] in ("1 ", "2 ")):
        strategy = tuple(map(Fraction, numbers[:-1]))
        if player == "2":
            waiting.append(strategy)
        else:
            found |= {(strategy, q) for q in waiting}
            waiting = []
    return found
