"""The dual bound: a node's sets need at least so many more elements. It holds for any payments.

Let S be a set of the node. Each hyperedge may ask a *payment* x > 0 of its free members, and S pays for those it has.

- S has a free member of a lone hyperedge, so that one gets at least x.
- An open hyperedge names one member, which earns x instead of paying it. If S has that member, it has another free one
  too. So the hyperedge gets at least 0.

The *cost* of an element is its price, less what it pays, plus what it earns. So the price of the free elements of S is
their costs plus what the hyperedges get: at least all negative costs plus the payments of the lone hyperedges.
Payments have 32 bits at most, and all sums have 64.
"""

from collections.abc import MutableSequence, Sequence
from typing import NamedTuple

from ..node import FREE, SIZE, Node, Problem, chosen_of, edges_of, exclude, has_lone_edge, is_lone, is_open, members_of

ONE_ELEMENT = 64
"""The price of the lightest element that has a weight."""


class Advice(NamedTuple):
    """For each hyperedge."""

    payment: Sequence[int]
    earner: Sequence[int]
    """A place in the list of its members."""


def price_of(problem: Problem, weight: int) -> int:
    """It is rounded down, so the prices of a set add up to at most the price of its size."""
    if problem.least_weight == 1:
        return ONE_ELEMENT * weight  # the same, without a division
    return ONE_ELEMENT * weight // problem.least_weight


def dual_bound(problem: Problem, node: Node, advice: Advice, costs: MutableSequence[int]) -> int:
    """The least price of the free elements of any set of the node. It also fills in the costs."""
    for v in range(len(costs)):
        costs[v] = price_of(problem, problem.weights[v])
    bound = 0
    for edge in range(len(node.hits)):
        payment = advice.payment[edge]
        if payment <= 0:
            continue
        members = members_of(problem, edge)
        if is_lone(problem, node.hits[edge]):
            bound += payment
        elif is_open(problem, node.hits[edge]):
            costs[members[advice.earner[edge]]] += 2 * payment  # it pays once below, like the others
        else:
            continue
        for v in members:
            costs[v] -= payment
    for v in range(len(costs)):
        if costs[v] < 0 and node.status[v] == FREE:
            bound += costs[v]
    return bound


def slack_of(problem: Problem, node: Node, bound: int) -> int:
    """If this is negative, the node has no set that is small enough."""
    return price_of(problem, problem.max_size - node.tally[SIZE]) - bound


def exclude_if_costly(problem: Problem, node: Node, costs: Sequence[int], slack: int, v: int) -> None:
    """A positive cost comes on top of the bound. So no set that is small enough has a cost above the slack."""
    if costs[v] > slack:
        exclude(problem, node, v)


def exclude_costly_options(problem: Problem, node: Node, costs: Sequence[int], slack: int) -> None:
    """It pays to test only what the search may branch on: the members of lone hyperedges, or else all elements."""
    if not has_lone_edge(problem, node, chosen_of(node)):
        for v in range(len(costs)):
            exclude_if_costly(problem, node, costs, slack, v)
    for u in chosen_of(node):
        for edge in edges_of(problem, u):
            if is_lone(problem, node.hits[edge]):
                for v in members_of(problem, edge):
                    exclude_if_costly(problem, node, costs, slack, v)
