"""What every kernel of the search is given, and where it keeps its position. registry.py has their contract."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ....core.batch import Batch
from ....core.kernels.arrays import Array, Int32s, Int64s, UInt32s
from ....core.kernels.helpers import inline
from ....core.kernels.tables import Tables
from ....core.kinds import Rules
from ...shrink import Peeling, new_peeling
from .quotas import Quotas, new_quotas

ONE_ELEMENT = 720720
"""One element's worth of cost. It is divisible by 1 to 16; other shares round down, which keeps the bound valid."""
TAKEN = 1 << 30
"""It is subtracted from the gain of an element that is not free."""
NO_LIMIT = 1 << 40

# The fields of State.at: where the search stands, what its unit is, what a call has done, and the bits
# of `hits` that are kept: all, or for codewords the last.
DEPTH, SIZE, LONE, LONE_WIDTH, TRAIL, ROOT = range(6)
BASE, LAST_ROOT, STARTED, FINISHED = range(6, 10)
NEXT_SIZE, NODES, SETS, FILLED, LOGGED = range(10, 15)
HITS_MASK = 15

Log = Callable[[Array], None]
"""Receives the tree in pieces, each valid only during the call."""


class Goal(NamedTuple):
    max_size: int
    min_size: int
    """Smaller sets are not reported."""
    distance: int
    """No set of this size or less properly contains a nonempty stopping set, so it needs no containment test."""
    rules: Rules


class Roots(NamedTuple):
    """Group r is order[start[r]:start[r + 1]]. Its subtree chooses its first element, and excludes earlier groups."""

    order: UInt32s
    start: UInt32s


class Path(NamedTuple):
    """That of a `WorkUnit`. After choosing chosen[d], it excludes excluded[start[d]:start[d + 1]]."""

    chosen: UInt32s
    excluded: UInt32s
    start: UInt32s
    is_seen: bool


class State(NamedTuple):
    at: Int64s
    gain: Int32s
    """For each element, the number of lone hyperedges that hold it, minus TAKEN unless it is free."""
    hits: Int32s
    free: Int32s
    """For each hyperedge, the number of its chosen members and of its members that are not excluded."""
    lone: UInt32s
    place: UInt32s
    """lone[:at[LONE]] are the lone hyperedges, and lone[place[e]] == e."""
    chosen: UInt32s
    trail: UInt32s
    mark: UInt32s
    """trail[:mark[d]] are the elements that were excluded when chosen[d] was chosen."""
    share: Int64s
    punctured: UInt32s
    """The elements of weight zero."""
    found: Int32s
    found_ends: Int64s
    peeling: Peeling
    log: UInt32s
    """Unless empty: the trees of presolve's probes, for a certificate. v + 1 chooses v, and 0 takes it back."""
    quotas: Quotas
    used: Int32s
    """For each quota, its chosen members."""


def new_state(
    tables: Tables, logged: bool = False, buffer: int = 1 << 16, quotas: Quotas | None = None, least_weight: int = 1
) -> State:
    """No element that has a weight may have one below `least_weight`."""
    n, m = len(tables.weight), len(tables.edge_start) - 1
    quotas = quotas or new_quotas((), n)
    gains = np.arange(np.diff(tables.element_start).max(initial=0) + 1)
    return State(
        at=np.array([0] * HITS_MASK + [-1], np.int64),
        gain=np.zeros(n, np.int32),
        hits=np.zeros(m, np.int32),
        free=np.zeros(m, np.int32),
        lone=np.zeros(m, np.uint32),
        place=np.zeros(m, np.uint32),
        chosen=np.zeros(n, np.uint32),
        trail=np.zeros(n, np.uint32),
        mark=np.zeros(n, np.uint32),
        share=least_weight * ONE_ELEMENT // np.maximum(gains, 1),
        punctured=np.flatnonzero(tables.weight == 0).astype(np.uint32),
        found=np.empty(buffer + n, np.int32),
        found_ends=np.empty(buffer + n, np.int64),
        peeling=new_peeling(tables),
        log=np.empty(logged * (4 * buffer + n), np.uint32),
        quotas=quotas,
        used=np.zeros(len(quotas.limit), np.int32),
    )


def found_sets(state: State, is_ascending: bool = False) -> Batch:
    """A copy of what the last call reported."""
    found = Batch(state.found[: state.at[FILLED]], state.found_ends[: state.at[SETS]].copy())
    return found.ascending() if found.total and not is_ascending else Batch(found.members.copy(), found.ends)


@inline
def lacks_room(state: State, entries: int) -> bool:
    """Whether this many more entries might not fit in a buffer."""
    return bool(state.at[FILLED] + entries > len(state.found) or 0 < len(state.log) <= state.at[LOGGED] + entries)
