"""What is measured, against what, and to what goal."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from exactgame.lab import claims
from tests.cases import textbook

from . import inputs, ours, peers, theorems
from .inputs import always, hidden_rank, random_game


class Run(NamedTuple):
    script: Callable
    make: Callable  # the input, from a seed
    count: int = 5
    libraries: tuple[str, ...] = ()  # imported before the clock starts


class Row(NamedTuple):
    work: str
    run: Run
    against: str
    other: Run
    reach: float | None  # the least wanted ratio of the other's time to ours
    same_answer: bool = True
    patience: int = peers.PATIENCE  # the seconds after which the other is stopped, if it can be


class Alone(NamedTuple):
    work: str
    run: Run
    seconds: float | None = None
    megabytes: int | None = None


HIGHS, SYMBOLIC = ("highspy", "numpy"), ("sympy", "z3")
PEERS = {"SymPy": ("sympy",), "pygambit": ("pygambit",), "HiGHS": HIGHS}


def beside(work, run, peer, script, reach):
    return Row(work, run, peer, run._replace(script=script, libraries=PEERS.get(peer.split()[0], ())), reach)


def beside_reduce(work, run, reach=None):
    return Row(work, run, "reduce 100×100", SQUARE, reach, same_answer=False)


def beside_lrsnash(work, make, count=5, reach=1):
    return beside(work, Run(ours.equilibria, make, count), "lrsnash", peers.lrsnash_equilibria, reach)


def formula(work, function, size, count=1, reach=1):
    return beside_lrsnash(work, lambda _: function(size), count, reach)


def beside_highs(size, count):
    run = Run(ours.value, inputs.zero_sum(size), count, HIGHS)
    return beside(f"{size}×{size}, zero-sum", run, "HiGHS, in floats", peers.highs_value, 1 / 3)


def scaling(work, script, make, count, reach=None):
    return Row(work, Run(script, make(1000), count), "the same at 100×100", Run(script, make(100), count), reach)


def reading(name):
    return scaling(f"read 1000×1000, {name}", ours.read, lambda size: inputs.file_text(size, name), 3)


SQUARE, WIDE = Run(ours.reduce, random_game(100, 100)), random_game(40, 41)
REDUCTION = [
    beside("reduce 100×100", SQUARE, "SymPy", peers.sympy_reduce, 25),
    beside("reduce 100×100", SQUARE, "PARI/GP", peers.pari_reduce, 20),
    beside("reduce 100×100", SQUARE, "bare FLINT", peers.flint_reduce, 1 / 2),
    beside("reduce 200×200", Run(ours.reduce, random_game(200, 200), 3), "bare FLINT", peers.flint_reduce, 1 / 2),
    Row("reduce and print 100×100", SQUARE._replace(script=ours.reduce_and_print), "reduce 100×100", SQUARE, None),
    beside_reduce("reduce 100×100, hidden rank 3", Run(ours.reduce, hidden_rank(100, 3)), 1),
    beside_reduce("reduce 60×100", Run(ours.reduce, random_game(60, 100)), 1),
    beside_reduce("reduce 40×41", Run(ours.reduce, WIDE), 1 / 10),
    beside_reduce("reduce 40×40, planted singular", Run(ours.reduce, inputs.planted_singular), 1 / 10),
    beside_reduce("whole TWCF, 40×41", Run(ours.twcf, WIDE, 3)),
    beside_reduce("whole TWCF, 40×40 planted singular", Run(ours.twcf, inputs.planted_singular, 3)),
    beside_reduce("verify a 100×100 certificate", Run(ours.verify, inputs.certificate(100)), 1 / 10),
    beside(
        "reduce 12×12 over Q(√2, √3)",
        Run(ours.reduce_biquadratic, inputs.biquadratic),
        "SymPy",
        peers.sympy_reduce_biquadratic,
        10,
    ),
    beside("reduce 3×3, 1,000 games", Run(ours.reduce_each, inputs.many_small), "SymPy", peers.sympy_reduce_each, 5),
    scaling("reduce_to_rank_one 1000×1000", ours.reduce_to_rank_one, lambda size: hidden_rank(size, 1), 5, 1 / 150),
]
ENUMERATION = [
    beside(
        "10×10", Run(ours.equilibria, random_game(10, 10), 3), "pygambit enummixed_solve", peers.gambit_equilibria, 30
    ),
    beside_lrsnash("14×14", random_game(14, 14), reach=4),
    beside_lrsnash("12×12, payoffs in [−1, 1]", random_game(12, 12, 1)),
    formula("war of attrition, 0 to 14", textbook.attrition, 14, 3, 1 / 1.5),
    formula("Nash's demand game, 0 to 12", textbook.demand, 12, 3, 1 / 1.5),
    formula("traveler's dilemma, 2 to 30", textbook.travelers, 30),
    formula("traveler's dilemma, 2 to 100", textbook.travelers, 100),
    formula("Bertrand, 21 prices", textbook.bertrand, 20),
    formula("Bertrand, 41 prices", textbook.bertrand, 40),
    formula("first-price auction, 21 bids", textbook.first_price, 20),
    formula("first-price auction, 41 bids", textbook.first_price, 40),
    formula("Cournot, 101 quantities", textbook.cournot, 100),
    formula("Cournot with a price floor, 31 quantities", textbook.floored_cournot, 30),
]


def of_rank(size, rank, count=3):
    return Run(ours.equilibria, hidden_rank(size, rank), count, HIGHS)


def growth(size, rank, smaller, lower, count=3):
    work, against = (f"{n}×{n}, rank {k}" for n, k in ((size, rank), (smaller, lower)))
    return Row(work, of_rank(size, rank, count), against, of_rank(smaller, lower), None, same_answer=False)


LONG_LRSNASH = Run(partial(peers.lrsnash_equilibria, patience=40), hidden_rank(20, 1), 1)
ENUMERATION += [Row("20×20, disguised rank 1", of_rank(20, 1, 1), "lrsnash", LONG_LRSNASH, 1000, patience=40)]
LOW_RANK = [
    *(
        Alone(f"{size}×{size}, rank {rank}", of_rank(size, rank), seconds, 500)
        for size, rank, seconds in [(100, 1, 2), (200, 1, 10), (100, 2, 5), (50, 3, 10), (25, 4, 10)]
    ),
    *(
        Alone(f"random {m}×{n}", Run(ours.equilibria, random_game(m, n), 3, HIGHS), 2, 500)
        for m, n in [(2, 2000), (3, 500)]
    ),
    Alone("solve 200×200, rank 2", Run(ours.solve, hidden_rank(200, 2), 3, HIGHS)),
]
GROWTH = [
    *(growth(size, 1, size // 2, 1) for size in (50, 100, 200)),
    *(growth(25, rank, 25, rank - 1) for rank in (2, 3, 4)),
    growth(25, 5, 25, 4, count=1),
]
SOLVING = [
    Row(
        "60×60, disguised zero-sum",
        Run(ours.solve, hidden_rank(60, 0), 3),
        "pygambit lp_solve, plain game",
        Run(peers.gambit_lp, inputs.zero_sum(60), 3, PEERS["pygambit"]),
        10,
    ),
    beside(
        "100×100, disguised rank 1",
        Run(ours.solve, hidden_rank(100, 1), 3, HIGHS),
        "pygambit lcp_solve",
        peers.gambit_lcp,
        3,
    ),
    beside_highs(300, 5),
    beside_highs(1000, 1),
    Row(
        "500×500, disguised rank 1",
        Run(ours.solve, hidden_rank(500, 1), 3, HIGHS),
        "HiGHS, in floats, on a zero-sum game of that size",
        Run(peers.highs_value, inputs.zero_sum(500), 3, HIGHS),
        None,
        same_answer=False,
    ),
]
if inputs.FOUR_CARDS.exists():
    POKER = Run(ours.read_and_solve, inputs.four_cards, 3, HIGHS)
    SOLVING += [
        beside("read and solve 4cards.efg, 81×256", POKER, f"pygambit lp_solve, {form} form", script, None)
        for form, script in (
            ("sequence", peers.gambit_tree),
            ("strategic", partial(peers.gambit_tree, use_strategic=True)),
        )
    ]
SURROUNDINGS = [
    beside("search on 2 processes", Run(ours.search_on_two_processes, int, 3), "serial search", ours.search, 1.7),
    beside("exactgame reduce, whole process", Run(ours.command, int, 15), "import sympy", peers.import_sympy, 2.5),
    *map(reading, ("json", "nfg", "csv")),
]
TRAVELERS = always(textbook.travelers(100))
PEERLESS = [
    Alone("all equilibria 16×16", Run(ours.equilibria, random_game(16, 16), 3), megabytes=200),
    Alone("all equilibria 3×3, 1,000 games", Run(ours.equilibria_of_each, inputs.many_small, 3)),
    Alone("remove_dominated, traveler's dilemma, 2 to 100", Run(ours.remove_dominated, TRAVELERS, 3), 3),
    Alone("commitment 100×100", Run(ours.commitment, random_game(100, 100), 3, HIGHS), 10),
    Alone(
        "perfection and index, Nash demand 12×12", Run(ours.perfection_and_index, always(textbook.demand(11)), 1), 10
    ),
    Alone("pure_equilibria 1000×1000", Run(ours.pure_equilibria, random_game(1000, 1000), 3)),
    Alone("pareto_optimal 1000×1000", Run(ours.pareto_optimal, random_game(1000, 1000), 3)),
    Alone("best correlated equilibrium 20×20", Run(ours.correlated_equilibrium, random_game(20, 20), 3, HIGHS), 10),
    Alone("reduce_by_best_responses 6×6", Run(ours.reduce_by_best_responses, random_game(6, 6), 15, HIGHS), 1),
    Alone("reduce_by_best_responses 15×15", Run(ours.reduce_by_best_responses, random_game(15, 15), 15, HIGHS), 60),
    Alone("build and solve a tree of 131,071 nodes", Run(ours.backward_induction, inputs.leaf_payoffs, 3), 10),
    Alone("family: hawk-dove", Run(ours.tabulate, always(inputs.HAWK_DOVE), 1, SYMBOLIC), 1),
    Alone("family: 2×2, eight parameters", Run(ours.tabulate, always(inputs.EVERY_2_BY_2), 1, SYMBOLIC), 1),
    Alone("family: 3×3, two parameters", Run(ours.tabulate, inputs.family(3, "st"), 3, SYMBOLIC), 10),
    Alone("family: 5×5, one parameter", Run(ours.tabulate, inputs.family(5, "t"), 3, SYMBOLIC), 10),
    Alone("least_rank: the paper's 6×6, two parameters", Run(ours.least_ranks, inputs.paper_with_letters, 1), 10),
    Alone("least_rank: 4×4, two parameters", Run(ours.least_ranks, inputs.family(4, "st"), 3), 10),
]


def proof(work, claim, shape, seconds, status="proved", **options):
    run = Run(ours.prove, always((claim, shape, status, options)), 1, SYMBOLIC)
    return Alone("{}, {}×{}".format(work, *shape), run, seconds)


PROOFS = [
    proof("an equilibrium exists", theorems.existence, (3, 3), 10),
    proof("an equilibrium exists", theorems.existence, (2, 4), 10),
    proof("an equilibrium exists, limit 10,000", theorems.existence, (3, 4), None, limit=10_000),
    proof("if nondegenerate, an odd number", theorems.oddness, (3, 3), 10),
    proof("if nondegenerate, at most 7", theorems.at_most_seven, (3, 3), 10),
    proof("refuted: at most 5", theorems.at_most_five, (3, 3), 10, "refuted"),
    proof("no strictly dominated row is played", theorems.strictly_dominated_is_unplayed, (3, 3), 10),
    proof("refuted: nor a weakly dominated one", theorems.weakly_dominated_is_unplayed, (3, 3), 10, "refuted"),
    proof("what is played survives iterated pure dominance", theorems.survives_elimination, (3, 3), 10),
    proof("an equilibrium is a correlated one", theorems.is_correlated, (3, 3), 30),
    proof("it pays the maximin value, zero-sum", theorems.pays_maximin, (2, 3), 30, among="zero-sum"),
    proof("it pays the maximin value, zero-sum", theorems.pays_maximin, (3, 3), 30, among="zero-sum"),
    proof("the least rank is at most 2", theorems.rank_two_at_most, (3, 3), 10),
    proof("refuted: at most 1", theorems.rank_one_at_most, (3, 3), 10, "refuted"),
    proof("main theorem: equivalence", claims["reduction_is_equivalent"], (2, 3), 60),
    proof("main theorem: minimality", claims["reduction_is_minimal"], (2, 3), 60),
    proof("main theorem: rank formula", claims["rank_formula"], (2, 3), 60),
    proof("equivalence, almost all games", claims["reduction_is_equivalent"], (3, 3), 60, generic=True),
    proof("minimality, almost all games", claims["reduction_is_minimal"], (3, 3), 60, generic=True),
    proof("rank formula, almost all games", claims["rank_formula"], (3, 3), 60, generic=True),
]
TABLES = {
    "Reduction": REDUCTION,
    "All equilibria": ENUMERATION,
    "Low rank": LOW_RANK,
    "Low rank: growth with size and with rank": GROWTH,
    "One equilibrium": SOLVING,
    "Search, start-up and files": SURROUNDINGS,
    "Work with no peer": PEERLESS,
    "Proofs": PROOFS,
}
