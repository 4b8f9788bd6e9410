"""`coatom models`."""

from __future__ import annotations

from functools import partial
from typing import Any

import click

from ... import maximal_models
from ...formats.formulas.reading import HORN_FORMATS
from ..clock import if_unanswered
from ..files import SET_OR_FILE
from ..options import Texts, engine_options, file_argument, read_set
from ..output.listing import empty_list, listing_options, stream_sets
from ..reading import format_option, formula_in


@click.command()
@if_unanswered(empty_list("models"))
@file_argument
@format_option(HORN_FORMATS)
@click.option("--proper", is_flag=True, help="Leave out the all-true model first: the antikeys of a basis.")
@click.option("--true", type=SET_OR_FILE, metavar="A", help="Only models in which these variables are true, or @FILE.")
@click.option("--false", type=SET_OR_FILE, metavar="B", help="Only models in which these are false, or @FILE.")
@click.option("--compiled", is_flag=True, help="Solve the hypergraph of `coatom reduce horn`, not the clauses.")
@listing_options
@engine_options
def models(
    file: str,
    file_format: str | None,
    proper: bool,
    true: Texts,
    false: Texts,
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
      echo "a b c -> false" | coatom models - --true a --false b --limit 1
    """
    formula = formula_in(file, file_format)
    engine_settings["true"] = read_set(formula.ground, true, "--true")
    engine_settings["false"] = read_set(formula.ground, false, "--false")
    start = partial(maximal_models, formula, proper, **engine_settings)
    return stream_sets(start, formula.variables, limit=limit, count=count, output=output, as_json=as_json, key="models")
