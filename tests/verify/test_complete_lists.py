"""Format 2 for `omitted`: the list is complete."""

import json

import pytest
from hypothesis import given

import coatom
from coatom.reductions.codes import regular_ldpc
from coatom.verify.archive import as_records
from tests import oracle
from tests.verify.archives import failure, members_of, rewrite


@pytest.mark.filterwarnings("ignore:turning presolve off")
@pytest.mark.parametrize("engine", ["auto", "search", "cpsat"])
@given(oracle.hypergraphs(7))
def test_against_brute_force(engine, tmp_path, h):
    family, path = sorted(oracle.minimal_stopping_sets(h), key=sorted), tmp_path / "c"
    for listed in (family + family[:1], family[1:]):
        answer = "no" if set(listed) == set(family) else "yes"
        assert coatom.omitted(h, listed, engine, presolve=False, certificate=path).status == answer
        verdict = coatom.verify_certificate(h, path, list=listed)
        assert (verdict.valid, verdict.question["task"], verdict.answer) == (True, "omitted", answer)
    assert not family or not coatom.verify_certificate(h, path, list=family)


@pytest.fixture
def complete(tmp_path):
    h, path = regular_ldpc(16, 3, 6, 1), tmp_path / "c"
    sets = list(coatom.minimal_stopping_sets(h))
    assert not coatom.omitted(h, sets, certificate=path)
    assert "units" in members_of(path)
    assert f"the {len(sets)} listed sets are all" in coatom.verify_certificate(h, path).statement
    assert not coatom.verify_certificate(h, path, list=sets[1:])
    return h, path


@pytest.mark.parametrize(
    "change", [{"max_size": 4}, {"status": "yes"}, {"punctured": [0]}, {"kind": "all"}, {"counts": None}]
)
def test_no_other_claim_of_an_omission(complete, change):
    header = json.loads(members_of(complete[1])["claim.json"])
    assert "only that the list is complete" in failure(*complete, {"claim.json": json.dumps(header | change)})


def test_an_omission_with_a_shortened_element(complete):
    header = json.loads(members_of(complete[1])["claim.json"]) | {"shortened": [0]}
    changes = {"claim.json": json.dumps(header), "numbering": as_records([range(1, 16)]), "sets": b""}
    assert "only that the list is complete" in failure(*complete, changes)


def test_the_list_must_be_there(complete):
    assert "the list has 0" in failure(*complete, {"sets": b""})
    rewrite(complete[1], {name: content for name, content in members_of(complete[1]).items() if name != "sets"})
    assert "is missing" in failure(*complete)
