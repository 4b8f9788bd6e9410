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


def trapping_sets(h, kind):
    """Each with its number of odd rows."""
    found = {}
    for chosen in map(frozenset, subsets(h.elements)):
        degrees = {edge: len(edge & chosen) for edge in h.edges}
        reached = set(sorted(chosen)[:1])
        for _ in chosen:
            reached |= {v for edge in h.edges if edge & reached for v in edge & chosen}
        rows_of = {v: [degrees[edge] for edge in h.edges if v in edge] for v in h.elements}
        absorbed = {v for v, rows in rows_of.items() if 2 * sum(degree % 2 for degree in rows) < len(rows)}
        is_elementary = all(degree <= 2 for degree in degrees.values())
        fits = {
            "connected": True,
            "elementary": is_elementary,
            "leafless": is_elementary and all(rows_of[v].count(2) >= 2 for v in chosen),
            "absorbing": absorbed >= chosen,
            "fully-absorbing": absorbed == set(h.elements),
        }
        if chosen and reached == chosen and fits[kind]:
            found[chosen] = sum(degree % 2 for degree in degrees.values())
    return found


def sums_of(rows):
    sums = {frozenset()}
    for row in rows:
        sums |= {each ^ row for each in sums}
    return sums


def logical_operators(checks, stabilizers):
    return codewords(checks) - sums_of(stabilizers.edges)


@st.composite
def css_codes(draw, max_qubits=8):
    """HX and HZ. Some are equal, and some are a bicycle code, so that there are symmetries and swaps."""
    if draw(st.integers(0, 3)) == 0:
        size = draw(st.integers(2, max_qubits // 2))
        a, b = (draw(st.sets(st.integers(0, size - 1), min_size=1)) for _ in "ab")
        hx = [{(i + s) % size for s in a} | {size + (i + s) % size for s in b} for i in range(size)]
        hz = [{(i - s) % size for s in b} | {size + (i - s) % size for s in a} for i in range(size)]
        return Hypergraph(hx, range(2 * size)), Hypergraph(hz, range(2 * size))
    hx = draw(hypergraphs(max_qubits, 4) | symmetric_hypergraphs(max_qubits))
    commuting = sorted(codewords(hx), key=sorted)
    return hx, Hypergraph(draw(st.lists(st.sampled_from(commuting), max_size=4)) if commuting else [], hx.elements)
