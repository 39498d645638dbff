"""Payoffs with parameters: formulas, traced numbers, and answers as tables of cases."""

from .family import ParametricGame

__all__ = ["ParametricGame"]
