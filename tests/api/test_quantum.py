"""The distance of CSS codes and error models against brute force: engines, kernels, finders and certificates."""

import json
import math

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import coatom
from coatom.core.limits import Limits
from coatom.core.logical import logical_basis, logical_kind
from coatom.core.question import Question
from coatom.core.tuning import tuned
from coatom.enumerate.search.kernels.registry import SEARCH_KERNELS
from coatom.enumerate.search.problem import Problem
from coatom.enumerate.search.swap import find_swap
from coatom.enumerate.search.upper_bounds.finder import FinderInput
from coatom.enumerate.search.upper_bounds.impulse import ImpulseFinder, follow_impulses
from coatom.enumerate.search.upper_bounds.portfolio import ThreadFinders, Turn
from coatom.solver.checking import flaw_in
from coatom.verify.archive import as_records
from tests import oracle
from tests.enumerate.search.test_resuming import EVERY_NODE_SAVED, killed_after
from tests.tunings import running, tunings
from tests.verify.archives import failure, members_of, records_in


@st.composite
def codes(draw):
    """A shuffled code with k > 0, and the logical operators of each side."""
    hx, hz = draw(oracle.css_codes())
    assume(oracle.logical_operators(hx, hz))
    hx, names = oracle.shuffled(hx, draw(st.integers(0, 9)))
    hz = coatom.Hypergraph(([names[v] for v in edge] for edge in hz.edges), hx.elements)
    return coatom.CssCode.of(hx, hz), {"X": oracle.logical_operators(hz, hx), "Z": oracle.logical_operators(hx, hz)}


@st.composite
def error_models(draw):
    h = draw(oracle.hypergraphs(8) | oracle.symmetric_hypergraphs(8))
    observables = draw(st.lists(oracle.subsets_of(h.elements), min_size=1, max_size=3))
    errors = {s for s in oracle.codewords(h) if any(len(s & each) % 2 for each in observables)}
    return coatom.ErrorModel(h, tuple(map(h.indices, observables))), errors


def toric(rows, columns):
    """Its distance is the lesser of the two."""

    def qubit(i, j, direction):
        return 2 * (i % rows * columns + j % columns) + direction

    cells = [(i, j) for i in range(rows) for j in range(columns)]
    hx = [[qubit(i, j, 0), qubit(i, j - 1, 0), qubit(i, j, 1), qubit(i - 1, j, 1)] for i, j in cells]
    hz = [[qubit(i, j, 0), qubit(i + 1, j, 0), qubit(i, j, 1), qubit(i, j + 1, 1)] for i, j in cells]
    return coatom.CssCode.of(*(coatom.Hypergraph(each, range(2 * len(cells))) for each in (hx, hz)))


def shor(blocks, length):
    """Its side X has the distance `length`, and its side Z the distance `blocks`."""
    hz = [[block * length + i, block * length + i + 1] for block in range(blocks) for i in range(length - 1)]
    hx = [range(block * length, (block + 2) * length) for block in range(blocks - 1)]
    return coatom.CssCode.of(*(coatom.Hypergraph(each, range(blocks * length)) for each in (hx, hz)))


def check(code, operators, at_most, **options):
    distances = {name: min(map(len, each)) for name, each in operators.items()}
    distance, result = min(distances.values()), coatom.quantum_distance(code, at_most=at_most, **options)
    assert bool(result) == (at_most is None or distance <= at_most)
    assert result.lower_bound <= distance <= (result.upper_bound or math.inf)
    assert 2**result.k == 1 + len(operators["X"]) // len(oracle.sums_of(code.hx.edges))
    assert not result or result.stopping_set in operators[result.side]
    if at_most is None:
        assert result.size == distance
        assert {name: side.size for name, side in result.sides.items()} == distances
        assert all(side.stopping_set in operators[name] for name, side in result.sides.items())
    return result


@pytest.mark.parametrize("name", ["general", "dual"])
@settings(max_examples=40)
@given(codes(), st.none() | st.integers(0, 3), tunings(first_side_seconds=1))
def test_every_kernel(name, kernel_mode, code, at_most, tuning):
    with tuned(**tuning | {"search_kernel": name}):
        check(*code, at_most)


@pytest.mark.parametrize("name", ["general", "dual"])
@pytest.mark.parametrize(("code", "distances"), [(toric(4, 5), (4, 4)), (shor(3, 5), (5, 3)), (shor(4, 2), (2, 4))])
def test_stabilizers_that_are_lighter_than_the_distance(name, kernel_mode, code, distances):
    with tuned(search_kernel=name), running(SEARCH_KERNELS[name].kernel):
        assert tuple(side.size for side in coatom.quantum_distance(code).sides.values()) == distances


