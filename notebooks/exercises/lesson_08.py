from exactgame import Game, Matrix

from .answers import matrix, mixture

CELLS = (0, 0), (0, 1), (1, 0), (1, 1)


def exercise_1(answer):
    yielding, daring = Matrix([[6, 2], [7, -3]]) @ mixture(answer, 2)
    if yielding != daring:
        return f"Against that mixture, yielding pays {yielding} and daring pays {daring}."


def exercise_2(answer):
    game = Game([[4, 0], [1, 2]])
    first, second = mixture(answer, 2) @ game.A
    if min(first, second) < game.maximin(0).value:
        return (
            f"It gets {first} against the first column and {second} against the second, "
            f"so it guarantees {min(first, second)}. Another mixture guarantees more."
        )


def exercise_3(answer):
    crossing = Game.symmetric([[6, 2], [7, 0]], labels=["yield", "dare"], players=["Ann", "Bob"])
    light = matrix(answer, (2, 2))
    if not (obeyed := crossing.is_correlated_equilibrium(light)):
        return f"Is the light obeyed? {obeyed}"
    if light[1, 1]:
        return f"The drivers obey, but they crash with probability {light[1, 1]}."
    ann, bob = (sum(light[i, j] * M[i, j] for i, j in CELLS) for M in (crossing.A, crossing.B))
    if (ann, bob) != (5, 5):
        return f"The drivers obey and never crash, but Ann expects {ann} and Bob {bob}."


def exercise_4(answer):
    stable = Game.symmetric(matrix(answer, (2, 2))).evolutionarily_stable()
    if len(stable) < 2:
        return f"Only {stable[0].p} is stable." if stable else "No strategy is stable."
