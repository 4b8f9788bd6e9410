import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.batch import sets_of
from coatom.core.incidence import Incidence
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.enumerate.transversals import minimal_transversals, transversal_search
from tests import oracle
from tests.tunings import running, tunings


@given(oracle.hypergraphs(), st.sampled_from([1, 29]), st.booleans(), tunings())
def test_against_brute_force(kernel_mode, h, spread, has_empty_edge, tuning):
    """Spreading the elements and repeating the hyperedges makes the bit sets several words long."""
    edges = [*h.edges, frozenset()] if has_empty_edge and len(h.edges) < 2 else h.edges
    expected = oracle.minimal_members(s for s in oracle.subsets(h.elements) if all(s & edge for edge in edges))
    graph = Incidence(spread * len(h.elements), spread * tuple(tuple(sorted(spread * v for v in e)) for e in edges))
    with tuned(**tuning), running(transversal_search):
        found = list(sets_of(minimal_transversals(graph, Limits(threads=3))))
    assert oracle.same_family(found, {tuple(sorted(spread * v for v in s)) for s in expected})


def test_a_threshold_graph_in_any_order():
    """The tree explodes unless each node finds the hyperedges with one candidate left."""
    edges = [(i, j) for j in range(1, 160, 2) for i in range(j)]
    for seed in range(3):
        graph = oracle.shuffled(coatom.Hypergraph(edges), seed)[0].incidence
        assert sum(batch.total for batch in minimal_transversals(graph, Limits())) == 81


@pytest.mark.parametrize("engine", ["mmcs", "search"])
@given(oracle.hypergraphs(7), st.integers(0, 4), tunings())
def test_a_size_limit(engine, h, max_size, tuning):
    family = oracle.minimal_members(s for s in oracle.subsets(h.elements) if all(s & edge for edge in h.edges))
    with tuned(**tuning), running(*[transversal_search] * (engine == "mmcs")):
        found = list(coatom.minimal_transversals(h, engine=engine, max_size=max_size))
    assert oracle.same_family(found, {s for s in family if len(s) <= max_size})
