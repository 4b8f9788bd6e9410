"""What the binary formats share: arrays from a file become a matrix, once every size and index has been checked."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from ....core.files.origin import Origin
from ....core.files.sizes import MAX_INCIDENCES, check_size
from ....core.objects.matrix import NOT_BINARY
from ....core.support.rows import Array, Matrix, Rows, paired
from ....core.support.words import excerpt


def checked_shape(origin: Origin, shape: Sequence[int]) -> tuple[int, int]:
    if len(shape) != 2:
        raise origin.error(f"a parity-check matrix has two dimensions, but this array has {len(shape)}")
    check_size(origin, None, "rows", shape[0])
    check_size(origin, None, "columns", shape[1])
    return shape[0], shape[1]


def chosen_name(origin: Origin, shapes: Mapping[str, Sequence[int]], array: str | None, kind: str = "array") -> str:
    """Which of a file's arrays is the matrix: `array`, or the only one, not counting scalars and vectors, or else H."""
    names = [name for name, shape in shapes.items() if len(shape) == 2 and min(shape) > 1] or list(shapes)
    listed = ", ".join(excerpt(name) if name else "one without a name" for name in names[:20])
    if not names:
        raise origin.error("there is no numeric matrix here")
    if array is not None:
        if not any(shapes):
            raise origin.error("--array chooses among named matrices, but this file has one matrix without a name")
        fields = [name for name in shapes if name.endswith(f".{array}") and kind == "array"]
        if array not in shapes and len(fields) != 1:
            raise origin.error(f"there is no {kind} {excerpt(array)} with a matrix here; the file has {listed}")
        return array if array in shapes else fields[0]
    chosen = names[0] if len(names) == 1 else "H"
    if chosen not in names:
        raise origin.error(f"there are several {kind}s here ({listed}); choose one with --array NAME")
    if len(shapes) > 1:
        origin.warn(f"of the {len(shapes)} {kind}s here, {excerpt(chosen)} is read; --array NAME chooses")
    return chosen


def dense_matrix(origin: Origin, array: Array) -> Matrix:
    shape = checked_shape(origin, array.shape)
    _check_numeric(origin, array)
    check_size(origin, None, "nonzero entries", int(np.count_nonzero(array)), MAX_INCIDENCES)
    rows, columns = np.nonzero(array)
    return sparse_matrix(origin, shape, rows, columns, array[rows, columns])


def sparse_matrix(origin: Origin, shape: tuple[int, int], rows: Array, columns: Array, values: Array) -> Matrix:
    """The matrix with these entries. As in SciPy, entries at one place add up."""
    m, n = shape
    _check_numeric(origin, values)
    check_size(origin, None, "entries", values.size, MAX_INCIDENCES)
    if values.ndim != 1 or not rows.shape == columns.shape == values.shape:
        raise origin.error("the sparse matrix is damaged: its indices and values differ in number")
    for indices, size in ((rows, m), (columns, n)):
        if indices.dtype.kind not in "iu" or (indices.size and not 0 <= indices.min() <= indices.max() < size):
            raise origin.error(f"the sparse matrix is damaged: an index lies outside its {m} rows and {n} columns")

    def place(marked: Array) -> str:
        return f"in row {int(rows[marked][0]) + 1} and column {int(columns[marked][0]) + 1}, counted from 1"

    if not np.isfinite(values).all():
        raise origin.error(f"the matrix holds NaN or an infinity, {place(~np.isfinite(values))}")
    if (values < 0).any():
        raise origin.error(f"the matrix has a negative entry, {place(values < 0)}; a base matrix needs --lift Z")
    places = paired(rows, columns, n)[values != 0]
    supports = Rows.of_places(places, m, n)
    if len(supports.values) < len(places) or ((values != 0) & (values != 1)).any():
        origin.warn(NOT_BINARY)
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
