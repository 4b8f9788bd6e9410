"""Adjacency matrices over the vertices 1 to n, in any text that holds a dense matrix, MatrixMarket or Octave."""

from __future__ import annotations

from ...core.graph import Graph
from ..choice import Fit
from ..hypergraphs.file import InputFile
from ..hypergraphs.grids.dense import dense_fit, read_dense
from ..hypergraphs.sparse.matrix_market import matrix_market_fit, read_matrix_market
from ..hypergraphs.stored.octave import octave_fit, read_octave


def adjacency_fit(file: InputFile) -> Fit | None:
    """Rows of two cells are edges."""
    return (
        matrix_market_fit(file) or octave_fit(file) or (dense_fit(file) if set(map(len, file.words)) != {2} else None)
    )


def read_adjacency(file: InputFile) -> list[Graph]:
    """The matrix is symmetric, or has entries on only one side of its diagonal."""
    read = read_matrix_market if matrix_market_fit(file) else read_octave if octave_fit(file) else read_dense
    n, rows, _ = read(file)
    if len(rows) != n:
        raise file.error(f"an adjacency matrix is square, but this one has {len(rows)} rows and {n} columns")
    arcs = set(zip((rows.owners() + 1).tolist(), (rows.values + 1).tolist()))
    lone = sorted((u, v) for u, v in arcs if (v, u) not in arcs)
    if lone and len({u < v for u, v in arcs if u != v}) > 1:
        u, v = lone[0]
        raise file.error(f"the graph must be undirected, but row {u} has column {v}, and row {v} lacks column {u}")
    return [Graph(sorted({(min(arc), max(arc)) for arc in arcs}), range(1, n + 1))]
