"""A small archive cannot make the checker hold much, and no member outlasts the time limit."""

import struct
import subprocess
import sys
import zipfile
from itertools import count

import pytest

import coatom
from coatom.core import limits
from coatom.reductions.codes import hamming
from coatom.solver import prover
from coatom.verify.archive import as_records
from coatom.verify.claim import Claim
from coatom.verify.fast import rust_process
from tests.verify.archives import failure, forge, members_of, rewrite, words

WIDE = coatom.Hypergraph([range(300)])
NO_PAIR = Claim("extend", (), (0, 1), status="no")
CUT = as_records([(1, 0, 1, 0)])


def forged(tmp_path, proof):
    return forge(WIDE, tmp_path / "c", NO_PAIR, proof=proof)


@pytest.mark.parametrize(("trees", "complaint"), [(3, "trees exclude nothing"), (20_000, "directory has")])
def test_empty_trees(tmp_path, trees, complaint):
    path = forge(hamming(3), tmp_path / "c", NO_PAIR, proof={f"tree.{i}": b"" for i in range(trees)})
    assert complaint in coatom.verify_certificate(hamming(3), path).statement


@pytest.mark.parametrize(
    "lemmas", [CUT * 500, as_records((1, v, u, v) for v in range(2) for u in range(2, 300))], ids=["equal", "distinct"]
)
def test_cuts_that_stand_for_too_many_clauses(tmp_path, lemmas):
    assert "the lemmas come to more than" in failure(WIDE, forged(tmp_path, {"lemmas": lemmas, "drat": b""}))


def test_a_proof_that_keeps_too_many_clauses(tmp_path):
    step = b"a" + bytes(range(2, 128, 2)) + b"\0"
    assert "keeps more than" in failure(WIDE, forged(tmp_path, {"drat": step * 30_000}))


def test_a_member_that_unpacks_too_far(tmp_path):
    path = forged(tmp_path, {})
    with zipfile.ZipFile(tmp_path / "bomb", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("claim.json", members_of(path)["claim.json"])
        archive.writestr("sets", bytes(50 << 20))
    assert "too many" in coatom.verify_certificate(WIDE, tmp_path / "bomb").statement


def test_a_claim_longer_than_any_about_this_instance(tmp_path):
    path = forged(tmp_path, {})
    assert "its claim has more than" in failure(WIDE, path, {"claim.json": b"[" + b"[]," * 100_000 + b"[]]"})


def test_a_member_that_understates_its_size_is_unpacked_no_further(tmp_path, monkeypatch):
    rewrite(path := tmp_path / "c", {"claim.json": bytes(8 << 20)})
    path.write_bytes(path.read_bytes().replace(struct.pack("<I", 8 << 20), struct.pack("<I", 100)))
    requested, read = [], zipfile.ZipExtFile.read
    monkeypatch.setattr(zipfile.ZipExtFile, "read", lambda self, n=-1: requested.append(n) or read(self, n))
    assert "damaged" in coatom.verify_certificate(WIDE, path).statement
    assert 0 < min(requested) <= max(requested) < 1 << 20


def test_a_repeated_set_is_checked_and_held_once(tmp_path):
    path = forge(WIDE, tmp_path / "c", Claim("omitted", stopping_set=(2, 3)), [(0, 1)] * 1000)
    verdict = coatom.verify_certificate(WIDE, path)
    assert verdict.steps == ("minimal stopping sets, by peeling: 2",)
    assert (len(verdict.question["list"]), len(set(map(id, verdict.question["list"])))) == (1000, 1)


@pytest.mark.parametrize(
    "proof",
    [
        {"tree.0": b"", "automorphisms.0": as_records([range(300)] * 300)},
        {"tree.0": words(*range(1, 301), *[0] * 299)},
        {"lemmas": as_records([(0, 2, 3)] * 300), "drat": b""},
        {"drat": (b"d" + b"\2" * 60_000 + b"\0") * 300},
        {"sets": bytes(300 << 16)},
    ],
    ids=["automorphisms", "tree", "lemmas", "drat", "sets"],
)
def test_the_clock_is_read_within_each_member(tmp_path, monkeypatch, proof):
    """The clock advances by a second whenever it is read, so the limit ends after 60 checks."""
    path = forged(tmp_path, {})
    rewrite(path, members_of(path) | proof)
    monkeypatch.setattr("coatom.verify.stages.tree.STEPS_A_TICK", 1000)
    monkeypatch.setattr(limits, "time", type("Clock", (), {"monotonic": count().__next__}))
    assert not coatom.verify_certificate(
        WIDE, forge(WIDE, tmp_path / "bare", NO_PAIR, proof={"drat": b""}), time_limit=60
    )
    with pytest.raises(coatom.Undecided):
        coatom.verify_certificate(WIDE, path, time_limit=60)


@pytest.fixture
def refuted(tmp_path):
    """A real certificate with cuts and a DRAT proof."""
    h, path = hamming(4), tmp_path / "c"

    def write():
        assert not coatom.extend(h, (), range(6), certificate=path)
        assert members_of(path)["lemmas"]
        return h, path

    return write


def test_under_a_time_limit_long_calls_are_made_in_a_child(refuted, monkeypatch):
    h, path = refuted()
    children, start = [], subprocess.Popen
    monkeypatch.setattr(rust_process, "LONGEST_CALL", 0)
    monkeypatch.setattr(subprocess, "Popen", lambda *a, **k: children.append(start(*a, **k)) or children[-1])
    assert coatom.verify_certificate(h, path)
    assert not children
    assert coatom.verify_certificate(h, path, time_limit=600)
    rewrite(path, members_of(path) | {"lemmas": b"", "drat": b"a\0"})
    assert "does not follow" in coatom.verify_certificate(h, path, time_limit=600).statement
    assert [child.returncode for child in children] == [0, 0]


def test_the_writer_pads_an_archive_that_would_be_too_small(refuted, monkeypatch):
    assert "padding" not in members_of(refuted()[1])
    for module in (prover, coatom.verify.archive):
        monkeypatch.setattr(module, "FREE_LITERALS", -100_000)
    h, path = refuted()
    assert coatom.verify_certificate(h, path)
    assert "too many for an archive of this size" in failure(h, path, {"padding": b""})


@pytest.mark.parametrize("codewords", [False, True], ids=["format 1", "format 2"])
def test_the_leaves_of_a_wide_row_do_not_each_walk_through_it(tmp_path, codewords):
    def lines_run(width):
        h, lines = coatom.Hypergraph([range(width)]), count()
        coatom.minimum(h, codewords=codewords, certificate=tmp_path / "c")

        def counting(*_):
            next(lines)
            return counting

        sys.settrace(counting)
        try:
            assert coatom.verify_certificate(h, tmp_path / "c", checker="plain")
        finally:
            sys.settrace(None)
        return next(lines)

    lines_run(3)  # imports
    assert lines_run(400) < 5 * lines_run(100)
