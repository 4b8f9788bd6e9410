"""A task's constraints, with no presolve: variable v + 1 is element v of the hypergraph as given.

Headers need the counts, so the constraints are made twice, to count and to write. They are never held in memory.
A benchmark folder is checked by making its exports again, so stored folders depend on the exact form of these files.
"""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from typing import BinaryIO

from ...core.cnf.clauses import WIDE, Clause, stopping_clauses
from ...core.cnf.size_limit import SizeLimit
from ...core.errors import InputError
from ...core.files.atomic import atomic_output
from ...core.files.origin import FilePath
from ...core.incidence import Incidence
from ...core.limits import Limits
from ..methods.one_shot import add_units, too_large
from .asp import Asp
from .minimality import ONE_CYCLE, ONE_SHOT, Minimality, minimality_for
from .question import ExportedQuestion
from .syntax import LinearSyntax, Outline, Syntax, Terms

MOST_EXPORTED_CLAUSES = 50_000_000


def write(question: ExportedQuestion, syntax: Syntax | Asp, path: FilePath, limits: Limits | None = None) -> None:
    _require_fit(question, syntax)
    graph, limits = question.hypergraph.incidence, limits or Limits()
    if isinstance(syntax, Asp):
        with atomic_output(path, binary=True) as file:
            file.writelines(syntax.text(question, limits))
        return
    minimality = minimality_for(graph, syntax)
    if question.task == "extend" and minimality is ONE_SHOT and (refusal := too_large(graph, MOST_EXPORTED_CLAUSES)):
        raise InputError(f"{refusal}; qdimacs and asp have linear size")
    with atomic_output(path, binary=True) as file:
        counted = _Formula(graph, syntax, None, limits)
        counted.add_question(question, minimality)
        outline = counted.outline(question)
        file.writelines(syntax.opening(outline))
        _Formula(graph, syntax, file.write, limits).add_question(question, minimality)
        file.writelines(syntax.closing(outline))


class _Differs(Exception):
    """A file is not the export that it is compared with."""


def is_export(question: ExportedQuestion, syntax: Syntax | Asp, path: FilePath, limits: Limits) -> bool:
    """Whether the file is, byte for byte, what `write` makes or once made. The work is bounded by the file's size."""
    with open(path, "rb") as file:
        if isinstance(syntax, Asp):
            return all(file.read(len(text)) == text for text in syntax.text(question, limits)) and not file.read(1)
        minimality = minimality_for(question.hypergraph.incidence, syntax)
        former = [ONE_SHOT] if minimality is ONE_CYCLE and question.task == "extend" else []
        return any(_matches(file, question, syntax, each, limits) for each in (minimality, *former))


def _matches(
    file: BinaryIO, question: ExportedQuestion, syntax: Syntax, minimality: Minimality, limits: Limits
) -> bool:
    def expect(text: bytes) -> None:
        if file.read(len(text)) != text:
            raise _Differs

    graph = question.hypergraph.incidence
    try:
        counted = _Formula(graph, syntax, None, limits, most_constraints=os.fstat(file.fileno()).st_size)
        counted.add_question(question, minimality)
        outline = counted.outline(question)
        openings = [b"".join(syntax.opening(outline)), *syntax.former_openings(outline)]
        file.seek(0)
        start = file.read(max(map(len, openings)))
        if (opening := next(filter(start.startswith, openings), None)) is None:
            return False
        file.seek(len(opening))
        _Formula(graph, syntax, expect, limits).add_question(question, minimality)
        expect(b"".join(syntax.closing(outline)))
    except _Differs:
        return False
    return not file.read(1)


def estimated_clauses(question: ExportedQuestion, syntax: Syntax | Asp) -> int:
    """Those that say that the set is minimal. Nothing is built for this."""
    if isinstance(syntax, Asp) or question.task != "extend":
        return 0
    return minimality_for(graph := question.hypergraph.incidence, syntax).estimated_clauses(graph)


def estimated_bytes(question: ExportedQuestion, syntax: Syntax | Asp, limits: Limits | None = None) -> int:
    """Roughly the file's size. The clauses of minimality are not built for this, so they have no limit here."""
    _require_fit(question, syntax)
    if isinstance(syntax, Asp):
        return sum(map(len, syntax.text(question, limits or Limits())))
    graph, sizes = question.hypergraph.incidence, [0]

    def measure(text: bytes) -> None:
        sizes[0] += len(text)

    formula = _Formula(graph, syntax, measure, limits or Limits())
    if question.task == "extend":
        formula.add_stopping_set()
        clauses, (constant, factor) = estimated_clauses(question, syntax), syntax.bytes_per_clause
        sizes[0] += int(clauses * (constant + factor * math.log10(1 + clauses / 3)))
    else:
        formula.add_question(question, minimality_for(graph, syntax))
    outline = formula.outline(question)
    return sizes[0] + sum(map(len, syntax.opening(outline))) + sum(map(len, syntax.closing(outline)))


