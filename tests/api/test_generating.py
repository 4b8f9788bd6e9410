import hashlib
import json
import os
import pickle
import shutil
import subprocess
import sys
import zipfile
from dataclasses import replace
from functools import partial

import pytest
from pysat.formula import CNF
from pysat.solvers import Glucose4

import coatom
from coatom.benchmarking.folder import read_problem
from coatom.benchmarking.hardness import tuned_size
from coatom.benchmarking.own_work import own_work
from coatom.cli.commands.generate import _generate_files
from coatom.cli.main import run
from coatom.core.errors import EngineError
from coatom.core.limits import Limits
from coatom.reductions.families.table import FAMILIES
from coatom.solver import prover

OFFERS = [(name, answer) for name, family in FAMILIES.items() for answer in family.sizes]


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """The folder of a family's smallest instance, written once."""
    root = tmp_path_factory.mktemp("benchmarks")

    def folder(name, answer):
        if not (path := root / f"{name}-{answer}").exists():
            size = FAMILIES[name].sizes[answer].least + (FAMILIES[name].kind == "enumeration")
            coatom.generate(name, path, size=size, answer=answer, export_limit=100_000, threads=1)
        return path

    return folder


@pytest.mark.parametrize(("name", "answer"), OFFERS)
def test_every_family_verifies_and_crosschecks(made, name, answer, capsys):
    folder = made(name, answer)
    assert json.loads((folder / "manifest.json").read_text())["answer"] == answer
    assert run(["verify", str(folder)]) == 0
    assert f"answer ({answer})" in capsys.readouterr().out
    if name.startswith(("kss-uniform", "kss-regular")) and answer == "no":
        return  # they take seconds, and the smaller forms ask the same
    # The slowest engines use up any limit, so it grows only until two have answered.
    statuses = (run(["crosscheck", str(folder), "--time-limit", limit, "--json"]) for limit in ("0.7", "3", "30"))
    assert next((status for status in statuses if status != 3), 3) == 0
    if FAMILIES[name].kind in ("one-in-three", "cubic graph", "matrix"):
        trials = json.loads(capsys.readouterr().out.splitlines()[-1])["trials"]
        assert {trial["answer"] for trial in trials} - {None} == {answer}


def edit_manifest(folder, **fields):
    """Change fields, and make the digests right again."""
    manifest = json.loads((folder / "manifest.json").read_text())
    manifest["sha256"] = {name: hashlib.sha256((folder / name).read_bytes()).hexdigest() for name in manifest["sha256"]}
    (folder / "manifest.json").write_text(json.dumps(manifest | fields))


def without_last_line(text):
    return "".join(text.splitlines(keepends=True)[:-1])


@pytest.mark.parametrize(
    ("name", "answer", "file", "change", "complaint"),
    [
        ("petersen", "no", "instance.txt", without_last_line, "another instance"),
        ("petersen", "no", "in_stopping_set.txt", lambda text: text.partition(" ")[2], "another question"),
        ("ldpc", "no", "question.json", lambda _: '{"task": "minimum", "at_most": 12}', "another question"),
        ("ldpc", "no", "question.json", lambda _: '{"task": []}', "task is unknown"),
        ("kss-compiled-omission", "no", "known.txt", without_last_line, "another list"),
        ("matching", "yes", "sets.txt", without_last_line, "another list"),
    ],
)
def test_a_changed_file_is_rejected_even_with_a_new_digest(made, tmp_path, name, answer, file, change, complaint):
    folder = shutil.copytree(made(name, answer), tmp_path / "copy")
    (folder / file).write_text(change((folder / file).read_text()))
    assert "does not have the digest" in coatom.verify_benchmark(folder).statement
    edit_manifest(folder)
    verdict = coatom.verify_benchmark(folder)
    assert not verdict
    assert complaint in verdict.statement


