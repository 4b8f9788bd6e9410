"""The search as the units of a certificate. They are read off the paths at which a kernel pauses, so every kernel can
be traced, and tracing changes nothing in it.

A node of the certificate is named by its chosen elements. A unit is the length of such a name, the name, and tokens.
Whatever a kernel finished between two pauses becomes leaves.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise, takewhile

import numpy as np

from ....core.incidence import Members
from ....core.kernels.arrays import Array
from ..kernels.state import Roots
from ..problem import Problem
from ..symmetry import Orbit
from ..units import WorkUnit

CLOSE, LEAVE, SYMMETRY, BRANCH = range(4)


def first_unit(problem: Problem) -> tuple[Array, list[list[Array]]]:
    """The unit that leaves open the nodes of `problem.units()`, and the generators of each symmetry that it names."""
    if inside := problem.question.inside:
        way_down = [BRANCH + v for v in inside]
        return np.array([0, *way_down, LEAVE if problem.units() else CLOSE, *[CLOSE] * len(inside)]), []
    if not problem.orbits:
        branches = np.column_stack((BRANCH + problem.roots.order, np.full(problem.graph.n, LEAVE)))
        return np.concatenate(([0], branches.ravel(), [CLOSE])), []
    words, groups = [0], []

    def branch_on(orbits: Sequence[Orbit], excluded: frozenset[int] | None) -> None:
        if generators := {id(each): each for orbit in orbits for _, each in orbit.steps}:
            words.append(SYMMETRY)
            groups.append(list(generators.values()))
        for orbit in orbits:
            if excluded is None or orbit.members[0] not in excluded:
                words.append(BRANCH + orbit.members[0])
                if orbit.below:
                    branch_on(orbit.below, excluded or frozenset())
                else:
                    words.append(LEAVE)
                excluded = None if excluded is None else excluded.union(orbit.members)
        words.append(CLOSE)

    if problem.corner:  # the symmetry holds only once the corner is excluded
        words += BRANCH + problem.corner.element, LEAVE
    branch_on(problem.orbits[bool(problem.corner) :], None)
    return np.array(words), groups


def traced(old: WorkUnit, new: WorkUnit | None, roots: Roots) -> tuple[list[int], WorkUnit | None]:
    """The units for the way from `old` to `new`, which is None if nothing is left; and `new` as they leave it.

    A kernel may drop or move the exclusions of a path that it takes up. The certificate cannot, so on the shared part
    of the two paths, the unit that is returned has the old ones.
    """
    words, is_same_root = list[int](), new is not None and new.root == old.root
    pairs = zip(old.chosen, new.chosen if new and is_same_root else ())
    shared = sum(1 for _ in takewhile(lambda pair: pair[0] == pair[1], pairs))
    tokens = [CLOSE] * (len(old.chosen) - max(shared, old.base - 1))
    if not shared:
        words += _unit(old.chosen, tokens)
        for root in range(old.whole_roots.start, new.root if new else old.whole_roots.stop):
            words += _unit([int(roots.order[roots.start[root]])], [CLOSE])
        if new is None or not new.chosen:
            return words, new
        old, shared, tokens = WorkUnit.below(new.root, new.chosen[:1]), 1, []
    assert new
    excluded, ends = [*old.excluded[: old.ends[shared - 1]], *old.chosen[shared : shared + 1]], old.ends[: shared - 1]
    known = set(excluded)
    for depth, (start, end) in enumerate(pairwise((0, *new.ends[shared - 1 :])), shared):
        for v in new.excluded[start:end]:
            if v not in known:
                known.add(v)
                excluded.append(v)
                tokens += BRANCH + v, CLOSE
        ends += (len(excluded),)
        tokens += [BRANCH + v for v in new.chosen[depth : depth + 1]]
    return words + _unit(old.chosen, tokens), new._replace(excluded=tuple(excluded), ends=ends)


def _unit(name: Members | list[int], tokens: Iterable[int]) -> list[int]:
    """As a record; nothing if there are no tokens."""
    unit = [len(name), *name, *tokens]
    return [len(unit), *unit] if len(unit) > 1 + len(name) else []
