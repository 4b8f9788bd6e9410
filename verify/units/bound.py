"""The bound that ends a branch of a leaf, in plain Python. compiled_bound.py computes the same numbers.

A hyperedge is LONE if the chosen set needs one more of its members, OPEN if it may take none or at least two, and else
MET. Each element has a price, and makes a *payment* of either sign to each of its hyperedges. What remains is its
*cost*. The price of any further elements is their costs plus what the hyperedges get from them, and `lower_bound` takes
the least that each of these terms can be. That holds for any payments, so `payments_for` need not be trusted.
"""

from collections.abc import Sequence

from ...core.incidence import Incidence

OPEN, LONE, MET = range(3)
"""So a need is the number of chosen members, up to two; for codewords, their parity."""
ONE_ELEMENT, TAKEN = 64, 22_500
"""The price of a free element of weight one, and of an element that is not free."""
MOST_PAID = 10_000
"""By one element in all. So every cost fits in 16 bits, and that of an element that is not free stays positive."""

Payments = list[list[int]]
"""For each hyperedge, from each of its members."""


def largest_payment(graph: Incidence) -> int:
    return MOST_PAID // max(1, graph.frequency)


def sweeps_for(graph: Incidence) -> int:
    """Payments spread slowly along chains of columns of weight two."""
    return 16 if 4 * sum(len(edges) == 2 for edges in graph.edges_of) > graph.n else 8


def lower_bound(
    graph: Incidence, needs: Sequence[int], prices: Sequence[int], payments: Payments
) -> tuple[int, list[int]]:
    """The least price of the further elements, and the costs. With v among them, a positive cost of v comes on top."""
    bound, costs = 0, list(prices)
    for edge, need, paid in zip(graph.edges, needs, payments):
        for v, payment in zip(edge, paid):
            costs[v] -= payment
        least, second = sorted([*paid, TAKEN])[:2]
        refunds = sum(payment for payment in paid if payment < 0)
        if need == LONE:
            bound += refunds + max(least, 0)
        elif need == OPEN:
            bound += min(refunds + max(second, 0), 0)
        else:
            bound += refunds
    return bound + sum(cost for cost in costs if cost < 0), costs


def payments_for(graph: Incidence, needs: Sequence[int], prices: Sequence[int], sweeps: int) -> Payments:
    """In each sweep, a lone hyperedge asks all members for what the cheapest has, and an open one levels its two
    cheapest. Early sweeps ask for more, which draws payments from further away.
    """
    costs, payments, most = list(prices), [[0] * len(edge) for edge in graph.edges], largest_payment(graph)
    for sweep in range(sweeps):
        pull = ONE_ELEMENT // 2 * max(0, sweeps - 2 - sweep) // (sweeps - 2)
        for edge, need, paid in zip(graph.edges, needs, payments):
            if need == MET:
                continue
            has = [costs[v] + payment for v, payment in zip(edge, paid)]
            least, second = sorted([*has, 32_767])[:2]
            gap = min(second - least, 32_767)
            lead = min(gap, ONE_ELEMENT) if sweep < sweeps - 1 else 0
            asked = min(most, max(0, least + pull + lead - lead // 4 if need == LONE else gap // 2 - pull // 4))
            paid[:] = [-asked if need == OPEN and own == least else asked for own in has]
            for v, own, payment in zip(edge, has, paid):
                costs[v] = own - payment
    return payments
