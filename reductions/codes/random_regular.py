"""Random regular LDPC codes.

They are from R. G. Gallager, "Low-density parity-check codes", IRE Trans. Inf. Theory 8(1), 1962. The way in which one
is drawn here is not his.
"""

from __future__ import annotations

import random
from collections.abc import Iterable

from ...core.errors import InputError
from ...core.files.sizes import MAX_DIMENSION, MAX_INCIDENCES
from ...core.hypergraph import Hypergraph
from ...core.limits import whole_number

_SWAPS_TRIED = 50
_PASSES = 10


def regular_ldpc(n: int, column_weight: int, row_weight: int, seed: int = 0) -> Hypergraph:
    """A random matrix with n columns and exactly these weights; the same one for the same seed.

    It starts from a banded matrix and swaps entries between rows, which keeps the weights. Four-cycles are
    then swapped away as far as a bounded search gets; short or dense matrices cannot avoid them.
    """
    n = whole_number("the number of columns", n, 1, MAX_DIMENSION)
    row_weight = whole_number("the row weight", row_weight, 1, n)
    column_weight = whole_number("the column weight", column_weight, 1, MAX_INCIDENCES // n)
    rng = random.Random(whole_number("the seed", seed))
    m, rest = divmod(n * column_weight, row_weight)
    if rest:
        raise InputError(f"the row weight {row_weight} must divide the number of ones, {n * column_weight}")
    graph = _TannerGraph(n, [{(i * row_weight + k) % n for k in range(row_weight)} for i in range(m)])
    for _ in range(10 * len(graph.ones)):
        graph.swap(rng.randrange(len(graph.ones)), rng.randrange(len(graph.ones)))
    for _ in range(_PASSES if column_weight * (row_weight - 1) < n else 0):  # or else some two columns share two rows
        for one in range(len(graph.ones)):
            graph.avoid_four_cycle(one, rng)
    for _ in range(_PASSES * _SWAPS_TRIED):
        if not (repeated := graph.ones_of_repeated_rows()):
            return Hypergraph(map(sorted, graph.columns_of), range(n))
        graph.swap(rng.choice(repeated), rng.randrange(len(graph.ones)))
    raise InputError(f"found no {m} distinct rows of weight {row_weight} on {n} columns; use more columns")


class _TannerGraph:
    """A matrix under swaps. `ones` lists its entries as (row, column), and the two adjacency lists agree with it."""

    def __init__(self, n: int, rows: Iterable[set[int]]) -> None:
        self.columns_of = list(rows)
        self.ones = [(row, column) for row, columns in enumerate(self.columns_of) for column in sorted(columns)]
        self.rows_of: list[set[int]] = [set() for _ in range(n)]
        for row, column in self.ones:
            self.rows_of[column].add(row)

    def swap(self, one: int, other: int) -> bool:
        """Exchange the columns of two entries, unless that would repeat an incidence. A second call undoes it."""
        (row, column), (other_row, other_column) = self.ones[one], self.ones[other]
        if other_column in self.columns_of[row] or column in self.columns_of[other_row]:
            return False
        self.ones[one], self.ones[other] = (row, other_column), (other_row, column)
        for each in (row, other_row):
            self.columns_of[each] ^= {column, other_column}
        for each in (column, other_column):
            self.rows_of[each] ^= {row, other_row}
        return True

    def on_four_cycle(self, one: int) -> bool:
        row, column = self.ones[one]
        return any(len(self.columns_of[row] & self.columns_of[other]) > 1 for other in self.rows_of[column] - {row})

    def avoid_four_cycle(self, one: int, rng: random.Random) -> None:
        """Move this entry off its four-cycles, by a swap that makes no new one."""
        for _ in range(_SWAPS_TRIED if self.on_four_cycle(one) else 0):
            other = rng.randrange(len(self.ones))
            if self.swap(one, other):
                if not (self.on_four_cycle(one) or self.on_four_cycle(other)):
                    return
                self.swap(one, other)

    def ones_of_repeated_rows(self) -> list[int]:
        """A hypergraph keeps one of two equal rows, which would lower the column weights."""
        kept = set({frozenset(columns): row for row, columns in enumerate(self.columns_of)}.values())
        return [one for one, (row, _) in enumerate(self.ones) if row not in kept]
