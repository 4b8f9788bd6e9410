"""Write a proof by stages: the trees of presolve's probes, and then a refutation of what they leave."""

from __future__ import annotations

import os
import shutil
import tempfile
import zipfile
from collections.abc import Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from itertools import chain
from typing import IO

from ..core.cnf.clauses import BLOCKED_SET, Clause
from ..core.errors import EngineError
from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath
from ..core.hypergraph import Hypergraph
from ..core.incidence import Incidence, Members
from ..core.limits import Limits
from ..core.question import Question
from ..enumerate.cycles.extension.bottleneck import find_bottleneck
from ..enumerate.cycles.extension.frontier import order_of_elements, plan_frontier
from ..reductions.families.problem import Argument
from ..verify.archive import FREE_BYTES, FREE_LITERALS, LITERALS_A_BYTE, as_records
from ..verify.claim import Claim
from ..verify.stages.checking import rests_on_its_sets, size_limit_of
from ..verify.stages.formula import formula_of
from ..verify.stages.stage import Stage
from ..verify.watch import watching
from .backends.sat import SatModel, SatSolver
from .claims import as_instance, header_of, moved, proof_order, renumbered
from .lemmas.evidence import Evidence
from .methods.refinement import RefiningSolver
from .numbering import canonical, numbering_fields
from .plan import Plan
from .presolve.reduced import presolve

WIDEST_REPLAYED = 15
"""The checker is plain Python, and its states grow about threefold with each unit of width.

This is no tuning constant: a wider order could exceed the states that the checker allows.
"""


def write_certificate(
    path: FilePath,
    hypergraph: Hypergraph,
    question: Question,
    claim: Claim,
    sets: Sequence[Members],
    limits: Limits,
    plan: Plan | None = None,
    argument: Argument | None = None,
) -> None:
    """All is given in the hypergraph's own order. What the run's `plan` holds of the proof is not sought again.

    An `argument` for a no spares the solver all but its source.
    """
    whole, position = canonical(hypergraph)
    needs_proof = claim.offending_index is None and not rests_on_its_sets(claim)
    version = 3 if needs_proof or (question.is_restricted and claim.task != "extend") else 1
    stated_sets = sets if whole is hypergraph.incidence else [moved(members, position) for members in sets]
    header = header_of(whole, renumbered(claim, position), stated_sets, numbering_fields(hypergraph, position), version)
    with atomic_output(path, binary=True) as file, zipfile.ZipFile(file, "w") as archive, ExitStack() as open_member:
        writer = _Writer(archive, open_member)
        writer.whole("claim.json", header)
        if sets:
            writer.whole("sets", as_records(stated_sets))
        if needs_proof:
            writer.whole("numbering", as_records([proof_order(question, position)]))
            _prove(question, size_limit_of(claim), sets, plan, argument, writer, limits)


def _prove(
    question: Question,
    max_size: int | None,
    sets: Sequence[Members],
    plan: Plan | None,
    argument: Argument | None,
    writer: _Writer,
    limits: Limits,
) -> None:
    if plan and plan.trees is not None:
        rest, probed, trees, evidence = plan.rest, plan.probed, plan.trees, plan.evidence
    else:
        trees, evidence = [], []
        rest, probed = presolve(question, limits, trees)
    for number, tree in enumerate(trees):
        writer.stream(f"tree.{number}").write(tree)
    if inside := rest.classes_of(question.inside):
        rest = rest.component_of(inside[0])
    if (inside := rest.classes_of(question.inside)) is None or rest.n == 0:
        return
    tiny, known = set(probed.sets()) if sets else (), map(question.in_graph, sets)
    listed = dict.fromkeys(classes for each in known if each not in tiny and (classes := rest.classes_of(each)))
    graph = replace(rest.graph, edges=tuple(sorted(rest.graph.edges)))
    stage = Stage(as_instance(graph), inside, max_size, listed, [()] * graph.n)
    if argument and (argument := _in_classes(argument, rest.class_of.tolist())):
        _require(_refute(stage, [(BLOCKED_SET, *each) for each in argument.blocked], writer, limits, argument))
    elif evidence:
        _write_evidence(stage, evidence[0], writer, limits)
    elif inside:
        _refute_with_lemmas(graph, stage, writer, limits)
    else:
        _require(_refute(stage, [], writer, limits))


def _in_classes(argument: Argument, class_of: list[int]) -> Argument | None:
    """None if presolve has removed an element that the argument names, as it may in a tiny instance."""
    in_clauses = (abs(literal) - 1 for clause in argument.steps + argument.source for literal in clause)
    if any(class_of[v] < 0 for v in chain(in_clauses, *argument.blocked)):
        return None
    return argument.renamed(class_of.__getitem__)


