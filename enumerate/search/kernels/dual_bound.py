"""A lower bound on what a node still needs, from the dual of a linear program, for `WIDTH` nodes at once.

Each element starts with its weight as its *cost*, and makes a *payment* to each of its hyperedges, which lowers that
cost. So the weight of any set of further elements is the sum of their costs plus what the hyperedges get from them.

- A lone hyperedge asks the same payment p >= 0 of each member. It needs one more of them, so it gets at least p.
- An *open* hyperedge, one without a chosen member, pays some x >= 0 to its cheapest member and asks x of each other. It
  needs none of them or two at least, so it gets at least 0.
- Any other hyperedge needs nothing and gets nothing. For codewords, every odd one is lone and every even one is open.

The bound is the sum of the p and of the negative costs. Choosing an element raises it by that element's cost, if that
is positive. An element that is not free may be given any weight, and gets a large one. The arithmetic is exact.

All this holds whatever the payments are, so the rule that sets them affects only speed. It sweeps over the hyperedges
like a layered min-sum decoder: a lone one takes what its cheapest member has, and an open one levels its two cheapest
members. Early sweeps take more than there is, which draws cost in from further away. Each change of a payment also
*overshoots*, as in successive over-relaxation, which carries cost along chains of weight two several times as fast.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int16s, UInt32s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.lanes import (
    LARGEST,
    WIDTH,
    Lanes,
    greatest,
    halved,
    if_equal,
    least,
    load,
    minus,
    new_lanes,
    plus,
    product,
    spread,
    store,
)
from ....core.kernels.tables import Tables, owners

ONE = 64
"""The cost of the lightest element that has a weight."""
HEAVIEST, MOST_PAID, NOT_FREE, FREE_BELOW = 16, 10_000, 22_500, 12_000
"""No price exceeds HEAVIEST times ONE, and an element's payments stay within MOST_PAID in all. So no cost overflows,
and one that starts from NOT_FREE stays above FREE_BELOW, which no other reaches."""
LARGEST_PAYMENT = 4_000
"""Eight times this still fits in a lane."""
OPEN, LONE, MET = range(3)
NOBODY = -1
WIDEST = LARGEST
"""The members of a hyperedge whose places fit in a lane."""

PULL, LEAD, THRESHOLD, OVERSHOOT = range(4)
"""The settings of a sweep. A lone hyperedge takes PULL more than its cheapest member has, and LEAD eighths of that
member's lead. An open one pays THRESHOLD less than would level two members. A change gains OVERSHOOT eighths."""
FIRST_SWEEP, LAST_BUT_ONE_SWEEP, LAST_SWEEP = (18, 6, 3, 5), (2, 3, 0, 3), (0, 2, 0, 1)
"""They were fitted to the numbers of nodes on DVB-S2, 5G, 802.16e, CCSDS and (3,6) codes. From an overshoot of eight
on, the payments diverge."""


class Relaxation(NamedTuple):
    price: Int16s
    """For each element, and not in lanes: its cost before any payment, rounded down."""
    least_weight: int
    cost: Int16s
    payment: Int16s
    """For each hyperedge, its p or x."""
    paid: Int16s
    """For each entry of `Tables.members`, what that member pays. It is negative for the one that earns."""
    hits: Int16s
    """For each hyperedge, OPEN, LONE or MET."""
    edge_end: UInt32s
    """Where the sweeps leave each hyperedge. Its further members are free in no lane."""
    bound: Int16s
    largest_payment: Int16s
    """For each entry of `Tables.members`, and one before them: that of a hyperedge whose sweeps end after it."""
    settings: Int16s
    """Four for each sweep."""


