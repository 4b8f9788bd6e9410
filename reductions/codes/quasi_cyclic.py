"""Quasi-cyclic codes whose shifts follow from a formula. They are from:

- R. M. Tanner, D. Sridhara and T. Fuja, "A class of group-structured LDPC codes", Proc. ICSTA, 2001;
- J. L. Fan, "Array codes as low-density parity-check codes", Proc. 2nd Int. Symp. on Turbo Codes, 2000.
"""

from __future__ import annotations

from math import isqrt

from ...core.errors import InputError
from ...core.files.sizes import MAX_DIMENSION, MAX_INCIDENCES
from ...core.hypergraph import Hypergraph
from ...core.lifting.base_matrices import circulants
from ...core.limits import whole_number
from .primes import odd_prime


def tanner(p: int = 31, rows: int = 3, columns: int = 5) -> Hypergraph:
    """Tanner's code of an odd prime p: `rows` by `columns` circulants of size p, block (i, j) shifted by b^i a^j.

    Here a and b are the least numbers whose multiplicative orders modulo p are `columns` and `rows`.
    """
    p = odd_prime("p", p, MAX_DIMENSION)
    columns = whole_number("the number of block columns", columns, 1, MAX_DIMENSION // p)
    rows = whole_number("the number of block rows", rows, 1, min(MAX_DIMENSION, MAX_INCIDENCES // columns) // p)
    if (p - 1) % rows or (p - 1) % columns:
        raise InputError(f"the numbers of block rows and columns, {rows} and {columns}, must divide p - 1 = {p - 1}")
    a, b = _least_of_order(columns, p), _least_of_order(rows, p)
    return _lifted([[pow(b, i, p) * pow(a, j, p) % p for j in range(columns)] for i in range(rows)], p)


def tanner_155() -> Hypergraph:
    """Tanner's (155,64) code: 3 by 5 circulants of size 31, block (i, j) shifted by 5^i 2^j."""
    return tanner(31, 3, 5)


def array_code(q: int, rows: int) -> Hypergraph:
    """The array code of an odd prime q: `rows` by q circulants of size q, block (i, j) shifted by i j."""
    q = odd_prime("q", q, isqrt(MAX_DIMENSION))
    rows = whole_number("the number of block rows", rows, 1, min(q, MAX_INCIDENCES // q**2))
    return _lifted([[i * j % q for j in range(q)] for i in range(rows)], q)


def _least_of_order(order: int, p: int) -> int:
    return next(x for x in range(1, p) if pow(x, order, p) == 1 and all(pow(x, k, p) != 1 for k in range(1, order)))


def _lifted(shifts: list[list[int]], z: int) -> Hypergraph:
    return Hypergraph(circulants([[(shift,) for shift in row] for row in shifts], z), range(len(shifts[0]) * z))
