"""Kernels write clauses into a buffer, from which a solver takes them.

Variables and clauses are exactly those of docs/certificate-format.md, so a solver's proof holds for the formula
that the checker builds from the *records* of the lemmas.
"""

from __future__ import annotations

from typing import NamedTuple

from ...core.cnf.clauses import WIDE
from ...core.kernels.arrays import Int32s, Int64s
from ...core.kernels.helpers import inline
from ...core.kernels.tables import Tables

VARIABLES, WRITTEN, RECORDED, STORED, RANDOM = range(5)
"""The fields of `Writer.at`: the variables so far, how far each buffer is filled, and the state of the generator."""
BASE_WORDS_A_MEMBER = max(WIDE + 1, 12)
"""No hyperedge has more words in its base clauses than this many for each member."""


class Writer(NamedTuple):
    at: Int64s
    clauses: Int32s
    """As in DIMACS: the literals of each clause, and then 0."""
    records: Int32s
    """The lemmas as a certificate stores them: each is its length and its words."""
    parts: Int32s
    """What cuts.py has stored about its variables."""
    latest_part: Int32s
    """For each hyperedge, where its last entry in `parts` starts, or 0."""


@inline
def new_variable(writer: Writer) -> int:
    writer.at[VARIABLES] += 1
    return int(writer.at[VARIABLES])


@inline
def write(writer: Writer, literal: int) -> None:
    writer.clauses[writer.at[WRITTEN]] = literal
    writer.at[WRITTEN] += 1


@inline
def write_short_clause(writer: Writer, first: int, second: int, third: int) -> None:
    """`third` is 0 for a clause of two literals."""
    write(writer, first)
    write(writer, second)
    if third:
        write(writer, third)
    write(writer, 0)


@inline
def record(writer: Writer, word: int) -> None:
    writer.records[writer.at[RECORDED]] = word
    writer.at[RECORDED] += 1


@inline
def random_below(writer: Writer, bound: int) -> int:
    """From Lehmer's generator."""
    writer.at[RANDOM] = writer.at[RANDOM] * 48271 % 2147483647
    return int(writer.at[RANDOM] * bound >> 31)


@inline
def variable_at(tables: Tables, place: int) -> int:
    """That of the member at this place of `tables.members`."""
    return int(tables.members[place]) + 1


@inline
def is_repeat(tables: Tables, edge: int, place: int) -> bool:
    """Whether this is the second entry of a member that the hyperedge lists twice."""
    return bool(place > tables.edge_start[edge] and tables.members[place - 1] == tables.members[place])


@inline
def is_listed_once(tables: Tables, edge: int, place: int) -> bool:
    is_repeated = place + 1 < tables.edge_start[edge + 1] and tables.members[place + 1] == tables.members[place]
    return not (is_repeated or is_repeat(tables, edge, place))


@inline
def write_hyperedge(tables: Tables, writer: Writer, edge: int, members: Int32s) -> None:
    """The clauses of `stopping_clauses`. `members` is scratch space."""
    first, end = int(tables.edge_start[edge]), int(tables.edge_start[edge + 1])
    count = needy = 0
    for place in range(first, end):
        if not is_repeat(tables, edge, place):
            members[count] = variable_at(tables, place)
            count, needy = count + 1, needy + is_listed_once(tables, edge, place)
    has_chains, before_chains = count > WIDE and needy > 2, int(writer.at[VARIABLES])
    for i in range(1, count - 1 if has_chains else 0):
        some = new_variable(writer)
        write_short_clause(writer, -some, some - 1 if i > 1 else members[0], members[i])
    for i in range(count - 2 if has_chains else 0, 0, -1):
        some = new_variable(writer)
        write_short_clause(writer, -some, some - 1 if i < count - 2 else members[count - 1], members[i])
    i = -1
    for place in range(first, end):
        i += not is_repeat(tables, edge, place)
        if is_listed_once(tables, edge, place):
            write(writer, -members[i])
            if has_chains and i > 0:
                write(writer, before_chains + i - 1 if i > 1 else members[0])
            if has_chains and i < count - 1:
                write(writer, before_chains + 2 * (count - 2) - i if i < count - 2 else members[count - 1])
            for other in range(0 if has_chains else count):
                if other != i:
                    write(writer, members[other])
            write(writer, 0)
