"""Hand a user's hypergraph and question to the checker, and keep what it has proved."""

from __future__ import annotations

import math
import os
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from .asked import Asked, differences, set_text
from .core.errors import InputError
from .core.files.origin import FilePath, name_of
from .core.hypergraph import Hypergraph, Label
from .core.incidence import Members
from .core.limits import Limits
from .core.support.bulk import collector_paused
from .dimacs_output import DimacsOutput
from .solver.numbering import canonical_positions
from .verify.archive import opened
from .verify.checker import check, read_certificate
from .verify.claim import BY_UNITS, Certificate, Claim, members_in, read_header
from .verify.instance import Instance
from .verify.numbering import Numbering
from .verify.options import CHECKERS, Options
from .verify.rejection import Rejected
from .verify.statement import bounds, counts_by_cell, counts_by_size, statement
from .verify.watch import watching

MOST_HELD = 1 << 20
"""A list that units prove with more members is checked as it streams past, but is not given back."""
MOST_SHOWN = 60
"""A statement cuts a longer set short, and says so."""


@dataclass(frozen=True)
class Proved:
    claim: Claim
    sets: Sequence[Members] | None
    """None if the list is too long to hold, or if there are only counts."""
    labels: list[Label]
    """The elements in canonical order."""
    statement: str = ""
    steps: tuple[str, ...] = ()
    bounds: tuple[int | None, int | None] = None, None
    counts: dict[Any, int] | None = None


class OtherQuestion(Rejected):
    """The certificate's question is not the one that was asked. Its proof was not checked."""

    def __init__(self, unchecked: Proved, how: list[str]) -> None:
        super().__init__(f"the certificate is about another question: {'; '.join(how)}")
        self.unchecked = unchecked


@collector_paused()
def check_certificate(
    hypergraph: Hypergraph,
    path: FilePath,
    limits: Limits,
    checker: str = "compiled",
    asked: Asked | None = None,
    dimacs: DimacsOutput | None = None,
) -> Proved:
    """What the certificate proves; or `Rejected`. `asked` is in the hypergraph's own indices."""
    if not os.path.isfile(path):
        raise InputError("no such file", name_of(path))
    n, options = len(hypergraph.elements), checker_options(checker, limits)
    with watching(limits.check), opened(os.fsdecode(path)) as archive:
        position = canonical_positions(hypergraph, read_header(archive, n))
        labels = [hypergraph.elements[v] for v in sorted(range(n), key=position.__getitem__)]
        instance = Instance.of(n, ([position[v] for v in edge] for edge in hypergraph.incidence.edges))
        certificate, asked = read_certificate(archive, instance), asked and asked.renumbered(position, limits)
        claim, yours = certificate.claim, None if asked is None else asked.sets
        sets, steps = _list_of(certificate, is_needed=yours is not None or claim.task == "omitted"), []
        if asked:
            if how := differences(asked, claim, sets, labels):
                raise OtherQuestion(Proved(claim, sets, labels), how)
            steps.append("that the certificate's question is the one given")
        if dimacs and dimacs.prefix:
            options = options._replace(show_refutation=partial(dimacs.write, labels))
        steps += check(certificate, options, None if yours is None else dict.fromkeys(yours))
    if yours is not None:
        certificate, sets = _in_order(certificate, yours), yours
    words = statement(certificate, partial(set_text, labels, most=MOST_SHOWN), has_own_list=yours is not None)
    counts: dict[Any, int] | None = counts_by_size(certificate) if claim.task == "enumerate" else None
    if claim.budgets:
        counts = counts_by_cell(certificate, claim.budgets)[1]
    return Proved(certificate.claim, sets, labels, words, tuple(steps), bounds(certificate), counts)


def checker_options(checker: str, limits: Limits) -> Options:
    if checker not in CHECKERS:
        raise InputError(f"there is no checker {checker!r}; choose {' or '.join(CHECKERS)}")

    def show_progress(done: int, total: int) -> None:
        if limits.progress:
            limits.progress.leaves = done, total

    return Options(checker, limits.threads, limits.deadline < math.inf, show_progress)


def _list_of(certificate: Certificate, is_needed: bool) -> Sequence[Members] | None:
    """In canonical order."""
    archive = certificate.archive
    if certificate.version not in BY_UNITS or certificate.claim.task in ("minimum", "extend"):
        return certificate.sets
    if "sets" not in archive or (archive.length_of("sets") > 4 * MOST_HELD and not is_needed):
        return None
    numbering = Numbering(certificate)
    n = numbering.instance.n
    return sorted(numbering.original(members_in(each, n, "a listed set")) for each in archive.records("sets", n))


def _in_order(certificate: Certificate, sets: Sequence[Members]) -> Certificate:
    """With the user's order of the same list, so that "set number i" means the user's."""
    claim = certificate.claim
    if claim.offending_index is not None:
        claim = replace(claim, offending_index=sets.index(certificate.sets[claim.offending_index]))
    return certificate._replace(claim=claim, sets=sets)
