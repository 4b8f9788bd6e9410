"""`coatom models`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ... import maximal_models
from ...formats.formulas.reading import HORN_FORMATS
from ..clock import if_unanswered
from ..options import engine_options, file_argument
from ..output.listing import empty_list, listing_options, stream_sets
from ..reading import format_option, formula_in


@click.command()
@if_unanswered(empty_list("models"))
@file_argument
@format_option(HORN_FORMATS)
@click.option("--proper", is_flag=True, help="Leave out the all-true model first: the antikeys of a basis.")
@listing_options
@engine_options
def models(
    file: str,
    file_format: str | None,
    proper: bool,
    limit: int | None,
    count: bool,
    output: str,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """List the maximal models of a Horn formula.

    FILE is DIMACS CNF or a list of implications. Prints the true variables of one model a line.

    \b
    Examples:
      echo "a b c -> false" | coatom models -
      echo "a b -> c" | coatom models - --proper
    """
    formula = formula_in(file, file_format)
    start = partial(maximal_models, formula, proper, **engine_settings)
    return stream_sets(start, formula.variables, limit=limit, count=count, output=output, as_json=as_json, key="models")
