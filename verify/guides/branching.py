"""Which free element to branch on."""

from collections.abc import Sequence

from ..connection import free_neighbour
from ..node import FREE, NOTHING, Node, Problem, chosen_of, edges_of, is_lone, members_of

COST_OF_A_HYPEREDGE = 48
"""Each hyperedge of an element shrinks its subtree as this much cost does."""


def _expected_work(cost: int) -> int:
    """A guess at the size of the subtree that chooses an element of this cost. It halves at even steps of the cost."""
    sixteenths = min(cost * 45 >> 8, 255)
    halvings = sixteenths >> 4
    part_of_the_next_halving = sixteenths & 15
    before_halving = (32 - part_of_the_next_halving) << 15
    return before_halving >> halvings


def _easiest_lone_edge(problem: Problem, node: Node, costs: Sequence[int]) -> int:
    best, least_work = NOTHING, 0
    for v in chosen_of(node):
        for edge in edges_of(problem, v):
            if is_lone(problem, node.hits[edge]):
                work = 0
                for u in members_of(problem, edge):
                    if node.status[u] == FREE:
                        work += _expected_work(max(costs[u], 0) + COST_OF_A_HYPEREDGE * len(edges_of(problem, u)))
                if best == NOTHING or work < least_work:
                    best, least_work = edge, work
    return best


def branching_element(problem: Problem, node: Node, costs: Sequence[int]) -> int:
    """The cheapest free member of the lone hyperedge that promises the least work, or else a free element."""
    best, edge = NOTHING, _easiest_lone_edge(problem, node, costs)
    if edge == NOTHING and problem.is_connected and len(chosen_of(node)) > 0:
        return free_neighbour(problem, node)
    if edge == NOTHING:
        for v in range(len(node.status)):
            if node.status[v] == FREE:
                return v
    for v in members_of(problem, edge):
        if node.status[v] == FREE and (best == NOTHING or costs[v] < costs[best]):
            best = v
    return best
