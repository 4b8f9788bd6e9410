"""Other people's files open with their listed sizes, and give their published answers."""

import json
import re

import pytest

import coatom
from coatom.formats.graphs.reading import read_graphs

pytestmark = pytest.mark.filterwarnings("ignore::coatom.core.errors.InputWarning")


def notes(data, folder):
    rows = [line.split("\t") for line in (data / "SOURCES.tsv").read_text().splitlines()]
    found = {data / row[0]: row[4] for row in rows if row[0].startswith(folder)}
    assert found
    return found.items()


def test_matrices(data):
    for path, note in notes(data, "codes/"):
        if "MALFORMED" in note:
            with pytest.raises(coatom.InputError, match="12 missing"):
                coatom.read(path, transpose=True)
        else:
            h = coatom.read(path, transpose="transposed" in note)
            assert note.startswith(f"n={len(h.elements)} m={len(h.edges)};")


def test_graphs(data):
    for path, note in notes(data, "graphs/"):
        sizes = [len(graph.vertices) for graph in read_graphs(path)]
        several = f"{len(sizes)} cubic graphs of {min(sizes)}-{max(sizes)} vertices"
        assert note.startswith(several if len(sizes) > 1 else f"cubic, {sizes[0]} vertices")
        with pytest.raises(coatom.InputError, match=re.escape("`coatom cycles`")):
            coatom.read(path)


@pytest.mark.parametrize(
    ("name", "counts"),
    [
        ("QX150.mtx", {5: 60, 6: 500, 7: 1500, 8: 4200}),
        ("hx_400_16_6.npz", {5: 48, 6: 128, 7: 976, 8: 2420}),
        ("bch63_45_dense.txt", {3: 2, 4: 247}),
        ("array_121_80.alist", {10: 11374}),
    ],
)
def test_spectra(data, name, counts):
    found = coatom.spectrum(coatom.read(data / "codes" / name), max(counts)).counts
    assert {size: count for size, count in found.items() if count} == counts


def test_published_witnesses(data):
    witnesses = json.loads((data / "codes/published_witnesses.json").read_text())
    assert witnesses
    for witness in witnesses:
        assert coatom.check(coatom.read(data / "codes" / witness["file"]), witness["columns_0_based"]).status == "yes"
