"""The files of `coatom quantum`."""

import gzip
import io
import json
import sys

import numpy as np
import pytest
import scipy.io
import scipy.sparse
import stim

import coatom
from coatom import Hypergraph, InputError, InputWarning
from coatom.core.lifting.base_matrices import Lifting
from coatom.core.quantum import ErrorModel
from coatom.formats.hypergraphs.file import Options
from coatom.formats.quantum.reading import QUANTUM_FORMATS, read_quantum

pytestmark = pytest.mark.filterwarnings("error")

X_ROWS = [[0, 1, 2, 3, 4, 5], [3, 4, 5, 6, 7, 8]]
Z_ROWS = [[0, 1], [1, 2], [3, 4], [4, 5], [6, 7], [7, 8]]
HX, HZ = (Hypergraph(rows, elements=range(9)).to_matrix() for rows in (X_ROWS, Z_ROWS))
PAULI = ["".join(letter if bit else "I" for bit in row) for letter, side in (("X", HX), ("Z", HZ)) for row in side]
DEM = "error(0.1) D0 L0\nrepeat 2 {\n    error(0.1) D0 D1\n    shift_detectors 1\n}\nerror(0.1) D0\n"
CIRCUIT = "R 0 1\nX_ERROR(0.1) 0 1\nM 0 1\nDETECTOR rec[-1] rec[-2]\nOBSERVABLE_INCLUDE(0) rec[-1]\n"


def made(save, *arguments, **arrays):
    stream = io.BytesIO()
    save(stream, *arguments, **arrays)
    return stream.getvalue()


def challenge(**changes):
    document = {"code_type": "CSS", "n": 9, "k": 1, "checks": {"X": X_ROWS, "Z": Z_ROWS}} | changes
    return json.dumps({key: value for key, value in document.items() if value is not None})


def assert_is_shors_code(code, first):
    assert code.hx.elements == code.hz.elements == tuple(range(first, first + 9))
    assert code.hx.to_matrix().tolist() == HX.tolist()
    assert code.hz.to_matrix().tolist() == HZ.tolist()


@pytest.mark.parametrize("format", ["alist", "mtx", "dense", "npy", "npz", "mat", "plain", "hgr", "hif"])
def test_two_files_in_any_formats(tmp_path, format):
    coatom.write(Hypergraph.from_matrix(HX), tmp_path / "a", "mtx")
    rows = [[qubit + 1 for qubit in row] for row in Z_ROWS]
    coatom.write(Hypergraph(rows), tmp_path / "b", format, first_column=1)
    reading = read_quantum(tmp_path / "a", tmp_path / "b", first_column=1)
    assert_is_shors_code(reading.code, 1)
    assert reading.format == ("mtx" if format == "mtx" else f"mtx and {format}")


def test_a_list_may_leave_out_a_qubit(saved):
    code = read_quantum(saved("2 3\n", "a"), saved("3 2 1\n", "b")).code
    assert code.hx.elements == code.hz.elements == (1, 2, 3)
    assert code.hx.edges == (frozenset({2, 3}),)


def test_options_apply_to_both_matrices(saved):
    paths = saved(made(np.save, HX.T), "a"), saved(made(np.save, HZ.T), "b")
    assert_is_shors_code(read_quantum(*paths, Options(transpose=True)).code, 0)
    both = saved(made(np.savez, hx=HX.T, hz=HZ.T))
    assert_is_shors_code(read_quantum(both, options=Options(transpose=True)).code, 0)
    bases = saved(made(np.savez, hx=[[1, 2]], hz=[[3, 4]]))
    assert len(read_quantum(bases, options=Options(lifting=Lifting(5))).code.hz.elements) == 10


def test_files_in_the_wrong_order_draw_a_warning(saved):
    with pytest.warns(InputWarning, match="names say the opposite"):
        read_quantum(saved(made(np.save, HZ), "code_HZ.npy"), saved(made(np.save, HX), "code_HX.npy"))


BANNER = "%%MatrixMarket matrix coordinate integer general\n"


