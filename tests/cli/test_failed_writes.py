"""An answer outlives the failure of any extra output, and a failed write exits with 1."""

import json
import os
import resource
from pathlib import Path

import pytest

import coatom
from tests.launcher import ROOT, launch

HAMMING, TANNER = ROOT / "instances/hamming7.alist", ROOT / "instances/tanner155.alist"
pytestmark = pytest.mark.skipif(not os.path.exists("/dev/full"), reason="it needs /dev/full")


@pytest.mark.parametrize(
    ("line", "extra"),
    [
        (f"minimum {HAMMING}", "--certificate /dev/full"),
        (f"minimum {TANNER} --at-most 9", "--certificate /dev/full"),
        (f"extend {HAMMING} --in-stopping-set 1,2,3,4", "--certificate /dev/full"),
        (f"omitted {HAMMING} list", "--certificate /dev/full"),
        (f"spectrum {HAMMING} --max-size 4", "--certificate /dev/full"),
        (f"enumerate {HAMMING}", "--certificate /dev/full"),
        (f"enumerate {HAMMING} --count", "--certificate /dev/full"),
        (f"minimum {HAMMING}", "--draw full.svg"),
        (f"spectrum {HAMMING} --max-size 4", "--plot full.svg"),
        (f"verify {TANNER} drat.zip", "--write-dimacs full"),
    ],
)
def test_the_answer_is_printed(shell, line, extra):
    Path("list").write_text("1 2 3\n")
    for name in ("full.svg", "full.cnf"):
        Path(name).symlink_to("/dev/full")
    shell(f"minimum {TANNER} --at-most 3 --engine sat --certificate drat.zip")
    (status, out, err), expected = shell(f"{line} {extra} --json"), json.loads(shell(f"{line} --json")[1])
    assert (status, "cannot be written: No space" in err) == (1, True)
    assert [json.loads(out).get(key) for key in ("status", "size", "count", "counts", "complete")] == [
        expected.get(key) for key in ("status", "size", "count", "counts", "complete")
    ]
    assert "certificate written" not in "".join(shell(f"{line} {extra}")[1:])
    assert not Path("full.drat").exists()


def test_a_list_is_kept(shell):
    assert shell(f"enumerate {HAMMING} -o sets --certificate /dev/full")[0] == 1
    assert sorted(Path("sets").read_text().splitlines()) == sorted(shell(f"enumerate {HAMMING}")[1].splitlines())


@pytest.mark.parametrize("line", ["enumerate {} -o", "export minimum {} --to lp -o", "convert {} --to hgr"])
def test_a_full_disk_is_no_bad_input_but_a_wrong_name_is(shell, line):
    assert shell(f"{line.format(HAMMING)} /dev/full")[0] == 1
    assert shell(f"{line.format(HAMMING)} missing/file")[0] == 2


@pytest.mark.parametrize("largest_file", [100, 5_000])
def test_the_search_goes_on_without_its_checkpoint_and_proof(shell, tmp_path, largest_file):
    """The second limit lets the first saves through."""
    line = f"minimum {TANNER} --checkpoint {tmp_path}/saved --certificate {tmp_path}/c.zip"
    ended = launch(*line.split(), preexec_fn=limited_to(largest_file))
    assert (ended.returncode, ended.stdout.split(":")[0]) == (1, "stopping distance 18")
    assert ended.stderr.count("the search goes on") == 1
    assert shell(line)[0] == shell(f"verify {TANNER} c.zip")[0] == 0


def test_in_python_the_error_holds_the_answer():
    with pytest.raises(coatom.InputError, match="No space") as failure:
        coatom.minimum(coatom.read(HAMMING), certificate="/dev/full")
    assert (type(failure.value), failure.value.result.size) == (coatom.OutputError, 3)


def test_a_valid_certificate_without_drat_is_valid(shell):
    shell(f"minimum {TANNER} --at-most 9 --certificate c.zip")
    status, out, err = shell(f"verify {TANNER} c.zip --write-dimacs proof")
    assert (status, out[:7], "no DIMACS files were written" in err) == (0, "proved:", True)
    assert os.listdir() == ["c.zip"]


def limited_to(largest_file):
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (largest_file, largest_file))


def test_the_answer_outlives_a_solver_that_cannot_write_its_proof(tmp_path):
    line = f"minimum {TANNER} --at-most 6 --engine sat --certificate {tmp_path}/c.zip"
    ended = launch(*line.split(), preexec_fn=limited_to(5_000))
    assert (ended.returncode, ended.stdout[:3], "cannot be written" in ended.stderr) == (1, "no:", True)


def test_checkpoints_go_on_without_the_proof(tmp_path):
    line = f"spectrum {TANNER} --max-size 19 --checkpoint {tmp_path}/saved --certificate {tmp_path}/c.zip"
    assert launch(*line.split(), preexec_fn=limited_to(12_000)).returncode == 1
    state = json.loads((tmp_path / "saved").read_text())["state"]
    assert (state["is_finished"], state["proof"]) == (True, None)


def test_a_closed_standard_error():
    ended = launch("minimum", HAMMING, preexec_fn=lambda: os.close(2))
    assert (ended.returncode, ended.stdout.split(":")[0]) == (0, "stopping distance 3")
