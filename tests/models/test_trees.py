"""Trees, their strategic forms, behaviour and subgame perfection, against the definitions and the textbooks."""

import copy
import pickle
from fractions import Fraction
from itertools import product
from random import Random

import pytest
import sympy

from exactgame import Algebraic, ExactGameError, Game, ParametricGame, lab
from exactgame.models import Tree, chance, move
from tests.models import oracle

HALF = Fraction(1, 2)


def pennies(stake=1, guess="guess"):
    sides = {"H": {"H": (stake, -stake), "T": (-stake, stake)}, "T": {"H": (-stake, stake), "T": (stake, -stake)}}
    return move("Ann", {side: move("Bob", ends, info=guess) for side, ends in sides.items()}, info="toss")


def centipede(moves):
    node = (moves + 1, moves + 1)
    for k in reversed(range(moves)):
        node = move("AB"[k % 2], {"Take": (k, k + 3) if k % 2 else (k + 3, k), "Pass": node})
    return node


def binary(depth, payoffs):
    level = [payoffs() for _ in range(2**depth)]
    for d in range(depth):
        level = [move("AB"[d % 2], {"L": left, "R": right}) for left, right in zip(level[::2], level[1::2])]
    return level[0]


def check_form(given):
    rows, columns = (oracle.reduced_strategies(given, player) for player in (0, 1))
    game = oracle.as_tree(given).game()
    expected = [[oracle.worth(given, row | column) for column in columns] for row in rows]
    found = [list(zip(*pair)) for pair in zip(game.A.tolist(), game.B.tolist())]
    assert sorted(map(sorted, found)) == sorted(map(sorted, expected))
    assert sorted(map(sorted, zip(*found))) == sorted(map(sorted, zip(*expected)))
    assert (len(set(game.row_labels)), len(set(game.column_labels))) == game.shape


def check_behavior(given):
    tree = oracle.as_tree(given)
    for e in tree.game().equilibria()[:6]:
        found = tree.behavior(e)
        play = oracle.play_in(found)
        assert oracle.is_nash(given, play)
        assert found.payoffs == e.payoffs == oracle.worth(given, play)
        odds = {name: oracle.arrivals(given, play, name) for name in play if len(play[name]) > 1}
        bayes = {name: [Algebraic(x) / sum(xs) for x in xs] for name, xs in odds.items() if len(xs) > 1 and sum(xs)}
        assert {name: list(shares.values()) for name, shares in found.beliefs.items()} == bayes


def check_perfection(given):
    found = oracle.as_tree(given).subgame_perfect()
    assert len(set(found)) == len(found) > 0
    for e in found[:8]:
        assert oracle.is_subgame_perfect(given, oracle.play_in(e))
        assert e.payoffs == oracle.worth(given, oracle.play_in(e))
    profiles = (row | column for row, column in product(*(oracle.pure_strategies(given, k) for k in (0, 1))))
    pure = {oracle.worth(given, play) for play in profiles if oracle.is_subgame_perfect(given, play)}
    assert "stops at" in found.caveat or pure <= {e.payoffs for e in found}


def check_table(given):
    tree = oracle.as_tree(given)
    if tree.parameters:
        table, (t,) = tree.subgame_perfect(), tree.parameters
        for value in [*(case.sample["t"] for case in table), *map(Algebraic, ("-5/2", -1, "1/3", 2))]:
            plain, answer = tree.at(t=value).subgame_perfect(), table.at(t=value).answer
            at = {t: sympy.sympify(value)}
            listed = [
                [[Algebraic(x.subs(at)) for x in shares.values()] for shares in e.behavior.values()] for e in answer
            ]
            assert [list(oracle.play_in(e).values()) for e in plain] == listed
            assert (plain.is_complete, plain.caveat) == (answer.is_complete, answer.caveat)
            assert tree.game().at(t=value) == tree.at(t=value).game()


@pytest.mark.parametrize("recall", [True, False])
def test_the_strategic_form_is_that_of_the_definition(recall):
    for seed in range(60):
        check_form(oracle.random_tree(Random(seed), recall=recall))


