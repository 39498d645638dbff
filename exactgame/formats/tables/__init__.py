"""The reader of printed and pasted tables: a notation gives a grid of cells, and a layout reads the grid.

The file formats know only the two functions here, and load them when a table is met.
"""

from .sheets import read_workbook
from .text import read_text

__all__ = ["read_text", "read_workbook"]
