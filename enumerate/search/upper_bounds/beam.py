"""Beam search: grow sets by one element at a time, and keep only those that the dual bound rates best.

That bound knows that a column of weight one closes its row, and what a chain of weight two costs. Each beam starts
from one group of roots, and excludes the earlier roots as the proof does. The late groups come first. They are left
with the light columns alone, where the small sets of an irregular code lie, and their sets cut the other beams short.
"""

from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ....core.kernels.arrays import Array, Int64s, UInt32s
from ....core.kernels.kernel import Kernel
from ....core.kernels.lanes import WIDTH
from ....core.kernels.tables import Tables
from ....core.limits import Limits
from ....core.tuning import TUNING
from ..kernels.dual import WAITS, Verdicts, judge, load_lanes, new_verdicts
from ..kernels.dual_bound import ONE, Relaxation, cost_of, new_relaxation, relax
from ..kernels.frames import HELD, NEW, Frames, first_literal, new_frames, stand_on
from ..kernels.state import Goal, Roots, State, new_state
from .finder import Finder, FinderInput, ThreadSettings
from .quotient import quotient

LONGEST_MATRIX, MOST_MEMBERS = 1 << 21, 1 << 24
"""The incidences up to which it runs, and the members of all sets of a beam. Both bound the memory."""


class Scratch(NamedTuple):
    state: State
    relaxation: Relaxation
    frames: Frames
    verdicts: Verdicts


@Kernel
def rate_children(
    tables: Tables, roots: Roots, goal: Goal, scratch: Scratch, sets: UInt32s, root: Int64s, children: Int64s
) -> int:
    """Write (parent, element, least size in 1/ONE) for each child of these sets, and return their number.

    A set that has no lone hyperedge comes as its own child, with the element -1.
    """
    state, relaxation, frames, verdicts = scratch.state, scratch.relaxation, scratch.frames, scratch.verdicts
    depth, filled = len(sets) // len(root), 0
    for first in range(0, len(root), WIDTH):
        count = frames.at[HELD] = min(WIDTH, len(root) - first)
        for lane in range(count):
            frames.root[lane], frames.length[lane] = root[first + lane], depth
            for i in range(depth):
                frames.literals[first_literal(frames, lane) + i] = 2 * int(sets[(first + lane) * depth + i]) + 1
        load_lanes(tables, roots, goal, relaxation, frames)
        relax(tables, relaxation)
        for lane in range(count):
            stand_on(state, frames, lane)
            edge, size = judge(tables, state, goal, relaxation, verdicts, lane, NEW), 0
            for i in range(depth):
                size += ONE * tables.weight[state.chosen[i]]
            if edge == WAITS:
                children[filled], children[filled + 1], children[filled + 2] = first + lane, -1, size
                filled += 3
            elif edge >= 0:
                for j in range(tables.edge_start[edge], tables.edge_start[edge + 1]):
                    cost = max(cost_of(relaxation, lane, tables.members[j]), 0)
                    if cost <= verdicts.slack[lane]:
                        children[filled], children[filled + 1] = first + lane, tables.members[j]
                        children[filled + 2], filled = size + relaxation.bound[lane] + cost, filled + 3
    return filled // 3


