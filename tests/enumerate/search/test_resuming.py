"""Any pause of any kernel leaves units that hold exactly the remaining work."""

import json
from collections import Counter
from types import SimpleNamespace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search import driver, symmetry_uptake
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.resumable import journal
from coatom.enumerate.search.resumable.checkpoint import CheckpointFile
from coatom.enumerate.search.resumable.stored import stored_roots
from coatom.reductions.codes import array_code, regular_ldpc
from tests import oracle
from tests.tunings import ONE_NODE_TASKS, tunings

EVERY_NODE_SAVED = tunings(**ONE_NODE_TASKS, save_seconds=-1)


@pytest.fixture(autouse=True)
def quick_saves(monkeypatch):
    monkeypatch.setattr("os.fsync", lambda _: None)


def out_of_time(*_, **__):
    raise coatom.Undecided("the time limit was reached")


def state_in(path):
    return json.loads(path.read_text())["state"]


def killed_after(saves, monkeypatch, work):
    """The outcome, or None if the process would have died just after that many saves."""
    save, calls = journal.Journal.save, []

    def dying(self, *how):
        save(self, *how)
        calls.append(self)
        if len(calls) == saves:
            raise SystemExit

    with monkeypatch.context() as patch:
        patch.setattr(journal.Journal, "save", dying)
        try:
            return work()
        except SystemExit:
            return None


@settings(max_examples=40)
@given(
    oracle.hypergraphs(max_elements=7) | oracle.symmetric_hypergraphs(7),
    st.integers(0, 7),
    st.booleans(),
    st.integers(1, 15),
    st.lists(EVERY_NODE_SAVED, min_size=3, max_size=3),
)
def test_every_task_resumes(kernel_mode, monkeypatch, tmp_path_factory, h, max_size, flag, saves, runs):
    """Each run may have another kernel and another order of the hyperedges.

    The first finds no symmetry in time, and the later ones may.
    """
    folder, family, listed = tmp_path_factory.mktemp("run"), oracle.minimal_stopping_sets(h), []
    every = family if flag else oracle.stopping_sets(h)

    def listing(threads):
        for found in coatom.minimal_stopping_sets(
            oracle.same_digest(h, threads), max_size, by_size=flag, threads=threads, checkpoint=folder / "a"
        ):
            listed.append(found)
        return listed

    def spectrum(threads):
        again = oracle.same_digest(h, threads)
        return coatom.spectrum(again, max_size, minimal=flag, threads=threads, checkpoint=folder / "b").counts

    def minimum(threads):
        return coatom.minimum(oracle.same_digest(h, threads), threads=threads, checkpoint=folder / "c").size

    outcomes = []
    for work in (listing, spectrum, minimum):
        with tuned(**runs[0]), monkeypatch.context() as patch:
            patch.setattr(symmetry_uptake, "find_orbits", out_of_time)
            killed_after(saves, monkeypatch, lambda work=work: work(1))
        with tuned(**runs[1] | {"symmetry_largest": 999}):
            killed_after(saves, monkeypatch, lambda work=work: work(3))
        with tuned(**runs[2]):
            outcomes.append(work(2))
    assert oracle.same_family(outcomes[0], {s for s in family if len(s) <= max_size})
    assert not flag or listed == sorted(listed, key=len)
    assert outcomes[1] == Counter(len(s) for s in every if 0 < len(s) <= max_size)
    assert outcomes[2] == min(map(len, family), default=None)


@pytest.mark.parametrize("saves", [3, 40, 200])
@pytest.mark.parametrize("minimal", [True, False])
def test_a_run_that_found_no_symmetry_in_time_does_not_cripple_the_next(monkeypatch, tmp_path, saves, minimal):
    h, saved = oracle.shuffled(array_code(7, 3), 1)[0], tmp_path / "checkpoint"
    expected = coatom.spectrum(h, 8, minimal=minimal).counts
    short = {"kernel_mode": "compiled", "shortest_slice": 2_000, "save_seconds": -1, "first_stride": 8}
    with tuned(**ONE_NODE_TASKS | short), monkeypatch.context() as patch:
        patch.setattr(symmetry_uptake, "find_orbits", out_of_time)
        killed_after(saves, monkeypatch, lambda: coatom.spectrum(h, 8, minimal=minimal, threads=2, checkpoint=saved))
    assert (len(state_in(saved)["orbits"]), bool(state_in(saved)["units"])) == (49, True)
    assert coatom.spectrum(h, 8, minimal=minimal, checkpoint=saved).counts == expected
    assert len(state_in(saved)["orbits"]) == 1


