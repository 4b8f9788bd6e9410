"""Probing: remove each element whose minimal stopping sets can be listed by a short search.

The minimal stopping sets of H are those through v, and those of H without v. So when a short search lists all of the
former, they are reported, and v is removed and peeled. In the paper's three-uniform gadget this lists the three sets D,
removes the five new elements, and leaves the equality that the gadget stood for.

Every element gets a shallow probe here. The elements of a small piece get a deep one, in pieces.py.
"""

from typing import NamedTuple

from ...core.kernels.arrays import Int64s, UInt8s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ...enumerate.search.kernels import general as search
from ...enumerate.search.kernels.state import DEPTH, FILLED, LOGGED, LONE, SETS, TRAIL, State, lacks_room

SHALLOW_NODES = 24
HEAVY = 64
"""An element with more neighbours ends a probe."""
FAR = 255
STARTED, WAITING, STEPS = range(3)


class Agenda(NamedTuple):
    at: Int64s
    waiting: UInt32s
    """A stack of the elements to probe: at first all, then those near a removal."""
    is_waiting: UInt8s
    is_light: UInt8s
    distance: UInt8s
    """For each hyperedge, how far it is from the piece that is being probed; FAR if there is none."""


@inline
def _branching_element(tables: Tables, state: State, agenda: Agenda) -> int:
    """A free member of the nearest lone hyperedge, and of those the narrowest; or -1 if one has no free member."""
    best_score, best_edge = 1 << 40, 0
    for i in range(state.at[LONE] - 1, -1, -1):
        edge = state.lone[i]
        if state.free[edge] == 1:
            return -1
        score = agenda.distance[edge] * (1 << 30) + state.free[edge]
        if score < best_score:
            best_score, best_edge = score, int(edge)
    pick, most = -1, -1
    for j in range(tables.edge_start[best_edge], tables.edge_start[best_edge + 1]):
        if state.gain[tables.members[j]] > most:
            pick, most = int(tables.members[j]), state.gain[tables.members[j]]
    return pick


@inline
def probe_element(tables: Tables, state: State, agenda: Agenda, pick: int, deepest: int, most_nodes: int) -> bool:
    """Report the minimal sets through this free element and exclude it; or leave all as it was, and return False."""
    at = state.at
    sets, filled, logged, trail = at[SETS], at[FILLED], at[LOGGED], at[TRAIL]
    for _ in range(most_nodes):
        is_open = True
        if lacks_room(state, deepest + 1):
            break
        if pick < 0:
            search.take_back(tables, state)
            if at[DEPTH] == 0:
                for t in range(trail, at[TRAIL]):
                    _revisit_neighbours(tables, agenda, state.trail[t])
                return True
        elif at[DEPTH] == deepest or not agenda.is_light[pick]:
            break
        else:
            search.choose(tables, state, pick)
            is_open = not (search.may_close_a_set(tables, state) and search.contains_smaller_set(tables, state))
            if is_open and at[LONE] == 0:
                search.report(state)
        agenda.at[STEPS] += 4 + at[LONE] + at[TRAIL] - trail
        pick = _branching_element(tables, state, agenda) if is_open and at[LONE] > 0 else -1
    while at[DEPTH] > 0:
        search.undo_choice(tables, state)
    at[SETS], at[FILLED], at[LOGGED] = sets, filled, logged
    return False


@inline
def _revisit_neighbours(tables: Tables, agenda: Agenda, v: int) -> None:
    for i in range(tables.element_start[v], tables.element_start[v + 1]):
        first, end = tables.edge_start[tables.edges[i]], tables.edge_start[tables.edges[i] + 1]
        for j in range(first, min(end, first + HEAVY)):
            u = tables.members[j]
            if agenda.is_light[u] and not agenda.is_waiting[u]:
                agenda.is_waiting[u] = True
                agenda.waiting[agenda.at[WAITING]] = u
                agenda.at[WAITING] += 1


@Kernel
def probe(tables: Tables, state: State, agenda: Agenda, deepest: int, until: int) -> None:
    """Shallow probes of the waiting elements, until the steps reach `until` or a buffer is nearly full."""
    if not agenda.at[STARTED]:
        agenda.at[STARTED] = 1
        search.reset(tables, state)
    state.at[SETS] = state.at[FILLED] = state.at[LOGGED] = 0
    while agenda.at[WAITING] > 0 and agenda.at[STEPS] < until and not lacks_room(state, (deepest + 1) * SHALLOW_NODES):
        agenda.at[WAITING] -= 1
        v = agenda.waiting[agenda.at[WAITING]]
        agenda.is_waiting[v] = False
        if state.gain[v] >= 0:
            probe_element(tables, state, agenda, int(v), deepest, SHALLOW_NODES)
