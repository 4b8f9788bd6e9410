"""The units of the search: parts of its tree, in terms of elements alone, so that any kernel can take up any unit."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

import numpy as np

from ...core.batch import Batch
from ...core.incidence import Members
from ...core.kernels.arrays import Array


class WorkUnit(NamedTuple):
    """Without a path, the subtrees of the roots from `root` to before `last_root`.

    With one, it is where a depth-first search stands under `root`: the subtree at the path's end, and at each depth
    from `base` on, the branch that excludes `chosen[depth]` instead. At depth 0, that branch is the later roots. So
    one unit holds all the open branches of a path, in space that is linear in the path.
    """

    root: int
    last_root: int
    chosen: Members = ()
    excluded: Members = ()
    ends: Members = ()
    """`excluded[: ends[depth]]` are excluded by the time that the path goes on from `chosen[depth]`."""
    base: int = 0
    is_seen: bool = False
    """Whether the set `chosen` was already looked at, by the unit that this one was split from."""

    @classmethod
    def below(cls, root: int, chosen: Members, excluded: Members = (), is_seen: bool = False) -> WorkUnit:
        """The subtree of one node, which chooses at least one element."""
        return cls(root, root, chosen, excluded, (0,) * (len(chosen) - 1) + (len(excluded),), len(chosen), is_seen)

    def halves(self) -> tuple[WorkUnit, ...]:
        """The part that a search would reach first, and then the last part."""
        if self.base == 0 and self.root + 1 < self.last_root:
            middle = (self.root + 1 + self.last_root) // 2
            return self._replace(last_root=middle), WorkUnit(middle, self.last_root)
        if (depth := max(self.base, 1)) >= len(self.chosen):
            return ()
        excluded = (*self.excluded[: self.ends[depth - 1]], self.chosen[depth])
        ends = (*self.ends[: depth - 1], len(excluded))
        branch = WorkUnit(self.root, self.root, self.chosen[:depth], excluded, ends, depth, is_seen=True)
        return self._replace(base=depth + 1), branch

    def take_position(self) -> Any:
        """The memory of a kernel that stands at the end of the path, if it was kept. It is handed out only once."""
        return None

    @property
    def whole_roots(self) -> range:
        """The roots of which it holds the whole subtree."""
        return range(self.root + bool(self.chosen), 0 if self.base else self.last_root)

    def path_holds(self, members: Collection[int]) -> bool:
        """Whether the path or one of its branches leads to this set, whose first root is `root`."""
        start = 0
        for depth, (v, end) in enumerate(zip(self.chosen, self.ends)):
            if v not in members:
                return max(self.base, 1) <= depth < len(members)
            if any(u in members for u in self.excluded[start:end]):
                return False
            start = end
        return not (self.is_seen and len(members) == len(self.chosen))


class Paused(WorkUnit):
    """A unit that still has the memory of the kernel that walked it. That never leaves this process."""

    _position: Any = None

    @classmethod
    def at(cls, unit: WorkUnit, position: Any) -> Paused:
        paused = cls(*unit)
        paused._position = position
        return paused

    def take_position(self) -> Any:
        position, self._position = self._position, None
        return position

    def halves(self) -> tuple[WorkUnit, ...]:
        halves = WorkUnit(*self).halves()
        return halves and (Paused.at(halves[0], self.take_position()), halves[1])

    def __reduce__(self) -> tuple[Any, ...]:
        return WorkUnit, tuple(self)


class Undelivered(NamedTuple):
    """What a search without symmetry had left. A search with symmetry starts afresh, and delivers only these sets."""

    order: Members
    """Its roots."""
    units: Sequence[WorkUnit]

    def among(self, batch: Batch) -> Batch:
        first: Array = np.minimum.reduceat(np.argsort(self.order)[batch.members], batch.ends - batch.lengths)
        is_whole = np.zeros(len(self.order), bool)
        for unit in self.units:
            is_whole[unit.whole_roots.start : unit.whole_roots.stop] = True
        keep, paths = is_whole[first], [unit for unit in self.units if unit.chosen]
        is_under_a_path = np.isin(first, [unit.root for unit in paths])
        for index, members in zip(np.flatnonzero(is_under_a_path), map(set, batch.where(is_under_a_path).sets())):
            keep[index] = any(unit.root == first[index] and unit.path_holds(members) for unit in paths)
        return batch.where(keep)
