"""Remove small self-contained pieces, such as the gadgets of a reduction, whatever their shape.

A *piece* is a connected stopping set of a few dozen elements at most. It is found by peeling a ball around some
element, the *centre*: what is left of the ball stops in the whole hypergraph. The piece's elements are then probed as
in probing.py, but deeply, and branching on the hyperedges nearest to the piece first. If every branch ends there, no
minimal set through the element leads out of the piece, and the probe has listed them all.

The piece only guides the branching. What a probe removes rests on its tree alone, which a certificate holds.

The centres come in a scattered order, and the work has a budget, to which each removed element adds. So it is linear in
all, and in a hypergraph without such pieces only a small sample of centres is tried.
"""

from typing import NamedTuple

import numpy as np

from ...core.kernels.arrays import Int64s, UInt8s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ...enumerate.search.kernels.state import FILLED, LOGGED, SETS, TRAIL, State, lacks_room
from ...enumerate.shrink import ABSENT, load, unload
from .probing import FAR, STEPS, Agenda, probe_element

BALL = 160
"""The most elements of a ball. Around a piece of twenty, the rest of the hypergraph soon takes most of them."""
NEXT_CENTRE, EARNED, FREE_FAILURES = range(3)


class Pieces(NamedTuple):
    at: Int64s
    centres: UInt32s
    ball: UInt32s
    in_ball: UInt8s
    piece: UInt32s


class PieceLimits(NamedTuple):
    elements: int
    nodes: int
    """Those of one probe."""
    reward: int
    """The steps that removing an element earns."""


def new_pieces(n: int, credit: int, free_failures: int) -> Pieces:
    centres = np.argsort(np.arange(n, dtype=np.uint32) * np.uint32(2654435761)).astype(np.uint32)
    ball, piece = np.zeros((2, BALL), np.uint32)
    return Pieces(np.array([0, credit, free_failures], np.int64), centres, ball, np.zeros(n, np.uint8), piece)


@inline
def _grow_ball(tables: Tables, state: State, agenda: Agenda, pieces: Pieces, size: int, within_peeled: bool) -> int:
    """Extend ball[:size] breadth first over free light elements, and return its size. This sets the hyperedges'
    distances, which `_forget_ball` takes back. `within_peeled` keeps to the elements that peeling has left.
    """
    for i in range(size):
        pieces.in_ball[pieces.ball[i]] = True
    done, layer_end, distance = 0, size, 0
    while done < size:
        if done == layer_end:
            layer_end, distance = size, distance + 1
        v, done = pieces.ball[done], done + 1
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            edge = tables.edges[i]
            if agenda.distance[edge] == FAR:
                agenda.distance[edge] = distance
                for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
                    u = tables.members[j]
                    is_allowed = state.peeling.status[u] != ABSENT if within_peeled else agenda.is_light[u] != 0
                    if size < BALL and is_allowed and state.gain[u] >= 0 and not pieces.in_ball[u]:
                        pieces.ball[size], pieces.in_ball[u] = u, True
                        size += 1
    agenda.at[STEPS] += 8 * size
    return size


@inline
def _forget_ball(tables: Tables, agenda: Agenda, pieces: Pieces, size: int) -> None:
    for k in range(size):
        v = pieces.ball[k]
        pieces.in_ball[v] = False
        for i in range(tables.element_start[v], tables.element_start[v + 1]):
            agenda.distance[tables.edges[i]] = FAR


@inline
def _find_piece(tables: Tables, state: State, agenda: Agenda, pieces: Pieces, centre: int, largest: int) -> int:
    """Put the piece nearest to the centre in `ball`, and return its size, or 0. Too large a one shrinks the ball."""
    pieces.ball[0] = centre
    around = _grow_ball(tables, state, agenda, pieces, 1, False)
    _forget_ball(tables, agenda, pieces, around)
    for i in range(around):
        pieces.piece[i] = pieces.ball[i]
    while True:
        size = 0
        if load(tables, state.peeling, pieces.piece, around) > 0:
            nearest = 0
            while state.peeling.status[pieces.piece[nearest]] == ABSENT:
                nearest += 1
            pieces.ball[0] = pieces.piece[nearest]
            size = _grow_ball(tables, state, agenda, pieces, 1, True)
            _forget_ball(tables, agenda, pieces, size)
        unload(tables, state.peeling, pieces.piece, around)
        agenda.at[STEPS] += 8 * around
        if size <= largest:
            return size
        around = around * 3 // 4


@inline
def _probe_piece(tables: Tables, state: State, agenda: Agenda, pieces: Pieces, limits: PieceLimits, size: int) -> int:
    """Probe the elements of ball[:size] until two have failed, and return how many elements went."""
    for i in range(size):
        pieces.piece[i] = pieces.ball[i]
    around = _grow_ball(tables, state, agenda, pieces, size, False)
    failures, trail = 0, state.at[TRAIL]
    for i in range(size):
        v, steps = int(pieces.piece[i]), agenda.at[STEPS]
        if failures < 2 and state.gain[v] >= 0:
            if probe_element(tables, state, agenda, v, limits.elements, limits.nodes):
                continue
            failures += 1
            if pieces.at[FREE_FAILURES] > 0:
                pieces.at[FREE_FAILURES] -= 1
                pieces.at[EARNED] += agenda.at[STEPS] - steps
    _forget_ball(tables, agenda, pieces, around)
    return int(state.at[TRAIL] - trail)


@Kernel
def probe_pieces(tables: Tables, state: State, agenda: Agenda, pieces: Pieces, limits: PieceLimits, until: int) -> None:
    """Go on from `probe`, until the steps reach `until` or what has been earned, or a buffer is half full."""
    at = pieces.at
    state.at[SETS] = state.at[FILLED] = state.at[LOGGED] = 0
    while at[NEXT_CENTRE] < len(pieces.centres) and agenda.at[STEPS] < min(until, at[EARNED]):
        if lacks_room(state, len(state.found) // 2):
            return
        centre = pieces.centres[at[NEXT_CENTRE]]
        at[NEXT_CENTRE] += 1
        largest = limits.elements if agenda.is_light[centre] else 0
        while largest > 0 and state.gain[centre] >= 0 and agenda.at[STEPS] < at[EARNED]:
            size = _find_piece(tables, state, agenda, pieces, int(centre), largest)
            removed = _probe_piece(tables, state, agenda, pieces, limits, size)
            at[EARNED] += limits.reward * removed
            largest = 0 if removed else size * 3 // 4  # the piece may be a gadget together with some of its host
