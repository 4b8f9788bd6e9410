"""`coatom info`."""

from __future__ import annotations

import sys
import time

import click

from ...core.hypergraph import Hypergraph
from ...core.question import Question
from ...core.support.code_figures import NO_CYCLE, dimension_of, girth_of
from ...core.support.complexity import LINEAR_REGULAR, classify
from ...core.support.structure import structure_of
from ..options import Texts, json_option
from ..output.exit_status import Exit
from ..output.render import print_json
from ..output.tables import print_table
from ..puncturing import puncturing_options, read_puncturing
from ..reading import hypergraph_argument


@click.command()
@hypergraph_argument
@puncturing_options
@json_option
def info(hypergraph: Hypergraph, punctured: Texts, shortened: Texts, as_json: bool) -> int:
    """Sizes, rank, frequency, structure, and each task's complexity.

    The figures are those after normalization, which drops repeated incidences and duplicate and empty hyperedges. The
    complexities are worst cases over the instance's class. Linear means that two hyperedges share at most one element,
    and regular that all hyperedges have one size and all elements one frequency.
    The dimension and the rate are those of the code as it is sent; --punctured and --shortened change nothing else.

    \b
    Example:
      coatom info instances/tanner155.alist
    """
    started = time.monotonic()
    input_class = classify(hypergraph.rank, hypergraph.frequency)
    linear, regular = structure_of(hypergraph.incidence)
    subclass = LINEAR_REGULAR if linear and regular and hypergraph.rank == hypergraph.frequency == 3 else None
    as_sent = Question.of(hypergraph, **read_puncturing(hypergraph, punctured, shortened)).graph
    sent, dimension = as_sent.size_of(range(as_sent.n)), dimension_of(as_sent)
    figures = [
        ("elements", "elements (columns)", len(hypergraph.elements)),
        ("hyperedges", "hyperedges (rows)", len(hypergraph.incidence.edges)),
        ("rank", "rank (largest row weight)", hypergraph.rank),
        ("frequency", "frequency (largest column weight)", hypergraph.frequency),
        ("incidence_length", "incidence length", hypergraph.incidence_length),
        ("linear", "linear (Tanner girth at least 6)", linear),
        ("regular", "regular (constant weights)", regular),
        ("dimension", "dimension of the binary code", dimension),
        ("sent", "sent columns", sent),
        ("rate", "rate", None if dimension is None else round(dimension / max(1, sent), 4)),
        ("girth", f"Tanner girth ({NO_CYCLE} for no cycle)", girth_of(hypergraph.incidence, linear)),
        ("class", "class", input_class.name),
    ]
    if as_json:
        seconds = round(time.monotonic() - started, 6)
        common = {"status": "yes", "stopping_set": None, "engine": "info", "seconds": seconds}
        narrower = subclass and {"name": subclass.name, "complexity": subclass.tasks}
        classes = {"complexity": input_class.tasks, "subclass": narrower}
        print_json({**common, **{key: value for key, _, value in figures}, **classes})
        return Exit.ANSWERED
    rows = [(name, _in_words(value)) for _, name, value in figures]
    worst_cases = {"worst case on this class": input_class.tasks}
    if subclass:
        worst_cases[f"worst case if {subclass.name} (beyond the paper; no outside review)"] = subclass.tasks
    if sys.stdout.isatty():
        print_table(["after normalization", "value"], rows)
        for title, tasks in worst_cases.items():
            print_table(["task", title], tasks.items())
        return Exit.ANSWERED
    for name, text in rows:
        click.echo(f"{name + ':':35}{text}")
    for title, tasks in worst_cases.items():
        click.echo(f"\n{title}:")
        for task, complexity in tasks.items():
            click.echo(f"  {task:11}{complexity}")
    return Exit.ANSWERED


def _in_words(value: object) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "unknown (too much work)" if value is None else str(value)
