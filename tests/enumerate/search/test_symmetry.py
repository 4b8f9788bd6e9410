"""Counts with symmetry equal counts without it."""

import math
import subprocess
import sys
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st

import coatom
from coatom.core.batch import sets_of
from coatom.core.kinds import ALL, MINIMAL
from coatom.core.limits import Limits
from coatom.core.tuning import tuned
from coatom.enumerate.search.automorphisms import Automorphisms
from coatom.enumerate.search.symmetry import find_orbits
from coatom.reductions.codes import array_code, hamming
from tests import oracle
from tests.enumerate.search.searches import search_of
from tests.tunings import tunings

ALWAYS = tunings(steps_without_symmetry=0, symmetry_largest=math.inf)


@given(oracle.symmetric_hypergraphs() | oracle.hypergraphs(), st.integers(1, 9), st.booleans(), ALWAYS)
def test_against_brute_force(kernel_mode, h, max_size, minimal, tuning):
    family = oracle.minimal_stopping_sets(h) if minimal else oracle.stopping_sets(h)
    with tuned(**tuning):
        found = list(sets_of(search_of(h.incidence, MINIMAL if minimal else ALL, max_size).sets()))
    assert oracle.same_family(found, {tuple(sorted(s)) for s in family if 0 < len(s) <= max_size})


@given(oracle.merged_graphs(), ALWAYS)
def test_weights_and_double_members_break_symmetry(graph, tuning):
    expected = {s for s in oracle.minimal_sets_of_merged(graph) if graph.size_of(s) <= 6}
    with tuned(**tuning):
        assert oracle.same_family(sets_of(search_of(graph, max_size=6).sets()), expected)


@pytest.mark.parametrize("in_process", [0, math.inf])
@pytest.mark.parametrize(("code", "size"), [(array_code(7, 3), 9), (hamming(4), 5), (array_code(5, 3), 8)])
def test_codes(code, size, in_process):
    graph, counts = oracle.shuffled(code, 1)[0].incidence, []
    for largest in (0, math.inf):
        with tuned(symmetry_in_process=in_process, symmetry_largest=largest, steps_without_symmetry=0):
            counts.append(Counter(sets_of((search := search_of(graph, max_size=size)).sets())))
        assert bool(search.problem.orbits) == bool(largest)
    assert counts[0] == counts[1] != Counter()


def test_an_orbit_excluded_one_level_up_is_not_chosen_again():
    h = coatom.Hypergraph([[0, 1, 2], [0, 1, 3], [0, 1, 4]])
    with tuned(steps_without_symmetry=0):
        assert coatom.spectrum(h, 3, engine="search", minimal=False).counts == {2: 1, 3: 3}


def test_automorphisms_load_no_plotting_and_leave_igraph_usable():
    script = """
import sys
from coatom.enumerate.search.automorphisms import Automorphisms
path = Automorphisms(3, [(0, 1), (1, 2)], [0, 0, 0])
assert path.answer(()) == [[2, 1, 0]]
assert not {"igraph", "matplotlib"} & set(sys.modules)
import igraph
assert igraph.Graph.Famous("petersen").count_automorphisms() == 120
assert type(igraph.Graph.Ring(4).subgraph([0, 1])) is igraph.Graph and igraph._igraph.InternalError
assert path.answer((0,)) == []
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def side_by_side(parts, seed):
    edges = [[(number, v) for v in edge] for number, part in enumerate(parts) for edge in part.edges]
    elements = [(number, v) for number, part in enumerate(parts) for v in part.elements]
    return oracle.shuffled(coatom.Hypergraph(edges, elements), seed)[0]


@given(st.lists(oracle.symmetric_hypergraphs(4), min_size=2, max_size=2), st.booleans(), st.integers(0, 9), ALWAYS)
def test_components_against_brute_force(tmp_path_factory, parts, minimal, seed, tuning):
    h, path = side_by_side([*parts, parts[0]], seed), tmp_path_factory.mktemp("run") / "c"
    family = oracle.minimal_stopping_sets(h) if minimal else oracle.stopping_sets(h)
    with tuned(**tuning):
        found = coatom.minimal_stopping_sets(h, 5, "search", minimal=minimal, presolve=False, certificate=path)
        assert oracle.same_family(found, {s for s in family if 0 < len(s) <= 5})
    assert coatom.verify_certificate(h, path)


def test_many_components_need_few_generators():
    graph = side_by_side([array_code(5, 3), array_code(7, 3), hamming(3)] * 40, 1).incidence
    orbits = find_orbits(graph, MINIMAL, list(range(graph.n)), Limits())
    assert sorted(len(orbit.members) for orbit in orbits) == [40, 120, 120, 40 * 25, 40 * 49]
    assert len({id(generator) for orbit in orbits for _, generator in orbit.steps}) < 8


@pytest.mark.parametrize(
    "error", [MemoryError(), RuntimeError("can't start new thread"), coatom.EngineError("it was killed (signal 9)")]
)
def test_the_search_goes_on_if_symmetry_lacks_memory(monkeypatch, error):
    h, calls = array_code(7, 3), []
    expected = coatom.spectrum(h, 7).counts

    def failing(*_):
        calls.append(error)
        raise error

    monkeypatch.setattr(Automorphisms, "answer", failing)
    with tuned(steps_without_symmetry=0):
        assert (coatom.spectrum(h, 7).counts, calls) == (expected, [error])
