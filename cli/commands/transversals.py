"""`coatom transversals`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ... import minimal_transversals
from ...solver.engines.registry import GENERAL_ENGINES
from ..clock import if_unanswered, in_time
from ..options import SIZE, options_of_engines
from ..output.listing import empty_list, listing_options, stream_sets
from ..reading import HypergraphFile, file_options


@click.command()
@if_unanswered(empty_list("transversals"))
@file_options
@click.option("--max-size", type=SIZE, metavar="K", help="Only transversals of at most K elements.")
@listing_options
@options_of_engines(["mmcs", *GENERAL_ENGINES])
def transversals(
    file: HypergraphFile,
    limit: int | None,
    count: bool,
    output: str,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """List the minimal transversals (hitting sets).

    A transversal meets every hyperedge. An empty hyperedge, written {}, leaves none. The engine mmcs is the default;
    the others work on the paper's embedding.

    \b
    Examples:
      printf '1 2\\n2 3\\n' | coatom transversals -
      coatom transversals instances/golay23.alist --limit 3
    """
    edges, elements = in_time(file.hyperedges().raw)
    start = partial(minimal_transversals, edges, elements, **engine_settings)
    return stream_sets(start, elements, limit=limit, count=count, output=output, as_json=as_json, key="transversals")
