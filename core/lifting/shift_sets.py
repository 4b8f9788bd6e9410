"""The 5G table of shift sets (3GPP TS 38.212, section 5.3.2).

It has a line for each nonzero block: the block row, the block column, and one shift for each of eight *sets* of block
sizes. The block row is often written only on its first line. Set k serves the sizes a 2^j up to 384, where a is the
k-th of 2, 3, 5, 7, 9, 11, 13 and 15. The first two block columns are never sent.
"""

from __future__ import annotations

import re
from itertools import pairwise
from typing import NamedTuple

from ..files.origin import Origin
from ..files.sizes import MAX_INCIDENCES, check_size
from .cells import Base, Block, Row, error_at, shown

SIZES = tuple(tuple(a << j for j in range(8) if a << j <= 384) for a in (2, 3, 5, 7, 9, 11, 13, 15))
"""The block sizes that each set serves."""

MOST_TITLES = 8

_TITLE = re.compile(r"set\W*index|\bi_?LS", re.IGNORECASE)
_NAN = frozenset(("nan", "NaN"))  # what NumPy, pandas and MATLAB make of the empty cells


class _Table(NamedTuple):
    titles: list[Row]
    sets: list[int] | None
    """The numbers above the columns of shifts."""
    body: list[Row]


def is_shift_set_table(rows: list[Row]) -> bool:
    """True of a damaged table too, which must not pass for a base matrix. The first rows are enough."""
    titles, sets, body = _parts(rows)
    if not body or any(() in row.cells for row in body[:3]) or (not sets and len(body[0].filled()) <= 3):
        return False
    if any(_TITLE.search(" ".join(cell for cell in row.cells if isinstance(cell, str))) for row in titles):
        return True
    entries = [numbers for row in body[:200] if (numbers := row.naturals())]
    width = len(entries[0]) if entries else 0
    if len(entries) < 3 or width < 4 or entries[0][:2] != [0, 0] or (width != 2 + (len(sets) if sets else len(SIZES))):
        return False
    places = [(0, 0)]
    for numbers in entries[1:]:
        places.append((numbers[0], numbers[1]) if len(numbers) >= width else (places[-1][0], numbers[0]))
    in_order = sum(a < b and b[0] - a[0] <= 1 for a, b in pairwise(places))
    abridged = any(len(numbers) == width - 1 for numbers in entries)
    return in_order >= 0.8 * (len(places) - 1) and (len(places) > width or (abridged and sets is not None))


def base_of_set(rows: list[Row], origin: Origin, z: int) -> Base:
    """The base matrix of the set that serves the block size z."""
    _, sets, body = _parts(rows)
    count = len(sets) if sets else len(body[0].filled()) - 2
    if not sets and count != len(SIZES):
        cause = f"{count + 2} cells, but a 5G table begins with a block row, a block column and {len(SIZES)} shifts"
        raise error_at(origin, body, 0, cause)
    chosen = _set_of(z, count, origin)
    shifts: dict[tuple[int, int], Block] = {}
    block_row, last_column = None, -1
    for index, row in enumerate(body):
        numbers = row.naturals()
        if numbers is None:
            wrong = next(cell for cell in row.filled() if isinstance(cell, str) or len(cell) != 1)
            raise error_at(origin, body, index, f"expected an index or a shift of a 5G table, not {shown(wrong)}")
        is_shifted = "" in row.cells and (not numbers or _start(row) != _start(body[0]) + 1)
        if len(numbers) == count + 2:
            block_row = numbers[0]
        elif len(numbers) != count + 1 or block_row is None or is_shifted:
            cause = f"{len(numbers)} numbers, but a block row, a block column and {count} shifts are expected"
            raise error_at(origin, body, index, cause)
        elif numbers[0] <= last_column:
            cause = f"block column {numbers[0]} follows {last_column}; is the number of a new block row missing?"
            raise error_at(origin, body, index, cause)
        last_column = numbers[-count - 1]
        if (block_row, last_column) in shifts:
            raise error_at(origin, body, index, f"block row {block_row} has block column {last_column} twice")
        shifts[block_row, last_column] = (numbers[chosen - count],)
    height, width = (1 + max(side) for side in zip(*shifts))
    check_size(origin, None, "blocks", height * width, MAX_INCIDENCES // 10)
    for what, used in (("row", {i for i, _ in shifts}), ("column", {j for _, j in shifts})):
        if missing := set(range(max(used))) - used:
            raise origin.error(f"this 5G table has no entry in block {what} {min(missing)}; they count from 0")
    blocks = [[shifts.get((i, j), ()) for j in range(width)] for i in range(height)]
    return Base(blocks, punctured=tuple(range(min(2, width))))


def _start(row: Row) -> int:
    return row.cells.index(row.filled()[0])


def _parts(rows: list[Row]) -> _Table:
    if any(_NAN.intersection(row.cells[:1]) for row in rows):
        rows = [Row(line, ["" if cell in _NAN else cell for cell in cells]) for line, cells in rows]
    first = next((i for i, row in enumerate(rows[:MOST_TITLES]) if not row.has_word()), min(len(rows), MOST_TITLES))
    numbers = rows[first].naturals() if first < len(rows) else None
    from_one = numbers == [*range(1, len(SIZES) + 1)]  # as the first edition of the standard has them
    if numbers and len(numbers) <= len(SIZES) and (from_one or numbers == [*range(len(numbers))]):
        return _Table(rows[:first], numbers, rows[first + 1 :])
    return _Table(rows[:first], None, rows[first:])


def _set_of(z: int, count: int, origin: Origin) -> int:
    for index, sizes in enumerate(SIZES):
        if z in sizes:
            if index >= count:
                raise origin.error(f"--lift {z} needs shift set {index}, but this table ends with set {count - 1}")
            return index
    served = sorted(size for sizes in SIZES[:count] for size in sizes)
    near = [size for size in served if size < z][-1:] + [size for size in served if size > z][:1]
    rule = "Z is 2, 3, 5, 7, 9, 11, 13 or 15 times a power of two, up to 384"
    raise origin.error(f"no 5G shift set serves --lift {z}: {rule}; try {' or '.join(map(str, near))}")
