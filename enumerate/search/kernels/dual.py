"""The search with the bound of dual_bound.py, for every kind of set.

That bound costs several sweeps over the whole matrix, but leaves far fewer nodes than counting does. Vector
instructions pay for it: each round judges the `WIDTH` leftmost nodes that are left. So the search runs ahead of its
leftmost path. It reports a set only once nothing is left to the left of it, and so that path alone says what remains.

A node branches on the lone hyperedge whose free members promise the least work, and tries the cheapest first.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int64s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from ....core.kernels.lanes import WIDTH
from ....core.kernels.tables import Tables, has_double_members
from ....core.kinds import BY_A_NEIGHBOUR
from ....core.tuning import TUNING
from .dual_bound import (
    FREE_BELOW,
    LONE,
    NOT_FREE,
    ONE,
    WIDEST,
    Relaxation,
    clear_hyperedges,
    cost_of,
    exclude,
    fix,
    hits_of,
    new_relaxation,
    relax,
    set_price,
)
from .frames import (
    CHILDREN,
    HEIGHT,
    HELD,
    NEW,
    SEEN,
    Frames,
    begin,
    close_frame,
    fill_lanes,
    first_literal,
    new_frames,
    open_frame,
    push,
    stack_length,
    stand_on,
)
from .general import contains_smaller_set, report
from .quotas import count_in_quotas, end_of_candidates, is_beyond_room
from .rules import hits_mask, least_growth, must_be_tested_for_containment
from .state import (
    DEPTH,
    FILLED,
    FINISHED,
    NEXT_SIZE,
    NO_LIMIT,
    NODES,
    ROOT,
    SETS,
    STARTED,
    Goal,
    Path,
    Roots,
    State,
    lacks_room,
)
from .sweep_order import in_sweep_order
from .warm_start import NO_SLOT, Slots, new_slots, restore_payments, save_payments

LARGEST_SET, LONGEST_STACK = 400, 1 << 28
DONE, WAITS, GROWS = -1, -2, -3
"""What becomes of a node that branches on no hyperedge. A set WAITS to be reported, and GROWS as its kind does."""
BURDENS = 192


class Verdicts(NamedTuple):
    """For each lane."""

    branch: Int64s
    slack: Int64s
    """The largest cost at which an element may still be chosen."""
    keeps_quotas: Int64s
    work: Int64s
    """A guess at the subtree of a chosen element, which shrinks at each step of its `_burden`."""


def prepare(tables: Tables, roots: Roots) -> Tables | None:
    is_too_long = stack_length(tables, LARGEST_SET, 2 * WIDTH) > LONGEST_STACK
    if is_too_long or np.diff(tables.edge_start).max(initial=0) > WIDEST or has_double_members(tables):
        return None
    return in_sweep_order(tables, roots)


def steps_a_round(tables: Tables) -> int:
    return (TUNING.sweeps * len(tables.members) + len(tables.weight)) // 2


def new_verdicts() -> Verdicts:
    work = (2 ** (0.175 * np.arange(BURDENS, 0, -1))).astype(np.int64)
    branch, slack, keeps_quotas = np.ones((3, WIDTH), np.int64)
    return Verdicts(branch, slack, keeps_quotas, work)


def own_arguments(tables: Tables) -> tuple[Relaxation, Frames, Verdicts, Slots]:
    return new_relaxation(tables, TUNING.sweeps), new_frames(tables, LARGEST_SET), new_verdicts(), new_slots(tables)


@inline
def _load_lanes(tables: Tables, roots: Roots, goal: Goal, relaxation: Relaxation, frames: Frames) -> None:
    """The roots ascend from lane to lane, and each lane excludes the elements before its own."""
    count, done = frames.at[HELD], 0
    for lane in range(WIDTH):
        relaxation.bound[lane] = NOT_FREE
    for lane in range(count + 1):
        end = int(roots.start[frames.root[lane]]) if lane < count else len(roots.order)
        for i in range(done, end):
            set_price(relaxation, roots.order[i])
        relaxation.bound[lane % WIDTH], done = 0, end
    clear_hyperedges(tables, relaxation)
    for lane in range(count):
        first = first_literal(frames, lane)
        for i in range(first, first + frames.length[lane]):
            fix(tables, relaxation, lane, frames.literals[i] >> 1, frames.literals[i] & 1, hits_mask(goal.rules))


@inline
def _enforce_quotas(state: State, relaxation: Relaxation, lane: int) -> bool:
    """Exclude what does not fit beside the elements that the state has chosen. False if those do not fit themselves."""
    quotas, do_fit = state.quotas, True
    for depth in range(state.at[DEPTH]):
        count_in_quotas(quotas, state.used, state.chosen[depth], 1)
    for depth in range(state.at[DEPTH]):
        v = state.chosen[depth]
        for i in range(quotas.tables.element_start[v], quotas.tables.element_start[v + 1]):
            quota = quotas.tables.edges[i]
            if state.used[quota] > 0:  # it is met for the first time
                room = int(quotas.limit[quota]) - int(state.used[quota])
                state.used[quota], do_fit = 0, do_fit and room >= 0
                for entry in range(int(quotas.tables.edge_start[quota]), end_of_candidates(quotas, quota, room)):
                    if is_beyond_room(quotas, entry, room):
                        exclude(relaxation, lane, quotas.tables.members[entry])
    return do_fit


@inline
def _burden(tables: Tables, cost: int, payment: int, v: int) -> int:
    """A step for each quarter of an element in its cost, three for each of its hyperedges, and one for each half of an
    element in the payment of the lone hyperedge that it would mend.
    """
    frequency = int(tables.element_start[v + 1]) - int(tables.element_start[v])
    return min(max(cost, 0) // (ONE // 4) + 3 * frequency + payment // (ONE // 2), BURDENS - 1)


@inline
def _easiest_edge(tables: Tables, state: State, relaxation: Relaxation, verdicts: Verdicts, lane: int) -> int:
    """GROWS if no hyperedge is lone, and DONE if one has no member that fits."""
    best, least_work, slack = GROWS, NO_LIMIT, verdicts.slack[lane]
    for depth in range(state.at[DEPTH]):
        v = state.chosen[depth]
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            edge = int(tables.edges[i])
            if hits_of(relaxation, lane, edge) == LONE:
                work, payment = 0, int(relaxation.payment[unsigned(edge * WIDTH + lane)])
                for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
                    cost = cost_of(relaxation, lane, tables.members[j])
                    work += verdicts.work[unsigned(_burden(tables, cost, payment, tables.members[j]))] * (cost <= slack)
                if work < least_work:
                    best, least_work = edge, work
    return best if least_work else DONE


@inline
def _judge(
    tables: Tables, state: State, goal: Goal, relaxation: Relaxation, verdicts: Verdicts, lane: int, role: int
) -> int:
    """The verdict on the node that the state stands on. A new set WAITS."""
    size, last = 0, state.chosen[state.at[DEPTH] - 1]
    for depth in range(state.at[DEPTH]):
        size += tables.weight[state.chosen[depth]]
    room = goal.max_size - size
    verdicts.slack[lane] = min(room * ONE // relaxation.least_weight - relaxation.bound[lane], FREE_BELOW)
    if room < 0 or verdicts.slack[lane] < 0 or not verdicts.keeps_quotas[lane]:
        return DONE
    may_close_a_set = must_be_tested_for_containment(goal, size)
    for i in range(tables.element_start[last], tables.element_start[last + 1]):
        may_close_a_set = may_close_a_set and hits_of(relaxation, lane, tables.edges[i]) != LONE
    if may_close_a_set and contains_smaller_set(tables, state):
        return DONE
    branch = _easiest_edge(tables, state, relaxation, verdicts, lane)
    if branch == GROWS and role == NEW and size >= goal.min_size:
        return WAITS
    return DONE if branch == GROWS and room < least_growth(goal, state) else branch


@inline
def _append_neighbours(tables: Tables, relaxation: Relaxation, frames: Frames, lane: int, slack: int, end: int) -> int:
    """Those of the lane's chosen elements that fit, each once. Returns the new end of the stack."""
    first = first_literal(frames, lane)
    for place in range(first, first + frames.length[lane]):
        literal = int(frames.literals[place])
        if literal & 1:
            for i in range(tables.element_start[literal >> 1], tables.element_start[(literal >> 1) + 1]):
                for j in range(tables.edge_start[tables.edges[i]], tables.edge_start[tables.edges[i] + 1]):
                    v = int(tables.members[j])
                    if cost_of(relaxation, lane, v) <= slack:
                        exclude(relaxation, lane, v)
                        frames.stack[end], end = 2 * v, end + 1
    return end


