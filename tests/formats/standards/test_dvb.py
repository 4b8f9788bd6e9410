import numpy as np
import pytest

import coatom
from coatom import Hypergraph, InputError, InputWarning

pytestmark = pytest.mark.filterwarnings("error")

TABLE = [[0, 700, 1079, 5], [1, 359, 722]]
TEXT = "0 700 1079 5\n1 359 722\n"


def test_the_checks_are_those_of_the_encoder(saved):
    """The standard defines an encoder: add each bit to its addresses, then accumulate."""
    h, k, m = coatom.read(saved(TEXT), "dvb", length=1800), 720, 1080
    sums = [set() for _ in range(m)]
    for bit in range(k):
        for address in TABLE[bit // 360]:
            sums[(address + bit % 360 * 3) % m] ^= {bit}
    assert h == Hypergraph([row | {k + i, k + max(i - 1, 0)} for i, row in enumerate(sums)], range(1800))
    information = np.random.default_rng(0).integers(2, size=k)
    word = np.append(information, np.cumsum([information[list(row)].sum() for row in sums]) % 2)
    assert not any(word[list(edge)].sum() % 2 for edge in h.edges)


@pytest.mark.parametrize(
    ("text", "length", "cause"),
    [
        (TEXT, None, "--format dvb --length N"),
        (TEXT, 1801, "a multiple of 360 above 720"),
        (TEXT, 720, "a multiple of 360 above 720"),
        (TEXT, 1440, "line 1: address 1079, .* rows 0 to 719"),
        (TEXT, 360 * 10**6, "whole number"),
        (TEXT + "4 -1 6", 3600, "line 3: expected an address"),
        (TEXT + "4 x 6", 3600, "line 3: .*'x'"),
        (TEXT + "4 6 6", 3600, "line 3: address 6 stands twice"),
        ("[[0, (7,\n\n8)]]", 3600, "line 1: expected an integer"),
        ("# nothing\n", 3600, "no line of addresses"),
    ],
)
def test_refusals_name_the_cause(saved, text, length, cause):
    with pytest.raises(InputError, match=cause):
        coatom.read(saved(text), "dvb", length=length)


def test_a_length_that_the_addresses_do_not_fill(saved):
    with pytest.warns(InputWarning, match="no address is above 1079; is the length wrong"):
        coatom.read(saved(TEXT), "dvb", length=64800)


def test_rows_without_an_information_bit(saved):
    with pytest.warns(InputWarning, match="some rows meet no information bit"):
        coatom.read(saved("0 700 15000\n1 359 722\n"), "dvb", length=16200)


def test_padded_tables(saved):
    h = coatom.read(saved(TEXT + "0 9 8\n"), "dvb", length=2160)
    assert coatom.read(saved("0 700 1079 5\n1 359 722 -1\n0 9 8 -1\n"), "dvb", length=2160) == h
    assert coatom.read(saved("0 700 1079 5\n1 359 722 -\n0 9 8.0 -\n"), "dvb", length=2160) == h
    counted = "int t[3][5] = {{4, 0, 700, 1079, 5}, {3, 1, 359, 722, 0}, {3, 0, 9, 8, 0}};"
    with pytest.warns(InputWarning, match="number of addresses"):
        assert coatom.read(saved(counted), "dvb", length=2160) == h
    with pytest.raises(InputError, match="line 2: 3 lines end in 0"):
        coatom.read(saved("0 700 1079 5\n1 359 722 0\n2 9 8 0\n4 5 6 0\n"), "dvb", length=2520)
