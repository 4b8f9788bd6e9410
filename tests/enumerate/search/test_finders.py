"""The finders prove nothing, but each of their sets must be one, and on small matrices they find a smallest."""

import json
import math
import pickle
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.kernels.lanes import WIDTH
from coatom.core.kernels.tables import tables_of
from coatom.core.kinds import CODEWORDS, MINIMAL
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.symmetry import find_orbits
from coatom.enumerate.search.upper_bounds.finder import FinderInput
from coatom.enumerate.search.upper_bounds.impulse import ImpulseFinder, follow_impulses, new_scratch
from coatom.enumerate.search.upper_bounds.min_sum import Schedule
from coatom.enumerate.search.upper_bounds.portfolio import FINDERS, ThreadFinders, Turn
from coatom.enumerate.search.upper_bounds.quotient import quotient
from coatom.enumerate.search.upper_bounds.symmetric import SymmetricFinder
from coatom.solver.checking import flaw_in
from tests import oracle
from tests.enumerate.search.matrices import SHAPES, seeded
from tests.tunings import running, tunings


def input_of(graph, kind):
    problem = Problem.of(Question(graph, kind))
    if orbits := find_orbits(graph, kind, problem.roots.order.tolist(), Limits()):
        problem = problem.with_orbits(orbits)
    return FinderInput(*problem.without_twin(), kind)


def smallest_found(finder, graph, kind, slices, enough=0):
    """Its size. The finders travel, as on a cluster."""
    finders, best = ThreadFinders(input_of(graph, kind), np.random.default_rng(0)), math.inf
    for number in range(slices):
        finders.work(Turn([finder], min(best - 1, graph.size_of(range(graph.n)))), Limits())
        if finders.best is not None:
            assert len(set(finders.best)) == len(finders.best)
            assert not flaw_in(graph, finders.best.tolist(), kind)
            best = graph.size_of(finders.best)
        if best <= enough:
            break
        finders = pickle.loads(pickle.dumps(finders)) if number < 3 else finders
    return best


def punctured(h, data):
    weights = tuple(data.draw(st.sampled_from([0, 1, 1])) for _ in h.elements)
    return replace(h.incidence, weights=weights)


@pytest.mark.parametrize("finder", FINDERS)
@settings(max_examples=20)
@given(oracle.hypergraphs(6) | oracle.symmetric_hypergraphs(6), st.booleans(), st.data())
def test_against_brute_force(kernel_mode, finder, h, is_even, data):
    kind, family = (CODEWORDS, oracle.codewords(h)) if is_even else (MINIMAL, oracle.minimal_stopping_sets(h))
    graph = punctured(h, data) if data.draw(st.booleans()) else h.incidence
    if not finder.applies(input_of(graph, kind)):
        return
    distance = min(map(graph.size_of, family), default=math.inf)
    kernels = [follow_impulses] if finder is ImpulseFinder else []
    with tuned(most_impulse_sweeps=2, most_forced=2), running(*kernels):
        found = smallest_found(finder, graph, kind, 40 if family else 5, distance if family else 0)
    assert found == distance if finder is ImpulseFinder else found >= distance


@settings(max_examples=40)
@given(oracle.merged_graphs(5).filter(lambda graph: graph.n), tunings(kernel_mode="checked"))
def test_weights_and_double_members(graph, tuning):
    with tuned(**tuning), running(follow_impulses):
        found = smallest_found(ImpulseFinder, graph, MINIMAL, 60)
    assert found >= min(map(graph.size_of, oracle.minimal_sets_of_merged(graph)), default=math.inf)


@given(oracle.hypergraphs(8).filter(lambda h: h.elements), st.integers(0, 99))
def test_the_elimination_spans_the_codewords(kernel_mode, h, seed):
    tables, count = tables_of(h.incidence), len(h.elements)
    scratch = new_scratch(tables, None)
    elimination = scratch.elimination
    for _ in range(2):  # the second time, the scratch space is a used one
        scratch.decoder.cost[:] = np.random.default_rng(seed := seed + 1).integers(-999, 999, len(scratch.decoder.cost))
        costs = scratch.decoder.cost[::WIDTH].copy()
        with running(follow_impulses):
            follow_impulses.run(Limits(), 1, tables, scratch, Schedule(0, True, 2, 2), 0, 1)
        assert costs[scratch.sorting.order].tolist() == sorted(costs)[::-1]
        span = {frozenset()}
        for word in elimination.words[:-1, 0][elimination.odd_edges[:, 0] == 0].tolist():
            members = frozenset(int(elimination.element[place]) for place in range(count) if word >> place & 1)
            span |= {members ^ other for other in span}
        assert span - {frozenset()} == set(map(frozenset, oracle.codewords(h)))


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
@pytest.mark.parametrize("kind", [MINIMAL, CODEWORDS])
def test_impulses_reach_the_distance_of_the_general_kernel(shape, seed, kind):
    h = seeded(shape, seed)
    with tuned(search_kernel="general", kernel_mode="compiled", steps_before_finding=math.inf):
        distance = coatom.minimum(h, codewords=kind.rules.is_even).size
    with tuned(kernel_mode="checked"), running(follow_impulses):
        assert smallest_found(ImpulseFinder, h.incidence, kind, 500, distance) == distance


@pytest.mark.parametrize("kind", [MINIMAL, CODEWORDS])
def test_impulses_reach_the_published_codeword_of_the_margulis_code(kind):
    """It is long enough for the elimination to stop early, after several blocks of 64 guesses."""
    graph = oracle.shuffled(coatom.code("margulis"), 1)[0].incidence
    with tuned(kernel_mode="checked"), running(follow_impulses):
        assert smallest_found(ImpulseFinder, graph, kind, 200, 40) == 40


def test_symmetric_sets_reach_the_published_codeword_of_the_margulis_code():
    graph = oracle.shuffled(coatom.code("margulis"), 1)[0].incidence
    with tuned(kernel_mode="compiled"), running(follow_impulses):
        assert smallest_found(SymmetricFinder, graph, CODEWORDS, 20_000, 40) == 40


def test_a_question_with_a_limit_profits_and_the_checkpoint_keeps_the_set(tmp_path):
    h, saved = coatom.code("margulis"), tmp_path / "checkpoint"
    with tuned(kernel_mode="compiled"), running(follow_impulses):
        result = coatom.minimum(h, at_most=60, checkpoint=saved)
    assert result.lower_bound < 40 <= result.size <= 60
    assert h.labels(json.loads(saved.read_text())["state"]["best"]) == result.stopping_set
