"""A lower bound on what a node still needs, from the dual of a linear program, for `WIDTH` nodes at once.

Each element starts with its weight as its *cost*, and makes a *payment* to each of its hyperedges, which lowers that
cost. So the weight of any set of further elements is the sum of their costs plus what the hyperedges get from them.

- A lone hyperedge asks the same payment p >= 0 of each member. It needs one more of them, so it gets at least p.
- An *open* hyperedge, one without a chosen member, pays some x >= 0 to its cheapest member and asks x of each other. It
  needs none of them or two at least, so it gets at least 0.
- Any other hyperedge needs nothing and gets nothing. For codewords, every odd one is lone and every even one is open.

The bound is the sum of the p and of the negative costs. Choosing an element raises it by that element's cost, if that
is positive. An element that is not free may be given any weight, and gets a large one. All this holds whatever the
payments are, so the rule that sets them affects only speed. It sweeps over the hyperedges like a layered min-sum
decoder: a lone one takes what its cheapest member has, and an open one levels its two cheapest members. Early sweeps
take more than there is, which draws cost in from further away. Columns of weight one and two need no rule of their own.

A node always starts from zero payments, and the arithmetic is exact. So its bound depends on the node alone.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int16s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.lanes import (
    LARGEST,
    WIDTH,
    greatest,
    halved,
    if_equal,
    least,
    load,
    minus,
    new_lanes,
    plus,
    spread,
    store,
)
from ....core.kernels.tables import Tables
from ....core.tuning import TUNING

ONE = 64
"""The cost of an element of weight one."""
HEAVIEST, MOST_PAID, NOT_FREE, FREE_BELOW = 16, 10_000, 22_500, 12_000
"""A larger weight counts as HEAVIEST, and an element's payments stay within MOST_PAID in all. So no cost overflows, and
one that starts from NOT_FREE stays above FREE_BELOW, which no other reaches."""


class Relaxation(NamedTuple):
    cost: Int16s
    payment: Int16s
    """For each entry of `Tables.members`."""
    hits: Int16s
    """For each hyperedge, its chosen members: 0, 1, or 2 for more. For codewords, their parity."""
    bound: Int16s
    largest_payment: int
    sweeps: int


def sweeps_for(tables: Tables) -> int:
    """Cost travels slowly along chains of columns of weight two, so more sweeps pay where there are many."""
    in_chains = np.count_nonzero(np.diff(tables.element_start) == 2)
    return TUNING.sweeps * (2 if 4 * in_chains > len(tables.weight) else 1)


def new_relaxation(tables: Tables) -> Relaxation:
    lengths = len(tables.weight), len(tables.members), len(tables.edge_start) - 1, 1
    cost, payment, hits, bound = map(new_lanes, lengths)
    frequency = int(np.diff(tables.element_start).max(initial=1))
    return Relaxation(cost, payment, hits, bound, MOST_PAID // max(frequency, 1), sweeps_for(tables))


@inline
def cost_of(relaxation: Relaxation, lane: int, v: int) -> int:
    return int(relaxation.cost[unsigned(v * WIDTH + lane)])


@inline
def is_lone(relaxation: Relaxation, lane: int, edge: int) -> bool:
    return bool(relaxation.hits[unsigned(edge * WIDTH + lane)] == 1)


@inline
def set_weight(tables: Tables, relaxation: Relaxation, v: int) -> None:
    """Make v free, except in the lanes where `bound` holds NOT_FREE for the moment."""
    store(relaxation.cost, v, greatest(load(relaxation.bound, 0), spread(ONE * min(tables.weight[v], HEAVIEST))))


@inline
def clear_hits(relaxation: Relaxation) -> None:
    for edge in range(len(relaxation.hits) // WIDTH):
        store(relaxation.hits, edge, spread(0))


@inline
def fix(tables: Tables, relaxation: Relaxation, lane: int, v: int, is_chosen: int, hits_mask: int) -> None:
    relaxation.cost[unsigned(v * WIDTH + lane)] = NOT_FREE
    if is_chosen:
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            place = unsigned(tables.edges[i] * WIDTH + lane)
            relaxation.hits[place] = min((relaxation.hits[place] + 1) & hits_mask, 2)


@inline
def _sweep(tables: Tables, relaxation: Relaxation, pull: int, is_first: bool, is_last: bool) -> None:
    """Each hyperedge gives its payments back, and asks for new ones."""
    cost, payment, members = relaxation.cost, relaxation.payment, tables.members
    zero, one, most, bound = spread(0), spread(1), spread(relaxation.largest_payment), spread(0)
    for edge in range(len(tables.edge_start) - 1):
        first, end = unsigned(tables.edge_start[edge]), unsigned(tables.edge_start[edge + 1])
        cheapest = second = spread(LARGEST)
        for j in range(first, end):
            own = load(cost, members[j]) if is_first else plus(load(cost, members[j]), load(payment, j))
            cheapest, second = least(cheapest, own), least(second, greatest(cheapest, own))
        gap, taken = minus(second, cheapest), cheapest
        if not is_last:
            lead = least(gap, spread(ONE))
            taken = plus(plus(cheapest, spread(pull)), minus(lead, halved(lead, 2)))
        hits = load(relaxation.hits, edge)
        if_lone = if_equal(hits, one, least(most, greatest(zero, taken)), zero)
        if_open = if_equal(hits, zero, least(most, greatest(zero, minus(halved(gap, 1), spread(pull >> 2)))), zero)
        of_cheapest, of_others, bound = minus(if_lone, if_open), plus(if_lone, if_open), plus(bound, if_lone)
        for j in range(first, end):
            v = members[j]
            own = load(cost, v) if is_first else plus(load(cost, v), load(payment, j))
            paid = if_equal(own, cheapest, of_cheapest, of_others)  # after a tie the two are equal
            store(payment, j, paid)
            store(cost, v, minus(own, paid))
    store(relaxation.bound, 0, bound)


@inline
def relax(tables: Tables, relaxation: Relaxation) -> None:
    """Set `bound` and the costs. A bound that has stopped at the low end of the range excludes nothing anyway."""
    sweeps = relaxation.sweeps
    _sweep(tables, relaxation, ONE // 2, True, False)
    for sweep in range(1, sweeps - 1):
        _sweep(tables, relaxation, ONE // 2 * (sweeps - 2 - sweep) // (sweeps - 2), False, False)
    _sweep(tables, relaxation, 0, False, True)
    bound = load(relaxation.bound, 0)
    for v in range(len(tables.weight)):
        bound = plus(bound, least(load(relaxation.cost, v), spread(0)))
    store(relaxation.bound, 0, bound)
