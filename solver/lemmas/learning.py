"""The lemmas that refute a stopping set which is not minimal, and those that are known before any set.

Removing an element from a stopping set S peels a *group* of elements. S is minimal exactly if every group is all of S.
No hyperedge crosses a smaller group, so S violates its cut. The groups that hold no other group give the shortest cuts,
and those rule out the most sets.

One pass finds them all. It peels from each element in random order, and gives up on meeting an earlier element, whose
group then lies in this one. As in enumerate/shrink.py, that takes near-linear time.
"""

from __future__ import annotations

from typing import NamedTuple

from ...core.cnf.clauses import BLOCKED_SET
from ...core.kernels.arrays import Int32s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ...enumerate.shrink import ESSENTIAL, PRESENT, Peeling, load, restore, shrink_in_order, try_removing, unload
from .cuts import NO_OUTER, CutSpace, neighbours, write_cut
from .writer import Writer, random_below, record, write, write_hyperedge


class Learner(NamedTuple):
    writer: Writer
    cut_space: CutSpace
    peeling: Peeling
    chosen: UInt32s
    """The set to learn from, and then a minimal stopping set inside it."""
    groups: UInt32s
    group_start: Int32s
    """Group g is groups[group_start[g]:group_start[g + 1]]. The groups are disjoint."""
    side: UInt32s
    most_cuts: int
    most_neighbours: int
    """Of all cuts of one set together."""


@inline
def _shuffle(learner: Learner, count: int) -> None:
    chosen = learner.chosen
    for i in range(count - 1):
        j = i + random_below(learner.writer, count - i)
        chosen[i], chosen[j] = chosen[j], chosen[i]


@inline
def _find_groups(tables: Tables, learner: Learner, count: int) -> int:
    """Store the least groups of the stopping set chosen[:count], and return their number. It is 0 if that is minimal.

    A group that the pass completes is a least one unless it holds the first element of a later one. So those first
    elements are tried once more, from the last.
    """
    peeling, firsts, completed = learner.peeling, learner.side, 0
    load(tables, peeling, learner.chosen, count)
    for i in range(count):
        v = learner.chosen[i]
        peeled = try_removing(tables, peeling, v, count)
        restore(tables, peeling, peeled, peeled)
        peeling.status[v] = ESSENTIAL
        if peeled:
            firsts[completed] = v
            completed += 1
    for i in range(count):
        peeling.status[learner.chosen[i]] = PRESENT
    found = 0
    for i in range(completed - 1, -1, -1):
        peeled = try_removing(tables, peeling, firsts[i], count)
        restore(tables, peeling, peeled, peeled)
        peeling.status[firsts[i]] = ESSENTIAL
        if peeled:
            for j in range(peeled):
                learner.groups[learner.group_start[found] + j] = peeling.queue[j]
            learner.group_start[found + 1] = learner.group_start[found] + peeled
            found += 1
    unload(tables, peeling, learner.chosen, count)
    return found


@inline
def _first_beyond(learner: Learner, members: UInt32s, count: int, candidates: UInt32s, candidate_count: int) -> int:
    """The first of the candidates that is not among members[:count], or NO_OUTER."""
    is_member, found = learner.cut_space.is_in_side, NO_OUTER
    for i in range(count):
        is_member[members[i]] = True
    for i in range(candidate_count):
        if not is_member[candidates[i]]:
            found = int(candidates[i])
            break
    for i in range(count):
        is_member[members[i]] = False
    return found


@inline
def _holds_a_stopping_set(tables: Tables, learner: Learner, members: UInt32s, count: int) -> bool:
    present = load(tables, learner.peeling, members, count)
    unload(tables, learner.peeling, members, count)
    return present > 0


@inline
def _take_smallest_group(learner: Learner, groups: int) -> int:
    """Move it to `side`, and return its size. A group that was taken is marked by its first entry."""
    start, taken, best, size = learner.group_start, len(learner.groups), 0, len(learner.groups) + 1
    for group in range(groups):
        if learner.groups[start[group]] != taken and start[group + 1] - start[group] < size:
            best, size = group, start[group + 1] - start[group]
    for i in range(size):
        learner.side[i] = learner.groups[start[best] + i]
    learner.groups[start[best]] = taken
    return size


@inline
def _write_cuts(tables: Tables, learner: Learner, groups: int, count: int, inside: UInt32s) -> None:
    """Those of the smallest groups of chosen[:count]."""
    room = learner.most_neighbours
    for _ in range(min(groups, learner.most_cuts)):
        size, outer = _take_smallest_group(learner, groups), NO_OUTER
        cost = neighbours(tables, learner.side, size)
        if cost <= room:
            if _holds_a_stopping_set(tables, learner, learner.side, size):
                outer = _first_beyond(learner, learner.side, size, inside, len(inside))
                if outer == NO_OUTER:
                    outer = _first_beyond(learner, learner.side, size, learner.chosen, count)
            write_cut(tables, learner.writer, learner.cut_space, learner.side, size, outer)
            room -= cost


@inline
def write_blocking_clause(learner: Learner, size: int, outer: int) -> None:
    """No set holds chosen[:size] and the outer element."""
    for i in range(size):
        write(learner.writer, -1 - learner.chosen[i])
    if outer != NO_OUTER:
        write(learner.writer, -1 - outer)
    write(learner.writer, 0)


@inline
def learn(tables: Tables, learner: Learner, count: int, inside: UInt32s) -> int:
    """From the stopping set chosen[:count], which holds `inside`. It is shrunk, keeping `inside` as long as possible.

    If the minimal set at the end still holds `inside`, it is left in `chosen`, and its size is returned. Otherwise it
    is blocked, and 0 is returned.
    """
    if _holds_a_stopping_set(tables, learner, inside, len(inside)):  # then no larger set is minimal
        count = len(inside)
        for i in range(count):
            learner.chosen[i] = inside[i]
    else:
        _shuffle(learner, count)
        groups = _find_groups(tables, learner, count)
        if groups == 0:
            return count
        _write_cuts(tables, learner, groups, count, inside)
        count = shrink_in_order(tables, learner.peeling, learner.chosen, count, inside)
    size = shrink_in_order(tables, learner.peeling, learner.chosen, count, inside[:0])
    outer = _first_beyond(learner, learner.chosen, size, inside, len(inside))
    if outer == NO_OUTER:
        return size
    record(learner.writer, 1 + size)
    record(learner.writer, BLOCKED_SET)
    for i in range(size):
        record(learner.writer, learner.chosen[i])
    write_blocking_clause(learner, size, outer)
    return 0


@Kernel
def learn_from_set(tables: Tables, learner: Learner, count: int, inside: UInt32s) -> int:
    return learn(tables, learner, count, inside)


@Kernel
def write_first_clauses(tables: Tables, learner: Learner, with_base: bool, elements: UInt32s) -> None:
    """The base clauses, if asked for, and the cut of each of the elements that is not a stopping set by itself."""
    writer = learner.writer
    if with_base:
        for edge in range(len(tables.edge_start) - 1):
            write_hyperedge(tables, writer, edge, learner.cut_space.singles)
        for v in range(len(tables.weight)):
            write(writer, v + 1)
        write(writer, 0)
    for v in elements:
        learner.side[0] = v
        if not _holds_a_stopping_set(tables, learner, learner.side, 1):
            write_cut(tables, writer, learner.cut_space, learner.side, 1, NO_OUTER)