@pytest.mark.parametrize(
    ("second", "cause"),
    [
        (made(np.save, HZ[:, :8]), "a and .*b: HX is 2 by 9 and HZ is 6 by 8.*transposed"),
        ("0 0 0 0 0 0 0 0 0\n1 0 0 0 0 0 0 0 0\n", r"no CSS code: X row 1 and Z row 2.*1 qubit \(0\)"),
        ("8 9\n", "HZ names the qubit 9, but HX has the columns 0 to 8"),
        (made(np.save, 2 * HZ), "b: .*neither 0 nor 1"),
        ("1 1 0 0 0 0 0 0 0\n0 1 1 0 2 0 0 0 0\n", "b, line 2: .*neither 0 nor 1"),
        (BANNER + "1 9 2\n1 1 1\n1 2 3\n", "neither 0 nor 1"),
        (BANNER + "% Field: GF(3)\n1 9 2\n1 1 1\n1 2 1\n", r"line 2: .*GF\(3\)"),
        ("4 1 4\n1 4\n1 1 1 1\n4\n1 1\n1 3\n1 1\n1 1\n1 1 2 3 3 1 4 1\n", r"GF\(4\), but only codes on qubits"),
        (DEM, "as its only file"),
    ],
    ids=range(9),
)
def test_a_wrong_second_file(saved, second, cause):
    with pytest.raises(InputError, match=cause):
        read_quantum(saved(made(np.save, HX), "a"), saved(second, "b"))


CODES = {
    "npz": ("npz", made(np.savez, hx=HX, hz=HZ)),
    "npz with more": ("npz", made(np.savez_compressed, H_Z=HZ, H_X=HX.astype(bool), lx=HX, d=3)),
    "mat": ("mat", made(scipy.io.savemat, {"Hx": scipy.sparse.csc_array(HX * 1.0), "Hz": HZ})),
    "struct": ("mat", made(scipy.io.savemat, {"code": {"HX": HX, "HZ": HZ}})),
    "json": ("json", challenge()),
    "bare json": ("json", challenge(code_type=None, k=None, n=9.0).encode("utf-16")),
    "pauli": ("pauli", "# Shor\n" + "\r\n".join(PAULI)),
    "signed": ("pauli", "\n".join("-" + string.replace("I", "_") for string in PAULI)),
    "spaced": ("pauli", "\n".join(map(" ".join, PAULI))),
    "printed": ("pauli", str(PAULI)),
    "dumped": ("pauli", json.dumps(PAULI, indent=2)),
}


@pytest.mark.parametrize("case", CODES)
def test_a_code_in_one_file(saved, case):
    format, content = CODES[case]
    assert format in QUANTUM_FORMATS
    for options in (None, Options(format)):
        reading = read_quantum(saved(content, "misleading.dem"), options=options, first_column=1)
        assert reading.format == format
        assert_is_shors_code(reading.code, 0 if format == "json" else 1)


@pytest.mark.parametrize(
    ("format", "text", "symptoms"),
    [("dem", DEM, ("D0 L0", "D0 D1", "D1 D2", "D2")), ("stim", CIRCUIT, ("D0", "D0 L0"))],
    ids=["dem", "stim"],
)
def test_stims_files(saved, monkeypatch, format, text, symptoms):
    for content in (
        text,
        text.lower().rstrip(),
        "\ufeff# é {\n" + text.replace("\n", "\r"),
        gzip.compress(text.encode()),
    ):
        reading = read_quantum(saved(content))
        assert (reading.format, reading.code.symptoms) == (format, symptoms)
    monkeypatch.setattr(sys, "stdin", io.StringIO(text))
    assert read_quantum("-").code.symptoms == symptoms
    monkeypatch.setitem(sys.modules, "stim", None)
    with pytest.raises(InputError, match=r"input.txt: .*coatom\[stim\]"):
        read_quantum(saved(text))


