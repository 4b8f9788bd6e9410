"""The two cycle kernels as the scheduler sees them."""

from __future__ import annotations

from typing import Any, NamedTuple

from ....core.batch import Batch
from ....core.kernels.kernel import Kernel
from ....core.limits import Limits
from ...scheduler import Walker
from .bit_kernel import walk_masks
from .distance_kernel import walk_distances
from .state import BASE, CEILING, DEPTH, FILLED, LAST_ROOT, ROOT, SETS, UNBOUNDED, State, Tables, new_output, new_state


class WorkUnit(NamedTuple):
    """The roots from `root` to before `last_root`, and what a paused kernel has left of the root before them."""

    root: int
    last_root: int
    paused: State | None = None

    def halves(self) -> tuple[WorkUnit, ...]:
        """Half of the unopened roots go, or else the lowest level at which the paused kernel may branch."""
        root, last_root, paused = self
        if last_root - root >= (1 if paused else 2):
            middle = (root + last_root) // 2
            return WorkUnit(root, middle, paused), WorkUnit(middle, last_root)
        if paused is None or paused.at[BASE] >= paused.at[DEPTH] or paused.at[CEILING] != UNBOUNDED:
            return ()
        deeper, lowest = paused.at.copy(), paused.at.copy()
        deeper[BASE], lowest[CEILING] = paused.at[BASE] + 1, paused.at[BASE]
        return tuple(WorkUnit(root, last_root, paused._replace(at=at)) for at in (deeper, lowest))


class CycleTree(NamedTuple):
    tables: Tables
    fits_words: bool
    needs_sorting: bool

    @property
    def kernel(self) -> Kernel[..., Any]:
        return walk_masks if self.fits_words else walk_distances

    def new_walker(self, limits: Limits) -> CycleWalker:
        return CycleWalker(self, limits)


class CycleWalker(Walker[WorkUnit]):
    def __init__(self, tree: CycleTree, limits: Limits) -> None:
        self._tree, self._limits, self._output = tree, limits, new_output(tree.tables)

    def begin(self, unit: WorkUnit) -> None:
        self._state = State(*(array.copy() for array in unit.paused)) if unit.paused else new_state(self._tree.tables)
        at = self._state.at
        at[ROOT], at[LAST_ROOT], at[DEPTH] = unit.root, unit.last_root, at[DEPTH] if unit.paused else -1
        self.is_idle = False

    def advance(self, steps: int) -> Batch:
        tree, at, output = self._tree, self._state.at, self._output
        at[FILLED] = at[SETS] = 0
        tree.kernel.run(self._limits, steps + len(tree.tables.items), tree.tables, self._state, output, steps)
        self.is_idle = bool(at[DEPTH] < 0 and at[ROOT] == at[LAST_ROOT])
        found = Batch(output.items[: at[FILLED]].copy(), output.ends[: at[SETS]].copy())
        return found.ascending() if tree.needs_sorting else found

    def remaining(self) -> list[WorkUnit]:
        at = self._state.at
        return [WorkUnit(int(at[ROOT]), int(at[LAST_ROOT]), self._state if at[DEPTH] >= 0 else None)]
