"""The cut of a set of elements, its *side*.

Let a minimal stopping set S have elements both in the side and beyond it. The part beyond is smaller than S, and so
does not stop: some hyperedge holds exactly one element of S beyond the side, and therefore another one in it. That
hyperedge *crosses*. If the side holds no stopping set, S has elements beyond it anyway. Otherwise the cut applies only
to the sets that hold one given element beyond, the *outer* one.

Whether a hyperedge crosses depends only on its *part* in the side. So all cuts share one variable for each hyperedge
and part, and what a solver learns about one cut serves the others.
"""

from __future__ import annotations

from typing import NamedTuple

from ...core.cnf.clauses import PAIRWISE, SHARED_CUT
from ...core.kernels.arrays import Int32s, UInt8s, UInt32s
from ...core.kernels.helpers import inline
from ...core.kernels.tables import Tables
from .writer import (
    STORED,
    Writer,
    is_listed_once,
    is_repeat,
    new_variable,
    record,
    variable_at,
    write,
    write_short_clause,
)

NO_OUTER = -1
WORDS_A_NEIGHBOUR = 16
"""A cut writes no more words into any buffer than this many for each of its side's `neighbours`."""
EARLIER, VARIABLE, LENGTH, MEMBERS = range(4)
"""An entry of `Writer.parts`: where the hyperedge's entry before it starts, the variable, and the part."""


class CutSpace(NamedTuple):
    """Scratch space. The two flags are zero between uses."""

    is_in_side: UInt8s
    is_met: UInt8s
    met: Int32s
    """The hyperedges that meet the side, and then their crossing literals."""
    singles: Int32s


@inline
def neighbours(tables: Tables, side: UInt32s, size: int) -> int:
    """The entries of all hyperedges of all elements of side[:size], and one more for each element."""
    total = size
    for i in range(size):
        for j in range(tables.element_start[side[i]], tables.element_start[side[i] + 1]):
            total = total + tables.edge_start[tables.edges[j] + 1] - tables.edge_start[tables.edges[j]]
    return total


@inline
def _stored_variable(writer: Writer, space: CutSpace, edge: int, length: int) -> int:
    """That of the hyperedge and its part in the side, which has this many members; or 0."""
    parts, entry = writer.parts, writer.latest_part[edge]
    while entry:
        same = 0
        while parts[entry + LENGTH] == length and same < length and space.is_in_side[parts[entry + MEMBERS + same]]:
            same += 1
        if same == length:
            return int(parts[entry + VARIABLE])
        entry = parts[entry + EARLIER]
    return 0


@inline
def _write_at_most_one(writer: Writer, guard: int, singles: Int32s, count: int) -> None:
    some_earlier = int(singles[0])
    for i in range(1, count):
        if count <= PAIRWISE:
            for j in range(i):
                write_short_clause(writer, -guard, -singles[j], -singles[i])
        else:
            write_short_clause(writer, -guard, -some_earlier, -singles[i])
            before, some_earlier = some_earlier, new_variable(writer)
            write_short_clause(writer, -before, some_earlier, 0)
            write_short_clause(writer, -singles[i], some_earlier, 0)


@inline
def _define_crossing(tables: Tables, writer: Writer, space: CutSpace, edge: int, singles: int) -> int:
    crosses, entry, length = new_variable(writer), writer.at[STORED], 0
    write(writer, -crosses)
    for place in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
        if space.is_in_side[tables.members[place]] and not is_repeat(tables, edge, place):
            write(writer, variable_at(tables, place))
            writer.parts[entry + MEMBERS + length] = tables.members[place]
            length += 1
    write(writer, 0)
    writer.parts[entry + EARLIER], writer.parts[entry + VARIABLE] = writer.latest_part[edge], crosses
    writer.parts[entry + LENGTH], writer.latest_part[edge], writer.at[STORED] = length, entry, entry + MEMBERS + length
    write(writer, -crosses)
    for i in range(singles):
        write(writer, space.singles[i])
    write(writer, 0)
    for place in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
        if not space.is_in_side[tables.members[place]] and is_repeat(tables, edge, place):
            write_short_clause(writer, -crosses, -variable_at(tables, place), 0)
    _write_at_most_one(writer, crosses, space.singles, singles)
    return crosses


@inline
def _crossing(tables: Tables, writer: Writer, space: CutSpace, edge: int) -> int:
    """A variable that is true if the hyperedge crosses, or 0 if it cannot."""
    within = beyond = singles = 0
    for place in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
        if space.is_in_side[tables.members[place]]:
            within += not is_repeat(tables, edge, place)
        else:
            beyond += 1
            if is_listed_once(tables, edge, place):
                space.singles[singles] = variable_at(tables, place)
                singles += 1
    if singles == 0:
        return 0
    if beyond == 1:
        return int(space.singles[0])
    return _stored_variable(writer, space, edge, within) or _define_crossing(tables, writer, space, edge, singles)


@inline
def write_cut(tables: Tables, writer: Writer, space: CutSpace, side: UInt32s, size: int, outer: int) -> None:
    """That of side[:size]."""
    record(writer, 2 + size)
    record(writer, SHARED_CUT)
    record(writer, outer + 1)
    met = 0
    for i in range(size):
        record(writer, side[i])
        space.is_in_side[side[i]] = True
        for j in range(tables.element_start[side[i]], tables.element_start[side[i] + 1]):
            if not space.is_met[tables.edges[j]]:
                space.is_met[tables.edges[j]], space.met[met] = True, tables.edges[j]
                met += 1
    for i in range(met):
        space.is_met[space.met[i]] = False
        space.met[i] = _crossing(tables, writer, space, int(space.met[i]))
    meets_side = new_variable(writer) if size > 1 else int(side[0]) + 1
    for i in range(size):
        space.is_in_side[side[i]] = False
        if size > 1:
            write_short_clause(writer, -1 - side[i], meets_side, 0)
    write(writer, -meets_side)
    if outer != NO_OUTER:
        write(writer, -1 - outer)
    for i in range(met):
        if space.met[i]:
            write(writer, space.met[i])
    write(writer, 0)
