"""DIMACS edge files: `p edge VERTICES EDGES`, with or without the word `edge`, then lines `e U V`."""

from __future__ import annotations

from ...core.graph import Edge, Graph
from ...core.support.words import excerpt
from ..text import Source, text_of
from .edge_list import count_in, declared_vertices, undirected, vertex_in


def read_dimacs_graph(source: Source) -> list[Graph]:
    vertices, declared, header = None, 0, 0
    listed: list[Edge] = []
    for number, line in source.lines():
        kind, *fields = line.lower().split()
        if kind[0] in "c#%":
            continue
        if kind == "p" and vertices is None:
            if len(fields) < 2 or fields[:-2] not in ([], ["edge"], ["edges"], ["col"]):
                raise source.error(f"expected 'p edge VERTICES EDGES', not {excerpt(line)}", number)
            vertices = declared_vertices(fields[-2], source, number)
            declared, header = count_in(fields[-1], source, number), number
        elif vertices is None:
            raise source.error(f"expected 'p edge VERTICES EDGES' before {excerpt(line)}", number)
        elif kind == "e" and len(fields) == 2:
            u, v = (vertex_in(field, vertices, source, number) for field in fields)
            listed.append((u, v))
        else:
            raise source.error(f"expected an edge 'e U V', not {excerpt(line)}", number)
    if vertices is None:
        raise source.error("the line 'p edge VERTICES EDGES' is missing")
    edges = undirected(listed, source)
    if declared not in (len(listed), len(edges)):
        raise source.error(f"the header declares {declared} edges, but the file lists {len(listed)}", header)
    return [Graph(edges, vertices)]


def dimacs_graph_text(graph: Graph) -> str:
    """The vertices must be 1 to n."""
    return f"p edge {len(graph.vertices)} {len(graph.edges)}\n" + text_of(("e", *edge) for edge in graph.edges)
