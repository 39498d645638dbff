"""How far `prove` gets with the paper's claims about ranks: `python -m tests.measure_paper_proofs [NAME...]`."""

import sys

from exactgame import lab, prove

SHAPES = [(2, 2), (2, 3), (2, 4), (3, 3), (3, 4), (4, 4)]
NAMES = """reduction_is_equivalent reduction_is_minimal rank_formula_printed rank_formula three_steps_suffice
    rank_one_verdict_printed generic_square_printed generic_square rectangular_printed rectangular theobald
    full_row_rank wedderburn_rank shift_printed shift centering centering_keeps_rank rank_one_fact""".split()  # noqa: SIM905


def outcomes(claim):
    """Each shape in turn, until one is not proved. Shapes at which no game meets the hypotheses are passed over."""
    for m, n in SHAPES:
        proof = prove(claim, (m, n), progress=False)
        if not proof.is_vacuous:
            yield f"{proof.status} at {m}×{n}"
        if not proof:
            return


if __name__ == "__main__":
    for name in sys.argv[1:] or NAMES:
        print(name, *outcomes(lab.claims[name]), sep="; ", flush=True)
