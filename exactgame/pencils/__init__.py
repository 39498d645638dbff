"""Matrix pencils A + λB: the TWCF, eigenvalues, Kronecker structure and rank-1 roots."""

from .pencil import Pencil

__all__ = ["Pencil"]
