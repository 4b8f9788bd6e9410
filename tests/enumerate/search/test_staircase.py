"""A staircase that is closed for its symmetry still gives exactly the sets of the open one."""

from collections import Counter
from itertools import count

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.tuning import tuned
from coatom.enumerate.search import symmetry_uptake
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from tests import oracle
from tests.enumerate.search.matrices import seeded, staircase
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after, out_of_time, state_in
from tests.tunings import running

CLOSING = {"shortest_staircase": 1, "symmetry_largest": 999, "symmetry_seconds": 10, "most_twins": 64}


@st.composite
def staircases(draw):
    rows, step = draw(st.sampled_from([(3, 1), (4, 1), (4, 2), (6, 2), (6, 3)]))
    first = draw(st.sets(st.integers(0, rows - 1), min_size=3))
    columns = [{(x + shift) % rows for x in first} for shift in range(0, rows, step)]
    columns += [{i, i + 1} for i in range(rows - 1)] + [{rows - 1}]
    h = coatom.Hypergraph(
        ([v for v, at in enumerate(columns) if row in at] for row in range(rows)), range(len(columns))
    )
    return oracle.shuffled(h, draw(st.integers(0, 9)))[0]


@settings(max_examples=40)
@given(
    staircases(),
    st.integers(1, 7),
    st.integers(0, 2),
    st.integers(1, 9),
    st.lists(EVERY_NODE_SAVED, min_size=2, max_size=2),
)
def test_against_brute_force_and_through_checkpoints(monkeypatch, tmp_path_factory, h, most, kind, saves, runs):
    monkeypatch.setattr("os.fsync", lambda _: None)
    family = [oracle.minimal_stopping_sets, oracle.stopping_sets, oracle.codewords][kind](h) - {frozenset()}
    folder, listed, options = tmp_path_factory.mktemp("run"), [], {"codewords": kind == 2}

    seeds = count()

    def reordered():
        return oracle.same_digest(h, next(seeds))

    def listing():
        for found in coatom.minimal_stopping_sets(
            reordered(), most, minimal=kind == 0, checkpoint=folder / "a", **options
        ):
            listed.append(found)

    for task in (listing, lambda: coatom.minimum(reordered(), checkpoint=folder / "b", **options)):
        with tuned(**runs[0]), monkeypatch.context() as patch:
            patch.setattr(symmetry_uptake, "find_orbits", out_of_time)
            killed_after(1, monkeypatch, task)
        with tuned(**runs[0] | CLOSING):
            killed_after(saves, monkeypatch, task)
        with tuned(**runs[1] | CLOSING):
            result = task()
    assert oracle.same_family(listed, {s for s in family if len(s) <= most})
    assert result.size == min(map(len, family))


@pytest.mark.parametrize("kernel", ["general", "dual"])
@pytest.mark.parametrize("seed", range(3))
def test_the_roots_are_those_of_the_closed_matrix(tmp_path, seed, kernel):
    h = seeded(staircase, seed)
    with tuned(symmetry_largest=0, search_kernel="general"):
        expected = list(coatom.minimal_stopping_sets(h, 11, presolve=False))
    tuning = {"steps_without_symmetry": 0, "search_kernel": kernel, "kernel_mode": "checked", "steps_before_finding": 0}
    with tuned(**tuning), running(SEARCH_KERNELS[kernel].kernel):
        assert oracle.same_family(coatom.minimal_stopping_sets(h, 11, checkpoint=tmp_path / "a"), expected)
        assert coatom.spectrum(h, 11).counts == Counter(map(len, expected))
        assert coatom.minimum(h).size == min(map(len, expected))
    assert len(state_in(tmp_path / "a")["orbits"]) <= 8
    assert state_in(tmp_path / "a")["corner"]
