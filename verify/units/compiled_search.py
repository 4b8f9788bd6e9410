"""The search of plain.py as a kernel. Each of `WIDTH` lanes searches a leaf of its own, depth first.

It indexes without checks, so its callers vouch for every element: cover.py for those of leaves, and lists.py for those
of sets. An element enters a lane's trail only while it is free, so no row of the state can overflow.
"""

from typing import Annotated, NamedTuple, TypeAlias

import numpy as np

from ...core.kernels.arrays import Array, ArrayType, Int32s, Int64s, UInt32s
from ...core.kernels.bits import unsigned
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.lanes import LARGEST, WIDTH
from .bound import LONE, MET, ONE_ELEMENT, OPEN, TAKEN
from .compiled_bound import CREDIT, DEBT, Ledger, Matrix, add_up_bound, find_payments

Rows: TypeAlias = Annotated[Array, ArrayType(np.dtype("uint32"), 2)]

FREE, CHOSEN, EXCLUDED = range(3)
IDLE, NOTHING, ENDLESS = -1, -1, 1 << 40
READ, SETS, FILLED = range(3)
"""The fields of `Exchange.at`."""


class Rules(NamedTuple):
    max_size: int
    is_minimal: bool
    is_even: bool


class Lanes(NamedTuple):
    """Each has an entry or a row for each lane."""

    ledger: Ledger
    tag: Int64s
    """The number of the lane's leaf, or IDLE."""
    status: Rows
    hits: Rows
    free: Rows
    """For each hyperedge, its chosen members and its free ones."""
    trail: Rows
    length: Int64s
    given: Int64s
    """trail[:length] are the elements that are not free, in order. The first `given` of them are the leaf's own."""
    chosen: Rows
    depth: Int64s
    size: Int64s


class Scratch(NamedTuple):
    """For peeling. Between two uses, the first two are zero."""

    left: Int64s
    total: Int64s
    """For each hyperedge, the number and the sum of its members that are left."""
    stack: Int64s


class Exchange(NamedTuple):
    at: Int64s
    members: Int32s
    ends: Int64s
    tags: Int64s
    """The sets found, as a `Batch`, and the leaf of each."""


@inline
def _count_hits(matrix: Matrix, rules: Rules, lanes: Lanes, lane: int, v: int, step: int) -> None:
    lanes.depth[lane] += step
    lanes.size[lane] += step * matrix.weight[v]
    for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
        edge = matrix.edges[i]
        hits = lanes.hits[lane, edge] + step
        lanes.hits[lane, edge] = hits
        lanes.ledger.need[unsigned(edge * WIDTH + lane)] = hits & 1 if rules.is_even else min(hits, MET)


@inline
def _need(lanes: Lanes, lane: int, edge: int) -> int:
    return int(lanes.ledger.need[unsigned(edge * WIDTH + lane)])


@inline
def _take(matrix: Matrix, lanes: Lanes, lane: int, v: int, status: int) -> None:
    """v is free."""
    lanes.status[lane, v], lanes.ledger.price[unsigned(v * WIDTH + lane)] = status, TAKEN
    lanes.trail[lane, lanes.length[lane]] = v
    lanes.length[lane] += 1
    for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
        lanes.free[lane, matrix.edges[i]] -= 1


@inline
def _choose(matrix: Matrix, rules: Rules, lanes: Lanes, lane: int, v: int) -> None:
    _take(matrix, lanes, lane, v, CHOSEN)
    lanes.chosen[lane, lanes.depth[lane]] = v
    _count_hits(matrix, rules, lanes, lane, v, 1)


@inline
def _exclude(matrix: Matrix, lanes: Lanes, lane: int, first: int) -> bool:
    """Also the last free member of an open hyperedge, and so on. False if that leaves the node without sets."""
    if lanes.status[lane, first] != FREE:
        return bool(lanes.status[lane, first] == EXCLUDED)
    place = lanes.length[lane]
    _take(matrix, lanes, lane, first, EXCLUDED)
    while place < lanes.length[lane]:
        v = lanes.trail[lane, place]
        place += 1
        for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
            edge = matrix.edges[i]
            if lanes.free[lane, edge] == 0 and _need(lanes, lane, edge) == LONE:
                return False
            if lanes.free[lane, edge] == 1 and _need(lanes, lane, edge) == OPEN:
                for j in range(matrix.edge_start[edge], matrix.edge_start[edge + 1]):
                    if lanes.status[lane, matrix.members[j]] == FREE:
                        _take(matrix, lanes, lane, matrix.members[j], EXCLUDED)
    return True


