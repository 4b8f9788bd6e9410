"""All minimal stopping sets of a hypergraph with at most 64 elements and 64 hyperedges, each set in one word.

The tree is that of general.py. Without a size limit to cut it, minimality must. In a minimal set of two or more
elements, removing any element peels another, so each lies in a hyperedge that the set meets exactly twice. A chosen
element whose hyperedges are all met three times therefore ends the branch.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Array, UInt64s
from ....core.kernels.bits import bit, lowest, popcount, unsigned, without_lowest, write_positions
from ....core.kernels.helpers import inline
from ....core.kernels.kernel import Kernel
from ....core.kernels.tables import Tables, owners
from .state import (
    BASE,
    DEPTH,
    FILLED,
    FINISHED,
    LAST_ROOT,
    NEXT_SIZE,
    NODES,
    ROOT,
    SETS,
    STARTED,
    TRAIL,
    Goal,
    Path,
    Roots,
    State,
    lacks_room,
)


class Words(NamedTuple):
    members: UInt64s
    """For each hyperedge, its elements."""
    edges: UInt64s
    """For each element, its hyperedges."""
    punctured: UInt64s
    """The first word has the elements of weight zero."""
    chosen: UInt64s
    """This and the rest: one word for each depth."""
    free: UInt64s
    once: UInt64s
    twice: UInt64s
    thrice: UInt64s
    """The hyperedges that are met at least so often."""


def rows_of(tables: Tables) -> Array | None:
    """The first three of `Words`. None unless they fit, without weights above one and without double members."""
    if max(len(tables.weight), len(tables.edge_start) - 1) > 64 or (tables.weight > 1).any():
        return None
    rows, edges, one = np.zeros((3, 64), np.uint64), owners(tables.edge_start), np.uint64(1)
    np.bitwise_or.at(rows[0], edges, one << tables.members.astype(np.uint64))
    np.bitwise_or.at(rows[1], tables.members, one << edges.astype(np.uint64))
    rows[2, 0] = (one << np.flatnonzero(tables.weight == 0).astype(np.uint64)).sum()
    return rows if np.bitwise_count(rows[0]).sum() == len(tables.members) else None


def new_words(rows: Array) -> Words:
    return Words(*rows, *np.zeros((5, 66), np.uint64))


@inline
def _members_of(words: Words, edges: int) -> int:
    members = unsigned(0)
    while edges:
        members |= words.members[unsigned(lowest(edges))]
        edges = without_lowest(edges)
    return members


@inline
def _peeled(words: Words, members: int, essential: int) -> int:
    """The largest stopping set among the members; nothing as soon as an essential element is lost."""
    while members and members & essential == essential:
        once = twice = unsigned(0)
        rest = members
        while rest:
            edges = words.edges[unsigned(lowest(rest))]
            once, twice, rest = once | edges, twice | (once & edges), without_lowest(rest)
        if once == twice:
            return members
        members &= ~_members_of(words, once ^ twice)
    return unsigned(0)


@inline
def _is_minimal(words: Words, chosen: int, pairs: int, last: int) -> bool:
    """For a stopping set that holds none without its last element. Elements that a pair joins fall together."""
    essential, group = unsigned(0), bit(last)
    while True:
        fresh = group
        while fresh:
            edges = words.edges[unsigned(lowest(fresh))] & pairs
            pairs ^= edges
            reached = _members_of(words, edges) & chosen & ~group
            fresh, group = without_lowest(fresh) | reached, group | reached
        if essential and _peeled(words, chosen & ~group, essential):
            return False
        essential |= group
        if essential == chosen:
            return True
        group = bit(lowest(chosen ^ essential))


@inline
def _exclude(words: Words, depth: int, gone: int) -> None:
    """Also the last free member of a hyperedge without chosen members, and so on."""
    free = words.free[depth] & ~gone
    while gone:
        edges, gone = words.edges[unsigned(lowest(gone))] & ~words.once[depth], without_lowest(gone)
        while edges:
            left, edges = words.members[unsigned(lowest(edges))] & free, without_lowest(edges)
            if not without_lowest(left):
                free, gone = free ^ left, gone | left
    words.free[depth] = free


@inline
def _choose(words: Words, state: State, depth: int, v: int) -> bool:
    """Fill in the next depth. False if a chosen element now has only hyperedges that are met three times."""
    edges, thrice = words.edges[v], words.thrice[depth]
    state.chosen[depth] = v
    words.chosen[depth + 1], words.free[depth + 1] = words.chosen[depth] | bit(v), words.free[depth] ^ bit(v)
    words.once[depth + 1] = words.once[depth] | edges
    words.twice[depth + 1] = words.twice[depth] | (words.once[depth] & edges)
    words.thrice[depth + 1] = thrice | (words.twice[depth] & edges)
    if not words.twice[depth] & edges:
        return True
    has_a_pair = _members_of(words, words.once[depth + 1] & ~words.thrice[depth + 1])
    return not words.chosen[depth + 1] & ~has_a_pair


@inline
def _branching_element(words: Words, depth: int) -> int:
    lone, free, best, fewest = words.once[depth] ^ words.twice[depth], words.free[depth], unsigned(0), 65
    while lone:
        options, lone = words.members[unsigned(lowest(lone))] & free, without_lowest(lone)
        if popcount(options) < fewest:
            best, fewest = options, popcount(options)
    return lowest(best) if best else -1


@inline
def _report(state: State, members: int) -> None:
    filled = write_positions(members, 0, state.found, state.at[FILLED])
    state.at[FILLED] = state.found_ends[state.at[SETS]] = filled
    state.at[SETS] += 1


@inline
def _next_root(roots: Roots, state: State, words: Words) -> int:
    while state.at[ROOT] + 1 < state.at[LAST_ROOT]:
        root = state.at[ROOT] = state.at[ROOT] + 1
        for i in range(roots.start[root]):
            _exclude(words, 0, bit(roots.order[i]) & words.free[0])
        if words.free[0] & bit(roots.order[roots.start[root]]):
            return int(roots.order[roots.start[root]])
    return -1


@inline
def _pause(words: Words, state: State, depth: int) -> None:
    """Write the path where the other kernels keep it."""
    trail = 0
    for level in range(depth):
        state.mark[level] = trail
        gone = words.free[level] & ~words.free[level + 1] & ~words.chosen[level + 1]
        trail = write_positions(gone, 0, state.trail, trail)
    state.at[DEPTH], state.at[TRAIL], state.at[FINISHED] = depth, trail, 0


@Kernel
def word_search(tables: Tables, roots: Roots, state: State, goal: Goal, path: Path, steps: int, words: Words) -> None:
    at = state.at
    at[SETS] = at[FILLED] = 0
    at[FINISHED], path_left = 1, 0
    if not at[STARTED]:
        at[STARTED], at[DEPTH], words.free[0], path_left = 1, 0, 0, len(path.chosen)
        for i in range(roots.start[at[ROOT]], len(tables.weight)):
            words.free[0] |= bit(roots.order[i])
        at[ROOT] -= path_left == 0
    depth, punctured = at[DEPTH], words.punctured[0]
    while steps > 0 and not lacks_room(state, 64):
        is_on_path = path_left > 0 and bool(words.free[depth] & bit(path.chosen[depth]))
        if is_on_path:
            pick, path_left = int(path.chosen[depth]), path_left - 1
        elif depth < at[BASE]:
            return
        else:
            pick, path_left = _branching_element(words, depth) if depth > 0 else _next_root(roots, state, words), 0
        is_alive = pick >= 0
        if is_alive:
            is_alive = _choose(words, state, depth, pick)
            depth += 1
            if is_on_path:
                for i in range(path.start[depth - 1], path.start[depth]):
                    words.free[depth] &= ~bit(path.excluded[i])
                if path_left > 0:
                    continue
            else:
                at[NODES] += 1
                steps -= 64
            chosen, lone = words.chosen[depth], words.once[depth] ^ words.twice[depth]
            size, needs_more = depth, lone != 0
            if punctured:
                size, needs_more = (
                    depth - popcount(chosen & punctured),
                    needs_more and not words.free[depth] & punctured,
                )
            if is_alive and size + needs_more > goal.max_size:
                is_alive, at[NEXT_SIZE] = False, goal.max_size + 1
            elif is_alive and not lone:
                is_alive, pairs = False, words.twice[depth] & ~words.thrice[depth]
                if size >= goal.min_size and _is_minimal(words, chosen, pairs, pick):
                    _report(state, chosen)
            elif is_alive and not lone & words.edges[pick]:
                is_alive = not _peeled(words, chosen, bit(pick))
        if not is_alive:
            if depth <= at[BASE]:
                return
            depth -= 1
            _exclude(words, depth, bit(state.chosen[depth]))
    _pause(words, state, depth)
