"""Writing hypergraphs, graphs and Horn formulas, and converting files among the formats of one kind."""

from __future__ import annotations

import os
from pathlib import PurePath
from typing import Any

from .core.errors import InputError
from .core.files.atomic import atomic_output
from .core.files.origin import FilePath, name_of
from .core.graph import Graph, NetworkXGraph, as_graph
from .core.horn import HornFormula, PySatCnf, as_horn_formula
from .core.hypergraph import Hypergraph
from .core.limits import whole_number
from .core.objects.shapes import unexpected
from .core.support.bulk import collector_paused
from .formats.content import COMPRESSIONS, suffix_of
from .formats.formulas.reading import HORN_FORMATS
from .formats.graphs.reading import GRAPH_FORMATS
from .formats.hypergraphs.plain import unnormalized
from .formats.hypergraphs.reading import FORMATS
from .formats.writing import ALL_FORMATS, FORMAT_OF_SUFFIX, formula_bytes, graph_bytes, hypergraph_bytes


def write(
    instance: Hypergraph | Graph | HornFormula | NetworkXGraph | PySatCnf,
    path: FilePath,
    format: str | None = None,
    *,
    renumber: bool = False,
    first_column: int = 0,
    sort: bool = False,
) -> None:
    """Write a file that `read`, `read_graph` or `read_horn` reads back as the same instance, or raise `InputError`.

    Without `format` the extension decides. A further .gz, .bz2 or .xz compresses. A matrix holds only the elements
    `first_column`, `first_column + 1`, and so on; `renumber` replaces other labels by numbers, in their order. `sort`
    does that in sorted order, which is how a certificate numbers the elements of a hypergraph.
    """
    format = output_format(path, format)
    kind, formats = _kind_of(instance)
    if format not in formats:
        raise InputError(f"a {kind} cannot be written as {format}; its formats are {', '.join(formats)}")
    found = unnormalized(instance) if isinstance(instance, Hypergraph) else instance
    save(encoded(found, format, renumber, whole_number("first_column", first_column), sort), path)


def output_format(path: FilePath, format: str | None) -> str:
    name = name_of(path)
    chosen = FORMAT_OF_SUFFIX.get(suffix_of(path)) if format is None else format
    if chosen is None or chosen not in ALL_FORMATS:
        cause = "the name does not tell the format (--to)" if format is None else f"unknown format {format!r}"
        raise InputError(
            f"{cause}; the formats are {', '.join(ALL_FORMATS)}", "standard output" if name == "-" else name
        )
    return chosen


def save(data: bytes, path: FilePath) -> None:
    compression = COMPRESSIONS.get(PurePath(os.fsdecode(path)).suffix.lower())
    with atomic_output(path, binary=True) as file:
        file.write(compression.compress(data) if compression else data)


def _kind_of(instance: object) -> tuple[str, tuple[str, ...]]:
    if isinstance(instance, Hypergraph):
        return "hypergraph", FORMATS
    if isinstance(instance, Graph | NetworkXGraph):
        return "graph", GRAPH_FORMATS
    if isinstance(instance, HornFormula | PySatCnf):
        return "formula", HORN_FORMATS
    raise InputError(unexpected("a Hypergraph, a Graph or a HornFormula of coatom", instance))


@collector_paused()
def encoded(instance: Any, format: str, renumber: bool, first_column: int, sort: bool = False) -> bytes:
    if sort and format in (*GRAPH_FORMATS, *HORN_FORMATS):
        raise InputError(f"--sort (sort=True) applies to a hypergraph, not to {format}")
    if format in GRAPH_FORMATS:
        return graph_bytes(as_graph(instance), format, renumber)
    if format in HORN_FORMATS:
        return formula_bytes(as_horn_formula(instance), format, renumber)
    if sort:
        from .solver.numbering import in_canonical_order

        instance = instance._replace(elements=in_canonical_order(instance.elements))
    return hypergraph_bytes(instance, format, renumber or sort, first_column)
