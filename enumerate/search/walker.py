"""The search as the scheduler sees it: one walker serves every kernel of the registry."""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ...core.batch import Batch
from ...core.kernels.arrays import Array
from ...core.kernels.kernel import Kernel
from ...core.kernels.tables import Tables
from ...core.limits import Limits
from ...core.tuning import TUNING
from ..scheduler import Walker
from .kernels.quotas import Quotas
from .kernels.registry import SEARCH_KERNELS
from .kernels.state import (
    BASE,
    DEPTH,
    FINISHED,
    LAST_ROOT,
    NEXT_SIZE,
    NO_LIMIT,
    NODES,
    ROOT,
    STARTED,
    TRAIL,
    Goal,
    Path,
    Roots,
    State,
    found_sets,
    new_state,
)
from .problem import Problem
from .proofs.tracing import traced
from .units import Paused, WorkUnit


class SearchTree(NamedTuple):
    tables: Tables
    roots: Roots
    goal: Goal
    kernel_name: str
    prepared: Any
    is_traced: bool = False
    """Whether the walker writes its part of a certificate."""
    quotas: Quotas | None = None
    least_weight: int = 1

    @classmethod
    def of(cls, problem: Problem, goal: Goal, kernel_name: str, is_traced: bool = False) -> SearchTree:
        """The kernel must have been found to apply."""
        prepared = problem.prepared[kernel_name]
        tables = prepared if isinstance(prepared, Tables) else problem.tables
        least_weight = problem.graph.least_positive_weight
        return cls(tables, problem.roots, goal, kernel_name, prepared, is_traced, problem.quotas, least_weight)

    @property
    def constants(self) -> tuple[object, ...]:
        return self.tables, self.roots, self.quotas

    @property
    def kernel(self) -> Kernel[..., Any]:
        return SEARCH_KERNELS[self.kernel_name].kernel

    def new_walker(self, limits: Limits) -> SearchWalker:
        return SearchWalker(self, limits)


class Tally(NamedTuple):
    nodes: int
    next_size: int
    """No set was cut off below this size. NO_LIMIT if none was cut off at all."""
    traced: Array


class Position(NamedTuple):
    """All the memory of a kernel."""

    kernel_name: str
    state: State
    own_arguments: tuple[Any, ...]


class SearchWalker(Walker[WorkUnit]):
    def __init__(self, tree: SearchTree, limits: Limits) -> None:
        self._tree, self._limits, self._entry = tree, limits, SEARCH_KERNELS[tree.kernel_name]
        self._position: Position | None = None
        self._nodes, self._next_size = 0, NO_LIMIT
        self._traced: list[int] = []
        self._traced_up_to: WorkUnit | None = None
        self._least_steps = len(tree.tables.members) + 10 * self._entry.steps_a_round(tree.tables)

    def begin(self, unit: WorkUnit) -> None:
        tree, paused, self._traced_up_to = self._tree, unit.take_position(), unit
        if is_resumed := isinstance(paused, Position) and paused.kernel_name == tree.kernel_name:
            self._position = paused
        elif self._position is None:
            own_arguments = self._entry.own_arguments(tree.tables, tree.prepared)
            state = new_state(tree.tables, quotas=tree.quotas, least_weight=tree.least_weight)
            self._position = Position(tree.kernel_name, state, own_arguments)
        at = self._state.at
        at[ROOT], at[LAST_ROOT], at[BASE], at[STARTED] = unit.root, unit.last_root, unit.base, is_resumed
        chosen, excluded, ends = (np.array(part, np.uint32) for part in (unit.chosen, unit.excluded, (0, *unit.ends)))
        self._path, self.is_idle = Path(chosen, excluded, ends, unit.is_seen), False

    @property
    def _state(self) -> State:
        assert self._position
        return self._position.state

    def advance(self, steps: int) -> Batch:
        assert self._position
        tree, (_, state, own_arguments) = self._tree, self._position
        state.at[NODES], state.at[NEXT_SIZE] = 0, self._next_size
        arguments = tree.tables, tree.roots, state, tree.goal, self._path, steps, *own_arguments
        self._entry.kernel.run(self._limits, steps + self._least_steps, *arguments)
        self.is_idle, self._next_size = bool(state.at[FINISHED]), int(state.at[NEXT_SIZE])
        self._nodes += int(state.at[NODES])
        if tree.is_traced and self._traced_up_to:
            left = None if self.is_idle else self._standing()
            words, self._traced_up_to = traced(self._traced_up_to, left, tree.roots)
            self._traced += words
        return found_sets(state, self._entry.reports_ascending)

    def remaining(self) -> list[WorkUnit]:
        if (unit := self._traced_up_to if self._tree.is_traced else self._standing()) is None:
            return []
        return [Paused.at(unit, self._position) if unit.chosen and TUNING.keeps_position else unit]

    def _standing(self) -> WorkUnit | None:
        state = self._state
        root, last_root, depth, base, trail = state.at[[ROOT, LAST_ROOT, DEPTH, BASE, TRAIL]].tolist()
        if depth == 0:
            return WorkUnit(root + 1, last_root) if root + 1 < last_root else None
        first, *marks = state.mark[:depth].tolist()
        ends = tuple(mark - first for mark in (*marks, trail))
        chosen, excluded = state.chosen[:depth].tolist(), state.trail[first:trail].tolist()
        return WorkUnit(root, last_root, tuple(chosen), tuple(excluded), ends, base)

    def tally(self) -> Tally:
        return Tally(self._nodes, self._next_size, np.array(self._traced, np.uint32))
