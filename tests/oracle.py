"""The one brute-force oracle, straight from the definitions, and the random instances that are tried against it."""

import random
from itertools import combinations

from hypothesis import strategies as st

from coatom.core.hypergraph import Hypergraph
from coatom.core.incidence import Incidence


def subsets(items):
    items = list(items)
    return [frozenset(chosen) for size in range(len(items) + 1) for chosen in combinations(items, size)]


def is_stopping(h, chosen):
    return all(len(edge & chosen) != 1 for edge in h.edges)


def stopping_sets(h):
    """All stopping sets, the empty one included."""
    return {chosen for chosen in subsets(h.elements) if is_stopping(h, chosen)}


def codewords(h):
    """The nonzero ones."""
    return {chosen for chosen in subsets(h.elements)[1:] if all(len(edge & chosen) % 2 == 0 for edge in h.edges)}


def minimal_members(family):
    minimal = set()
    for chosen in sorted(family, key=len):
        if not any(other <= chosen for other in minimal):
            minimal.add(chosen)
    return minimal


def minimal_stopping_sets(h):
    return minimal_members(stopping_sets(h) - {frozenset()})


def same_family(found, expected):
    """Each expected set exactly once, and nothing else."""
    found = list(found)
    return len(found) == len(expected) and set(found) == set(expected)


@st.composite
def hypergraphs(draw, max_elements=9, max_edges=9, max_rank=6):
    """Degenerate cases (no elements, empty and singleton hyperedges) and rich ones (no hyperedge below three)."""
    n = draw(st.integers(0, max_elements))
    least = min(n, max_rank, draw(st.sampled_from([0, 2, 2, 3, 3])))
    edge = st.sets(st.integers(0, n - 1), min_size=least, max_size=max_rank) if n else st.just(set())
    count = draw(st.integers(0, max_edges))
    return Hypergraph(draw(st.lists(edge, min_size=count, max_size=count)), range(n))


@st.composite
def symmetric_hypergraphs(draw, max_elements=9):
    """Some hyperedges and all their images under one or two random permutations, with orbits of any sizes."""
    n = draw(st.integers(1, max_elements))
    permutations = draw(st.lists(st.permutations(range(n)), min_size=1, max_size=2))
    edges = draw(st.lists(st.frozensets(st.integers(0, n - 1), min_size=min(n, 3), max_size=5), max_size=2))
    for edge in edges:
        edges += [image for image in {frozenset(p[v] for v in edge) for p in permutations} if image not in edges]
    return Hypergraph(edges, range(n))


def subsets_of(items, max_size=None):
    return st.frozensets(st.sampled_from(list(items)), max_size=max_size) if items else st.just(frozenset())


def shuffled(h, seed):
    """The hypergraph with its elements renamed and everything reordered, and the renaming."""
    rng = random.Random(seed)
    names = dict(zip(h.elements, rng.sample(range(len(h.elements)), len(h.elements))))
    edges = [[names[v] for v in edge] for edge in h.edges]
    rng.shuffle(edges)
    return Hypergraph(edges, range(len(names))), names


def same_digest(h, seed):
    """The hypergraph with all changed that its digest ignores: the order of and in the hyperedges, and repeats."""
    rng = random.Random(seed)
    edges = [rng.sample(list(edge), len(edge)) for edge in (*h.edges, *h.edges[:1], ())]
    rng.shuffle(edges)
    return Hypergraph(edges, h.elements)


@st.composite
def merged_graphs(draw, max_elements=7):
    """The general `Incidence`: weights, and members that are listed twice."""
    h = draw(hypergraphs(max_elements))
    edges = tuple(tuple(sorted([*edge, *draw(subsets_of(edge, 1))])) for edge in h.incidence.edges)
    return Incidence(len(h.elements), edges, tuple(draw(st.integers(1, 5)) for _ in h.elements))


def minimal_sets_of_merged(graph):
    chosen = subsets(range(graph.n))[1:]
    stopping = [s for s in chosen if all(sum(v in s for v in edge) != 1 for edge in graph.edges)]
    return {tuple(sorted(s)) for s in minimal_members(stopping)}
