"""The certificates and proof files of runs that were stopped or abandoned."""

import gc

import pytest

import coatom
from coatom.enumerate.search import driver
from coatom.reductions.codes import array_code, regular_ldpc, tanner_155
from tests.engine_calls import spy
from tests.verify.test_units import _quick_and_checked, no_second_search  # noqa: F401


def stop_beyond(size, stop, monkeypatch):
    def stopping(_problem, goal, *_):
        if goal.max_size > size:
            raise stop

    spy(monkeypatch, driver, "choose_kernel", stopping)


@pytest.mark.parametrize("stop", [coatom.Undecided("the time limit was reached"), KeyboardInterrupt()])
@pytest.mark.parametrize("task", [coatom.minimum, coatom.spectrum])
@pytest.mark.usefixtures("no_second_search")
def test_an_undecided_run_certifies_what_it_proved(tmp_path, monkeypatch, task, stop):
    h = tanner_155()
    stop_beyond(10, stop, monkeypatch)
    try:
        result = task(h, 30 if task is coatom.spectrum else None, time_limit=99, certificate=tmp_path / "c")
    except coatom.Interrupted as interrupted:
        result = interrupted.result
    verdict = coatom.verify_certificate(h, tmp_path / "c", at_most=result.certified_up_to)
    assert (result.status, verdict.valid, verdict.answer) == ("unknown", True, "no")
    assert 8 < verdict.lower_bound == result.lower_bound == result.certified_up_to + 1
    assert verdict.upper_bound == result.upper_bound
    assert not coatom.verify_certificate(h, tmp_path / "c", at_most=17)


def test_a_proof_that_is_lost_or_not_ours(tmp_path):
    h, files = regular_ldpc(40, 3, 6, 1), {"checkpoint": tmp_path / "k", "certificate": tmp_path / "c"}
    proof = tmp_path / "k.coatom-proof"
    proof.write_text("my notes")
    with pytest.raises(coatom.InputError, match="left untouched"):
        coatom.minimum(h, **files)
    assert proof.read_text() == "my notes"
    with pytest.raises(coatom.InputError, match="need a file each"):
        coatom.minimum(h, checkpoint=tmp_path / "k", certificate=proof)
    proof.unlink()
    size = coatom.minimum(h, **files).size
    for damage in (lambda: proof.write_bytes(proof.read_bytes()[:-1] + b"x"), proof.unlink):
        damage()
        with pytest.warns(coatom.InputWarning, match="missing or has changed"):
            coatom.minimum(h, **files)
        assert coatom.verify_certificate(h, tmp_path / "c").lower_bound == size


def test_an_undecided_run_keeps_a_certificate_that_proves_more(tmp_path, monkeypatch):
    h, path = tanner_155(), tmp_path / "c"
    coatom.minimum(h, 12, certificate=path)
    content = path.read_bytes()
    stop_beyond(8, coatom.Undecided("the time limit was reached"), monkeypatch)
    with pytest.warns(coatom.InputWarning, match="proves more"):
        assert coatom.minimum(h, certificate=path).certified_up_to is None
    assert path.read_bytes() == content
    assert coatom.minimum(h, codewords=True, certificate=path).certified_up_to


def test_an_abandoned_run_cannot_spoil_the_proof_of_the_next(tmp_path):
    h, options = array_code(3, 2), {"checkpoint": tmp_path / "k", "certificate": tmp_path / "c", "by_size": True}
    with coatom.minimal_stopping_sets(h, **options) as old:
        next(old)
    new = coatom.minimal_stopping_sets(h, **options)
    next(new)
    del old
    gc.collect()
    new.count()
    assert coatom.verify_certificate(h, tmp_path / "c")
