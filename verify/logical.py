"""A *logical operator* is a codeword of the instance that a second matrix tells from the trivial ones.

If its rows are *stabilizers*, they are codewords themselves, and a codeword is logical unless it is a sum of them. If
they are *observables*, a codeword is logical if it meets one of them oddly.

A lightest logical operator holds no smaller nonzero codeword, since that or the rest would be logical too. It has at
most half of each stabilizer, since adding that stabilizer would otherwise make it lighter.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from .span import Span

Members = tuple[int, ...]


@dataclass(frozen=True)
class SecondMatrix:
    rows: Sequence[Members]
    are_stabilizers: bool

    @cached_property
    def _span(self) -> Span:
        return Span(self.rows)

    @cached_property
    def _sets(self) -> list[frozenset[int]]:
        return list(map(frozenset, self.rows))

    def is_logical(self, codeword: Iterable[int]) -> bool:
        if self.are_stabilizers:
            return not self._span.holds(codeword)
        members = set(codeword)
        return any(len(row & members) % 2 == 1 for row in self._sets)

    def renumbered(self, number_of: Mapping[int, int]) -> SecondMatrix:
        rows = [tuple(sorted(number_of[v] for v in row)) for row in self.rows]
        return SecondMatrix(rows, self.are_stabilizers)

    def is_kept_by(self, image: Members, edges: Sequence[Members]) -> bool:
        """Of an automorphism that keeps the quotas, and so the stabilizers. Observables may be mixed by it."""
        if self.are_stabilizers:
            return True
        span = Span([*edges, *self.rows])
        return all(span.holds(image[v] for v in row) for row in self.rows)

    def has_no_logical_operator(self, edges: Sequence[Members]) -> bool:
        """True only if each observable is a sum of the hyperedges."""
        return not self.are_stabilizers and all(map(Span(edges).holds, self.rows))
