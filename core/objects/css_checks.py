"""The two sides of a CSS code are put on the same qubits, and must commute.

They commute if every X row shares an even number of qubits with every Z row. Freivalds' test shows that in linear time
at any density: each Z row gets a random word, and each qubit the sum of the words of its Z rows. The sum over an X row
is then the sum of the words of those Z rows that it meets oddly. It is zero if there are none, and otherwise only with
probability 2^-64.
"""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError
from ..support.rows import Array, Rows, first_marked
from ..support.words import counted
from .doubts import warn
from .matrix import row_supports

_MOST_NAMED = 7


class Checks(NamedTuple):
    """One side, with its rows as they were given. They hold positions in `qubits`."""

    rows: Rows
    qubits: Sequence[Hashable]
    has_all_qubits: bool = True
    """A matrix has a column for every qubit, but a list of hyperedges names only those that it touches."""


def checks_of_matrix(matrix: Any) -> Checks:
    columns, rows = row_supports(matrix, needs_bits=True)
    return Checks(rows, range(columns))


def aligned(x: Checks, z: Checks) -> tuple[Checks, Checks]:
    """The same rows over one list of qubits, each ascending and without repeats."""
    qubits = _qubits_of(x, z)
    if not qubits:
        raise InputError("this code has no qubits")
    return _over(x, qubits), _over(z, qubits)


def _qubits_of(x: Checks, z: Checks) -> Sequence[Hashable]:
    if x.has_all_qubits and z.has_all_qubits and len(x.qubits) != len(z.qubits):
        shapes = f"HX is {len(x.rows)} by {len(x.qubits)} and HZ is {len(z.rows)} by {len(z.qubits)}"
        raise InputError(f"{shapes}, but both need one column for each qubit; is a matrix transposed?")
    if x.has_all_qubits:
        _require_among(z, "HZ", x, "HX")
        return x.qubits
    if z.has_all_qubits:
        _require_among(x, "HX", z, "HZ")
        return z.qubits
    qubits: list[Any] = list(dict.fromkeys([*x.qubits, *z.qubits]))
    if x.qubits and z.qubits and len(qubits) == len(x.qubits) + len(z.qubits):
        warn("HX and HZ have no qubit in common; do they name the qubits in different ways?")
    if len(qubits) > len(x.qubits) and all(type(qubit) is int for qubit in qubits):
        qubits.sort()
    return qubits


def _require_among(side: Checks, name: str, matrix: Checks, matrix_name: str) -> None:
    columns = matrix.qubits
    known = set(columns)
    for qubit in side.qubits:
        if qubit not in known:
            span = f"the columns {columns[0]} to {columns[-1]}" if columns else "no columns"
            raise InputError(f"{name} names the qubit {qubit!r}, but {matrix_name} has {span}")


def _over(side: Checks, qubits: Sequence[Hashable]) -> Checks:
    rows = side.rows
    if side.qubits != qubits:
        position = {qubit: index for index, qubit in enumerate(qubits)}
        moved = np.array([position[qubit] for qubit in side.qubits], np.int64)
        rows = rows.with_values(moved[rows.values])
    return Checks(rows.sorted_sets(len(qubits)), qubits)


def require_commuting(x: Checks, z: Checks) -> None:
    """The sides are aligned."""
    n = len(x.qubits)
    row_words = np.frombuffer(os.urandom(8 * len(z.rows)), np.uint64)
    qubit_words = _row_sums(z.rows.transposed(n), row_words)
    x_row = first_marked(_row_sums(x.rows, qubit_words) != 0)
    if x_row is None:
        return
    is_in_x_row = np.zeros(n, np.uint8)
    is_in_x_row[x.rows.row(x_row)] = 1
    z_row = int(_row_sums(z.rows, is_in_x_row).argmax())
    shared = [repr(x.qubits[position]) for position in z.rows.row(z_row) if is_in_x_row[position]]
    named = ", ".join(shared[:_MOST_NAMED]) + (", ..." if len(shared) > _MOST_NAMED else "")
    rows = f"X row {x_row + 1} and Z row {z_row + 1}, counted from 1,"
    overlap = f"{counted(len(shared), 'qubit')} ({named})"
    hint = "; are the matrices transposed?" if min(len(x.rows), len(z.rows)) > n else ""
    raise InputError(f"this is no CSS code: {rows} share {overlap}, an odd number, so they do not commute{hint}")


def _row_sums(rows: Rows, words: Array) -> Array:
    """For each row, the exclusive or of the words that it names."""
    running = np.zeros(len(rows.values) + 1, words.dtype)
    running[1:] = np.bitwise_xor.accumulate(words[rows.values])
    sums: Array = running[rows.starts[1:]] ^ running[rows.starts[:-1]]
    return sums
