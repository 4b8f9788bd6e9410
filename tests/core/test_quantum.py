"""CSS codes and error models from Python objects."""

import re
import sys

import numpy as np
import pytest
import stim
from scipy import sparse

from coatom import Hypergraph, InputError, InputWarning
from coatom.core.quantum import CssCode, ErrorModel

STEANE = np.array([[1, 1, 1, 1, 0, 0, 0], [0, 1, 1, 0, 1, 1, 0], [0, 0, 1, 1, 0, 1, 1]])


@pytest.mark.parametrize("form", [np.array, np.ndarray.tolist, sparse.csc_array, Hypergraph.from_matrix])
def test_a_side_may_be_any_matrix(form):
    code = CssCode.of(form(STEANE), STEANE[:2])
    assert code.hx.to_matrix().tolist() == STEANE.tolist()
    assert code.hz.to_matrix().tolist() == STEANE[:2].tolist()


def test_hypergraphs_are_aligned_by_their_labels():
    code = CssCode.of(Hypergraph([["a", "b", "c"]]), Hypergraph([["d", "c", "a"]]))
    assert code.hx.elements == code.hz.elements == ("a", "b", "c", "d")
    assert code.hz.edges == (frozenset("acd"),)
    code = CssCode.of(Hypergraph([[2, 1]]), [[1, 1, 1, 0]])
    assert code.hx.to_matrix().tolist() == [[0, 1, 1, 0]]
    with pytest.warns(InputWarning, match="no qubit in common"):
        CssCode.of(Hypergraph([[1, 2]]), Hypergraph([["q1", "q2"]]))


def test_a_side_may_have_no_rows_and_k_may_be_zero():
    assert CssCode.of(np.zeros((0, 3)), np.eye(3)).hx.elements == (0, 1, 2)


@pytest.mark.parametrize(
    ("hx", "hz", "cause"),
    [
        (STEANE, STEANE.T, "HX is 3 by 7 and HZ is 7 by 3.*transposed"),
        (STEANE.T, STEANE.T, "no CSS code.*transposed"),
        (STEANE, 2 * STEANE, "HZ: .*modulo 2"),
        (STEANE, Hypergraph([[6, 7]]), "HZ names the qubit 7, but HX has the columns 0 to 6"),
        ("hx.mtx", STEANE, "HX: "),
        (np.zeros((0, 0)), np.zeros((0, 0)), "no qubits"),
    ],
)
def test_wrong_sides_are_refused(hx, hz, cause):
    with pytest.raises(InputError, match=cause):
        CssCode.of(hx, hz)


def test_commuting_agrees_with_the_product():
    random, accepted = np.random.default_rng(1), 0
    for _ in range(200):
        hx, hz = (random.random((2, 4, 6)) < 0.25).astype(int)
        odd = np.argwhere(hx @ hz.T % 2) + 1
        if len(odd):
            with pytest.raises(InputError, match=f"no CSS code: X row {odd[0][0]} and Z row {odd[0][1]},"):
                CssCode.of(hx, hz)
        else:
            accepted += CssCode.of(hx, hz).hx == Hypergraph.from_matrix(hx)
    assert accepted > 2


def test_a_toric_code_of_a_hundred_thousand_qubits():
    one = sparse.eye_array(224)
    ring = one + sparse.eye_array(224, k=1) + sparse.eye_array(224, k=-223)
    hx = sparse.hstack([sparse.kron(ring, one), sparse.kron(one, ring.T)])
    hz = sparse.hstack([sparse.kron(one, ring), sparse.kron(ring.T, one)])
    assert len(CssCode.of(hx, hz).hz.elements) == 100_352


def model_of(text):
    return ErrorModel.of(stim.DetectorErrorModel(text))


def test_which_errors_are_faults():
    model = model_of("""
        error(0) D5
        error(0.1) D10 D1 ^ D1 D2 L2
        error[a) D7 {](0.2) L2 D2 D10
        error(0.1) D3 D3
        error(0.1) L0
        repeat[b)] 2 {
            error(1) D0 L0 ^ D1 L0
            shift_detectors(1, 2) 3
        }
    """)
    assert model.describe([4, 3, 2, 1]) == {1: "D2 D10 L2", 2: "L0", 3: "D0 D1", 4: "D3 D4"}
    assert model.detectors == Hypergraph([[1], [3], [4]], elements=[1, 2, 3, 4])
    assert model.observables == ((1,), (), (0,))
    with pytest.raises(InputError, match="names 5"):
        model.describe([5])


def test_a_model_of_bare_parts_describes_its_faults():
    assert ErrorModel(Hypergraph([[1, 2], [2]]), ((1,),)).describe([2]) == {2: "D0 D1 L0"}


def generated(task):
    noise = {"after_clifford_depolarization": 0.01, "before_measure_flip_probability": 0.01}
    return stim.Circuit.generated(task, distance=3, rounds=8, **noise)


@pytest.mark.parametrize("task", ["repetition_code:memory", "surface_code:rotated_memory_x"])
def test_symptoms_agree_with_stims_sampler(task):
    errors = generated(task).detector_error_model(decompose_errors=True)
    alone = np.eye(errors.num_errors, dtype=bool)
    detectors, observables, _ = errors.compile_sampler().sample(len(alone), recorded_errors_to_replay=alone)
    flips = np.array(list(dict.fromkeys(map(tuple, np.hstack([detectors, observables]).tolist()))))
    model = ErrorModel.of(errors)
    assert model.detectors.to_matrix().tolist() == flips[:, :-1].T.tolist()
    assert model.observables == (tuple(np.flatnonzero(flips[:, -1])),)
    assert set(ErrorModel.of(generated(task)).symptoms) == set(model.symptoms)


