"""The graph formats that compete for a file."""

from __future__ import annotations

import re
from collections.abc import Callable

from ...core.errors import InputError
from ...core.files.origin import FilePath, input_name
from ...core.graph import Graph
from ...core.limits import whole_number
from ..choice import DOUBTFUL, MARKED, Fit, Format, read_best, require_known
from ..content import read_content
from ..hypergraphs.file import InputFile
from .adjacency import adjacency_fit, read_adjacency
from .dimacs import read_dimacs_graph
from .edge_list import read_edge_list
from .graph6 import read_graph6
from .hcp import read_hcp

GRAPH_FORMATS = ("dimacs", "graph6", "edges", "hcp")
"""Those that are both read and written."""
READ_GRAPH_FORMATS = (*GRAPH_FORMATS, "adjacency")

# No such line is an edge, so an edge list is never taken for one of these formats.
_DIMACS = r"^[^\S\n]*[pe]([^\S\n]+[a-z]+)?([^\S\n]+\d+){2}[^\S\n]*$"
_TSPLIB = r"^[^\S\n]*(EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION[^\S\n]*:?[^\S\n]*$"
_GRAPH6 = r"\A(\s|[#%].*)*+(>>|[:&]*(?!\[\s*\n\s*[\[(\d])[?-~]+[^\S\n]*$)"


def _marked_by(pattern: str) -> Callable[[InputFile], Fit | None]:
    return lambda file: MARKED if re.search(pattern, file.source.text, re.IGNORECASE | re.MULTILINE) else None


_COMPETITORS: tuple[Format[InputFile, list[Graph]], ...] = (
    Format("hcp", _marked_by(_TSPLIB), lambda file: read_hcp(file.source)),
    Format("dimacs", _marked_by(_DIMACS), lambda file: read_dimacs_graph(file.source)),
    Format("graph6", _marked_by(_GRAPH6), lambda file: read_graph6(file.source)),
    Format("adjacency", adjacency_fit, read_adjacency),
    Format("edges", lambda file: DOUBTFUL, read_edge_list),
)


def read_graphs(path: FilePath, format: str | None = None) -> list[Graph]:
    """The graphs in a file: one, or several for graph6. Without `format`, the content decides."""
    return _graphs_and_format(path, format)[0]


def _graphs_and_format(path: FilePath, format: str | None) -> tuple[list[Graph], str]:
    require_known(format, READ_GRAPH_FORMATS, "graph format")
    content = read_content(path)
    return read_best(_COMPETITORS, InputFile(content.name, content.data), format)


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
