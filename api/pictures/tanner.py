"""The picture of a set: the subgraph of the Tanner graph on its elements and the hyperedges that meet them.

Kamada and Kawai's layout is run from several seeded starts, and the one with the least clutter is kept. Its nodes
are then moved one at a time, off each other and off lines that are not theirs, where they suggest a false incidence.
"""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Set
from typing import Any

import igraph
import numpy as np
from matplotlib.collections import LineCollection
from numpy.typing import NDArray

from ..core.hypergraph import Hypergraph
from ..core.incidence import Members
from ..core.labels import format_label
from ..core.support.words import counted
from ..core.unsent_parity import find_unsent_parity
from .canvas import BLUE, GREY, ORANGE, PALE_BLUE, RED, Sheet

MOST_NODES, MOST_LABELS = 400, 100
MOST_STARTS, LAYOUT_WORK = 40, 120_000
"""The starts times the square of the number of lines stay within the second."""
AREA_PER_NODE = 1.2
MOVES, MOST_MOVED_LINES = 1500, 300
INCHES_PER_LINE, WIDEST = 0.45, 14
HOW_OFTEN = "once", "twice", "3 times or more"
SENT: dict[str, Any] = {"facecolor": PALE_BLUE, "edgecolor": BLUE}
UNSENT: dict[str, Any] = {"facecolor": "white", "edgecolor": BLUE, "linestyle": "--"}

Points = NDArray[np.float64]
Plane = NDArray[np.complex128]
Lines = NDArray[np.intp]


def paint(
    sheet: Sheet, hypergraph: Hypergraph, members: Members, title: str | None, punctured: Set[int], odd_rows: bool
) -> None:
    edges_of = hypergraph.incidence.edges_of
    hits = Counter(edge for v in members for edge in edges_of[v])
    parity = find_unsent_parity(hypergraph.incidence, punctured)
    hidden = {v: edge for v, edge in zip(*parity) if hits[edge] != 1}
    sent = tuple(v for v in members if v not in hidden) or members
    hidden_checks = set(hidden.values()).intersection(hits)
    elements, checks = _part(hypergraph, sent, hidden_checks)
    node_of = {edge: len(elements) + i for i, edge in enumerate(checks)}
    pairs = [(i, node_of[edge]) for i, v in enumerate(elements) for edge in edges_of[v] if edge in node_of]
    lines = np.array(pairs, np.intp).reshape(-1, 2)
    points = _layout(len(elements) + len(checks), lines)

    extent = np.ptp(points, axis=0) + 1
    inches = min(max(INCHES_PER_LINE, 3 / extent.max()), 0.8, WIDEST / extent.max())
    scale = min(1, inches / INCHES_PER_LINE)
    sheet.figure.set_size_inches(*(extent * inches))
    axes = sheet.figure.add_axes((0, 0, 1, 1))
    axes.set(xlim=(-0.5, extent[0] - 0.5), ylim=(-0.5, extent[1] - 0.5))
    axes.set_axis_off()
    axes.add_collection(LineCollection(list(points[lines]), colors=GREY, linewidths=max(0.4, scale), zorder=1))

    circles, squares = points[: len(elements)], points[len(elements) :]
    names = [sheet.legible(format_label(hypergraph.elements[v]), 16) for v in elements if len(elements) <= MOST_LABELS]
    widths = np.array([21 if len(name) <= 4 else 5 for name in names] or [11])  # a longer name gets a box instead
    areas = np.broadcast_to((widths * scale) ** 2, len(elements))
    is_punctured, legend_areas = np.array([v in punctured for v in elements]), []
    for style, label, shown in ((SENT, "element (column)", ~is_punctured), (UNSENT, "punctured element", is_punctured)):
        if shown.any():
            x, y = circles[shown].T
            axes.scatter(x, y, s=areas[shown], label=label, zorder=2, **style)
            legend_areas.append(90)
    times = np.array([2 - hits[edge] % 2 if odd_rows else min(3, hits[edge]) for edge in checks])
    for met, colour, words in zip((1, 2, 3), (RED, GREY, ORANGE), ("oddly", "evenly") if odd_rows else HOW_OFTEN):
        if (times == met).any():
            label = f"hyperedge (check) met {words}"
            x, y = squares[times == met].T
            axes.scatter(x, y, s=(7 * scale) ** 2, c=colour, marker="s", label=label, zorder=2)
    for (x, y), name, is_unsent in zip(circles, names, is_punctured):
        box = {"boxstyle": "round,pad=0.45", **(UNSENT if is_unsent else SENT)}
        size = (8 if len(name) < 4 else 6.5) * scale
        axes.text(x, y, name, ha="center", va="center_baseline", size=size, bbox=box if len(name) > 4 else None)

    kind = "Not a stopping set:" if 1 in hits.values() else "Stopping set:"
    if odd_rows:
        kind = f"({len(members)},{sum(count % 2 for count in hits.values())}) trapping set:"
    heading = [sheet.legible(title, 60)] if title else []
    heading.append(f"{kind} {counted(len(members), 'element')}, meeting {counted(len(hits), 'hyperedge')}")
    if unsent := sum(v in punctured for v in members):
        heading.append(f"size {len(members) - unsent}, without {counted(unsent, 'punctured element')}")
    if hidden_checks:
        heading.append(f"not drawn: {counted(len(hidden_checks), 'hyperedge')} of unsent parity")
    if len(points) < len(sent) + len(hits) - len(hidden_checks):
        heading.append(f"drawn: only {counted(len(elements), 'element')} and {counted(len(checks), 'hyperedge')}")
    axes.set_title("\n".join(heading))
    legend = axes.legend(loc="upper center", bbox_to_anchor=(0.5, 0), ncols=2, frameon=False, fontsize=8)
    for handle, area in zip(legend.legend_handles, (*legend_areas, 40, 40, 40)):
        handle.set_sizes([area])  # type: ignore[union-attr]