def test_behavior_is_an_equilibrium_with_the_beliefs_of_bayes():
    for seed in range(50):
        check_behavior(oracle.random_tree(Random(seed)))


def test_subgame_perfection_is_that_of_the_definition():
    for seed in range(50):
        check_perfection(oracle.random_tree(Random(seed)))


def test_a_table_agrees_with_the_tree_at_each_point():
    for seed in range(12):
        check_table(oracle.random_tree(Random(seed), payoffs=(-2, -1, 0, 1, 2, "t")))


def test_entry_deterrence():
    tree = lab.example("entry-deterrence")
    game = tree.game()
    assert game == Game([[0, 0], [-1, 1]], [[2, 2], [-1, 1]])
    assert (game.players, game.row_labels, game.column_labels) == (tree.players, ("Out", "In"), ("Fight", "Share"))
    (e,) = found = tree.subgame_perfect()
    assert e.behavior == {"Entrant": {"Out": 0, "In": 1}, "Incumbent": {"Fight": 0, "Share": 1}}
    assert (e.payoffs, found.is_complete) == ((1, 1), True)
    assert tree.behavior(("Out", "Fight")).payoffs == (0, 2)


def test_the_centipede_ends_at_once():
    tree = lab.example("centipede")
    assert tree.game().row_labels == ("Take", "Pass-Take", "Pass-Pass-Take", "Pass-Pass-Pass")
    (e,) = tree.subgame_perfect()
    assert (e.payoffs, [shares["Take"] for shares in e.behavior.values()]) == ((4, 1), [1] * 6)
    assert tree.behavior(("Take", "Pass-Take")).free == ("Ann #2", "Ann #3", "Bob #3")


def test_kuhn_poker_has_the_known_segment_of_equilibria():
    tree = lab.example("kuhn-poker")
    assert (tree.game().shape, tree.game().solve().value) == ((27, 64), Fraction(-1, 18))
    found, third = tree.subgame_perfect(), Fraction(1, 3)
    bets = [
        (e.behavior["Ann J"]["bet"], e.behavior["Ann K"]["bet"], e.behavior["Ann Q facing a bet"]["call"])
        for e in found
    ]
    assert (sorted(bets), found.is_complete) == ([(0, 0, third), (third, 1, 2 * third)], True)
    assert all(e.behavior["Bob J"]["bet"] == e.behavior["Bob Q facing a bet"]["call"] == third for e in found)


def test_beer_and_quiche_for_every_prior():
    tree = lab.example("beer-quiche")
    (p,), game = tree.parameters, tree.game()
    assert game.row_labels[1] == "beer if strong / quiche if weak"
    table = game.equilibria()
    (hybrid,) = map(tree.behavior, table.at(p="1/5").answer)
    assert (hybrid.behavior["weak"]["beer"] - p / (1 - p)).simplify() == 0
    assert hybrid.beliefs["after beer"] == {"strong": HALF, "weak": HALF}
    pooling = [tree.behavior(e).beliefs for e in table.at(p="9/10").answer]
    assert pooling == [{f"after {meal}": {"strong": p, "weak": 1 - p}} for meal in ("beer", "beer", "quiche", "quiche")]
    perfect = pickle.loads(pickle.dumps(tree.subgame_perfect()))
    answers = [perfect.at(p=prior).answer for prior in ("1/5", "1/2", "9/10")]
    assert (len(perfect), [(len(x), x.is_complete) for x in answers]) == (3, [(1, True), (6, False), (4, True)])


def test_noisy_commitment():
    tree = lab.example("noisy-commitment")
    found = {(e.p, e.q) for e in tree.at(ε="1/100").game().equilibria()}
    low, high, rare = Fraction(24, 49), Fraction(25, 49), Fraction(1, 100)
    assert found == {
        ((0, 1), (0, 0, 0, 1)),
        ((1 - rare, rare), (low, high, 0, 0)),
        ((rare, 1 - rare), (0, high, 0, low)),
    }
    table = tree.game().equilibria()
    assert [len(table.at(ε=noise).answer) for noise in ("1/100", "24/100", "26/100")] == [3, 3, 1]


