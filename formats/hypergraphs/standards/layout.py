"""What surrounds the shifts of a base matrix: titles, a header of sizes, row names, margins and a puncturing pattern.

Something is left out only where it cannot be shifts. Where it could be either, the table is refused, and a header
`columns rows Z` settles the matter.
"""

from __future__ import annotations

import re
from collections import Counter
from typing import NamedTuple

from ....core.files.origin import Origin
from ....core.lifting.cells import Base, Cell, Row, blocks_of
from ....core.lifting.shift_sets import MOST_TITLES

_NAME = re.compile(r"[A-Z_]\w*|k[A-Z]\w*|nan|[.*x]")
_LEAST_COUNT = 4  # fewer shifts than this may well count up by chance


class Layout(NamedTuple):
    base: Base
    rows: list[Row]
    """The block rows, and then the puncturing pattern if there is one."""
    z: int | None = None
    """The block size that the header declares."""
    header_line: int | None = None


def layout_of(rows: list[Row], origin: Origin, lift: int | None) -> Layout:
    """The base matrix in these rows. `lift` is the block size for which the caller says that it is written."""
    if not rows or rows[0].line is None:  # an array holds nothing but the matrix
        return Layout(Base(blocks_of(rows, origin)), rows)
    titles = count_titles(rows)
    for title in rows[:titles]:
        origin.warn("skipped as a title", title.line)
    rows = rows[titles:]
    if sizes := header_sizes(rows):
        return _under_header(rows[0], sizes, _without_margins(rows[1:]), origin, lift)
    inner = _without_margins(rows)
    if len(inner[0].cells) < min(len(row.cells) for row in rows):
        origin.warn("an empty column at the edge is left out")
    rows = _without_numbering(inner, origin, lift)
    blocks = blocks_of(rows, origin)
    if len(rows) > 1 and len(rows[0].cells) == 1 and all(len(row[0]) > 1 for row in blocks):
        raise origin.error("each line is one sum of shifts; separate the block columns by blanks", rows[0].line)
    if _lists_blocks(rows):
        cause = "each line seems to be a block row, a block column and a shift; write the base matrix as a table"
        raise origin.error(f"{cause}, or if it is one, begin it with `3 {len(rows)} {lift or 'Z'}`", rows[0].line)
    if len(rows) == 1:
        cause = "all shifts stand in one block row; if this is a flattened table, give each block row a line"
        if () in blocks[0]:  # its columns would be empty
            raise origin.error(cause, rows[0].line)
        origin.warn(cause, rows[0].line)
    return Layout(Base(blocks), rows)


def with_named_zero_blocks(rows: list[Row], origin: Origin) -> list[Row]:
    """In a table without zero blocks, the one word that stands among the shifts, such as NaN or a macro, names them."""
    shift_rows = [row.cells for row in rows if any(isinstance(cell, tuple) for cell in row.cells)]
    counts = Counter(cell for cells in shift_rows for cell in cells)
    words = {cell for cells in shift_rows for cell in cells[1:] if isinstance(cell, str) and _NAME.fullmatch(cell)}
    words = {word for word in words if counts[word] > 1 or word.lower() == "nan"}
    if () in counts or len(words) != 1:
        return rows
    (word,) = words
    if word.lower() != "nan" or counts[word] == 1:
        origin.warn(f"{word!r} is read as the zero block", next(row.line for row in rows if word in row.cells))
    return [Row(line, [() if cell == word else cell for cell in cells]) for line, cells in rows]


def _lists_blocks(rows: list[Row]) -> bool:
    """Are these triples whose first two numbers are distinct places, in the order of rows or of columns?"""
    triples = [numbers for row in rows if len(row.cells) == 3 and len(numbers := row.naturals() or []) == 3]
    places = [(i, j) for i, j, _ in triples]
    in_order = places in (sorted(set(places)), sorted(set(places), key=lambda place: place[::-1]))
    return len(rows) == len(triples) > _LEAST_COUNT and in_order and len({i for i, _ in places}) < len(places)


def count_titles(rows: list[Row]) -> int:
    """How many rows at the start are titles. A row that has words but is half shifts is a damaged block row."""
    width = len(rows[-1].filled())
    for index, row in enumerate(rows[:-1][:MOST_TITLES]):
        shifts = sum(isinstance(cell, tuple) for cell in row.cells)
        if not row.has_word() or (2 * shifts >= width and not _fits(rows[index + 1].naturals(), rows[index + 2 :])):
            return index
    return min(len(rows) - 1, MOST_TITLES)


