"""A node starts its sweeps from the payments of its parent, which are nearly its own. Any start is sound.

The payments of a node that branches are kept in a *slot*, whose number is the height of its frame in the stack. All
lanes read their slots before any new frame is pushed, so none is overwritten too early.
"""

from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int16s, Int64s
from ....core.kernels.bits import unsigned
from ....core.kernels.helpers import inline
from ....core.kernels.lanes import LARGEST, WIDTH, if_equal, load, new_lanes, spread, store
from ....core.kernels.tables import Tables
from ....core.tuning import TUNING
from .dual_bound import Relaxation, charge, earner_of

NO_SLOT = -1


class Slots(NamedTuple):
    capacity: int
    words: Int16s
    """Slot by slot, the payment and the earner of each hyperedge. It is only reserved, like the stack."""
    of_lane: Int16s
    """The slot that each lane reads next, or writes next."""
    lanes: Int64s
    starts: Int64s
    earner: Int16s
    """Scratch space: a lane for each slot in use, where that slot begins, and the earners of one hyperedge."""


def new_slots(tables: Tables) -> Slots:
    length = 2 * (len(tables.edge_start) - 1)
    count = min(TUNING.warm_start_words // max(length, 1), LARGEST)
    lanes, starts = np.zeros((2, WIDTH), np.int64)
    return Slots(count, np.empty(count * length, np.int16), new_lanes(1), lanes, starts, new_lanes(1))


@inline
def _list_slots(slots: Slots, relaxation: Relaxation, held: int) -> int:
    """Those of the first lanes, and return their number. Lanes that share a slot are neighbours."""
    count, last = 0, NO_SLOT
    for lane in range(held):
        slot = int(slots.of_lane[lane])
        if slot != NO_SLOT and slot != last:
            slots.lanes[count], slots.starts[count] = lane, 2 * len(relaxation.edge_end) * slot
            count += 1
        last = slot
    return count


@inline
def restore_payments(tables: Tables, relaxation: Relaxation, slots: Slots, held: int) -> None:
    """Charge every hyperedge its first payment, which is 0 in a lane without a slot."""
    count, slot_of_lane = _list_slots(slots, relaxation, held), load(slots.of_lane, 0)
    for edge in range(len(relaxation.edge_end)):
        payment = earner = spread(0)
        for i in range(count):
            slot = spread(slots.of_lane[unsigned(slots.lanes[i])])
            word = slots.starts[i] + 2 * edge
            payment = if_equal(slot_of_lane, slot, spread(slots.words[unsigned(word)]), payment)
            earner = if_equal(slot_of_lane, slot, spread(slots.words[unsigned(word + 1)]), earner)
        charge(tables, relaxation, edge, payment, earner)


@inline
def save_payments(tables: Tables, relaxation: Relaxation, slots: Slots, held: int) -> None:
    count = _list_slots(slots, relaxation, held)
    for edge in range(len(relaxation.edge_end) if count else 0):
        store(slots.earner, 0, earner_of(tables, relaxation, edge))
        for i in range(count):
            lane, word = slots.lanes[i], slots.starts[i] + 2 * edge
            slots.words[unsigned(word)] = relaxation.payment[unsigned(edge * WIDTH + lane)]
            slots.words[unsigned(word + 1)] = slots.earner[unsigned(lane)]
