"""Each peer's best plain script, in the same form as those of `ours`. The reducing ones assume a generic game."""

import io
import subprocess
import sys
import tempfile
from fractions import Fraction
from importlib.util import find_spec
from pathlib import Path
from shutil import which

from flint import fmpz, fmpz_mat, fmpz_poly, nmod_mat

from exactgame import Game
from tests.lrs import equilibria_in, lrsnash_output

from .inputs import differences

PATIENCE = 10  # seconds, after which lrsnash is stopped


def installed(peer):
    programs = {"PARI/GP": "gp", "lrsnash": "lrsnash"}
    return which(programs[peer]) if peer in programs else "pygambit" not in peer or find_spec("pygambit")


def _stated(size, positive_roots):
    return [size - 2, f"{float(max(positive_roots)):.8g}"] if positive_roots else [size - 1, "1"]


def _sympy_polynomial(game, domain, convert):
    import sympy
    from sympy.polys.matrices import DomainMatrix

    A, B = (
        DomainMatrix(rows, (len(rows),) * 2, domain)
        for M in game
        for rows in [differences([list(map(convert, row)) for row in M])]
    )
    return sympy.Poly((-B.inv() * A).charpoly(), sympy.Symbol("x"), domain=domain)


def _sympy_roots(game):
    import sympy

    return _sympy_polynomial(game, sympy.QQ, sympy.QQ).real_roots(radicals=False)


def sympy_reduce(game):
    roots = _sympy_roots(game)
    return lambda: _stated(len(game[0]), [root for root in roots[-1:] if root > 0])


def sympy_reduce_each(games):
    roots = [_sympy_roots(game) for game in games]
    return lambda: [1 if found and found[-1] > 0 else 2 for found in roots]


def sympy_reduce_biquadratic(game):
    import sympy

    field = sympy.QQ.algebraic_field(sympy.sqrt(2), sympy.sqrt(3))
    basis = [field.from_sympy(sympy.sqrt(k)) for k in (1, 2, 3, 6)]
    f = _sympy_polynomial(game, field, lambda entry: sum((x * field(c) for c, x in zip(entry, basis)), field.zero))
    # f.real_roots() does not finish in five minutes. The norm's real roots are quick, and f changes sign at its own.
    norm = f.norm()
    positive = [ends for ends, _ in norm.intervals(inf=0)]
    signs = [[sympy.sign(f.eval(x)) for x in ends] for ends in positive]
    own = [ends for ends, (low, high) in zip(positive, signs) if low != high]
    return lambda: _stated(len(game[0]), [norm.refine_root(*ends, eps=1e-13)[0] for ends in own])


def flint_reduce(game):
    """The bare calls: solve and charpoly modulo primes up to Hadamard's bound, then factor and complex_roots."""
    A, B = (fmpz_mat(differences(M)) for M in game)
    bound = fmpz(2)
    for a, b in zip(A.tolist(), B.tolist()):
        bound *= sum(x * x for x in a).isqrt() + sum(x * x for x in b).isqrt() + 2
    known, modulus, prime = [0] * (A.nrows() + 1), 1, 2**60 + 1
    while modulus <= bound:
        prime -= 2
        if fmpz(prime).is_prime():
            a, b = nmod_mat(A, prime), nmod_mat(B, prime)
            image, inverse = ((-b.solve(a)).charpoly() * b.det()).coeffs(), pow(modulus, -1, prime)
            known = [x + modulus * ((int(y) - x) * inverse % prime) for x, y in zip(known, image)]
            modulus *= prime
    f = fmpz_poly([x - modulus if 2 * x > modulus else x for x in known])
    roots = [z.real for g, _ in f.factor()[1] for z, _ in g.complex_roots() if z.imag == 0 and z.real > 0]
    return lambda: _stated(len(game[0]), roots)


def pari_reduce(game):
    A, B = ("[" + ";".join(",".join(map(str, row)) for row in differences(M)) + "]" for M in game)
    script = f"""A = {A}; B = {B}; n = #A;
        f = polinterpolate([0..n], [matdet(A + k*B) | k <- [0..n]]);
        r = concat([polrootsreal(g, [0, oo]) | g <- factor(f)[,1]]);
        for(k = 1, #r, printf("%.20f ", r[k]))"""
    done = subprocess.run(["gp", "-q", "-f", "-s", "256M"], input=script, capture_output=True, text=True, check=True)
    return lambda: _stated(len(game[0]), list(map(float, done.stdout.split())))


def lrsnash_equilibria(game, patience=PATIENCE):
    with tempfile.TemporaryDirectory() as folder:
        output = lrsnash_output(*game, Path(folder) / "game", patience)
    return lambda: sorted([str(x) for x in p + q] for p, q in equilibria_in(output))


def highs_value(game):
    """Minimize v subject to Aq ≤ v, in floats, with the default options."""
    import highspy
    import numpy

    (m, n), endless, highs = numpy.shape(game[0]), highspy.kHighsInf, highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.addVars(n + 1, numpy.append(numpy.zeros(n), -endless), numpy.full(n + 1, endless))
    highs.changeColCost(n, 1)
    M = numpy.array([*([*row, -1] for row in game[0]), [*[1] * n, 0]], dtype=float)
    floors, ceilings, (rows, columns) = [*[-endless] * m, 1], [*[0] * m, 1], M.nonzero()
    highs.addRows(m + 1, floors, ceilings, len(rows), numpy.searchsorted(rows, range(m + 1)), columns, M[rows, columns])
    highs.run()
    return lambda: f"{highs.getObjectiveValue():.5f}"


def _gambit(game, solver, **options):
    import numpy
    import pygambit

    table = pygambit.Game.from_arrays(*(numpy.array(M, dtype=object) for M in game))
    found = getattr(pygambit.nash, solver)(table, rational=True, **options).equilibria
    return [[[Fraction(e[s]) for s in player.strategies] for player in table.players] for e in found]


def gambit_equilibria(game):
    found = _gambit(game, "enummixed_solve")
    return lambda: sorted(map(list, {tuple(str(x) for x in p + q) for p, q in found}))


def gambit_lp(game):
    found = _gambit(game, "lp_solve")
    return lambda: bool(Game(*game).is_equilibrium(*found[0]))


def gambit_lcp(game):
    found = _gambit(game, "lcp_solve", stop_after=1)
    return lambda: bool(Game(*game).is_equilibrium(*found[0]))


def gambit_tree(text, use_strategic=False):
    import pygambit

    tree = pygambit.read_efg(io.BytesIO(text.encode()))
    found = pygambit.nash.lp_solve(tree, rational=True, use_strategic=use_strategic).equilibria[0]
    return lambda: str(Fraction(found.payoff(next(iter(tree.players)))))


def import_sympy(_):
    subprocess.run([sys.executable, "-c", "import sympy"], check=True)
    return lambda: None
