"""The bound of bound.py for `WIDTH` nodes at once, one in each lane of a vector.

Sums in lanes stop at the ends of 16 bits. So the bound is kept as two sums of terms that are not negative, a credit
and a debt. A credit that has stopped only understates the bound, and a debt that has stopped is not used.
"""

from typing import NamedTuple

from ...core.kernels.arrays import Int16s, UInt32s
from ...core.kernels.bits import unsigned
from ...core.kernels.helpers import inline
from ...core.kernels.lanes import LARGEST, greatest, halved, if_equal, least, load, minus, plus, spread, store
from .bound import LONE, ONE_ELEMENT, OPEN

CREDIT, DEBT = range(2)


class Matrix(NamedTuple):
    """Hyperedge e is members[edge_start[e]:edge_start[e + 1]], and `edges` lists each element's hyperedges likewise."""

    edge_start: UInt32s
    members: UInt32s
    element_start: UInt32s
    edges: UInt32s
    weight: UInt32s


class Ledger(NamedTuple):
    """Arrays of lanes."""

    need: Int16s
    price: Int16s
    cost: Int16s
    payment: Int16s
    """For each entry of `Matrix.members`."""
    total: Int16s
    """The CREDIT and the DEBT."""
    largest_payment: int
    sweeps: int


@inline
def _start_from_prices(matrix: Matrix, ledger: Ledger) -> None:
    for v in range(len(matrix.weight)):
        store(ledger.cost, v, load(ledger.price, v))


@inline
def add_up_bound(matrix: Matrix, ledger: Ledger) -> None:
    """Set the costs, the credit and the debt, from the needs, the prices and any payments."""
    _start_from_prices(matrix, ledger)
    zero, most = spread(0), spread(ledger.largest_payment)
    credit = debt = zero
    for edge in range(len(matrix.edge_start) - 1):
        smallest = second = spread(LARGEST)
        refunds = zero
        for j in range(unsigned(matrix.edge_start[edge]), unsigned(matrix.edge_start[edge + 1])):
            paid, v = least(most, greatest(minus(zero, most), load(ledger.payment, j))), matrix.members[j]
            store(ledger.cost, v, minus(load(ledger.cost, v), paid))
            refunds = plus(refunds, least(paid, zero))
            smallest, second = least(smallest, paid), least(second, greatest(smallest, paid))
        need = load(ledger.need, edge)
        if_open = least(plus(refunds, greatest(second, zero)), zero)
        if_lone = plus(refunds, greatest(smallest, zero))
        gets = if_equal(need, spread(LONE), if_lone, if_equal(need, spread(OPEN), if_open, refunds))
        credit, debt = plus(credit, greatest(gets, zero)), minus(debt, least(gets, zero))
    for v in range(len(matrix.weight)):
        debt = minus(debt, least(load(ledger.cost, v), zero))
    store(ledger.total, CREDIT, credit)
    store(ledger.total, DEBT, debt)


@inline
def find_payments(matrix: Matrix, ledger: Ledger) -> None:
    """It writes only the payments and the costs, and `add_up_bound` trusts neither."""
    _start_from_prices(matrix, ledger)
    zero, most, sweeps = spread(0), spread(ledger.largest_payment), ledger.sweeps
    for j in range(len(matrix.members)):
        store(ledger.payment, j, zero)
    for sweep in range(sweeps):
        pull = ONE_ELEMENT // 2 * max(0, sweeps - 2 - sweep) // (sweeps - 2)
        longest_lead = spread(ONE_ELEMENT if sweep < sweeps - 1 else 0)
        for edge in range(len(matrix.edge_start) - 1):
            first, end = unsigned(matrix.edge_start[edge]), unsigned(matrix.edge_start[edge + 1])
            smallest = second = spread(LARGEST)
            for j in range(first, end):
                own = plus(load(ledger.cost, matrix.members[j]), load(ledger.payment, j))
                smallest, second = least(smallest, own), least(second, greatest(smallest, own))
            need, gap = load(ledger.need, edge), minus(second, smallest)
            lead = least(gap, longest_lead)
            if_lone = plus(plus(smallest, spread(pull)), minus(lead, halved(lead, 2)))
            if_open = if_equal(need, spread(OPEN), minus(halved(gap, 1), spread(pull // 4)), zero)
            asked = least(most, greatest(zero, if_equal(need, spread(LONE), if_lone, if_open)))
            of_cheapest = if_equal(need, spread(OPEN), minus(zero, asked), asked)
            for j in range(first, end):
                v = matrix.members[j]
                own = plus(load(ledger.cost, v), load(ledger.payment, j))
                paid = if_equal(own, smallest, of_cheapest, asked)
                store(ledger.payment, j, paid)
                store(ledger.cost, v, minus(own, paid))
