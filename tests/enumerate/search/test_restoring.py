"""A search that puts shortened columns back for their symmetry still gives exactly the sets that avoid them."""

import json
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.limits import Limits
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search import symmetry_uptake
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from coatom.enumerate.search.problem import Problem
from coatom.verify.archive import as_records
from tests import oracle
from tests.enumerate.search.matrices import quasi_cyclic, seeded, staircase
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after, out_of_time, state_in
from tests.enumerate.search.test_staircase import CLOSING, staircases
from tests.tunings import running
from tests.verify.archives import failure, members_of, records_in

RESTORING = CLOSING | {"restoring_exponent": 0, "steps_without_symmetry": 0}
FAMILIES = oracle.minimal_stopping_sets, oracle.stopping_sets, oracle.codewords


@settings(max_examples=80)
@given(
    oracle.symmetric_hypergraphs(8) | staircases(), st.integers(1, 7), st.integers(0, 2), EVERY_NODE_SAVED, st.data()
)
def test_against_brute_force_through_checkpoints_and_certificates(
    monkeypatch, tmp_path_factory, h, most, kind, tuning, data
):
    monkeypatch.setattr("os.fsync", lambda _: None)
    avoided, saves = data.draw(oracle.subsets_of(h.elements, 3)), data.draw(st.integers(1, 9))
    asked = {data.draw(st.sampled_from(["shortened", "in_coatom"])): avoided, "codewords": kind == 2}
    family = {s for s in FAMILIES[kind](h) if s and s.isdisjoint(avoided)}
    folder, listed = tmp_path_factory.mktemp("run"), []

    def files(name):
        return {"checkpoint": folder / name, "certificate": folder / f"{name}.zip"}

    def listing():
        listed.extend(coatom.minimal_stopping_sets(h, most, minimal=kind == 0, **files("a"), **asked))

    for task in (listing, lambda: coatom.minimum(h, **files("b"), **asked)):
        with tuned(**tuning), monkeypatch.context() as patch:
            patch.setattr(symmetry_uptake, "find_orbits", out_of_time)
            killed_after(1, monkeypatch, task)
        with tuned(**tuning | RESTORING):
            killed_after(saves, monkeypatch, task)
            result = task()
    assert oracle.same_family(listed, {s for s in family if len(s) <= most})
    assert result.size == min(map(len, family), default=None)
    assert coatom.verify_certificate(h, folder / "a.zip").counts == Counter(map(len, listed))
    assert coatom.verify_certificate(h, folder / "b.zip").upper_bound == result.size


@pytest.mark.parametrize("kernel", ["general", "dual"])
@pytest.mark.parametrize(("shape", "size"), [(quasi_cyclic, 8), (staircase, 11)])
def test_the_roots_are_those_of_the_whole_code(tmp_path, shape, size, kernel):
    h = seeded(shape, 1)
    with tuned(symmetry_largest=0, search_kernel="general"):
        every = list(coatom.minimal_stopping_sets(h, size, presolve=False))
    sent = {"shortened": [v for v in min(every, key=len) if len(h.incidence.edges_of[v]) > 1][:2]}
    expected = [s for s in every if s.isdisjoint(sent["shortened"])]
    files = {"checkpoint": tmp_path / "a", "certificate": tmp_path / "c"}
    tuning = {"search_kernel": kernel, "kernel_mode": "checked", "steps_before_finding": 0}
    with tuned(**RESTORING | tuning), running(SEARCH_KERNELS[kernel].kernel):
        assert oracle.same_family(coatom.minimal_stopping_sets(h, size, **sent), expected)
        assert coatom.minimum(h, **sent).size == min(map(len, expected))
        assert coatom.spectrum(h, size, **files, **sent).counts == Counter(map(len, expected))
    assert len(state_in(tmp_path / "a")["orbits"]) <= 8
    assert json.loads((tmp_path / "a").read_text())["version"] == 3
    assert coatom.verify_certificate(h, tmp_path / "c").counts == Counter(map(len, expected))


def restored_of(h, shortened):
    return symmetry_uptake._with_symmetry(Problem.of(Question.of(h, shortened=shortened)), Limits())


def test_only_the_columns_that_cost_symmetry_are_restored_and_only_where_that_pays():
    h = coatom.Hypergraph.from_base_matrix([[0, 1, 3, 9, 4, 0], [0, 5, 2, 14, 11, 7], [0, 8, 13, 6, 1, 22]], 31)
    assert restored_of(h, range(32)).restored == (31,)
    assert restored_of(h, range(31)).restored == ()
    assert restored_of(h, range(31)).root_count == 5
    assert restored_of(h, [v for v in range(186) if v % 31 < 12]) is None


def test_a_run_without_a_journal_restores_too(monkeypatch):
    seen = []
    monkeypatch.setattr(symmetry_uptake, "restoring_pays", lambda problem: seen.append(problem.restored) or True)
    assert coatom.spectrum(coatom.code("tanner"), 18, shortened=[0]).counts == {18: 465 - 465 * 18 // 155}
    assert seen == [(0,)]


def test_the_checker_counts_only_the_images_that_avoid_them(tmp_path):
    h, path = coatom.code("array", 5, 3), tmp_path / "c"
    with tuned(**RESTORING):
        counts = coatom.spectrum(h, 6, shortened=[0, 1], certificate=path).counts
    members = members_of(path)
    assert records_in(members["restored"]) == [(0, 1)]
    claim = json.loads(members["claim.json"])
    for count in (counts[6] - 1, coatom.spectrum(h, 6).counts[6]):
        assert "of size 6" in failure(h, path, {"claim.json": json.dumps(claim | {"counts": [[6, count]]})})
    assert failure(h, path, {"restored": as_records([[0, 2]])}) == "a restored element is neither shortened nor in P"
    assert failure(h, path, {"restored": as_records([[0, 0]])}) == "an element is restored twice"
