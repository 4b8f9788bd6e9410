"""Verifying certificates, in the user's labels."""

from __future__ import annotations

import time
import warnings
from collections.abc import Iterable
from dataclasses import replace
from functools import cache
from typing import Any

from .asked import Asked
from .core.errors import InputError, InputWarning
from .core.files.origin import FilePath, name_of
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.kinds import MINIMAL, Kind, kind_of
from .core.limits import Limits
from .core.objects.arguments import extension_sets, optional_size, require_hypergraph
from .core.quantum import CssCode, ErrorModel
from .core.question import Question
from .dimacs_output import DimacsOutput, require_inputs_kept
from .proved import OtherQuestion, Proved, check_certificate
from .quantum_certifying import judged_quantum
from .solver.checking import stated_kind
from .solver.quantum_proof import first_matrix
from .verdict import Verdict
from .verify.rejection import Rejected


def verify_certificate(
    hypergraph: Hypergraph | CssCode | ErrorModel,
    certificate: FilePath,
    *,
    in_coatom: Iterable[Label] | None = None,
    in_stopping_set: Iterable[Label] | None = None,
    list: Iterable[Iterable[Label]] | None = None,
    coatoms: bool = False,
    at_most: int | None = None,
    write_dimacs: FilePath | None = None,
    time_limit: float | None = None,
    minimal: bool = True,
    codewords: bool = False,
    punctured: Iterable[Label] | None = None,
    shortened: Iterable[Label] | None = None,
    checker: str = "compiled",
    threads: int | None = None,
) -> Verdict:
    """Check a certificate with the trusted base alone. At the time limit it raises `Undecided`.

    If any part of a question is given, the certificate must be about exactly that question. Of `in_coatom` and
    `in_stopping_set`, one that is left out is empty. For `omitted` or an enumeration, it is the `list`
    of stopping sets (or of `coatoms`), in any order. `at_most` is the size limit of `minimum` or of an enumeration.
    `minimal`, `codewords`, `punctured` and `shortened` are as in `spectrum`. The instance may also be a `CssCode` or an
    `ErrorModel`, whose certificate must then settle `at_most`, if that is given.

    Long checks run compiled, on all `threads`. With `checker="plain"`, the standard library alone does all, and slowly.

    With `write_dimacs`, the rebuilt formula and its proof also go to that path plus ".cnf" and ".drat".
    """
    limits = Limits.start(time_limit, threads)
    matrix = first_matrix(hypergraph) if isinstance(hypergraph, CssCode | ErrorModel) else hypergraph
    require_hypergraph(matrix)
    require_inputs_kept(write_dimacs, [certificate])
    asked = asked_of(matrix, in_coatom, in_stopping_set, list, coatoms, at_most, limits)
    asked = also_asked(asked, matrix, kind_of(minimal, codewords), punctured, shortened)
    dimacs = DimacsOutput(write_dimacs)
    if isinstance(hypergraph, CssCode | ErrorModel):
        return judged_quantum(hypergraph, certificate, asked, dimacs, limits, checker)
    return dimacs.deliver(judged(hypergraph, certificate, asked, dimacs, limits, checker)[0])


def also_asked(
    asked: Asked | None,
    hypergraph: Hypergraph,
    kind: Kind,
    punctured: Iterable[Label] | None,
    shortened: Iterable[Label] | None,
) -> Asked | None:
    """The question with the parts that only units can state."""
    if kind is MINIMAL and punctured is None and shortened is None:
        return asked
    erased, known = (() if labels is None else labels for labels in (punctured, shortened))
    question = Question.of(hypergraph, punctured=erased, shortened=known)
    return replace(asked or Asked(), kind=stated_kind(kind), punctured=question.punctured, shortened=question.shortened)


def asked_of(
    hypergraph: Hypergraph,
    in_coatom: Iterable[Label] | None,
    in_stopping_set: Iterable[Label] | None,
    listed: Iterable[Iterable[Label]] | None,
    coatoms: bool,
    at_most: int | None,
    limits: Limits,
) -> Asked | None:
    """The question that these arguments of `verify_certificate` state, if they state any."""
    if coatoms and listed is None:
        raise InputError("--coatoms says what a list holds, and no list is given")
    asked = Asked(at_most=optional_size(at_most))
    if in_coatom is not None or in_stopping_set is not None:
        outside, inside = extension_sets(hypergraph, *(() if s is None else s for s in (in_coatom, in_stopping_set)))
        asked = replace(asked, in_coatom=outside, in_stopping_set=inside)
    if listed is None:
        return None if asked == Asked() else asked
    if not isinstance(listed, Iterable) or isinstance(listed, str):
        raise InputError("the list must be a collection of sets")
    sets, everything = [], set(range(len(hypergraph.elements)))
    for index, labels in limits.watch(enumerate(listed), 16):
        members = hypergraph.indices(labels, f"the set at index {index} of the list")
        sets.append(tuple(sorted(everything.difference(members))) if coatoms else members)
    return replace(asked, sets=sets)


def judged(
    hypergraph: Hypergraph,
    certificate: FilePath,
    asked: Asked | None,
    dimacs: DimacsOutput,
    limits: Limits,
    checker: str = "compiled",
) -> tuple[Verdict, Proved | None]:
    """The verdict of `verify_certificate`, and what was proved if the certificate is valid."""
    started = time.perf_counter()
    if limits.progress:
        limits.progress.engine = "verifying"
    try:
        proved = check_certificate(hypergraph, certificate, limits, checker, asked, dimacs)
    except Rejected as failure:
        question = _question(failure.unchecked, limits) if isinstance(failure, OtherQuestion) else None
        return Verdict(False, str(failure), (), time.perf_counter() - started, question=question), None
    if dimacs.prefix and not dimacs.was_offered_a_proof:
        cause = f"{name_of(certificate)} needs no DRAT proof and has none, so no DIMACS files were written"
        warnings.warn(cause, InputWarning, stacklevel=2)
    found = proved.claim.stopping_set or proved.claim.larger_set
    return Verdict(
        True,
        proved.statement,
        proved.steps,
        time.perf_counter() - started,
        question=_question(proved, limits),
        answer=proved.claim.status,
        stopping_set=None if found is None else tuple(proved.labels[v] for v in found),
        lower_bound=proved.bounds[0],
        upper_bound=proved.bounds[1],
        counts=proved.counts,
    ), proved


def _question(proved: Proved, limits: Limits) -> dict[str, Any]:
    @cache
    def labelled(members: Members) -> tuple[Label, ...]:
        return tuple(map(proved.labels.__getitem__, members))

    claim, sets = proved.claim, proved.sets if proved.claim.task in ("omitted", "enumerate") else None
    has_p_and_n = claim.task == "extend" or claim.in_coatom or claim.in_stopping_set
    return {
        "task": claim.task,
        "kind": claim.kind.name,
        "in_coatom": labelled(claim.in_coatom) if has_p_and_n else None,
        "in_stopping_set": labelled(claim.in_stopping_set) if has_p_and_n else None,
        "list": None if sets is None else tuple(map(labelled, limits.watch(sets))),
        "at_most": claim.max_size,
        "punctured": labelled(claim.punctured) or None,
        "shortened": labelled(claim.shortened) or None,
    }
