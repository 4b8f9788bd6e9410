import random
import sys

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom.core.errors import Undecided
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.enumerate.cycles.extension.frontier import frontier_extension, plan_frontier
from coatom.formats.graphs.reading import read_graphs
from coatom.solver.backends.cpsat import CpSatModel
from coatom.solver.backends.sat import SatModel
from coatom.solver.methods import cycle_extension as loop
from coatom.solver.methods.cycle_extension import cycle_extension
from tests import oracle
from tests.cycle_questions import assert_agrees, expansion, incidence_of, multigraph_questions, petersen_expansion
from tests.engine_calls import checked_at_the_end, solver_calls, spy
from tests.tunings import tunings


def solver_alone(open_model, **settings):
    """Without the local search, which would find most cycles before the solver is asked."""

    def route(graph, inside, limits):
        with pytest.MonkeyPatch.context() as patch, tuned(**settings):
            patch.setattr(loop.Rotations, "go_on", lambda *_: None)
            return cycle_extension(graph, inside, open_model, limits)

    return route


ROUTES = {
    "sat-alone": solver_alone(SatModel),
    "sat-counting": solver_alone(SatModel, rounds_before_counting=0),
    "cpsat-circuit": solver_alone(CpSatModel, rounds_before_circuit=0),
    "sat": lambda graph, inside, limits: cycle_extension(graph, inside, SatModel, limits),
    "cpsat": lambda graph, inside, limits: cycle_extension(graph, inside, CpSatModel, limits),
    "frontier": lambda graph, inside, limits: frontier_extension(plan_frontier(graph, inside, limits), limits),
}
each_route = pytest.mark.parametrize("name", ROUTES)


@pytest.mark.parametrize("name", ["sat", "frontier"])
@given(multigraph_questions())
def test_the_rules_settle_tiny_multigraphs_like_brute_force(name, question):
    """The reduction rules leave next to nothing of these, so the solver routes do not differ here."""
    graph, inside = question
    assert_agrees(ROUTES[name](graph, inside, Limits()), oracle.minimal_sets_of_merged(graph), inside)


@pytest.fixture
def route(name, monkeypatch):
    """The test fails unless the route got past the reduction rules, to the step that sets it apart."""
    calls = solver_calls(monkeypatch)
    spy(monkeypatch, loop.CycleEncoding, "add_count_modulo_three", lambda *_: calls.update(["sat-counting"]))
    spy(monkeypatch, loop.CycleEncoding, "add_circuit", lambda *_: calls.update(["cpsat-circuit"]))
    spy(monkeypatch, loop.Rotations, "go_on", lambda *_: calls.update(["rotations"]))
    spy(
        monkeypatch,
        sys.modules[__name__],
        "frontier_extension",
        lambda plan, _: calls.update(frontier=len(plan.steps) > 0),
    )
    step = {"sat-alone": "sat", "sat": "rotations", "cpsat": "rotations"}.get(name, name)
    for _ in checked_at_the_end(calls, step, least=1):
        yield ROUTES[name]


@each_route
@given(st.integers(0, 10**6), tunings())
def test_graphs_that_outlast_the_rules_agree_with_networkx(route, seed, tuning):
    rng = random.Random(seed)
    g = rng.choice([nx.random_regular_graph(3, 2 * rng.randint(2, 8), seed), nx.gnm_random_graph(9, 18, seed)])
    ends = list(g.edges)
    number = {frozenset(pair): e for e, pair in enumerate(ends)}
    cycles = [tuple(sorted(number[frozenset(p)] for p in zip(c, c[1:] + c[:1]))) for c in nx.simple_cycles(g)]
    inside = tuple(sorted(rng.sample(range(len(ends)), rng.randint(1, 6))))
    with tuned(**tuning):
        assert_agrees(route(incidence_of(ends, len(g) - 1), inside, Limits()), cycles, inside)


@each_route
@pytest.mark.parametrize("n", range(5, 19))
def test_generalized_petersen_graphs_are_hamiltonian_unless_five_modulo_six(route, n):
    graph, inside, tour_of = petersen_expansion(n)
    found = route(graph, inside, Limits(threads=1))
    assert found is None if n % 6 == 5 else sorted(tour_of(found)) == list(range(2 * n))


@each_route
def test_public_graphs_without_a_hamiltonian_cycle(route, data):
    for source in read_graphs(data / "graphs" / "k2hypo_cubic.g6"):
        assert route(*expansion(source, 1)[:2], Limits(threads=1)) is None


@each_route
def test_an_expired_limit_gives_no_answer(name):
    with pytest.raises(Undecided):
        ROUTES[name](*petersen_expansion(11)[:2], Limits.start(0))