@pytest.mark.filterwarnings("ignore::coatom.InputWarning")
@pytest.mark.parametrize("engine", ["sat", "cpsat"])
@given(codes(), st.none() | st.integers(0, 3))
def test_the_solvers(tmp_path_factory, engine, code, at_most):
    path = tmp_path_factory.mktemp("run") / "c"
    result = check(*code, at_most, engine=engine, certificate=path)
    assert result.engine in (engine, "none")
    assert coatom.verify_certificate(code[0], path, at_most=at_most).answer == result.status


@pytest.mark.parametrize("checker", ["plain", "compiled"])
@settings(max_examples=50)
@given(codes(), st.integers(1, 5), EVERY_NODE_SAVED)
def test_checkpoints_and_certificates(eager_checker, monkeypatch, tmp_path_factory, checker, code, saves, tuning):
    monkeypatch.setattr("os.fsync", lambda _: None)
    folder = tmp_path_factory.mktemp("run")
    files = {"checkpoint": folder / "a", "certificate": folder / "c"}
    with tuned(**tuning):
        killed_after(saves, monkeypatch, lambda: coatom.quantum_distance(code[0], **files))
        result = check(*code, None, **files)
    verdict = coatom.verify_certificate(code[0], folder / "c", checker=checker)
    assert (verdict.answer, verdict.lower_bound, verdict.upper_bound) == ("yes", result.size, result.size)
    assert verdict.sides == {name: dict.fromkeys(verdict.sides[name], side.size) for name, side in result.sides.items()}


@pytest.mark.filterwarnings("ignore::coatom.InputWarning")
@pytest.mark.parametrize("engine", ["search", "sat", "cpsat"])
@settings(max_examples=60)
@given(error_models(), tunings())
def test_error_models(tmp_path_factory, engine, model, tuning):
    (model, errors), path = model, tmp_path_factory.mktemp("run") / "c"
    with tuned(**tuning):
        result = coatom.quantum_distance(model, engine=engine, certificate=path)
    assert result.size == min(map(len, errors), default=None) == coatom.verify_certificate(model, path).upper_bound
    assert result.status == "no" if not errors else result.stopping_set in errors
    assert not errors or set(result.faults) == result.stopping_set


def test_the_finders_skip_the_stabilizers():
    """The toric code of distance 9 is full of codewords of weight 4, 6 and 8."""
    code, found = toric(9, 9), []
    observables = logical_basis(code.hx.incidence, code.hz.incidence, Limits())
    problem = Problem.of(Question(code.hz.incidence, logical_kind(162, observables, code.hx.incidence.edges)))
    given = FinderInput(*problem.without_twin(), problem.kind, problem.flips[:, 0].copy())
    finders = ThreadFinders(given, np.random.default_rng(0))
    with tuned(kernel_mode="checked"), running(follow_impulses):
        for _ in range(60):
            finders.work(Turn([ImpulseFinder], 162), Limits())
            found += [] if finders.best is None else [finders.best.tolist()]
    assert not any(flaw_in(problem.graph, each, problem.kind) for each in found)
    assert min(map(len, found)) == 9


def test_a_swap_is_found_only_where_there_is_one():
    assert find_swap(toric(3, 3).hx.incidence, toric(3, 3).hz.incidence, Limits())
    assert find_swap(shor(3, 3).hx.incidence, shor(3, 3).hz.incidence, Limits()) is None


def test_k_zero_and_codes_that_are_not_css():
    with pytest.raises(coatom.InputError, match="k = 0"):
        coatom.quantum_distance([[1, 1]], [[1, 1]])
    with pytest.raises(coatom.InputError, match="CSS"):
        coatom.quantum_distance([[1, 1, 0]], [[0, 1, 1]])
    with pytest.raises(coatom.InputError, match="two matrices"):
        coatom.quantum_distance([[1, 1]])


def test_false_claims_are_rejected(tmp_path):
    code, path = shor(3, 5), tmp_path / "c"
    coatom.quantum_distance(code, certificate=path)
    assert "is 3, that of the side X 5, and that of the side Z 3" in coatom.verify_certificate(code, path).statement
    members = members_of(path)

    def with_claim(side, **changes):
        return failure(
            code, path, {f"{side}/claim.json": json.dumps(json.loads(members[f"{side}/claim.json"]) | changes)}
        )

    assert with_claim("Z", stopping_set=[0, 1]) == "on the side Z, the answer is not a logical operator"
    assert "on the side Z, the claim allows 0 sets of size 3" in with_claim("Z", stopping_set=[0, 1, 2, 5, 10])
    assert with_claim("Z", kind="codewords") == "the side Z is not about logical operators"
    assert "another instance" in failure(coatom.CssCode(code.hz, code.hx), path)
    assert "quantum code" in failure(code.hx, path)
    assert "stands in for the side Z" in failure(code, path, {"swap": as_records([range(15)])})
    as_errors = json.dumps(json.loads(members["claim.json"]) | {"task": "errors"})
    assert failure(code, path, {"claim.json": as_errors}) == "the certificate takes a code for an error model"


