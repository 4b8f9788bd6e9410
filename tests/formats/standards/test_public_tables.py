"""The tables of the standards open, and equal the matrices that others expanded from them."""

import csv
from collections import Counter

import pytest

import coatom
from coatom import InputError, read

pytestmark = pytest.mark.filterwarnings("error")

WIMAX = {"r12": 12, "r23A": 8, "r23B": 8, "r34A": 6, "r34B": 6, "r56": 4, "r56_variant50": 4}
WIFI = {"R12": 12, "R23": 8, "R34": 6, "R56": 4}


@pytest.fixture
def tables(data):
    return data / "standards"


def shape(h):
    return len(h.edges), len(h.elements)


def mirrored(h, z):
    """The matrix of the negated shifts."""
    return coatom.Hypergraph([[v - v % z + -v % z for v in edge] for edge in h.edges], h.elements)


@pytest.mark.parametrize("rate", WIMAX)
def test_wimax(tables, rate):
    path = tables / f"wimax/base_{rate}.txt"
    for z in (24, 52, 96):
        assert shape(read(path, lift=z, lift_from=None if rate == "r23A" else 96)) == (WIMAX[rate] * z, 24 * z)
    with pytest.raises(InputError, match="--lift Z"):
        read(path)


@pytest.mark.parametrize("rate", WIFI)
@pytest.mark.parametrize("n", [648, 1296, 1944])
def test_wifi(tables, n, rate):
    assert shape(read(tables / f"wifi/N{n}_{rate}.qc")) == (WIFI[rate] * n // 24, n)


@pytest.mark.parametrize(
    ("table", "options", "twin"),
    [
        ("wimax/base_r12.txt", {"lift": 24, "lift_from": 96}, "../codes/wimax_576_sionna.alist"),
        ("wimax/Hb_r1_2.mat", {"lift": 24, "lift_from": 96}, "../codes/wimax_576_sionna.alist"),
        ("wimax/base_r23A.txt", {"lift": 24}, "wimax/wimax_576_0_66A.alist"),
        ("wimax/base_r56_variant50.txt", {"lift": 24, "lift_from": 96}, "wimax/wimax_576_0_83.alist"),
        ("wifi/648_12", {"lift": 27}, "wifi/N648_R12.qc"),
        ("wifi/648_12", {"lift": 27}, "../codes/wifi_648_r12.qc"),
        ("wifi/648_56", {"lift": 27}, "wifi/N648_R56.qc"),
        ("ccsds/tc_128.qc", {}, "../codes/ccsds_128.alist"),
        ("ccsds/tc_512.qc", {}, "ccsds/CCSDS_ldpc_n512_k256.alist"),
    ],
)
def test_twins(tables, table, options, twin):
    assert read(tables / table, **options) == read(tables / twin)


def test_the_twin_with_negated_shifts(data, tables):
    h = read(tables / "wimax/base_r12.txt", lift=24, lift_from=96)
    assert h != mirrored(h, 24) == read(data / "codes/wimax_576_aff3ct.alist")


@pytest.mark.parametrize(
    ("name", "rows", "columns", "weight"),
    [("ccsds/tc_256.qc", 128, 256, 8), ("ccsds/c2_8176.qc", 1022, 8176, 32), ("802_3_H.alist", 384, 2048, 32)],
)
def test_codes_of_one_row_weight(tables, name, rows, columns, weight):
    h = read(tables / name)
    assert (shape(h), set(map(len, h.edges))) == ((rows, columns), {weight})


@pytest.mark.parametrize(("graph", "rows", "columns", "blocks"), [(1, 46, 68, 316), (2, 42, 52, 197)])
def test_5g(tables, graph, rows, columns, blocks):
    path = tables / f"nr/5G_bg{graph}.csv"
    for z in (2, 3, 5, 7, 9, 11, 13, 15):
        h = read(path, lift=z)
        assert (shape(h), sum(map(len, h.edges))) == ((rows * z, columns * z), blocks * z)
    assert shape(read(path, lift=8, block_rows=5)) == (40, (columns - rows + 5) * 8)
    with pytest.raises(InputError, match=r"5G table.*--lift Z"):
        read(path)


def test_5g_table_equals_its_base_matrix(tables):
    assert read(tables / "nr/5G_bg2.csv", lift=52) == read(tables / "nr/NR_2_6_52.txt", lift=52)


def test_5g_minimum_distances(tables):
    """The tiny ones, where sums of two columns decide. They tell the sets apart."""
    with (tables / "nr/minimum_distances.tsv").open() as file:
        known = [list(map(int, row.values())) for row in csv.DictReader(file, delimiter="\t")]
    short = [row for row in known if row[3] <= 300]
    assert {2, 3, 4} <= {row[4] for row in short}
    for graph, rows, z, length, distance in short:
        h = read(tables / f"nr/5G_bg{graph}.csv", lift=z, block_rows=rows)
        columns = [sum(1 << i for i, edge in enumerate(h.edges) if v in edge) for v in h.elements]
        sums = Counter(a ^ b for i, a in enumerate(columns) for b in columns[:i])
        found = 2 if 0 in sums else 3 if sums.keys() & columns else 4 if max(sums.values()) > 1 else 5
        assert (len(columns), found) == (length, min(distance, 5))


@pytest.mark.parametrize(
    ("name", "weights"),
    [("r1_2_k7200", {8: 1800, 3: 5400, 2: 8999, 1: 1}), ("r8_9_k14400", {4: 1800, 3: 12600, 2: 1799, 1: 1})],
)
def test_dvb(tables, name, weights):
    h = read(path := tables / f"dvbs2/short_{name}.txt", "dvb", length=16200)
    assert Counter(Counter(v for edge in h.edges for v in edge).values()) == weights
    with pytest.raises(InputError, match="--format dvb --length 16200"):
        read(path)
