"""Payments for the dual bound, in plain Python. payments_in_lanes.py finds the same ones for many nodes at once.

In each sweep, a lone hyperedge asks all members for what the cheapest has, and an open one levels its two cheapest.
Early sweeps ask for more, which draws payments from further away. All but the last also overshoot each change by half.
"""

from random import Random
from typing import NamedTuple

from ..instance import Instance
from ..node import FREE, Node, Problem, is_lone, is_open
from ..units.bound import ONE_ELEMENT, Advice, price_of

TAKEN_PRICE, LARGEST_PAYMENT, LARGEST = 22_500, 1_500, 32_767
"""An element that is not free has the first as its price, so that it is not the cheapest. Costs then mostly fit in 16
bits; where they do not, the payments are only worse."""


class Sweeps(NamedTuple):
    pulls: list[int]
    """What each sweep asks on top."""
    order: list[int]
    """Of the hyperedges."""


def sweeps_for(instance: Instance) -> Sweeps:
    """Payments spread slowly along chains of columns of weight two, and worst if a chain is swept from end to end."""
    count = 16 if 4 * sum(len(edges) == 2 for edges in instance.edges_of) > instance.n else 12
    pulls = [ONE_ELEMENT // 2 * max(0, count - 2 - sweep) // (count - 2) for sweep in range(count)]
    shuffled = Random(0).sample(range(len(instance.edges)), len(instance.edges))
    return Sweeps(pulls, sorted(shuffled, key=lambda edge: -len(instance.edges[edge])))


def advice_for(instance: Instance, problem: Problem, node: Node, sweeps: Sweeps) -> Advice:
    costs = [
        price_of(problem, w) if status == FREE else TAKEN_PRICE for w, status in zip(instance.weights, node.status)
    ]
    payments, earners = [0] * len(node.hits), [0] * len(node.hits)
    asking = [
        (edge, instance.edges[edge], is_lone(problem, node.hits[edge]))
        for edge in sweeps.order
        if node.free[edge] and (is_lone(problem, node.hits[edge]) or is_open(problem, node.hits[edge]))
    ]
    for sweep, pull in enumerate(sweeps.pulls, 1):
        is_last = sweep == len(sweeps.pulls)
        longest_lead = 0 if is_last else ONE_ELEMENT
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
            if not is_last:
                asked += (asked - before) // 2
            payments[edge] = now = 0 if asked < 0 else LARGEST_PAYMENT if asked > LARGEST_PAYMENT else asked
            if now != before:
                for v in members:
                    costs[v] += before - now
            if now and not lone:
                earners[edge] = own.index(least)
                costs[members[earners[edge]]] += 2 * now
    return Advice(payments, earners)
