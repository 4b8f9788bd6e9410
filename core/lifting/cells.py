"""The cells of a table of shifts, and the base matrix that they make.

A *block* is the tuple of a cell's shifts: none for the zero block, one for a shifted identity, more for their sum.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..files.origin import Origin
from ..support.words import excerpt

Block = tuple[int, ...]
Cell = Block | str
"""A block, or the text of a cell that is none. That text is empty for an empty cell."""

HYPHENS = str.maketrans(dict.fromkeys("\xad\u2010\u2011\u2012\u2013\u2014\u2015\u2212\u2500\ufe58\ufe63\uff0d", "-"))
_NUMBER = re.compile(r"[-+]?[0-9]{1,100}(\.[0-9]*)?(e[-+]?[0-9]{1,2})?", re.IGNORECASE)
_ZERO_BLOCK = re.compile("-+|-?inf|-?\u221e|none|null", re.IGNORECASE)
PLUS_SIGNS = "&+|\u2295"
_SUM = re.compile(rf"[0-9]{{1,100}}(\s*[{PLUS_SIGNS},]\s*[0-9]{{1,100}})+")
_AMBIGUOUS = re.compile(r"[0-9]+,0+|\([0-9.]+\)")  # a decimal comma, and a spreadsheet's way to write a negative number
_LIST = re.compile(r"\(([^()]*)\)|\[([^\[\]]*)\]|\{([^{}]*)\}")
_LIST_SEPARATOR = re.compile(rf"[\s,;{PLUS_SIGNS}]+")


class Row(NamedTuple):
    line: int | None
    """The row's line in a text, or None if it is from an array."""
    cells: list[Cell]

    def filled(self) -> list[Cell]:
        return [cell for cell in self.cells if cell != ""]

    def naturals(self) -> list[int] | None:
        """The numbers in the filled cells, if each holds one number, which is not negative."""
        filled = self.filled()
        numbers = [cell[0] for cell in filled if isinstance(cell, tuple) and len(cell) == 1]
        return numbers if len(numbers) == len(filled) else None

    def has_gap(self) -> bool:
        """Is a cell empty between two filled ones?"""
        filled = [j for j, cell in enumerate(self.cells) if cell != ""]
        return bool(filled) and filled[-1] - filled[0] >= len(filled)

    def has_word(self) -> bool:
        return any(isinstance(cell, str) and any(map(str.isalpha, cell)) for cell in self.cells)


class Base(NamedTuple):
    """A base matrix before lifting."""

    blocks: list[list[Block]]
    punctured: tuple[int, ...] = ()
    """Block columns."""


def rows_of(cells: Any, origin: Origin, lines: Sequence[int] | None = None) -> list[Row]:
    """The rows that are not empty. `cells` is a sequence of rows or an array, and `lines` has their line numbers."""
    rows = []
    for index, row in enumerate(_items(cells, origin, "a table is a sequence of rows")):
        values = _items(row, origin, "each row of a table is a sequence of cells")
        found = list(map(cell_of, values))
        if lines is None or found.count("") < len(found):
            rows.append(Row(None if lines is None else int(lines[index]), found))
    return rows


def blocks_of(rows: list[Row], origin: Origin) -> list[list[Block]]:
    """An empty cell is the zero block, unless the table writes that in another way and so has lost an entry."""
    kinds = set().union(*(row.cells for row in rows))
    if not kinds:
        raise origin.error("there is no row of shifts here")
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


def cell_of(value: object) -> Cell:
    if isinstance(value, str):
        return _cell_of_text(value)
    if value is None:
        return ()
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, list | tuple | set | frozenset | range):
        return _sum_of(map(cell_of, value), str(value))
    if isinstance(value, int) and not isinstance(value, bool):
        return (value,) if value >= 0 else ()
    return _cell_of_text(str(value)) if isinstance(value, Real) else str(value)


def shown(cell: Cell) -> str:
    """A cell as a message quotes it."""
    if isinstance(cell, str):
        return excerpt(cell) if cell else "an empty cell"
    return excerpt("&".join(map(str, cell))) if cell else "a negative number or a dash"


def error_at(origin: Origin, rows: Sequence[Row], index: int, cause: str) -> InputError:
    """An error that names the line of a row, or its place in an array."""
    line = rows[index].line
    return origin.error(cause if line else f"row {index + 1}: {cause}", line)


def _items(value: Any, origin: Origin, expected: str) -> Sequence[Any]:
    items = value.tolist() if isinstance(value, np.ndarray) else value
    if isinstance(items, str | bytes) or not isinstance(items, Sequence):
        raise origin.error(f"{expected}, not {type(items).__name__}")
    return items


@lru_cache(maxsize=4096)
def _cell_of_text(written: str) -> Cell:
    written = written.strip().strip("\"'").strip()
    text = written.translate(HYPHENS)
    if _ZERO_BLOCK.fullmatch(text):
        return ()
    if _NUMBER.fullmatch(text) and (number := Decimal(text)) == int(number):
        return (int(number),) if number >= 0 else ()
    if _AMBIGUOUS.fullmatch(text):
        return written
    if _SUM.fullmatch(text):
        return tuple(map(int, _LIST_SEPARATOR.split(text)))
    if _LIST.fullmatch(text):
        terms = filter(None, _LIST_SEPARATOR.split(text[1:-1]))
        return _sum_of((_cell_of_text(term) if term[0] not in "([{" else term for term in terms), written)
    return written


def _sum_of(terms: Iterable[Cell], written: str) -> Cell:
    """Zero blocks may pad a sum at its end. One before a shift shows a whole row, as in a stack of base matrices."""
    shifts: list[int] = []
    for count, term in enumerate(terms):
        if isinstance(term, str) or len(term) > 1 or (term and len(shifts) < count):
            return written
        shifts += term
    return tuple(shifts)
