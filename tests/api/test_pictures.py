from itertools import product
from xml.etree import ElementTree

import matplotlib
import pytest

import coatom
from coatom import Hypergraph, InputError
from coatom.pictures import drawing as pictures


def texts(path):
    return [node.text for node in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_labels_stay_text(tmp_path):
    labels = ["$x^2$", "$\\bad$", "<b>&amp", "é变"]
    h = Hypergraph([[*labels, "\x1b\x00"]])
    with matplotlib.rc_context({"text.usetex": True}):
        coatom.draw_set(h, h.elements, tmp_path / "a.svg", title="$\\bad$\x00")
        coatom.draw_set(h, h.elements, tmp_path / "a.PNG")
    assert set(texts(tmp_path / "a.svg")) >= {*labels, '"\\u001b\\u0000"', "$\\bad$\\x00"}
    assert (tmp_path / "a.PNG").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("edges", "chosen", "heading"),
    [
        ([], [1], "Stopping set: 1 element, meeting 0 hyperedges"),
        ([[1, 2]], [1], "Not a stopping set: 1 element, meeting 1 hyperedge"),
        ([[1, 2], [3, 4]], [1, 2, 3, 4, 5], "Stopping set: 5 elements, meeting 2 hyperedges"),
        ([[v, v + 1] for v in range(999)], range(1000), "drawn: only 200 elements and 200 hyperedges"),
    ],
)
def test_the_heading_says_what_is_drawn(tmp_path, edges, chosen, heading):
    coatom.draw_set(Hypergraph(edges, range(1000)), chosen, tmp_path / "a.svg")
    assert heading in texts(tmp_path / "a.svg")


def test_a_plot_has_the_counts_and_calls_its_curve_an_estimate(tmp_path):
    coatom.plot_spectrum(coatom.spectrum(Hypergraph(["abcdefg"]), 3, minimal=False), tmp_path / "a.svg")
    found = texts(tmp_path / "a.svg")
    assert {"21", "35"} <= set(found)
    assert any("estimate from the sizes counted" in text for text in found)


def test_the_error_floor_nears_the_true_rate():
    h, p = Hypergraph([[1, 2, 4, 5], [1, 3, 4, 6], [2, 3, 4, 7]]), 1e-3
    rate = 0
    for erased in product([False, True], repeat=7):
        if len(h.closure(v for v, lost in zip(h.elements, erased) if not lost)) < 7:
            rate += p ** sum(erased) * (1 - p) ** (7 - sum(erased))
    assert rate <= coatom.error_floor(coatom.spectrum(h, 7), p) < 1.01 * rate


def test_bad_input_writes_nothing(tmp_path, monkeypatch):
    h, path = Hypergraph(["ab"]), tmp_path / "a.svg"
    for call in (
        lambda: coatom.draw_set(h, "ab", tmp_path / "a.jpg"),
        lambda: coatom.draw_set(h, "ab", tmp_path / "missing" / "a.svg"),
        lambda: coatom.draw_set(h, "", path),
        lambda: coatom.draw_set(h, None, path),
        lambda: coatom.plot_spectrum(coatom.find(h), path),
        lambda: coatom.plot_spectrum(coatom.spectrum(h, 1), path),
        lambda: coatom.error_floor(coatom.spectrum(h, 2), 1.5),
    ):
        with pytest.raises(InputError):
            call()
    monkeypatch.setattr(pictures, "find_spec", lambda _: None)
    with pytest.raises(InputError, match="pip install matplotlib"):
        coatom.draw_set(h, "ab", path)
    assert list(tmp_path.iterdir()) == []


def test_the_error_floor_is_a_probability_and_needs_a_set():
    h = Hypergraph([[1, 2, 4, 5], [1, 3, 4, 6], [2, 3, 4, 7]])
    assert coatom.error_floor(coatom.spectrum(h, 7), 0.9) == 1
    for empty in (coatom.spectrum(h, 2), coatom.spectrum(h, 7, time_limit=0)):
        with pytest.raises(InputError, match="no set"):
            coatom.error_floor(empty, 0.1)
    assert coatom.error_floor(coatom.spectrum(Hypergraph(["a", "ab"]), 2), 0.5) == 0  # decoding never fails