class Beam:
    """Beams on one matrix without double members, one after the other."""

    def __init__(self, given: FinderInput, random: np.random.Generator) -> None:
        self.given, self._random = given, random
        self._rank = int(np.diff(given.tables.edge_start).max(initial=1))
        self._scratch: Scratch | None = None
        self.start(np.zeros(0, np.int64), 1, 0)

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_scratch": None}

    def start(self, roots: Array, width: int, most: int) -> None:
        """From these roots, ascending, keep this many sets of each length, and none above the size `most`."""
        order, start = self.given.roots
        self._keys = self._random.integers(0, 1 << 62, len(order))
        """A set is known by the exclusive or of these."""
        self._root, self._sets = roots.astype(np.int64), order[start[roots]][:, None]
        self._key, self._width, self._most = self._keys[self._sets[:, 0]], width, most
        self._rated, self._children = 0, list[Array]()

    @property
    def is_over(self) -> bool:
        return not len(self._root)

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        tables, first = self.given.tables, self._rated
        if self._scratch is None:
            relaxation = new_relaxation(tables, TUNING.beam_sweeps)
            self._scratch = Scratch(new_state(tables, buffer=0), relaxation, new_frames(tables, 0), new_verdicts())
        steps = TUNING.beam_sweeps * len(tables.members) + len(tables.weight) + WIDTH * self._rank
        rounds = max(1, TUNING.longest_slice // steps)
        self._rated = end = min(first + WIDTH * rounds, len(self._root))
        goal = Goal(min(wanted, self._most), 0, 0, self.given.kind.rules._replace(is_minimal=False))
        children = np.empty((end - first) * self._rank * 3, np.int64)
        arguments = tables, self.given.roots, goal, self._scratch, self._sets[first:end].ravel(), self._root[first:end]
        count = rate_children.run(limits, 10 * rounds * steps, *arguments, children)
        children = children[: 3 * count].reshape(count, 3) + np.array([first, 0, 0])
        closed = children[children[:, 1] < 0]
        found: Array | None = self._sets[closed[closed[:, 2].argmin(), 0]] if len(closed) else None
        self._children.append(children[children[:, 1] >= 0])
        if end == len(self._root):
            self._grow()
        return found

    def _grow(self) -> None:
        parent, element, least_size = np.concatenate(self._children).T
        width, key = min(self._width, MOST_MEMBERS // self._sets.shape[1]), self._key[parent] ^ self._keys[element]
        best = np.argsort(least_size << 24 | key >> 38)[: 3 * width]
        best = np.sort(best[np.sort(np.unique(key[best], return_index=True)[1])[:width]])  # so the roots still ascend
        self._sets = np.column_stack([self._sets[parent[best]], element[best].astype(np.uint32)])
        self._root, self._key, self._rated, self._children = self._root[parent[best]], key[best], 0, []


class BeamFinder(Finder):
    """In each round, the threads share out the groups of roots. The next round has twice the width."""

    kernel, credit = rate_children, 4

    def __init__(self, given: FinderInput, thread: ThreadSettings) -> None:
        super().__init__(given, thread)
        tables = quotient(given.tables, np.arange(len(given.tables.weight)), given.kind)
        self._beam = Beam(given._replace(tables=tables), self.random)
        count = len(given.roots.start) - 1
        self._groups = np.array_split(
            np.arange(count), count if count <= 4 * TUNING.beam_groups else TUNING.beam_groups
        )
        self._plan: list[tuple[int, int]] = []
        """Groups and widths, the next one last."""
        self._attempt, self._has_found = (0, 0), False

    @staticmethod
    def applies(given: FinderInput) -> bool:
        return len(given.tables.members) <= LONGEST_MATRIX and len(given.tables.weight) > 0

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        if self._beam.is_over:
            self._start_next()
        found = self._beam.advance(wanted, limits)
        self._has_found |= found is not None
        return found

    def _start_next(self) -> None:
        if self._has_found:
            self._plan.append((self._attempt[0], 2 * self._attempt[1]))
        elif not self._plan:
            threads, width = min(self.thread.threads, len(self._groups)), TUNING.first_beam_width << self.effort
            groups = range((self.thread.number + self.effort) % threads, len(self._groups), threads)
            self._plan, self.effort = [(group, width) for group in groups], min(self.effort + 1, 16)
        self._attempt, self._has_found = self._plan.pop(), False
        group, width = self._attempt
        roots = np.sort(self.random.permutation(self._groups[group])[: max(1, width // WIDTH)])
        self._beam.start(roots, width, TUNING.first_beam_size << self.effort - 1)
