"""Layered min-sum decoding of `WIDTH` words at once. It only orders the elements, so no result rests on it.

An element's *cost* says how much heavier a set gets by holding it. Each hyperedge in turn takes back its messages to
its members, and sends new ones. With a forced element the decoder seldom comes to rest, so the elements are ordered by
the running average of their costs.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int16s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.lanes import Lanes, greatest, halved, if_equal, least, load, minus, new_lanes, plus, spread, store
from ....core.kernels.tables import Tables

FORCED, MOST_RECEIVED = -24_000, 8_000
"""The cost of a forced element, and the most that an element's messages add up to. So no cost overflows."""


class Decoder(NamedTuple):
    cost: Int16s
    average: Int16s
    message: Int16s
    """For each entry of `Tables.members`."""
    largest_message: int


class Schedule(NamedTuple):
    sweeps: int
    is_even: bool
    """Whether it decodes to a codeword, or else to a stopping set."""
    damping: int
    """A message loses one part in 2 ** damping."""
    memory: int
    """The average reaches back over about 2 ** memory sweeps."""


def new_decoder(tables: Tables) -> Decoder:
    n, frequency = len(tables.weight), int(np.diff(tables.element_start).max(initial=1))
    return Decoder(new_lanes(n), new_lanes(n), new_lanes(len(tables.members)), MOST_RECEIVED // frequency)


@inline
def _ask_for_even(tables: Tables, decoder: Decoder, edge: int, damping: int) -> None:
    """Each member hears the least magnitude among the others, with the product of their signs."""
    cost, message, members = decoder.cost, decoder.message, tables.members
    first, end = unsigned(tables.edge_start[edge]), unsigned(tables.edge_start[edge + 1])
    zero = parity = spread(0)
    smallest = second = spread(decoder.largest_message)
    for j in range(first, end):
        own = minus(load(cost, members[j]), load(message, j))
        magnitude = greatest(own, minus(zero, own))
        second = least(second, greatest(smallest, magnitude))
        smallest = least(smallest, magnitude)
        parity = if_equal(parity, halved(own, 15), zero, spread(-1))
    to_weakest, to_others = minus(second, halved(second, damping)), minus(smallest, halved(smallest, damping))
    for j in range(first, end):
        own = minus(load(cost, members[j]), load(message, j))
        magnitude = if_equal(greatest(own, minus(zero, own)), smallest, to_weakest, to_others)
        sent = if_equal(parity, halved(own, 15), magnitude, minus(zero, magnitude))
        store(message, j, sent)
        store(cost, members[j], plus(own, sent))


@inline
def _cost_of_joining(cheapest: Lanes, second: Lanes, decoder: Decoder, damping: int) -> Lanes:
    """With one more member, a hyperedge needs the cheapest of the others. Without, it needs two of them or none."""
    zero = spread(0)
    sent = greatest(greatest(cheapest, least(minus(zero, second), zero)), spread(-decoder.largest_message))
    return minus(sent, halved(sent, damping))


@inline
def _ask_for_not_one(tables: Tables, decoder: Decoder, edge: int, damping: int) -> None:
    cost, message, members = decoder.cost, decoder.message, tables.members
    first, end = unsigned(tables.edge_start[edge]), unsigned(tables.edge_start[edge + 1])
    cheapest = second = third = spread(decoder.largest_message)
    for j in range(first, end):
        own = minus(load(cost, members[j]), load(message, j))
        third = least(third, greatest(second, own))
        second = least(second, greatest(cheapest, own))
        cheapest = least(cheapest, own)
    to_cheapest = _cost_of_joining(second, third, decoder, damping)
    to_second = _cost_of_joining(cheapest, third, decoder, damping)
    to_others = _cost_of_joining(cheapest, second, decoder, damping)
    for j in range(first, end):
        own = minus(load(cost, members[j]), load(message, j))
        sent = if_equal(own, cheapest, to_cheapest, if_equal(own, second, to_second, to_others))
        store(message, j, sent)
        store(cost, members[j], plus(own, sent))


@inline
def decode(tables: Tables, decoder: Decoder, schedule: Schedule) -> None:
    """From the costs that the decoder holds, set the averages."""
    for j in range(len(tables.members)):
        store(decoder.message, j, spread(0))
    for v in range(len(tables.weight)):
        store(decoder.average, v, load(decoder.cost, v))
    for _ in range(schedule.sweeps):
        for edge in range(len(tables.edge_start) - 1):
            if schedule.is_even:
                _ask_for_even(tables, decoder, edge, schedule.damping)
            else:
                _ask_for_not_one(tables, decoder, edge, schedule.damping)
        for v in range(len(tables.weight)):
            average = load(decoder.average, v)
            change = minus(load(decoder.cost, v), average)
            store(decoder.average, v, plus(average, halved(change, schedule.memory)))
