"""The address tables of DVB-S2, S2X, T2 and C2 (ETSI EN 302 307, annexes B and C).

Line g of a table serves the information bits 360 g to 360 g + 359, so k is 360 times the number of lines. With
m = n - k checks and q = m / 360, bit 360 g + t meets the rows (x + t q) mod m for the addresses x in line g. Parity bit
i, which is column k + i, meets the rows i and i + 1. The table does not say what the length n is.
"""

from __future__ import annotations

from collections import Counter
from itertools import dropwhile, pairwise

import numpy as np

from ....core.files.origin import Origin
from ....core.files.sizes import MAX_DIMENSION, MAX_INCIDENCES, check_size
from ....core.lifting.cells import Row, error_at, rows_of, shown
from ....core.limits import whole_number
from ....core.support.rows import Matrix, Rows, paired
from ....core.support.words import counted
from ...choice import STRICT, Fit, Strength
from ..file import InputFile, mostly, repeats

GROUP = 360
LENGTHS = (16200, 32400, 64800)

_MOST_LINES = 180
_UNLIKELY = 1e-6
_MAY_BE_A_TABLE = (
    "it is shaped like the address table of a code; --format dvb --length N reads those of DVB, "
    "and the two-part tables of ATSC 3.0 must be expanded first"
)


def dvb_fit(file: InputFile) -> Fit | None:
    """An address table has a few runs of equally long lines, and addresses that reach the last rows of the code."""
    table = file.numbers
    if not 4 < len(table) <= _MOST_LINES or not file.has_only_numbers or min(map(len, table)) < 2:
        return None
    runs = 1 + sum(len(a) != len(b) for a, b in pairwise(table))
    addresses = [address for row in table for address in row]
    if runs > min(8, max(2, len(table) // 4)) or min(addresses) < 0 or any(map(repeats, table)):
        return None
    counts_up = mostly([b[0] in (a[0] + 1, 0) for a, b in pairwise(table)], 0.9) and table[0][0] != table[1][0]
    has_standard_length = _standard_length(table) is not None
    # Hyperedges share their elements, and their labels leave few gaps. Addresses are few among many rows.
    is_sparse = len(set(addresses)) > 0.7 * len(addresses) and 4 * len(addresses) < max(addresses) < max(LENGTHS)
    if has_standard_length and (1 < runs <= len(table) // 4 or (counts_up and is_sparse)):
        return STRICT
    is_long = max(addresses) + GROUP * len(table) > 0.8 * min(LENGTHS)
    if is_sparse and is_long and len(table[0]) > 2 and (has_standard_length or counts_up or runs > 1):
        return Fit(Strength.POSSIBLE, _MAY_BE_A_TABLE)
    return None


def read_dvb(file: InputFile) -> Matrix:
    tokens, length = file.tokens(), file.options.length
    check_size(file, None, "information bits", GROUP * len(tokens))
    check_size(file, None, "nonzero entries", GROUP * len(tokens.lines.values), MAX_INCIDENCES)
    rows = rows_of([tokens.line(i) for i in range(len(tokens))], file, tokens.numbers.tolist())
    table = _addresses(rows, file)
    standard = _standard_length(table)
    if length is None:
        command = file.command(f"--format dvb --length {standard or 'N'}")
        raise file.error(f"this is a DVB address table, so it needs the length of the code, as in `{command}`")
    fitting = f"; the table fits --length {standard}" if standard not in (None, length) else ""
    n, k, largest = whole_number("length", length, 1, MAX_DIMENSION), GROUP * len(table), max(map(max, table))
    m, count = n - k, sum(map(len, table))
    made = f"{counted(len(table), 'line')} give {k} information bits"
    if n % GROUP or m <= 0:
        raise file.error(f"--length {n} must be a multiple of {GROUP} above {k}, since {made}{fitting}")
    if largest >= m:
        cause = f"address {largest}, but {made}, so --length {n} leaves the rows 0 to {m - 1}{fitting}"
        raise error_at(file, rows, [largest in row for row in table].index(True), cause)
    check_size(file, None, "nonzero entries", GROUP * count + 2 * m, MAX_INCIDENCES)
    question = f"is the length wrong, or are lines missing? {fitting[2:].capitalize()}".strip()
    if ((largest + 1) / m) ** count < _UNLIKELY:  # the chance of this, if the addresses were spread over all rows
        file.warn(f"--length {n} gives {m} rows, but no address is above {largest}; {question}")
    elif n in LENGTHS and not _meets_every_row(table, m):
        file.warn(f"with --length {n}, some rows meet no information bit; {question}")
    groups, t, parity = Rows.of(table), np.arange(GROUP), np.arange(m)
    checks = [((groups.values[:, None] + t * (m // GROUP)) % m).ravel(), parity, parity[1:]]
    bits = [(GROUP * groups.owners()[:, None] + t).ravel(), k + parity, k + parity[:-1]]
    return Matrix(n, Rows.of_places(paired(np.concatenate(checks), np.concatenate(bits), n), m, n))


def _addresses(rows: list[Row], origin: Origin) -> list[list[int]]:
    """A rectangular array pads its rows with -1, or begins each with its number of addresses and pads with 0."""
    table = []
    for index, (line, cells) in enumerate(rows):
        row = Row(line, [*dropwhile(lambda cell: cell == (), reversed(cells))][::-1])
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


def _standard_length(table: list[list[int]]) -> int | None:
    largest = max(map(max, table), default=0)
    rows = {n: n - GROUP * len(table) for n in LENGTHS}
    return next((n for n, m in rows.items() if 0.85 * m < largest < m and _meets_every_row(table, m)), None)


def _meets_every_row(table: list[list[int]], m: int) -> bool:
    return len({address % (m // GROUP) for row in table for address in row}) == m // GROUP
