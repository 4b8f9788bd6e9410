"""One checkpoint serves one run at a time."""

import os

import pytest

import coatom
from coatom.core.tuning import tuned
from coatom.reductions.codes import array_code
from tests.launcher import launch
from tests.tunings import ONE_NODE_TASKS

H = array_code(5, 3)


def files_in(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_second_run_is_refused_and_leaves_the_first_its_proof(tmp_path):
    coatom.write(H, tmp_path / "h.alist")
    saved, certificate = tmp_path / "saved", tmp_path / "c.zip"
    with tuned(**ONE_NODE_TASKS | {"save_seconds": -1}):
        first = coatom.minimal_stopping_sets(H, 6, checkpoint=saved, certificate=certificate, threads=1)
        sets = [next(first) for _ in range(20)]
    before = files_in(tmp_path)
    with pytest.raises(coatom.InputError, match="another run is using"):
        coatom.minimal_stopping_sets(H, 6, checkpoint=saved)
    second = launch("enumerate", tmp_path / "h.alist", "--max-size", 6, "--checkpoint", saved)
    assert (second.returncode, "another run is using" in second.stderr) == (2, True)
    assert files_in(tmp_path) == before
    assert len([*sets, *first]) == sum(coatom.verify_certificate(H, certificate).counts.values())


@pytest.mark.parametrize("ending", ["exhausted", "closed unread", "dropped", "at the limit", "refused"])
def test_every_ending_frees_the_checkpoint(tmp_path, ending):
    saved = tmp_path / "saved"
    sets = coatom.minimal_stopping_sets(H, 6, checkpoint=saved, time_limit=0 if ending == "at the limit" else None)
    if ending == "dropped":
        next(sets)
        del sets
    elif ending == "closed unread":
        sets.close()
    elif ending == "at the limit":
        with pytest.raises(coatom.Undecided):
            list(sets)
    else:
        list(sets)
    if ending == "refused":
        with pytest.raises(coatom.InputError, match="question") as _kept_with_its_frames:
            coatom.minimum(H, checkpoint=saved)
    assert set(os.listdir(tmp_path)) <= {"saved"}
    assert coatom.minimal_stopping_sets(H, 6, checkpoint=saved).count() == coatom.minimal_stopping_sets(H, 6).count()