def new_relaxation(tables: Tables, sweeps: int) -> Relaxation:
    n, m = len(tables.weight), len(tables.edge_start) - 1
    cost, payment, paid, hits, bound = map(new_lanes, (n, m, len(tables.members), m, 1))
    settings = np.append(np.linspace(FIRST_SWEEP, LAST_BUT_ONE_SWEEP, sweeps - 1).round(), LAST_SWEEP).astype(np.int16)
    edge_end = tables.edge_start[1:].copy()
    least_weight = int(tables.weight[tables.weight > 0].min(initial=tables.weight.max(initial=1)))
    price = np.minimum(ONE * tables.weight // least_weight, ONE * HEAVIEST).astype(np.int16)
    return Relaxation(
        price, least_weight, cost, payment, paid, hits, edge_end, bound, _largest_payments(tables), settings
    )


def _largest_payments(tables: Tables) -> Int16s:
    """MOST_PAID over the largest frequency so far in the hyperedge. Numbering those in the upper bits parts them."""
    frequency = np.diff(tables.element_start)[tables.members]
    largest_frequency = np.maximum.accumulate(owners(tables.edge_start) << 32 | frequency).astype(np.uint32)
    return np.append(0, np.minimum(MOST_PAID // largest_frequency, LARGEST_PAYMENT)).astype(np.int16)


@inline
def _largest_payment(relaxation: Relaxation, edge: int) -> Lanes:
    return spread(relaxation.largest_payment[relaxation.edge_end[edge]])


@inline
def cost_of(relaxation: Relaxation, lane: int, v: int) -> int:
    return int(relaxation.cost[unsigned(v * WIDTH + lane)])


@inline
def hits_of(relaxation: Relaxation, lane: int, edge: int) -> int:
    return int(relaxation.hits[unsigned(edge * WIDTH + lane)])


@inline
def set_price(relaxation: Relaxation, v: int) -> None:
    """Make v free, except in the lanes where `bound` holds NOT_FREE for the moment."""
    store(relaxation.cost, v, greatest(load(relaxation.bound, 0), spread(relaxation.price[v])))


@inline
def clear_hyperedges(tables: Tables, relaxation: Relaxation) -> None:
    """Each becomes open. No element that lane 0 has excluded by now may be free in another."""
    for edge in range(len(relaxation.edge_end)):
        store(relaxation.hits, edge, spread(OPEN))
        first = int(tables.edge_start[edge])
        end = int(tables.edge_start[edge + 1])
        while end > first and cost_of(relaxation, 0, tables.members[end - 1]) == NOT_FREE:
            end -= 1
        relaxation.edge_end[edge] = end


@inline
def exclude(relaxation: Relaxation, lane: int, v: int) -> None:
    relaxation.cost[unsigned(v * WIDTH + lane)] = NOT_FREE


@inline
def fix(tables: Tables, relaxation: Relaxation, lane: int, v: int, is_chosen: int, hits_mask: int) -> None:
    exclude(relaxation, lane, v)
    if is_chosen:
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            place = unsigned(tables.edges[i] * WIDTH + lane)
            relaxation.hits[place] = min((relaxation.hits[place] + 1) & hits_mask, MET)


@inline
def charge(tables: Tables, relaxation: Relaxation, edge: int, payment: Lanes, earner: Lanes) -> None:
    """Begin with this payment. `earner` is the place among the members of the one that earns it, or NOBODY."""
    payment = least(payment, _largest_payment(relaxation, edge))
    cost, earned, place = relaxation.cost, minus(spread(0), payment), spread(0)
    for j in range(unsigned(tables.edge_start[edge]), unsigned(relaxation.edge_end[edge])):
        paid, v = if_equal(place, earner, earned, payment), tables.members[j]
        store(relaxation.paid, j, paid)
        store(cost, v, minus(load(cost, v), paid))
        place = plus(place, spread(1))
    store(relaxation.payment, edge, payment)


@inline
def earner_of(tables: Tables, relaxation: Relaxation, edge: int) -> Lanes:
    payment, earner, place = load(relaxation.payment, edge), spread(NOBODY), spread(0)
    for j in range(unsigned(tables.edge_start[edge]), unsigned(relaxation.edge_end[edge])):
        earner = if_equal(load(relaxation.paid, j), payment, earner, place)
        place = plus(place, spread(1))
    return earner


@inline
def _eighths(lanes: Lanes, count: Lanes) -> Lanes:
    return halved(plus(product(lanes, count), spread(4)), 3)


@inline
def _sweep(tables: Tables, relaxation: Relaxation, first_setting: int) -> None:
    """Each hyperedge gives its payments back, and asks for new ones."""
    settings = relaxation.settings
    pull, lead = spread(settings[first_setting + PULL]), spread(settings[first_setting + LEAD])
    threshold, overshoot = spread(settings[first_setting + THRESHOLD]), spread(settings[first_setting + OVERSHOOT])
    cost, members, zero = relaxation.cost, tables.members, spread(0)
    for edge in range(len(relaxation.edge_end)):
        first, end = unsigned(tables.edge_start[edge]), unsigned(relaxation.edge_end[edge])
        cheapest = second = spread(LARGEST)
        for j in range(first, end):
            own = plus(load(cost, members[j]), load(relaxation.paid, j))
            cheapest, second = least(cheapest, own), least(second, greatest(cheapest, own))
        hits, gap, most = load(relaxation.hits, edge), minus(second, cheapest), _largest_payment(relaxation, edge)
        if_lone = plus(plus(cheapest, pull), halved(product(least(gap, spread(ONE)), lead), 3))
        if_open = minus(halved(gap, 1), threshold)
        asked = least(if_equal(hits, zero, if_open, if_lone), most)
        asked = plus(asked, _eighths(minus(asked, load(relaxation.payment, edge)), overshoot))
        limit = if_equal(hits, zero, least(gap, most), if_equal(hits, spread(LONE), most, zero))
        asked = least(greatest(asked, zero), limit)
        store(relaxation.payment, edge, asked)
        of_cheapest = if_equal(hits, zero, minus(zero, asked), asked)
        for j in range(first, end):
            v = members[j]
            own = plus(load(cost, v), load(relaxation.paid, j))
            paid = if_equal(own, cheapest, of_cheapest, asked)  # after a tie the gap is 0, and so the two are equal
            store(relaxation.paid, j, paid)
            store(cost, v, minus(own, paid))


@inline
def relax(tables: Tables, relaxation: Relaxation) -> None:
    """Set `bound` and the costs. A bound that has stopped at the low end of the range excludes nothing anyway."""
    for first_setting in range(0, len(relaxation.settings), 4):
        _sweep(tables, relaxation, first_setting)
    bound = zero = spread(0)
    for edge in range(len(relaxation.edge_end)):
        bound = plus(bound, if_equal(load(relaxation.hits, edge), spread(LONE), load(relaxation.payment, edge), zero))
    for v in range(len(tables.weight)):
        bound = plus(bound, least(load(relaxation.cost, v), zero))
    store(relaxation.bound, 0, bound)
