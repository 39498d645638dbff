"""Every theorem, lemma and proposition of Heyman and Gupta's paper as a claim, and a few on what it leaves aside.

A name that ends in `_printed` is the statement as the paper has it; the name without that ending is the corrected one.
"""

from ..statement import Claim, Claims
from . import choosing, classes, games, matrices, pencils

_MODULES = matrices, pencils, games, classes, choosing
claims = Claims([x for module in _MODULES for x in vars(module).values() if isinstance(x, Claim)])
