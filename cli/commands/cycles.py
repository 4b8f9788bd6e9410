"""`coatom cycles`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ...formats.graphs.reading import READ_GRAPH_FORMATS
from ...graphs import cycles
from ...solver.engines.registry import CYCLE_LISTERS
from ..clock import if_unanswered
from ..options import SIZE, file_argument
from ..output.listing import empty_list, listing_options, stream_sets
from ..reading import format_option, graph_in


@click.command("cycles")
@if_unanswered(empty_list("cycles"))
@file_argument
@format_option(READ_GRAPH_FORMATS)
@click.option("--index", type=SIZE, metavar="I", help="Which graph of a graph6 file, from 0.")
@click.option("--max-length", type=SIZE, metavar="K", help="Only cycles of at most K edges.")
@listing_options
@click.option("--engine", type=click.Choice(["auto", *CYCLE_LISTERS]), default="auto", help="auto is cycles.")
@click.option("--time-limit", type=float, metavar="SECONDS", help='Answer "unknown" after this long.')
@click.option("--threads", type=int, metavar="N", help="Threads to use (default: all cores).")
def list_cycles(
    file: str,
    file_format: str | None,
    index: int | None,
    max_length: int | None,
    engine: str,
    time_limit: float | None,
    threads: int | None,
    **listing: Any,
) -> int:
    """List the simple cycles of an undirected graph.

    FILE is a DIMACS edge file, graph6, an edge list or TSPLIB .hcp. Prints one cycle a line, as its vertices in cyclic
    order. A loop is one vertex, and two parallel edges are two; cycles that differ only in parallel edges look alike.

    \b
    Examples:
      echo "C~" | coatom cycles - --count
      echo "IheA@GUAo" | coatom cycles - --max-length 5
    """
    graph = graph_in(file, file_format, index)
    start = partial(cycles, graph, max_length, engine, time_limit=time_limit, threads=threads)
    return stream_sets(start, graph.vertices, key="cycles", **listing)
