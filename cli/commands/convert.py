"""`coatom convert`."""

from __future__ import annotations

import sys
from typing import Any

import click

from ...converting import encoded, output_format, save
from ...core.errors import InputError
from ...formats.formulas.reading import HORN_FORMATS
from ...formats.graphs.reading import READ_GRAPH_FORMATS
from ...formats.hypergraphs.reading import ARRAY_FORMATS, READ_FORMATS
from ...formats.writing import ALL_FORMATS
from ..files import INPUT, OUTPUT_OR_STDOUT
from ..options import SIZE
from ..output.exit_status import Exit
from ..reading import HypergraphFile, formula_in, graph_in, matrix_options

_READ = click.Choice([*READ_FORMATS, *READ_GRAPH_FORMATS, *HORN_FORMATS])


@click.command()
@click.argument("file", type=INPUT, metavar="IN")
@click.argument("output", type=OUTPUT_OR_STDOUT, metavar="OUT")
@click.option("--to", type=click.Choice(ALL_FORMATS), metavar="NAME", help="OUT's format, if its name does not tell.")
@click.option("--format", "file_format", type=_READ, metavar="NAME", help="IN's format, if not detected.")
@matrix_options
@click.option("--index", type=SIZE, metavar="I", help="Which graph of a graph6 file, from 0.")
@click.option("--renumber", is_flag=True, help="Replace the labels by numbers, in their order.")
@click.option("--sort", is_flag=True, help="The same in sorted order, as a certificate numbers them.")
def convert(output: str, to: str | None, index: int | None, renumber: bool, sort: bool, **file: Any) -> int:
    """Write a hypergraph, graph or formula in another format.

    A conversion that would lose a label, an element or a hyperedge is refused. OUT may be - or end in .gz, .bz2 or .xz.
    It cannot be IN, whose comments and layout would be lost.

    \b
    Hypergraphs:    plain hgr hif alist qc dense csv mtx npy npz mat
    IN alone:       lists pairs rows dvb octave xlsx
    Graphs:         dimacs graph6 edges hcp; IN alone: adjacency
    Horn formulas:  cnf implications

    \b
    Examples:
      coatom convert instances/tanner155.alist tanner155.npz
      echo "a b c" | coatom convert - - --to alist --renumber
      echo "C~" | coatom convert - - --to edges
    """
    to = output_format(output, to)
    if output == "-" and to in ARRAY_FORMATS and sys.stdout.isatty():
        raise InputError(f"{to} is binary, so it is not written to a terminal; name a file")
    data = encoded(_read_for(to, HypergraphFile.taken_from(file), index), to, renumber, first_column=1, sort=sort)
    if output == "-":
        click.echo(data, nl=False)
    else:
        save(data, output)
    return Exit.ANSWERED


def _read_for(to: str, file: HypergraphFile, index: int | None) -> object:
    """`to` tells whether a hypergraph, a graph or a formula is read. A matrix keeps all its rows, in their order."""
    formats = next(each for each in (READ_FORMATS, READ_GRAPH_FORMATS, HORN_FORMATS) if to in each)
    if file.format is not None and file.format not in formats:
        cause = f"{file.format} and {to} hold different kinds of thing"
        raise InputError(f"{cause}; {to} is made from {', '.join(formats)}")
    if index is not None and formats != READ_GRAPH_FORMATS:
        raise InputError(f"--index chooses a graph, and does not apply to {to}")
    if formats == READ_FORMATS:
        return file.hyperedges().raw()
    if file.keywords:
        raise InputError(f"{file.options()[2 if file.format else 0]} applies to matrices, not to {to}")
    if formats == READ_GRAPH_FORMATS:
        return graph_in(file.path, file.format, index)
    return formula_in(file.path, file.format)
