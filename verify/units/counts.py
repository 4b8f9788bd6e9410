"""Count the sets of the leaves, each with the images that it stands for."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from fractions import Fraction

from ..instance import Instance
from ..rejection import Rejected, require
from .cover import Share


def factor_of(members: Sequence[int], share: Share) -> tuple[int, int]:
    """As a fraction: |O| / |S & O| for each orbit, times the part of the extra elements' images that S avoids."""
    numerator = sum(map(set(members).isdisjoint, share.extra_images))
    denominator = len(share.extra_images)
    for orbit in share.orbits:
        numerator *= len(orbit)
        denominator *= len(orbit.intersection(members))
    return numerator, denominator


class FoundSets:
    def __init__(self, instance: Instance, claimed: Mapping[int, int]) -> None:
        self._instance, self._claimed = instance, claimed
        self._numerators: defaultdict[tuple[int, int], int] = defaultdict(int)
        """By size and denominator."""

    def add(self, share: Share, members: Sequence[int]) -> None:
        """It fails as soon as it is plain that there are too many."""
        if self._instance.second and not self._instance.second.is_logical(members):
            return
        size, (numerator, denominator) = self._instance.size_of(members), factor_of(members, share)
        self._numerators[size, denominator] += numerator
        if self._numerators[size, denominator] > denominator * self._claimed.get(size, 0):
            raise Rejected(f"the claim allows {_sets(self._claimed.get(size, 0), size)}, and the leaves hold more")

    def by_size(self) -> dict[int, Fraction]:
        counts: defaultdict[int, Fraction] = defaultdict(Fraction)
        for (size, denominator), numerator in self._numerators.items():
            counts[size] += Fraction(numerator, denominator)
        return counts


def check_counts(found: Mapping[int, int | Fraction], claimed: Mapping[int, int], subject: str) -> None:
    for size in sorted({*found, *claimed}):
        here, stated = found.get(size, 0), claimed.get(size, 0)
        require(here == stated, f"the claim has {_sets(stated, size)}, and {subject} {here}")


def _sets(count: int, size: int) -> str:
    return f"{count:,} {'set' if count == 1 else 'sets'} of size {size}"
