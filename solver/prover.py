"""Write a certificate of format 1: the trees of presolve's probes, and then a refutation of what they leave."""

from __future__ import annotations

import os
import shutil
import tempfile
import zipfile
from collections.abc import Iterable, Sequence
from contextlib import ExitStack, closing
from itertools import chain
from typing import IO

from ..core.cnf.clauses import Clause, Cut
from ..core.errors import EngineError
from ..core.files.atomic import atomic_output
from ..core.files.origin import FilePath
from ..core.hypergraph import Hypergraph
from ..core.incidence import Members
from ..core.kernels.arrays import Array
from ..core.limits import Limits
from ..core.question import Question
from ..enumerate.cycles.extension.frontier import plan_frontier
from ..enumerate.search.kernels.state import Log
from ..reductions.families.problem import Argument
from ..verify.archive import FREE_BYTES, FREE_LITERALS, LITERALS_A_BYTE
from ..verify.certificate import Claim, as_records, header_of
from ..verify.numbering import canonical, numbering_fields
from ..verify.stages.refuting import open_statement
from ..verify.stages.stage import BLOCKED_SET, CUT, Formula, Stage
from .backends.sat import SatModel, SatSolver
from .claims import moved, renumbered
from .methods.refinement import Extension, Lemma
from .presolve.reduced import presolve

WIDEST_REPLAYED = 15
"""The checker is plain Python, and its states grow about threefold with each unit of width.

This is no tuning constant: a wider order could exceed the states that the checker allows.
"""


def write_certificate(
    path: FilePath,
    hypergraph: Hypergraph,
    claim: Claim,
    sets: Sequence[Members],
    limits: Limits,
    argument: Argument | None = None,
) -> None:
    """All is given in the hypergraph's own order. An `argument` for a no spares the solver all but its source."""
    graph, position = canonical(hypergraph, Limits())
    claim, argument = renumbered(claim, position), argument and argument.renamed(position.__getitem__)
    sets = sets if graph is hypergraph.incidence else [moved(members, position) for members in sets]
    with atomic_output(path, binary=True) as file, zipfile.ZipFile(file, "w") as archive, ExitStack() as open_member:
        writer = _Writer(archive, open_member)
        writer.whole("claim.json", header_of(graph, claim, sets, numbering_fields(hypergraph, position)))
        if sets:
            writer.whole("sets", as_records(sets))
        if (statement := open_statement(graph, claim, sets)) is None:
            return
        rest, probed = presolve(Question(graph, in_coatom=claim.in_coatom), limits, writer.new_tree)
        inside, tiny = rest.classes_of(statement.inside), set(probed.sets()) if sets else ()
        if inside is None or rest.n == 0:
            return
        listed = dict.fromkeys(classes for s in statement.listed if s not in tiny and (classes := rest.classes_of(s)))
        stage = Stage(rest.graph, inside, statement.max_size, listed)
        if argument and (argument := _in_classes(argument, rest.class_of.tolist())):
            _require(_refute(stage, argument.blocked, writer, limits, argument))
        elif inside:
            _prove_no_extension(stage, writer, limits)
        else:
            _require(_refute(stage, [], writer, limits))


def _in_classes(argument: Argument, class_of: list[int]) -> Argument | None:
    """None if presolve has removed an element that the argument names, as it may in a tiny instance."""
    in_clauses = (abs(literal) - 1 for clause in argument.steps + argument.source for literal in clause)
    if any(class_of[v] < 0 for v in chain(in_clauses, *argument.blocked)):
        return None
    return argument.renamed(class_of.__getitem__)


def _prove_no_extension(stage: Stage, writer: _Writer, limits: Limits) -> None:
    if (
        stage.graph.frequency <= 2
        and (plan := plan_frontier(stage.graph, stage.inside, limits)).width <= WIDEST_REPLAYED
    ):
        writer.whole("order", as_records([plan.order]))
        return
    extension = Extension(stage.graph, stage.inside, limits)
    # The first lemmas often suffice, and then the hard call is made once instead of twice.
    if not _refute(stage, [lemma for lemma, _ in extension.first_lemmas()], writer, limits):
        _require(extension.decide(SatModel) is None and _refute(stage, extension.lemmas, writer, limits))


def _refute(
    stage: Stage, lemmas: Iterable[Lemma], writer: _Writer, limits: Limits, argument: Argument | None = None
) -> bool:
    """A fresh solver gets every clause first: CaDiCaL's proofs can be invalid once clauses came between calls.

    With an argument, the solver gets only its source, and the proof begins by deriving that.
    """
    records = [(CUT, it.inner, it.outer, *it.side) if isinstance(it, Cut) else (BLOCKED_SET, *it) for it in lemmas]
    with tempfile.TemporaryDirectory() as folder:
        path = os.path.join(folder, "proof")
        with closing(SatSolver(limits, 0, proof_path=path)) as solver:
            if argument:
                clauses, lemma_literals = argument.source, 2 * len(records)  # as the checker charges a blocked set
            else:
                formula = Formula(stage, records, limits)
                clauses, lemma_literals = formula.clauses, formula.lemma_literals
            for clause in clauses:
                solver.add_clause(clause)
            try:
                if solver.solve() is not None:
                    return False
            except EngineError as error:
                _, is_failed_write, cause = str(error).partition("OSError: ")  # the child's last words
                raise OSError(f"its proof in {tempfile.gettempdir()}: {cause}") if is_failed_write else error from None
        writer.whole("lemmas", as_records(records))
        beginning = _as_drat(argument.steps + argument.source) if argument else b""
        with open(path, "rb") as proof:
            (member := writer.stream("drat")).write(beginning)
            shutil.copyfileobj(proof, member)
        # A literal takes at least a byte.
        writer.make_room(max(lemma_literals, len(beginning) + os.path.getsize(path)))
    return True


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
        self._trees = 0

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

    def new_tree(self) -> Log:
        write = self.stream(f"tree.{self._trees}").write
        self._trees += 1

        def log(tokens: Array) -> None:
            write(tokens.astype("<u4").tobytes())

        return log
