"""Quasi-cyclic files: the header `columns rows Z`, then a base matrix with one line for each block row.

One more line of zeros and ones is a puncturing pattern, which does not change the parity-check matrix. What the shifts
mean, and all that is read beyond this plain form, is in `standards`.
"""

from __future__ import annotations

from math import gcd

from ....core.errors import InputError
from ....core.lifting.base_matrices import Lifting, lift_needed, lifted
from ....core.lifting.cells import Block
from ....core.support.rows import Matrix
from ...text import Source, text_of
from ..table import INTEGER, matrix_pieces
from ..tokens import tokenize

_AS_DECLARED = Lifting()


def read_qc(source: Source, lifting: Lifting = _AS_DECLARED) -> Matrix:
    """With `lifting.lift`, the header may be missing."""
    tokens = tokenize(matrix_pieces(source.text))
    if not lifting.lift and len(tokens) > 1000 and not any(_is_header(tokens.line(i)) for i in range(3)):
        raise lift_needed(source)  # at once, since detection tries this reader on large files of other formats
    return lifted([tokens.line(i) for i in range(len(tokens))], lifting, source, tokens.numbers.tolist())


def _is_header(line: list[str]) -> bool:
    return len(line) == 3 and all(map(INTEGER.fullmatch, line))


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
