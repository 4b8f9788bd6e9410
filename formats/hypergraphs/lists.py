"""Lists of hyperedges in brackets, and tables of numbers that could be lists or several kinds of matrix."""

from __future__ import annotations

import ast
import re
import warnings
from itertools import chain

from ...core.files.origin import Origin
from ...core.hypergraph import Label
from ...core.support.rows import Rows
from ...core.support.words import excerpt
from ..choice import DOUBTFUL, STRICT, Doubt, Fit
from ..labels import label_of, warn_of_two_spellings
from ..tokens import NUMBER, has_word
from .doubts import sign_of_columns, sign_of_padding
from .file import InputFile, repeats
from .grids.grid import DISPLAYED_NAME
from .grids.printed import Brackets
from .plain import Hyperedges, in_natural_order

_WHOLE = re.compile(r"(-?\d{1,100})\.0*")
_BIT_STRING = re.compile("['\"]?[01]{3,}['\"]?")
_NO_LABEL = re.compile(r"nan|none|null|true|false|\W+|.*[\[({:=].*", re.IGNORECASE | re.DOTALL)
_SHIFTS = "--lift Z if the entries are the shifts of a base matrix"
_SETS = "--format lists if each row lists a hyperedge"


def unclear_matrix_fit(file: InputFile) -> Fit | None:
    """A matrix of numbers that are not bits has several meanings, so it is refused until an option chooses one."""
    rows = file.cells
    cells = list(chain.from_iterable(rows))
    if file.brackets is not Brackets.VALUE:
        is_displayed = bool(DISPLAYED_NAME.search(file.start.text, 0, 200) and rows and not has_word(rows[0]))
        is_matrix = is_displayed or (file.is_rectangle and file.has_line_of_few_values and not file.has_brackets)
    elif len(rows) == 1 == len(set(map(len, cells))) and all(map(_BIT_STRING.fullmatch, cells)):
        return STRICT._replace(refusal=f"these look like rows of bits; write each on a line of its own, or use {_SETS}")
    else:
        has_shape = len(set(map(len, rows))) == 1 and bool(cells) and all(map(NUMBER.fullmatch, cells))
        is_matrix = has_shape and (any(map(repeats, rows)) or (file.is_matrix_literal and not _are_plainly_sets(file)))
    if not is_matrix:
        return None
    choices = [_SHIFTS, "--format dense if each nonzero entry is an incidence", _SETS]
    if rows and len(rows[0]) in (2, 3):
        choices.append("--format pairs if each row is the row and column of an entry")
    if any(row[-1:] == ["0"] for row in rows):
        choices.append("--format rows if each row lists columns and 0 only pads it")
    return STRICT._replace(refusal=f"this matrix is not one of zeros and ones; use {', or '.join(choices)}")


def _are_plainly_sets(file: InputFile) -> bool:
    """Do the rows ascend, and together leave no gap?"""
    if not file.has_only_numbers:
        return False
    numbers = set(chain.from_iterable(file.numbers))
    return all(row == sorted(row) for row in file.numbers) and max(numbers, default=0) <= len(numbers)


def lists_fit(file: InputFile) -> Fit | None:
    return DOUBTFUL if file.brackets is Brackets.VALUE else None


def doubt_of_lists(file: InputFile, found: Hyperedges) -> Doubt | None:
    for row, line in zip(file.cells, file.grid.lines):
        if repeats(row):
            return Doubt("this one repeats an element", line)
    if not file.has_only_numbers or file.has_title:
        return None
    rows = file.numbers
    is_wide = len(set(map(len, rows))) == 1 and 1 < len(rows) < len(rows[0])
    if is_wide and any(row != sorted(row) for row in rows) and max(map(max, rows)) >= 1.5 * len(found.elements):
        return Doubt(f"it is shaped like a matrix; use {_SHIFTS}")
    sign = sign_of_columns(file, found)
    return Doubt(sign.cause) if sign else None


def read_lists(file: InputFile) -> Hyperedges:
    """Each row is a hyperedge. The elements are in the order that they would have in a plain file."""
    grid = file.grid
    label: dict[str, Label] = {}
    for row, line in zip(grid.rows, grid.lines):
        for cell in row:
            if cell and cell not in label:
                label[cell] = _label(file, cell, line)
    elements = in_natural_order(dict.fromkeys(label.values()))
    warn_of_two_spellings(file, elements)
    if file.has_only_numbers and len(set(map(len, file.numbers))) == 1 and (sign := sign_of_padding(file.numbers)):
        file.warn(sign.cause, grid.lines[sign.row])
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