def test_an_unreached_subgame_is_played_as_its_own_equilibrium():
    tree = Tree(move("Ann", {"Out": (2, 0), "In": pennies()}))
    (e,) = tree.subgame_perfect()
    assert (e.payoffs, e.behavior["toss"], e.behavior["guess"]) == ((2, 0), *[{"H": HALF, "T": HALF}] * 2)
    assert e.beliefs == {"guess": {"H": HALF, "T": HALF}}
    assert all(HALF not in other.q for other in tree.game().equilibria())


def test_a_continuum_of_payoffs_is_said():
    tree = Tree(move("Ann", {"Out": (1, 5), "In": move("Bob", {"l": (0, 1), "r": (2, 1)})}))
    found = tree.subgame_perfect()
    assert ([e.payoffs for e in found], found.is_complete) == ([(1, 5), (2, 1)], False)
    assert "the subgame at the node after In has a continuum" in found.caveat


def test_a_long_list_is_cut_and_says_so():
    tree = Tree(binary(3, lambda: (0, 0)))
    assert (len(tree.subgame_perfect()), tree.subgame_perfect().is_complete) == (2**7, True)
    cut = tree.subgame_perfect(most=5)
    assert (len(cut), cut.is_complete, "stops at 5" in cut.caveat) == (5, False, True)


def test_algebraic_and_sympy_numbers():
    root = chance({"a": ("sqrt(2) - 1", pennies(Algebraic("sqrt(3)"))), "b": (2 - sympy.sqrt(2), (0.5, "1/3"))})
    (e,) = Tree(root).subgame_perfect()
    assert e.payoffs == (Algebraic("1 - sqrt(2)/2"), Algebraic("(2 - sqrt(2))/3"))
    assert Tree(root).game().solve().payoffs == e.payoffs
    c = sympy.Symbol("c", positive=True)
    tree = Tree(move("Ann", {"Out": (0, 0), "In": (Algebraic("sqrt(2)") - 1, c), "Buy": (1 - c, 0)}))
    assert (tree.parameters, len(tree.subgame_perfect())) == ((c,), 3)
    assert tree.game() == ParametricGame([[0], ["sqrt(2) - 1"], [1 - c]], [[0], [c], [0]])


def test_probabilities_narrow_the_domain():
    tree = Tree(chance({"a": ("p", (1, 0)), "b": ("1-p", (0, 1))}))
    assert tree.game() == ParametricGame([["p"]], [["1-p"]], where="0 <= p <= 1")
    with pytest.raises(ExactGameError, match="outside the domain"):
        tree.at(p=2)
    tied = Tree(chance({"a": ("p", (1, 0)), "b": ("q", (0, 1))}), where="p + q = 1")
    assert tied.at(p="1/4", q="3/4").game() == Game([["1/4"]], [["3/4"]])


def test_some_letters_may_be_left():
    tree = lottery("p*q", "1-p*q")
    assert tree.at(q=2).at(p="1/2") == tree.at(p=1, q=1) == lottery(1, 0)
    with pytest.raises(ExactGameError, match="p = 2 lies outside the domain"):
        Tree(chance({"a": ("p", ("x", 0)), "b": ("1-p", (0, 0))})).at(p=2)


def test_the_order_of_players_and_of_actions():
    second_first = move(
        2, {"l": move(1, {"U": (1, 0), "D": (2, 0)}, "x"), "r": move(1, {"D": (4, 0), "U": (3, 0)}, "x")}
    )
    game = Tree(second_first).game()
    assert (game.players, game.A.tolist()) == (("1", "2"), [[1, 3], [2, 4]])
    assert Tree(pennies(), players=["Bob", "Ann"]).game().players == ("Bob", "Ann")
    assert Tree(move(1, {"a": (0, 1), "b": (1, 0)}), players=["Ann", "Bob"]).game().shape == (1, 2)
    assert Tree((1, 2)).subgame_perfect()[0].payoffs == (1, 2)


