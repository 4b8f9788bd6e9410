"""Quotas, as kernels hold them. Once one has too little room left for a member, that member is excluded."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from ....core.kernels.arrays import Int32s
from ....core.kernels.helpers import inline
from ....core.kernels.tables import Tables, flatten, tables_from
from ....core.kinds import Quota


class Quotas(NamedTuple):
    tables: Tables
    """Each quota is a hyperedge, with its repeats."""
    limit: Int32s
    most_repeats: int


def new_quotas(quotas: Sequence[Quota], n: int) -> Quotas:
    tables = tables_from(*flatten([quota.members for quota in quotas]), np.zeros(n if quotas else 0, np.int64))
    repeats = (len(list(run)) for quota in quotas for _, run in groupby(quota.members))
    return Quotas(tables, np.array([quota.limit for quota in quotas], np.int32), max(repeats, default=0))


@inline
def count_in_quotas(quotas: Quotas, used: Int32s, v: int, step: int) -> None:
    if len(used) > 0:
        for i in range(quotas.tables.element_start[v], quotas.tables.element_start[v + 1]):
            used[quotas.tables.edges[i]] += step


@inline
def end_of_candidates(quotas: Quotas, quota: int, room: int) -> int:
    """From the quota's start up to here, the entries of `members` are worth asking `is_beyond_room` about."""
    if 0 <= room < quotas.most_repeats:
        return int(quotas.tables.edge_start[quota + 1]) - room
    return 0


@inline
def is_beyond_room(quotas: Quotas, entry: int, room: int) -> bool:
    """Whether the quota lists this member more often than it has room."""
    return bool(quotas.tables.members[entry] == quotas.tables.members[entry + room])
