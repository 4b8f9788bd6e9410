"""Dense matrices: a grid with a cell for every entry. Each nonzero entry is an incidence.

Every row must have the same number of cells and every cell must be a whole number from 0, so a shifted column is
refused. Anything else is skipped only where it can be told apart: a title, a size line, column titles, row names.
"""

from __future__ import annotations

import re
from itertools import chain, pairwise, takewhile
from typing import NamedTuple

from ....core.errors import InputError
from ....core.files.origin import Origin
from ....core.files.sizes import MAX_DENSE_CELLS
from ....core.lifting.shift_sets import MOST_TITLES
from ....core.support.rows import Matrix, Rows
from ....core.support.words import excerpt
from ...choice import STRICT, Fit
from ...text import Source, text_of
from ...tokens import NUMBER, has_word
from ..file import WIDEST_TABLE, InputFile, mostly, repeats
from .grid import bit_of, refuse_shortened
from .printed import Brackets

_GAPS = frozenset(("", ".", "-", "\u00b7", "\u22c5", "\u2013"))
"""What stands for 0 in a table that never writes 0."""

_BIT_STRING = re.compile(r"[01]{2,}|(?!1\.$)[.1]{2,}")
_QUOTED_BITS = re.compile("['\"]?[01]{3,}['\"]?")
_NAME_OF_A_MATRIX = re.compile(r"^[ \t]*[#%]+[ \t]*([GH]_?[xzXZ]?|[Gg]enerator|[Pp]arity)\b", re.MULTILINE)
_TERM = r"(?:(?:\d+\*?)?(?:a|w|z\d*|alpha|[\u03b1\u03c9]|\w+\.1)(?:\^\d+)?|[1-9]\d*)"
_FIELD_ELEMENT = re.compile(rf"{_TERM}(?:\+{_TERM})*")


class _Row(NamedTuple):
    line: int
    cells: list[str]


def dense_fit(file: InputFile) -> Fit | None:
    rows = file.cells
    if file.brackets is Brackets.VALUE:
        fits = file.grid.style == "field" or _is_dense_value(rows)
    elif file.brackets is Brackets.SETS:
        fits = _is_over_a_field(rows) or (all(map(_are_bits, rows)) and any(len(row) > 2 for row in rows))
    else:
        unquoted = [[word.strip('"') for word in row] for row in file.words] if '"' in file.start.text else file.words
        fits = _is_dense_table(unquoted) or (rows != unquoted and _is_dense_table(rows))
    return STRICT if fits else None


def _is_dense_value(rows: list[list[str]]) -> bool:
    cells = list(chain.from_iterable(rows))
    bits = sum(bit_of(cell) is not None for cell in cells)
    are_bit_strings = len(cells) == len(rows) and len(set(map(len, cells))) == 1
    if cells and (bits == len(cells) or (are_bit_strings and all(map(_QUOTED_BITS.fullmatch, cells)))):
        return True
    if not any(len(row) > 2 for row in rows) or not any(map(repeats, rows)):
        return False
    return _is_over_a_field(rows) or (4 * bits > 3 * len(cells) and set(rows[0]) != {"0"})


def _is_dense_table(rows: list[list[str]]) -> bool:
    """Rows of bits or over a field, with or without separators, perhaps under titles or after a row name."""
    if len(rows) > 1 and any(len(row) > 3 and "..." in row and _are_bits(row[-2:]) for row in rows):
        return True
    kinds = set().union(*(row[1:] for row in rows[1:]), *({""}.intersection(row) for row in rows[:2]))
    marks_and_gaps = len(kinds & _GAPS) == 1 and kinds - _GAPS in ({"1"}, {"1.0"}, {"x"}, {"X"})
    if marks_and_gaps and any(len(row) > 2 and row.count(min(kinds - _GAPS)) > 1 for row in rows):
        return True
    titles = len([*takewhile(lambda row: has_word(row[1:9]) and not _are_bits(row[-1:]), rows[:MOST_TITLES])])
    rows = [[*filter(None, row)] for row in rows[max(titles - 2, 0) :]]
    for skipped in range(max(1, min(3, len(rows) - 1))):
        body = rows[skipped:]
        if mostly([len(row) == 1 and bool(re.fullmatch("[01]{3,}|[.1]{4,}", row[0])) for row in body], 1):
            return any(row[0][0] in "0." for row in body) or {len(row[0]) for row in body} == {max(4, len(body[0][0]))}
        if all(map(_are_bits, body)) and any(len(row) > 2 for row in body):
            return True
        titled = all(has_word(row[:9]) or len(row) == 2 or row[1:3] == ["1", "2"] for row in rows[:skipped])
        if titled and _is_over_a_field([row[has_word(row[:1]) :] for row in body]):
            return True
    if mostly([len(row) > 3 and _are_bits(row[1:]) for row in rows], 0.6):
        return True
    body = rows[len(rows) > 2 :]
    cells = [cell for row in body if 3 < len(row) <= WIDEST_TABLE for cell in row[1:]]
    alike = len(rows) > 1 and len(set(map(len, body))) == 1 and {"0", "1"} <= set(cells)
    return alike and mostly([bit_of(cell) is not None for cell in cells], 0.8)