def test_a_node_that_is_used_twice_stands_for_two():
    reply = move("Bob", {"l": (1, 0), "r": (0, 1)})
    game = Tree(move("Ann", {"U": reply, "D": reply})).game()
    assert game.column_labels == tuple(f"{x} after U / {y} after D" for x, y in product("lr", "lr"))


def test_imperfect_recall_is_named_and_refused_where_it_matters():
    driver = Tree(move("Ann", {"exit": (0, 0), "on": move("Ann", {"exit": (4, 0), "on": (1, 0)}, "road")}, "road"))
    assert (driver.has_perfect_recall, driver.game().A.tolist()) == (False, [[0], [1]])
    for question in (driver.subgame_perfect, lambda: driver.behavior(driver.game().solve())):
        with pytest.raises(ExactGameError, match=r"imperfect recall: .*'road', Ann cannot tell the root from .* on"):
            question()


def two_ways(first, second):
    return Tree(move("Ann", {"U": first, "D": second}))


def lottery(first, second, **options):
    return Tree(move("Ann", {"U": chance({"a": (first, (0, 0)), "b": (second, (1, 1))})}), **options)


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: lottery("1/2", "1/3"), "the node after U: the probabilities sum to 5/6"),
        (lambda: lottery(2, -1), "the node after U: the probability -1 is negative"),
        (lambda: lottery("p", "q"), "the node after U: .* sum to 'p \\+ q'"),
        (lambda: lottery("p", "1-p", where="p > 1"), "the node after U: .*negative at every point"),
        (lambda: lottery("p", "1-p", where="p > 1 and p < 0"), "the domain is empty"),
        (lambda: lottery("p", "1-p", where="r > 0"), "where: .*r"),
        (
            lambda: two_ways(move("Bob", {"l": (0, 0)}, "x"), move("Bob", {"r": (0, 0)}, "x")),
            r"'x' has the actions \['l'\] at the node after U, but \['r'\] at the node after D",
        ),
        (lambda: two_ways(move("Bob", {"l": (0, 0)}, "x"), move("Ann", {"l": (0, 0)}, "x")), "'x' belongs to 'Bob'"),
        (lambda: two_ways(move("Bob", {"l": (0, 0)}), move("Cy", {"l": (0, 0)})), "after D: 'Cy' would be a third"),
        (lambda: two_ways((0, 0), (1, 2, 3)), "'D' leads to 3 payoffs"),
        (lambda: two_ways((0, 0), 7), "'D' leads to 7, which is no move"),
        (lambda: two_ways((0, 0), (1, None)), "the node after D: None is not a number"),
        (lambda: two_ways((0, 0), (1, "1 +")), "the node after D: "),
        (lambda: Tree(move("Ann", {1: (0, 0), "1": (1, 1)})), "the root: two actions are named '1'"),
        (lambda: move("Ann", {}), "needs one action or more"),
        (lambda: chance({"a": "1/2"}), r"'a' needs \(probability, node\)"),
        (lambda: Tree(pennies(), players=["Ann", "Bob", "Cy"]), "3 names"),
        (lambda: Tree(pennies()).at(p=1), "no letters"),
        (lambda: Tree(pennies(), "p > 0"), "no parameter named 'p'; there are none"),
        (lambda: Tree(pennies()).subgame_perfect(most=0), "most must be"),
        (lambda: Tree(pennies()).behavior(lab.example("chicken").solve()), "other strategies"),
        (lambda: Tree(pennies()).behavior(Tree(pennies()).game().equilibria()), "one equilibrium"),
        (lambda: Tree(pennies()).subgame_perfect()[0].behavior["tos"], "did you mean toss"),
    ],
)
def test_bad_input_names_the_place(make, message):
    with pytest.raises(ExactGameError, match=message):
        make()


