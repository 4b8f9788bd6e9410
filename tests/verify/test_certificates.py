"""Stages: every answer gives a certificate that verifies, and no change to one makes a false claim verify."""

import json
import random
import re
import shutil
from array import array
from dataclasses import replace
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pysat.formula import CNF
from pysat.solvers import Solver

import coatom
from coatom.core.limits import Limits
from coatom.core.tuning import TUNING
from coatom.proved import check_certificate
from coatom.reductions.codes import array_code, hamming, regular_ldpc
from coatom.reductions.families.sources import locked_one_in_three, random_one_in_three
from coatom.solver import prover
from coatom.verify.archive import as_records
from coatom.verify.claim import Claim
from coatom.verify.rejection import Rejected
from tests import oracle
from tests.tunings import only_shallow_probes
from tests.verify.archives import claim_of, failure, members_of, reclaim, records_in, rewrite


@pytest.fixture(autouse=True)
def by_stages(monkeypatch):
    monkeypatch.setattr("coatom.solver.plan._proof_kind", lambda *_: "stages")


def is_true(h, claim, sets):
    """By brute force. The hypergraph's elements are 0 to n - 1."""
    family = {tuple(sorted(s)) for s in oracle.minimal_stopping_sets(h)}
    small = {s for s in family if claim.max_size is None or len(s) <= claim.max_size}
    if claim.task == "enumerate":
        return sorted(sets) == sorted(small)
    answers = {s for s in small if set(claim.in_stopping_set) <= set(s) and not set(claim.in_coatom) & set(s)}
    if claim.task == "omitted":
        answers = answers - set(sets) if set(sets) <= family else set()
    if claim.task == "minimum" and claim.max_size is None:
        answers = {s for s in answers if len(s) == min(map(len, answers))}
    return claim.stopping_set in answers if claim.status == "yes" else not answers


def draw_certified(data, h, path, engine):
    task = data.draw(st.sampled_from(["extend", "minimum", "omitted", "enumerate"]))
    size = data.draw(st.none() | st.integers(0, 5))
    if task == "extend":
        inside = data.draw(oracle.subsets_of(h.elements, 5))
        coatom.extend(h, data.draw(oracle.subsets_of(h.elements, 1)) - inside, inside, engine, certificate=path)
    elif task == "minimum":
        coatom.minimum(h, size, engine, certificate=path)
    elif task == "omitted":
        family = sorted(oracle.minimal_stopping_sets(h), key=sorted)
        stray = data.draw(st.lists(oracle.subsets_of(h.elements), max_size=1)) if size == 0 else []
        coatom.omitted(h, family[data.draw(st.integers(0, 1)) :] + stray, engine, certificate=path)
    else:
        coatom.minimal_stopping_sets(h, size, engine, certificate=path).count()


@pytest.fixture(params=[0, 2])
def every_kind_of_proof(request, monkeypatch):
    only_shallow_probes(monkeypatch, request.param)
    monkeypatch.setattr(TUNING, "steps_without_symmetry", 0)


@pytest.mark.parametrize("engine", ["auto", "cdcl", "sat", "cpsat", "search"])
@given(oracle.hypergraphs(max_elements=8), st.data())
def test_every_answer_is_certified(engine, every_kind_of_proof, tmp_path, h, data):
    draw_certified(data, h, tmp_path / "c", engine)
    proved = check_certificate(h, tmp_path / "c", Limits())
    assert is_true(h, proved.claim, proved.sets)


@pytest.mark.parametrize("engine", ["sat", "search"])
@settings(max_examples=40)
@given(oracle.hypergraphs(max_elements=7), st.integers(0, 10**6), st.data())
def test_no_mutation_makes_a_false_claim_verify(engine, every_kind_of_proof, tmp_path, h, seed, data):
    path, rng = tmp_path / "c", random.Random(seed)
    draw_certified(data, h, path, engine)
    original, (claim, sets) = members_of(path), claim_of(path)
    family = sorted(tuple(sorted(s)) for s in oracle.minimal_stopping_sets(h))
    smaller = coatom.Hypergraph(h.edges[1:], h.elements)
    forgeries = [
        (smaller, claim, sets),
        (h, replace(claim, status="no", stopping_set=None, offending_index=None), sets),
        (h, replace(claim, status="yes", stopping_set=rng.choice([*family, ()])), sets),
        (h, replace(claim, max_size=(claim.max_size or 0) + 1), sets),
        (h, replace(claim, in_stopping_set=claim.in_stopping_set[1:]), sets),
        (h, replace(claim, in_coatom=()), sets),
        (h, claim, sets[1:]),
    ]
    for instance, forged, listed in forgeries:
        if is_true(instance, forged, listed):
            continue
        for attempt in range(4):
            members = dict(original)
            if attempt and (proofs := [name for name in members if name not in ("claim.json", "sets")]):
                content = bytearray(members[name := rng.choice(proofs)] or bytes(4))
                place = rng.randrange(len(content)) // 4 * 4
                content[place : place + rng.choice([0, 4, 8])] = array(
                    "I", rng.choices(range(8), k=attempt - 1)
                ).tobytes()
                members[name] = bytes(content)
            rewrite(path, members)
            reclaim(instance, path, forged, listed)
            assert not coatom.verify_certificate(instance, path)


