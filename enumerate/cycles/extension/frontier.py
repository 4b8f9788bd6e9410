"""Extension at frequency two without a solver: dynamic programming along an order of the edges.

The chosen edges so far form disjoint paths. How they can be completed to a cycle depends only on the *state*: the
degree of each frontier vertex, and which ends belong to one path. So one choice a state is kept, and the time is linear
in the number of edges at a fixed width. The states of a step are the rows of one array, with a column (a *slot*) for
each frontier vertex.
"""

from __future__ import annotations

from dataclasses import dataclass
from heapq import heappop, heappush

import numpy as np

from ....core.errors import Undecided
from ....core.incidence import Incidence, Members
from ....core.kernels.arrays import Array
from ....core.limits import Limits
from ....core.tuning import TUNING
from ..apex import apex_multigraph
from .frontier_order import frontier_sizes, narrow_order
from .required_edges import Around, CycleQuestion, simplified

UNTOUCHED, PASSED, END = 0, 1, 2
"""A slot holds degree zero, degree two, or END + s for a path whose other end is in slot s."""
MOST_SLOTS = 256 - END
MOST_STATE_BYTES, MOST_STATES_IN_ALL = 24_000_000, 100_000_000
"""The first bounds the time of one step. The second bounds the trail for the witness, at four bytes a state."""

Step = tuple[int, int, int]
"""An edge and its two ends."""


@dataclass(frozen=True)
class FrontierPlan:
    question: CycleQuestion
    rank: dict[int, int]
    """The place of each vertex of the simplified graph."""
    steps: list[Step]
    """The edges of the simplified graph, on which the programme runs."""
    sizes: list[int]
    """The live vertices at each step."""

    @property
    def is_promising(self) -> bool:
        """Whether the programme is likely to end within seconds."""
        if max(self.sizes, default=0) > TUNING.promising_width:
            return False
        return self.expected_states <= TUNING.promising_states

    @property
    def expected_states(self) -> float:
        return sum(TUNING.frontier_growth**size for size in self.sizes)


def plan_frontier(graph: Incidence, inside: Members, limits: Limits) -> FrontierPlan:
    """Simplify the question and choose the orders, in near-linear time. `inside` is not empty."""
    question = simplified(graph, inside, limits)
    around = question.around
    vertices = narrow_order(around, limits)
    rank = {v: i for i, v in enumerate(vertices)}
    steps, most_scanned = [], TUNING.most_scanned_neighbours
    for v in limits.watch(vertices):
        # An edge that is the last of its other end comes first, since it frees a slot.
        earlier = [u for u in around[v] if rank[u] < rank[v]]
        earlier.sort(key=lambda u: len(around[u]) > most_scanned or max(map(rank.__getitem__, around[u])) > rank[v])
        steps += [(around[v][u], u, v) for u in earlier]
    sizes = frontier_sizes([step[1:] for step in steps], limits)
    return FrontierPlan(question, rank, steps, sizes)


def order_of_elements(graph: Incidence, plan: FrontierPlan, limits: Limits) -> tuple[int, tuple[int, ...]]:
    """For a certificate: the most vertices that are live at once, and an order of all elements of the given graph.

    It is the narrower of two: the simplified graph's, with each vertex beside its host, and a fresh one.
    """
    question, rank, is_hopeless = plan.question, plan.rank, max(plan.sizes, default=0) > TUNING.widest_retried
    ends = apex_multigraph(graph).ends

    def by(place: dict[int, int]) -> tuple[int, tuple[int, ...]]:
        keys = [sorted((place.get(u, -1), place.get(v, -1)), reverse=True) for u, v in limits.watch(ends)]
        order = tuple(np.lexsort(np.array(keys).T[::-1]).tolist())
        return max(frontier_sizes([ends[edge] for edge in order], limits)), order

    place = dict(rank)
    for v, host in limits.watch(reversed(question.absorbed)):
        place[v] = place.get(host, -1)
    inherited = by(place)
    if is_hopeless:
        return inherited
    whole: Around = {}
    for edge, (u, v) in enumerate(limits.watch(ends)):
        if u != v:
            whole.setdefault(u, {})[v] = whole.setdefault(v, {})[u] = edge
    return min(inherited, by({v: i for i, v in enumerate(narrow_order(whole, limits))}))