def _require_fit(question: ExportedQuestion, syntax: Syntax | Asp) -> None:
    if question.minimize and not syntax.can_minimize:
        raise InputError(
            "this format has no objective; give a size with --at-most, or choose wcnf, opb, lp, pb, pbtxt or asp"
        )


class _Formula:
    """Counts variables and constraints, and hands each constraint's text to `emit`, if there is one."""

    def __init__(
        self,
        graph: Incidence,
        syntax: Syntax,
        emit: Callable[[bytes], object] | None,
        limits: Limits,
        most_constraints: float = math.inf,
    ) -> None:
        self.graph, self.limits = graph, limits
        self._variables, self._constraints, self._largest_sum = graph.n, 0, 0
        self._unused: set[int] = set()  # never an element, since one clause names them all
        self._universal = range(0)
        self._syntax, self._emit, self._most_constraints = syntax, emit, most_constraints

    def outline(self, question: ExportedQuestion) -> Outline:
        counts = self._variables, self._constraints, sorted(self._unused), self._largest_sum
        return Outline(question.title, question.hypergraph.elements, question.minimize, *counts, self._universal)

    def new_variable(self) -> int:
        self._variables += 1
        self._unused.add(self._variables)
        return self._variables

    def new_universal_variables(self, count: int) -> range:
        self._universal = range(self._variables + 1, self._variables + count + 1)
        self._variables += count
        return self._universal

    def _count(self, variables: set[int]) -> None:
        self._constraints += 1
        self._unused -= variables
        if self._constraints > self._most_constraints:
            raise _Differs
        if not self._constraints % 1024:
            self.limits.check()

    def add_clause(self, clause: Clause) -> None:
        literals = dict.fromkeys(clause)
        if not literals:  # few readers take an empty constraint
            contradictory = self.new_variable()
            self.add_clause([contradictory])
            self.add_clause([-contradictory])
        elif len(variables := set(map(abs, literals))) == len(literals):  # otherwise it always holds
            self._count(variables)
            if 2 * len(literals) >= self._largest_sum:
                self._largest_sum = max(self._largest_sum, len(literals) + abs(1 - sum(x < 0 for x in literals)))
            if self._emit:
                self._emit(self._syntax.clause(list(literals)))

    def _add_at_least(self, syntax: LinearSyntax, terms: Terms, bound: int) -> None:
        self._count({variable for _, variable in terms})
        self._largest_sum = max(self._largest_sum, abs(bound) + sum(abs(coefficient) for coefficient, _ in terms))
        if self._emit:
            self._emit(syntax.at_least(terms, bound))

    def add_stopping_set(self) -> None:
        """With linear constraints, a wide hyperedge has a variable that members imply and that implies two members."""
        for edge in self.graph.edges:
            if len(edge) > WIDE and isinstance(self._syntax, LinearSyntax):
                is_met = self.new_variable()
                for v in edge:
                    self.add_clause([-(v + 1), is_met])
                self._add_at_least(self._syntax, [*((1, v + 1) for v in edge), (-2, is_met)], 0)
            else:
                for clause in stopping_clauses(edge, self.new_variable):
                    self.add_clause(clause)
        self.add_clause(list(range(1, self.graph.n + 1)))

    def add_question(self, question: ExportedQuestion, minimality: Minimality) -> None:
        self.add_stopping_set()
        if question.task == "extend":
            add_units(self, question.inside, question.outside)
            minimality.add(self, self.graph, question.inside, self.limits)
        for members in question.known:
            self.add_clause([-(v + 1) for v in members])
        if question.at_most is not None and question.at_most < self.graph.n:
            if isinstance(self._syntax, LinearSyntax):
                self._add_at_least(self._syntax, [(-1, v + 1) for v in range(self.graph.n)], -question.at_most)
            else:
                # The counter only adds variables and clauses to its model; it never solves.
                for literal in SizeLimit(self).at_most(question.at_most):
                    self.add_clause([literal])
