"""Write a proof by units, from the log of the search that gave the answer, or else of one that runs now."""

from __future__ import annotations

import os
import warnings
import zipfile
from collections import deque
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace

import numpy as np

from ..core.errors import EngineError, InputWarning
from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath, name_of
from ..core.hypergraph import Hypergraph
from ..core.incidence import Incidence
from ..core.limits import Limits
from ..core.question import Question
from ..enumerate.search.forecasting import watched_search
from ..enumerate.search.problem import Problem
from ..enumerate.search.proofs.log import ProofLog
from ..enumerate.search.resumable.journal import Journal
from ..verify.archive import as_records, opened
from ..verify.claim import Claim, read_claim, read_header
from ..verify.units.algebra import is_plainly_empty
from ..verify.watch import watching
from .claims import ASKED_SETS, as_instance, header_of, proof_order, renumbered
from .numbering import canonical, numbering_fields

LARGE = 1_000_000
"""From this incidence length on, compressing well takes seconds, and these may come after the time limit."""


def write_search_certificate(
    path: FilePath,
    hypergraph: Hypergraph,
    question: Question,
    claim: Claim,
    log: ProofLog | None,
    with_sets: bool,
    limits: Limits,
    is_partial: bool = False,
) -> bool:
    """Only a new search is subject to the limits.

    The claim of an undecided run `is_partial`. It does not replace a certificate that proves more, and False says so.
    """
    log = _sufficient(log, question, claim, with_sets, limits)
    whole, position = canonical(hypergraph)
    has_even_sizes = log is not None and question.kind.size_step(question.graph) == 2
    claim = replace(renumbered(claim, position), even_sizes=has_even_sizes)
    if is_partial and _proves_more(path, whole, claim):
        cause = "proves more than this run did, and was left untouched"
        warnings.warn(f"the certificate {name_of(path)} {cause}", InputWarning, stacklevel=2)
        return False
    members: dict[str, Iterable[bytes]] = {"numbering": [as_records([proof_order(question, position)])]}
    members.update(log.members(with_sets) if log else [("sets", [])] * with_sets)
    restored = np.frombuffer(b"".join(members.get("restored", ())), "<u4")[1:].tolist()
    for name, elements in (("restored", restored), ("unsent_parity", question.unsent_parity.elements)):
        if elements:
            members[name] = [as_records([[position[v] for v in elements]])]
    needs_version_4 = question.is_restricted or claim.task == "extend" or restored or question.unsent_parity.elements
    fields = numbering_fields(hypergraph, position)
    version = 5 if not question.kind.depends_on_hyperedges_alone else 4 if needs_version_4 else 2
    header = header_of(whole, claim, numbering=fields, version=version)
    with atomic_output(path, binary=True) as file, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, pieces in [("claim.json", [header]), *members.items()]:
            archive.compresslevel = 1 if name == "sets" or whole.length > LARGE else 6
            with archive.open(name, "w", force_zip64=True) as member:
                member.writelines(pieces)
    return True


def _proves_more(path: FilePath, graph: Incidence, new: Claim) -> bool:
    """By its claim alone."""
    with suppress(Exception):  # whatever else is there is replaced, like any output
        if os.path.isfile(path):
            with opened(os.fsdecode(path)) as archive:
                header = read_header(archive, graph.n)
            old, parts = read_claim(header, graph.n), ("task", "kind", "budgets", *ASKED_SETS)
            if header["instance_digest"] == graph.digest and all(getattr(old, p) == getattr(new, p) for p in parts):
                return old.max_size is None or (old.stopping_set is None and old.max_size > (new.max_size or 0))
    return False


def _sufficient(
    log: ProofLog | None, question: Question, claim: Claim, with_sets: bool, limits: Limits
) -> ProofLog | None:
    """A log that proves the claim, or None if it needs none."""
    if claim.stopping_set is not None and (claim.max_size is not None or claim.task == "extend"):
        return None
    graph = question.graph
    max_size = graph.size_of(range(graph.n)) if claim.stopping_set is None else claim.size_of(claim.stopping_set) - 1
    max_size = max_size if claim.max_size is None else min(max_size, claim.max_size)
    if log and log.failure:
        raise log.failure
    if log and log.finished and log.finished.complete_up_to >= max_size and (log.has_sets or not with_sets):
        return log
    with watching(limits.check):
        if not claim.counts and is_plainly_empty(as_instance(graph, question.kind), claim.kind, max_size):
            return None
    if limits.progress:
        limits.progress.engine = "certifying"
    journal = Journal(Problem.of(replace(question, max_size=max_size)))
    log = journal.keep_proof(with_sets)
    deque(watched_search(journal, limits, None, is_one_pass=True).sets(), maxlen=0)
    if journal.counts != dict(claim.counts or ()):
        raise EngineError("the search for a proof contradicts the engine's answer; please report this")
    return log
