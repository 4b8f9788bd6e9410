"""Random linear (3,3)-regular hypergraphs."""

import random

SMALLEST_LINEAR_REGULAR = 7
"""The Fano plane. There are linear (3,3)-regular hypergraphs of every larger size."""
SWAPS_AN_ELEMENT = 30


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
