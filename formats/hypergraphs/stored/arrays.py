"""What the stored formats share: arrays from a file become a matrix, once every size and index has been checked."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ....core.files.origin import Origin
from ....core.files.sizes import MAX_INCIDENCES, check_size
from ....core.support.rows import Array, Matrix, Rows, paired
from ..file import SAMPLE_LINES, InputFile
from ..standards.qc import has_marks_of_shifts, lifted_cells


def checked_shape(origin: Origin, shape: Sequence[int]) -> tuple[int, int]:
    if len(shape) != 2:
        raise origin.error(f"a parity-check matrix has two dimensions, but this array has {len(shape)}")
    check_size(origin, None, "rows", shape[0])
    check_size(origin, None, "columns", shape[1])
    return shape[0], shape[1]


def full_matrix(file: InputFile, array: Array) -> Matrix:
    """An array with every entry is a parity-check matrix, or else a base matrix."""
    shape = checked_shape(file, array.shape)
    is_signed = array.dtype.kind in "if" and bool((array < 0).any())
    has_shifts = file.options.lifting or file.options.format == "qc"
    if has_shifts or (is_signed and has_marks_of_shifts(file, array[:SAMPLE_LINES, :SAMPLE_LINES], False)):
        return lifted_cells(file, array)
    _check_numeric(file, array)
    check_size(file, None, "nonzero entries", int(np.count_nonzero(array)), MAX_INCIDENCES)
    rows, columns = np.nonzero(array)
    return sparse_matrix(file, shape, rows, columns, array[rows, columns])


def sparse_matrix(file: InputFile, shape: tuple[int, int], rows: Array, columns: Array, values: Array) -> Matrix:
    """The matrix with these entries. As in SciPy, entries at one place add up."""
    if file.options.lifting:
        raise file.error("--lift and --block-rows need a full array: a sparse one cannot tell shift 0 from no block")
    m, n = shape
    _check_numeric(file, values)
    check_size(file, None, "entries", values.size, MAX_INCIDENCES)
    if values.ndim != 1 or not rows.shape == columns.shape == values.shape:
        raise file.error("the sparse matrix is damaged: its indices and values differ in number")
    for indices, size in ((rows, m), (columns, n)):
        if indices.dtype.kind not in "iu" or (indices.size and not 0 <= indices.min() <= indices.max() < size):
            raise file.error(f"the sparse matrix is damaged: an index lies outside its {m} rows and {n} columns")

    def place(marked: Array) -> str:
        return f"in row {int(rows[marked][0]) + 1} and column {int(columns[marked][0]) + 1}, counted from 1"

    if not np.isfinite(values).all():
        raise file.error(f"the matrix holds NaN or an infinity, {place(~np.isfinite(values))}")
    if (values < 0).any():
        raise file.error(f"the matrix has a negative entry, {place(values < 0)}; a base matrix needs --lift Z")
    places = paired(rows, columns, n)[values != 0]
    supports = Rows.of_places(places, m, n)
    if len(supports.values) < len(places) or ((values != 0) & (values != 1)).any():
        file.report_entries_other_than_bits()
    return Matrix(n, supports)


def expanded(origin: Origin, starts: Array, lines: int, entries: int) -> Array:
    """The row of each entry of a matrix that is stored row by row, from where each row starts. Likewise for columns."""
    if starts.dtype.kind in "iu" and starts.shape == (lines + 1,) and starts[0] == 0 and starts[-1] <= entries:
        check_size(origin, None, "entries", int(starts[-1]), MAX_INCIDENCES)
        if (starts[:-1] <= starts[1:]).all():
            return np.repeat(np.arange(lines), np.diff(starts).astype(np.int64))
    raise origin.error("the sparse matrix is damaged: its index pointers do not fit its shape")


def compressed_rows(matrix: Matrix) -> tuple[Array, Array]:
    """The columns of all entries row by row, and where each row starts."""
    rows = matrix.rows.sorted_sets(matrix.columns)
    return rows.values.astype(np.int32), rows.starts.astype(np.int32)


def _check_numeric(origin: Origin, array: Array) -> None:
    if array.dtype.kind not in "biuf":
        raise origin.error(f"the entries of the matrix must be real numbers, but their type is {array.dtype}")
