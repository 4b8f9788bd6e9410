"""`coatom trapping`."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

import click
from click.core import ParameterSource

from ... import draw_set, trapping_sets
from ...core.errors import InputError
from ...core.hypergraph import Hypergraph
from ...core.results import Result
from ...core.support.bulk import collector_paused
from ...core.support.words import counted
from ...core.trapping import TRAPPING_KINDS
from ..clock import if_unanswered, in_time
from ..files import SET_OR_FILE
from ..options import SIZE, Texts, certificate_option, engine_options, long_run_options, picture_option
from ..output.answers import file_title
from ..output.evidence import note_evidence, partial_certificate_lines
from ..output.exit_status import note
from ..output.listing import empty_list, listing_options, stream_sets
from ..output.render import decide, in_order, print_json, unknown_with
from ..reading import HypergraphFile, file_options

KEY = "trapping_sets"


def _report_unanswered(reason: str, given: Mapping[str, Any]) -> None:
    empty_table = unknown_with(kind=given["kind"], complete_up_to=0, counts=[])
    (empty_list(KEY) if given["lists"] else empty_table)(reason, given)


@click.command()
@if_unanswered(_report_unanswered)
@file_options
@click.option("--max-size", type=SIZE, required=True, metavar="A", help="Sets of at most A columns.")
@click.option("--max-odd", type=SIZE, required=True, metavar="B", help="With at most B rows of odd degree.")
@click.option("--kind", type=click.Choice(TRAPPING_KINDS), default="leafless", help="Which sets (default: leafless).")
@click.option("--list", "lists", is_flag=True, help="Print the sets, one a line, and not their table.")
@listing_options
@picture_option("--draw", "Draw a set with the least a + b, and its odd rows")
@click.option("--punctured", type=SET_OR_FILE, metavar="SET", hidden=True)
@engine_options
@certificate_option
@long_run_options
def trapping(
    file: HypergraphFile,
    max_size: int,
    max_odd: int,
    kind: str,
    lists: bool,
    limit: int | None,
    count: bool,
    output: str,
    as_json: bool,
    draw: str | None,
    punctured: Texts,
    **engine_settings: Any,
) -> int:
    """Count or list trapping and absorbing sets.

    An (a,b) set is a connected set of a columns that meets b rows an odd number of times.

    \b
    connected        nothing more is asked
    elementary       no row has more than two members
    leafless         moreover, each column has at least two rows with two members
    absorbing        each column has more even rows than odd ones
    fully-absorbing  so has each column outside the set

    \b
    Examples:
      coatom trapping instances/tanner155.alist --max-size 8 --max-odd 4
      coatom trapping instances/tanner155.alist --max-size 5 --max-odd 3 --kind absorbing --list --limit 3
    """
    _require_options_that_fit(lists, limit, draw, punctured, engine_settings)
    hypergraph = _with_distinct_rows(file)
    task: Callable[..., Any] = partial(trapping_sets, hypergraph, max_size, max_odd, kind)
    if lists:
        start = partial(task, list=True, **engine_settings)
        has_checkpoint = engine_settings["checkpoint"] is not None
        how: dict[str, Any] = {"limit": limit, "count": count, "output": output, "as_json": as_json}
        return stream_sets(start, hypergraph.elements, **how, key=KEY, has_checkpoint=has_checkpoint)
    result, status = decide(task, **engine_settings)
    if as_json:
        print_json(_fields(hypergraph, result, kind))
    else:
        click.echo("\n".join(_table(result, kind, max_odd)))
        if result.status != "unknown":
            note_evidence(f"counted by the engine {result.engine} in {result.seconds:.2f} s", "the table")
        for line in partial_certificate_lines(result):
            note(line)
    if draw is not None and result.witness:
        draw_set(hypergraph, result.witness, draw, title=file_title(), odd_rows=True)
    elif draw is not None:
        note(f"{draw} was not written: this run has found no set to draw")
    return status


def _require_options_that_fit(
    lists: bool, limit: int | None, draw: str | None, punctured: Texts, engine_settings: Mapping[str, Any]
) -> None:
    if punctured is not None:
        raise click.UsageError("a trapping set belongs to the whole matrix, so --punctured does not apply")
    for name in () if lists else ("limit", "count", "output"):
        if click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT:
            raise click.UsageError(f"--{name} applies only to --list")
    if lists and draw is not None:
        raise click.UsageError("--draw goes with the table, not with --list")
    for name in () if limit is None else ("certificate", "checkpoint"):
        if engine_settings[name] is not None:
            raise click.UsageError(f"a {name} is about the complete list, so --limit does not apply")


def _with_distinct_rows(file: HypergraphFile) -> Hypergraph:
    """A hypergraph keeps one of equal rows, which would change b without a word."""
    found = file.hyperedges()
    hypergraph = in_time(collector_paused()(Hypergraph.from_positions), *found)
    if repeats := int((found.rows.sizes > 0).sum()) - len(hypergraph.incidence.edges):
        cause = f"{counted(repeats, 'row')} of the matrix repeat{'s' * (repeats == 1)} an earlier one"
        raise InputError(f"{cause}, and b would count such rows once; `coatom convert` writes each once", file.path)
    return hypergraph


def _fields(hypergraph: Hypergraph, result: Result, kind: str) -> dict[str, Any]:
    fields = {
        "status": result.status,
        "stopping_set": None,
        "engine": result.engine,
        "seconds": round(result.seconds, 6),
    }
    fields |= {"kind": kind, "complete_up_to": result.complete_up_to}
    optional = {"reason": result.reason, "certified_up_to": result.certified_up_to}
    counts = [[a, b, count] for (a, b), count in (result.counts or {}).items()]
    witness = {"witness": in_order(hypergraph, result.witness)} if result.witness else {}
    return (
        fields | {name: value for name, value in optional.items() if value is not None} | {"counts": counts} | witness
    )


def _table(result: Result, kind: str, max_odd: int) -> list[str]:
    """A row for each a, and a column for each b."""
    counts, most = result.counts or {}, result.complete_up_to
    lines = [f"unknown: {result.reason}; the counts are complete only up to a = {most}"] * (result.status == "unknown")
    limits = f"a <= {most} columns and b <= {max_odd} odd rows"
    if not counts:
        return [*lines, f"no {kind} trapping set has {limits}"]
    columns, rows = sorted({b for _, b in counts}), sorted({a for a, _ in counts})
    cells = [
        ["a \\ b", *map(str, columns)],
        *([str(a), *(str(counts.get((a, b), "-")) for b in columns)] for a in rows),
    ]
    width = max(len(cell) for row in cells for cell in row)
    return [*lines, f"{kind} trapping sets with {limits}", *("  ".join(c.rjust(width) for c in row) for row in cells)]