REFUSED = [
    ("", "empty"),
    ("1 2 3\n2 3 4\n", "give two files"),
    ("1 1 1 1 0 0 0 0\n0 0 0 0 1 1 1 1\n", "one matrix.*symplectic"),
    (made(np.save, HX), "one matrix"),
    (made(scipy.sparse.save_npz, scipy.sparse.csr_array(HX)), "one sparse matrix"),
    (made(np.savez, HX, HZ), "no array hx here; the file has 'arr_0', 'arr_1'"),
    (made(np.savez, hx=HX, HX=HX, hz=HZ), "several arrays may be hx"),
    (made(np.savez, hx=HX, hz=2 * HZ), "array 'hz': .*neither 0 nor 1"),
    (made(np.savez, hx=HX, hz=HZ)[:-30], "cut short"),
    (challenge(code_type="stabilizer"), "only CSS codes"),
    ("// a code\n" + challenge(), "line 1: this is not valid JSON"),
    (challenge(checks={"X": X_ROWS, "Z": Z_ROWS, "Y": []}), "just the keys"),
    (challenge(checks={"X": X_ROWS, "Z": [[0]]}), "no CSS code"),
    (challenge(checks=PAULI), "checks must be an object"),
    (challenge(checks=None), 'no "checks"'),
    (challenge(checks={"X": 3, "Z": []}), "checks.X must be a list"),
    (challenge(checks={"X": [3], "Z": []}), r"checks.X\[0\] must be a list"),
    (challenge(checks={"X": [[0, True]], "Z": []}), r"checks.X\[0\]\[1\] must be a whole number from 0, not true"),
    (challenge(checks={"X": [[0, -1]], "Z": []}), "not -1"),
    (challenge(checks={"X": HX.tolist(), "Z": []}), "more than once.*not its bits"),
    (challenge(n=8), r"checks.X\[1\] names qubit 8.*count from 1"),
    (challenge(n=None), 'no "n"'),
    (challenge(n=10**12), "declares"),
    (challenge(k=2), "k is stated as 2.* give 1"),
    (challenge().replace('"Z"', '"X"'), "'X' twice"),
    (challenge()[:-5], "line 1: this is not valid JSON"),
    (f"[{challenge()}]", "one code"),
    ("XZZXI\nIXZZX\n", "line 1: .*no CSS code"),
    ("XXXX\nYYYY\n", "line 2: .*no CSS code"),
    ("XXXX\nZZZI\n", "no CSS code"),
    ("XXXX\nZZ\n", "line 2: this string has 2 letters"),
    ("XXXX XXII\n", "line 1: expected one Pauli string"),
    ("OPENQASM 2.0;\nh q[0];\n", "OpenQASM"),
    (CIRCUIT + "REPEAT 2 {\nFOO 1\n}\n", "line 7: .*Gate not found"),
    (CIRCUIT + "H 0 é\n", "line 6: .*not ASCII"),
    (CIRCUIT + "H[tag", "line 6: .*tag"),
    (CIRCUIT + "REPEAT 2 {\n" * 200, "line 106: .*nested"),
    (DEM + "error(2) D0\n", "line 7: .*probability"),
    (DEM + "}\n", "line 7: .*closes no block"),
    (DEM.replace("}", ""), "line 2: .*never closed"),
    (DEM.replace("repeat 2", "repeat 999999999999"), "unrolled"),
    ("H 0\nCX 0 1\nM 0 1\n", "no observable"),
]


@pytest.mark.parametrize(("content", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_a_wrong_file_is_refused_by_name(saved, content, cause):
    with pytest.raises(InputError, match=f"input.txt.*{cause}"):
        read_quantum(saved(content))


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (DEM, Options(transpose=True), "--transpose applies to matrices"),
        (challenge(), Options(array="X"), "--array applies to matrices"),
        (made(np.savez, hx=HX, hz=HZ), Options(array="hx"), "each of two files"),
        (DEM, Options("alist"), "a file each"),
        (DEM, Options("qasm"), "unknown format"),
        (DEM, Options("npz"), "not an .npz"),
        (DEM, Options("stim"), "line 1: Stim cannot read"),
    ],
    ids=range(7),
)
def test_an_option_that_does_not_apply(saved, content, options, cause):
    with pytest.raises(InputError, match=cause):
        read_quantum(saved(content), options=options)


def test_standard_input_gives_one_matrix():
    with pytest.raises(InputError, match="only one of"):
        read_quantum("-", "-")


@pytest.mark.parametrize(
    "content", [DEM, CIRCUIT, *(CODES[case][1] for case in ("npz", "json", "pauli"))], ids=range(5)
)
def test_the_other_commands_point_here(saved, content):
    with pytest.raises(InputError, match="`coatom quantum`"):
        coatom.read(saved(content))


def test_the_public_board(data):
    paths = sorted((data / "quantum" / "board").glob("*.json"))
    assert len(paths) == 243
    for path in paths:
        code = read_quantum(path).code
        assert code.hx.elements == tuple(range(int(path.name.partition("-")[0]))), path
        assert set(code.hz.edges) == set(map(frozenset, json.loads(path.read_text())["checks"]["Z"])), path


def test_the_public_matrices(data):
    paths = sorted((data / "quantum").glob("*_HX.mtx"))
    assert paths
    for path in paths:
        code = read_quantum(path, path.with_name(path.name.replace("HX", "HZ"))).code
        assert len(code.hz.elements) == int(path.name.split("_")[1]), path


@pytest.mark.parametrize("name", ["surface_25_memory_z.dem", "BB72_memory_Z.stim", "BB144_memory_Z.stim"])
def test_the_public_error_models(data, name):
    path = data / "quantum" / name
    if path.suffix == ".dem":
        errors = stim.DetectorErrorModel.from_file(path)
    else:
        errors = stim.Circuit.from_file(path).detector_error_model(flatten_loops=True)
    model = read_quantum(path).code
    assert isinstance(model, ErrorModel)
    lines = str(errors.flattened()).split("\n")
    assert set(model.symptoms) == {line.partition(" ")[2] for line in lines if line.startswith("error")}
    assert len(model.observables) == errors.num_observables