def test_a_list_is_not_resumed_with_its_labels_in_other_places(monkeypatch, tmp_path):
    """These two have one digest, but the sets that were delivered by the first are others in the second."""
    first, second, saved = coatom.Hypergraph(["abc", "cde"]), coatom.Hypergraph(["edc", "cba"]), tmp_path / "saved"
    with tuned(**ONE_NODE_TASKS | {"save_seconds": -1, "search_seconds_a_save_second": 0}):
        for _ in range(20):
            if not (saved.exists() and state_in(saved)["counts"]):
                killed_after(2, monkeypatch, lambda: list(coatom.minimal_stopping_sets(first, checkpoint=saved)))
    with pytest.raises(coatom.InputError, match="elements in another order"):
        coatom.minimal_stopping_sets(second, checkpoint=saved)
    renamed = coatom.minimal_stopping_sets(coatom.Hypergraph(["ABC", "CDE"]), checkpoint=saved)
    assert 0 < renamed.resumed < renamed.count() == 6


def test_a_slow_save_makes_the_next_one_wait_and_the_roots_are_encoded_once(monkeypatch, tmp_path):
    clock, encodings, write = [0], [], CheckpointFile.write

    def slow(*arguments):
        clock[0] += 3
        write(*arguments)

    monkeypatch.setattr(journal, "time", SimpleNamespace(monotonic=lambda: clock[0]))
    monkeypatch.setattr(CheckpointFile, "write", slow)
    monkeypatch.setattr(journal, "stored_roots", lambda problem: encodings.append(problem) or stored_roots(problem))
    kept = journal.Journal(Problem.of(Question(array_code(5, 3).incidence)), CheckpointFile(tmp_path / "saved", "", {}))
    for _ in range(2):
        kept.begin_pass()
        kept.save()
    for seconds, is_due in ((10, False), (30, True)):
        clock[0] += seconds
        assert kept.is_due == is_due
    assert len(encodings) == 1


def test_a_checkpoint_is_linear_in_the_depth(monkeypatch, tmp_path):
    h, saved = regular_ldpc(3000, 3, 6, 1), tmp_path / "checkpoint"
    with tuned(kernel_mode="compiled", save_seconds=-1, steps_without_symmetry=0, symmetry_largest=0):
        killed_after(12, monkeypatch, lambda: coatom.minimal_stopping_sets(h, threads=2, checkpoint=saved).count())
    units = state_in(saved)["units"]
    assert max(len(unit[2]) for unit in units) > 500
    assert len(json.dumps(units)) < 100 * 3000


@pytest.mark.parametrize("engine", ["search", "checkpoint", "cycles", "sat"])
def test_ctrl_c_on_a_spectrum_keeps_the_finished_sizes(engine, monkeypatch, tmp_path):
    """The interruption comes with the first set that is well above the stopping distance."""
    h = regular_ldpc(60, 2 if engine == "cycles" else 3, 4 if engine in ("cycles", "sat") else 6, 1)
    options = {"checkpoint": tmp_path / "saved"} if engine == "checkpoint" else {"engine": engine}
    largest = coatom.minimum(h).size + (1 if engine == "sat" else 4)

    class Interrupting(Counter):
        def update(self, counts=None):
            if max(counts or [0]) > largest:
                raise KeyboardInterrupt
            super().update(counts)

    with monkeypatch.context() as patch:
        patch.setattr("coatom.listing.Counter", Interrupting)
        with pytest.raises(coatom.Interrupted) as interruption:
            coatom.spectrum(h, 40, **options)
    result = interruption.value.result
    assert result.counts
    assert result.counts == coatom.spectrum(h, result.complete_up_to).counts


def test_a_part_of_frequency_two_finishes_no_size_for_the_other_part(monkeypatch):
    ring_part = [[f"{min(u, v)}-{max(u, v)}" for v in range(7) if v != u] for u in range(7)]
    h = coatom.Hypergraph([*ring_part, *regular_ldpc(60, 3, 6, 1).edges])
    monkeypatch.setattr(driver, "Strides", out_of_time)
    assert coatom.spectrum(h, 9).complete_up_to == 0


def test_a_minimum_that_is_settled_before_its_first_pass_saves_a_checkpoint_that_fits_its_proof(tmp_path):
    """The columns are independent. The first elimination shows that, which no checkpoint records."""
    h = coatom.Hypergraph([v, (v + 1) % 13, (v + 2) % 13] for v in range(13))
    options = {"codewords": True, "threads": 1, "checkpoint": tmp_path / "k", "certificate": tmp_path / "c"}
    assert not coatom.minimum(h, **options)
    assert not coatom.minimum(h, **options)
    assert coatom.verify_certificate(h, tmp_path / "c")