@inline
def _undo(matrix: Matrix, rules: Rules, lanes: Lanes, lane: int) -> int:
    """Free the last element of the trail. Return it if it was chosen, and otherwise NOTHING."""
    lanes.length[lane] -= 1
    v = int(lanes.trail[lane, lanes.length[lane]])
    was_chosen = lanes.status[lane, v] == CHOSEN
    lanes.status[lane, v], lanes.ledger.price[unsigned(v * WIDTH + lane)] = FREE, ONE_ELEMENT * matrix.weight[v]
    for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
        lanes.free[lane, matrix.edges[i]] += 1
    if was_chosen:
        _count_hits(matrix, rules, lanes, lane, v, -1)
        return v
    return NOTHING


@inline
def _clear(matrix: Matrix, rules: Rules, lanes: Lanes, lane: int) -> None:
    while lanes.length[lane] > 0:
        _undo(matrix, rules, lanes, lane)
    lanes.tag[lane] = IDLE


@inline
def _go_on(matrix: Matrix, rules: Rules, lanes: Lanes, lane: int) -> None:
    """The node is done with: exclude the last choice instead. The leaf ends when none is left."""
    while lanes.length[lane] > lanes.given[lane]:
        v = _undo(matrix, rules, lanes, lane)
        if v != NOTHING and _exclude(matrix, lanes, lane, v):
            return
    _clear(matrix, rules, lanes, lane)


@inline
def _count_member(matrix: Matrix, scratch: Scratch, v: int, step: int, top: int) -> int:
    """Push each hyperedge that comes to have one member, which happens once at most in each direction."""
    for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
        edge = matrix.edges[i]
        scratch.left[edge] += step
        scratch.total[edge] += step * v
        if scratch.left[edge] == 1:
            scratch.stack[top], top = edge, top + 1
    return top


@inline
def _holds_a_stopping_set(matrix: Matrix, lanes: Lanes, scratch: Scratch, lane: int, skipped: int) -> bool:
    """Peel the chosen set without the element at this place, and see whether anything is left."""
    left = top = 0
    for place in range(lanes.depth[lane]):
        if place != skipped:
            left, top = left + 1, _count_member(matrix, scratch, int(lanes.chosen[lane, place]), 1, top)
    while top > 0:
        top -= 1
        if scratch.left[scratch.stack[top]] == 1:
            left, top = left - 1, _count_member(matrix, scratch, scratch.total[scratch.stack[top]], -1, top)
    for place in range(lanes.depth[lane]):
        v = lanes.chosen[lane, place]
        for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
            scratch.left[matrix.edges[i]] = scratch.total[matrix.edges[i]] = 0
    return left > 0


@inline
def _has_lone_edge(matrix: Matrix, lanes: Lanes, lane: int, v: int) -> bool:
    for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
        if _need(lanes, lane, matrix.edges[i]) == LONE:
            return True
    return False


@inline
def _is_of_the_kind(matrix: Matrix, rules: Rules, lanes: Lanes, scratch: Scratch, lane: int) -> bool:
    for place in range(lanes.depth[lane]):
        if _has_lone_edge(matrix, lanes, lane, lanes.chosen[lane, place]):
            return False
    for place in range(lanes.depth[lane] if rules.is_minimal else 0):
        if _holds_a_stopping_set(matrix, lanes, scratch, lane, place):
            return False
    return bool(lanes.depth[lane] > 0)


@inline
def _cost(lanes: Lanes, lane: int, v: int) -> int:
    """Beyond any slack unless v is free."""
    return int(lanes.ledger.cost[unsigned(v * WIDTH + lane)]) if lanes.status[lane, v] == FREE else ENDLESS + 1


@inline
def _expected_work(cost: int) -> int:
    """A guess at the size of the subtree that chooses an element of this cost. It halves at even steps of the cost."""
    sixteenths = min(max(cost, 0) * 45 >> 8, 255)
    halvings = sixteenths >> 4
    part_of_the_next_halving = sixteenths & 15
    before_halving = (32 - part_of_the_next_halving) << 15
    return before_halving >> halvings


@inline
def _easiest_lone_edge(matrix: Matrix, lanes: Lanes, lane: int, slack: int) -> int:
    """Any lone hyperedge would do. This one's members promise the least work. NOTHING if there is none."""
    best, least_work = NOTHING, ENDLESS << 20
    for place in range(lanes.depth[lane]):
        v = lanes.chosen[lane, place]
        for i in range(matrix.element_start[v], matrix.element_start[v + 1]):
            edge = int(matrix.edges[i])
            if _need(lanes, lane, edge) == LONE:
                work = 0
                for j in range(matrix.edge_start[edge], matrix.edge_start[edge + 1]):
                    cost = _cost(lanes, lane, matrix.members[j])
                    if cost <= slack:
                        work += _expected_work(cost)
                if work < least_work:
                    best, least_work = edge, work
    return best


