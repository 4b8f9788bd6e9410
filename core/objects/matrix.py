"""From NumPy arrays and SciPy sparse matrices to row supports, and back."""

from numbers import Real
from typing import Any

import numpy as np

from ..errors import InputError
from ..support.rows import Rows
from .doubts import warn
from .shapes import Shape, is_over_a_field, shape_of, unexpected

NOT_BINARY = "some entries are neither 0 nor 1; each nonzero one is an incidence, with no reduction modulo 2"
NOT_OF_QUBITS = "some entries are neither 0 nor 1, but only codes on qubits are read; reduce sums modulo 2 first"


def row_supports(matrix: Any, needs_bits: bool = False) -> tuple[int, Rows]:
    """The number of columns, and for each row the columns of its nonzero entries."""
    _require_a_matrix(matrix)
    is_sparse, is_nonbinary_code = hasattr(matrix, "tocsr"), is_over_a_field(matrix)
    if needs_bits and is_nonbinary_code and type(matrix).order > 2:
        raise InputError(f"this matrix is over GF({type(matrix).order}), but only codes on qubits are read")
    if isinstance(matrix, np.ma.MaskedArray) and np.ma.is_masked(matrix):
        raise InputError("some entries of the matrix are masked; fill them first")
    if not is_sparse:
        try:
            matrix = np.asarray(matrix)
        except ValueError:
            raise InputError("the rows of the matrix differ in length; lists of labels go to Hypergraph") from None
    if matrix.ndim != 2:
        raise InputError(f"a parity-check matrix has two dimensions, but this one has {matrix.ndim}")
    if matrix.dtype.kind not in "biuf":
        matrix = _as_numbers(matrix)
    if is_sparse:
        matrix = matrix.tocsr(copy=True)
        matrix.sum_duplicates()
        matrix.eliminate_zeros()
    entries = matrix.data if is_sparse else matrix
    if entries.dtype.kind == "f" and not np.isfinite(entries).all():
        raise InputError("the matrix holds NaN or an infinity")
    if (entries < 0).any():
        raise InputError("the matrix has a negative entry; a base matrix is lifted by Hypergraph.from_base_matrix")
    if not is_nonbinary_code and np.count_nonzero(entries) > np.count_nonzero(entries == 1):
        if needs_bits:
            raise InputError(f"{NOT_OF_QUBITS}, and pass lists of qubits as a Hypergraph")
        warn(f"{NOT_BINARY}. If so, pass matrix != 0; shifts go to from_base_matrix, and labels to Hypergraph")
    if is_sparse:
        return matrix.shape[1], Rows(matrix.indices, matrix.indptr)
    rows, columns = np.nonzero(matrix)
    return matrix.shape[1], Rows.of_sizes(columns, np.bincount(rows, minlength=len(matrix)))


def _require_a_matrix(value: Any) -> None:
    if shape_of(value) not in (Shape.COLLECTION, Shape.MATRIX, Shape.TABLE):
        raise InputError(unexpected("a matrix", value, "a mapping to hyperedges goes to Hypergraph"))


def _as_numbers(matrix: Any) -> Any:
    """A table whose columns differ in type gives an array of objects, even if all are numbers."""
    if matrix.dtype == object:
        strangers = (entry for entry in matrix.flat if not isinstance(entry, Real | np.bool_))
        if (stranger := next(strangers, matrix)) is matrix:
            return matrix.astype(float)
        raise InputError(f"the entries of the matrix must be numbers, but one is {stranger!r:.40}")
    raise InputError(f"the entries of the matrix must be numbers, but their type is {matrix.dtype}")


def base_cells(base: Any) -> Any:
    """A base matrix as an array or as rows of cells."""
    _require_a_matrix(base)
    if hasattr(base, "tocsr"):
        raise InputError(
            "a sparse matrix cannot tell shift 0 from the zero block; give an array, with -1 for the latter"
        )
    return base if isinstance(base, np.ndarray) or shape_of(base) is Shape.COLLECTION else np.asarray(base)


def matrix_of(rows: Rows, columns: int, sparse: bool) -> Any:
    """The matrix with a one for each entry of the rows, which ascend."""
    if not sparse:
        matrix = np.zeros((len(rows), columns), np.uint8)
        matrix[rows.owners(), rows.values] = 1
        return matrix
    try:
        from scipy.sparse import csr_array
    except ModuleNotFoundError:
        raise InputError("a sparse matrix needs SciPy; run: pip install scipy") from None
    return csr_array((np.ones(len(rows.values), np.uint8), rows.values, rows.starts), (len(rows), columns), copy=True)
