"""`coatom spectrum`."""

from __future__ import annotations

import sys
from typing import Any

import click

from ... import plot_spectrum
from ... import spectrum as count_by_size
from ...core.hypergraph import Hypergraph
from ...core.kinds import kind_of
from ...core.results import Result
from ..clock import if_unanswered, seconds_left
from ..options import (
    SIZE,
    Texts,
    certificate_option,
    codewords_option,
    engine_options,
    extension_options,
    json_option,
    long_run_options,
    picture_option,
    read_restriction,
)
from ..output.answers import file_title
from ..output.evidence import note_evidence, partial_certificate_lines
from ..output.exit_status import note
from ..output.render import decide, print_json, question_lines, result_fields
from ..output.tables import print_table
from ..puncturing import puncturing_options, read_puncturing, unknown_if_punctured
from ..reading import hypergraph_argument

LEAST_SIMULATED_SECONDS = 2
"""Even past the time limit, since without the waterfall a plot cannot tell where its floor ends."""


@click.command()
@if_unanswered(unknown_if_punctured(lower_bound=1, complete_up_to=0, counts={}))
@hypergraph_argument
@click.option("--max-size", type=SIZE, required=True, metavar="K", help="Count the sets of at most K elements.")
@click.option("--all", "all_sets", is_flag=True, help="Count the non-minimal stopping sets too.")
@codewords_option
@picture_option("--plot", "Plot the counts and the error rates")
@extension_options
@puncturing_options
@engine_options
@certificate_option
@long_run_options
@json_option
def spectrum(
    hypergraph: Hypergraph,
    max_size: int,
    all_sets: bool,
    codewords: bool,
    in_coatom: Texts,
    in_stopping_set: Texts,
    punctured: Texts,
    shortened: Texts,
    plot: str | None,
    as_json: bool,
    **engine_settings: Any,
) -> int:
    """Count the minimal stopping sets by size.

    These are the coatoms, by the size of their complement. At a time limit or Ctrl-C, it prints the sizes that were
    finished.

    \b
    Examples:
      coatom spectrum instances/tanner155.alist --max-size 18 --plot spectrum.svg
      echo "a b c d" | coatom spectrum - --max-size 4 --all
      coatom spectrum instances/golay23.alist --max-size 8 --codewords
    """
    sets = read_puncturing(hypergraph, punctured, shortened) | read_restriction(hypergraph, in_coatom, in_stopping_set)
    if plot is not None and (sets["in_coatom"] or sets["in_stopping_set"]):
        raise click.UsageError("--plot estimates the error floor from all sets, so N and P do not apply")
    result, status = decide(
        count_by_size, hypergraph, max_size, minimal=not all_sets, codewords=codewords, **sets, **engine_settings
    )
    kind = kind_of(not all_sets, codewords).noun
    if as_json:
        print_json(result_fields(hypergraph, result))
    else:
        _print_counts(result, max_size, kind)
        for line in question_lines(result):
            click.echo(line)
        if result.status != "unknown":
            note_evidence(f"counted by the engine {result.engine} in {result.seconds:.2f} s", "the spectrum")
        for line in partial_certificate_lines(result):
            note(line)
    if plot is not None and result.counts:
        source = file_title()
        title = f"{kind.capitalize()}s" + (f" of {source}" if source else "")
        left = seconds_left()
        simulation = {name: engine_settings[name] for name in ("seed", "threads")}
        time_limit = None if left is None else max(left, LEAST_SIMULATED_SECONDS)
        plot_spectrum(result, plot, title=title, hypergraph=hypergraph, time_limit=time_limit, **simulation)
    elif plot is not None:
        note(f"{plot} was not written: there is no count to plot")
    return status


def _print_with_patterns(rows: list[tuple[int, int, int]]) -> None:
    if sys.stdout.isatty():
        print_table(["size", "count", "patterns"], [[f"{number:,}" for number in row] for row in rows], numeric=True)
    else:
        click.echo("\n".join("{:>4} {:>12} {:>12}".format(*row) for row in [("size", "count", "patterns"), *rows]))
    click.echo("patterns: the minimal sets of sent elements whose erasure stops decoding; these give the error floor")


def _print_counts(result: Result, max_size: int, kind: str) -> None:
    finished = max_size
    if result.status == "unknown":
        if (finished := result.complete_up_to or 0) < (0 if result.decoding_starts is False else 1):
            click.echo(f"unknown: {result.reason}; no size was finished")
            return
        click.echo(f"unknown: {result.reason}; the counts are complete only up to size {finished}")
    which = " with N and without P" * bool(result.in_stopping_set or result.in_coatom)
    if not result.counts:
        click.echo(f"no {kind}{which} has size at most {finished}")
        return
    click.echo(f"{kind}s{which} of size at most {finished}")
    counts = sorted(result.counts.items())
    if result.patterns is not None:
        _print_with_patterns([(size, count, result.patterns.get(size, 0)) for size, count in counts])
    elif sys.stdout.isatty() and result.codewords:
        print_table(["size", "count"], [(str(size), f"{count:,}") for size, count in counts], numeric=True)
    elif sys.stdout.isatty():
        headings = ["size", "count", f"size of the {'coatom' if kind.startswith('minimal') else 'closed set'}"]
        rows = [(str(size), f"{count:,}", str(len(result.elements) - size)) for size, count in counts]
        print_table(headings, rows, numeric=True)
    else:
        click.echo("\n".join([f"{'size':>4} {'count':>12}", *(f"{size:4} {count:12}" for size, count in counts)]))
