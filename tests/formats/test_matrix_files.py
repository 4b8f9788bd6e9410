"""Files as other programs write them."""

import bz2
import gzip
import io
import json
import lzma
import pickle

import numpy as np
import pytest
import scipy.io
import scipy.sparse

from coatom import Hypergraph, InputError, InputWarning, read, read_graph, read_horn, write
from tests.formats.reading import read_hyperedges

H = np.array([[1, 1, 0, 1, 0, 0], [0, 1, 1, 0, 1, 0], [1, 0, 0, 0, 1, 0], [0, 0, 1, 1, 0, 0]])
EXPECTED = Hypergraph.from_matrix(H)
ROWS = [" ".join(map(str, row)) for row in H]
MTX = "%%MatrixMarket matrix coordinate integer general\n"

pytestmark = pytest.mark.filterwarnings("error::coatom.core.errors.InputWarning")


def made(save, *arguments, **options):
    stream = io.BytesIO()
    save(stream, *arguments, **options)
    return stream.getvalue()


def table(separator, rows=ROWS):
    return "\n".join(rows).replace(" ", separator)


SAVED_ELSEWHERE = {
    "savetxt": made(np.savetxt, H),
    "savetxt csv": made(np.savetxt, H, delimiter=",", header="a comment"),
    "tabs": table("\t"),
    "semicolons": "sep=;\n" + table(";") + ";;\n;;;;\n",
    "quoted": '"' + table('","').replace("\n", '"\n"') + '"',
    "booleans": table(",").replace("1", "TRUE").replace("0", "FALSE"),
    "bit strings": table(""),
    "sizes": "4 6\n" + table(" "),
    "printed": str(H.astype(float)),
    "repr": repr(H.astype(np.uint8)),
    "json": json.dumps(H.tolist(), indent=1),
    "matlab": f"% checks\nH = [{'; '.join(ROWS)}];",
    "mtx": made(scipy.io.mmwrite, scipy.sparse.coo_array(H)),
    "mtx pattern": made(scipy.io.mmwrite, scipy.sparse.coo_array(H), field="pattern"),
    "mtx array": made(scipy.io.mmwrite, H.astype(float)),
    "npy": made(np.save, H),
    "npy by columns": made(np.save, np.asfortranarray(H.astype(">f4"))),
    "npz": made(np.savez_compressed, H.astype(bool)),
    "npz blocks": made(scipy.sparse.save_npz, scipy.sparse.bsr_array(H, blocksize=(2, 3))),
    **{f: made(scipy.sparse.save_npz, scipy.sparse.coo_array(H).asformat(f)) for f in ("coo", "csr", "csc", "dia")},
    "mat": made(scipy.io.savemat, {"checks": H, "note": "text"}),
    "mat sparse": made(scipy.io.savemat, {"A": scipy.sparse.csc_array(H.astype(float))}, do_compression=True),
    "mat logical": made(scipy.io.savemat, {"A": scipy.sparse.csc_array(H.astype(bool))}),
}


@pytest.mark.parametrize("name", SAVED_ELSEWHERE)
def test_one_matrix_in_many_files(saved, name):
    assert read(saved(SAVED_ELSEWHERE[name])) == EXPECTED


