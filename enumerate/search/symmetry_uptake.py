"""When a search looks for symmetry, and when it starts to use what it has found.

Short passes run without it, since finding the automorphisms would take longer than they do. So does a search
from N, which few automorphisms would keep.
"""

from __future__ import annotations

from ...core.errors import optional_work
from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ...core.tuning import TUNING
from .problem import Problem
from .restoring import restoring_pays, worth_restoring
from .resumable.journal import Journal
from .staircase import find_corner
from .symmetry import Orbit, find_orbits, steps_worth_symmetry
from .units import Undelivered


class SymmetryUptake:
    def __init__(self, journal: Journal, limits: Limits) -> None:
        self._journal, self._limits = journal, limits
        self.has_sought = journal.knows_symmetry or bool(journal.problem.question.inside)
        self.steps_without = 0
        """Those that the search has taken before it sought."""
        self._symmetric_problem: Problem | None = None
        """Found, and not yet in use."""

    def steps_to_wait(self) -> int:
        """A pass that ends within this many steps is quicker than seeking. Each pass is larger than the last."""
        return steps_worth_symmetry(self._journal.problem.graph) - 3 * self.steps_without

    def seek(self) -> None:
        """If that takes too long or too much memory, this run goes on without, and a resumed one tries again."""
        self.has_sought = True
        with optional_work():
            self._symmetric_problem = _with_symmetry(self._journal.problem, self._limits)
            self._journal.knows_symmetry = self._symmetric_problem is None
        self._limits.check()

    def adopt_if_due(self) -> None:
        """A pass that began without symmetry starts afresh with it, unless little of the pass is left."""
        journal, problem = self._journal, self._symmetric_problem
        if problem is None:
            return
        if journal.units is not None:
            if sum(len(unit.whole_roots) for unit in journal.units) <= problem.root_count:
                return
            journal.undelivered = Undelivered(tuple(journal.problem.roots.order.tolist()), journal.units)
        journal.take_up(problem)
        self._symmetric_problem = None


def _with_symmetry(problem: Problem, limits: Limits) -> Problem | None:
    """That of the code before shortening, where that is cheaper to search, and else its own."""
    if (avoided := problem.question.avoided) and problem.graph.n and (wider := _symmetric(problem, avoided, limits)):
        restored = worth_restoring(wider)
        chosen = wider if restored == avoided else _symmetric(problem, restored, limits)
        if not restored or (chosen and restoring_pays(chosen)):
            return chosen
    return _symmetric(problem, (), limits)


def _symmetric(problem: Problem, restored: Members, limits: Limits) -> Problem | None:
    def orbits_of(graph: Incidence) -> list[Orbit] | None:
        order = Problem.of(question.about(graph)).roots.order.tolist()
        # A certificate needs each stabilizer to keep the images of the restored elements, which nothing ensures.
        return find_orbits(graph, question.kind, order, limits, with_stabilizers=not restored)

    question = problem.question
    graph = question.graph_with(restored) if restored else problem.graph
    corner = find_corner(graph, TUNING.shortest_staircase) if question.kind.depends_on_hyperedges_alone else None
    if corner and (orbits := orbits_of(corner.closed(graph))):
        return problem.with_orbits(corner.orbits_with_twin(orbits, graph.n), corner, restored)
    return problem.with_orbits(orbits, None, restored) if (orbits := orbits_of(graph)) else None
