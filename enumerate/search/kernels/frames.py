"""The nodes that the dual kernel has yet to judge: a stack in the order of the tree, with the leftmost node on top.

A node is a list of *literals*: 2v + 1 chooses v, and 2v excludes it. A *frame* of the stack is such a list, followed by
its root, a cursor, its length, its role and its slot for a warm start. A frame of CHILDREN stands for several nodes:
the next one has the literals before the cursor, and chooses the element at the cursor. Below the stack come the roots
that are still to be taken.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int64s, UInt32s
from ....core.kernels.helpers import inline
from ....core.kernels.lanes import WIDTH
from ....core.kernels.tables import Tables
from ....core.tuning import TUNING
from .state import BASE, DEPTH, LAST_ROOT, ROOT, STARTED, TRAIL, Path, Roots, State
from .warm_start import NO_SLOT

NEW, SEEN, CHILDREN = range(3)
"""The roles. The set of a SEEN node has been reported, if it is one."""
TOP, HEIGHT, NEXT_ROOT, HELD = range(4)
"""The fields of `Frames.at`. The stack's TOP counts its words, and its HEIGHT its frames."""
TRAILER = 5


class Frames(NamedTuple):
    at: Int64s
    stack: UInt32s
    """It is only reserved, and little of it is ever touched."""
    reserve: int
    """The room that a search with one lane may need."""
    most_lanes: int
    literals: UInt32s
    """The nodes in the first at[HELD] lanes, from left to right, at a distance of n."""
    length: Int64s
    root: Int64s
    role: Int64s
    slot: Int64s


def stack_length(tables: Tables, largest_size: int, lanes: int) -> int:
    n = len(tables.weight)
    return (min(n, largest_size + int(np.count_nonzero(tables.weight == 0))) + 2 + lanes) * (n + TRAILER)


def new_frames(tables: Tables, largest_size: int) -> Frames:
    stack = np.empty(stack_length(tables, largest_size, 2 * WIDTH) + TUNING.spare_stack, np.uint32)
    literals = np.empty(WIDTH * len(tables.weight), np.uint32)
    at, length, root, role, slot = np.zeros((5, WIDTH), np.int64)
    return Frames(at, stack, stack_length(tables, largest_size, 0), TUNING.lanes, literals, length, root, role, slot)