@inline
def _push_children(
    tables: Tables, goal: Goal, relaxation: Relaxation, frames: Frames, verdicts: Verdicts, slots: Slots, lane: int
) -> None:
    """The frame lists the free members that do not fit, as excluded, and then the others by ascending cost."""
    edge, slack, stack = verdicts.branch[lane], verdicts.slack[lane], frames.stack
    first = cursor = end = open_frame(frames, lane)
    if edge == GROWS and goal.rules.growth == BY_A_NEIGHBOUR:
        end = _append_neighbours(tables, relaxation, frames, lane, slack, end)
    elif edge == GROWS:
        for v in range(len(tables.weight)):
            if cost_of(relaxation, lane, v) <= slack:
                stack[end], end = 2 * v, end + 1
    else:
        for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
            v = int(tables.members[j])
            cost, place = cost_of(relaxation, lane, v), end
            if cost < FREE_BELOW:
                cursor += cost > slack
                while place > first and (
                    cost > slack or cost < cost_of(relaxation, lane, stack[place - 1] >> 1) <= slack
                ):
                    stack[place], place = stack[place - 1], place - 1
                stack[place], end = 2 * v, end + 1
    if cursor < end:
        # Payments with a negative bound are worse than none.
        if frames.at[HEIGHT] < slots.capacity and relaxation.bound[lane] >= 0:
            slots.of_lane[lane] = frames.at[HEIGHT]
        close_frame(frames, lane, cursor, end, CHILDREN, slots.of_lane[lane])


