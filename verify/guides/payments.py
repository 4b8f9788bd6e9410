"""Payments for the dual bound, in plain Python. payments_in_lanes.py finds the same ones for many nodes at once.

In each sweep, a lone hyperedge asks all members for what the cheapest has, and an open one levels its two cheapest.
Early sweeps ask for more, which draws payments from further away.
"""

from ..instance import Instance
from ..node import FREE, Node, Problem, is_lone, is_open
from ..units.bound import ONE_ELEMENT, Advice

TAKEN_PRICE, MOST_PAID, LARGEST = 22_500, 10_000, 32_767
"""The price of an element that is not free, and the most that one element pays in all. So every cost fits in 16 bits,
and an element that is not free is never the cheapest."""


def largest_payment(instance: Instance) -> int:
    return MOST_PAID // max(1, instance.frequency)


def pulls_for(instance: Instance) -> list[int]:
    """What each sweep asks on top. Payments spread slowly along chains of columns of weight two, which get more."""
    sweeps = 16 if 4 * sum(len(edges) == 2 for edges in instance.edges_of) > instance.n else 12
    return [ONE_ELEMENT // 2 * max(0, sweeps - 2 - sweep) // (sweeps - 2) for sweep in range(sweeps)]


def advice_for(instance: Instance, problem: Problem, node: Node, pulls: list[int]) -> Advice:
    costs = [ONE_ELEMENT * w if status == FREE else TAKEN_PRICE for w, status in zip(instance.weights, node.status)]
    payments, earners, most = [0] * len(node.hits), [0] * len(node.hits), largest_payment(instance)
    asking = [
        (edge, instance.edges[edge], is_lone(problem, hits))
        for edge, hits in enumerate(node.hits)
        if node.free[edge] and (is_lone(problem, hits) or is_open(problem, hits))
    ]
    for sweep, pull in enumerate(pulls, 1):
        longest_lead = ONE_ELEMENT if sweep < len(pulls) else 0
        for edge, members, lone in asking:
            before = payments[edge]
            if not lone:
                costs[members[earners[edge]]] -= 2 * before
            own = [costs[v] for v in members]
            least, second, *_ = sorted([*own, LARGEST - before])
            if lone:
                lead = min(second - least, longest_lead)
                asked = least + before + pull + lead - lead // 4
            else:
                asked = (second - least) // 2 - pull // 4
            payments[edge] = now = 0 if asked < 0 else most if asked > most else asked
            if now != before:
                for v in members:
                    costs[v] += before - now
            if now and not lone:
                earners[edge] = own.index(least)
                costs[members[earners[edge]]] += 2 * now
    return Advice(payments, earners)