def test_a_described_fault_has_its_symptoms_when_it_is_put_into_the_circuit():
    circuit = generated("surface_code:rotated_memory_z").flattened()
    model = ErrorModel.of(circuit)
    for line in model.describe(model.detectors.elements[::40]).values():
        symptoms, paulis, gate, qubits, tick = re.fullmatch(
            r"(.*): (\S+) from (\w+) (.*), at tick (\d+)", line
        ).groups()
        planted, ticks = stim.Circuit(), 0
        for instruction in circuit:
            ticks += instruction.name == "TICK"
            targets = " ".join(str(target.value) for target in instruction.targets_copy())
            if instruction.name not in ("X_ERROR", "DEPOLARIZE1", "DEPOLARIZE2"):
                planted.append(instruction)
            elif (instruction.name, ticks) == (gate, int(tick)) and f" {qubits} " in f" {targets} ":
                planted += stim.Circuit(f"E(0.1) {paulis.replace('*', ' ')}")
        assert ErrorModel.of(planted).symptoms == (symptoms,)


@pytest.mark.parametrize(
    ("noise", "lines"),
    [
        ("X_ERROR(0) 0\nTICK\nY_ERROR(0.1) 0", ["L0: Y0 from Y_ERROR 0, at tick 1"]),
        ("PAULI_CHANNEL_1(0.1, 0, 0.2) 0", ["L0: X0 from PAULI_CHANNEL_1 0, at tick 0"]),
        (
            "E(0.1) X0 Z1\nELSE_CORRELATED_ERROR(0.2) X1",
            ["D0: X1 from ELSE_CORRELATED_ERROR X1, at tick 0", "L0: X0*Z1 from E X0 Z1, at tick 0"],
        ),
        (
            "HERALDED_ERASE(0.1) 0\nDETECTOR rec[-1]",
            ["D0: a herald from HERALDED_ERASE 0, at tick 0", "D0 L0: X0 from HERALDED_ERASE 0, at tick 0"],
        ),
        ("MPP(0.1) Z0*Z1\nDETECTOR rec[-1]", ["D0: a flip of measurement 0 from MPP Z0*Z1, at tick 0"]),
        ("MPAD(0.1) 0\nDETECTOR rec[-1]", ["D0"]),
    ],
)
def test_the_faults_of_each_channel(noise, lines):
    circuit = stim.Circuit(f"{noise}\nM 0 1\nDETECTOR rec[-1]\nOBSERVABLE_INCLUDE(0) rec[-2]")
    model = ErrorModel.of(circuit)
    circuit.clear()
    assert list(model.describe(model.detectors.elements).values()) == lines
    assert model.describe([]) == {}


def test_a_case_of_probability_zero_is_no_fault_however_small_the_others_are():
    circuit = stim.Circuit("""
        MPP X0*X1 Z0*Z1
        REPEAT 2 {
            PAULI_CHANNEL_1(1e-9, 0, 1e-9) 0
        }
        MPP X0*X1 Z0*Z1
        DETECTOR rec[-1] rec[-3]
        OBSERVABLE_INCLUDE(0) rec[-2] rec[-4]
    """)
    assert ErrorModel.of(circuit).symptoms == ("D0", "L0")


OBSERVED = "\nM 0\nOBSERVABLE_INCLUDE(0) rec[-1]"


@pytest.mark.parametrize(
    ("kind", "text", "cause"),
    [
        (stim.Circuit, OBSERVED, "no noise"),
        (stim.Circuit, "X_ERROR(0.1) 0\nM 0\nDETECTOR rec[-1]", "no observable"),
        (stim.Circuit, "RX 1\nM 1\nDETECTOR rec[-1]" + OBSERVED, "leaves D0 random.*gauge"),
        (stim.Circuit, "H 0" + OBSERVED, "leaves L0 random"),
        (stim.Circuit, "DETECTOR rec[-1]" + OBSERVED, "before the beginning of time, at 'DETECTOR rec"),
        (stim.Circuit, "REPEAT 1000000000000 {\nX_ERROR(0.1) 0\n}" + OBSERVED, "unrolled"),
        (stim.Circuit, "H 16000000" + OBSERVED, "qubits"),
        (stim.DetectorErrorModel, "error(0.1) D0", "no observable"),
        (stim.DetectorErrorModel, "error(0) L0", "no error of positive probability"),
        (stim.DetectorErrorModel, "error(0.1) L4000000000", "observables"),
        (stim.DetectorErrorModel, "repeat 4294967296 {\nrepeat 4294967296 {\nerror(0.1) L0\n}\n}", "unrolled"),
        (stim.DetectorErrorModel, "error(0.1) L0\nrepeat 1000000000000 {\n}", "unrolled"),
        (stim.DetectorErrorModel, "repeat 32 {\nerror(0.1) D0 L0\nshift_detectors 576460752303423488\n}", "detectors"),
        (str, "error(0.1) L0", "not str"),
    ],
)
def test_models_without_a_distance_are_refused(kind, text, cause):
    with pytest.raises(InputError, match=cause):
        ErrorModel.of(kind(text))


def test_the_gauge_of_an_error_model_draws_a_warning():
    with pytest.warns(InputWarning, match="gauge"):
        model_of("error(0.5) D0 D1\nerror(0.1) D0 L0")


def test_without_stim_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "stim", None)
    with pytest.raises(InputError, match=r"coatom\[stim\]"):
        ErrorModel.of(object())