def frontier_extension(plan: FrontierPlan, limits: Limits) -> Members | None:
    """A minimal stopping set that contains the plan's elements, or None. Raises `Undecided` at too many states."""
    question, steps = plan.question, plan.steps
    if not steps:
        return question.answer
    if (width := max(plan.sizes)) > MOST_SLOTS:
        raise Undecided(f"the graph is too wide for the frontier programme: the best order found has width {width}")
    required = question.required_vertices
    left = {v: len(at) for v, at in question.around.items()}
    unseen_vertices, unseen_edges = len(required), len(question.required_edges)
    slot: dict[int, int] = {}
    free = list(range(width))
    states = np.zeros((1, -(-width // 8) * 8), np.uint8)
    trail: list[Array] = []  # for each state, twice its parent's row, plus one if the edge was taken
    total = 0
    for edge, u, v in steps:
        limits.check()
        for w in (u, v):
            left[w] -= 1
            if w not in slot:
                slot[w] = heappop(free)
                unseen_vertices -= w in required
        is_required = edge in question.required_edges
        unseen_edges -= is_required
        a, b = slot[u], slot[v]
        if not unseen_vertices and not unseen_edges:
            row = _closing_row(states, a, b, [slot[w] for w in slot if w in required])
            if row is not None:
                return question.lift([edge, *_taken(steps, trail, row)])
        rows, extended = _with_edge(states, a, b)
        origins = 2 * rows + 1
        if not is_required:
            origins = np.concatenate((2 * np.arange(len(states)), origins))
            extended = np.concatenate((states, extended))
        viable = np.ones(len(extended), bool)
        for w in (u, v):
            column = extended[:, slot[w]]
            if left[w] == 0:
                viable &= column == PASSED if w in required else column < END
                column[:] = UNTOUCHED
                heappush(free, slot.pop(w))
            elif left[w] == 1 and w in required:
                viable &= column != UNTOUCHED
            elif left[w] == 1:
                column[column == UNTOUCHED] = PASSED  # one edge is of no use to it, so the two states are alike
        rows = np.flatnonzero(viable)
        if not len(rows):
            return None
        rows = rows[_distinct_rows(extended.take(rows, axis=0))]
        states = extended.take(rows, axis=0)
        trail.append(origins[rows].astype(np.int32))
        total += len(states)
        if states.nbytes > MOST_STATE_BYTES or total > MOST_STATES_IN_ALL:
            raise Undecided(f"the frontier programme outgrew its memory at width {width}, after {total:,} states")
    return None


def _closing_row(states: Array, a: int, b: int, required: list[int]) -> int | None:
    """A state whose only path runs from slot a to slot b, and has met these required slots."""
    rows = np.flatnonzero(states[:, a] == END + b)
    closing = states[rows]
    rows = rows[((closing >= END).sum(axis=1) == 2) & (closing[:, required] != UNTOUCHED).all(axis=1)]
    return int(rows[0]) if len(rows) else None


def _with_edge(states: Array, a: int, b: int) -> tuple[Array, Array]:
    """The rows that can take an edge between two slots without closing a cycle, and what becomes of them."""
    rows = np.flatnonzero((states[:, a] != PASSED) & (states[:, b] != PASSED) & (states[:, a] != END + b))
    joined = states.take(rows, axis=0)
    far_a, far_b = (np.where(joined[:, s] == UNTOUCHED, s, joined[:, s] - END) for s in (a, b))
    joined[:, a] = joined[:, b] = PASSED
    each = np.arange(len(rows))
    joined[each, far_a] = END + far_b
    joined[each, far_b] = END + far_a
    return rows, joined


def _distinct_rows(states: Array) -> Array:
    """Sort by a hash, and drop a row that equals the one before. A collision can only leave a duplicate."""
    words = states.view(np.uint64).T
    keys = words[0]
    for word in words[1:]:
        keys = (keys ^ keys >> np.uint64(29)) * np.uint64(0x9E3779B97F4A7C15) + word
    order = np.argsort(keys)
    is_new = np.zeros(len(order), bool)
    is_new[0] = True
    for word in words:
        ordered = word[order]
        is_new[1:] |= ordered[1:] != ordered[:-1]
    return order[is_new]


def _taken(steps: list[Step], trail: list[Array], row: int) -> list[int]:
    edges = []
    for index in reversed(range(len(trail))):
        row, is_taken = divmod(int(trail[index][row]), 2)
        if is_taken:
            edges.append(steps[index][0])
    return edges
