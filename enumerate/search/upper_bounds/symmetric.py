"""Sets that an automorphism keeps. Under one of order k they are sets of a matrix k times as short, k times as small.

Many algebraic codes have their smallest known sets among these, far beyond the reach of a search of the whole matrix.
"""

from __future__ import annotations

import numpy as np

from ....core.kernels.arrays import Array
from ....core.kinds import CODEWORDS
from ....core.limits import Limits
from ..kernels.state import Roots
from .finder import Finder, FinderInput
from .impulse import ImpulseFinder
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
    """Each attempt is a round of impulses, on the quotient by a random power of a random automorphism."""

    credit = 1

    def __init__(self, given: FinderInput, random: np.random.Generator) -> None:
        super().__init__(given, random)
        self._walk = np.arange(len(given.tables.weight))
        """Where a random walk through the group stands."""
        self._impulses: ImpulseFinder | None = None
        self._class_of, self._common_weight = self._walk, 1

    @staticmethod
    def applies(given: FinderInput) -> bool:
        return bool(given.automorphisms) and ImpulseFinder.applies(given)

    def advance(self, wanted: int, limits: Limits) -> Array | None:
        if self._impulses is None or self._impulses.is_between_rounds:
            self._impulses = self._on_another_quotient(wanted)
        found = self._impulses.advance(wanted // self._common_weight, limits) if self._impulses else None
        return None if found is None else np.flatnonzero(np.isin(self._class_of, found))

    def _on_another_quotient(self, wanted: int) -> ImpulseFinder | None:
        given, random = self.given, self.random
        for index in random.integers(len(given.automorphisms), size=random.integers(8, 16)):
            self._walk = given.automorphisms[index][self._walk]
        longest = int(np.bincount(cycles_of(self._walk)).max())
        if not (orders := [order for order in range(2, min(longest, wanted) + 1) if longest % order == 0]):
            return None
        self._class_of = cycles_of(_power(self._walk, longest // int(random.choice(orders))))
        kind = CODEWORDS if random.integers(2) else given.kind  # codewords are stopping sets too
        tables = quotient(given.tables, self._class_of, kind)
        self._common_weight = max(1, int(np.gcd.reduce(tables.weight)))
        tables = tables._replace(weight=tables.weight // self._common_weight)
        classes = self._class_of[given.roots.order]
        order = classes[np.sort(np.unique(classes, return_index=True)[1])]  # that of the roots
        roots = Roots(order.astype(np.uint32), np.arange(len(order) + 1, dtype=np.uint32))
        signature = None
        if given.signature is not None:
            signature = np.zeros(len(order), np.uint64)
            np.bitwise_xor.at(signature, self._class_of, given.signature)
        return ImpulseFinder(FinderInput(tables, roots, [], kind, signature), random)
