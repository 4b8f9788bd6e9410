"""`coatom reduce KIND`: write a construction as a folder."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

from ...core.errors import InputError
from ...core.files.origin import input_name
from ...core.support.words import counted
from ...formats.formulas.reading import HORN_FORMATS, read_triples
from ...formats.graphs.lattice import read_covers
from ...formats.graphs.reading import READ_GRAPH_FORMATS
from ...formats.hypergraphs.reading import READ_FORMATS
from ...reduction_folder import write_folder
from ...reductions.hamiltonian import triangle_expansion
from ...reductions.horn import compile_horn
from ...reductions.kss import FORMS, kss_chain
from ...reductions.lattice import embed_lattice
from ...reductions.protocol import Reduction
from ...reductions.regular import linear_regular
from ...reductions.split import split
from ...reductions.transversal import embed_transversals
from ...reductions.uniform import three_uniform
from ..files import INPUT, OUTPUT, SET_OR_FILE
from ..options import SIZE, Decorator, Texts, file_argument, json_option, read_extension, read_list, stack
from ..output.as_read import report_as_read
from ..output.exit_status import Exit
from ..output.render import print_json
from ..reading import HypergraphFile, format_option, formula_in, graph_in, matrix_options
from .reduced import ask, back

Builder = Callable[..., Reduction]


@click.group(commands=[ask, back])
def reduce() -> None:
    """Build a reduction, and map answers back.

    Each construction writes a folder with the instance, P, N, the list if there is one, and the map.

    \b
    Examples:
      echo "a b c" | coatom reduce kss - --form compiled -o out
      coatom reduce ask out
      coatom enumerate out/instance.txt | coatom reduce back out -
    """


def _kind(name: str, *options: Decorator) -> Callable[[Builder], Builder]:
    """Register a function from FILE and its options to a reduction as the subcommand that writes it."""

    def register(build: Builder) -> Builder:
        @wraps(build)
        def command(output: str, as_json: bool, **settings: Any) -> int:
            try:
                reduction = build(**settings)
            except InputError as error:
                raise InputError(error.cause, error.path or input_name(settings["file"]), error.line) from None
            write_folder(reduction, name, output)
            _report(reduction, output, as_json)
            return Exit.ANSWERED

        out = click.option(
            "-o", "--output", type=OUTPUT, required=True, metavar="OUT", help="The folder to write, atomically."
        )
        reduce.command(name)(stack(*options, out, json_option)(command))
        return build

    return register


def _report(reduction: Reduction, output: str, as_json: bool) -> None:
    h, known = reduction.target, None if reduction.known is None else len(reduction.known)
    sizes = {"elements": len(h.elements), "hyperedges": len(h.incidence.edges), "rank": h.rank}
    question = {"in_coatom": len(reduction.in_coatom), "in_stopping_set": len(reduction.in_stopping_set)}
    if as_json:
        rest = {"frequency": h.frequency, "known": known, "extras": len(reduction.extras)}
        print_json({"folder": output} | sizes | question | rest)
        return
    click.echo(
        f"{output}: {counted(len(h.elements), 'element')}, {counted(len(h.incidence.edges), 'hyperedge')}, "
        f"rank {h.rank}, frequency {h.frequency}; P has {question['in_coatom']}, N has {question['in_stopping_set']}"
        + ("" if known is None else f", the list has {counted(known, 'set')}")
    )


_HYPERGRAPH = stack(file_argument, format_option(READ_FORMATS), matrix_options)
_QUESTION = stack(
    _HYPERGRAPH,
    click.option("--in-coatom", type=SET_OR_FILE, default="{}", metavar="P", help="P to carry along, or @FILE."),
    click.option("--in-stopping-set", type=SET_OR_FILE, default="{}", metavar="N", help="N to carry along, or @FILE."),
    click.option("--known", type=INPUT, metavar="LIST", help="A list of minimal stopping sets to carry along."),
)


@_kind(
    "horn",
    file_argument,
    format_option(HORN_FORMATS),
    click.option("--proper", is_flag=True, help="Forbid the all-true model."),
)
def _horn(file: str, file_format: str | None, proper: bool) -> Reduction:
    """Horn CNF or implications to rank three."""
    formula = formula_in(file, file_format)
    return compile_horn(formula.without_all_true() if proper else formula)


@_kind("lattice", file_argument)
def _lattice(file: str) -> Reduction:
    """A lattice, one covering pair a line, to rank three."""
    covers, alone = read_covers(file)
    report_as_read(file, "covers", {"elements": len(set(alone).union(*covers)), "pairs": len(covers)})
    return embed_lattice(covers, alone)


@_kind("split", _QUESTION)
def _split(**settings: Any) -> Reduction:
    """Any hypergraph to frequency at most three."""
    return _step(split, **settings)


@_kind("uniform", _QUESTION)
def _uniform(**settings: Any) -> Reduction:
    """Hyperedges of two or three elements to exactly three."""
    return _step(three_uniform, **settings)


@_kind("regular", _QUESTION)
def _regular(**settings: Any) -> Reduction:
    """Hyperedges of two or three elements to linear and (3,3)-regular."""
    return _step(linear_regular, **settings)


def _step(step: Builder, in_coatom: Texts, in_stopping_set: Texts, known: str | None, **file: Any) -> Reduction:
    h = HypergraphFile.taken_from(file).hypergraph()
    outside, inside = read_extension(h, in_coatom, in_stopping_set)
    return step(h, outside, inside, None if known is None else read_list(known, h)[1])


@_kind(
    "kss", file_argument, click.option("--form", type=click.Choice(FORMS), default="uniform", help="Default: uniform.")
)
def _kss(file: str, form: str) -> Reduction:
    """Positive one-in-three 3SAT to extension and omission.

    FILE has three variables a line, or is a DIMACS CNF of positive triples.
    """
    triples = read_triples(file)
    report_as_read(file, "triples", {"variables": len({v for each in triples for v in each}), "clauses": len(triples)})
    return kss_chain(triples, form)


@_kind(
    "hamiltonian",
    file_argument,
    format_option(READ_GRAPH_FORMATS),
    click.option("--index", type=SIZE, metavar="I", help="Which graph of a graph6 file, from 0."),
)
def _hamiltonian(file: str, file_format: str | None, index: int | None) -> Reduction:
    """Hamiltonian cycles of a cubic graph to extension."""
    return triangle_expansion(graph_in(file, file_format, index))


@_kind("transversal", _HYPERGRAPH)
def _transversal(**file: Any) -> Reduction:
    """Minimal transversals of a hypergraph to coatoms."""
    return embed_transversals(*HypergraphFile.taken_from(file).hyperedges().raw())