@pytest.mark.parametrize(
    ("fields", "complaint"),
    [
        ({"answer": "yes"}, "gives the answer"),
        ({"question": {"task": "minimum", "at_most": 12}}, "gives the question"),
        ({"class": "rank at most 2"}, "gives the class"),
        ({"count": 3}, "gives the count"),
        ({"version": 3}, "version 1 to 2"),
        ({"sha256": {}}, "no digest of"),
        ({"sha256": None}, "no digests"),
        ({"sha256": {"../copy/instance.txt": ""}}, "not the name of a file"),
    ],
)
def test_a_false_manifest_is_rejected(made, tmp_path, fields, complaint, capsys):
    edit_manifest(shutil.copytree(made("ldpc", "no"), tmp_path / "copy"), **fields)
    shutil.copytree(made("ldpc", "yes"), tmp_path / "good")
    assert run(["verify", str(tmp_path)]) == 1
    out = capsys.readouterr().out
    assert complaint in out
    assert out.endswith("failed: 1 of 2 benchmarks verified\n")


@pytest.mark.parametrize("file", ["manifest.json", "instance.txt", "certificate.zip", "question.cnf"])
def test_missing_files_and_links_are_rejected(made, tmp_path, file):
    folder = shutil.copytree(made("ldpc", "no"), tmp_path / "copy")
    (folder / file).rename(tmp_path / file)
    assert f"{file}: it is missing" in coatom.verify_benchmark(folder).statement
    (folder / file).symlink_to(tmp_path / file)
    assert f"{file}: it is missing, or is a link" in coatom.verify_benchmark(folder).statement
    assert run(["verify", str(folder)]) == 1


@pytest.mark.parametrize(
    "file", ["question.cnf", "question.opb", "question.lp", "question.asp", "question.wcnf", "facts.asp"]
)
@pytest.mark.parametrize("change", ["another question", "a line less", "a line more", "a sign", "no digest"])
def test_an_export_must_be_that_of_the_question(made, tmp_path, file, change):
    folder = shutil.copytree(made("ldpc", "no"), tmp_path / "copy")
    text, other = (folder / file).read_text(), (made("ldpc", "yes") / file).read_text()
    changed = {
        "a line less": without_last_line(text),
        "a line more": text + "1 0\n",
        "a sign": "+".join(text.rsplit("-" if "-" in text else "(", 1)),
    }
    (folder / file).write_text(changed.get(change, other))
    edit_manifest(folder)
    if change == "no digest":
        digests = json.loads((folder / "manifest.json").read_text())["sha256"]
        edit_manifest(folder, sha256={name: digest for name, digest in digests.items() if name != file})
    verdict = coatom.verify_benchmark(folder)
    assert (verdict.valid, verdict.statement) == (False, f"{file} is not the export of the folder's question")


@pytest.mark.parametrize("name", ["matching", "kss-uniform-extension"])
def test_a_folder_without_exports_cannot_be_given_one(made, tmp_path, name):
    """An enumeration has none, and that of this extension would have billions of clauses."""
    folder = shutil.copytree(made(name, "yes"), tmp_path / "copy")
    (folder / "question.cnf").write_text("p cnf 1 1\n1 0\n")
    assert "is not the export" in coatom.verify_benchmark(folder).statement


@pytest.mark.parametrize("answer", ["yes", "no"])
@pytest.mark.parametrize("name", ["kss-compiled-extension", "kss-compiled-omission"])
def test_the_source_has_the_answer_and_is_marked_as_unchecked(made, name, answer):
    folder = made(name, answer)
    with Glucose4(CNF(from_file=str(folder / "source.cnf"))) as solver:
        assert solver.solve() == (answer == "yes")
    assert json.loads((folder / "manifest.json").read_text())["unchecked"] == ["source.cnf"]
    steps = coatom.verify_benchmark(folder).steps
    assert "source.cnf says is NOT checked" in steps[0]
    assert "question.asp" in steps[-2]


def test_only_a_lowered_limit_leaves_out_the_asp_program(tmp_path, monkeypatch):
    monkeypatch.setattr("coatom.benchmarking.finishing.EXPORT_LIMIT", 100)
    for limit in (99, 100):
        manifest = coatom.generate("petersen", tmp_path / str(limit), size=5, export_limit=limit)
        assert ("question.asp" in manifest["sha256"]) != ("question.asp" in manifest["left_out"])
        assert ("question.asp" in manifest["sha256"]) == (limit == 100)


