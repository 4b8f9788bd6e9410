"""What a grid in brackets is, and its rows as hyperedges where it is a list of them."""

from __future__ import annotations

import ast
import re
import warnings
from itertools import chain

from ....core.files.origin import Origin
from ....core.hypergraph import Label
from ....core.lifting.base_matrices import looks_like_base_matrix
from ....core.support.rows import Rows
from ....core.support.words import excerpt
from ...labels import label_of
from ...standards.dvb import looks_like_dvb
from ..detection.doubts import padding_doubt
from ..plain import Hyperedges, in_natural_order
from ..table import INTEGER, NUMBER
from .dense import bit_of, is_over_a_field
from .grid import Grid

_SAMPLE_ROWS = 200
_WHOLE = re.compile(r"(-?\d{1,100})\.0*")
_BIT_STRING = re.compile("['\"]?[01]{3,}['\"]?")
_NO_LABEL = re.compile(r"nan|none|null|true|false|\W+|.*[\[({:=].*", re.IGNORECASE | re.DOTALL)
_SHIFTS = "--lift Z if the entries are the shifts of a base matrix"
_SETS = "--format lists if each row lists a hyperedge"


def format_of_printed(origin: Origin, grid: Grid) -> str:
    """One of dense, qc, dvb and lists. A grid that may well be several of them is refused."""
    rows = grid.rows[:_SAMPLE_ROWS]
    cells = list(chain.from_iterable(rows))
    repeating = [line for row, line in zip(rows, grid.lines) if len(set(row)) < len(row)]
    bits = sum(bit_of(cell) is not None for cell in cells)
    if grid.style == "field" or (cells and bits == len(cells)):
        return "dense"
    if len(set(map(len, cells))) == 1 and all(map(_BIT_STRING.fullmatch, cells)):
        if len(cells) == len(rows):
            return "dense"
        if len(rows) == 1:
            raise origin.error(f"these look like rows of bits; write each on a line of its own, or use {_SETS}")
    if looks_like_base_matrix(rows):
        return "qc"
    if looks_like_dvb(rows):
        return "dvb"
    widths = set(map(len, rows))
    if repeating and max(widths) > 2 and (is_over_a_field(rows) or (4 * bits > 3 * len(cells) and {*rows[0]} != {"0"})):
        return "dense"
    if len(widths) == 1 and all(map(NUMBER.fullmatch, cells)) and (repeating or _is_matrix(grid, cells)) and cells:
        choices = [_SHIFTS, "--format dense if each nonzero entry is an incidence", _SETS]
        choices += ["--format pairs if each row is the row and column of an entry"] * (max(widths) in (2, 3))
        cause = f"this matrix is not one of zeros and ones; use {', or '.join(choices)}"
        raise origin.error(cause, (repeating or grid.lines)[0])
    if repeating:
        origin.warn(f"read as a list of hyperedges, but this one repeats an element; use {_SETS}", repeating[0])
    elif len(widths) == 1 and all(map(INTEGER.fullmatch, cells)) and 1 < len(rows) < max(widths):
        numbers = [list(map(int, row)) for row in rows]
        if doubt := padding_doubt(numbers):
            origin.warn(f"read as a list of hyperedges, but {doubt.cause}", grid.lines[doubt.row])
        elif any(row != sorted(row) for row in numbers) and max(map(max, numbers)) >= 1.5 * len(set(cells)):
            origin.warn(f"read as a list of hyperedges, but it is shaped like a matrix; use {_SHIFTS}, or {_SETS}")
    return "lists"


def _is_matrix(grid: Grid, cells: list[str]) -> bool:
    """Written as a matrix, and not plainly sets: ascending rows of numbers that together leave no gap."""
    if grid.style != "matrix" or not all(map(INTEGER.fullmatch, cells)):
        return grid.style == "matrix"
    rows, numbers = [list(map(int, row)) for row in grid.rows[:_SAMPLE_ROWS]], set(map(int, cells))
    return any(row != sorted(row) for row in rows) or max(numbers, default=0) > len(numbers)


def listed(origin: Origin, grid: Grid) -> Hyperedges:
    """Each row is a hyperedge. The elements are in the order that they would have in a plain file."""
    label: dict[str, Label] = {}
    for row, line in zip(grid.rows, grid.lines):
        for cell in row:
            if cell and cell not in label:
                label[cell] = _label(origin, cell, line)
    elements = in_natural_order(dict.fromkeys(label.values()))
    position = {element: index for index, element in enumerate(elements)}
    return Hyperedges(Rows.of([position[label[cell]] for cell in row if cell] for row in grid.rows), elements)


def _label(origin: Origin, cell: str, line: int) -> Label:
    if cell[0] in "\"'":
        try:
            with warnings.catch_warnings(action="ignore"):
                return str(ast.literal_eval(cell))
        except (SyntaxError, ValueError):
            raise origin.error(f"cannot read the quoted label {excerpt(cell)}", line) from None
    if _NO_LABEL.fullmatch(cell):
        raise origin.error(f"expected a number, a word or a quoted string as an element, not {excerpt(cell)}", line)
    return label_of(whole[1] if (whole := _WHOLE.fullmatch(cell)) else cell)
