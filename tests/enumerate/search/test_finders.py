"""The finders prove nothing, but each of their sets must be one, and on small matrices they find a smallest."""

import json
import math
import pickle

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.kernels.tables import tables_of
from coatom.core.kinds import CODEWORDS, MINIMAL
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.symmetry import find_orbits
from coatom.enumerate.search.upper_bounds.beam import BeamFinder
from coatom.enumerate.search.upper_bounds.encoding import EncodingFinder
from coatom.enumerate.search.upper_bounds.finder import FinderInput, ThreadSettings
from coatom.enumerate.search.upper_bounds.portfolio import FINDERS, ThreadFinders, Turn
from coatom.enumerate.search.upper_bounds.quotient import quotient
from coatom.enumerate.search.upper_bounds.symmetric import SymmetricFinder
from coatom.solver.checking import flaw_in
from tests import oracle
from tests.enumerate.search.matrices import SHAPES, seeded
from tests.tunings import running


def input_of(graph, kind):
    problem = Problem.of(Question(graph, kind))
    if orbits := find_orbits(graph, kind, problem.roots.order.tolist(), Limits()):
        problem = problem.with_orbits(orbits)
    return FinderInput(*problem.without_twin(), kind)


def smallest_found(finder, graph, kind, slices, enough=0):
    """Its size, or None if the finder has shown that there is no set. The finders travel, as on a cluster."""
    finders, best = ThreadFinders(input_of(graph, kind), ThreadSettings(0, 1, 0, 0)), math.inf
    for number in range(slices):
        finders.work(Turn([finder], min(best - 1, graph.size_of(range(graph.n)))), Limits())
        if finders.best is not None:
            assert len(set(finders.best)) == len(finders.best)
            assert not flaw_in(graph, finders.best.tolist(), kind)
            best = graph.size_of(finders.best)
        if finders.by_class[finder].has_no_set or best <= enough:
            return best if best <= enough else None
        finders = pickle.loads(pickle.dumps(finders)) if number < 3 else finders
    return best


@pytest.mark.parametrize("finder", FINDERS)
@settings(max_examples=20)
@given(oracle.hypergraphs(6) | oracle.symmetric_hypergraphs(6), st.booleans())
def test_against_brute_force(kernel_mode, finder, h, is_even):
    kind, family = (CODEWORDS, oracle.codewords(h)) if is_even else (MINIMAL, oracle.minimal_stopping_sets(h))
    if not finder.applies(input_of(h.incidence, kind)):
        return
    distance = min(map(len, family), default=0)
    with tuned(beam_sweeps=2, longest_slice=2_000), running(*[finder.kernel] * (finder is not SymmetricFinder)):
        found = smallest_found(finder, h.incidence, kind, 40, distance)
    if finder is BeamFinder:
        assert found == (distance or math.inf)
    elif finder is EncodingFinder and is_even:
        assert found == (distance or None)
    else:
        assert found >= distance


@settings(max_examples=25)
@given(oracle.merged_graphs(5), st.sampled_from([BeamFinder, EncodingFinder]))
def test_weights_and_double_members(graph, finder):
    with tuned(kernel_mode="checked"):
        found = smallest_found(finder, graph, MINIMAL, 20) if graph.n else math.inf
    assert found >= min(map(graph.size_of, oracle.minimal_sets_of_merged(graph)), default=math.inf)


@given(oracle.hypergraphs(7), st.booleans(), st.data())
def test_the_sets_of_a_quotient_stand_for_sets(h, is_even, data):
    labels = [data.draw(st.integers(0, 3)) for _ in h.elements]
    class_of = np.unique(np.array(labels, int), return_inverse=True)[1]
    tables = quotient(tables_of(h.incidence), class_of, CODEWORDS if is_even else MINIMAL)
    tied = coatom.Hypergraph(
        (edge.tolist() for edge in np.split(tables.members, tables.edge_start[1:])), range(len(tables.weight))
    )
    family = oracle.codewords if is_even else oracle.stopping_sets
    lifted = {frozenset(v for v in h.elements if class_of[v] in classes) for classes in family(tied)}
    unions = {s for s in family(h) if not set(class_of[list(s)]) & set(np.delete(class_of, list(s)))}
    assert lifted == unions if is_even else lifted <= unions


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("finder", "kind"), [(BeamFinder, MINIMAL), (BeamFinder, CODEWORDS), (EncodingFinder, CODEWORDS)]
)
def test_they_reach_the_distance_of_the_general_kernel(shape, seed, finder, kind):
    h = seeded(shape, seed)
    with tuned(search_kernel="general", kernel_mode="compiled", steps_before_finding=math.inf):
        distance = coatom.minimum(h, codewords=kind.rules.is_even).size
    with tuned(kernel_mode="checked"), running(finder.kernel):
        assert smallest_found(finder, h.incidence, kind, 5_000, distance) == distance


def test_symmetric_sets_reach_the_published_codeword_of_the_margulis_code():
    graph = oracle.shuffled(coatom.code("margulis"), 1)[0].incidence
    with tuned(kernel_mode="compiled"), running(SymmetricFinder.kernel):
        assert smallest_found(SymmetricFinder, graph, CODEWORDS, 20_000, 40) == 40


def test_a_question_with_a_limit_profits_and_the_checkpoint_keeps_the_set(tmp_path):
    h, saved = coatom.code("margulis"), tmp_path / "checkpoint"
    with tuned(kernel_mode="compiled"), running(BeamFinder.kernel):
        result = coatom.minimum(h, at_most=60, checkpoint=saved)
    assert result.lower_bound < 40 <= result.size <= 60
    assert h.labels(json.loads(saved.read_text())["state"]["best"]) == result.stopping_set


def test_a_matrix_of_full_rank_has_no_codeword():
    """Its tree is far too large to walk, so the elimination must end the run."""
    n = 301
    h = coatom.Hypergraph([(v + step) % n for step in (0, 1, 5, 37, 120)] for v in range(n))
    with tuned(kernel_mode="compiled"), running(EncodingFinder.kernel):
        assert coatom.minimum(h, codewords=True).reason == "there is no nonzero codeword"
