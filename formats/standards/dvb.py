"""The address tables of DVB-S2, S2X, T2 and C2 (ETSI EN 302 307, annexes B and C).

Line g of a table serves the information bits 360 g to 360 g + 359, so k is 360 times the number of lines. With
m = n - k checks and q = m / 360, bit 360 g + t meets the rows (x + t q) mod m for the addresses x in line g. Parity bit
i, which is column k + i, meets the rows i and i + 1. The table does not say what the length n is.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import dropwhile, pairwise
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...core.files.origin import Origin
from ...core.files.sizes import MAX_DIMENSION, MAX_INCIDENCES, check_size
from ...core.lifting.base_matrices import example_command
from ...core.lifting.cells import Row, error_at, rows_of, shown
from ...core.limits import whole_number
from ...core.support.rows import Matrix, Rows, paired
from ...core.support.words import counted
from ..hypergraphs.table import matrix_tokens
from ..text import Source

GROUP = 360
LENGTHS = (16200, 32400, 64800)

_UNLIKELY = 1e-6


def read_dvb(source: Source, length: int | None) -> Matrix:
    tokens = matrix_tokens(source)
    check_size(source, None, "information bits", GROUP * len(tokens))
    check_size(source, None, "nonzero entries", GROUP * len(tokens.lines.values), MAX_INCIDENCES)
    return expanded_dvb([tokens.line(i) for i in range(len(tokens))], length, source, tokens.numbers.tolist())


def expanded_dvb(cells: Any, length: int | None, origin: Origin, lines: Sequence[int] | None = None) -> Matrix:
    """The matrix of an address table that has been split into cells, as `lifted` takes them."""
    rows = rows_of(cells, origin, lines)
    table = _addresses(rows, origin)
    if length is None:
        raise _length_needed(origin, table)
    n, k, largest = whole_number("length", length, 1, MAX_DIMENSION), GROUP * len(table), max(map(max, table))
    m, count = n - k, sum(map(len, table))
    made = f"{counted(len(table), 'line')} give {k} information bits"
    if n % GROUP or m <= 0:
        raise origin.error(f"--length {n} must be a multiple of {GROUP} above {k}, since {made}{_fitting(table)}")
    if largest >= m:
        cause = f"address {largest}, but {made}, so --length {n} leaves the rows 0 to {m - 1}{_fitting(table)}"
        raise error_at(origin, rows, [largest in row for row in table].index(True), cause)
    check_size(origin, None, "nonzero entries", GROUP * count + 2 * m, MAX_INCIDENCES)
    question = f"is the length wrong, or are lines missing?{_fitting(table, ' It')}"
    if ((largest + 1) / m) ** count < _UNLIKELY:  # the chance of this, if the addresses were spread over all rows
        origin.warn(f"--length {n} gives {m} rows, but no address is above {largest}; {question}")
    elif n in LENGTHS and not _meets_every_row(table, m):
        origin.warn(f"with --length {n}, some rows meet no information bit; {question}")
    groups, t, parity = Rows.of(table), np.arange(GROUP), np.arange(m)
    checks = [((groups.values[:, None] + t * (m // GROUP)) % m).ravel(), parity, parity[1:]]
    bits = [(GROUP * groups.owners()[:, None] + t).ravel(), k + parity, k + parity[:-1]]
    return Matrix(n, Rows.of_places(paired(np.concatenate(checks), np.concatenate(bits), n), m, n))


def _addresses(rows: list[Row], origin: Origin) -> list[list[int]]:
    """A rectangular array pads its rows with -1, or begins each with its number of addresses and pads with 0."""
    table = []
    for index, (line, cells) in enumerate(rows):
        row = Row(line, [*dropwhile(lambda cell: cell in ((), ""), reversed(cells))][::-1])
        if not (numbers := row.naturals()):
            wrong = next((cell for cell in row.filled() if isinstance(cell, str) or len(cell) != 1), "")
            raise error_at(origin, rows, index, f"expected an address, a whole number from 0, not {shown(wrong)}")
        table.append(numbers)
    if not table:
        raise origin.error("there is no line of addresses here")
    if len(table) > 2 and all(0 < count <= len(rest) and not any(rest[count:]) for count, *rest in table):
        origin.warn("the first number of each line is read as its number of addresses")
        table = [rest[:count] for count, *rest in table]
    elif len(padded := [index for index, row in enumerate(table) if row[-1] == 0]) > 2:
        cause = f"{len(padded)} lines end in 0, which is an address; if it only fills the lines, remove it or write -1"
        raise error_at(origin, rows, padded[0], cause)
    for index, addresses in enumerate(table):
        if repeated := [address for address, times in Counter(addresses).items() if times > 1]:
            raise error_at(origin, rows, index, f"address {repeated[0]} stands twice; a line lists each row once")
    return table


def looks_like_dvb(cells: Any) -> bool:
    """Is this the whole address table of a code of a standard length? None has more than 180 lines.

    Such a table has a few runs of equally long lines, and addresses that reach the last rows and meet every row.
    """
    try:
        rows = rows_of(cells, Origin(""), range(1, len(cells) + 1))
    except InputError:
        return False
    rows = rows[1:] if rows and rows[0].has_word() else rows
    table = [addresses for row in rows if (addresses := row.naturals()) and len(set(addresses)) == len(addresses) > 1]
    runs = 1 + sum(len(a) != len(b) for a, b in pairwise(table))
    return len(table) == len(rows) and 2 <= runs <= min(8, len(table) // 4) and _standard_length(table) is not None


def _length_needed(origin: Origin, table: list[list[int]]) -> InputError:
    command = example_command(origin, f"--format dvb --length {_standard_length(table) or 'N'}")
    return origin.error(f"this is a DVB address table, so it needs the length of the code, as in `{command}`")


def _standard_length(table: list[list[int]]) -> int | None:
    largest = max(map(max, table), default=0)
    rows = {n: n - GROUP * len(table) for n in LENGTHS}
    return next((n for n, m in rows.items() if 0.85 * m < largest < m and _meets_every_row(table, m)), None)


def _meets_every_row(table: list[list[int]], m: int) -> bool:
    return len({address % (m // GROUP) for row in table for address in row}) == m // GROUP


def _fitting(table: list[list[int]], subject: str = "; the table") -> str:
    return f"{subject} fits --length {n}" if (n := _standard_length(table)) else ""