def test_a_symmetry_must_keep_both_matrices(tmp_path):
    code, path = shor(3, 5), tmp_path / "c"
    with tuned(steps_without_symmetry=0):
        coatom.quantum_distance(code, certificate=path)
    members = members_of(path)
    assert records_in(members["Z/numbering"]) == [tuple(range(15))]
    keeps_only_hx = [2, 1, 0, *range(3, 15)]
    message = failure(code, path, {"Z/automorphisms.0": as_records([keeps_only_hx])})
    assert message.endswith("automorphism 1 does not preserve the second matrix")

    coatom.quantum_distance(code := toric(3, 3), certificate=path)
    assert "Z/claim.json" not in members_of(path)
    assert failure(code, path, {"swap": as_records([range(18)])}) == "the swap does not exchange the two matrices"


def test_a_symmetry_must_keep_the_observables(tmp_path):
    """Two cycles, of which only the second is a logical error."""
    h = coatom.Hypergraph([start + i, start + (i + 1) % 4] for start in (0, 4) for i in range(4))
    model, path = coatom.ErrorModel(h, (h.indices([4]), h.indices([0, 1]))), tmp_path / "c"
    with tuned(steps_without_symmetry=0):
        assert coatom.quantum_distance(model, certificate=path).stopping_set == {4, 5, 6, 7}
    message = failure(model, path, {"errors/automorphisms.0": as_records([[4, 5, 6, 7, 0, 1, 2, 3]])})
    assert message.endswith("automorphism 1 does not preserve the second matrix")


def test_only_the_faults_that_others_stand_in_for_may_be_left_out(tmp_path):
    """The faults 0 to 2 are a chain. The fault 3 is the first of them with another detector, which 4 flips too."""
    h = coatom.Hypergraph([[0, 1, 3], [1, 2], [3, 4]], range(5))
    model, path = coatom.ErrorModel(h, ((0, 3),)), tmp_path / "c"
    assert coatom.quantum_distance(model, certificate=path).stopping_set == {0, 1, 2}
    assert records_in(members_of(path)["faults"]) == [(0, 1, 2)]
    assert coatom.verify_certificate(model, path).stopping_set == (0, 1, 2)
    assert failure(model, path, {"faults": as_records([[0, 1]])}) == "no kept fault stands in for the fault 2"


def test_both_sides_have_bounds_at_a_time_limit(tmp_path):
    big, other = toric(30, 30), shor(2, 40)
    n = len(big.hx.elements)
    sides = (
        [*a.edges, *([n + v for v in edge] for edge in b.edges)] for a, b in ((big.hx, other.hx), (big.hz, other.hz))
    )
    code = coatom.CssCode.of(*map(coatom.Hypergraph, sides))
    with tuned(first_side_seconds=0.3):
        result = coatom.quantum_distance(code, time_limit=3, certificate=tmp_path / "c")
    assert (result.status, result.size, result.side) == ("yes", 2, "Z")
    assert 2 < result.sides["X"].lower_bound <= 30 <= result.sides["X"].upper_bound
    assert coatom.verify_certificate(code, tmp_path / "c").lower_bound == 2


def test_a_circuit_names_its_faults():
    stim = pytest.importorskip("stim")
    circuit = stim.Circuit.generated(
        "surface_code:rotated_memory_z", distance=3, rounds=3, after_clifford_depolarization=0.01
    )
    result = coatom.quantum_distance(circuit)
    assert result.size == len(circuit.shortest_graphlike_error()) == len(result.faults) == 3
    assert all("DEPOLARIZE" in line for line in result.faults.values())


@pytest.mark.parametrize(("name", "k", "d"), [("BB_72_12_6", 12, 6), ("BB_144_12_12", 12, 12), ("TN_108_2_12", 2, 12)])
def test_public_codes(data, tmp_path, name, k, d):
    code = coatom.read_quantum(*(data / "quantum" / f"{name}_{side}.mtx" for side in ("HX", "HZ")))
    result = coatom.quantum_distance(code, certificate=tmp_path / "c")
    assert (result.k, result.size) == (k, coatom.verify_certificate(code, tmp_path / "c").lower_bound) == (k, d)
