"""The checker's model: hyperedges over the elements 0 to n - 1."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from .logical import SecondMatrix
from .watch import watched

Members = tuple[int, ...]
"""A set of elements, in ascending order."""


class Quota(NamedTuple):
    members: Members
    """One may be repeated, and then counts that often."""
    limit: int


@dataclass(frozen=True)
class Instance:
    """Only a stage has hyperedges that list a member twice. Such a member counts twice there."""

    n: int
    edges: Sequence[Members]
    weights: Sequence[int]
    """The size of a set is the sum of these. A punctured element has 0."""
    quotas: Sequence[Quota] = ()
    second: SecondMatrix | None = None
    """What tells the logical operators, where those are sought."""

    @staticmethod
    def of(n: int, rows: Iterable[Iterable[int]], weights: Sequence[int] | None = None) -> Instance:
        """Its hyperedges are the distinct nonempty sets among the rows."""
        distinct = dict.fromkeys(as_members(row) for row in watched(rows))
        return Instance(n, [edge for edge in distinct if edge], [1] * n if weights is None else weights)

    @cached_property
    def edges_of(self) -> list[list[int]]:
        """For each element, the numbers of its hyperedges, once for each time that they list it."""
        return lists_holding(self.n, self.edges)

    @cached_property
    def frequency(self) -> int:
        return max(map(len, self.edges_of), default=0)

    @cached_property
    def length(self) -> int:
        return self.n + len(self.edges) + sum(map(len, self.edges))

    def size_of(self, members: Iterable[int]) -> int:
        return sum(self.weights[v] for v in members)


def lists_holding(n: int, lists: Iterable[Members]) -> list[list[int]]:
    holding: list[list[int]] = [[] for _ in range(n)]
    for number, members in enumerate(watched(lists)):
        for v in members:
            holding[v].append(number)
    return holding


def as_members(elements: Iterable[int]) -> Members:
    return tuple(sorted(set(elements)))


def components(n: int, groups: Iterable[Sequence[int]]) -> list[int]:
    """For each element, the smallest one that a chain of groups connects it with."""
    parent = list(range(n))

    def root_of(v: int) -> int:
        while parent[v] != v:
            parent[v] = parent[parent[v]]
            v = parent[v]
        return v

    for group in watched(groups):
        for u, v in pairwise(group):
            first, second = root_of(u), root_of(v)
            parent[max(first, second)] = min(first, second)
    return [root_of(v) for v in range(n)]
