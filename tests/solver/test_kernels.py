"""The kernels of presolve and of the refinement against brute force: interpreted, compiled, and with bounds checks."""

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from coatom.core.incidence import Incidence
from coatom.core.kernels.tables import tables_of
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.solver.methods.blockers import Blockers, drop_implied
from coatom.solver.presolve.pieces import probe_pieces
from coatom.solver.presolve.probing import probe
from coatom.solver.presolve.reduced import connect, unreduced
from coatom.solver.presolve.removal import peel_and_probe
from tests import oracle
from tests.tunings import running, tunings

pytestmark = pytest.mark.usefixtures("kernel_mode")
graphs = oracle.merged_graphs() | oracle.hypergraphs(max_elements=8).map(lambda h: h.incidence)


def stopping_sets(graph):
    return [s for s in oracle.subsets(range(graph.n)) if all(sum(v in s for v in edge) != 1 for edge in graph.edges)]


@given(graphs, st.sampled_from([2, 3, 1 << 31]))
def test_connect_names_the_smallest_element_of_each_component(graph, widest):
    narrow = [edge for edge in graph.edges if len(edge) <= widest]
    unions = [s for s in oracle.subsets(range(graph.n)) if all(s.isdisjoint(e) or s.issuperset(e) for e in narrow)]
    with running(connect):
        found = unreduced(Question(graph), Limits()).components(widest)
    assert found.tolist() == [min(min((s for s in unions if v in s), key=len)) for v in range(graph.n)]


@given(graphs, st.integers(0, 4), tunings(), st.booleans())
def test_probe_lists_the_minimal_sets_of_the_elements_that_it_removes(graph, depth, tuning, may_probe):
    assume(not all(graph.edges_of) or any(len(edge) <= 4 for edge in graph.edges))
    with tuned(**tuning, probe_depth=depth, largest_piece=0), running(probe):
        kept, probed = peel_and_probe(tables_of(graph), Limits(), None, may_probe)
    assert oracle.same_family(
        probed.sets(), {s for s in oracle.minimal_sets_of_merged(graph) if not kept[list(s)].all()}
    )
    assert set(np.flatnonzero(kept)) in stopping_sets(graph)
    if not may_probe:
        assert set(np.flatnonzero(kept)) == max(stopping_sets(graph), key=len)


def rows_over(members):
    return st.lists(st.lists(st.sampled_from(members), min_size=2, max_size=3), min_size=1, max_size=5)


@given(rows_over(range(4)), rows_over(range(4, 9)), tunings(), st.data())
def test_probe_pieces_lists_the_minimal_sets_of_the_elements_that_it_removes(piece, host, tuning, data):
    """Some members of the piece join hyperedges of the host. Members may be listed twice, or nowhere."""
    joined = [[*data.draw(oracle.subsets_of(range(4), 1)), *edge] for edge in host]
    edges = [sorted(v for i, v in enumerate(edge) if edge[:i].count(v) < 2) for edge in piece + joined]
    graph = Incidence(9, tuple(map(tuple, edges)))
    with tuned(**tuning, probe_depth=0), running(probe_pieces):
        kept, probed = peel_and_probe(tables_of(graph), Limits(), None, True)
    expected = {s for s in oracle.minimal_sets_of_merged(graph) if not kept[list(s)].all()}
    assert oracle.same_family(probed.sets(), expected)


def test_probe_solves_a_single_hyperedge():
    with running(probe):
        kept, probed = peel_and_probe(tables_of(Incidence(3, ((0, 1, 2),))), Limits(), None, True)
    assert (kept.any(), sorted(probed.sets())) == (False, [(0, 1), (0, 2), (1, 2)])


@given(graphs, st.integers(0, 9), st.data())
def test_drop_implied_keeps_enough_members_to_imply_the_set(graph, seed, data):
    family = stopping_sets(graph)
    inside = data.draw(oracle.subsets_of(range(graph.n), 2))
    blockers = Blockers(graph, tuple(sorted(inside)), Limits(seed=seed))
    for members in data.draw(st.lists(st.sampled_from(family), min_size=1, max_size=4)):
        with running(drop_implied):
            generators = set(blockers.generators(tuple(sorted(members))))
        assert generators <= members - inside
        assert all(members <= s for s in family if generators | inside <= s)


def test_drop_implied_keeps_one_member_of_a_chain():
    chain = Incidence(5, tuple((v, v + 1) for v in range(4)))
    with running(drop_implied):
        assert len(Blockers(chain, (), Limits()).generators(tuple(range(5)))) == 1
