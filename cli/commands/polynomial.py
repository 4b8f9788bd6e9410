"""The commands that take polynomial time: `closure`, `check` and `find`."""

from __future__ import annotations

import time

import click

from ... import check as check_set
from ... import find as find_one
from ...core.hypergraph import Hypergraph
from ...core.results import Result
from ...core.support.words import counted
from ...formats.setlist import parse_set
from ..files import SET
from ..options import Texts, draw_option, json_option, read_set
from ..output.answers import draw_answer, print_result
from ..output.as_read import json_text
from ..output.exit_status import Exit
from ..output.render import in_order, print_json, result_fields, set_text
from ..output.status import progress_line
from ..reading import HypergraphFile, file_or_formula_options, hypergraph_argument

NO_COATOM = "no: there is no coatom, since there is no nonempty stopping set"


@click.command()
@file_or_formula_options
@click.option("--of", "start", type=SET, default="{}", metavar="SET", help="The set to close (default: the empty set).")
@draw_option
@json_option
def closure(file: HypergraphFile, start: Texts, draw: str | None, as_json: bool) -> int:
    """The smallest closed set that contains a set.

    This is all that the peeling decoder recovers when it knows the set. What is left is the largest stopping set that
    avoids the set. If FILE is a list of implications or a Horn formula in DIMACS CNF, it is all that the set implies.

    \b
    Examples:
      echo "1 2 3" | coatom closure - --of 1,2
      echo "a b -> c" | coatom closure - --of a,b
    """
    instance, started = file.hypergraph_or_formula(), time.monotonic()
    hypergraph, left = (
        (instance, "stopping set left") if isinstance(instance, Hypergraph) else (instance.ground, "rest")
    )
    if draw is not None and hypergraph is not instance:
        raise click.UsageError("--draw shows a set of a hypergraph, and FILE is a formula")
    if (closed := instance.closure(read_set(hypergraph, start, "--of", parse_set))) is None:
        reason = "the set implies false, so no model contains it"
        result = Result(status="no", engine="closure", seconds=time.monotonic() - started, reason=reason)
        click.echo(json_text(result_fields(hypergraph, result) | {"closure": None}) if as_json else f"no: {reason}")
        return Exit.ANSWERED
    rest = hypergraph.complement(closed)
    if as_json:
        print_json(
            {
                "status": "yes",
                "stopping_set": in_order(hypergraph, rest),
                "engine": "closure",
                "seconds": round(time.monotonic() - started, 6),
                "closure": in_order(hypergraph, closed),
            }
        )
    else:
        click.echo(f"closure ({counted(len(closed), 'element')}): {set_text(hypergraph, closed)}")
        click.echo(f"{left} ({counted(len(rest), 'element')}): {set_text(hypergraph, rest)}")
    draw_answer(hypergraph, rest, draw)
    return Exit.ANSWERED


@click.command()
@hypergraph_argument
@click.option("--stopping-set", type=SET, metavar="SET", help="Is this a minimal nonempty stopping set?")
@click.option("--coatom", type=SET, metavar="SET", help="Is this a coatom?")
@draw_option
@json_option
def check(hypergraph: Hypergraph, stopping_set: Texts, coatom: Texts, draw: str | None, as_json: bool) -> int:
    """Is a set a minimal stopping set, or a coatom?

    If it is not, says why, with a witness, and exits with status 1.

    \b
    Examples:
      echo "1 2 3" | coatom check - --stopping-set 1,2
      echo "1 2 3" | coatom check - --coatom 3
    """
    if stopping_set is not None and coatom is None:
        labels = read_set(hypergraph, stopping_set, "--stopping-set", parse_set)
        claim, dual = "a minimal stopping set", "a coatom"
    elif coatom is not None and stopping_set is None:
        labels = hypergraph.complement(read_set(hypergraph, coatom, "--coatom", parse_set))
        claim, dual = "a coatom", "a minimal stopping set"
    else:
        raise click.UsageError("give exactly one of --stopping-set and --coatom")
    result = check_set(hypergraph, labels)
    no = f"no: the set is not {claim}: {result.reason}"
    print_result(hypergraph, result, as_json, yes=f"yes: the set is {claim}, and its complement is {dual}", no=no)
    draw_answer(hypergraph, labels, draw)
    return Exit.ANSWERED if result else Exit.FAILED


@click.command()
@hypergraph_argument
@draw_option
@json_option
def find(hypergraph: Hypergraph, draw: str | None, as_json: bool) -> int:
    """One coatom, in polynomial time.

    Its stopping set is minimal, but need not be a smallest one: see `coatom minimum`.

    \b
    Example:
      coatom find instances/tanner155.alist
    """
    yes = "yes: there is a coatom, the complement of a minimal stopping set"
    with progress_line("peeling"):
        result = find_one(hypergraph)
    print_result(hypergraph, result, as_json, yes=yes, no=NO_COATOM)
    draw_answer(hypergraph, result.stopping_set, draw)
    return Exit.ANSWERED
