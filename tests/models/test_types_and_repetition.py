"""Bayesian games, machines, repeated games and least discounts, against direct calculation."""

import pickle
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import sympy

from exactgame import Algebraic, ExactGameError, Game, ParametricGame, lab, read_game
from exactgame.formats import game_text
from exactgame.models import Machine, bayesian, dilemma_machines, repeated

DILEMMA = Game.symmetric([[3, 0], [5, 1]], labels="CD")
USUAL = dilemma_machines("C", "D")
GRIM = {"grim": USUAL["grim"]}


def test_a_bayesian_game_pays_the_expectation_over_types():
    games = {pair: lab.random_game((2, 3), seed=k) for k, pair in enumerate(product("ab", "ab"))}
    prior = dict(zip(games, map(Fraction, ("1/2", "1/3", 0, "1/6"))))
    rules = [[dict(zip("ab", actions)) for actions in product(range(size), repeat=2)] for size in (2, 3)]

    def payoffs(s, t):
        return [sum(x * getattr(games[k], M)[s[k[0]], t[k[1]]] for k, x in prior.items()) for M in "AB"]

    tree = bayesian(games, prior)
    assert tree.game() == Game.from_function(payoffs, *rules)
    assert tree.game().row_labels[1] == "1 if a / 2 if b"
    beliefs = tree.behavior((0, 0)).beliefs["Player 1 a"]
    assert beliefs == {"a & a": Fraction(3, 5), "a & b": Fraction(2, 5)}


def test_a_bayesian_game_with_letters_in_its_prior_and_its_games():
    words = {"row_labels": ["Enter", "Stay"], "column_labels": ["Fight", "Yield"], "players": ["Entrant", "Firm"]}
    tough = Game([[-1, 1], [0, 0]], [[1, 0], [2, 1]], **words)
    soft = ParametricGame([[-1, "v"], [0, 0]], [[-1, 0], [1, 2]], where="v > 0", **words)
    prior = {("new", "tough"): "p", ("new", "soft"): "1-p"}
    tree = bayesian({("new", "tough"): tough, ("new", "soft"): soft}, prior)
    table = tree.subgame_perfect()
    for p, v in product(("1/5", "3/5", "9/10"), (1, 2)):
        (e,) = table.at(p=p, v=v).answer
        assert e.behavior["new"]["Enter"] == int(Fraction(p) < Fraction(v, v + 1))
    with pytest.raises(ExactGameError, match="outside the domain"):
        tree.at(p=0, v=-1)


def simulated(stage, first, second, rounds):
    s, t = next(iter(first)), next(iter(second))
    for _ in range(rounds):
        i, j = first[s][0], second[t][0]
        yield stage.A[i, j], stage.B[i, j]
        s, t = first[s][1].get(j, s), second[t][1].get(i, t)


def test_machines_earn_the_discounted_sum():
    """Four pairs of states make a cycle whose length divides 12, after at most four rounds."""
    for seed in range(25):
        random, stage, δ = Random(seed), lab.random_game((2, 3), seed=seed), Fraction(2, 3)
        first, second = (
            {s: (random.randrange(own), {k: random.randrange(2) for k in range(other - seed % 2)}) for s in range(2)}
            for own, other in ((2, 3), (3, 2))
        )
        weights = [δ**t / (1 if t < 4 else 1 - δ**12) for t in range(16)]
        sums = [(1 - δ) * sum(w * x for w, x in zip(weights, xs)) for xs in zip(*simulated(stage, first, second, 16))]
        machines = {"first": Machine(first)}, {"second": Machine(second)}
        assert repeated(stage, *machines, discount=δ) == Game([[sums]]) == repeated(stage, *machines).at(δ=δ)


def test_the_usual_machines():
    game = repeated(DILEMMA, USUAL, discount="1/2")
    plays = {  # what each earns against suspicious tit for tat: its opening, and then its cycle
        "always cooperate": ([0], [3]),
        "always defect": ([], [1]),
        "grim": ([0, 5], [1]),
        "tit for tat": ([], [0, 5]),
        "suspicious tit for tat": ([], [1]),
        "tit for two tats": ([0], [3]),
        "win-stay lose-shift": ([], [0, 5, 1]),
    }
    for name in USUAL:
        opening, cycle = plays[name]
        worths = [Fraction(x, 2**t) for t, x in enumerate(opening + cycle, 1)]
        expected = sum(worths[: len(opening)]) + sum(worths[len(opening) :]) / (1 - Fraction(1, 2 ** len(cycle)))
        assert game.payoffs(name, "suspicious tit for tat")[0] == expected
    assert game.payoffs("tit for two tats", "always defect")[0] == Fraction(1, 4)
    assert pickle.loads(pickle.dumps(USUAL)) == USUAL