def _are_bits(cells: list[str]) -> bool:
    return all(bit_of(cell) is not None for cell in set(cells))


def _is_nonzero(cell: str, in_brackets: bool) -> bool | None:
    """None if the cell is no entry. Sage, Magma and galois write the elements of a field as polynomials."""
    if (bit := bit_of(cell)) is not None:
        return bit
    if NUMBER.fullmatch(cell) and not re.match(r"0\d", cell):
        return float(cell) > 0 if float(cell) >= 0 and float(cell).is_integer() else None
    return True if in_brackets and _FIELD_ELEMENT.fullmatch(cell) else None


def _is_over_a_field(rows: list[list[str]]) -> bool:
    """Do these rows have zeros as a parity-check matrix has them: many, and scattered?

    The zeros of padding all stand last, and those of a full base matrix fill its first row or column.
    """
    if len(rows) < 2 or len(set(map(len, rows))) > 1 or len(rows[0]) < 4:
        return False
    value = {cell: _is_nonzero(cell, True) for cell in set(chain.from_iterable(rows))}
    if None in value.values():
        return False
    supports = [[bool(value[cell]) for cell in row] for row in rows]
    zeros = [row.count(False) for row in supports]
    scattered = any(row != sorted(row, reverse=True) for row in supports)
    sparse = max(zeros) > 1 and 5 * sum(zeros) >= len(rows) * len(rows[0])
    return sparse and scattered and any(supports[0]) and any(row[0] for row in supports)


def read_dense(file: InputFile) -> Matrix:
    """A user who names the format vouches that numbers at the edge are entries, and that all rows are one matrix."""
    grid, detected = file.grid, not file.options.format
    rows, in_brackets = list(map(_Row, grid.lines, grid.rows)), grid.style != "table"
    if not any(grid.rows):
        raise file.error("there is no row here")
    if not in_brackets:
        for line, cells in rows:
            refuse_shortened(file, cells if len(cells) > 3 else [], line)
        rows = _without_names(file, _without_margins(file, _without_end_marks(file, rows)))
    else:
        rows = [_Row(line, _spread([cell.strip("\"'") for cell in cells])) for line, cells in rows]
    kinds = set(chain.from_iterable(row.cells for row in rows))
    value = {cell: _is_nonzero(cell, in_brackets) for cell in kinds}
    if False not in value.values() and len(kinds & _GAPS) == 1:
        value |= dict.fromkeys(kinds & _GAPS, False) | dict.fromkeys(kinds & {"x", "X"}, True)
    width, supports = len(rows[0].cells), []
    for line, cells in rows:
        nonzero = list(map(value.__getitem__, cells))
        if None in nonzero:
            raise file.error(_bad_cell(cells, nonzero.index(None)), line)
        if len(cells) != width:
            raise file.error(f"this row has {len(cells)} entries, but that on line {rows[0].line} has {width}", line)
        supports.append([column for column, bit in enumerate(nonzero) if bit])
    if larger := {cell for cell in kinds if value[cell] and bit_of(cell) is None} - {"x", "X"}:
        if detected and not in_brackets:
            _refuse_numbers_at_the_edge(file, rows, larger)
        file.report_entries_other_than_bits(next(line for line, cells in rows if not larger.isdisjoint(cells)))
    if detected and not in_brackets:
        _warn_of_stacking(file.source)
    return Matrix(width, Rows.of(supports))


def _warn_of_stacking(source: Source) -> None:
    """Comments that name different matrices, with rows between them, show that a file holds several."""
    named = [(line, match[1].lower()[:2]) for line, match in source.matches(_NAME_OF_A_MATRIX, "#%")]
    for (first, name), (line, other) in pairwise(named):
        between = source.text.split("\n", line)[first : line - 1] if name != other else ()
        if any(text.strip()[:1] not in "#%" for text in between):
            source.warn("a second matrix seems to begin here, but all rows are read as one; keep only one", line)
            return


def _without_end_marks(origin: Origin, rows: list[_Row]) -> list[_Row]:
    """A dash or a dot after each row is no entry, if the table writes 0 for that."""
    marks = {row.cells[-1] for row in rows}
    if marks not in ({"-"}, {"."}) or not any("0" in row.cells for row in rows):
        return rows
    origin.warn(f"the {min(marks)!r} that ends each row is left out")
    return [_Row(line, cells[:-1]) for line, cells in rows if cells[1:]]


def _bad_cell(cells: list[str], column: int) -> str:
    cell = cells[column]
    cause = f"expected 0 or 1 in column {column + 1}, not {excerpt(cell) if cell else 'an empty cell'}"
    return f"{cause}; a base matrix needs --lift Z" if re.fullmatch(r"-[\d.]*", cell) else cause


