"""The dual kernel beyond the reach of brute force, and its arithmetic."""

import numpy as np
import pytest

import coatom
from coatom.core.batch import sets_of
from coatom.core.incidence import Incidence
from coatom.core.kernels import lanes
from coatom.core.kinds import ALL, CODEWORDS, MINIMAL
from coatom.core.tuning import tuned
from coatom.enumerate.search.kernels.dual import dual_search
from coatom.enumerate.search.kernels.general import general_search
from tests import oracle
from tests.enumerate.search.matrices import SHAPES, seeded
from tests.enumerate.search.searches import search_of
from tests.tunings import ONE_NODE_TASKS, running


def searched(graph, kind, max_size, threads=1):
    events = []
    found = list(sets_of(search_of(graph, kind, max_size, threads=threads, observer=events.append).sets()))
    return found, events[0].nodes_so_far()


@pytest.mark.parametrize("kind", [MINIMAL, ALL, CODEWORDS], ids=lambda kind: kind.noun)
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(4))
def test_it_agrees_with_the_general_kernel(shape, kind, seed):
    """The odd seeds have punctured and heavy elements. The tasks pause, and half of them lose their position."""
    graph = seeded(shape, seed).incidence
    if seed % 2:
        graph = Incidence(graph.n, graph.edges, (0, 0, 0, 2, 3, 20, *[1] * (graph.n - 6)))
    with tuned(search_kernel="general", kernel_mode="compiled", symmetry_largest=0), running(general_search):
        size = next(size for size in range(2, 20) if searched(graph, kind, size)[0]) + 3
        expected = searched(graph, kind, size)[0]
    pauses = ONE_NODE_TASKS | {"shortest_slice": 20_000, "keeps_position": seed < 2, "spare_stack": 0}
    with tuned(**pauses, search_kernel="dual", kernel_mode="checked"), running(dual_search):
        assert oracle.same_family(searched(graph, kind, size, threads=3)[0], expected)


def test_interpreted_it_walks_the_same_tree():
    outcomes = []
    for mode in ("interpreted", "compiled"):
        with tuned(search_kernel="dual", kernel_mode=mode, steps_without_symmetry=0), running(dual_search):
            found, nodes = searched(coatom.code("array", 5, 3).incidence, MINIMAL, 8)
        outcomes.append((sorted(found), nodes))
    assert outcomes[0] == outcomes[1]
    assert outcomes[0][0]


def test_a_column_of_great_frequency_overflows_nothing():
    h = coatom.Hypergraph([[0, 1, v] for v in range(2, 700)] + [[0, 700], [1, 700, 701]])
    with tuned(search_kernel="dual", kernel_mode="checked"), running(dual_search):
        assert searched(h.incidence, MINIMAL, 5)[0] == [(0, 1, 700)]


def test_it_takes_over_within_a_pass():
    tuning = {"kernel_mode": "compiled", "steps_before_rounds": 10**6, "steps_without_symmetry": 0}
    with tuned(**tuning), running(general_search, dual_search):
        found = searched(coatom.code("tanner").incidence, MINIMAL, 18, threads=2)[0]
    assert len(found) == len(set(found)) == 465


def test_sums_stop_at_the_ends_of_the_range():
    large = lanes.spread(30_000)
    assert set(lanes.plus(large, large)) == {32_767}
    assert set(lanes.minus(-large, large)) == {-32_768}
    assert lanes.new_lanes(3).ctypes.data % 64 == 0
    assert np.array_equal(lanes.halved(lanes.spread(-3), 1), lanes.spread(-2))


@pytest.mark.parametrize(
    ("name", "keywords", "first", "stopping_sets", "codewords"),
    [
        ("codes/tanner155.qc", {}, 18, [465, 2015, 9548], [0, 0, 1023, 0, 6200]),
        ("codes/mackay_252.252.3.252", {}, 16, [1, 3, 3], [0, 0, 0]),
        ("codes/ramanujan_margulis4896.txt", {}, 24, [204, 0, 0], [204, 0, 0]),
        ("standards/wimax/base_r12.txt", {"lift": 24, "lift_from": 96}, 13, [24, 0, 0, 24, 0], [24, 0, 0, 24, 0]),
        ("standards/wimax/base_r12.txt", {"lift": 24}, 15, [8, 288, 72, 288, 816], [0, 192, 0, 72, 216]),
    ],
)
def test_published_spectra(data, name, keywords, first, stopping_sets, codewords):
    h, _ = oracle.shuffled(coatom.read(data / name, **keywords), seed=1)
    for kind, counts in (({"minimal": False}, stopping_sets), ({"codewords": True}, codewords)):
        expected = {size: count for size, count in enumerate(counts, first) if count}
        assert coatom.spectrum(h, first + len(counts) - 1, **kind).counts == expected


@pytest.mark.parametrize("shape", SHAPES)
def test_a_warm_start_leaves_fewer_nodes_and_the_same_sets(shape):
    outcomes = []
    for words in (0, 1 << 24):
        tuning = {"sweeps": 3, "warm_start_words": words, "steps_without_symmetry": 0}
        with tuned(**tuning, search_kernel="dual", kernel_mode="checked"), running(dual_search):
            outcomes.append(searched(seeded(shape, 2).incidence, MINIMAL, 12))
    assert oracle.same_family(outcomes[0][0], outcomes[1][0])
    assert outcomes[1][1] < outcomes[0][1]
