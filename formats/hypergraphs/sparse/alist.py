"""MacKay's alist format for sparse parity-check matrices.

A file holds `columns rows [q]`, the largest column and row weight, all column weights, all row weights, the rows of
each column, and the columns of each row. Indices count from 1 and zeros are padding. The reduced form has only the
first two lines and the column lists. Whatever a file says twice is compared, so damage is refused, not misread.

A non-binary form from Kaiserslautern has the first line, the weights, and then only the rows, as pairs of a column and
a value.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.files.origin import Origin
from ....core.files.sizes import check_size
from ....core.hypergraph import Hypergraph
from ....core.support.rows import Array, Matrix, Rows, first_marked, paired, repeated
from ...choice import MARKED, STRICT, Fit, quietly
from ...text import text_of
from ...tokens import Faults, Tokens, integers, matrix_tokens
from ..file import SMALL, InputFile, mostly, repeats


class _Side(NamedTuple):
    """What the header says about the columns, or about the rows."""

    name: str
    size: int
    largest_weight: int


class _Half(NamedTuple):
    """The lists of one side, with indices from 0. `numbers` has the line of each list that is not empty."""

    name: str
    lists: Rows
    numbers: Array
    field_elements: Array | None  # of each entry; without them all are 1


def alist_fit(file: InputFile) -> Fit | None:
    """A header with which the weights or the lists agree is as good as a mark."""
    rows = [] if file.has_brackets else file.numbers
    has_header = len(rows) > 1 and len(rows[0]) in (2, 3)
    if has_header and len(rows) > 2 and _has_weights(rows):
        return MARKED
    is_reduced = has_header and _has_reduced_shape(rows)
    is_in_range = has_header and len(rows[1]) == 2 and all(max(row) <= max(rows[0]) for row in rows[2:])
    if is_in_range and (file.options.lifting or not is_reduced) and quietly(read_alist, file) is not None:
        fit = file.fit_of_a_header()
        return MARKED if fit == STRICT else fit
    is_damaged = file.has_line_of_few_values and not file.is_rectangle
    return STRICT if rows and (is_reduced or is_damaged or file.suffix == ".alist") else None


def _has_weights(rows: list[list[int]]) -> bool:
    (n, m, *field), second, *body = rows
    if field and (len(second), len(body[0])) == (n, m) and n > 2 and sum(second) == sum(body[0]):
        return len(body) > 1 and len(body[1]) == 2 * body[0][0]
    sides = list(zip((n, m), second)) if len(second) == 2 else []
    return any(len(row) == size > 2 and repeats(row) and max(row) <= most for row in body[:2] for size, most in sides)


def _has_reduced_shape(rows: list[list[int]]) -> bool:
    """Lists as long as declared, over far fewer rows than there are columns."""
    if len(rows[1]) != 2:
        return False
    (n, m, *_), (column_weight, row_weight), *body = rows
    is_plausible = n > SMALL and n >= 1.1 * m and 1 < column_weight < row_weight <= n <= m * row_weight
    as_declared = [len(row) <= column_weight and max(row) <= m for row in body]
    return is_plausible and mostly(as_declared, 0.9) and any(len(row) == column_weight for row in body)


def read_alist(file: InputFile) -> Matrix:
    lines = integers(file, matrix_tokens(file.source))
    header, number = lines.head(), lines.number(0)
    if len(header) not in (2, 3):
        raise file.error("an alist begins with its numbers of columns and rows", number)
    n, m, q = (*header, 2)[:3]
    check_size(file, number, "columns", n)
    check_size(file, number, "rows", m)
    if q < 2:
        raise file.error(f"the third number is the size of the field, at least 2, not {q}", number)
    if q > 2 and file.options.is_quantum:
        raise file.error(f"this code is over GF({q}), but only codes on qubits are read", number)
    if q > 2 and file.options.needs_binary:
        cause = f"this code is over GF({q}), but --codewords seeks binary codewords, with 1 for each nonzero entry"
        raise file.error(f"{cause}; if that is meant, convert the file to a binary alist first", number)
    lines = lines.part(1)
    if len(header) == 3 and len(lines.head()) == n > 2:
        return _read_row_pairs(file, lines, _Side("column", n, m), _Side("row", m, n))
    if len(largest := lines.head()) != 2:
        cause = "the second line of an alist holds two numbers: the largest column weight and the largest row weight"
        raise file.error(cause, lines.number(0))
    columns, rows, lines = _Side("column", n, largest[0]), _Side("row", m, largest[1]), lines.part(1)
    if q == 2 and _is_reduced(lines, columns):
        return _read_reduced(file, lines, columns, rows)

    column_weights, lines = _weights(file, lines, columns)
    row_weights, lines = _weights(file, lines, rows)
    by_column, lines = _half(file, lines, column_weights, columns, rows, q)
    by_row, lines = _half(file, lines, row_weights, rows, columns, q)
    if lines:
        raise file.error(f"more lines follow the {n} column lists and {m} row lists", lines.number(0))
    _compare(file, by_column, by_row)
    return Matrix(n, by_row.lists)


def _is_reduced(lines: Tokens, columns: _Side) -> bool:
    """Is the third line a column's list, rather than the weights of all columns?"""
    line = lines.head()
    if not 0 < len(line) <= max(columns.largest_weight, 1):
        return False
    entries = [value for value in line if value]
    return len(set(entries)) == len(entries) and (len(lines) == columns.size or len(line) != columns.size)


