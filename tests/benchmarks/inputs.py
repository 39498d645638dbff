"""The benchmark's games, as plain lists. Entries are drawn from [−99, 99] unless said otherwise."""

import os
from pathlib import Path
from random import Random

from flint import fmpz_mat

from exactgame import Game
from exactgame.formats import game_text, read_tree
from exactgame.lab import example, pencil_with_structure

FOUR_CARDS = Path(os.environ.get("EXACTGAME_GAMBIT_GAMES") or "tests/cases/gambit").parent / "efg" / "4cards.efg"


def drawn(random, m, n, bound=99):
    return [[random.randint(-bound, bound) for _ in range(n)] for _ in range(m)]


def random_game(m, n, bound=99):
    return lambda seed: tuple(drawn(random, m, n, bound) for random in [Random(seed)] for _ in "AB")


def plain_game(size, rank, seed):
    """(A, C − A), where C is a product of factors of this rank with entries in [−9, 9]."""
    random = Random(seed)
    A = drawn(random, size, size)
    C = [[0] * size] * size
    if rank:
        C = (fmpz_mat(drawn(random, size, rank, 9)) * fmpz_mat(drawn(random, rank, size, 9))).tolist()
    return A, [[int(c) - a for a, c in zip(*rows)] for rows in zip(A, C)]


def disguised(A, B, seed):
    """(2A + 1uᵀ, 3B + v1ᵀ)."""
    u, v = drawn(Random(-1 - seed), 2, len(A))
    return [[2 * a + x for a, x in zip(row, u)] for row in A], [[3 * b + x for b in row] for row, x in zip(B, v)]


def hidden_rank(size, rank):
    return lambda seed: disguised(*plain_game(size, rank, seed), seed)


def always(problem):
    return lambda seed: problem


def zero_sum(size):
    return lambda seed: plain_game(size, 0, seed)


def certificate(size):
    return lambda seed: Game(*random_game(size, size)(seed)).reduce().certificate()


def family(size, parameters):
    """Payoffs from [−9, 9], with each parameter added to one entry of A and one of B."""

    def make(seed):
        random = Random(seed)
        A, B = ([list(map(str, row)) for row in drawn(random, size, size, 9)] for _ in "AB")
        for M in (A, B):
            for name, cell in zip(parameters, random.sample(range(size * size), len(parameters))):
                M[cell // size][cell % size] += f" + {name}"
        return A, B, None

    return make


def paper_with_letters(_):
    game = example("heyman-gupta")
    A, B = ([list(map(str, row)) for row in M] for M in (game.A, game.B))
    A[1][1] += " + t"
    B[2][3] += " + s"
    return A, B, None


HAWK_DOVE = [["(V-C)/2", "V"], [0, "V/2"]], [["(V-C)/2", 0], ["V", "V/2"]], "V > 0 and C > 0"
EVERY_2_BY_2 = [["a", "b"], ["c", "d"]], [["w", "x"], ["y", "z"]], None


def planted_singular(seed):
    """A 40×40 game whose differences have minimal indices 12 and 12, infinite blocks, and Jordan blocks."""
    finite = [(2, 1), (2, 3), ([-1, -1, 1], 2), (-3, 1)]
    pencil = pencil_with_structure(
        column_indices=[12], row_indices=[12], infinite_blocks=[2, 3], finite_blocks=finite, seed=seed
    )
    return disguised(*([[0] * 40] + [[0, *map(int, row)] for row in M] for M in (pencil.A, pencil.B)), seed)


def file_text(size, format):
    return lambda seed: game_text(Game(*random_game(size, size)(seed)), format)


def biquadratic(seed):
    """A 12×12 game; each entry is its four coordinates on 1, √2, √3 and √6, from [−9, 9]."""
    random = Random(seed)
    return tuple([drawn(random, 12, 4, 9) for _ in range(12)] for _ in "AB")


def differences(M):
    return [[x - row[0] - top + M[0][0] for x, top in zip(row[1:], M[0][1:])] for row in M[1:]]


def many_small(seed):
    """A thousand 3×3 games. Those with a singular ΔB are left out, as the SymPy script cannot take them."""
    games = (random_game(3, 3)(2000 * seed + k) for k in range(2000))
    return [game for game in games if fmpz_mat(differences(game[1])).det()][:1000]


def four_cards(_):
    """Gambit's poker with four cards, written anew, as Gambit itself refuses the file's repeated names."""
    return game_text(read_tree(FOUR_CARDS), "efg")


def leaf_payoffs(seed):
    return drawn(Random(seed), 2**16, 2, 10**9)
