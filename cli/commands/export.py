"""`coatom export`: the three questions as files for other solvers."""

from __future__ import annotations

import click

from ... import export as write_export
from ...core.hypergraph import Hypergraph
from ...solver.export import SYNTAXES
from ..files import OUTPUT
from ..options import SIZE, Texts, extension_options, list_argument, read_extension, read_minimal_sets, stack
from ..output.exit_status import Exit
from ..reading import hypergraph_argument


def _file_name(_context: click.Context, _option: click.Parameter, name: str) -> str:
    if name == "-":
        raise click.BadParameter("name a file; for standard output, use /dev/stdout with --to")
    return name


output_options = stack(
    click.option(
        "-o", "--output", type=OUTPUT, required=True, metavar="OUT", callback=_file_name, help="The file to write."
    ),
    click.option("--to", type=click.Choice(list(SYNTAXES)), help="OUT's format, if its extension is not this name."),
)


@click.group()
def export() -> None:
    """Write a question for another solver.

    The formats are DIMACS CNF, WCNF, QDIMACS, OPB, LP, CP-SAT's protocol buffer in binary (pb) or text (pbtxt), and a
    logic program for clingo: whole (asp), or as one encoding for all (asp-encoding) and its facts (asp-facts).

    The file has a solution exactly if the answer is yes. Its first variables are the elements, and are 1 on the
    stopping set. In a logic program, they are the atoms s(1), s(2) and so on, and every answer set is a minimal
    stopping set. QDIMACS and logic programs have linear size.

    \b
    Examples:
      coatom export extend instances/golay23.alist --in-stopping-set 1,2 -o extend.cnf
      coatom export minimum instances/tanner155.alist -o distance.lp
      coatom export extend instances/tanner155.alist --in-stopping-set 1,2 -o extend.asp
    """


@export.command()
@hypergraph_argument
@extension_options
@output_options
def extend(hypergraph: Hypergraph, in_coatom: Texts, in_stopping_set: Texts, output: str, to: str | None) -> int:
    """The minimal stopping sets that contain N and avoid P."""
    outside, inside = read_extension(hypergraph, in_coatom, in_stopping_set)
    write_export(hypergraph, "extend", output, to=to, in_coatom=outside, in_stopping_set=inside)
    return Exit.ANSWERED


@export.command()
@hypergraph_argument
@click.option("--at-most", type=SIZE, metavar="K", help="Limit the size instead of minimizing it. CNF needs this.")
@output_options
def minimum(hypergraph: Hypergraph, at_most: int | None, output: str, to: str | None) -> int:
    """The nonempty stopping sets, with their size as the objective."""
    write_export(hypergraph, "minimum", output, to=to, at_most=at_most)
    return Exit.ANSWERED


@export.command()
@hypergraph_argument
@list_argument
@click.option("--coatoms", is_flag=True, help="LIST holds coatoms, not stopping sets.")
@output_options
def omitted(hypergraph: Hypergraph, list_file: str, coatoms: bool, output: str, to: str | None) -> int:
    """The nonempty stopping sets that contain no set of LIST.

    Each contains a minimal one that LIST omits. Every line of LIST must be a minimal stopping set.
    """
    known = read_minimal_sets(list_file, hypergraph, coatoms)
    write_export(hypergraph, "omitted", output, to=to, known_stopping_sets=known)
    return Exit.ANSWERED