def _read_reduced(origin: Origin, lines: Tokens, columns: _Side, rows: _Side) -> Matrix:
    if len(lines) != columns.size:
        raise origin.error(f"the header declares {columns.size} columns, but {len(lines)} column lists follow")
    faults = Faults(origin, lines.numbers)
    lists = _indices(lines.lines.prefixes(_unpadded_lengths(lines.lines)), rows, faults)
    faults.refuse()
    matrix = Matrix(rows.size, lists).transposed()
    for side, found in ((columns, lists), (rows, matrix.rows)):
        if (weight := int(found.sizes.max(initial=0))) != side.largest_weight:
            raise origin.error(f"the largest {side.name} weight is {weight}, but the header says {side.largest_weight}")
    return matrix


def _read_row_pairs(origin: Origin, lines: Tokens, columns: _Side, rows: _Side) -> Matrix:
    column_weights, lines = _weights(origin, lines, columns)
    row_weights, lines = _weights(origin, lines, rows)
    if not np.array_equal(lines.lines.sizes, 2 * row_weights):
        cause = f"expected {rows.size} rows, each with as many pairs of a column and a value as its weight"
        raise origin.error(cause, lines.number(0))
    faults = Faults(origin, lines.numbers)
    lists = _indices(Rows(lines.lines.values[::2], lines.lines.starts // 2), columns, faults)
    faults.refuse()
    if (column := first_marked(np.bincount(lists.values, minlength=columns.size) != column_weights)) is not None:
        raise origin.error(f"the rows do not list column {column + 1} as often as its weight says")
    return Matrix(columns.size, lists)


def _weights(origin: Origin, lines: Tokens, side: _Side) -> tuple[Array, Tokens]:
    """The weights of one side, which may run over several lines, and the lines after them."""
    count = int(lines.lines.starts.searchsorted(side.size))
    weights, number = lines.lines.part(0, count).values, lines.number(0)
    if len(weights) != side.size:
        found = f"this line has {lines.lines.sizes[0]}" if lines else "the file ends before the"
        raise origin.error(f"the header declares {side.size} {side.name}s, but {found} {side.name} weights", number)
    if (index := first_marked((weights < 0) | (weights > side.largest_weight))) is not None:
        cause = f"{side.name} {index + 1} has weight {weights[index]}, but the header allows 0 to {side.largest_weight}"
        raise origin.error(cause, number)
    return weights, lines.part(count)


def _half(origin: Origin, lines: Tokens, weights: Array, side: _Side, other: _Side, q: int) -> tuple[_Half, Tokens]:
    """The lists of one side, and the lines after them."""
    lengths = _unpadded_lengths(lines.lines)
    filled, present = np.flatnonzero(weights), np.flatnonzero(lengths)
    if (missing := len(filled) - len(present)) > 0:
        cause = f"the file ends after {len(present)} of its {len(filled)} {side.name} lists: {missing} missing"
        raise origin.error(cause)
    owners = _owners(weights, filled, np.append(present, len(lengths)))
    own = lines.part(0, len(owners))
    faults, rows, elements = Faults(origin, own.numbers), own.lines, None
    if q > 2 and (lengths[present[: len(filled)]] > weights[filled]).any():
        cut_short = "a non-binary list holds pairs of an index and a value, but one is cut short"
        faults.check(rows.sizes % 2 == 1, lambda _: cut_short)
        pairs = rows.part(0, faults.sound_lines)
        rows = Rows(pairs.values[::2], pairs.starts // 2)
        lengths = _unpadded_lengths(rows)
        elements = rows.with_values(pairs.values[1::2]).prefixes(lengths).values
    lists = _indices(rows.prefixes(lengths[: len(rows)]), other, faults)

    def name(line: int) -> str:
        return f"{side.name} {owners[line] + 1}"

    faults.check(
        lists.sizes != weights[owners[: len(lists)]],
        lambda line: f"{name(line)} lists {lists.sizes[line]} {other.name}s, but its weight is {weights[owners[line]]}",
    )
    if elements is not None:
        outside = f"has an entry outside the field of size {q}"
        faults.check((elements < 0) | (elements >= q), lambda entry: f"{name(lists.owner(entry))} {outside}", lists)
    faults.refuse()
    numbers = np.zeros(side.size, np.int64)
    numbers[owners] = own.numbers
    half = _Half(side.name, Rows.of_sizes(lists.values, weights.astype(np.int64)), numbers, elements)
    return half, lines.part(len(owners))


def _owners(weights: Array, filled: Array, present: Array) -> Array:
    """Whose list each of the next lines is. A list of weight zero is a line of padding, or has no line at all.

    `filled` has the lists of positive weight, and `present` the lines that are not all padding, and then the end.
    Between two filled lists, the empty ones take the lines of padding that stand there, as long as there are any.
    """
    filled_before = np.cumsum(weights != 0) - (weights != 0)
    place_in_gap = np.arange(len(weights)) - np.append(0, filled + 1)[filled_before]
    lines_in_gap = (np.diff(present, prepend=-1) - 1)[filled_before]
    return np.flatnonzero((weights != 0) | (place_in_gap < lines_in_gap))


def _unpadded_lengths(rows: Rows) -> Array:
    """The length of each row without the zeros at its end."""
    ends = np.append(0, np.flatnonzero(rows.values != 0) + 1)
    lengths: Array = np.maximum(ends[ends.searchsorted(rows.starts[1:], "right") - 1] - rows.starts[:-1], 0)
    return lengths


def _indices(lists: Rows, listed: _Side, faults: Faults) -> Rows:
    """The lists with indices from 0. An index that is out of range, or twice in a list, is a fault."""
    outside = (lists.values < 1) | (lists.values > listed.size)
    indices = np.where(outside, 1, lists.values).astype(np.int64) - 1

    def cause(entry: int) -> str:
        fault = f", but the {listed.name}s are 1 to {listed.size}" if outside[entry] else " is listed twice"
        return f"{listed.name} {lists.values[entry]}{fault}"

    faults.check(outside | repeated(paired(lists.owners(), indices, listed.size)), cause, lists)
    return lists.with_values(indices)


def _compare(origin: Origin, by_column: _Half, by_row: _Half) -> None:
    n = len(by_column.lists)
    in_columns = paired(by_column.lists.values, by_column.lists.owners(), n)
    in_rows = paired(by_row.lists.owners(), by_row.lists.values, n)
    is_binary = by_column.field_elements is None and by_row.field_elements is None
    if not (is_binary and np.array_equal(np.sort(in_columns), np.sort(in_rows))):
        _find_in_mirror(origin, by_column, in_columns, by_row, in_rows)
        _find_in_mirror(origin, by_row, in_rows, by_column, in_columns)


def _find_in_mirror(origin: Origin, half: _Half, places: Array, mirror: _Half, mirror_places: Array) -> None:
    """Refuse the first entry that the other half lacks, or gives another value. A place is that in the matrix."""
    _, here, there = np.intersect1d(places, mirror_places, assume_unique=True, return_indices=True)
    is_listed, agrees = np.zeros((2, len(places)), bool)
    ours, theirs = (
        1 if h.field_elements is None else h.field_elements[at] for h, at in ((half, here), (mirror, there))
    )
    is_listed[here], agrees[here] = True, ours == theirs
    if (entry := first_marked(~agrees)) is not None:
        index = half.lists.owner(entry)
        one, other = f"{half.name} {index + 1}", f"{mirror.name} {half.lists.values[entry] + 1}"
        fault = "gives that entry another value" if is_listed[entry] else f"does not list {one}"
        raise origin.error(
            f"the two halves disagree: {one} lists {other}, but {other} {fault}", int(half.numbers[index])
        )


def write_alist(h: Hypergraph) -> str:
    """The hypergraph as an alist. Column j is `h.elements[j - 1]`; labels are not kept."""
    return alist_text(Matrix(len(h.elements), Rows.of(h.incidence.edges)))


def alist_text(matrix: Matrix) -> str:
    """The full form, padded with zeros."""
    halves = (matrix.transposed().rows, matrix.rows)
    weights = [half.sizes.tolist() for half in halves]
    widths = [max(each, default=0) for each in weights]
    lines = [[len(half) for half in halves], widths, *weights]
    for half, width in zip(halves, widths):
        lines += [[index + 1 for index in each] + [0] * (max(width, 1) - len(each)) for each in half]
    return text_of(lines)
