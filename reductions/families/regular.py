"""Extension on random regular hypergraphs, with N at the size where about half of the draws are a yes.

An element of N is *stuck* if each of its hyperedges holds two other elements of N. Then the answer is no, at a glance.
For a uniform N, that sets the threshold, which is therefore easy. The dense family keeps N away from it.
`python -m benchmarks.thresholds` measures both.
"""

import random
from collections import Counter
from math import perm

from .matrices import MatrixQuestion, Rows, are_distinct, filled

SMALLEST_LINEAR_REGULAR = 7
"""The Fano plane. There are linear (3,3)-regular hypergraphs of every larger size."""
SWAPS_AN_ELEMENT = 30
STUCK_AT_THRESHOLD = 0.45
"""In the (3,3)-regular family, the expected number of stuck elements."""
DENSE_RANK, DENSE_FREQUENCY = 4, 8
FREE_HYPEREDGES = 2
"""In the dense family, each element of N has this many hyperedges with at most one other element of N."""
DENSE_PERCENT = 53
"""The share of the elements that are in its N."""


def random_linear_regular(rng: random.Random, n: int) -> list[list[int]]:
    """It starts from the translates of {0, 1, 3} modulo n, and swaps members between hyperedges while that keeps every
    two elements in at most one.
    """
    edges = [[v, (v + 1) % n, (v + 3) % n] for v in range(n)]
    met = [{(v + step) % n for step in range(-3, 4)} for v in range(n)]
    for _ in range(SWAPS_AN_ELEMENT * n):
        first, second, i, j = rng.choice(edges), rng.choice(edges), rng.randrange(3), rng.randrange(3)
        u, v = first[i], second[j]
        with_u, with_v = set(first) - {u}, set(second) - {v}
        if (met[u] - with_u).isdisjoint(with_v) and (met[v] - with_v).isdisjoint(with_u):
            for moved, left, joined in ((u, with_u, with_v), (v, with_v, with_u)):
                met[moved] = met[moved] - left | joined
                for other in left - joined:
                    met[other].remove(moved)
                for other in joined - left:
                    met[other].add(moved)
            first[i], second[j] = v, u
    name = rng.sample(range(n), n)
    return [[name[v] for v in edge] for edge in edges]


def regular_threshold(n: int) -> int:
    """A stuck element and its six neighbours are all in N."""
    return next(size for size in range(n + 1) if n * perm(size, 7) >= STUCK_AT_THRESHOLD * perm(n, 7))


def regular_question(n: int, rng: random.Random) -> MatrixQuestion:
    return MatrixQuestion(random_linear_regular(rng, n), rng.sample(range(n), regular_threshold(n)))


def dense_question(n: int, rng: random.Random) -> MatrixQuestion | None:
    """None if this draw failed."""
    rows, size = random_dense(rng, n), n * DENSE_PERCENT // 100
    inside = unstuck_elements(rows, rng.sample(range(n), n))[:size]
    return MatrixQuestion(rows, inside) if len(inside) == size and are_distinct(rows) else None


def random_dense(rng: random.Random, n: int) -> Rows:
    count = n * DENSE_FREQUENCY // DENSE_RANK
    return filled([[] for _ in range(count)], [DENSE_RANK] * count, [*range(n)] * DENSE_FREQUENCY, rng)


def unstuck_elements(rows: Rows, order: list[int]) -> list[int]:
    """The elements in this order, without each that would leave some element too few free hyperedges."""
    rows_of: dict[int, list[int]] = {v: [] for v in order}
    for index, row in enumerate(rows):
        for v in row:
            rows_of[v].append(index)
    taken, held = dict[int, None](), Counter[int]()
    for v in order:
        held.update(rows_of[v])
        near = {u for index in rows_of[v] for u in rows[index] if u == v or u in taken}
        if all(sum(held[index] <= 2 for index in rows_of[u]) >= FREE_HYPEREDGES for u in near):
            taken[v] = None
        else:
            held.subtract(rows_of[v])
    return list(taken)
