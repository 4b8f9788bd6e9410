"""Find all sets of a leaf, depth first. The search moves in steps, so that fast/ can run many leaves side by side."""

from __future__ import annotations

from collections.abc import MutableSequence, Sequence

from ..connection import free_neighbour, is_connected
from ..guides.branching import branching_element
from ..node import (
    CHOSEN,
    DEPTH,
    FIXED,
    FREE,
    NOTHING,
    TAKEN,
    Node,
    Problem,
    Scratch,
    backtrack,
    choose,
    chosen_of,
    exclude,
    free_all,
    has_lone_edge,
    holds_a_stopping_set,
    is_stuck,
    is_too_large,
)
from ..quotas import exclude_over_quota, is_over_quota
from .bound import Advice, dual_bound, exclude_costly_options, slack_of

DONE, NO_SET, ONE_SET, UNDECIDED = range(4)
"""The state of a search: over, or at a node that has no set, or only its chosen one, or perhaps several."""


def is_of_the_kind(problem: Problem, node: Node, scratch: Scratch) -> bool:
    """Of the chosen set. Whether a codeword is logical is left to the caller."""
    if node.tally[DEPTH] == 0 or has_lone_edge(problem, node, chosen_of(node)) or is_over_quota(problem, node):
        return False
    if problem.is_connected and not is_connected(problem, node, scratch):
        return False
    if problem.is_minimal:
        for v in chosen_of(node):
            if holds_a_stopping_set(problem, node, scratch, v):
                return False
    return True


def cannot_grow(problem: Problem, node: Node, scratch: Scratch) -> bool:
    """True only if no set of the node is larger than the chosen one."""
    if node.tally[TAKEN] == len(node.status):
        return True
    if node.tally[DEPTH] > 0 and problem.is_connected:
        return free_neighbour(problem, node) == NOTHING
    if node.tally[DEPTH] > 0 and problem.holds_no_codeword:
        return not has_lone_edge(problem, node, chosen_of(node))
    if not problem.is_minimal or has_lone_edge(problem, node, chosen_of(node)[-1:]):
        return False  # the last choice has completed no stopping set
    return holds_a_stopping_set(problem, node, scratch, NOTHING)


def examine(problem: Problem, node: Node, scratch: Scratch) -> int:
    if is_too_large(problem, node) or is_stuck(problem, node) or is_over_quota(problem, node):
        return NO_SET
    if cannot_grow(problem, node, scratch):
        return ONE_SET if is_of_the_kind(problem, node, scratch) else NO_SET
    return UNDECIDED


def begin(problem: Problem, node: Node, scratch: Scratch, chosen: Sequence[int], excluded: Sequence[int]) -> int:
    """Make the node that of a leaf, and return the state."""
    free_all(problem, node)
    for v in chosen:
        if node.status[v] == FREE:
            choose(problem, node, v)
    for v in excluded:
        if node.status[v] == CHOSEN:
            return DONE
        exclude(problem, node, v)
    for v in chosen:
        exclude_over_quota(problem, node, v)
    node.tally[FIXED] = node.tally[TAKEN]
    return examine(problem, node, scratch)


def step(
    problem: Problem, node: Node, scratch: Scratch, costs: MutableSequence[int], advice: Advice, state: int
) -> int:
    """Go on from this state, and return the next. The caller takes the set of ONE_SET, and advises on UNDECIDED."""
    if state == UNDECIDED and problem.is_limited:
        slack = slack_of(problem, node, dual_bound(problem, node, advice, costs))
        if slack < 0:
            return NO_SET
        exclude_costly_options(problem, node, costs, slack)
        state = examine(problem, node, scratch)
        if state != UNDECIDED:
            return state
    if state == UNDECIDED:
        v = branching_element(problem, node, costs)
        if v < 0 or node.status[v] != FREE:
            raise AssertionError("the guide has named an element that is not free")
        choose(problem, node, v)
        exclude_over_quota(problem, node, v)
    elif backtrack(problem, node) == NOTHING:
        return DONE
    return examine(problem, node, scratch)
