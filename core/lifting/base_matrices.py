"""Lifting: a base matrix of shifts becomes a parity-check matrix of Z by Z blocks.

Shift s stands for the block whose row t has its one in column (t + s) mod Z. A cell with several shifts is their sum
over GF(2), so equal shifts cancel. A negative entry or a dash is the zero block.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ..errors import InputError
from ..files.origin import Origin
from ..files.sizes import MAX_DIMENSION, MAX_INCIDENCES, check_size
from ..limits import whole_number
from ..support.rows import Matrix, Rows
from ..support.words import counted
from .cells import Base, Block, Row, blocks_of, rows_of
from .shift_sets import base_of_set, is_shift_set_table


@dataclass(frozen=True)
class Lifting:
    """How to lift a base matrix."""

    lift: int | None = None
    """The block size Z."""
    lift_from: int | None = None
    """The block size Z0 that the shifts were written for: s becomes floor(s Z / Z0)."""
    block_rows: int | None = None
    """Keep only this many block rows, and drop the block columns that this empties."""

    def __post_init__(self) -> None:
        for field in fields(self):
            if (value := getattr(self, field.name)) is not None:
                object.__setattr__(self, field.name, whole_number(field.name, value, 1, MAX_DIMENSION))
        if self.lift_from and not self.lift:
            raise InputError("--lift-from needs --lift, the block size to which the shifts are scaled")

    def __bool__(self) -> bool:
        """Was anything asked for?"""
        return bool(self.lift or self.block_rows)


def lifted(cells: Any, lifting: Lifting, origin: Origin, lines: Sequence[int] | None = None) -> Matrix:
    """The matrix that a bare base matrix or a 5G table of shift sets stands for. `lifting.lift` must be given.

    `cells` is a sequence of rows or an array. A cell is a number, None, a sequence of shifts, or its text. `lines` has
    the line number of each row of a text.
    """
    assert lifting.lift
    rows = rows_of(cells, origin, lines)
    if not is_shift_set_table(rows):
        base = Base(blocks_of(rows, origin))
        warn_of_large_shifts(base, rows, lifting.lift_from, origin)
    elif lifting.lift_from:
        raise origin.error("--lift-from does not apply to a 5G table, whose shifts are taken mod Z")
    else:
        base = base_of_set(rows, origin, lifting.lift)
    return expanded(base, lifting.lift, lifting, origin)


def expanded(base: Base, z: int, lifting: Lifting, origin: Origin) -> Matrix:
    """The matrix with blocks of size z."""
    blocks, punctured = _first_rows(base, lifting.block_rows, origin) if lifting.block_rows else base
    check_size(origin, None, "columns", len(blocks[0]) * z)
    check_size(origin, None, "rows", len(blocks) * z)
    check_size(origin, None, "nonzero entries", z * sum(sum(map(len, row)) for row in blocks), MAX_INCIDENCES)
    columns = tuple(column for j in punctured for column in range(j * z, (j + 1) * z))
    return Matrix(len(blocks[0]) * z, circulants(blocks, z, lifting.lift_from), columns)


def circulants(blocks: Sequence[Sequence[Block]], z: int, scaled_from: int | None = None) -> Rows:
    """The row supports of the lifted matrix. Within a row, the block columns ascend."""
    block_rows, weights = [np.zeros(0, np.int64)], []
    for row in blocks:
        terms = Counter((j * z, s * z // (scaled_from or z) % z) for j, block in enumerate(row) for s in block)
        odd = np.array([term for term, times in terms.items() if times % 2], np.int64).reshape(-1, 2)
        block_rows.append((odd[:, 0] + (np.arange(z)[:, None] + odd[:, 1]) % z).ravel())
        weights.append(len(odd))
    return Rows.of_sizes(np.concatenate(block_rows), np.repeat(weights, z))


def warn_of_large_shifts(base: Base, rows: Sequence[Row], declared: int | None, origin: Origin) -> None:
    """`declared` is the block size for which the shifts are said to be written."""
    for blocks, row in zip(base.blocks, rows):
        largest = max((s for block in set(blocks) for s in block), default=0)
        if declared and largest >= declared:
            cause = f"shift {largest} is not below block size {declared}; shifts are taken mod {declared}"
            origin.warn(cause, row.line)
            return


def _first_rows(base: Base, count: int, origin: Origin) -> Base:
    if count > len(base.blocks):
        raise origin.error(f"--block-rows {count}, but there are only {counted(len(base.blocks), 'block row')}")
    kept = [j for j, column in enumerate(zip(*base.blocks)) if any(column[:count]) or not any(column)]
    if gap := [place for place, j in enumerate(kept) if place != j]:
        origin.warn(f"--block-rows {count} drops block column {gap[0] + 1}, so later columns get lower numbers")
    punctured = tuple(place for place, j in enumerate(kept) if j in base.punctured)
    return Base([[row[j] for j in kept] for row in base.blocks[:count]], punctured)
