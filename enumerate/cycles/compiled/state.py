"""What the two cycle kernels share: the tables that they read, their state, and how they write a cycle.

Edge e of a compacted block has the arcs 2e and 2e + 1. A cycle belongs to its last edge, its *root*: it is the root's
even arc, which leaves the *target*, and then a path back to the target over lower arcs. The path is a stack of levels.
Only the levels from BASE to CEILING may branch; the others belong to another unit.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int32s, Int64s, UInt64s
from ....core.kernels.bits import bit, write_positions
from ....core.kernels.helpers import inline

ROOT, LAST_ROOT, CLOSING, DEPTH, BASE, CEILING, FILLED, SETS, WORK, HEAP, STAMP = range(11)
UNBOUNDED = 1 << 62
WORD = 64
CAPACITY = 1 << 17
"""A kernel pauses once it has written this many items."""


class Tables(NamedTuple):
    roots: Int64s
    """The even arcs whose ends are joined by lower arcs."""
    block_start: Int64s
    """For each root, the first arc of its block."""
    head: Int64s
    weight: Int64s
    out_start: Int64s
    out: Int64s
    """The arcs that leave each vertex, ascending."""
    item_start: Int64s
    items: Int32s
    """What each arc adds to the output: the edges or the vertices of the path that it stands for."""
    sorting_words: int
    """If not 0, all items fit in this many masks, and each cycle is written ascending."""
    max_weight: int
    least_weight: int
    """No arc is lighter: 0 or 1."""


class Output(NamedTuple):
    items: Int32s
    ends: Int64s
    masks: UInt64s


class State(NamedTuple):
    at: Int64s
    trail: Int32s
    """The items of the current path."""
    # By level:
    vertex: Int64s
    length: Int64s
    cursor: Int64s
    # For the bit-parallel kernel: one word, and then by level, vertex, pair of vertices and arc:
    path_mask: UInt64s
    untried: UInt64s
    neighbours: UInt64s
    arc_between: Int64s
    parallel: Int64s
    # By level, for the kernel that keeps distances:
    first_arc: Int64s
    spent: Int64s
    # By vertex, for the same:
    on_path: Int64s
    stamp: Int64s
    distance: Int64s
    toward: Int64s
    heap: Int64s
    place: Int64s


def new_state(tables: Tables) -> State:
    sizes = {"at": STAMP + 1, "trail": len(tables.items), "path_mask": 1, "parallel": len(tables.head)}
    sizes |= {"neighbours": WORD, "arc_between": WORD * WORD}
    types = {"trail": np.int32, "path_mask": np.uint64, "untried": np.uint64, "neighbours": np.uint64}
    levels = len(tables.out_start)
    return State(*(np.zeros(sizes.get(name, levels), types.get(name, np.int64)) for name in State._fields))


def new_output(tables: Tables) -> Output:
    items = np.empty(CAPACITY + len(tables.items), np.int32)
    return Output(items, np.empty(CAPACITY, np.int64), np.zeros(tables.sorting_words, np.uint64))


@inline
def open_root(tables: Tables, state: State) -> int:
    """Make level 0 the head of the next root, and return that arc."""
    at = state.at
    closing: int = tables.roots[at[ROOT]]
    at[ROOT] += 1
    at[CLOSING], at[DEPTH], at[BASE], at[CEILING] = closing, 0, 0, UNBOUNDED
    state.vertex[0] = tables.head[closing]
    state.length[0] = extend_trail(tables, state, 0, closing)
    return closing


@inline
def extend_trail(tables: Tables, state: State, length: int, arc: int) -> int:
    index, end = tables.item_start[arc], tables.item_start[arc + 1]
    while index < end:
        state.trail[length] = tables.items[index]
        length += 1
        index += 1
    return length


@inline
def write_cycle(tables: Tables, state: State, output: Output, length: int) -> None:
    at = state.at
    filled = at[FILLED]
    if tables.sorting_words:
        for index in range(length):
            item = state.trail[index]
            output.masks[item >> 6] |= bit(item)
        for word in range(tables.sorting_words):
            filled = write_positions(output.masks[word], word * WORD, output.items, filled)
            output.masks[word] = 0
    else:
        for index in range(length):
            output.items[filled + index] = state.trail[index]
        filled += length
    output.ends[at[SETS]] = at[FILLED] = filled
    at[SETS] += 1
