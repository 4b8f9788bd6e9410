"""Edge lists, two labels a line, and the rules that all formats with listed edges share."""

from __future__ import annotations

import re
from collections import Counter

from ...core.files.sizes import check_size
from ...core.graph import Edge, Graph
from ...core.hypergraph import Label
from ...core.support.words import excerpt
from ..hypergraphs.file import InputFile
from ..hypergraphs.grids.printed import Brackets
from ..hypergraphs.lists import read_lists
from ..hypergraphs.plain import RawHyperedges, labelled_lines, plain_text, stated_elements
from ..labels import label_of, warn_of_two_spellings
from ..text import Source

_DASH = re.compile("--?|[\u2013\u2014\u2212]|<->")
_COLUMN_TITLES = {("source", "target"), ("from", "to"), ("src", "dst"), ("node1", "node2"), ("vertex1", "vertex2")}


def read_edge_list(file: InputFile) -> list[Graph]:
    source = file.source
    stated = stated_elements(source)
    rows = _bracketed_pairs(file) if stated is None and _has_pairs_in_brackets(file) else _lines(source)
    if stated is None and rows and tuple(str(label).lower() for label in rows[0][1]) in _COLUMN_TITLES:
        source.warn("skipped as column titles", rows.pop(0)[0])
    if stated is None and not rows:
        raise source.error("there is no edge here")
    edges = []
    for number, labels in rows:
        if "->" in labels[1:-1]:
            raise source.error("this edge has a direction, but only undirected graphs are read", number)
        if len(labels) != 2:
            raise source.error(f"an edge list has two vertices a line and no weights; found {len(labels)}", number)
        if stated is not None and not all(label in stated for label in labels):
            raise source.error("an end of this edge is missing from the '# elements:' line", number)
        edges.append((labels[0], labels[1]))
    if stated is not None:
        return [Graph(undirected(edges, source), stated)]
    warn_of_two_spellings(source, {v: None for edge in edges for v in edge})
    (first, second), others = edges[0], {v for edge in edges[1:] for v in edge}
    is_above = len(edges) > 3 and isinstance(first, int) and all(isinstance(v, int) and v < first for v in others)
    counts_the_rest = second == len(edges) - 1 and (first == len(others) or is_above) and not file.has_brackets
    if counts_the_rest and first == second and all(u != v for u, v in edges[1:]):
        source.warn("skipped as the numbers of vertices and edges; if it is a loop, move it down", rows[0][0])
        del edges[0]
    elif counts_the_rest:
        source.warn("read as an edge; delete this line if it counts the vertices and edges", rows[0][0])
    elif others and all(isinstance(v, int) for v in others) and isinstance(first, str) and isinstance(second, str):
        source.warn("read as an edge; delete this line if it is a title", rows[0][0])
    return [Graph(undirected(edges, source))]


def _has_pairs_in_brackets(file: InputFile) -> bool:
    """Brackets around a single word belong to a label."""
    return file.brackets is Brackets.VALUE and not re.match(r"\s*\[\w+\]\S*\s", file.source.text)


def _bracketed_pairs(file: InputFile) -> list[tuple[int, list[Label]]]:
    if re.search(r"\{[^{}\[(]*:", file.start.text):
        raise file.error("this is a dictionary, perhaps of neighbours; write each edge as a pair")
    return list(zip(file.grid.lines, read_lists(file).raw().edges))


def _lines(source: Source) -> list[tuple[int, list[Label]]]:
    # NetworkX ends each line in an empty attribute dictionary; KONECT's comments begin with a percent sign.
    lines = (line.strip() for line in source.text.split("\n"))
    text = "\n".join("" if line.startswith("%") else line.removesuffix(" {}") for line in lines)
    rows = labelled_lines(Source(source.name, text))
    return [(number, labels if len(labels) == 2 else _without_dash(labels)) for number, labels in rows]


def _without_dash(labels: list[Label]) -> list[Label]:
    """The ends of an edge that is written `3 - 5` or `3-5`."""
    if len(labels) == 3 and _DASH.fullmatch(str(labels[1])):
        return labels[::2]
    ends = _DASH.split(str(labels[0])) if len(labels) == 1 else []
    return list(map(label_of, ends)) if len(ends) == 2 and all(map(str.isalnum, ends)) else labels


def edge_list_text(graph: Graph) -> str:
    """A plain file, whose `# elements:` line keeps the isolated vertices."""
    return plain_text(RawHyperedges([list(edge) for edge in graph.edges], list(graph.vertices)))


def undirected(edges: list[Edge], source: Source) -> list[Edge]:
    """One of each pair if the file lists every edge in both directions. Any other repeat is a parallel edge."""
    arcs = Counter((u, v) for u, v in edges if u != v)
    if arcs and all(arcs[v, u] == count for (u, v), count in arcs.items()):
        source.warn("every edge is listed in both directions; each such pair is read as one edge")
        direction: dict[frozenset[object], Edge] = {}
        edges = [edge for edge in edges if direction.setdefault(frozenset(edge), edge) == edge]
    if repeats := len(edges) - len(set(map(frozenset, edges))):
        source.warn(f"repeated edges are read as parallel edges ({repeats} in all)")
    return edges


def count_in(token: str, source: Source, line: int) -> int:
    if not (token.isascii() and token.isdigit() and len(token) < 19):
        raise source.error(f"expected a whole number, not {excerpt(token)}", line)
    return int(token)


def declared_vertices(token: str, source: Source, line: int) -> range:
    """The vertices 1 to n of a header that declares n."""
    n = count_in(token, source, line)
    check_size(source, line, "vertices", n)
    return range(1, n + 1)


def vertex_in(token: str, vertices: range, source: Source, line: int) -> int:
    if (v := count_in(token, source, line)) not in vertices:
        raise source.error(f"vertex {v}, but the header declares the vertices 1 to {len(vertices)}", line)
    return v
