"""What the formats with one entry a line share: `row column [value]` becomes a matrix."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.support.rows import Array, Matrix, Rows, paired, repeated
from ....core.support.words import excerpt
from ...tokens import Faults, Tokens
from ..file import InputFile


class Entries(NamedTuple):
    rows: Array
    columns: Array
    values: Array


def entries_of(body: Tokens, has_values: bool, faults: Faults) -> Entries:
    """The entry of each line, with its indices as they are written."""
    width, expected = (3, "row column value") if has_values else (2, "row column")
    faults.check(body.lines.sizes != width, lambda i: f"expected '{expected}', not {excerpt(' '.join(body.line(i)))}")
    codes = body.lines.part(0, faults.sound_lines).values.reshape(-1, width)
    values = values_of(body, codes[:, 2], faults) if has_values else np.ones(len(codes))
    return Entries(_indices(body, codes[:, 0], faults), _indices(body, codes[:, 1], faults), values)


def values_of(body: Tokens, codes: Array, faults: Faults) -> Array:
    """`codes` has one token of each line."""
    values = body.as_numbers(codes)
    faults.check(np.isnan(values), lambda i: f"expected a number, not {excerpt(body.token(codes[i]))}")
    return values


def _indices(body: Tokens, codes: Array, faults: Faults) -> Array:
    if not body.words or codes.min(initial=0) >= 0:
        return codes.astype(np.int64)
    values = body.as_numbers(codes)  # savetxt writes 12 as 1.2e+01
    is_index = (values == np.floor(values)) & (values >= 0) & (values < 1e15)
    faults.check(~is_index, lambda i: f"expected an integer, not {excerpt(body.token(codes[i]))}, as an index from 0")
    return np.where(is_index, values, 0).astype(np.int64)


def matrix_of(file: InputFile, entries: Entries, shape: tuple[int, int], first: int, faults: Faults) -> Matrix:
    """The indices count from `first`. An explicit zero is no incidence, and no place may be given twice."""
    (rows, columns, values), (m, n) = entries, shape

    def place(line: int) -> str:
        return f"row {rows[line]}, column {columns[line]}"

    outside = (rows < first) | (rows >= m + first) | (columns < first) | (columns >= n + first)
    declared = f"the rows are {first} to {m + first - 1} and the columns {first} to {n + first - 1}"
    faults.check(outside, lambda i: f"{place(i)}, but {declared}")
    faults.check(repeated(paired(rows, columns, n + 1)), lambda i: f"{place(i)} is given twice")
    faults.refuse()
    is_nonzero = values != 0
    if (is_nonzero & (values != 1)).any():
        file.report_entries_other_than_bits()
    return Matrix(n, Rows.grouped(columns[is_nonzero] - first, rows[is_nonzero] - first, m))
