"""What surrounds the shifts of a base matrix: titles, a header of sizes, row names, margins and a puncturing pattern.

Something is left out only where it cannot be shifts. Where it could be either, the table is refused, and a header
`columns rows Z` settles the matter.
"""

from __future__ import annotations

from typing import NamedTuple

from ..files.origin import Origin
from .cells import Block, Cell, Row, error_at, shown

MOST_TITLES = 8
LISTED_SHIFTS = (
    "each line seems to be a block row, a block column and a shift; write the base matrix as a table, "
    "with -1 for the zero block, and give --lift Z"
)

_LEAST_COUNT = 4  # fewer shifts than this may well count up by chance


class Base(NamedTuple):
    """A base matrix before lifting."""

    blocks: list[list[Block]]
    lines: list[int | None]
    """The line of each block row."""
    header: Row | None = None
    z: int | None = None
    """The block size that the header declares."""
    punctured: tuple[int, ...] = ()
    """Block columns."""
    pattern_line: int | None = None


def base_of(rows: list[Row], origin: Origin, lift: int | None) -> Base:
    """The base matrix in these rows. `lift` is the block size for which the caller says that it is written."""
    if not any(row.cells for row in rows):
        raise origin.error("there is no row of shifts here")
    if rows[0].line is None:  # an array holds nothing but the matrix
        return Base(_blocks(rows, origin), [None] * len(rows))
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
    base = Base(_blocks(rows, origin), [row.line for row in rows])
    if len(rows) > 1 and len(rows[0].cells) == 1 and all(len(row[0]) > 1 for row in base.blocks):
        raise origin.error("each line is one sum of shifts; separate the block columns by blanks", rows[0].line)
    if _lists_blocks(rows):
        raise origin.error(f"{LISTED_SHIFTS}; if it is one, begin it with `3 {len(rows)} {lift or 'Z'}`", rows[0].line)
    if len(rows) == 1:
        cause = "all shifts stand in one block row; if this is a flattened table, give each block row a line"
        if () in base.blocks[0]:  # its columns would be empty
            raise origin.error(cause, rows[0].line)
        origin.warn(cause, rows[0].line)
    return base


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


def _under_header(header: Row, sizes: list[int], body: list[Row], origin: Origin, lift: int | None) -> Base:
    if len(sizes) < 3:
        blocks = _blocks(body, origin)
        height, width = len(blocks), len(blocks[0])
        if sizes not in ([width, height], [height, width], [lift]):
            cause = f"this is neither a row nor the sizes of the {height} by {width} base matrix below"
            raise origin.error(f"{cause}; a header is `columns rows Z`", header.line)
        return Base(blocks, [row.line for row in body])
    width, height, z = sizes
    if len(body) == width < height == len(body[0].cells) and (lift or any(() in row.cells for row in body)):
        width, height = height, width
    for row in body:
        if len(row.cells) != width:
            cause = f"{len(row.cells)} shifts, but the header declares {width} block columns"
            swapped = "; its order is columns, rows, block size" if len(row.cells) == height else ""
            raise origin.error(cause + swapped, row.line)
    blocks, lines = _blocks(body, origin), [row.line for row in body]
    if len(body) == height + 1 and _is_pattern(body[-1]):
        punctured = tuple(j for j, bit in enumerate(blocks[-1]) if bit == (0,))
        return Base(blocks[:-1], lines[:-1], header, z, punctured, lines[-1])
    if len(body) != height:
        raise origin.error(f"the header declares {height} block rows, but {len(body)} follow")
    return Base(blocks, lines, header, z)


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


def _blocks(rows: list[Row], origin: Origin) -> list[list[Block]]:
    """An empty cell is the zero block, unless the table writes that in another way and so has lost an entry."""
    kinds = set().union(*(row.cells for row in rows))
    empty_is_zero = "" in kinds and () not in kinds
    faults = {cell for cell in kinds if isinstance(cell, str) and (cell or not empty_is_zero)}
    for index, (_, cells) in enumerate(rows):
        for column, cell in enumerate(cells if faults else (), 1):
            if cell in faults:
                forms = "a shift is a whole number, a sum is written 3&7, the zero block is -1, and a comment follows #"
                raise error_at(origin, rows, index, f"expected a shift in column {column}, not {shown(cell)}; {forms}")
        if len(cells) != len(rows[0].cells):
            first = f"line {rows[0].line}" if rows[0].line else "the first row"
            raise error_at(origin, rows, index, f"{len(cells)} shifts, but {first} has {len(rows[0].cells)}")
    if empty_is_zero:
        origin.warn("the empty cells are read as zero blocks", next(row.line for row in rows if "" in row.cells))
    return [[cell if isinstance(cell, tuple) else () for cell in row.cells] for row in rows]
