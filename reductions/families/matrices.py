"""Extension on random (3,6)-regular matrices, with as many columns in N as leave about half of the draws a yes.

Call a column of N *stuck* if each of its rows holds two other columns of N. Removing it from a stopping set that
contains N peels nothing, so that set is not minimal. The answer turns to no about where stuck columns appear.
"""

import random
from collections import Counter
from collections.abc import Collection, Sequence
from fractions import Fraction
from math import comb
from typing import NamedTuple

COLUMN_WEIGHT, ROW_WEIGHT = 3, 6
STUCK_AT_THRESHOLD = Fraction(7, 10)
"""With this many stuck columns expected, about half of the draws have none."""
SWAPS_A_COLUMN = 50

Rows = list[list[int]]


class MatrixQuestion(NamedTuple):
    rows: Rows
    inside: list[int]
    """N."""


def threshold(columns: int) -> int:
    """The size of N. It grows like the number of columns to the power 6/7."""

    def expected_stuck(size: int) -> Fraction:
        others, places = size - 1, ROW_WEIGHT - 1
        few = sum(comb(others, k) * comb(columns - size, places - k) for k in (0, 1))
        return size * (1 - Fraction(few, comb(columns - 1, places))) ** COLUMN_WEIGHT

    return next(size for size in range(1, columns) if expected_stuck(size) >= STUCK_AT_THRESHOLD)


def uniform_question(columns: int, rng: random.Random) -> MatrixQuestion | None:
    """A random matrix and a random N; None if this draw failed."""
    rows = filled([[] for _ in range(columns // 2)], [ROW_WEIGHT] * (columns // 2), [*range(columns)] * 3, rng)
    return MatrixQuestion(rows, rng.sample(range(columns), threshold(columns))) if are_distinct(rows) else None


def planted_question(columns: int, rng: random.Random) -> tuple[MatrixQuestion, list[int]] | None:
    """A question around a hidden minimal stopping set S of a third of the columns, and S; None if this draw failed.

    Rows with two members of S join them in one cycle, so each peels all the others. The other rows that meet S do so
    four times, which makes two members share a row as often as any two columns do.
    """
    size = 4 * round(columns / 12)
    hidden, rows = list(range(size)), [[v, (v + 1) % size] for v in range(size)]
    rows += filled([[] for _ in range(size // 4)], [4] * (size // 4), hidden, rng)
    rows += ([] for _ in range(columns // 2 - len(rows)))
    rows = filled(rows, [ROW_WEIGHT - len(row) for row in rows], [*range(size, columns)] * 3, rng)
    if not are_distinct(rows):
        return None
    typical = rng.sample(range(columns), threshold(columns))
    return MatrixQuestion(rows, _part_like(typical, hidden, rows, rng)), hidden


def filled(rows: Rows, places: Sequence[int], entries: list[int], rng: random.Random) -> Rows:
    """The entries are dealt to the free places at random, and then swapped out of rows that have them twice."""
    dealt = iter(rng.sample(entries, len(entries)))
    parts = [[next(dealt) for _ in range(count)] for count in places]
    everywhere = [(part, i) for part in parts for i in range(len(part))]
    for part, i in everywhere:
        while part.count(part[i]) > 1:
            other, j = rng.choice(everywhere)
            if other[j] not in part and part[i] not in other:
                part[i], other[j] = other[j], part[i]
    return [row + part for row, part in zip(rows, parts, strict=True)]


def are_distinct(rows: Rows) -> bool:
    return len(set(map(frozenset, rows))) == len(rows)


def row_profile(rows: Rows, members: Collection[int]) -> Counter[int]:
    """How many rows hold none of the members, how many one, and so on."""
    chosen = set(members)
    return Counter(len(chosen.intersection(row)) for row in rows)


def _part_like(typical: list[int], hidden: list[int], rows: Rows, rng: random.Random) -> list[int]:
    """A part of the hidden set with the size of the typical set and, as far as random swaps get, its row profile."""
    order, size = rng.sample(hidden, len(hidden)), len(typical)
    rows_of: dict[int, list[int]] = {v: [] for v in hidden}
    for index, row in enumerate(rows):
        for v in filter(rows_of.__contains__, row):
            rows_of[v].append(index)
    hits = Counter(index for v in order[:size] for index in rows_of[v])
    excess = row_profile(rows, order[:size])
    excess.subtract(row_profile(rows, typical))

    def exchange(leaving: int, entering: int) -> int:
        for v, step in ((leaving, -1), (entering, 1)):
            for index in rows_of[v]:
                excess[hits[index]] -= 1
                hits[index] += step
                excess[hits[index]] += 1
        return sum(count * count for count in excess.values())

    distance = sum(count * count for count in excess.values())
    for _ in range(SWAPS_A_COLUMN * len(hidden)):
        if distance == 0:
            break
        i, j = rng.randrange(size), rng.randrange(size, len(order))
        if (after := exchange(order[i], order[j])) <= distance:
            order[i], order[j], distance = order[j], order[i], after
        else:
            exchange(order[j], order[i])
    return order[:size]