def header_sizes(rows: list[Row]) -> list[int] | None:
    """The numbers of the first row, if it is a header, whether or not they are right."""
    sizes, body = rows[0].naturals(), rows[1:]
    if not sizes or len(sizes) > 3 or min(sizes) < 1:
        return None
    if _fits(sizes, body):
        return sizes
    if not body or any(row.has_gap() for row in body):  # a block row may be as empty as this
        return None
    return sizes if all(len(row.filled()) != len(sizes) for row in body[:2]) else None


def _fits(sizes: list[int] | None, body: list[Row]) -> bool:
    """Is this `columns rows Z` for these rows, which may end in a puncturing pattern?"""
    if not sizes or len(sizes) != 3 or not body:
        return False
    has_pattern = len(body) == sizes[1] + 1 and _is_pattern(body[-1])
    return (has_pattern or len(body) == sizes[1]) and len(_without_margins(body)[0].cells) == sizes[0]


def _is_pattern(row: Row) -> bool:
    return set(row.filled()) <= {(0,), (1,)}


def _under_header(header: Row, sizes: list[int], body: list[Row], origin: Origin, lift: int | None) -> Layout:
    if len(sizes) < 3:
        blocks = blocks_of(body, origin)
        height, width = len(blocks), len(blocks[0])
        if sizes not in ([width, height], [height, width], [lift]):
            cause = f"this is neither a row nor the sizes of the {height} by {width} base matrix below"
            raise origin.error(f"{cause}; a header is `columns rows Z`", header.line)
        return Layout(Base(blocks), body)
    width, height, z = sizes
    if len(body) == width < height == len(body[0].cells) and (lift or any(() in row.cells for row in body)):
        width, height = height, width
    for row in body:
        if len(row.cells) != width:
            cause = f"{len(row.cells)} shifts, but the header declares {width} block columns"
            swapped = "; its order is columns, rows, block size" if len(row.cells) == height else ""
            raise origin.error(cause + swapped, row.line)
    blocks = blocks_of(body, origin)
    if len(body) == height + 1 and _is_pattern(body[-1]):
        punctured = tuple(j for j, bit in enumerate(blocks[-1]) if bit == (0,))
        return Layout(Base(blocks[:-1], punctured), body, z, header.line)
    if len(body) != height:
        raise origin.error(f"the header declares {height} block rows, but {len(body)} follow")
    return Layout(Base(blocks), body, z, header.line)


def _without_margins(rows: list[Row]) -> list[Row]:
    """Leave out the columns at either edge that are empty throughout, as a spreadsheet has them."""
    if not any("" in row.cells for row in rows):
        return rows
    used = [j for row in rows for j, cell in enumerate(row.cells) if cell != ""]
    first, end = min(used), max(used) + 1
    return [Row(line, cells[first:end]) for line, cells in rows]


def _counts_up(cells: list[Cell]) -> bool:
    return any(cells == [(first + k,) for k in range(len(cells))] for first in (0, 1))


def _without_numbering(rows: list[Row], origin: Origin, lift: int | None) -> list[Row]:
    """Leave out the names of rows, and the numbers of rows and columns that pandas and spreadsheets add."""
    top, left = rows[0].cells, [row.cells[0] for row in rows if row.cells]
    if len(rows) > 2 and len(top) == len(rows[1].cells) - 1:  # blanks leave no cell in the corner
        top = ["", *top] if _counts_up(top) and _counts_up(left[1:]) else top
    if len(rows) > 2 and top[0] == "" and _counts_up(top[1:]) and _counts_up(left[1:]):
        origin.warn("this line and the first column are skipped as the numbers of columns and rows", rows[0].line)
        return [Row(line, cells[1:]) for line, cells in rows[1:]]
    if len(rows) > 1 < len(top) and all(Row(None, [name]).has_word() for name in left):
        origin.warn("the first column is skipped as row names")
        return [Row(line, cells[1:]) for line, cells in rows]
    if any(() in row.cells for row in rows):  # a full matrix, such as an array code, does have shifts that count up
        for cells, what in ((top, "this line"), (left, "the first column")):
            if len(cells) >= _LEAST_COUNT and _counts_up(cells):
                header = f"{len(top)} {len(rows)} {lift or 'Z'}"
                advice = f"remove it if it only numbers the blocks, or else begin the file with the header `{header}`"
                raise origin.error(f"{what} counts up; {advice}", rows[0].line)
    elif len(rows) > 2 and len(top) >= _LEAST_COUNT and _counts_up(top) and len(set(left)) > 1:
        origin.warn("this line counts up, but is read as shifts; remove it if it only numbers the blocks", rows[0].line)
    return rows
