"""The cycle kernel for blocks whose vertices fit in one word.

On reaching a vertex, a flood fill from the target finds the neighbours that still lead there. Only those are tried,
so no branch is empty and the delay is polynomial.
"""

from __future__ import annotations

from ....core.kernels.bits import bit, lowest, without_lowest
from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from .state import (
    BASE,
    CAPACITY,
    CEILING,
    CLOSING,
    DEPTH,
    FILLED,
    LAST_ROOT,
    ROOT,
    UNBOUNDED,
    WORD,
    Output,
    State,
    Tables,
    extend_trail,
    open_root,
    write_cycle,
)


@Kernel
def walk_masks(tables: Tables, state: State, output: Output, steps: int) -> None:
    at = state.at
    while steps > 0 and at[FILLED] < CAPACITY and (at[DEPTH] >= 0 or at[ROOT] < at[LAST_ROOT]):
        if at[DEPTH] < 0:
            first = tables.block_start[at[ROOT]]
            closing = open_root(tables, state)
            _load_arcs(tables, state, first, closing)
            state.path_mask[0] = on_path = bit(state.vertex[0])
            state.cursor[0] = -1
            state.untried[0] = _leading_to(state, tables.head[closing + 1], state.vertex[0], on_path)
            steps = max(1, steps - WORD - closing + first)
        steps = _walk_root(tables, state, output, steps)


@inline
def _walk_root(tables: Tables, state: State, output: Output, steps: int) -> int:
    """`cursor` holds a level's next parallel arc, or -1; `on_path` is the vertices of the path, without the target."""
    at = state.at
    depth, base, ceiling, on_path = at[DEPTH], at[BASE], at[CEILING], state.path_mask[0]
    target = tables.head[at[CLOSING] + 1]
    while depth >= base and steps > 0 and at[FILLED] < CAPACITY:
        steps -= 8
        arc, untried = state.cursor[depth], state.untried[depth]
        if depth > ceiling or (arc < 0 and not untried):
            on_path ^= bit(state.vertex[depth])
            depth -= 1
            continue
        ceiling = UNBOUNDED
        if arc < 0:
            arc = state.arc_between[state.vertex[depth] * WORD + lowest(untried)]
            state.untried[depth] = without_lowest(untried)
        state.cursor[depth] = state.parallel[arc]
        length = extend_trail(tables, state, state.length[depth], arc)
        v = tables.head[arc]
        if v == target:
            write_cycle(tables, state, output, length)
            steps -= length
        else:
            depth += 1
            on_path |= bit(v)
            state.vertex[depth], state.length[depth], state.cursor[depth] = v, length, -1
            state.untried[depth] = _leading_to(state, target, v, on_path)
    at[DEPTH], at[CEILING], state.path_mask[0] = depth if depth >= base else -1, ceiling, on_path
    return steps


@inline
def _load_arcs(tables: Tables, state: State, first: int, end: int) -> None:
    for v in range(WORD):
        state.neighbours[v] = 0
    for arc in range(first, end):
        u, v = tables.head[arc ^ 1], tables.head[arc]
        state.parallel[arc] = state.arc_between[u * WORD + v] if state.neighbours[u] & bit(v) else -1
        state.arc_between[u * WORD + v] = arc
        state.neighbours[u] |= bit(v)


@inline
def _leading_to(state: State, target: int, v: int, on_path: int) -> int:
    """The neighbours of v that reach the target without touching the path, given that one of them does."""
    wanted: int = state.neighbours[v] & ~on_path
    if not without_lowest(wanted):
        return wanted
    frontier = state.neighbours[target] & ~on_path
    reached: int = on_path | frontier | bit(target)
    while frontier and wanted & ~reached:
        new = state.neighbours[lowest(frontier)] & ~reached
        frontier = without_lowest(frontier) | new
        reached |= new
    return wanted & reached
