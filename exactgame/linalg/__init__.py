"""Exact matrices, echelon forms, determinants and Wedderburn's rank reduction."""

from .determinant import pencil_determinant
from .differences import differences, padded_differences, split_scale
from .echelon import kernel, row_echelon, solve
from .matrix import (
    Matrix,
    as_column,
    beside,
    block_diagonal,
    dot,
    first_nonzero,
    ones,
    outer,
    random_matrix,
    stack,
    unit,
)
from .rank import basis_columns, essential_lines, rank_lower_bound
from .reading import as_matrix, as_pair, as_vector
from .wedderburn import double_center, repeated_column, repeated_row, wedderburn, wedderburn_shift, wedderburn_step

__all__ = [
    "Matrix",
    "as_column",
    "as_matrix",
    "as_pair",
    "as_vector",
    "basis_columns",
    "beside",
    "block_diagonal",
    "differences",
    "dot",
    "double_center",
    "essential_lines",
    "first_nonzero",
    "kernel",
    "ones",
    "outer",
    "padded_differences",
    "pencil_determinant",
    "random_matrix",
    "rank_lower_bound",
    "repeated_column",
    "repeated_row",
    "row_echelon",
    "solve",
    "split_scale",
    "stack",
    "unit",
    "wedderburn",
    "wedderburn_shift",
    "wedderburn_step",
]