def _refuse_numbers_at_the_edge(origin: Origin, rows: list[_Row], larger: set[str]) -> None:
    """Bits with a border of other numbers are more likely a binary matrix with names or sums."""
    places = [(i, j) for i, row in enumerate(rows) for j, cell in enumerate(row.cells) if cell in larger]
    for side, what, size, across in ((0, "row", len(rows), len(rows[0].cells)), (1, "column", len(rows[0].cells), 0)):
        for edge, which in ((0, "first"), (size - 1, "last")):
            others = [place for place in places if place[side] != edge]
            crossing = {place[1 - side] for place in others}
            if size > 2 and 2 * (len(places) - len(others)) > (across or len(rows)) and len(crossing) <= bool(others):
                if others and len(others) < size - 2:
                    continue
                cause = f"the {which} {what} has numbers above 1, unlike the rest; remove it if it holds names or sums"
                raise origin.error(f"{cause}, or else use --format dense", rows[edge if side == 0 else 0].line)


def _without_margins(origin: Origin, rows: list[_Row]) -> list[_Row]:
    """Leave out the columns at either edge that are empty throughout. Where blanks are zeros, short rows are filled."""
    if not any("" in row.cells for row in rows):
        return [_Row(line, _spread(cells)) for line, cells in rows]
    spans = [[j for j, cell in enumerate(row.cells) if cell] for row in rows]
    first, end = min(span[0] for span in spans), max(span[-1] for span in spans) + 1
    if first or all(len(row.cells) > end for row in rows):
        origin.warn("an empty column at the edge is left out; if it is a column of the matrix, fill it with 0")
    has_zeros = any(bit_of(cell) is False for row in rows[-2:] for cell in set(row.cells[first + 1 :]))
    trimmed = []
    for (line, cells), span in zip(rows, spans):
        cells = _spread(cells[first : span[-1] + 1])
        is_title = len(span) < end - first - 1 and has_word(cells[span[-1] - first :]) and cells[-1] not in "xX"
        trimmed.append(_Row(line, cells if has_zeros or is_title else cells + [""] * (end - first - len(cells))))
    return trimmed


def _spread(cells: list[str]) -> list[str]:
    return list(cells[0]) if len(cells) == 1 and _BIT_STRING.fullmatch(cells[0]) else cells


def _without_names(origin: Origin, rows: list[_Row]) -> list[_Row]:
    full_width, corner = len(rows[-1].cells), False
    binary = all(bit_of(cell) is not None or cell in _GAPS for row in rows[2:] or rows[1:] for cell in {*row.cells[1:]})
    for _ in range(MOST_TITLES):  # titles, then column titles or sizes
        if len(rows) < 2:
            break
        line, cells = rows[0]
        filled = [cell for cell in cells if cell]
        numbers = len(filled) == 2 and all(cell.isascii() and cell.isdigit() for cell in filled)
        if numbers and full_width != 2 and (len(cells) == 2 or (cells[:2] == filled and "1" not in filled)):
            if sorted(filled) != sorted(map(str, (len(rows) - 1, full_width))):
                raise origin.error(f"these are not the sizes of the {len(rows) - 1} by {full_width} matrix below", line)
        elif _is_heading(cells, full_width, binary):
            origin.warn("skipped as a title; the columns are numbered, not named", line)
            corner = not cells[0] and len(cells) == full_width
        else:
            break
        rows = rows[1:]
    names = [row.cells[0] for row in rows]
    named = all(has_word([name]) and bit_of(name) is None for name in names) and not set(names) <= {"x", "X"}
    if full_width > 1 and (corner or named or (binary and _counts_up(names))):
        origin.warn("the first column is skipped as row names")
        return [_Row(line, cells[1:]) for line, cells in rows]
    return rows


def _is_heading(cells: list[str], width: int, binary: bool) -> bool:
    """Above entries that are not `binary`, numbers that count up may be a row."""
    has_corner = len(cells) == width and bit_of(cells[0]) is None and not _counts_up(cells)
    if _counts_up(cells[1:] if has_corner else cells):
        return len(cells) in (width, width - 1) and (binary or len(cells) < width or not cells[0].isdigit())
    bits = sum(bit_of(cell) is not None for cell in cells)
    damaged_row = 2 * bits > len(cells) or (bits and len(cells) == width) or re.match("[01]{2}", cells[0])
    return has_word(set(cells) - {"x", "X"}) and not damaged_row


def _counts_up(cells: list[str]) -> bool:
    """Are these 0, 1, 2, ... or 1, 2, ..., and so not bits?"""
    return "2" in cells[:3] and any(cells == [*map(str, range(first, first + len(cells)))] for first in (0, 1))


def check_dense_size(matrix: Matrix) -> None:
    if (cells := matrix.columns * len(matrix.rows)) > MAX_DENSE_CELLS:
        raise InputError(f"a dense matrix would have {cells:,} cells, and the limit is {MAX_DENSE_CELLS:,}; try mtx")


def dense_text(matrix: Matrix, separator: str = " ") -> str:
    if not matrix.rows or matrix.columns < 3:
        raise InputError("dense text needs a row and three columns to be told from a list of hyperedges; try alist")
    check_dense_size(matrix)
    columns = range(matrix.columns)
    return text_of((["01"[column in row] for column in columns] for row in map(set, matrix.rows)), separator)
