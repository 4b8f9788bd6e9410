"""Tables of indices: the sizes of a matrix, and then the columns of one row a line.

The numbers of columns and rows stand in either order, on one line or on several, and further numbers may follow them.
Each row may begin with its weight, and may be padded with -1 or with 0; such a table needs no sizes. Indices count from
0 if a 0 occurs among them, and otherwise from 1.
"""

from __future__ import annotations

from itertools import takewhile

import numpy as np

from ....core.files.origin import Origin
from ....core.files.sizes import check_size
from ....core.support.rows import Matrix, Rows, paired, repeated
from ...choice import DOUBTFUL, STRICT, Fit, quietly
from ...tokens import Faults, Tokens, integers
from ..file import SAMPLE_LINES, SMALL, InputFile, repeats

_MOST_HEADER_LINES = 4


def rows_fit(file: InputFile) -> Fit | None:
    """Any line of sizes could also be a hyperedge, so the fit is strict only if that line breaks an evident order."""
    if file.has_brackets or file.has_title or not file.has_only_numbers or len(file.numbers) < 4:
        return None
    first, *body = file.numbers
    is_framed = (len(first) > 2 and repeats(first)) or all(row[0] == len(row) - 1 for row in body)
    has_sizes = len(first) == 2 and max(first) > SMALL and min(map(len, body)) > 2 and file.suffix != ".dat"
    if not (has_sizes or (is_framed and len(first) > 1)) or max(map(max, body)) > max(first[:2]):
        return None
    matrix = quietly(read_rows, file) if file.source.text.count("\n") >= min(first[:2]) else None
    if not matrix or [len(matrix.rows), matrix.columns] != sorted(first[:2]):
        return None
    used = np.unique(matrix.rows.values)
    if len(used) < 0.9 * matrix.columns or used[-1] < matrix.columns - 2:
        return None
    ascends = all(row == sorted(row) for row in matrix.rows.part(0, len(body)))
    if has_sizes and ascends and first != sorted(first) and len(body) > SMALL:
        return STRICT
    return DOUBTFUL if has_sizes or not ascends or any(row != sorted(set(row)) for row in file.numbers) else None


def read_rows(file: InputFile) -> Matrix:
    tokens = integers(file, file.tokens())
    header_lines, n = (0, None) if file.has_brackets else _header(tokens)
    lines = tokens.part(header_lines)
    if tokens.lines.starts[header_lines] > 2:
        file.warn(f"only {n} and {len(lines)} of the header are read, as the sizes", tokens.number(0))
    has_zero_padding = n is None or bool((lines.lines.values == n).any())
    body = index_lists(file, lines, "columns", has_zero_padding)
    is_even = len(set(lines.lines.sizes[:SAMPLE_LINES])) == 1 or (body.sizes < lines.lines.sizes).all()
    if not header_lines and not (is_even and 0 < len(body.values) < len(lines.lines.values)):
        cause = f"expected the numbers of columns and of rows, of which {max(len(tokens) - 1, 0)} follow"
        raise file.error(cause, tokens.number(0))
    first, faults, v = int(not (body.values == 0).any()), Faults(file, lines.numbers), body.values
    width = int(v.max(initial=0)) + 1 - first if n is None else n
    check_size(file, tokens.number(0), "columns", width)
    outside = (v < first) | (v >= first + width)
    faults.check(outside, lambda i: f"column {v[i]}, but the columns are {first} to {first + width - 1}", body)
    v = np.where(outside, first, v).astype(np.int64)
    faults.check(repeated(paired(body.owners(), v, width + 1)), lambda i: f"column {v[i]} is listed twice", body)
    faults.refuse()
    return Matrix(width, body.with_values(v - first))


def _header(tokens: Tokens) -> tuple[int, int | None]:
    """How many lines the header has, and the number of columns if it gives that. One number counts the lines below."""
    sizes = tokens.lines.sizes[:_MOST_HEADER_LINES]
    lone_numbers = len([*takewhile(lambda size: size == 1, sizes)])
    short_lines = len([*takewhile(lambda size: size <= 2, sizes)])
    for count in (*range(lone_numbers, 1, -1), 1, *range(2, short_lines + 1)) if tokens else ():
        header = tokens.lines.part(0, count).values.tolist()[:3]
        if len(tokens) - count in header[: 2 + (count > 1)]:
            header.remove(len(tokens) - count)
            largest = tokens.lines.part(count).values.max(initial=0)
            if not header or header[0] >= largest or (count, len(header)) == (1, 1):
                return count, header[0] if header else None
    return 0, None


def index_lists(origin: Origin, lines: Tokens, noun: str, has_zero_padding: bool) -> Rows:
    """The lines without the weights that begin them and the padding that ends them."""
    rows = lines.lines
    places = np.arange(len(rows.values)) - np.repeat(rows.starts[:-1], rows.sizes)
    weights = np.repeat(rows.values[rows.starts[:-1]], rows.sizes)
    is_counted = (places > 0) & (places <= weights)
    is_filled = np.array_equal(rows.keeping(is_counted).sizes, rows.values[rows.starts[:-1]])
    has_weights = len(rows) > 2 and is_filled and not rows.values[~is_counted & (places > 0)].any()
    if has_weights and (np.ptp(rows.sizes) or any(row != sorted(set(row)) for row in rows)):  # or else it is chance
        origin.warn(f"the first number of each line is read as its number of {noun}", lines.number(0))
        return rows.keeping(is_counted)
    for filler in (-1, 0)[: 1 + has_zero_padding]:
        is_entry = rows.values != filler
        if not (~is_entry[:-1] & is_entry[1:] & (np.diff(rows.owners()) == 0)).any():
            rows = rows.keeping(is_entry)
    return rows
