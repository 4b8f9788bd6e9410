"""Quasi-cyclic files: the header `columns rows Z`, then a base matrix with one line for each block row.

One more line of zeros and ones is a puncturing pattern, which does not change the parity-check matrix. With --lift the
header may be missing, and the table may be in brackets, in an array, or a 5G table of shift sets.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Sequence
from math import gcd
from typing import Any

from ....core.errors import InputError
from ....core.lifting.base_matrices import expanded, lifted, warn_of_large_shifts
from ....core.lifting.cells import HYPHENS, PLUS_SIGNS, Block, Row, cell_of, rows_of
from ....core.lifting.shift_sets import MOST_TITLES, is_shift_set_table
from ....core.support.rows import Matrix
from ...choice import STRICT, Fit, quietly
from ...text import Source, text_of
from ..file import SAMPLE_LINES, SMALL, InputFile, mostly, repeats
from ..grids.grid import Grid, chosen_grid, table_grids, warn_of_a_gap
from .layout import Layout, count_titles, header_sizes, layout_of, with_named_zero_blocks

_BLANK_BETWEEN_CELLS = re.compile(r"[-0-9][ \t]+[-0-9]")
_COMMA_IN_A_CELL = re.compile(r"(?<=[0-9]), ?(?=[0-9])")
_DECIMAL = re.compile(r"-?[0-9]+,0+(?:[eE][-+]?[0-9]+)?|-+")
_LISTED_SUM = re.compile(r"[0-9], ?0*[1-9]")
_SPLIT_SUM = re.compile(rf"[(\[{{][^()\[\]{{}}]*+[)\]}}]|\0[{PLUS_SIGNS}]\0|[{PLUS_SIGNS}]\0|\0(?!\+\d)[{PLUS_SIGNS}]")


def qc_fit(file: InputFile) -> Fit | None:
    """A base matrix can have any shape, so asking for a lifting decides. Without one, zero blocks or a header do."""
    if file.options.lifting:
        return STRICT
    has_fractions = "-" not in file.start.text and any("," in cell for row in file.cells for cell in row)
    if (file.has_brackets or not has_fractions) and has_marks_of_shifts(file, file.cells, file.is_matrix_literal):
        return STRICT
    rows = [] if file.has_brackets or len(file.words) < 2 else file.numbers
    if len(rows) > 1 and _has_qc_shape(rows):
        return STRICT
    if not rows or len(rows[0]) != 3 or file.suffix == ".alist" or '"' in file.start.text:
        return None
    (width, height, z), *body = rows
    widest = max(map(len, file.words[1 + file.has_title :]), default=0)
    is_near = min(height, SAMPLE_LINES) <= len(file.words) <= height + MOST_TITLES and width <= widest
    if not (is_near and _is_declared(file, _text_grid)):
        return None
    if not file.has_only_numbers or width < widest:  # there are sums or dashes
        return STRICT
    return file.fit_of_a_header() if all(-1 <= shift < max(z, 2) for row in body for shift in row) else None


def _has_qc_shape(rows: list[list[int]]) -> bool:
    """A header and rows that nearly agree with it, so that a damaged file is refused as what it is."""
    if len(rows[0]) not in (3, 4) or len(rows[0]) == len(rows[1]) == 4 or len(rows[1]) == 2:
        return False
    (width, height, z, *_), *body = rows
    if len(body[0]) == height > width == len(body):  # rows and columns in the other order
        width, height = height, width
    if width <= 3 or len(body) > 2 * height + 1 or not mostly([len(row) == width for row in body], 0.5):
        return False
    if any(-1 in row or repeats(row) for row in body):
        return True
    return z > SMALL and height < width and mostly([value < z for row in body for value in row], 0.8)


def has_marks_of_shifts(file: InputFile, cells: Any, may_name_zero_blocks: bool) -> bool:
    """Do these first rows have zero blocks or sums, in rows of one length? Or do they begin a 5G table?"""
    rows = quietly(lambda file: _rows(cells, file, range(1, len(cells) + 1)), file)
    if not rows or is_shift_set_table(rows):
        return bool(rows)
    if may_name_zero_blocks:
        rows = quietly(lambda file: with_named_zero_blocks(rows or [], file), file) or rows
    rows = rows[count_titles(rows) :]
    if header_sizes(rows):
        rows = rows[1:]
    width, alike = Counter(len(row.cells) for row in rows).most_common(1)[0]
    counts = Counter(cell for row in rows for cell in row.filled())
    blocks = {cell: times for cell, times in counts.items() if isinstance(cell, tuple)}
    if width < 3 or 2 * alike <= len(rows) or sum(blocks.values()) < 0.8 * counts.total():
        return False
    if set(blocks) <= {(), (1,)} or (2 * counts[(0,)] > counts.total() and set(blocks) <= {(), (0,), (1,)}):
        return False  # bits with a dash for 0, or a sparse matrix of signs
    if counts[()] == len(rows) and all(row.cells[-1] == () for row in rows):
        return False  # the last block column would be empty, so this mark only ends the lines
    if all(row.has_gap() for row in rows) and counts[(0,)] > len(rows) > 1 and max(blocks) > (1,):
        return True  # empty cells are the zero blocks, since 0 is written out, and more often than a label could be
    written = [[text for cell in row if cell_of(text := str(cell).strip()) == ()] for row in cells]
    zero_blocks = set().union(*written)  # there are many in a list of signed labels, but no line repeats one
    if any(map(repeats, written)) and (len(zero_blocks) == 1 or (0,) in blocks):
        return True
    marked = sum(times for block, times in blocks.items() if len(block) != 1)
    ascending = all(row.cells == sorted(row.cells, key=lambda c: c if isinstance(c, tuple) else ()) for row in rows)
    return marked > 1 and (0,) in blocks and alike == len(rows) < width and len(zero_blocks) < 2 and not ascending


def read_qc(file: InputFile) -> Matrix:
    grid = file.grid if file.has_brackets else _text_grid(file)
    matrix = lifted_cells(file, grid.rows, grid.lines)
    if file.options.lifting and not file.has_brackets and len(grid.rows[0]) != 3:  # a header would count the rows
        lines = [line for row, line in zip(grid.rows, grid.lines) if len(row) == len(grid.rows[-1])]
        warn_of_a_gap(file, lines, lines)
    return matrix


def lifted_cells(file: InputFile, cells: Any, lines: Sequence[int] | None = None) -> Matrix:
    """`cells` is an array, or else the rows of a text, with their `lines`."""
    lifting, rows = file.options.lifting, _rows(cells, file, lines)
    if is_shift_set_table(rows):
        if not lifting.lift:
            raise _lift_needed(file, "a 5G table of shift sets", "--block-rows L keeps the first L block rows")
        return lifted(cells, lifting, file, lines)
    layout = layout_of(with_named_zero_blocks(rows, file), file, lifting.lift_from or lifting.lift)
    z = _block_size(file, layout)
    warn_of_large_shifts(layout.base, layout.rows, lifting.lift_from or layout.z, file)
    if lines and not layout.z and z > 2 and _is_like_bits(layout.base.blocks):
        cause = "this looks like a parity-check matrix or a protograph, but 0 is read as the identity block"
        file.warn(f"{cause}; the zero block is -1")
    matrix = expanded(layout.base, z, lifting, file)
    file.warn_of_puncturing(len(matrix.punctured), layout.rows[-1].line)
    return matrix


def _block_size(file: InputFile, layout: Layout) -> int:
    lifting, blocks = file.options.lifting, layout.base.blocks
    written_for = lifting.lift_from or lifting.lift
    if layout.z and written_for and layout.z != written_for:
        option = f"--lift-from {lifting.lift_from}" if lifting.lift_from else f"--lift {lifting.lift}"
        advice = (
            f"--lift {lifting.lift} --lift-from {layout.z} scales the shifts as 802.16e does; "
            f"to take them mod {lifting.lift}, change the header"
        )
        if len(blocks[0]) == 3:
            advice += f"; if this line is a block row, put the header `3 {len(blocks) + 1} {written_for}` above it"
        raise file.error(f"the header declares block size {layout.z}, against {option}. {advice}", layout.header_line)
    if z := lifting.lift or layout.z:
        return z
    largest = max((s for row in blocks for block in row for s in block), default=0)
    scaling = f"its largest shift is {largest}, and --lift-from Z0 scales shifts that were written for Z0"
    raise _lift_needed(file, "a base matrix without a header", scaling)


def _lift_needed(file: InputFile, what: str, more: str) -> InputError:
    return file.error(f"this is {what}, so it needs the block size Z, as in `{file.command('--lift Z')}`; {more}")


def _is_like_bits(blocks: list[list[Block]]) -> bool:
    """Only 0 and 1, or mostly zeros, and not because the first row of a full base matrix is usually made zero."""
    counts = Counter(block for row in blocks for block in row)
    is_sparse = 2 * counts[(0,)] > counts.total() and set(blocks[0]) != {(0,)}
    return () not in counts and (set(counts) == {(0,), (1,)} or is_sparse)


def _text_grid(file: InputFile) -> Grid:
    """A comma between blanks marks a sum, unless a header counts the shifts that it separates."""
    if "," not in file.source.text or _is_declared(file, _separated_grid):
        return file.grid
    return chosen_grid(file, table_grids(_with_sums_marked(file.source)), file.options.array)


def _separated_grid(file: InputFile) -> Grid:
    return Grid(file.words, file.word_lines)


def _is_declared(file: InputFile, grid_of: Callable[[InputFile], Grid]) -> bool:
    """Is there a header, and does it agree with the cells of this grid?"""

    def declared_size(file: InputFile) -> int | None:
        grid = grid_of(file)
        return layout_of(_rows(grid.rows, file, grid.lines), file, None).z

    return bool(quietly(declared_size, file))


def _with_sums_marked(source: Source) -> Source:
    """Where blanks separate the cells of a line, `0,7` is a sum. It becomes `0&7`, which no tokenizer splits.

    `7,0` may also be 7 with a decimal comma. It is that if all cells of its line are written so, and a sum if another
    comma can only be one.
    """
    lines = source.text.split("\n")
    bare = [re.split("[#%]|//", line)[0].translate(HYPHENS) for line in lines]
    mixed = [i for i, text in enumerate(bare) if _BLANK_BETWEEN_CELLS.search(text) and _COMMA_IN_A_CELL.search(text)]
    has_sums = any(_LISTED_SUM.search(bare[index]) for index in mixed)
    for index in mixed:
        if has_sums:
            lines[index] = _COMMA_IN_A_CELL.sub("&", lines[index])
        elif not all(map(_DECIMAL.fullmatch, bare[index].split())):
            cause = "a comma here may be a decimal comma, a separator or a sum; write a sum as 7&0"
            raise source.error(f"{cause}, and separate all cells in one way", index + 1)
    return Source(source.name, "\n".join(lines))


def _rows(cells: Any, file: InputFile, lines: Sequence[int] | None) -> list[Row]:
    return rows_of(list(map(_rejoined, cells)) if isinstance(cells, list) else cells, file, lines)


def _rejoined(tokens: list[str]) -> list[str]:
    """Mend the sums that splitting at blanks and commas took apart, such as `0 + 7` and `(0, 7)`."""
    return _SPLIT_SUM.sub(lambda match: match[0].replace("\0", " "), "\0".join(tokens)).split("\0") if tokens else []


def qc_text(matrix: Matrix) -> str:
    """The base matrix with the largest blocks that lifts to exactly these rows, which must be sorted.

    It has sums of shifts only if single shifts will not do, since few other programs read them.
    """
    common = gcd(matrix.columns, len(matrix.rows)) if matrix.columns and matrix.rows else 0
    for sums in (False, True):
        for z in (z for z in range(common, 1, -1) if common % z == 0):
            blocks = [_blocks_of(matrix.rows.row(i), z) for i in range(0, len(matrix.rows), z)]
            if (sums or all(len(b) == 1 for row in blocks for b in row.values())) and _lifts_to(blocks, z, matrix):
                width = matrix.columns // z
                cells = (["&".join(map(str, row.get(j, [-1]))) for j in range(width)] for row in blocks)
                return text_of([[width, len(blocks), z], *cells])
    raise InputError("in this order of rows and columns the matrix is not made of shifted identity blocks; try alist")


def _blocks_of(first_row: list[int], z: int) -> dict[int, Block]:
    blocks: dict[int, Block] = {}
    for column in first_row:
        blocks[column // z] = (*blocks.get(column // z, ()), column % z)
    return blocks


def _lifts_to(blocks: list[dict[int, Block]], z: int, matrix: Matrix) -> bool:
    return all(
        row == sorted(j * z + (i + shift) % z for j, block in blocks[i // z].items() for shift in block)
        for i, row in enumerate(matrix.rows)
    )