@pytest.fixture
def tree(tmp_path):
    """The sets up to size 6, with the whole tree of a search, as release dffa086 wrote it."""
    h, path = array_code(5, 3), Path(shutil.copy(Path(__file__).with_name("search_tree.zip"), tmp_path))
    assert "automorphisms" in " ".join(coatom.verify_certificate(h, path).steps)
    return h, path


@pytest.fixture
def drat(tmp_path):
    reduction, path = coatom.kss_chain(random_one_in_three(40, 34, 2), "split"), tmp_path / "drat"
    assert not coatom.extend(reduction.target, (), reduction.in_stopping_set, certificate=path)
    assert "DRAT" in " ".join(coatom.verify_certificate(reduction.target, path).steps)
    return reduction.target, path


def test_another_instance_or_question(tree):
    h, path = tree
    assert "another instance" in failure(hamming(3), path)
    header = json.loads(members_of(path)["claim.json"])
    assert "another question" in failure(h, path, {"claim.json": json.dumps(header | {"max_size": 7})})
    assert "version is 6" in failure(h, path, {"claim.json": json.dumps(header | {"version": 6})})


def test_a_raised_bound(tmp_path):
    h, path = regular_ldpc(40, 3, 6, 1), tmp_path / "c"
    distance = coatom.minimum(h).size
    assert not coatom.minimum(h, distance - 1, certificate=path)
    reclaim(h, path, Claim("minimum", max_size=distance, status="no"), [])
    assert "of the DRAT proof" in failure(h, path)


def test_a_dropped_set(tree):
    h, path = tree
    claim, sets = claim_of(path)
    reclaim(h, path, claim, sets[:-1])
    assert "does not preserve the listed sets" in failure(h, path)


def test_a_false_automorphism(tree):
    assert "hyperedges" in failure(*tree, {"automorphisms.1": as_records([[1, 0, *range(2, 25)]])})


def test_every_dropped_branch(tree):
    tokens = array("I", members_of(tree[1])["tree.1"])
    for start in random.Random(1).sample([i for i, token in enumerate(tokens) if token], 20):
        end, depth = start + 1, 1
        while depth:
            depth, end = depth + (1 if tokens[end] else -1), end + 1
        complaint = failure(*tree, {"tree.1": (tokens[:start] + tokens[end:]).tobytes()})
        assert "is not refuted" in complaint or "left to refute" in complaint


def test_a_truncated_tree(tree):
    assert "inside a branch" in failure(*tree, {"tree.1": members_of(tree[1])["tree.1"][:-4]})
    assert "left to refute" in failure(*tree, {"tree.1": b""})


@pytest.mark.parametrize("lemma", [(0, 5), (0,), (1, 0, 1, 0, 1), (1, 0, 10**6, 0), (7,)])
def test_a_false_lemma(drat, lemma):
    assert "lemma 1" in failure(*drat, {"lemmas": as_records([lemma]) + members_of(drat[1])["lemmas"]})


def test_dropped_lemmas(drat):
    assert "of the DRAT proof" in failure(*drat, {"lemmas": b""})


def test_truncated_lemmas(drat):
    assert "a record of lemmas" in failure(*drat, {"lemmas": members_of(drat[1])["lemmas"][:-4]})


@pytest.mark.parametrize(
    ("proof", "complaint"),
    [
        (b"", "never derives the empty clause"),
        (b"a\0", "step 1 of the DRAT proof does not follow"),
        (b"a", "cut short"),
    ],
)
def test_a_damaged_proof(drat, proof, complaint):
    assert complaint in failure(*drat, {"drat": proof})