@Kernel
def dual_search(
    tables: Tables,
    roots: Roots,
    state: State,
    goal: Goal,
    path: Path,
    steps: int,
    relaxation: Relaxation,
    frames: Frames,
    verdicts: Verdicts,
    slots: Slots,
) -> None:
    at = state.at
    at[SETS] = at[FILLED] = 0
    at[FINISHED], at[NEXT_SIZE] = 1, goal.max_size + 1
    if not at[STARTED]:
        begin(tables, roots, state, path, frames, goal.max_size)
    while fill_lanes(roots, state, path, frames):
        if (steps <= 0 or lacks_room(state, len(state.gain))) and frames.role[0] == NEW:
            stand_on(state, frames, 0)
            at[ROOT], at[FINISHED] = frames.root[0], 0
            return
        _load_lanes(tables, roots, goal, relaxation, frames)
        count, is_leftmost = frames.at[HELD], True
        for lane in range(WIDTH):
            slots.of_lane[lane] = frames.slot[lane] if lane < count else NO_SLOT
        for lane in range(count if len(state.used) > 0 else 0):
            stand_on(state, frames, lane)
            verdicts.keeps_quotas[lane] = _enforce_quotas(state, relaxation, lane)
        restore_payments(tables, relaxation, slots, count)
        relax(tables, relaxation)
        steps -= (len(relaxation.settings) // 4 * len(tables.members) + len(state.gain) + 1) // 2
        for lane in range(count):
            stand_on(state, frames, lane)
            branch = WAITS
            while branch == WAITS:
                branch = _judge(tables, state, goal, relaxation, verdicts, lane, frames.role[lane])
                if branch != WAITS or not is_leftmost or lacks_room(state, len(state.gain)):
                    break
                report(state)
                frames.role[lane], branch = SEEN, DONE if least_growth(goal, state) == NO_LIMIT else WAITS
            verdicts.branch[lane], is_leftmost = branch, is_leftmost and branch == DONE
        for lane in range(count - 1, -1, -1):
            slots.of_lane[lane] = NO_SLOT
            if verdicts.branch[lane] == WAITS:
                push(frames, lane, NEW)
            elif verdicts.branch[lane] != DONE:
                _push_children(tables, goal, relaxation, frames, verdicts, slots, lane)
        save_payments(tables, relaxation, slots, count)
        at[NODES], frames.at[HELD] = at[NODES] + count, 0