@inline
def first_literal(frames: Frames, lane: int) -> int:
    return lane * (len(frames.literals) // WIDTH)


@inline
def open_frame(frames: Frames, lane: int) -> int:
    """Copy a lane's node to the top of the stack, and return where it ends."""
    top, first = int(frames.at[TOP]), first_literal(frames, lane)
    for i in range(frames.length[lane]):
        frames.stack[top + i] = frames.literals[first + i]
    return top + int(frames.length[lane])


@inline
def close_frame(frames: Frames, lane: int, cursor: int, end: int, role: int, slot: int) -> None:
    top, stack = frames.at[TOP], frames.stack
    stack[end], stack[end + 1], stack[end + 2], stack[end + 3] = frames.root[lane], cursor - top, end - top, role
    stack[end + 4] = slot - NO_SLOT
    frames.at[TOP] = end + TRAILER
    frames.at[HEIGHT] += 1


@inline
def push(frames: Frames, lane: int, role: int) -> None:
    end = open_frame(frames, lane)
    close_frame(frames, lane, end, end, role, NO_SLOT)


@inline
def _append(frames: Frames, state: State, literal: int) -> None:
    """To the node in lane 0, unless it has that element already."""
    if state.gain[literal >> 1] >= 0:
        state.gain[literal >> 1], frames.literals[frames.length[0]] = -1, literal
        frames.length[0] += 1


@inline
def begin(tables: Tables, roots: Roots, state: State, path: Path, frames: Frames, max_size: int) -> None:
    """Push the branches of a unit's path and then its end, as far as its elements are free and fit."""
    root, size = state.at[ROOT], 0
    frames.at[TOP] = frames.at[HEIGHT] = frames.at[HELD] = 0
    frames.at[NEXT_ROOT] = root + (len(path.chosen) > 0)
    frames.length[0], frames.root[0], state.at[STARTED] = 0, root, 1
    for i in range(len(roots.order) if len(path.chosen) else 0):
        state.gain[roots.order[i]] = -1 if i < roots.start[root] else 0
    for depth in range(len(path.chosen)):
        v, length = int(path.chosen[depth]), frames.length[0]
        _append(frames, state, 2 * v)
        if depth >= max(state.at[BASE], 1):
            push(frames, 0, SEEN)
        size += tables.weight[v]
        if frames.length[0] == length or size > max_size:
            return
        frames.literals[length] += 1
        for i in range(path.start[depth], path.start[depth + 1]):
            _append(frames, state, 2 * int(path.excluded[i]))
    if len(path.chosen):
        push(frames, 0, SEEN if path.is_seen else NEW)


@inline
def _take(roots: Roots, frames: Frames, lane: int) -> bool:
    """Move the leftmost node to a lane. False if there is none."""
    end, first, stack = frames.at[TOP] - TRAILER, first_literal(frames, lane), frames.stack
    if end < 0:
        root = frames.root[lane] = frames.at[NEXT_ROOT]
        if root + 1 >= len(roots.start):
            return False
        frames.literals[first] = 2 * int(roots.order[roots.start[root]]) + 1
        frames.length[lane], frames.role[lane], frames.at[NEXT_ROOT] = 1, NEW, root + 1
        frames.slot[lane] = NO_SLOT
        return True
    start, is_child = end - int(stack[end + 2]), stack[end + 3] == CHILDREN
    length = stack[end + 1] = int(stack[end + 1]) + is_child
    for i in range(length):
        frames.literals[first + i] = stack[start + i]
    frames.literals[first + length - 1] += is_child
    frames.length[lane], frames.root[lane], frames.role[lane] = length, stack[end], NEW if is_child else stack[end + 3]
    frames.slot[lane] = int(stack[end + 4]) + NO_SLOT
    if start + length == end:
        frames.at[TOP] = start
        frames.at[HEIGHT] -= 1
    return True


@inline
def _is_in_unit(state: State, path: Path, frames: Frames, lane: int) -> bool:
    if state.at[BASE] == 0:
        return bool(frames.root[lane] < state.at[LAST_ROOT])
    depth, first = 0, first_literal(frames, lane)
    for i in range(first, first + frames.length[lane]):
        if frames.literals[i] & 1:
            if frames.literals[i] >> 1 != path.chosen[depth]:
                return False
            depth += 1
            if depth == state.at[BASE]:
                return True
    return False


@inline
def fill_lanes(roots: Roots, state: State, path: Path, frames: Frames) -> int:
    """Hold as many of the leftmost nodes as the stack has room for the children of, and return their number."""
    room = (len(frames.stack) - frames.at[TOP] - frames.reserve) // (len(roots.order) + TRAILER)
    lane, held = 0, frames.at[HELD]
    while lane < held or (lane < max(1, min(room, frames.most_lanes)) and _take(roots, frames, lane)):
        if not _is_in_unit(state, path, frames, lane):  # nor is any node to its right
            frames.at[TOP], frames.at[HEIGHT], frames.at[NEXT_ROOT] = 0, 0, len(roots.start)
            break
        lane += 1
    frames.at[HELD] = lane
    return lane


@inline
def stand_on(state: State, frames: Frames, lane: int) -> None:
    """Write a lane's node as the path of the state."""
    depth = trail = 0
    first = first_literal(frames, lane)
    for i in range(first, first + frames.length[lane]):
        if frames.literals[i] & 1:
            state.chosen[depth], state.mark[depth] = frames.literals[i] >> 1, trail
            depth += 1
        else:
            state.trail[trail] = frames.literals[i] >> 1
            trail += 1
    state.at[DEPTH], state.at[TRAIL] = depth, trail