def test_a_damaged_file_is_rejected_or_still_true(tree):
    h, path = tree
    content, rng = path.read_bytes(), random.Random(1)
    statement = coatom.verify_certificate(h, path).statement
    rejected = 0
    for _ in range(150):
        place = rng.randrange(len(content))
        path.write_bytes(content[:place] + rng.choice([b"", rng.randbytes(1) + content[place + 1 :]]))
        try:
            assert check_certificate(h, path, Limits()).statement == statement
        except Rejected:
            rejected += 1
    assert rejected > 100


def test_a_proof_long_enough_for_inprocessing(tmp_path):
    reduction, path = coatom.kss_chain(locked_one_in_three(440, 0), "compiled"), tmp_path / "c"
    assert not coatom.extend(reduction.target, (), reduction.in_stopping_set, certificate=path)
    verdict = coatom.verify_certificate(reduction.target, path, write_dimacs=tmp_path / "out")
    assert int(verdict.steps[-1].split()[-1]) > 5000
    assert (tmp_path / "out.cnf").read_text().startswith("p cnf ")
    assert (tmp_path / "out.drat").read_text().endswith("\n0\n")
    proof = members_of(path)["drat"]
    shortened = proof[: proof.index(b"\0", len(proof) // 20) + 1] + b"a\0"
    assert "does not follow" in failure(reduction.target, path, {"drat": shortened})


@pytest.mark.parametrize(("widest", "step"), [(12, "frontier"), (0, "DRAT")])
def test_the_petersen_graph_is_not_hamiltonian(widest, step, tmp_path, monkeypatch):
    monkeypatch.setattr(prover, "WIDEST_REPLAYED", widest)
    edges = [edge for i in range(5) for edge in ((i, (i + 1) % 5), (i, 5 + i), (5 + i, 5 + (i + 2) % 5))]
    reduction = coatom.triangle_expansion(coatom.Graph(edges))
    assert not coatom.extend(reduction.target, (), reduction.in_stopping_set, certificate=tmp_path / "c")
    assert step in coatom.verify_certificate(reduction.target, tmp_path / "c").steps[-1]


def test_the_order_of_the_file_and_the_first_column_do_not_matter(tmp_path):
    h = hamming(3)
    coatom.minimum(h, certificate=tmp_path / "c")
    other = coatom.Hypergraph([v + 1 for v in sorted(edge, reverse=True)] for edge in reversed(h.edges))
    assert coatom.verify_certificate(other, tmp_path / "c").statement.startswith("the stopping distance is 3")


def test_no_certificate_without_an_answer(tmp_path):
    assert coatom.minimum(regular_ldpc(500, 4, 8, 1), time_limit=0.1, certificate=tmp_path / "c").status == "unknown"
    assert not list(tmp_path.iterdir())
    with pytest.raises(coatom.InputError, match="cannot be written"):
        coatom.minimum(hamming(3), certificate=tmp_path / "absent" / "c")


@pytest.mark.parametrize("question", [{"in_stopping_set": "abcdef"}, {"at_most": 1}], ids=["lemmas", "size limit"])
def test_the_dimacs_says_what_each_variable_and_lemma_is(question, tmp_path, monkeypatch):
    only_shallow_probes(monkeypatch, 0)
    names = "abcdefghijklmno"
    h = coatom.Hypergraph([[names[v] for v in edge] for edge in hamming(4).incidence.edges] + [["a", "a twin"]])
    task = coatom.minimum if "at_most" in question else coatom.extend
    assert not task(
        h,
        **{key: value if key == "at_most" else [*value] for key, value in question.items()},
        engine="sat",
        certificate=tmp_path / "c",
    )
    assert coatom.verify_certificate(h, tmp_path / "c", write_dimacs=tmp_path / "out")
    text, cnf = (tmp_path / "out.cnf").read_text(), CNF(from_file=tmp_path / "out.cnf")
    assert text.startswith(f"p cnf {cnf.nv} {len(cnf.clauses)}\n")
    assert list(map(int, re.findall(r"^c variable (\d+): \w", text, re.MULTILINE))) == list(range(1, cnf.nv + 1))
    lemmas = len(records_in(members_of(tmp_path / "c")["lemmas"]))
    assert list(map(int, re.findall(r"^c lemma (\d+), \w", text, re.MULTILINE))) == list(range(1, lemmas + 1))
    assert (lemmas > 0) == (task is coatom.extend)
    assert ': the set holds a "a twin"\n' in text
    assert max(len(line) for line in text.splitlines() if line[0] == "c") <= 120
    with Solver(bootstrap_with=cnf) as solver:
        assert not solver.solve()
