"""Low rank under best-response equivalence. The manual's page on best responses proves what is used here."""

from .lowest import Outcome, lowest_rank

__all__ = ["Outcome", "lowest_rank"]