def test_a_yes_that_is_too_hard_to_solve_is_certified(tmp_path):
    manifest = coatom.generate("kss-compiled-extension", tmp_path / "large", size=1000, time_limit=120)
    assert not manifest["hardness"]["finished"]
    assert not manifest["hardness"]["coatom"]["finished"]
    with zipfile.ZipFile(tmp_path / "large" / "certificate.zip") as archive:
        assert archive.namelist() == ["claim.json"]


@pytest.mark.parametrize(
    "name", [name for name in FAMILIES if name.startswith("kss") and name != "kss-regular-omission"]
)
def test_a_no_is_refuted_on_its_source(name, tmp_path, monkeypatch):
    given, add_clause = [], prover.SatSolver.add_clause

    class Watched(prover.SatSolver):
        def add_clause(self, clause):
            given.append(clause)
            add_clause(self, clause)

    monkeypatch.setattr(prover, "SatSolver", Watched)
    coatom.generate(name, tmp_path / "no", size=12, answer="no", export_limit=0)
    assert len(given) == 4 * round(0.79 * 12)


@pytest.mark.parametrize("answer", ["yes", "no"])
def test_what_the_construction_knows_is_not_trusted(answer, tmp_path, monkeypatch):
    family = FAMILIES["kss-compiled-extension"]

    def mistaken(*drawn):
        problem = family.problem(*drawn)
        if answer == "yes":
            return replace(problem, solution=problem.solution[1:])
        return replace(problem, argument=problem.argument._replace(blocked=[]))

    monkeypatch.setitem(FAMILIES, "kss-compiled-extension", replace(family, problem=mistaken))
    with pytest.raises(EngineError, match="fails its check"):
        coatom.generate("kss-compiled-extension", tmp_path / "wrong", size=12, answer=answer, export_limit=0)
    assert not os.listdir(tmp_path)