def _write_evidence(stage: Stage, evidence: Evidence, writer: _Writer, limits: Limits) -> None:
    if evidence.drat is None:
        _require(_refute(stage, evidence.lemmas, writer, limits))
    else:
        _write_refutation(evidence.lemmas, evidence.lemma_literals, b"", evidence.drat, writer)


def _refute_with_lemmas(graph: Incidence, stage: Stage, writer: _Writer, limits: Limits) -> None:
    inside, lemmas = stage.inside, list[Members]()
    is_cycle_extension = graph.frequency <= 2 and stage.max_size is None and not stage.listed
    if is_cycle_extension and find_bottleneck(graph, inside, limits) is None:
        width, order = order_of_elements(graph, plan_frontier(graph, inside, limits), limits)
        if width <= WIDEST_REPLAYED:
            return writer.whole("order", as_records([order]))
    with SatModel(graph, limits) as model:
        solver = RefiningSolver(model, inside, lemmas)
        # The first lemmas often suffice, and then the hard call is made once instead of twice.
        if not _refute(stage, lemmas, writer, limits):
            for members in limits.watch(stage.listed, 1):
                solver.block(members)
            _require(solver.find(at_most=stage.max_size) is None and _refute(stage, lemmas, writer, limits))


def _refute(
    stage: Stage, lemmas: list[Members], writer: _Writer, limits: Limits, argument: Argument | None = None
) -> bool:
    """A fresh solver gets every clause first: CaDiCaL's proofs can be invalid once clauses came between calls.

    With an argument, the solver gets only its source, and the proof begins by deriving that.
    """
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "proof")
        with closing(SatSolver(limits, 0, proof_path=path)) as solver:
            if argument:
                clauses, lemma_literals = argument.source, 2 * len(lemmas)  # as the checker charges a blocked set
            else:
                with watching(limits.check):
                    formula = formula_of(stage, lemmas)
                clauses, lemma_literals = formula.clauses, formula.charged
            for clause in clauses:
                solver.add_clause(clause)
            try:
                if solver.solve() is not None:
                    return False
            except EngineError as error:
                _, is_failed_write, cause = str(error).partition("OSError: ")  # the child's last words
                raise OSError(f"its proof in {tempfile.gettempdir()}: {cause}") if is_failed_write else error from None
        beginning = _as_drat(argument.steps + argument.source) if argument else b""
        with open(path, "rb") as proof:
            _write_refutation(lemmas, lemma_literals, beginning, proof, writer)
    return True


def _write_refutation(
    lemmas: list[Members], lemma_literals: int, beginning: bytes, proof: IO[bytes], writer: _Writer
) -> None:
    writer.whole("lemmas", as_records(lemmas))
    (member := writer.stream("drat")).write(beginning)
    proof.seek(0)
    shutil.copyfileobj(proof, member)
    writer.make_room(max(lemma_literals, len(beginning) + proof.tell()))  # a literal takes at least a byte


def _as_drat(clauses: list[Clause]) -> bytes:
    """In the binary form, a literal is 2v or 2v + 1 in groups of seven bits, the lowest first."""
    proof = bytearray()
    for clause in clauses:
        proof += b"a"
        for literal in clause:
            code = 2 * abs(literal) + (literal < 0)
            while code >= 128:
                proof.append(code % 128 + 128)
                code //= 128
            proof.append(code)
        proof.append(0)
    return bytes(proof)


def _require(proved: bool) -> None:
    if not proved:
        raise EngineError("the search for a proof contradicts the engine's answer; please report this")


class _Writer:
    """Members are written one at a time, and without a date, so that the same proof gives the same file."""

    def __init__(self, archive: zipfile.ZipFile, open_member: ExitStack) -> None:
        self._archive, self._open_member = archive, open_member

    def stream(self, name: str, compressed: bool = True) -> IO[bytes]:
        self._open_member.close()
        member = zipfile.ZipInfo(name)
        member.compress_type = zipfile.ZIP_DEFLATED if compressed else zipfile.ZIP_STORED
        member._compresslevel = 2  # type: ignore[attr-defined]
        return self._open_member.enter_context(self._archive.open(member, "w", force_zip64=True))

    def whole(self, name: str, content: bytes) -> None:
        self.stream(name, compressed=len(content) <= FREE_BYTES).write(content)

    def make_room(self, literals: int) -> None:
        """Pad the archive, if it is too small for the checker to allow its lemmas or its proof this many literals."""
        self._open_member.close()
        stored = sum(member.compress_size for member in self._archive.infolist())
        if (missing := (literals - FREE_LITERALS) // LITERALS_A_BYTE + 1 - stored) > 0:
            self.stream("padding", compressed=False).write(bytes(missing))
