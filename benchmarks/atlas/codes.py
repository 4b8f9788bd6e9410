"""The codes of the atlas, and the values that others have published for them."""

import warnings
from typing import NamedTuple

import coatom


class Code(NamedTuple):
    family: str
    name: str
    source: str | tuple
    """A public file, or the arguments of `coatom.code`."""
    options: tuple = ()
    """Pairs of a keyword of `coatom.read` and its value."""
    punctured: range = range(0)
    """Columns count from 1 in the atlas, as on the command line."""
    shortened: range = range(0)
    published: str = ""

    @property
    def key(self):
        return f"{self.family}: {self.name}"

    def matrix(self, data):
        if isinstance(self.source, tuple):
            graph = coatom.code(*self.source).incidence
            return coatom.Hypergraph(([v + 1 for v in edge] for edge in graph.edges), range(1, graph.n + 1))
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", coatom.InputWarning)  # that the standard punctures some columns
            return coatom.read(data / self.source, first_column=1, **dict(self.options))


WIMAX_RATES, WIMAX_LENGTHS = ("1/2", "2/3A", "2/3B", "3/4A", "3/4B", "5/6"), range(576, 2305, 96)


def wimax(rate, n):
    options = (("lift", n // 24), *[("lift_from", 96)] * (rate != "2/3A"))
    return Code("802.16e", f"rate {rate}, n = {n}", f"standards/wimax/base_r{rate.replace('/', '')}.txt", options)


def _wifi():
    for rate in ("1/2", "2/3", "3/4", "5/6"):
        for n in (648, 1296, 1944):
            file = f"standards/wifi/N{n}_R{rate.replace('/', '')}.qc"
            yield Code("802.11n", f"rate {rate}, n = {n}", file, published="not compared [B16]")


NEW_RADIO_PUBLISHED = {(1, 46, 384): "22 ≤ d ≤ 57 [DMT26]", (1, 6, 384): "8 ≤ d ≤ 14 [DMT26]"}
USED_BLOCK_COLUMNS = {1: dict.fromkeys((16, 32, 96, 384), 22), 2: {8: 6, 16: 6, 32: 8, 96: 10, 384: 10}}
"""By base graph and lifting size: the information block columns of the largest K that TS 38.212 gives that size."""


def _new_radio():
    for graph, rows in ((1, 46), (1, 13), (1, 6), (2, 42), (2, 12)):
        for lift, used in USED_BLOCK_COLUMNS[graph].items():
            if rows > 6 or lift == 384:
                name, file = f"graph {graph}, {rows} block rows, Z = {lift}", f"standards/nr/5G_bg{graph}.csv"
                fillers = range(used * lift + 1, (22 if graph == 1 else 10) * lift + 1)
                sent = {"punctured": range(1, 2 * lift + 1), "shortened": fillers}
                published = NEW_RADIO_PUBLISHED.get((graph, rows, lift), "")
                options = ("lift", lift), ("block_rows", rows)
                yield Code("5G", f"{name}, K = {used * lift}", file, options, **sent, published=published)


DVB = ("format", "dvb"), ("length", 16200)
CODES = [
    Code("802.3an", "(2048,1723)", "standards/802_3_H.alist", published="14 is believed [LJ20]"),
    *_wifi(),
    *(wimax(rate, n) for rate in WIMAX_RATES for n in WIMAX_LENGTHS),
    *(Code("CCSDS", f"telecommand, n = {n}", f"standards/ccsds/tc_{n}.qc") for n in (128, 256, 512)),
    Code("CCSDS", "C2", "standards/ccsds/c2_8176.qc"),
    Code("CCSDS", "AR4JA, rate 1/2, k = 4096", "codes/ar4ja_8192.qc", punctured=range(8193, 10241)),
    Code("DVB-S2", "short, rate 1/2", "standards/dvbs2/short_r1_2_k7200.txt", DVB),
    Code("DVB-S2", "short, rate 8/9", "standards/dvbs2/short_r8_9_k14400.txt", DVB),
    *_new_radio(),
    Code("Classic", "Hamming (7,4)", ("hamming", 3), published="d = 3"),
    Code("Classic", "Golay (23,12), cyclic", ("golay",), published="d = 7"),
    Code("Classic", "Tanner (155,64)", ("tanner",), published="s = 18, 465 sets, d = 20 [RY07]"),
    Code("Classic", "array, q = 11, m = 4", ("array", 11, 4), published="not compared [RAT14]"),
    Code("Classic", "array, q = 23, m = 6", ("array", 23, 6), published="s ≤ 20 [RAT14]"),
    Code("Classic", "MacKay 96.33.964", "codes/mackay_96.33.964.txt"),
    Code("Classic", "MacKay 504", "codes/mackay_252.252.3.252", published="s = 16, 1 set, d = 20 [RY07]"),
    Code("Classic", "MacKay 1008", "codes/mackay_504_1008.alist", published="s = 26 [VSW]"),
    Code("Classic", "PEG 504", "codes/PEGReg252x504.a", published="s = 19 [VSW]"),
    Code(
        "Classic",
        "PEG 1008",
        "codes/PEGReg504x1008_transposed.alist",
        (("transpose", True),),
        published="s ≤ 37 [arXiv 1801.02028]",
    ),
    Code("Classic", "Margulis 2640", ("margulis",), published="d ≤ 40 [HFE04]"),
    Code(
        "Classic",
        "Ramanujan-Margulis 4896",
        "codes/ramanujan_margulis4896.txt",
        published="s = d = 24, 204 sets [RY07]",
    ),
]
