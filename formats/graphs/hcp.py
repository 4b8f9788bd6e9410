"""TSPLIB's Hamiltonian cycle files: lines `KEY : VALUE`, and an EDGE_DATA_SECTION of edges or adjacency lists.

A *section* is a keyword and the lines of numbers below it. Names, comments and what only draws the graph are passed
over. Weights and unknown keywords are passed over with a warning. Any other section that holds data is refused, since
it changes the question: a FIXED_EDGES_SECTION, for one, admits only the cycles through its edges.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from ...core.graph import Edge, Graph
from ...core.support.words import excerpt
from ..text import Source, text_of
from .edge_list import declared_vertices, undirected, vertex_in

_KEYWORD_LINE = re.compile(r"(?!(?:[-+.]?\d[-+.\dE]*+\s*+)++$)([^\s:]*)\s*:?\s*(.*)")
_SECTION = re.compile(r"\w+_SECTION|FIXED_EDGES")
_WITHOUT_BEARING = {"NAME", "COMMENT", "DISPLAY_DATA_TYPE", "DISPLAY_DATA_SECTION", "NODE_COORD_TYPE"}
_NO_CONDITIONS = {"NODE_COORD_SECTION", "EDGE_WEIGHT_SECTION", "TOUR_SECTION"}


class _Part(NamedTuple):
    """A keyword, the rest of its line, and the lines of its section, if it begins one."""

    number: int
    keyword: str
    value: str
    lines: list[tuple[int, str]]


def read_hcp(source: Source) -> list[Graph]:
    vertices, edges = None, None
    stated: dict[str, str] = {}
    for part in _parts(source):
        number, keyword, value, lines = part
        if keyword in ("DIMENSION", "EDGE_DATA_FORMAT") and stated.setdefault(keyword, value) != value:
            raise source.error(f"{keyword} is {excerpt(value)} here, but was {excerpt(stated[keyword])} above", number)
        if keyword == "EDGE_DATA_SECTION":
            if vertices is None or value or edges is not None:
                raise source.error("EDGE_DATA_SECTION must stand alone and once, after a DIMENSION line", number)
            edges = _edges(source, lines, vertices, stated.setdefault("EDGE_DATA_FORMAT", "EDGE_LIST") == "ADJ_LIST")
        elif _SECTION.fullmatch(keyword):
            _pass_over(source, part)
        elif keyword == "DIMENSION":
            vertices = declared_vertices(value, source, number)
        elif keyword == "TYPE" and value != "HCP":
            raise source.error(f"the TSPLIB type is {excerpt(value)}, but only HCP states a graph", number)
        elif keyword == "EDGE_DATA_FORMAT" and value not in ("EDGE_LIST", "ADJ_LIST"):
            raise source.error(f"expected EDGE_LIST or ADJ_LIST, not {excerpt(value)}", number)
        elif keyword not in ("TYPE", "EDGE_DATA_FORMAT", "EOF", *_WITHOUT_BEARING):
            source.warn(f"the line that begins with {excerpt(keyword)} is passed over; only the edges are read", number)
    if vertices is None or edges is None:
        raise source.error("the EDGE_DATA_SECTION is missing")
    return [Graph(undirected(edges, source), vertices)]


def _parts(source: Source) -> list[_Part]:
    parts: list[_Part] = []
    section = None
    for number, line in source.lines():
        if line[0] in "#%":
            continue
        match = _KEYWORD_LINE.fullmatch(line.upper())
        # Among the edges, a word is damage unless it is marked as a keyword.
        is_data = section and section.keyword == "EDGE_DATA_SECTION" and ":" not in line
        if section and (not match or (is_data and not _SECTION.fullmatch(match[1]))):
            section.lines.append((number, line))
        elif match:
            parts.append(_Part(number, match[1], match[2], []))
            section = parts[-1] if _SECTION.fullmatch(match[1]) else None
        else:
            raise source.error(f"{excerpt(line)} stands in no section; edges go below EDGE_DATA_SECTION", number)
    return parts


def _pass_over(source: Source, section: _Part) -> None:
    number, keyword, value, lines = section
    data = " ".join([value, *(line for _, line in lines)]).upper().split()
    if keyword in _WITHOUT_BEARING or set(data) <= {"-1", "EOF"}:
        return
    if keyword in _NO_CONDITIONS:
        source.warn(f"{keyword} is passed over; only the edges are read, without weights", number)
    else:
        is_fixed = keyword.startswith("FIXED_EDGES")
        meaning = "admits only the cycles through its edges" if is_fixed else "may change the question"
        cause = f"{keyword} {meaning}, and coatom does not read it; delete the section to ask about the graph alone"
        raise source.error(cause, number)


def _edges(source: Source, lines: list[tuple[int, str]], vertices: range, adjacency: bool) -> list[Edge]:
    edges: list[Edge] = []
    first, ended = None, False
    for number, line in lines:
        for token in line.upper().split():
            if token == "EOF" and (first is None or adjacency):
                ended = True
            elif ended:
                raise source.error(f"{excerpt(line)} follows the end of the edges", number)
            elif token == "-1" and (first is None or adjacency):
                first, ended = None, first is None
            elif first is None:
                first = vertex_in(token, vertices, source, number)
            else:
                edges.append((first, vertex_in(token, vertices, source, number)))
                first = first if adjacency else None
    if not ended:
        raise source.error("the edges do not end in -1 or EOF; is the file cut short?")
    return edges


def hcp_text(graph: Graph) -> str:
    """The vertices must be 1 to n."""
    header = f"NAME : graph\nTYPE : HCP\nDIMENSION : {len(graph.vertices)}\nEDGE_DATA_FORMAT : EDGE_LIST\n"
    return f"{header}EDGE_DATA_SECTION\n{text_of(graph.edges)}-1\nEOF\n"
