"""The least rank of a pair of payoff matrices, and the transformation that reaches it."""

from .curve import RankCurve
from .methods import METHODS, RANK_ONE, rank_curve, shifts

__all__ = ["METHODS", "RANK_ONE", "RankCurve", "rank_curve", "shifts"]
