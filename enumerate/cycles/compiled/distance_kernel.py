"""The cycle kernel for blocks of any size, and for a limit on the weight.

A branch is taken only if Dijkstra's algorithm, run from the target around the current path, finds a way back that is
light enough. That way is followed at once, so every branch gives a cycle. The search is lazy: it runs only until the
branch is decided. Backtracking only frees vertices, so one search serves from one cycle to the next, and without a
limit it labels each vertex once: the delay within a root is O(m log n).

A vertex is *labelled* if its stamp is current. It is then off the path, and `toward` leads from it to the target
within `distance`. Its arcs have been relaxed unless it is in the heap, at `place`.
"""

from __future__ import annotations

from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from .state import (
    BASE,
    CAPACITY,
    CEILING,
    CLOSING,
    DEPTH,
    FILLED,
    HEAP,
    LAST_ROOT,
    ROOT,
    STAMP,
    UNBOUNDED,
    WORK,
    Output,
    State,
    Tables,
    extend_trail,
    open_root,
    write_cycle,
)


@Kernel
def walk_distances(tables: Tables, state: State, output: Output, steps: int) -> None:
    at = state.at
    at[WORK] = 0
    while at[WORK] < steps and at[FILLED] < CAPACITY and (at[DEPTH] >= 0 or at[ROOT] < at[LAST_ROOT]):
        at[WORK] += 8
        if at[DEPTH] < 0:
            closing = open_root(tables, state)
            _enter(tables, state, 0, tables.weight[closing], -1)
            _restart_search(tables, state)
        arc = _next_branch(tables, state) if at[BASE] <= at[DEPTH] <= at[CEILING] else -1
        if arc < 0:
            _backtrack(tables, state)
        else:
            at[CEILING] = UNBOUNDED
            length = _descend(tables, state, arc)
            write_cycle(tables, state, output, length)
            at[WORK] += length
            _restart_search(tables, state)


@inline
def _enter(tables: Tables, state: State, depth: int, spent: int, first_arc: int) -> None:
    v = state.vertex[depth]
    state.on_path[v] = 1
    state.cursor[depth], state.spent[depth], state.first_arc[depth] = tables.out_start[v], spent, first_arc


@inline
def _next_branch(tables: Tables, state: State) -> int:
    """The next arc from the end of the path that leads to a cycle, or -1."""
    at = state.at
    depth = at[DEPTH]
    while state.cursor[depth] < tables.out_start[state.vertex[depth] + 1]:
        arc: int = tables.out[state.cursor[depth]]
        if arc >= at[CLOSING]:
            break
        state.cursor[depth] += 1
        at[WORK] += 1
        v, budget = tables.head[arc], tables.max_weight - state.spent[depth] - tables.weight[arc]
        if arc != state.first_arc[depth] and not state.on_path[v] and _is_within(tables, state, v, budget):
            return arc
    return -1


@inline
def _descend(tables: Tables, state: State, arc: int) -> int:
    """Follow the arc and then the way to the target. Returns the length of the trail."""
    depth, target = state.at[DEPTH], tables.head[state.at[CLOSING] + 1]
    while tables.head[arc] != target:
        depth += 1
        state.vertex[depth] = v = tables.head[arc]
        state.length[depth] = extend_trail(tables, state, state.length[depth - 1], arc)
        _enter(tables, state, depth, state.spent[depth - 1] + tables.weight[arc], state.toward[v])
        arc = state.toward[v]
    state.at[DEPTH] = depth
    return extend_trail(tables, state, state.length[depth], arc)


@inline
def _backtrack(tables: Tables, state: State) -> None:
    at = state.at
    u = state.vertex[at[DEPTH]]
    at[DEPTH] -= 1
    state.on_path[u] = 0
    for index in range(tables.out_start[u], tables.out_start[u + 1]):
        arc = tables.out[index]
        if arc >= at[CLOSING]:
            break
        if state.stamp[tables.head[arc]] == at[STAMP]:
            _relax(tables, state, u, arc)
        at[WORK] += 1


@inline
def _restart_search(tables: Tables, state: State) -> None:
    at = state.at
    target = tables.head[at[CLOSING] + 1]
    at[STAMP] += 1
    at[HEAP] = 1
    state.heap[0], state.place[target], state.distance[target], state.stamp[target] = target, 0, 0, at[STAMP]


@inline
def _is_within(tables: Tables, state: State, v: int, budget: int) -> bool:
    at = state.at
    while state.stamp[v] != at[STAMP] or state.distance[v] > budget:
        if at[HEAP] == 0 or state.distance[state.heap[0]] + tables.least_weight > budget:
            return False
        u = _pop_nearest(state)
        for index in range(tables.out_start[u], tables.out_start[u + 1]):
            arc = tables.out[index]
            if arc >= at[CLOSING]:
                break
            if not state.on_path[tables.head[arc]]:
                _relax(tables, state, tables.head[arc], arc ^ 1)
            at[WORK] += 4
    return True


@inline
def _relax(tables: Tables, state: State, v: int, arc: int) -> None:
    """Offer v the way over `arc`, which leads to a labelled vertex."""
    at = state.at
    distance = state.distance[tables.head[arc]] + tables.weight[arc]
    if state.stamp[v] != at[STAMP]:
        state.stamp[v], state.place[v] = at[STAMP], -1
    elif tables.max_weight == UNBOUNDED or distance >= state.distance[v]:
        return
    state.distance[v], state.toward[v] = distance, arc
    place = state.place[v]
    if place < 0:
        place = at[HEAP]
        at[HEAP] += 1
    while place > 0 and state.distance[state.heap[(place - 1) >> 1]] > distance:
        _put(state, state.heap[(place - 1) >> 1], place)
        place = (place - 1) >> 1
    _put(state, v, place)


@inline
def _pop_nearest(state: State) -> int:
    nearest: int = state.heap[0]
    state.at[HEAP] = size = state.at[HEAP] - 1
    last, place, child = state.heap[size], 0, 1
    while child < size:
        if child + 1 < size and state.distance[state.heap[child + 1]] < state.distance[state.heap[child]]:
            child += 1
        if state.distance[state.heap[child]] >= state.distance[last]:
            break
        _put(state, state.heap[child], place)
        place, child = child, 2 * child + 1
    _put(state, last, place)
    state.place[nearest] = -1
    return nearest


@inline
def _put(state: State, v: int, place: int) -> None:
    state.heap[place], state.place[v] = v, place