@inline
def _next_choice(matrix: Matrix, rules: Rules, lanes: Lanes, scratch: Scratch, exchange: Exchange, lane: int) -> int:
    """The element to branch on; or NOTHING if the node has no set but the chosen one, which is then reported."""
    room, depth, total = rules.max_size - lanes.size[lane], lanes.depth[lane], lanes.ledger.total
    credit, debt = int(total[CREDIT * WIDTH + lane]), int(total[DEBT * WIDTH + lane])
    slack = ONE_ELEMENT * room - credit + debt if debt < LARGEST else ENDLESS
    if room < 0 or slack < 0:
        return NOTHING
    edge = _easiest_lone_edge(matrix, lanes, lane, slack)
    if edge != NOTHING:
        may_stop = rules.is_minimal and not _has_lone_edge(matrix, lanes, lane, lanes.chosen[lane, depth - 1])
        if may_stop and _holds_a_stopping_set(matrix, lanes, scratch, lane, NOTHING):
            return NOTHING
        best, least_cost = NOTHING, slack + 1
        for j in range(matrix.edge_start[edge], matrix.edge_start[edge + 1]):
            v = int(matrix.members[j])
            if lanes.status[lane, v] == FREE and _cost(lanes, lane, v) > slack and not _exclude(matrix, lanes, lane, v):
                return NOTHING
        for j in range(matrix.edge_start[edge], matrix.edge_start[edge + 1]):
            if _cost(lanes, lane, matrix.members[j]) < least_cost:
                best, least_cost = int(matrix.members[j]), _cost(lanes, lane, matrix.members[j])
        return best
    for v in range(0 if rules.is_minimal and depth > 0 else len(matrix.weight)):
        if _cost(lanes, lane, v) <= slack:
            return v
    if _is_of_the_kind(matrix, rules, lanes, scratch, lane):
        at = exchange.at
        for place in range(depth):
            exchange.members[at[FILLED] + place] = lanes.chosen[lane, place]
        at[FILLED] += depth
        exchange.ends[at[SETS]], exchange.tags[at[SETS]] = at[FILLED], lanes.tag[lane]
        at[SETS] += 1
    return NOTHING


@inline
def _begin(matrix: Matrix, rules: Rules, lanes: Lanes, leaves: UInt32s, first: int, lane: int) -> int:
    """Take up the leaf that starts here, and return where it ends. One without sets leaves the lane idle."""
    middle = first + 3 + int(leaves[first + 1])
    end, has_sets = middle + int(leaves[first + 2]), True
    for i in range(first + 3, middle):
        if lanes.status[lane, leaves[i]] == FREE:
            _choose(matrix, rules, lanes, lane, leaves[i])
    for i in range(middle, end):
        has_sets = has_sets and _exclude(matrix, lanes, lane, leaves[i])
    lanes.tag[lane], lanes.given[lane] = leaves[first], lanes.length[lane]
    if not has_sets:
        _clear(matrix, rules, lanes, lane)
    return end


@Kernel
def search_leaves(
    matrix: Matrix, rules: Rules, lanes: Lanes, scratch: Scratch, exchange: Exchange, leaves: UInt32s, rounds: int
) -> int:
    """A leaf is its tag, the numbers of its chosen and excluded elements, and those. With no leaves it finishes the
    ones that it has. Returns 1 if it needs more leaves, or then if it has finished; 0 if it only paused.
    """
    at = exchange.at
    at[SETS] = at[FILLED] = 0
    for _ in range(rounds):
        busy = 0
        for lane in range(WIDTH):
            while lanes.tag[lane] == IDLE and at[READ] < len(leaves):
                at[READ] = _begin(matrix, rules, lanes, leaves, at[READ], lane)
            busy += lanes.tag[lane] != IDLE
        if busy < (WIDTH if len(leaves) else 1):
            return 1
        if at[FILLED] + WIDTH * len(matrix.weight) > len(exchange.members) or at[SETS] + WIDTH > len(exchange.ends):
            return 0
        find_payments(matrix, lanes.ledger)
        add_up_bound(matrix, lanes.ledger)
        for lane in range(WIDTH):
            if lanes.tag[lane] != IDLE:
                v = _next_choice(matrix, rules, lanes, scratch, exchange, lane)
                if v == NOTHING:
                    _go_on(matrix, rules, lanes, lane)
                else:
                    _choose(matrix, rules, lanes, lane, v)
    return 0


@Kernel
def check_sets(matrix: Matrix, rules: Rules, lanes: Lanes, scratch: Scratch, members: Int32s, ends: Int64s) -> int:
    """1 if all sets of this `Batch` are of the kind, and otherwise 0. It uses the first lane, which must be idle."""
    start = 0
    for end in ends:
        for i in range(start, end):
            if lanes.status[0, members[i]] == FREE:
                _choose(matrix, rules, lanes, 0, members[i])
        is_good, start = _is_of_the_kind(matrix, rules, lanes, scratch, 0), end
        _clear(matrix, rules, lanes, 0)
        if not is_good:
            return 0
    return 1
