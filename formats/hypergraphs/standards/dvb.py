"""The address tables of DVB-S2, S2X, T2 and C2 (ETSI EN 302 307, annexes B and C).

Line g of a table serves the information bits 360 g to 360 g + 359, so k is 360 times the number of lines. With
m = n - k checks and q = m / 360, bit 360 g + t meets the rows (x + t q) mod m for the addresses x in line g. Parity bit
i, which is column k + i, meets the rows i and i + 1. The table does not say what the length n is.
"""

from __future__ import annotations

from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ....core.files.sizes import MAX_DIMENSION, MAX_INCIDENCES, check_size
from ....core.lifting.cells import cell_of
from ....core.limits import whole_number
from ....core.support.rows import Matrix, Rows, paired
from ....core.support.words import counted
from ...choice import STRICT, Fit, Strength, quietly
from ...tokens import integers
from ..file import InputFile, mostly, repeats
from ..sparse.rows import index_lists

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
    if file.options.lifting or file.start is not file.source or not 4 < len(file.words) <= _MOST_LINES + 1:
        return None
    has_addresses = file.has_only_numbers and max(map(max, file.numbers), default=0) > 0.8 * GROUP
    table = quietly(_addresses, file) if has_addresses else None
    if not table or min(map(len, table)) < 2:
        return None
    runs = [len(list(lines)) for _, lines in groupby(map(len, table))]
    addresses = [address for row in table for address in row[1:]]  # the first of each line may only count up
    largest, has_standard_length = max(addresses), _standard_length(table) is not None
    if has_standard_length and 1 < len(runs) <= min(8, len(table) // 4):
        return STRICT
    # Hyperedges share their elements, and their labels leave few gaps. Addresses are few among many rows.
    if len(runs) > 4 or min(runs) < 2 or len(set(addresses)) < 0.8 * len(addresses) or largest < 5 * len(addresses):
        return None
    counts_up = mostly([b[0] in (a[0] + 1, 0) for a, b in pairwise(table)], 0.9) and table[0][0] != table[1][0]
    if counts_up and has_standard_length:
        return STRICT
    is_long = 0.8 * min(LENGTHS) < largest + GROUP * len(table) < 1.1 * max(LENGTHS)
    has_table_shape = counts_up or len(table[0]) > len(table[-1])
    if len(table[-1]) > 2 and (has_standard_length or (is_long and has_table_shape)):
        return Fit(Strength.POSSIBLE, _MAY_BE_A_TABLE)
    return None


def read_dvb(file: InputFile) -> Matrix:
    table, length = _addresses(file), file.options.length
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
        raise file.error(cause, file.tokens().number([largest in row for row in table].index(True)))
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


def _addresses(file: InputFile) -> list[list[int]]:
    """A rectangular array pads its rows with -1, or begins each with its number of addresses and pads with 0."""
    tokens = file.tokens()
    if not tokens:
        raise file.error("there is no line of addresses here")
    check_size(file, None, "information bits", GROUP * len(tokens))
    check_size(file, None, "nonzero entries", GROUP * len(tokens.lines.values), MAX_INCIDENCES)
    words = ["-1" if cell_of(word) == () else word for word in tokens.words]  # a dash pads a line too
    table = list(index_lists(file, integers(file, replace(tokens, words=words)), "addresses", has_zero_padding=False))
    if len(padded := [index for index, row in enumerate(table) if row[-1:] == [0]]) > 2:
        cause = f"{len(padded)} lines end in 0, which is an address; if it only fills the lines, remove it or write -1"
        raise file.error(cause, tokens.number(padded[0]))
    for index, row in enumerate(table):
        if not row or min(row) < 0:
            raise file.error("expected an address, a whole number from 0, not a negative one", tokens.number(index))
        if repeats(row):
            cause = f"address {max(row, key=row.count)} stands twice; a line lists each row once"
            raise file.error(cause, tokens.number(index))
    return table


def _standard_length(table: list[list[int]]) -> int | None:
    largest = max(map(max, table), default=0)
    rows = {n: n - GROUP * len(table) for n in LENGTHS}
    return next((n for n, m in rows.items() if 0.85 * m < largest < m and _meets_every_row(table, m)), None)


def _meets_every_row(table: list[list[int]], m: int) -> bool:
    return len({address % (m // GROUP) for row in table for address in row}) == m // GROUP
