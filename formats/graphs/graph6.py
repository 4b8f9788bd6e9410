"""graph6: one graph a line, on the vertices 0 to n - 1. Each character holds six bits of the upper triangle."""

from __future__ import annotations

import re
from collections.abc import Iterable
from math import isqrt
from typing import cast

from ...core.errors import InputError
from ...core.files.sizes import MAX_DENSE_CELLS
from ...core.graph import Graph
from ...core.support.words import excerpt
from ..text import Source

_HEADER = ">>graph6<<"
_CODE = re.compile("[?-~]+")


def read_graph6(source: Source) -> list[Graph]:
    lines = ((number, line.removeprefix(_HEADER)) for number, line in source.lines() if line[0] != "#")
    graphs = [_decode(line, source, number) for number, line in lines if line]
    if not graphs:
        raise source.error("there is no graph here")
    return graphs


def _decode(line: str, source: Source, number: int) -> Graph:
    if line.startswith((":", "&", ">>sparse6", ">>digraph6")):
        raise source.error("this is sparse6 or digraph6; nauty's copyg -g converts sparse6 to graph6", number)
    if not _CODE.fullmatch(line):
        raise source.error(f"{excerpt(line)} is not graph6, whose characters run from ? to ~", number)
    start, end = (2, 8) if line.startswith("~~") else (1, 4) if line[0] == "~" else (0, 1)
    n = 0
    for character in line[start:end]:
        n = n << 6 | ord(character) - 63
    pairs = n * (n - 1) // 2
    if len(line) != (expected := end + (pairs + 5) // 6):
        raise source.error(f"graph6 takes {expected} characters for {n} vertices, but here are {len(line)}", number)
    edges = []
    for place, character in enumerate(line[end:]):
        for bit in range(6) if character != "?" else ():
            if ord(character) - 63 & 32 >> bit:
                if (pair := 6 * place + bit) >= pairs:
                    raise source.error("the padding bits of this graph6 line are not zero", number)
                v = (1 + isqrt(1 + 8 * pair)) // 2
                edges.append((pair - v * (v - 1) // 2, v))
    return Graph(edges, range(n))


def graph6_text(graph: Graph) -> str:
    """The vertices must be 0 to n - 1."""
    n, edges = len(graph.vertices), {(min(edge), max(edge)) for edge in cast("Iterable[tuple[int, int]]", graph.edges)}
    if len(edges) < len(graph.edges) or any(u == v for u, v in edges):
        raise InputError("graph6 cannot hold loops or parallel edges; try dimacs or edges")
    if (pairs := n * (n - 1) // 2) > MAX_DENSE_CELLS:
        raise InputError(f"graph6 would have {pairs:,} bits, and the limit is {MAX_DENSE_CELLS:,}; try dimacs")
    sextets = bytearray((pairs + 5) // 6)
    for u, v in edges:
        place, bit = divmod(v * (v - 1) // 2 + u, 6)
        sextets[place] |= 32 >> bit
    size = [n] if n < 63 else [63, n >> 12, n >> 6 & 63, n & 63]
    return (bytes(size) + sextets).translate(bytes(range(63, 127)).ljust(256)).decode() + "\n"
