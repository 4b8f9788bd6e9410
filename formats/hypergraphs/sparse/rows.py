"""Tables of indices: the sizes of a matrix, and then the columns of one row a line.

The numbers of columns and rows stand in either order, on one line or on a line each, and further numbers may follow
them. Each row may begin with its weight, and may be padded with -1 or with 0. A padded table needs no sizes. Indices
count from 0 if a 0 occurs among them, and otherwise from 1.
"""

from __future__ import annotations

from itertools import takewhile
from typing import NamedTuple

import numpy as np

from ....core.files.sizes import check_size
from ....core.support.rows import Matrix, Rows, paired, repeated
from ...choice import DOUBTFUL, STRICT, Fit, Strength, quietly
from ...tokens import Faults, Tokens, integers
from ..file import SMALL, InputFile, repeats

_MOST_HEADER_LINES = 4
_MAY_HAVE_SIZES = "it may have a header like an alist: --format rows reads sizes, then rows (or --transpose columns)"


class _Table(NamedTuple):
    matrix: Matrix
    header: list[int]
    header_lines: int
    has_weights: bool


def rows_fit(file: InputFile) -> Fit | None:
    """Any line of sizes could also be a hyperedge, so the fit is strict only if that line breaks an evident order."""
    lines = [] if file.has_brackets or not file.has_only_numbers or file.has_title else file.numbers
    sizes = [size for line in lines[:2] for size in line][:2]
    if len(lines) < 3 or max(map(max, lines[_MOST_HEADER_LINES:] or lines[-1:])) > max(sizes):
        return None
    table = quietly(_table, file) if file.source.text.count("\n") >= min(sizes) else None
    if not table or not table.header:
        return None
    (n, rows, _), body = table.matrix, lines[table.header_lines :]
    used = np.unique(rows.values)
    if len(rows) < 2 or len(used) < 0.9 * n or used[-1] < n - 2:
        return None
    widths, first = set(map(len, body)), lines[0]
    breaks_order = first != sorted(first) and all(row == sorted(row) for row in rows.part(0, len(body)))
    is_code = len(first) == 2 and SMALL < n >= len(rows) > 2 and min(widths) > 2 and file.suffix != ".dat"
    if is_code and breaks_order and len(rows) > SMALL:
        return STRICT
    if is_code or (table.has_weights and len(rows) > 2) or (len(first) > 2 and repeats(first)):
        return DOUBTFUL
    is_shorter = len(first) < min(min(widths), 3) and (len(rows) > 2 or table.header_lines > 1)
    stands_out = is_shorter or (len(rows) > 3 and (breaks_order or (len(widths) == 1 and len(first) not in widths)))
    if stands_out and used[-1] == n - 1 and max(widths) > 2:
        return Fit(Strength.POSSIBLE, _MAY_HAVE_SIZES, file.word_lines[0])
    return None


def read_rows(file: InputFile) -> Matrix:
    return _table(file).matrix


def _table(file: InputFile) -> _Table:
    tokens = integers(file, file.tokens())
    header, header_lines = ([], 0) if file.has_brackets else _header(tokens)
    lines = tokens.part(header_lines)
    body, n = lines.lines, None
    if header:
        n = header[0] if header[1] == len(lines) else header[1]
    if header[2:]:
        file.warn(f"only {header[0]} and {header[1]} of the header are read, as the sizes", tokens.number(0))
    if has_weights := _begins_with_weights(body):
        file.warn("the first number of each line is read as its number of columns", lines.number(0))
        body = body.keeping(np.arange(len(body.values)) != body.starts[body.owners()])
    is_framed = len(body) > 0 and (np.ptp(body.sizes) == 0 or (body.values[body.starts[1:] - 1] <= 0).all())
    body = _without_padding(body, -1)
    if not header or (body.values == n).any():
        body = _without_padding(body, 0)
    is_padded = is_framed and len(body.values) < len(lines.lines.values)
    if not (header or has_weights or is_padded):
        cause = f"expected the numbers of columns and of rows, of which {max(len(tokens) - 1, 0)} follow"
        raise file.error(cause, tokens.number(0))
    first, faults, v = int(not (body.values == 0).any()), Faults(file, lines.numbers), body.values
    width = n if n is not None else int(v.max(initial=0)) + 1 - first
    check_size(file, tokens.number(0), "columns", width)
    outside = (v < first) | (v >= first + width)
    faults.check(outside, lambda i: f"column {v[i]}, but the columns are {first} to {first + width - 1}", body)
    faults.refuse()
    v = v.astype(np.int64)
    faults.check(repeated(paired(body.owners(), v, width + 1)), lambda i: f"column {v[i]} is listed twice", body)
    faults.refuse()
    return _Table(Matrix(width, body.with_values(v - first)), header, header_lines, has_weights)


def _header(tokens: Tokens) -> tuple[list[int], int]:
    """The numbers of the header and its count of lines. One of its first two numbers counts the lines below."""
    lone_numbers = len([*takewhile(lambda size: size == 1, tokens.lines.sizes[:_MOST_HEADER_LINES])])
    for count in range(max(lone_numbers, 1), 0, -1):
        header = tokens.lines.part(0, min(count, len(tokens))).values.tolist()
        is_large_enough = len(header) == 2 or tokens.lines.part(count).values.max(initial=0) <= max([0, *header[:2]])
        if len(header) > 1 and len(tokens) - count in header[:2] and is_large_enough:
            return header, count
    return [], 0


def _begins_with_weights(body: Rows) -> bool:
    """Equally long rows that ascend may begin with that number by chance."""
    if len(body) < 3 or not body.sizes.all() or (body.values[body.starts[:-1]] != body.sizes - 1).any():
        return False
    return bool(np.ptp(body.sizes)) or any(row != sorted(set(row)) for row in body)


def _without_padding(body: Rows, filler: int) -> Rows:
    """The filler is padding if it stands only at the ends of lines."""
    is_entry = body.values != filler
    follows_filler = ~is_entry[:-1] & is_entry[1:] & (np.diff(body.owners()) == 0)
    return body if follows_filler.any() else body.keeping(is_entry)
