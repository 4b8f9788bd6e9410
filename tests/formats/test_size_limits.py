"""Huge headers and decompression bombs are refused by a process that could not hold what they declare."""

import bz2
import gzip
import io
import lzma
import struct
import subprocess
import sys
import zipfile
import zlib

import numpy as np
import pytest

HUGE = 10**12
READ_UNDER_A_CAP = """
import resource, sys
import coatom, numpy, psutil
cap = psutil.Process().memory_info().vms + (48 << 20)
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for path in sys.argv[1:]:
    try:
        print({"cnf": coatom.read_horn, "col": coatom.read_graph}.get(path[-3:], coatom.read)(path))
    except coatom.InputError as error:
        print(error.cause)
"""


def npy(shape):
    stream = io.BytesIO()
    np.lib.format.write_array_header_1_0(stream, {"descr": "<i8", "fortran_order": False, "shape": shape})
    return stream.getvalue()


def npz(**arrays):
    stream = io.BytesIO()
    np.savez_compressed(stream, **arrays)
    return stream.getvalue()


def understated(archive):
    """The archive, with a directory that declares 100 bytes for its member."""
    size = struct.pack("<I", zipfile.ZipFile(io.BytesIO(archive)).infolist()[0].file_size)
    return archive.replace(size, struct.pack("<I", 100))


def element(kind, data):
    return struct.pack("<II", kind, len(data)) + data


def mat(kind, data):
    return b"MATLAB 5.0 MAT-file".ljust(124) + b"\x00\x01IM" + element(kind, data)


@pytest.mark.skipif(sys.platform != "linux", reason="needs RLIMIT_AS")
def test_refusals_under_a_memory_cap(tmp_path):
    block, zeros = b"1" * (1 << 20), npz(H=np.zeros((9000, 9000), np.uint8))
    wide = element(6, struct.pack("<II", 5, 0)) + element(5, struct.pack("<ii", 2, 2**31 - 1)) + element(1, b"H" * 8)
    cases = {
        "alist": (f"{HUGE} 2\n2 3\n1 1 1 1 1 1 1 1", "declares"),
        "qc": (f"4 1 {HUGE}\n0 0 0 0", "declares"),
        "full.qc": ("40 40 100000\n" + ("0 " * 40 + "\n") * 40, "nonzero entries"),
        "mtx": (f"%%MatrixMarket matrix coordinate pattern general\n2 {HUGE} 0", "declares"),
        "array.mtx": ("%%MatrixMarket matrix array real general\n1000000 1000000", "declares"),
        "hgr": (f"p hs {HUGE} 0", "declares"),
        "cnf": (f"p cnf {HUGE} 0", "declares"),
        "col": (f"p edge {HUGE} 0", "declares"),
        "npy": (npy((10**6, 10**6)), "declares"),
        "empty.npy": (npy((0, HUGE)), "declares"),
        "npz": (npz(format=b"coo", shape=(2, HUGE), data=[1], row=[0], col=[0]), "declares"),
        "mat": (mat(14, wide), "declares"),
        "gz": (gzip.compress(block) * 4096, "bomb"),
        "bz2": (bz2.compress(block) * 4096, "bomb"),
        "xz": (lzma.compress(block) * 4096, "bomb"),
        "bomb.npz": (zeros, "bomb"),
        "understated.npz": (understated(zeros), "damaged"),
        "bomb.mat": (mat(15, zlib.compress(struct.pack("<II", 14, 2**32 - 8) + block)), "unpacks"),
    }
    for suffix, (content, _) in cases.items():
        (tmp_path / f"x.{suffix}").write_bytes(content if isinstance(content, bytes) else content.encode())
    command = [sys.executable, "-c", READ_UNDER_A_CAP, *(f"x.{suffix}" for suffix in cases)]
    process = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert process.returncode == 0, process.stderr
    for (suffix, (_, cause)), line in zip(cases.items(), process.stdout.splitlines(), strict=True):
        assert cause in line, suffix
