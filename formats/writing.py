"""Hypergraphs, graphs and Horn formulas as the bytes of a file, with nothing lost or else not at all.

A format either names its elements, with integers and strings, or numbers them. Labels that would not come back as they
are get refused, unless the caller asks for renumbering.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from numbers import Integral

from ..core.errors import InputError
from ..core.graph import Graph
from ..core.horn import HornFormula
from ..core.hypergraph import Label
from ..core.labels import format_label
from ..core.support.rows import Matrix, Rows
from .formulas.dimacs import cnf_text
from .formulas.implications import implications_text
from .formulas.reading import HORN_FORMATS
from .graphs.dimacs import dimacs_graph_text
from .graphs.edge_list import edge_list_text
from .graphs.graph6 import graph6_text
from .graphs.hcp import hcp_text
from .graphs.reading import GRAPH_FORMATS
from .hypergraphs.grids.dense import dense_text
from .hypergraphs.hgr import hgr_text
from .hypergraphs.hif import hif_text
from .hypergraphs.plain import RawHyperedges, plain_text
from .hypergraphs.reading import FORMATS
from .hypergraphs.sparse.alist import alist_text
from .hypergraphs.sparse.matrix_market import matrix_market_text
from .hypergraphs.standards.qc import qc_text

ALL_FORMATS = (*FORMATS, *GRAPH_FORMATS, *HORN_FORMATS)
FORMAT_OF_SUFFIX = {f".{name}": name for name in ALL_FORMATS} | {
    ".txt": "plain",
    ".dat": "plain",
    ".json": "hif",
    ".col": "dimacs",
    ".g6": "graph6",
}

_MATRIX_WRITERS: dict[str, Callable[[Matrix], str]] = {
    "hgr": hgr_text,
    "alist": alist_text,
    "qc": qc_text,
    "dense": dense_text,
    "csv": partial(dense_text, separator=","),
    "mtx": matrix_market_text,
}
_GRAPH_WRITERS = {"dimacs": dimacs_graph_text, "graph6": graph6_text, "edges": edge_list_text, "hcp": hcp_text}


def hypergraph_bytes(raw: RawHyperedges, format: str, renumber: bool, first_column: int) -> bytes:
    if format in ("plain", "hif"):
        name = _names(raw.elements, format, renumber)
        named = RawHyperedges([[name[v] for v in dict.fromkeys(edge)] for edge in raw.edges], [*name.values()])
        return (plain_text if format == "plain" else hif_text)(named).encode()
    first = 1 if format == "hgr" else first_column
    number = _numbers(raw.elements, format, renumber, first)
    matrix = Matrix(len(number), Rows.of(sorted({number[v] - first for v in edge}) for edge in raw.edges))
    if format in _MATRIX_WRITERS:
        return _MATRIX_WRITERS[format](matrix).encode()
    from .hypergraphs.stored.matlab import mat_bytes  # these load zipfile and more, which text does not need
    from .hypergraphs.stored.numpy_files import npy_bytes, npz_bytes

    return {"npy": npy_bytes, "npz": npz_bytes, "mat": mat_bytes}[format](matrix)


def graph_bytes(graph: Graph, format: str, renumber: bool) -> bytes:
    labels, first = graph.vertices, 0 if format == "graph6" else 1
    name = _names(labels, format, renumber) if format == "edges" else _numbers(labels, format, renumber, first)
    # Parallel edges get one direction: a file that lists every edge in both is read as listing each twice.
    edges = [(name[labels[min(ends)]], name[labels[max(ends)]]) for ends in graph.ends]
    return _GRAPH_WRITERS[format](Graph(edges, name.values())).encode()


def formula_bytes(formula: HornFormula, format: str, renumber: bool) -> bytes:
    labels = formula.variables
    name = _numbers(labels, format, renumber, 1) if format == "cnf" else _names(labels, format, renumber)
    clauses = (([name[v] for v in body], None if head is None else name[head]) for body, head in formula.clauses)
    return (cnf_text if format == "cnf" else implications_text)(HornFormula(clauses, [*name.values()])).encode()


def _numbers(labels: Sequence[Label], format: str, renumber: bool, first: int) -> dict[Label, int]:
    """Each label's number, in a format that knows only first, first + 1, and so on."""
    numbers = range(first, first + len(labels))
    kept: dict[Label, int] = {v: n for v in labels if isinstance(v, Integral) and (n := int(v)) in numbers}
    if len(kept) == len(labels):
        return kept
    if not renumber:
        lost = format_label(next(label for label in labels if label not in kept))
        raise InputError(
            f"{format} has only the numbers {first} to {numbers[-1]} here, so the label {lost} would be lost; "
            "--renumber (renumber=True) numbers the labels in their order"
        )
    return dict(zip(labels, numbers))


def _names(labels: Sequence[Label], format: str, renumber: bool) -> dict[Label, Label]:
    """Each label as the integer or string that is written."""
    if renumber:
        return {label: number for number, label in enumerate(labels, 1)}
    for label in labels:
        if not isinstance(label, Integral | str):
            raise InputError(f"{format} has only integers and strings, so {label!r} would be lost; use renumber=True")
    return {label: int(label) if isinstance(label, Integral) else label for label in labels}
