"""The three tasks as files for other solvers."""

from __future__ import annotations

from collections.abc import Iterable

from .core.errors import InputError
from .core.files.origin import FilePath
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.objects.arguments import extension_sets, optional_size, require_hypergraph
from .explain import explain
from .solver.checking import flaw_in
from .solver.export import syntax_named, syntax_of
from .solver.export.encoding import write
from .solver.export.question import ExportedQuestion

TASKS = ("extend", "minimum", "omitted")


def export(
    hypergraph: Hypergraph,
    task: str,
    path: FilePath,
    *,
    to: str | None = None,
    in_coatom: Iterable[Label] | None = None,
    in_stopping_set: Iterable[Label] | None = None,
    at_most: int | None = None,
    known_stopping_sets: Iterable[Iterable[Label]] | None = None,
) -> None:
    """Write the task "extend", "minimum" or "omitted", with the arguments of the function of that name.

    The format is `to`, or else the path's extension: cnf, wcnf, qdimacs, opb, lp, pb, pbtxt or asp; asp-encoding and
    asp-facts are the last in two parts. The file has a solution exactly if the answer is yes. Its first variables are
    `hypergraph.elements`, and are 1 on the stopping set. In asp, they are the atoms s(1), s(2) and so on, and every
    answer set is a minimal stopping set.
    """
    syntax = syntax_of(path) if to is None else syntax_named(to)
    write(checked_question(hypergraph, task, in_coatom, in_stopping_set, at_most, known_stopping_sets), syntax, path)


def checked_question(
    hypergraph: Hypergraph,
    task: str,
    in_coatom: Iterable[Label] | None,
    in_stopping_set: Iterable[Label] | None,
    at_most: int | None,
    known: Iterable[Iterable[Label]] | None,
) -> ExportedQuestion:
    require_hypergraph(hypergraph)
    if task not in TASKS:
        raise InputError(f"there is no task {task!r}; choose one of {', '.join(TASKS)}")
    for name, value, owner in (
        ("in_coatom", in_coatom, "extend"),
        ("in_stopping_set", in_stopping_set, "extend"),
        ("at_most", at_most, "minimum"),
        ("known_stopping_sets", known, "omitted"),
    ):
        if value is not None and owner != task:
            raise InputError(f"{name} belongs to the task {owner}, not to {task}")
    if task == "minimum":
        return ExportedQuestion(hypergraph, task, at_most=optional_size(at_most))
    if task == "omitted":
        if not isinstance(known, Iterable):
            raise InputError("the task omitted needs known_stopping_sets, a collection of sets")
        return ExportedQuestion(
            hypergraph, task, known=[_listed(hypergraph, labels, i) for i, labels in enumerate(known)]
        )
    outside, inside = extension_sets(
        hypergraph, () if in_coatom is None else in_coatom, () if in_stopping_set is None else in_stopping_set
    )
    return ExportedQuestion(hypergraph, task, inside, outside)


def _listed(hypergraph: Hypergraph, labels: Iterable[Label], index: int) -> Members:
    role = f"the set at index {index} of the list"
    members = hypergraph.indices(labels, role)
    if flaw := flaw_in(hypergraph.incidence, members):
        raise InputError(f"{role} is not a minimal stopping set: {explain(hypergraph, members, flaw)}")
    return members
