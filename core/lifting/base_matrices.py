"""Lifting: a base matrix of shifts becomes a parity-check matrix of Z by Z blocks.

Shift s stands for the block whose row t has its one in column (t + s) mod Z. A cell with several shifts is their sum
over GF(2), so equal shifts cancel. A negative entry or a dash is the zero block.
"""

from __future__ import annotations

import shlex
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from ..errors import InputError
from ..files.origin import Origin, input_name
from ..files.sizes import MAX_DIMENSION, MAX_INCIDENCES, check_size
from ..limits import whole_number
from ..support.rows import Matrix, Rows
from ..support.words import counted
from .cells import Block, cell_of, rows_of
from .layout import Base, base_of, count_titles, header_sizes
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
    """The matrix that a base matrix or a 5G table of shift sets stands for.

    `cells` is a sequence of rows or an array. A cell is a number, None, a sequence of shifts, or its text. `lines` has
    the line number of each row of a text or a sheet; only such rows may have titles and a header.
    """
    rows = rows_of(cells, origin, lines)
    if is_shift_set_table(rows):
        if not lifting.lift:
            raise lift_needed(origin, "a 5G table of shift sets", "; --block-rows L keeps the first L block rows")
        if lifting.lift_from:
            raise origin.error("--lift-from does not apply to a 5G table, whose shifts are taken mod Z")
        base, z = base_of_set(rows, origin, lifting.lift), lifting.lift
    else:
        base = base_of(rows, origin, lifting.lift_from or lifting.lift)
        z = _block_size(base, lifting, origin)
        _warn_of_doubts(base, lifting, origin)
    if lifting.block_rows:
        base = _first_rows(base, lifting.block_rows, origin)
    line = base.header.line if base.header else None
    check_size(origin, line, "columns", len(base.blocks[0]) * z)
    check_size(origin, line, "rows", len(base.blocks) * z)
    check_size(origin, line, "nonzero entries", z * sum(sum(map(len, row)) for row in base.blocks), MAX_INCIDENCES)
    punctured = tuple(column for j in base.punctured for column in range(j * z, (j + 1) * z))
    if punctured and base.pattern_line:
        cause = f"this line punctures {len(punctured)} columns; they are ordinary elements without --punctured file"
        origin.warn(cause, base.pattern_line)
    return Matrix(len(base.blocks[0]) * z, circulants(base.blocks, z, lifting.lift_from), punctured)


def circulants(blocks: Sequence[Sequence[Block]], z: int, scaled_from: int | None = None) -> Rows:
    """The row supports of the lifted matrix. Within a row, the block columns ascend."""
    block_rows, weights = [np.zeros(0, np.int64)], []
    for row in blocks:
        terms = Counter((j * z, s * z // (scaled_from or z) % z) for j, block in enumerate(row) for s in block)
        odd = np.array([term for term, times in terms.items() if times % 2], np.int64).reshape(-1, 2)
        block_rows.append((odd[:, 0] + (np.arange(z)[:, None] + odd[:, 1]) % z).ravel())
        weights.append(len(odd))
    return Rows.of_sizes(np.concatenate(block_rows), np.repeat(weights, z))


def looks_like_base_matrix(cells: Any) -> bool:
    """Do these first rows of a file have the marks of a base matrix or a 5G table?

    The marks are zero blocks and sums, in rows of one length. A full base matrix of single shifts has none.
    """
    try:
        rows = rows_of(cells, Origin(""), range(1, len(cells) + 1))
    except InputError:
        return False
    if not rows or is_shift_set_table(rows):
        return bool(rows)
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
    if all(row.has_gap() for row in rows) and counts[(0,)] > len(rows) > 1 and max(blocks) > (1,):
        return True  # empty cells are the zero blocks, since 0 is written out, and more often than a label could be
    written = [[text for cell in row if cell_of(text := str(cell).strip()) == ()] for row in cells]
    zero_blocks = set().union(*written)  # there are many in a list of signed labels, but no line repeats one
    if any(len(set(row)) < len(row) for row in written) and (len(zero_blocks) == 1 or (0,) in blocks):
        return True
    marked = sum(times for block, times in blocks.items() if len(block) != 1)
    ascending = all(row.cells == sorted(row.cells, key=lambda c: c if isinstance(c, tuple) else ()) for row in rows)
    return marked > 1 and (0,) in blocks and alike == len(rows) < width and len(zero_blocks) < 2 and not ascending


def lift_needed(origin: Origin, what: str = "a base matrix without a header", more: str = "") -> InputError:
    command = example_command(origin, "--lift Z")
    return origin.error(f"this is {what}, so it needs the block size Z, as in `{command}`{more}")


def example_command(origin: Origin, options: str) -> str:
    return f"coatom minimum {'-' if origin.name == input_name('-') else shlex.quote(origin.name)} {options}"


def _block_size(base: Base, lifting: Lifting, origin: Origin) -> int:
    written_for = lifting.lift_from or lifting.lift
    if base.header and written_for and base.z != written_for:
        option = f"--lift-from {lifting.lift_from}" if lifting.lift_from else f"--lift {lifting.lift}"
        advice = (
            f"--lift {lifting.lift} --lift-from {base.z} scales the shifts as 802.16e does; "
            f"to take them mod {lifting.lift}, change the header"
        )
        if len(base.blocks[0]) == 3:
            advice += f"; if this line is a block row, put the header `3 {len(base.blocks) + 1} {written_for}` above it"
        raise origin.error(f"the header declares block size {base.z}, against {option}. {advice}", base.header.line)
    if z := lifting.lift or base.z:
        return z
    largest = max((s for row in base.blocks for block in row for s in block), default=0)
    scaling = f"; its largest shift is {largest}, and --lift-from Z0 scales shifts that were written for Z0"
    raise lift_needed(origin, more=scaling)


def _warn_of_doubts(base: Base, lifting: Lifting, origin: Origin) -> None:
    if declared := lifting.lift_from or base.z:
        for row, line in zip(base.blocks, base.lines):
            if (largest := max((s for block in set(row) for s in block), default=0)) >= declared:
                origin.warn(
                    f"shift {largest} is not below block size {declared}; shifts are taken mod {declared}", line
                )
                break
    if not base.header and base.lines[0] and (lifting.lift or 0) > 2:
        counts = Counter(block for row in base.blocks for block in row)
        if () not in counts and (set(counts) == {(0,), (1,)} or _is_sparse(base.blocks, counts)):
            cause = "this looks like a parity-check matrix or a protograph, but 0 is read as the identity block"
            origin.warn(f"{cause}; the zero block is -1")


def _is_sparse(blocks: list[list[Block]], counts: Counter[Block]) -> bool:
    """Mostly zeros, and not for the reason that the first row of a full base matrix is usually made zero."""
    return 2 * counts[(0,)] > counts.total() and set(blocks[0]) != {(0,)}


def _first_rows(base: Base, count: int, origin: Origin) -> Base:
    if count > len(base.blocks):
        raise origin.error(f"--block-rows {count}, but there are only {counted(len(base.blocks), 'block row')}")
    kept = [j for j, column in enumerate(zip(*base.blocks)) if any(column[:count]) or not any(column)]
    if gap := [place for place, j in enumerate(kept) if place != j]:
        origin.warn(f"--block-rows {count} drops block column {gap[0] + 1}, so later columns get lower numbers")
    return base._replace(
        blocks=[[row[j] for j in kept] for row in base.blocks[:count]],
        lines=base.lines[:count],
        punctured=tuple(place for place, j in enumerate(kept) if j in base.punctured),
    )
