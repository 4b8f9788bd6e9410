"""A node of a search: some elements are chosen, some excluded, and the rest free. Trees and leaves both walk nodes.

The sets of a node have all its chosen elements and none of its excluded ones. This file keeps to integers and arrays
that are made beforehand, so that fast/ can compile the very same functions.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import MutableSequence, Sequence
from itertools import accumulate, chain
from typing import NamedTuple

from .instance import Instance, lists_holding
from .kinds import Kind

FREE, CHOSEN, EXCLUDED = range(3)
TAKEN, DEPTH, SIZE, FIXED = range(4)
"""The entries of `Node.tally`: the elements in the trail, the chosen ones, their size, and those that stay for good."""
NOTHING = -1


class Problem(NamedTuple):
    """The sets of a kind up to a size, in an instance whose lists are laid end to end."""

    members: Sequence[int]
    members_start: Sequence[int]
    edges: Sequence[int]
    edges_start: Sequence[int]
    weights: Sequence[int]
    least_weight: int
    """Of those above 0."""
    quota_members: Sequence[int]
    quota_members_start: Sequence[int]
    quotas: Sequence[int]
    quotas_start: Sequence[int]
    quota_limits: Sequence[int]
    most_repeats: int
    """Of a member within a quota."""
    is_minimal: bool
    is_even: bool
    is_connected: bool
    holds_no_codeword: bool
    max_size: int
    is_limited: bool
    """False if every set is small enough."""


class Node(NamedTuple):
    status: MutableSequence[int]
    hits: MutableSequence[int]
    """For each hyperedge, its chosen members."""
    free: MutableSequence[int]
    """For each hyperedge, its free members."""
    used: MutableSequence[int]
    """For each quota, its chosen members."""
    trail: MutableSequence[int]
    """The elements that are not free, in the order in which they were taken."""
    chosen: MutableSequence[int]
    tally: MutableSequence[int]


class Scratch(NamedTuple):
    """For `holds_a_stopping_set`, and the last two for `is_connected`."""

    left: MutableSequence[int]
    left_sum: MutableSequence[int]
    """For each hyperedge, the number and the sum of its chosen members that are left."""
    stack: MutableSequence[int]
    reached: MutableSequence[int]
    is_reached: MutableSequence[int]


def new_problem(instance: Instance, kind: Kind, max_size: int) -> Problem:
    total, quota_members = sum(instance.weights), [quota.members for quota in instance.quotas]
    quotas = lists_holding(instance.n, quota_members)
    return Problem(
        members=array("I", chain.from_iterable(instance.edges)),
        members_start=array("I", accumulate(map(len, instance.edges), initial=0)),
        edges=array("I", chain.from_iterable(instance.edges_of)),
        edges_start=array("I", accumulate(map(len, instance.edges_of), initial=0)),
        weights=array("i", instance.weights),
        least_weight=min(filter(None, instance.weights), default=1),
        quota_members=array("I", chain.from_iterable(quota_members)),
        quota_members_start=array("I", accumulate(map(len, quota_members), initial=0)),
        quotas=array("I", chain.from_iterable(quotas)),
        quotas_start=array("I", accumulate(map(len, quotas), initial=0)),
        quota_limits=array("i", [quota.limit for quota in instance.quotas]),
        most_repeats=max((count for members in quota_members for count in Counter(members).values()), default=0),
        is_minimal=kind.is_minimal,
        is_even=kind.is_even,
        is_connected=kind.is_connected,
        holds_no_codeword=kind.holds_no_codeword,
        max_size=min(max_size, total),
        is_limited=max_size < total,
    )


def zeros(length: int, typecode: str = "i") -> array[int]:
    return array(typecode, [0]) * length


def free_node(instance: Instance) -> Node:
    n, m = instance.n, len(instance.edges)
    free, used = array("i", map(len, instance.edges)), zeros(len(instance.quotas))
    return Node(zeros(n), zeros(m), free, used, zeros(n), zeros(n), zeros(4))


def new_scratch(instance: Instance) -> Scratch:
    m = len(instance.edges)
    return Scratch(zeros(m), zeros(m, "q"), zeros(2 * m), zeros(instance.n), zeros(instance.n))


def members_of(problem: Problem, edge: int) -> Sequence[int]:
    return problem.members[problem.members_start[edge] : problem.members_start[edge + 1]]


def edges_of(problem: Problem, v: int) -> Sequence[int]:
    return problem.edges[problem.edges_start[v] : problem.edges_start[v + 1]]


def quotas_of(problem: Problem, v: int) -> Sequence[int]:
    """Each once for each time that it lists v."""
    return problem.quotas[problem.quotas_start[v] : problem.quotas_start[v + 1]]


def chosen_of(node: Node) -> Sequence[int]:
    return node.chosen[: node.tally[DEPTH]]


def is_lone(problem: Problem, hits: int) -> bool:
    """Whether a hyperedge with so many chosen members needs another one."""
    return hits % 2 == 1 if problem.is_even else hits == 1


def is_open(problem: Problem, hits: int) -> bool:
    """Whether one more chosen member would make it lone."""
    return is_lone(problem, hits + 1)


def _take(problem: Problem, node: Node, v: int, status: int) -> None:
    node.status[v] = status
    node.trail[node.tally[TAKEN]] = v
    node.tally[TAKEN] += 1
    for edge in edges_of(problem, v):
        node.free[edge] -= 1


def choose(problem: Problem, node: Node, v: int) -> None:
    """v must be free."""
    _take(problem, node, v, CHOSEN)
    node.chosen[node.tally[DEPTH]] = v
    node.tally[DEPTH] += 1
    node.tally[SIZE] += problem.weights[v]
    for edge in edges_of(problem, v):
        node.hits[edge] += 1
    for quota in quotas_of(problem, v):
        node.used[quota] += 1


def exclude(problem: Problem, node: Node, v: int) -> None:
    """If v is free. Then also the last free member of an open hyperedge, and so on: no set of the node has that one."""
    place = node.tally[TAKEN]
    if node.status[v] == FREE:
        _take(problem, node, v, EXCLUDED)
    while place < node.tally[TAKEN]:
        for edge in edges_of(problem, node.trail[place]):
            if node.free[edge] == 1 and is_open(problem, node.hits[edge]):
                for u in members_of(problem, edge):
                    if node.status[u] == FREE:
                        _take(problem, node, u, EXCLUDED)
        place += 1


def free_last(problem: Problem, node: Node) -> int:
    """Free the last element of the trail. Return it if it was chosen, and otherwise NOTHING."""
    node.tally[TAKEN] -= 1
    v = node.trail[node.tally[TAKEN]]
    was_chosen = node.status[v] == CHOSEN
    node.status[v] = FREE
    for edge in edges_of(problem, v):
        node.free[edge] += 1
    if not was_chosen:
        return NOTHING
    node.tally[DEPTH] -= 1
    node.tally[SIZE] -= problem.weights[v]
    for edge in edges_of(problem, v):
        node.hits[edge] -= 1
    for quota in quotas_of(problem, v):
        node.used[quota] -= 1
    return v


def free_all(problem: Problem, node: Node) -> None:
    while node.tally[TAKEN] > 0:
        free_last(problem, node)


def backtrack(problem: Problem, node: Node) -> int:
    """Take back the last choice with all that followed, and exclude its element, which is returned; or NOTHING."""
    while node.tally[TAKEN] > node.tally[FIXED]:
        v = free_last(problem, node)
        if v != NOTHING:
            exclude(problem, node, v)
            return v
    return NOTHING


def has_lone_edge(problem: Problem, node: Node, elements: Sequence[int]) -> bool:
    for v in elements:
        for edge in edges_of(problem, v):
            if is_lone(problem, node.hits[edge]):
                return True
    return False


def is_too_large(problem: Problem, node: Node) -> bool:
    return node.tally[SIZE] > problem.max_size


def is_stuck(problem: Problem, node: Node) -> bool:
    """A lone hyperedge has no free member, so the node has no set."""
    for v in chosen_of(node):
        for edge in edges_of(problem, v):
            if node.free[edge] == 0 and is_lone(problem, node.hits[edge]):
                return True
    return False


def holds_a_stopping_set(problem: Problem, node: Node, scratch: Scratch, skipped: int) -> bool:
    """Whether peeling leaves any of the chosen elements other than `skipped`."""
    for v in chosen_of(node):
        for edge in edges_of(problem, v):
            scratch.left[edge] = scratch.left_sum[edge] = 0
    elements_left = height = 0
    for v in chosen_of(node):
        if v != skipped:
            height = _count_member(problem, scratch, height, v, 1)
            elements_left += 1
    while height > 0:
        height -= 1
        edge = scratch.stack[height]
        if scratch.left[edge] == 1:  # so the sum is the one member
            height = _count_member(problem, scratch, height, scratch.left_sum[edge], -1)
            elements_left -= 1
    return elements_left > 0


def _count_member(problem: Problem, scratch: Scratch, height: int, v: int, step: int) -> int:
    """Add v or remove it. Push each hyperedge that comes to have one member, and return the stack's new height."""
    for edge in edges_of(problem, v):
        scratch.left[edge] += step
        scratch.left_sum[edge] += step * v
        if scratch.left[edge] == 1:
            scratch.stack[height] = edge
            height += 1
    return height
