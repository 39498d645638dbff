"""Trees as nested tuples, and what the definitions say of them. Nothing here uses the package's algorithms.

A tree is ("end", payoffs), ("chance", [(probability, tree), …]) or ("move", player, set, [tree, …]).
"""

from fractions import Fraction
from itertools import count, product

from exactgame.models import Tree, chance, move

PLAYERS = "Ann", "Bob"


def random_tree(random, depth=3, payoffs=(-2, -1, 0, 1, 2), recall=True, hidden=0.7):
    """A set holds nodes with as many actions and, if there is `recall`, with the same history of their player's."""
    fresh = count()

    def grow(left, histories):
        if not left or (left < depth and random.random() < 0.15):
            return "end", (random.choice(payoffs), random.choice(payoffs))
        if random.random() < 0.2:
            first = random.choice([0, *[Fraction(k, 4) for k in (1, 1, 2, 3)]])
            return "chance", [(x, grow(left - 1, histories)) for x in (first, 1 - first)]
        player, width = random.randrange(2), random.choice([1, 2, 2, 2, 2, 2, 3])
        known = histories[player] * recall if random.random() < hidden else next(fresh)
        name = f"{PLAYERS[player]} {width} ({known})"
        later = (
            [history + f"{name}{k}" * (mover == player) for mover, history in enumerate(histories)]
            for k in range(width)
        )
        return "move", player, name, [grow(left - 1, each) for each in later]

    return grow(depth, ["", ""])


def as_tree(tree, **options):
    def node(tree):
        if tree[0] == "end":
            return tree[1]
        if tree[0] == "chance":
            return chance({k: (x, node(child)) for k, (x, child) in enumerate(tree[1])})
        return move(PLAYERS[tree[1]], dict(enumerate(map(node, tree[3]))), info=tree[2])

    return Tree(node(tree), players=PLAYERS, **options)


def subtrees(tree):
    yield tree
    for child in [] if tree[0] == "end" else tree[3] if tree[0] == "move" else [x for _, x in tree[1]]:
        yield from subtrees(child)


def sets_in(tree):
    return [node[2] for node in subtrees(tree) if node[0] == "move"]


def subgames(tree):
    everywhere = sets_in(tree)
    inside = ((node, sets_in(node)) for node in subtrees(tree))
    return [node for node, names in inside if all(names.count(name) == everywhere.count(name) for name in names)]


def pure_strategies(tree, player):
    widths = {node[2]: len(node[3]) for node in subtrees(tree) if node[:2] == ("move", player)}
    choices = ([[int(k == chosen) for k in range(width)] for chosen in range(width)] for width in widths.values())
    return [dict(zip(widths, strategy)) for strategy in product(*choices)]


def reduced_strategies(tree, player):
    """One for each class of strategies that allow the same ends."""

    def ends(node, strategy, path=()):
        if node[0] == "end":
            return (path,)
        children = node[3] if node[0] == "move" else [x for _, x in node[1]]
        allowed = strategy[node[2]] if node[:2] == ("move", player) else [1] * len(children)
        return tuple(x for k, child in enumerate(children) if allowed[k] for x in ends(child, strategy, (*path, k)))

    return list({ends(tree, strategy): strategy for strategy in pure_strategies(tree, player)}.values())


def worth(tree, play):
    if tree[0] == "end":
        return tree[1]
    branches = tree[1] if tree[0] == "chance" else zip(play[tree[2]], tree[3])
    paid = [(x, worth(child, play)) for x, child in branches if x]
    return tuple(sum(x * payoffs[player] for x, payoffs in paid) for player in (0, 1))


def is_nash(tree, play):
    own = worth(tree, play)
    return all(worth(tree, play | other)[k] <= own[k] for k in (0, 1) for other in pure_strategies(tree, k))


def is_subgame_perfect(tree, play):
    return all(is_nash(subgame, play) for subgame in subgames(tree))


def arrivals(tree, play, name, odds=1):
    """The probability of each node of a set."""
    if tree[0] == "end" or tree[2:3] == (name,):
        return [odds] * (tree[0] != "end")
    branches = tree[1] if tree[0] == "chance" else zip(play[tree[2]], tree[3])
    return [y for x, child in branches for y in arrivals(child, play, name, odds * x)]


def play_in(found):
    return {name: list(shares.values()) for name, shares in found.behavior.items()}
