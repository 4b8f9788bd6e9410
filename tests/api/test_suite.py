"""The committed suite."""

import json
from pathlib import Path

import pytest

import coatom
from coatom.reductions.families.table import FAMILIES
from instances.build_suite import CONFLICTS, SEED, SUITE, benchmarks

LISTED = [entry[:4] for entry in benchmarks()]


@pytest.mark.parametrize(("name", "family", "size", "answer"), LISTED)
def test_it_verifies(name, family, size, answer):
    verdict = coatom.verify_benchmark(SUITE / name)
    assert verdict, verdict.statement
    manifest = json.loads(Path(SUITE, name, "manifest.json").read_text())
    assert (manifest["family"], manifest["parameters"]["size"], manifest["answer"]) == (family, size, answer)
    grade, hardness = name.partition("-")[0], manifest["hardness"]
    assert not hardness["finished"] if grade == "open" else hardness["conflicts"] in CONFLICTS[grade]


@pytest.mark.parametrize("grade", CONFLICTS)
def test_each_decided_grade_has_a_yes_and_a_no_with_its_cnf(grade):
    assert list(SUITE.glob(f"{grade}-*-yes"))
    assert list(SUITE.glob(f"{grade}-*-no/question.cnf"))


def test_it_is_complete_and_small():
    assert {path.name for path in SUITE.iterdir()} == {name for name, *_ in LISTED}
    offered = {(name, answer) for name, family in FAMILIES.items() for answer in family.sizes}
    assert {(family, answer) for _, family, _, answer in LISTED} == offered
    assert sum(path.stat().st_size for path in SUITE.glob("*/*")) <= 6_900_000


@pytest.mark.parametrize(
    "family",
    [
        "kss-compiled-omission",
        "flower",
        "cubic",
        "ldpc",
        "ldpc-extension",
        "regular-extension",
        "dense-extension",
        "complete-graph",
    ],
)
def test_this_machine_draws_the_same_instances(family, tmp_path):
    for name, _, size, answer in (entry for entry in LISTED if entry[1] == family and entry[0].startswith("easy")):
        digests = coatom.generate(family, tmp_path / name, SEED, size=size, answer=answer, export_limit=0)["sha256"]
        assert digests.keys() >= {"instance.txt", "question.json"}
        for file in digests.keys() - {"certificate.zip"}:
            assert (tmp_path / name / file).read_bytes() == (SUITE / name / file).read_bytes()