@pytest.mark.parametrize(
    ("content", "warning"),
    [
        ("My matrix\n" + table(" "), "title"),
        ("Table 1\na,b,c,d,e,f\n" + table(","), "title and title"),
        ("0,1,2,3,4,5\n" + table(","), "title"),
        (",0,1,2,3,4,5\n" + table(",", [f"{i} {row}" for i, row in enumerate(ROWS)]), "title and row names"),
        (table("\t", [f"check{i} {row}" for i, row in enumerate(ROWS)]), "row names"),
        (table(",", [row + " " for row in ROWS]), "empty column"),
        (made(np.save, 2 * H), "neither 0 nor 1"),
        (made(scipy.io.mmwrite, scipy.sparse.coo_array(-H)), "neither 0 nor 1"),
        (made(np.savez, G=H.T, H=H), "'H' is read"),
        (made(scipy.io.savemat, {"n": 6, "checks": H}), "'checks' is read"),
    ],
    ids=range(10),
)
def test_what_is_passed_over_is_said(saved, content, warning):
    with pytest.warns(InputWarning) as said:
        assert read(saved(content)) == EXPECTED
    for expected, found in zip(warning.split(" and "), said, strict=True):
        assert expected in str(found.message)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("1 1 0 1\n0 1 1", "line 2: this row has 3"),
        ("1,1,,1\n0,1,1,0", "line 1: .*empty cell"),
        ("\t1\t0\t1\n1\t1\t1\t", "line 1: .*empty cell"),
        ("1 x 0 1\n0 1 1 0\n0 1 1 1", "line 1: expected 0 or 1"),
        ("1,1,0\n#REF!,1,1", "line 2: .*spreadsheet error"),
        ("1 1 0; 0 1 1", "expected 0 or 1"),
        ("3 4\n1 1 0 1\n0 1 1 0", "not the sizes"),
        (MTX + "2 3 2\n1 1 1", "declares 2 entries"),
        (MTX + "2 3 2\n1 1 1\n1 1 1", "line 4: .*twice"),
        (MTX + "2 3 1\n0 1 1", "line 3: row 0"),
        (MTX.replace("integer", "complex") + "1 1 0", "line 1: .*complex"),
        ("p hs 3 2\n1 2", "declares 2 hyperedges"),
        ("p hs 3 1\n1 4", "line 2: vertex 4"),
        ('{"network-type": "directed", "incidences": []}', "undirected"),
        ('{"incidences": [{"edge": 1, "node": true}]}', "record 1"),
        ('{"incidences": ' + "[" * 100_000, "too deep"),
        (made(np.save, np.array([{}])), "pickled"),
        (made(np.savez, np.array([{}])), "pickled"),
        (pickle.dumps(H), "pickle"),
        (made(np.save, H[0]), "two dimensions"),
        (made(np.save, H * [1, -1, 1, 1, 1, 1]), "negative entry, in row 1 and column 2"),
        (made(np.savez, hx=H, hz=H), "several arrays.*hx.*hz"),
        (made(scipy.io.savemat, {"H": H * 1j}), "complex"),
        (b"MATLAB 7.3 MAT-file\0", "-v7"),
        (gzip.compress(b"1 2 3")[:-3], "cut short"),
    ],
    ids=range(25),
)
def test_refusals(saved, content, cause):
    with pytest.raises(InputError, match=cause):
        read(saved(content))


def test_explicit_zeros_and_symmetry(saved):
    assert read(saved(MTX + "%\n\n1 3 2\n1 1 0\n%\n1 2 1")) == Hypergraph([[1]], range(3))
    square = H.T @ H > 0
    for matrix in (square.astype(int), scipy.sparse.coo_array(square.astype(int))):
        assert read(saved(made(scipy.io.mmwrite, matrix, symmetry="symmetric"))) == Hypergraph.from_matrix(square)


def test_pace_and_hif(saved):
    for text in ("c one\np hs 4 2\n1 2\nc two\n2 3\n", "p htd 4 2\n2 1 2\n1 2 3"):
        assert read_hyperedges(saved(text)) == ([[1, 2], [2, 3]], [1, 2, 3, 4])
    incidences = [{"edge": "e", "node": 1, "weight": 2.5}, {"edge": "e", "node": "1", "attrs": {}}]
    document = {"metadata": {"a": "b -> c"}, "incidences": incidences, "nodes": [{"node": "é"}], "edges": [{"edge": 0}]}
    assert read_hyperedges(saved(json.dumps(document))) == ([[], [1, "1"]], ["é", 1, "1"])


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compressed_files_and_standard_input(saved, monkeypatch, compress):
    assert read(saved(compress(table(" ").encode("utf-16")))) == EXPECTED
    assert len(read_graph(saved(compress(b"C~"))).edges) == 6
    assert read_horn(saved(compress(b"a -> b"))).variables == ("a", "b")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(compress(SAVED_ELSEWHERE["npy"]))))
    assert read("-") == EXPECTED


@pytest.mark.parametrize(
    ("suffix", "load"),
    [
        ("npy", np.load),
        ("npz", lambda path: scipy.sparse.load_npz(path).toarray()),
        ("mat", lambda path: scipy.io.loadmat(path)["H"].toarray()),
        ("mtx.gz", lambda path: scipy.io.mmread(path).toarray()),
        ("csv", lambda path: np.loadtxt(path, delimiter=",")),
    ],
)
def test_others_read_what_is_written(tmp_path, suffix, load):
    write(EXPECTED, tmp_path / f"H.{suffix}")
    assert np.array_equal(load(tmp_path / f"H.{suffix}"), H)


def test_coordinates_in_one_array(saved):
    def npz(coords, shape=H.shape):
        return saved(made(np.savez, format=b"coo", shape=shape, data=H[H != 0], coords=coords, _is_array=True))

    assert np.array_equal(scipy.sparse.load_npz(npz(np.nonzero(H))).toarray(), H)
    assert read(npz(np.nonzero(H))) == EXPECTED
    for coords in (np.nonzero(H)[0], np.argwhere(H), np.nonzero(H.T), np.array(np.nonzero(H), float), 3):
        with pytest.raises(InputError, match="damaged"):
            read(npz(coords))
    with pytest.raises(InputError, match="two dimensions"):
        read(npz(np.nonzero(H[None]), H[None].shape))
