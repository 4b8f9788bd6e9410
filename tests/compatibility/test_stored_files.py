"""The files that a release wrote still open, and give the answers that the release gave."""

import hashlib
import json
import shutil
import zipfile
from collections import Counter
from pathlib import Path

import pytest

import coatom
from coatom.core.tuning import tuned
from tests.compatibility.record import HERE, RELEASES, answer_of, entries, read_table
from tests.compatibility.surface import run
from tests.oracle import same_digest

FIRST, SECOND = HERE / "63a4dfd", HERE / "dffa086"


@pytest.fixture
def enter(tmp_path, monkeypatch):
    """Goes into a copy of the inputs and checkpoints of a release."""

    def call(release):
        for part in ("inputs", "checkpoints"):
            shutil.copytree(release / part, tmp_path / part)
        monkeypatch.chdir(tmp_path)

    return call


def state(path):
    return json.loads(path.read_text())["state"]


def plant_a_set(path, size):
    """A run that started afresh would give the right counts too, but would lack this set."""
    content = json.loads(path.read_text())
    content["state"]["counts"] = sorted((Counter(dict(content["state"]["counts"])) + Counter([size])).items())
    del content["checksum"]
    path.write_text(json.dumps(content | {"checksum": hashlib.sha256(json.dumps(content).encode()).hexdigest()}))


@pytest.mark.parametrize(("release", "line", "answer"), **entries("answers.json"))
def test_certificates_benchmarks_and_reductions(release, line, answer, monkeypatch):
    monkeypatch.chdir(release)
    assert answer["exit"] == 0
    assert answer_of(line).items() >= answer.items()  # later releases may add fields


@pytest.mark.parametrize(("release", "name", "stored"), **entries("checkpoints.json"))
def test_a_checkpoint_resumes_to_the_exact_answer(release, name, stored, enter):
    enter(release)
    saved = Path(f"checkpoints/{name}.checkpoint")
    assert state(saved)["is_finished"] or state(saved)["units"] or stored["ending"] in ("finished", "short")
    for _ in range(2):  # the second run reads the present format
        assert answer_of(stored["line"]) == stored["answer"]
    assert not Path(f"checkpoints/{name}.sets.partial").exists()


@pytest.mark.parametrize(("release", "name", "stored"), **entries("checkpoints.json"))
def test_a_checkpoint_resumes_on_reordered_rows(release, name, stored, enter):
    enter(release)
    path = stored["line"].split()[1]
    coatom.write(same_digest(coatom.read(path), 1), path)
    assert answer_of(stored["line"]) == stored["answer"]
    assert "--certificate" not in stored["line"] or run(f"verify {path} checkpoints/{name}.sets.zip")[0] == 0


@pytest.mark.parametrize(("release", "name", "stored"), **entries("checkpoints.json"))
def test_a_checkpoint_keeps_its_work(release, name, stored, enter):
    enter(release)
    saved, line, answer = Path(f"checkpoints/{name}.checkpoint"), stored["line"], stored["answer"]
    before = state(saved)
    if line.startswith("minimum"):
        _, bounds = run(f"{line} --time-limit 0")
        assert bounds["lower_bound"] > before["complete_up_to"] > 3
        assert bounds["upper_bound"] <= len(before["best"])
    elif " -o " in line:
        (listed,) = saved.parent.glob(f"{name}.sets*")
        earlier = listed.read_bytes()[: before["output"]["length"]]
        assert run(line)[0] == 0
        assert saved.with_suffix(".sets").read_bytes().startswith(earlier)
    else:
        plant_a_set(saved, 8)
        more = {"counts": Counter(answer["counts"]) + Counter("8")} if "counts" in answer else {}
        assert answer_of(line) == answer | (more or {"count": answer["count"] + 1})


@pytest.mark.parametrize("name", ["minimum-proof", "spectrum-proof", "list-proof"])
def test_a_checkpoint_keeps_its_proof(name, enter, capsys):
    enter(SECOND)
    saved, stored = Path(f"checkpoints/{name}.checkpoint"), read_table(SECOND / "checkpoints.json")[name]
    proof = Path(f"{saved}.coatom-proof")
    earlier = proof.read_bytes()[: state(saved)["proof"]["length"]]
    assert answer_of(stored["line"]) == stored["answer"]
    assert proof.read_bytes().startswith(earlier)
    assert proof.stat().st_size > len(earlier) > 1000
    assert "warning" not in capsys.readouterr().err
    assert run(f"verify {stored['line'].split()[1]} checkpoints/{name}.sets.zip")[0] == 0


@pytest.mark.parametrize("name", ["list-short", "list-not-begun", "spectrum-short"])
@pytest.mark.parametrize("kernel", ["dual", "general"])
def test_a_checkpoint_without_symmetry_gains_it(name, kernel, enter):
    enter(FIRST)
    saved, stored = Path(f"checkpoints/{name}.checkpoint"), read_table(FIRST / "checkpoints.json")[name]
    assert [len(members) for members, _, _ in state(saved)["orbits"]] == [1] * 71
    with tuned(search_kernel=kernel, symmetry_in_process=10_000):
        assert answer_of(stored["line"]) == stored["answer"]
    assert [len(members) for members, _, _ in state(saved)["orbits"]] == [49, 22]


def test_stored_version_1_resumes(tmp_path):
    """This one is deep in a spectrum of a larger code."""
    saved = Path(shutil.copy(HERE / "version_1.checkpoint", tmp_path))
    line = f"spectrum '{HERE.parents[1]}/instances/array_11_3.alist' --max-size 8 --json"
    counts = Counter(answer_of(line)["counts"])
    assert state(saved)["units"]
    assert 0 < sum(count for _, count in state(saved)["counts"]) < counts.total()
    plant_a_set(saved, 8)
    assert answer_of(f"{line} --checkpoint '{saved}'")["counts"] == counts + Counter("8")


@pytest.mark.parametrize("release", RELEASES, ids=lambda release: release.name)
def test_the_record_has_every_kind_of_file(release):
    members = set()
    for path in release.rglob("*.zip"):
        with zipfile.ZipFile(path) as archive:
            members |= {each.filename.partition(".")[0] for each in archive.infolist() if each.file_size}
    assert members >= {"claim", "sets", "tree", "automorphisms", "lemmas", "drat", "order"}
    assert release == FIRST or members >= {"numbering", "units", "twin"}
    kinds = {json.loads(path.read_text())["kind"] for path in release.glob("reductions/*/map.json")}
    commands = {name.split()[2] for name in read_table(release / "surface.json") if name.startswith("coatom reduce ")}
    assert kinds == commands - {"ask", "back"}
    states = {path: state(path) for path in release.glob("checkpoints/*.checkpoint")}
    assert any(each["units"] and any(below for _, _, below in each["orbits"]) for each in states.values())
    assert any(each["is_finished"] for each in states.values())
    for field in () if release == FIRST else ("corner", "proof", "patterns"):
        assert any(each["units"] and each.get(field) for each in states.values())
    lists = {path.with_suffix(".sets.partial"): each["output"] for path, each in states.items() if each["units"]}
    tails = [path.read_bytes()[output["length"] :] for path, output in lists.items() if output]
    assert any(tail[:1].isdigit() for tail in tails), "no kill left sets that its checkpoint does not record"