def test_the_count_of_steps_repeats_and_keeps_to_its_budget(tmp_path):
    manifest = coatom.generate("ldpc-extension", tmp_path / "here", 0, size=74, export_limit=0, threads=2)
    script = "import sys, coatom; coatom.generate('ldpc-extension', sys.argv[1], 0, size=74, export_limit=0, threads=1)"
    environment = os.environ | {"PYTHONHASHSEED": "7"}
    subprocess.run([sys.executable, "-c", script, tmp_path / "there"], check=True, env=environment)
    assert json.loads((tmp_path / "there" / "manifest.json").read_text())["hardness"] == manifest["hardness"]
    steps, problem = manifest["hardness"]["coatom"]["steps"], read_problem(tmp_path / "here")
    assert manifest["hardness"]["conflicts"] >= 2
    assert own_work(problem, Limits(), 2 * steps)[:2] == (True, steps)
    assert own_work(problem, Limits(), steps // 2)[:2] == (None, steps // 2)


def test_a_folder_can_be_told_the_question(made, capsys):
    folder = made("petersen", "no")
    inside = [int(word) for word in (folder / "in_stopping_set.txt").read_text().split()]
    assert coatom.verify_benchmark(folder, in_stopping_set=inside).question["in_stopping_set"] == tuple(inside)
    assert f"its N also has {{{inside[0]}}}" in coatom.verify_benchmark(folder, in_stopping_set=inside[1:]).statement
    assert run(["verify", str(folder), "--in-stopping-set", f"@{folder / 'in_stopping_set.txt'}"]) == 0
    assert run(["verify", str(folder), "--at-most", "3"]) == 1
    assert run(["verify", str(folder.parent), "--at-most", "3"]) == 2
    assert "a question needs a single benchmark" in capsys.readouterr().err


def test_writing_dimacs_replaces_no_file_of_the_folder(made, tmp_path):
    folder = shutil.copytree(made("kss-compiled-omission", "no"), tmp_path / "copy")
    assert run(["verify", str(folder), "--write-dimacs", str(folder / "question")]) == 2
    with pytest.raises(coatom.InputError, match="left untouched"):
        coatom.verify_benchmark(folder, write_dimacs=folder / "question")
    assert "question.cnf" in coatom.verify_benchmark(folder).steps[-2]


def test_verifying_a_file(made, tmp_path, capsys):
    folder = made("kss-compiled-extension", "no")
    command = ["verify", str(folder / "instance.txt"), str(folder / "certificate.zip")]
    assert run([*command, "--json", "--write-dimacs", str(tmp_path / "out")]) == 0
    assert json.loads(capsys.readouterr().out)["statement"].startswith("no minimal stopping set contains N")
    assert sorted(os.listdir(tmp_path)) == ["out.cnf", "out.drat"]
    assert run([*command, "--time-limit", "0"]) == 3
    assert run([*command[:2], str(made("ldpc", "no") / "certificate.zip")]) == 1
    assert run(command[:2]) == run(["verify", str(tmp_path)]) == 2


def test_verifying_loads_no_solver(made):
    folders = [str(made(name, "no")) for name in ("kss-compiled-extension", "ldpc", "petersen")]
    script = (
        "import sys; from coatom.cli.main import run; assert not any(run(['verify', f]) for f in sys.argv[1:]);"
        "assert not {'numba', 'ortools', 'pysat', 'pysolvers'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script, *folders], check=True, capture_output=True)


def test_the_seed_alone_decides_the_files(made, tmp_path):
    script = "import sys, coatom; coatom.generate('kss-split-omission', sys.argv[1], int(sys.argv[2]), size=9)"
    for seed in "01":
        environment = os.environ | {"PYTHONHASHSEED": "7"}
        subprocess.run([sys.executable, "-c", script, tmp_path / seed, seed], check=True, env=environment)
    for file in ("instance.txt", "known.txt"):
        first, same, other = (f / file for f in (made("kss-split-omission", "yes"), tmp_path / "0", tmp_path / "1"))
        assert first.read_bytes() == same.read_bytes() != other.read_bytes()


@pytest.mark.parametrize(
    ("arguments", "status", "complaint"),
    [
        ("petersen --size 12 --answer no", 2, "5, 11, 17"),
        ("cubic --size 12 --answer no", 2, "has the answer yes"),
        ("ldpc", 2, "either a size"),
        ("ldpc --size 12 --conflicts 5", 2, "either a size"),
        ("ldpc --conflicts 0", 2, "from 1"),
        ("kss-uniform-extension --size 2000 --answer no --time-limit 0.3", 3, "nothing was written"),
        ("ldpc --size 12 --count 2 --time-limit 0", 3, "nothing was written"),
    ],
)
def test_a_failure_writes_nothing(tmp_path, capsys, arguments, status, complaint):
    assert run(["generate", *arguments.split(), "-o", str(tmp_path / "out")]) == status
    assert complaint in capsys.readouterr().err
    assert not os.listdir(tmp_path)


def test_files_are_never_replaced(tmp_path):
    (tmp_path / "mine").write_text("kept")
    for path in (tmp_path, tmp_path / "mine"):
        with pytest.raises(coatom.InputError, match="exists already"):
            coatom.generate("petersen", path, size=5)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["kept"]


def test_a_batch_is_a_map_over_seeds(tmp_path, capsys):
    assert run(["generate", "cubic", "--size=8", "--seed=4", "--count=2", "--json", "-o", str(tmp_path / "b")]) == 0
    written = json.loads(capsys.readouterr().out)["benchmarks"]
    assert [os.path.basename(each["folder"]) for each in written] == ["seed-4", "seed-5"]
    job = pickle.loads(pickle.dumps(partial(_generate_files, "cubic", {"size": 8})))
    assert job(5)[0]["sha256"]["instance.txt"] == written[1]["sha256"]["instance.txt"]


def test_tuning(tmp_path):
    tuned = coatom.generate("flower", tmp_path / "tuned", conflicts=300, answer="no")
    assert 150 <= tuned["hardness"]["conflicts"] <= 600
    size = tuned["parameters"]["size"]
    again = coatom.generate("flower", tmp_path / "again", size=size, answer="no")
    assert again["sha256"]["instance.txt"] == tuned["sha256"]["instance.txt"]
    assert again["hardness"]["conflicts"] == tuned["hardness"]["conflicts"]


@pytest.mark.parametrize(("wanted", "sizes"), [(1, [3]), (10**6, range(93, 108)), (10**12, [999])])
def test_the_size_search(wanted, sizes):
    assert tuned_size(range(3, 1000), wanted, lambda size: size**3) in sizes
