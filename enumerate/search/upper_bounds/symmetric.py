"""Sets that an automorphism keeps. Under one of order k they are sets of a matrix k times as short, k times as small.

Many algebraic codes have their smallest known sets among these, far beyond the reach of a search of the whole matrix.
"""

from __future__ import annotations

import numpy as np

from ....core.kernels.arrays import Array
from ....core.kinds import CODEWORDS
from ....core.limits import Limits
from ....core.tuning import TUNING
from ..kernels.state import Roots
from .beam import Beam, BeamFinder, rate_children
from .finder import Finder, FinderInput, ThreadSettings
from .quotient import quotient


def _power(permutation: Array, exponent: int) -> Array:
    result = np.arange(len(permutation))
    while exponent:
        result, permutation, exponent = (
            permutation[result] if exponent & 1 else result,
            permutation[permutation],
            exponent >> 1,
        )
    return result


def cycles_of(permutation: Array) -> Array:
    """For each element, the number of its cycle."""
    least = np.arange(len(permutation))
    for _ in range(len(permutation).bit_length()):
        least, permutation = np.minimum(least, least[permutation]), permutation[permutation]
    numbers: Array = np.unique(least, return_inverse=True)[1]
    return numbers


class SymmetricFinder(Finder):
    """Each attempt is a beam from a random root, on the quotient by a random power of a random automorphism."""

    kernel, credit = rate_children, 2

    def __init__(self, given: FinderInput, thread: ThreadSettings) -> None:
        super().__init__(given, thread)
        self._walk = np.arange(len(given.tables.weight))
        """Where a random walk through the group stands."""
        self._beam: Beam | None = None
        self._class_of, self._common_weight, self._attempts, self.effort = self._walk, 1, 0, thread.effort // 2

    @staticmethod
    def applies(given: FinderInput) -> bool:
        return bool(given.automorphisms) and BeamFinder.applies(given)

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        if self._beam is None or self._beam.is_over:
            self._beam = self._next_beam(wanted)
            return None
        found = self._beam.advance(wanted // self._common_weight, limits)
        return None if found is None else np.flatnonzero(np.isin(self._class_of, found))

    def _next_beam(self, wanted: int) -> Beam | None:
        given, random = self.given, self.random
        for index in random.integers(len(given.automorphisms), size=random.integers(8, 16)):
            self._walk = given.automorphisms[index][self._walk]
        longest = int(np.bincount(cycles_of(self._walk)).max())
        if not (orders := [order for order in range(2, min(longest, wanted) + 1) if longest % order == 0]):
            return None
        self._class_of = cycles_of(_power(self._walk, longest // int(random.choice(orders))))
        kind = CODEWORDS if random.integers(2) else given.kind  # parity cuts more, and codewords are stopping sets
        tables = quotient(given.tables, self._class_of, kind)
        self._common_weight = max(1, int(np.gcd.reduce(tables.weight)))
        # The classes keep the order of the roots, so a beam from one of those excludes the same elements.
        classes = self._class_of[given.roots.order]
        order = classes[np.sort(np.unique(classes, return_index=True)[1])].astype(np.uint32)
        orbit = random.integers(len(given.roots.start) - 1)
        first, end = (int(np.argmax(order == classes[given.roots.start[orbit]])), given.roots.start[orbit + 1])
        start = int(random.choice(classes[given.roots.start[orbit] : end]))
        order[np.flatnonzero(order == start)], order[first] = order[first], start
        roots = Roots(order, np.array([first, len(order)], np.uint32))
        beam = Beam(FinderInput(tables._replace(weight=tables.weight // self._common_weight), roots, [], kind), random)
        self._attempts += 1
        self.effort = min(self.effort + (self._attempts % (TUNING.beam_groups + len(given.roots.start)) == 0), 16)
        beam.start(np.zeros(1, np.int64), TUNING.first_beam_width << self.effort, TUNING.first_beam_size << self.effort)
        return beam
