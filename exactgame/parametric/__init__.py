"""Payoffs with parameters: formulas, traced numbers, and answers as tables of cases."""

from typing import TYPE_CHECKING

from ..lazy import on_first_use

if TYPE_CHECKING:
    from .family import ParametricGame
else:
    __getattr__, __dir__ = on_first_use(__name__)

__all__ = ["ParametricGame"]
