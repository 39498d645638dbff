"""An oracle for best-response equivalence that tries every basis, and games that hide a low rank behind it."""

from itertools import combinations

from exactgame import Game, Matrix


def vertices(A):
    """Each vertex of the best-response regions, with the rows that are best there."""
    m, n = A.shape
    found = {}
    for size in range(1, min(m, n) + 1):
        for rows in combinations(range(m), size):
            for columns in combinations(range(n), size):
                system = Matrix([[1] * size, *([A[i, j] - A[rows[0], j] for j in columns] for i in rows[1:])])
                if system.det() != 0 and min(weights := system.inverse().column(0)) >= 0:
                    q = tuple(dict(zip(columns, weights)).get(j, 0) for j in range(n))
                    if rows[0] in (best := best_rows(A, q)):
                        found[q] = best
    return found


def best_rows(A, q):
    payoffs = A @ q
    return [i for i, x in enumerate(payoffs) if x == max(payoffs)]


def has_same_best_rows(A, X):
    return all(best_rows(X, q) == best for q, best in vertices(A).items())


def tied_changes(A):
    """A basis of the matrices under which the best rows at each vertex stay level."""
    m, n = A.shape
    equations = [
        [((i == k) - (i == best[0])) * x for i in range(m) for x in q] for q, best in vertices(A).items() for k in best
    ]
    return [Matrix([flat[i * n : i * n + n] for i in range(m)]) for flat in Matrix(equations).nullspace()]


def moved(A, random):
    """Payoffs with the same best rows, far from A: most of the way to the edge of its class, in each direction."""
    m, corners, changes = len(A), vertices(A), tied_changes(A)
    for change in random.sample(changes, len(changes)):
        change *= random.choice((-1, 1))
        limits = [random.randint(1, 40)]
        for q, best in corners.items():
            payoffs, rates = A @ q, change @ q
            closing = ((payoffs[best[0]] - payoffs[k], rates[k] - rates[best[0]]) for k in range(m))
            limits += [gap / rate for gap, rate in closing if rate > 0]
        A += change * (Matrix([[int(min(limits) * random.choice((16, 28, 31)))]])[0, 0] / 33)
    return A


def planted(shape, rank, bound, random):
    """A game that has the best responses of one with at most this rank."""
    m, n = shape

    def draw(rows, columns, size):
        return Matrix([[random.randint(-size, size) for _ in range(columns)] for _ in range(rows)])

    A = draw(m, n, bound)
    B = (draw(m, rank, 1) @ draw(rank, n, bound) if rank else Matrix.zeros(m, n)) - A
    return Game(moved(A, random), moved(B.T, random).T)