def test_grim_trigger_in_every_dilemma():
    pytest.importorskip("z3")
    stage = lab.example("dilemma")
    usual = dilemma_machines(*stage.row_labels)
    family = repeated(stage, {name: usual[name] for name in ("grim", "always defect")})
    P, R, S, T, δ = family.parameters
    assert (family.A - sympy.Matrix([[R, (1 - δ) * S + δ * P], [(1 - δ) * T + δ * P, P]])).expand().is_zero_matrix
    with pytest.raises(ExactGameError, match="outside the domain"):
        family.at(T=5, R=3, P=1, S=0, δ=1)
    (case,) = stage.least_discount(("Cooperate", "Cooperate"), ("Defect", "Defect"))
    assert (case.answer - (T - R) / (T - P)).simplify() == 0


def test_least_discounts_that_were_asked_for():
    game = Game([[(4, 2), (3, 3), (1, 2)], [(3, 3), (5, 5), (2, 6)], [(2, 1), (6, 2), (3, 3)]])
    assert game.least_discount(("2", "2"), ("3", "3")) == Fraction(1, 3)
    assert DILEMMA.least_discount(("C", "D"), ("D", "D")) is None
    assert Game.symmetric([["sqrt(2)", 0], [2, 1]]).least_discount((0, 0), (1, 1)) == Algebraic("2 - sqrt(2)")


def test_the_least_discount_is_the_first_at_which_no_deviation_pays():
    """With payoffs within ±2, every bound on δ is a multiple of 1/12."""
    for seed in range(80):
        game = lab.random_game((2, 3), bound=2, seed=seed)
        for threat, (i, j) in product([e.cell for e in game.pure_equilibria()], product(range(2), range(3))):
            strays = [(game.A, (k, j)) for k in range(2) if k != i] + [(game.B, (i, k)) for k in range(3) if k != j]
            grid = (Fraction(k, 12) for k in range(12))
            holding = (δ for δ in grid if all((1 - δ) * M[cell] + δ * M[threat] <= M[i, j] for M, cell in strays))
            assert game.least_discount((i, j), threat) == next(holding, None)


def clock(length):
    return {f"clock {length}": Machine({k: ("C", {"C": (k + 1) % length}) for k in range(length)})}


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: bayesian({("a", "b"): DILEMMA}, {("a", "b"): "1/2"}), "the prior: the probabilities sum to 1/2"),
        (lambda: bayesian({("a", "b"): DILEMMA}, {("a", "c"): 1}), "have a game, but no probability"),
        (lambda: bayesian({"a": DILEMMA}, {"a": 1}), "must be a pair"),
        (lambda: bayesian({("a", "b"): [[1]]}, {("a", "b"): 1}), r"the game for \('a', 'b'\) must be a Game"),
        (
            lambda: bayesian({("a", "b"): DILEMMA, ("a", "c"): Game([[1]])}, {("a", "b"): 1, ("a", "c"): 0}),
            r"'a' has the actions \['C', 'D'\] at the game for \('a', 'b'\), but \['1'\] at the game for \('a', 'c'\)",
        ),
        (lambda: Machine({}), "needs states"),
        (lambda: Machine({"nice": "C"}), "the state 'nice' needs"),
        (lambda: Machine({"nice": ("C", {"D": "angy"})}), "'nice' goes on to 'angy', which is not a state"),
        (lambda: repeated(lab.example("chicken"), GRIM), "'grim', in its state 'nice': there is no row named 'C'"),
        (lambda: repeated(DILEMMA, {"m": Machine({0: ("C", {"d": 0})})}), "no column named 'd'"),
        (lambda: repeated(DILEMMA, list(USUAL.values())), "rows must name machines"),
        (lambda: repeated(DILEMMA, GRIM, discount=1), "at least 0 and less than 1"),
        (lambda: repeated(DILEMMA, GRIM, where="δ > 1"), "the domain is empty"),
        (lambda: repeated(DILEMMA, clock(11), clock(13)), "does not repeat within 100 rounds"),
        (lambda: repeated(DILEMMA, clock(101), clock(103), 0.5), "does not repeat within 10,000 rounds"),
        (lambda: DILEMMA.least_discount(("D", "D"), ("C", "C")), "the threat .* is not an equilibrium"),
        (lambda: DILEMMA.least_discount("C", "D"), "play must be a cell"),
    ],
)
def test_bad_input(make, message):
    with pytest.raises(ExactGameError, match=message):
        make()


@pytest.mark.parametrize("players", [("1", "2"), ("1", "0"), ("2", "1"), ("Player 2", "Player 1")])
def test_players_keep_their_seats_whatever_their_names(players):
    game = Game([[1, 2]], [[3, 4]], players=players)
    assert bayesian({("a", "b"): game}, {("a", "b"): 1}).game() == game
    saved = read_game(game_text(game, "efg"))
    assert (saved, saved.players) == (game, players)
