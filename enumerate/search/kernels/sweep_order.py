"""The order in which the dual bound sweeps a matrix. It affects only speed, and hardly depends on the file's order."""

import numpy as np

from ....core.kernels.arrays import Array
from ....core.kernels.tables import Tables, offsets, owners, tables_from
from .state import Roots


def _scrambled(numbers: Array) -> Array:
    """As if at random, without the time that importing NumPy's generators takes."""
    mixed = (numbers.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    scrambled: Array = (mixed ^ mixed >> np.uint64(29)) * np.uint64(0xBF58476D1CE4E5B9) >> np.uint64(34)
    return scrambled


def in_sweep_order(tables: Tables, roots: Roots) -> Tables:
    """The same hyperedges, the widest first. Those whose members have the same roots stand together.

    Within a hyperedge the members of the first roots come last, so that a sweep can stop before the excluded ones. The
    hyperedges of a group then end alike, which the processor foresees. They are shuffled, since sweeping a chain from
    end to end gives far weaker bounds.
    """
    m = len(tables.edge_start) - 1
    root_of = np.zeros(len(tables.weight), np.int64)
    root_of[roots.order] = np.searchsorted(roots.start, np.arange(len(roots.order)), side="right")
    edge, root, widths = owners(tables.edge_start), root_of[tables.members], np.diff(tables.edge_start).astype(np.int64)
    first_root = np.full(m, len(roots.start))
    np.minimum.at(first_root, edge, root)
    group = np.bincount(edge, _scrambled(root), m)
    order = np.lexsort((_scrambled(np.arange(m)), group, first_root, -widths))
    entries = np.argsort(np.argsort(order)[edge] << 32 | len(roots.start) - root)
    return tables_from(offsets(widths[order]), tables.members[entries], tables.weight)
