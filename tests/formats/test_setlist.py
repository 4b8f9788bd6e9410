"""Ranges and bit vectors in a SET and a LIST."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from coatom import Hypergraph, InputError, InputWarning
from coatom.cli.output.batch_text import BatchText
from coatom.core.batch import Batch
from coatom.formats.setlist import parse_set, parse_set_or_file, read_sets

pytestmark = pytest.mark.filterwarnings("error")

SEVEN = Hypergraph([], range(1, 8))


@pytest.mark.parametrize(
    ("elements", "text", "expected"),
    [
        (range(1, 8), "1..3, 7 5..5", {1, 2, 3, 5, 7}),
        (range(-2, 2), "{-2..0}", {-2, -1, 0}),
        (["1", "2", "3"], "1..2", {"1", "2"}),
        ([1, 2, 3, "1..3"], "1..3", {"1..3"}),
        (range(1, 8), "0110001", {2, 3, 7}),
        (range(1, 8), "1000000", {1}),
        (range(1, 8), "0000000", set()),
        (range(1, 8), "0 1 1 0 0 0 1", {2, 3, 7}),
        ("cab", "101", {"c", "b"}),
        ([1, 10, 101], "101", {101}),
        ([10, 11], "10", {10}),
        (["01", "10"], "01", {"01"}),
        ([0, 1], "0 1", {0, 1}),
        (range(200), "101", {101}),
    ],
)
def test_sets(elements, text, expected):
    assert parse_set(text, Hypergraph([], elements)) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0..3", r"0, in the range 0\.\.3, is not an element .* 1 to 7"),
        ("1..999999999999999999", "8, in the range"),
        ("3..1", r"write 1\.\.3"),
        ("1-3", r"as in 1\.\.5"),
        ("1 .. 3", "without blanks"),
        ("011000", "7 digits, not 6"),
        ("10", "10 is not an element of the hypergraph, whose elements are 1 to 7$"),
    ],
)
def test_bad_sets(text, cause):
    with pytest.raises(InputError, match=cause):
        parse_set(text, SEVEN)


def test_ranges_in_a_file(saved):
    assert parse_set_or_file("@" + str(saved("1..2\n# no\n6..7 4\n")), SEVEN, "P") == {1, 2, 4, 6, 7}


@given(st.sampled_from([2, 7, 70, 5000]), st.data())
def test_what_bits_prints_is_read_back(saved, n, data):
    sets = data.draw(st.lists(st.sets(st.integers(0, n - 1), min_size=1, max_size=4), min_size=1, max_size=3))
    complement, h = data.draw(st.booleans()), Hypergraph([], range(1, n + 1))
    batch = Batch(np.array([v for each in sets for v in sorted(each)], np.int32), np.cumsum([*map(len, sets)]))
    text = BatchText(h.elements, complement=complement, bits=True, as_json=False)
    read = read_sets(saved(b"".join(piece for _, piece in text.chunks(batch))), h)
    assert [h.complement(each) if complement else each for _, each in read] == list(map(h.labels, sets))


def test_a_file_is_all_bits_or_all_labels(saved):
    h = Hypergraph([], [1, 10, 101])
    assert read_sets(saved("101\n10\n1 101\n"), h) == [(1, {101}), (2, {10}), (3, {1, 101})]
    with pytest.warns(InputWarning, match="no element is named 011"):
        assert read_sets(saved("101\n011\n"), h) == [(1, {1, 101}), (2, {10, 101})]
    with pytest.raises(InputError, match=r"line 2: .* needs 7 digits"):
        read_sets(saved("0110001\n110001\n"), SEVEN)
    with pytest.raises(InputError, match=r"line 2: .* no line holds labels"):
        read_sets(saved("1 2\n0110001\n"), SEVEN)


def test_spaced_bits_that_are_also_labels_stay_labels():
    with pytest.warns(InputWarning, match="without separators"):
        assert parse_set("0 1 1", Hypergraph([], range(3))) == {0, 1}