def test_what_is_too_large_is_counted_and_refused():
    with pytest.raises(ExactGameError, match=r"would be about 10\^\d+ by about 10\^\d+, and the limit is 2,000,000"):
        Tree(binary(11, lambda: (0, 0))).game()
    with pytest.raises(ExactGameError, match="would be at least 1,366 by 2,731, and the limit is 2,000,000"):
        Tree(binary(12, lambda: (0, 0))).game()
    node = (0, 0)
    for k in range(3000):
        node = move("Ann", {"stop": (k, 0), "on": node})
    with pytest.raises(ExactGameError, match="3,001 by 1, with up to 3,000 choices"):
        Tree(node).game()
    with pytest.raises(ExactGameError, match="more than 2,000,000 nodes"):
        for _ in range(100):
            node = move("Ann", {"l": node, "r": node})


def test_numbers_and_the_usual_names_keep_their_order():
    for first, second in (1, 2), (0, 1), ("Player 1", "Player 2"):
        tree = Tree(move(second, {"out": (5, 0), "in": move(first, {"l": (0, 1), "r": (1, 2)})}))
        assert (tree.players, tree.subgame_perfect()[0].payoffs) == ((str(first), str(second)), (1, 2))


def test_strategies_have_distinct_labels_though_actions_have_hyphens():
    game = Tree(move("Ann", {"a-b": (1, 0), "a": move("Ann", {"b": (2, 0), "c": (0, 0)})})).game()
    assert [game.payoffs(label, 0)[0] for label in game.row_labels] == [1, 2, 0]


def test_a_long_list_shows_where_its_equilibria_differ():
    replies = {k: move("Bob", {"yes": (50 - k, abs(k - 25)), "no": (0, 0)}) for k in range(50)}
    rows = [line.split() for line in str(Tree(move("Ann", replies)).subgame_perfect()).splitlines() if "│" in line]
    assert [row[-3] for row in rows[1:]] == ["yes", "no"]
    assert rows[0] == ["│", "Bob", "after", "25", "payoffs"]


def test_sets_with_long_names_fit_the_page():
    node = (0, 0)
    for k in range(6):
        node = move("AB"[k % 2], {"stop": (k + 1, k + 1), "go on": node}, info=f"the negotiations of round {k}")
    assert max(map(len, str(Tree(node).subgame_perfect()).splitlines())) <= 100


def test_a_deep_tree_needs_no_stack():
    root = centipede(2000)
    tree = Tree(root)
    (e,) = found = tree.subgame_perfect()
    assert (e.payoffs, e.behavior["B #1000"]["Take"]) == ((3, 0), 1)
    assert Tree(pickle.loads(pickle.dumps(root))) == pickle.loads(pickle.dumps(tree)) == copy.deepcopy(tree) == tree
    assert (hash(Tree(root)), pickle.loads(pickle.dumps(found))) == (hash(tree), found)
    assert tree != Tree(centipede(1999))
    for value in (root, tree, found, e):
        assert 0 < len(repr(value)) < 5000
    assert "<svg" in tree._repr_html_()


def test_backward_induction_needs_no_strategic_form():
    random = Random(1)
    values = [random.randrange(10**9) for _ in range(2**12)]
    tree = Tree(binary(12, ((x, -x) for x in values).__next__), players="AB")
    for depth in range(12):
        values = [(min if depth % 2 else max)(pair) for pair in zip(values[::2], values[1::2])]
    assert [e.payoffs[0] for e in tree.subgame_perfect()] == values


def test_equality_goes_by_structure_and_numbers():
    assert Tree(pennies()) == Tree(pennies(guess="call"), title="Pennies") != Tree(pennies(2))
    assert Tree(pennies()) != Tree(pennies(guess=None))
    assert lottery("p", "1-p") == lottery("p", "-p + 1") != lottery("1-p", "p")
    assert lottery("p", "1-p") != lottery("p", "1-p", where="p > 0") != lottery(1, 0)
