"""MacKay's alist format for sparse parity-check matrices.

A file holds `columns rows [q]`, the largest column and row weight, all column weights, all row weights, the rows of
each column, and the columns of each row. Indices count from 1 and zeros are padding. The reduced form has only the
first two lines and the column lists. Whatever a file says twice is compared, so damage is refused, not misread.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.files.sizes import check_size
from ....core.hypergraph import Hypergraph
from ....core.support.rows import Array, Matrix, Rows, first_marked, paired, repeated
from ...text import Source, text_of
from ..table import Faults, integers, matrix_tokens


class _Side(NamedTuple):
    """What the header says about the columns, or about the rows."""

    name: str
    size: int
    largest_weight: int


class _Lines(NamedTuple):
    """Lines of integers, with their numbers in the file."""

    rows: Rows
    numbers: Array

    def part(self, first: int, end: int | None = None) -> _Lines:
        return _Lines(self.rows.part(first, end), self.numbers[first:end])

    def head(self) -> tuple[list[int], int | None]:
        """The first line and its number, unless the file has ended."""
        return (self.rows.row(0), int(self.numbers[0])) if self.rows else ([], None)


class _Half(NamedTuple):
    """The lists of one side, with indices from 0. `numbers` has the line of each list that is not empty."""

    name: str
    lists: Rows
    numbers: Array
    field_elements: Array | None  # of each entry; without them all are 1


def read_alist(source: Source) -> Matrix:
    tokens = matrix_tokens(source)
    lines = _Lines(integers(source, tokens), tokens.numbers)
    header, number = lines.head()
    if len(header) not in (2, 3):
        raise source.error("an alist begins with its numbers of columns and rows", number)
    n, m, q = (*header, 2)[:3]
    check_size(source, number, "columns", n)
    check_size(source, number, "rows", m)
    if q < 2:
        raise source.error(f"the third number is the size of the field, at least 2, not {q}", number)
    largest, number = lines.part(1, 2).head()
    if len(largest) != 2:
        cause = "the second line of an alist holds two numbers: the largest column weight and the largest row weight"
        raise source.error(cause, number)
    columns, rows, lines = _Side("column", n, largest[0]), _Side("row", m, largest[1]), lines.part(2)
    if q == 2 and _is_reduced(lines, columns):
        return _read_reduced(source, lines, columns, rows)

    column_weights, lines = _weights(source, lines, columns)
    row_weights, lines = _weights(source, lines, rows)
    by_column, lines = _half(source, lines, column_weights, columns, rows, q)
    by_row, lines = _half(source, lines, row_weights, rows, columns, q)
    if lines.rows:
        raise source.error(f"more lines follow the {n} column lists and {m} row lists", lines.head()[1])
    _compare(source, by_column, by_row)
    return Matrix(n, by_row.lists)


def _is_reduced(lines: _Lines, columns: _Side) -> bool:
    """Is the third line a column's list, rather than the weights of all columns?"""
    line, _ = lines.head()
    if not 0 < len(line) <= max(columns.largest_weight, 1):
        return False
    entries = [value for value in line if value]
    return len(set(entries)) == len(entries) and (len(lines.rows) == columns.size or len(line) != columns.size)


def _read_reduced(source: Source, lines: _Lines, columns: _Side, rows: _Side) -> Matrix:
    if len(lines.rows) != columns.size:
        raise source.error(f"the header declares {columns.size} columns, but {len(lines.rows)} column lists follow")
    faults = Faults(source, lines.numbers)
    lists = _indices(lines.rows.prefixes(_unpadded_lengths(lines.rows)), rows, faults)
    faults.refuse()
    matrix = Matrix(rows.size, lists).transposed()
    for side, found in ((columns, lists), (rows, matrix.rows)):
        if (weight := int(found.sizes.max(initial=0))) != side.largest_weight:
            raise source.error(f"the largest {side.name} weight is {weight}, but the header says {side.largest_weight}")
    return matrix


def _weights(source: Source, lines: _Lines, side: _Side) -> tuple[Array, _Lines]:
    """The weights of one side, which may run over several lines, and the lines after them."""
    count = int(lines.rows.starts.searchsorted(side.size))
    weights, number = lines.rows.part(0, count).values, lines.head()[1]
    if len(weights) != side.size:
        found = f"this line has {lines.rows.sizes[0]}" if lines.rows else "the file ends before the"
        raise source.error(f"the header declares {side.size} {side.name}s, but {found} {side.name} weights", number)
    if (index := first_marked((weights < 0) | (weights > side.largest_weight))) is not None:
        cause = f"{side.name} {index + 1} has weight {weights[index]}, but the header allows 0 to {side.largest_weight}"
        raise source.error(cause, number)
    return weights, lines.part(count)


def _half(source: Source, lines: _Lines, weights: Array, side: _Side, other: _Side, q: int) -> tuple[_Half, _Lines]:
    """The lists of one side, and the lines after them."""
    lengths = _unpadded_lengths(lines.rows)
    filled, present = np.flatnonzero(weights), np.flatnonzero(lengths)
    if (missing := len(filled) - len(present)) > 0:
        cause = f"the file ends after {len(present)} of its {len(filled)} {side.name} lists: {missing} missing"
        raise source.error(cause)
    owners = _owners(weights, filled, np.append(present, len(lengths)))
    own = lines.part(0, len(owners))
    faults, rows, elements = Faults(source, own.numbers), own.rows, None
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


def _compare(source: Source, by_column: _Half, by_row: _Half) -> None:
    n = len(by_column.lists)
    in_columns = paired(by_column.lists.values, by_column.lists.owners(), n)
    in_rows = paired(by_row.lists.owners(), by_row.lists.values, n)
    is_binary = by_column.field_elements is None and by_row.field_elements is None
    if not (is_binary and np.array_equal(np.sort(in_columns), np.sort(in_rows))):
        _find_in_mirror(source, by_column, in_columns, by_row, in_rows)
        _find_in_mirror(source, by_row, in_rows, by_column, in_columns)


def _find_in_mirror(source: Source, half: _Half, places: Array, mirror: _Half, mirror_places: Array) -> None:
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
        raise source.error(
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
