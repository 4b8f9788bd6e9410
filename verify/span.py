"""Sums of rows over GF(2)."""

from collections.abc import Iterable

from .watch import watched


class Span:
    """A row is held as the bits of an integer, and a pivot by its highest bit."""

    def __init__(self, rows: Iterable[Iterable[int]]) -> None:
        self._pivots: dict[int, int] = {}
        for members in watched(rows, 1):
            if rest := self._reduced(members):
                self._pivots[rest.bit_length()] = rest
        self.rank = len(self._pivots)

    def holds(self, members: Iterable[int]) -> bool:
        """Of distinct elements."""
        return self._reduced(members) == 0

    def _reduced(self, members: Iterable[int]) -> int:
        row = sum(1 << v for v in members)
        while row.bit_length() in self._pivots:
            row ^= self._pivots[row.bit_length()]
        return row
