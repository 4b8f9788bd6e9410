"""Tie elements together, so that a set holds all of a class or nothing of it."""

import numpy as np

from ....core.kernels.arrays import Array
from ....core.kernels.tables import Tables, offsets, owners, tables_from
from ....core.kinds import Kind
from ..kernels.rules import hits_mask


def quotient(tables: Tables, class_of: Array, kind: Kind) -> Tables:
    """The classes, without double members. Its codewords, or else its stopping sets, stand for such sets of `tables`.

    A class stays in a hyperedge if it meets that an odd number of times, or else exactly once. Any other class cannot
    make the hyperedge lone. Leaving it out loses only the stopping sets in which it would have been the second member.
    """
    keys, times = np.unique(owners(tables.edge_start) << 32 | class_of[tables.members], return_counts=True)
    keys = keys[(times & hits_mask(kind.rules)) == 1]
    edge, members = keys >> 32, keys.astype(np.uint32)
    weight, digest = np.bincount(class_of, tables.weight).astype(np.int64), np.zeros(len(tables.edge_start), np.int64)
    np.bitwise_xor.at(digest, edge, np.random.default_rng(0).integers(1, 1 << 63, len(weight))[members])
    is_kept = np.zeros(len(digest), bool)
    is_kept[np.unique(digest, return_index=True)[1]] = True  # one of each set of equal hyperedges
    is_kept &= digest != 0
    return tables_from(offsets(np.bincount(edge, minlength=len(digest))[is_kept]), members[is_kept[edge]], weight)