def _part(hypergraph: Hypergraph, members: Members, hidden_checks: Set[int]) -> tuple[list[int], list[int]]:
    """The elements and hyperedges that breadth-first search reaches first, up to `MOST_NODES` in all."""
    graph, inside = hypergraph.incidence, set(members)
    reached: dict[tuple[bool, int], None] = {}
    for root in members:
        pending = deque([(True, root)])
        while pending and len(reached) < MOST_NODES:
            is_element, index = node = pending.popleft()
            if node not in reached and (is_element or index not in hidden_checks):
                reached[node] = None
                onward = graph.edges_of[index] if is_element else (v for v in graph.edges[index] if v in inside)
                pending += ((not is_element, other) for other in onward)
    return [i for is_element, i in reached if is_element], [i for is_element, i in reached if not is_element]


def _layout(nodes: int, lines: Lines) -> Points:
    """Positions from (0, 0), wider than high, with lines about one unit long."""
    if not len(lines):
        return np.column_stack(np.divmod(np.arange(nodes), 12)[::-1]).astype(float)
    graph, random = igraph.Graph(nodes, lines.tolist()), np.random.default_rng(0)
    count = min(MOST_STARTS, LAYOUT_WORK // len(lines) ** 2)
    starts = [random.normal(size=(nodes, 2)) for _ in range(count)]
    starts.append(_classical_scaling(graph) + random.normal(scale=0.05, size=(nodes, 2)))
    layouts = [_unit_lines(np.array(graph.layout_kamada_kawai(seed=s.tolist()).coords), lines) for s in starts]
    z = min(layouts, key=lambda each: _clutter(each, lines)) if count else layouts[0]
    z *= max(1, np.sqrt(AREA_PER_NODE * nodes / (2 * np.pi * np.var(z))))  # as if the nodes filled a disc
    if len(lines) <= MOST_MOVED_LINES and graph.is_connected():  # nothing would hold the parts together
        _tidy(z, lines, random)
    points = np.column_stack([z.real, z.imag])
    points = points @ np.linalg.svd(points - points.mean(axis=0))[2].T
    return np.asarray(points - points.min(axis=0))


def _classical_scaling(graph: igraph.Graph) -> Points:
    """The plane that best keeps the graph's distances. From there, long paths and cycles do not tangle."""
    distances = np.array(graph.distances(), float)
    distances[np.isinf(distances)] = distances[np.isfinite(distances)].max() + 1
    centring = np.eye(len(distances)) - 1 / len(distances)
    values, vectors = np.linalg.eigh(-centring @ distances**2 @ centring / 2)
    return np.asarray(vectors[:, -2:] * np.sqrt(np.abs(values[-2:])))


def _unit_lines(points: Points, lines: Lines) -> Plane:
    z = points[:, 0] + 1j * points[:, 1]
    return np.asarray(z / np.median(np.abs(z[lines[:, 0]] - z[lines[:, 1]])))


def _seen_from(start: Plane, end: Plane, z: Plane) -> Plane:
    """The points, in the frame in which the line runs from 0 to 1."""
    return np.asarray((z - start) / (end - start))


def _touching(start: Plane, end: Plane, z: Plane) -> Points:
    relative = _seen_from(start, end, z)
    gap = np.abs((relative - relative.real.clip(0, 1)) * (end - start))
    return np.asarray(60 * (0.5 - gap).clip(0) ** 2)


def _crossing(a: Plane, b: Plane, c: Plane, d: Plane) -> NDArray[np.bool_]:
    splits_second = _seen_from(a, b, c).imag * _seen_from(a, b, d).imag < -1e-9
    return np.asarray(splits_second & (_seen_from(c, d, a).imag * _seen_from(c, d, b).imag < -1e-9))


def _clutter(z: Plane, lines: Lines) -> float:
    start, end = z[lines.T]
    touching = _touching(start, end, z[:, None])
    touching[lines.T, np.arange(len(lines))] = 0
    return float(_crossing(start, end, start[:, None], end[:, None]).sum() / 2 + touching.sum() / 10)


def _tidy(z: Plane, lines: Lines, random: np.random.Generator) -> None:
    """Move each node in turn to the best of some places near it, with ever smaller steps."""
    moves = min(MOVES, 40 * len(z))
    for move, step in enumerate(np.geomspace(0.7, 0.05, moves)):
        node = move % len(z)
        is_own = (lines == node).any(axis=1)
        neighbours, others = lines[is_own].sum(axis=1) - node, np.delete(np.arange(len(z)), node)
        places = z[node] + step * np.append(0, random.normal(size=(15, 2)) @ [1, 1j])
        here, (start, end), ends = places[:, None], z[lines[~is_own].T], z[neighbours]
        on_own_lines = _touching(here[..., None], ends[:, None], z[others]) * (neighbours[:, None] != others)
        cost = (
            ((np.abs(here - ends) - 1) ** 2).sum(axis=1)
            + 40 * ((0.9 - np.abs(here - z[others])).clip(0) ** 2).sum(axis=1)
            + (0.1 / (0.1 + np.abs(here - z[others]))).sum(axis=1)
            + _touching(start, end, here).sum(axis=1)
            + on_own_lines.sum(axis=(1, 2))
            + 2 * _crossing(here[..., None], ends[:, None], start, end).sum(axis=(1, 2))
        )
        z[node] = places[cost.argmin()]
