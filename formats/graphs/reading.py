"""Graph files: the formats, and how the content decides among them."""

from __future__ import annotations

import re
from collections.abc import Callable

from ...core.errors import InputError
from ...core.files.origin import FilePath, input_name
from ...core.graph import Graph
from ...core.limits import whole_number
from ..text import Source, read_source
from .dimacs import read_dimacs_graph
from .edge_list import read_edge_list
from .graph6 import CODE, read_graph6
from .hcp import read_hcp

_READERS: dict[str, Callable[[Source], list[Graph]]] = {
    "dimacs": read_dimacs_graph,
    "graph6": read_graph6,
    "edges": read_edge_list,
    "hcp": read_hcp,
}
GRAPH_FORMATS = tuple(_READERS)

# No such line is an edge, so an edge list is never taken for one of these formats.
_DIMACS = re.compile(r"^[^\S\n]*[pe]([^\S\n]+[a-z]+)?([^\S\n]+\d+){2}[^\S\n]*$", re.IGNORECASE | re.MULTILINE)
_TSPLIB = re.compile(r"^[^\S\n]*(EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION[^\S\n]*:?[^\S\n]*$", re.I | re.MULTILINE)


def read_graphs(path: FilePath, format: str | None = None) -> list[Graph]:
    """The graphs in a file: one, or several for graph6. Without `format`, one of `GRAPH_FORMATS`, content decides."""
    return _graphs_and_format(path, format)[0]


def _graphs_and_format(path: FilePath, format: str | None) -> tuple[list[Graph], str]:
    if format is not None and format not in GRAPH_FORMATS:
        raise InputError(f"unknown graph format {format!r}; the formats are {', '.join(GRAPH_FORMATS)}")
    source = read_source(path)
    format = format or _detect(source)
    return _READERS[format](source), format


def read_graph(path: FilePath, format: str | None = None, index: int | None = None) -> Graph:
    """The only graph in a file, or the one at `index`, counted from 0."""
    return graph_and_format(path, format, index)[0]


def graph_and_format(path: FilePath, format: str | None, index: int | None) -> tuple[Graph, str]:
    graphs, format = _graphs_and_format(path, format)
    last = len(graphs) - 1
    if index is None and last:
        cause = f"there are {len(graphs)} graphs here; choose one with --index, from 0 to {last}"
        raise InputError(cause, input_name(path))
    return graphs[0 if index is None else whole_number("the index of the graph", index, 0, last)], format


def _detect(source: Source) -> str:
    if _TSPLIB.search(source.text):
        return "hcp"
    if _DIMACS.search(source.text):
        return "dimacs"
    first = next((line for _, line in source.lines() if line[0] not in "#%"), "")
    return "graph6" if first.startswith(">>") or CODE.fullmatch(first.lstrip(":&")) else "edges"
