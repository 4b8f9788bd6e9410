"""NumPy's .npy and .npz, the latter also as `scipy.sparse.save_npz` writes it.

An array is a view of the bytes that are there, so a header allocates nothing, and nothing is ever unpickled.
"""

from __future__ import annotations

import io
import warnings
import zipfile
import zlib
from math import prod

import numpy as np

from ....core.errors import InputError
from ....core.files.origin import Origin
from ....core.files.sizes import MAX_INCIDENCES, check_size, check_unpacked
from ....core.support.rows import Array, Matrix
from ....core.support.words import excerpt
from ...content import Content
from ..file import InputFile
from ..grids.dense import check_dense_size
from ..grids.grid import chosen_name
from .arrays import checked_shape, compressed_rows, expanded, full_matrix, sparse_matrix

SPARSE_PARTS = frozenset({"format", "shape", "data"})
"""The arrays that a sparse matrix has in every layout."""


def read_npy(file: InputFile) -> Matrix:
    return full_matrix(file, _array(file, file.data))


def read_npz(file: InputFile) -> Matrix:
    arrays = {name: _array(file, data) for name, data in _members(file).items()}
    if SPARSE_PARTS.issubset(arrays):
        chosen_name(file, {"": ()}, file.options.array)
        try:
            return _sparse(file, arrays)
        except KeyError as error:
            raise file.error(f"the sparse matrix is damaged: its array {error} is missing") from None
    shapes = {name: each.shape for name, each in arrays.items()}
    return full_matrix(file, arrays[chosen_name(file, shapes, file.options.array)])


def npz_names(content: Content) -> list[str]:
    return list(_members(content))


def _array(origin: Origin, data: bytes) -> Array:
    stream, header = io.BytesIO(data), np.lib.format
    try:
        with warnings.catch_warnings(action="ignore"):
            read_header = (
                header.read_array_header_1_0 if header.read_magic(stream)[0] == 1 else header.read_array_header_2_0
            )
            shape, by_columns, dtype = read_header(stream)
    except Exception:  # the header is Python source, and its parser fails in many ways
        raise origin.error("this is not a NumPy array, or its header is damaged") from None
    if dtype.hasobject:
        raise origin.error("this array holds pickled objects, which could run code; save numbers, or use save_npz")
    if dtype.kind not in "biufcSU" or not dtype.itemsize or len(shape) > 8:
        raise origin.error(f"this array, of type {dtype} and {len(shape)} dimensions, is not a matrix of numbers")
    for size in shape:
        check_size(origin, None, "entries along one axis", size, MAX_INCIDENCES)
    if (declared := prod(shape) * dtype.itemsize) != (present := len(data) - stream.tell()):
        raise origin.error(f"the header declares {declared:,} bytes of entries, but {present:,} follow")
    try:
        return np.frombuffer(data, dtype, offset=stream.tell()).reshape(shape, order="F" if by_columns else "C")
    except (ValueError, TypeError):
        raise origin.error(f"no array has the shape {shape}") from None


def _members(content: Content) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(io.BytesIO(content.data)) as archive:
            members = archive.infolist()
            plainly_packed = all(each.compress_type in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for each in members)
            if not plainly_packed or not all(each.filename.endswith(".npy") for each in members):
                raise content.error(
                    "this zip archive is neither .npz nor .xlsx; unpack it, or save a spreadsheet as CSV"
                )
            check_unpacked(content, sum(each.file_size for each in members), len(content.data))
            # Reading one byte more than declared reaches the checksum, and stops a member that understates its size.
            return {each.filename[:-4]: archive.open(each).read(each.file_size + 1) for each in members}
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, OverflowError, RuntimeError, ValueError) as error:
        raise content.error(f"this .npz file is damaged or cut short ({excerpt(str(error))})") from None


def _sparse(file: InputFile, arrays: dict[str, Array]) -> Matrix:
    for name in ("shape", "indices", "indptr", "offsets"):
        if name in arrays and (arrays[name].ndim != 1 or arrays[name].dtype.kind not in "iu"):
            raise file.error(f"the sparse matrix is damaged: its array '{name}' is not a list of integers")
    m, n = shape = checked_shape(file, arrays["shape"].tolist())
    layout, values = arrays["format"].tobytes().replace(b"\0", b"").decode("latin-1"), arrays["data"]
    if layout == "coo" and "coords" in arrays:  # as in SciPy, this goes before "row" and "col"
        if (places := arrays["coords"]).ndim != 2 or len(places) != 2:
            raise file.error("the sparse matrix is damaged: its array 'coords' is not two lists of indices")
        return sparse_matrix(file, shape, places[0], places[1], values)
    if layout == "coo":
        return sparse_matrix(file, shape, arrays["row"], arrays["col"], values)
    if layout in ("csr", "csc"):
        inner = arrays["indices"]
        outer = expanded(file, arrays["indptr"], m if layout == "csr" else n, len(inner))
        rows, columns = (outer, inner) if layout == "csr" else (inner, outer)
        return sparse_matrix(file, shape, rows, columns, values)
    if layout == "bsr" and values.ndim == 3 and all(values.shape[1:]):
        blocks, height, width = values.shape
        block_rows = expanded(file, arrays["indptr"], m // height, blocks)
        if len(block_rows) == len(arrays["indices"]) == blocks:
            block, i, j = np.nonzero(values)
            columns = arrays["indices"].astype(np.int64).clip(-1, n)[block] * width + j
            return sparse_matrix(file, shape, block_rows[block] * height + i, columns, values[block, i, j])
    if layout == "dia" and values.ndim == 2 and len(values) == len(arrays["offsets"]):
        diagonal, columns = np.nonzero(values[:, :n])
        rows = columns - arrays["offsets"].astype(np.int64)[diagonal]
        inside = (rows >= 0) & (rows < m)
        return sparse_matrix(file, shape, rows[inside], columns[inside], values[diagonal, columns][inside])
    raise file.error(f"this sparse matrix, of layout {excerpt(layout)}, is damaged or of an unknown kind")


def npy_bytes(matrix: Matrix) -> bytes:
    check_dense_size(matrix)
    array, stream = np.zeros((len(matrix.rows), matrix.columns), np.uint8), io.BytesIO()
    array[matrix.rows.owners(), matrix.rows.values] = 1
    np.save(stream, array)
    return stream.getvalue()


def npz_bytes(matrix: Matrix) -> bytes:
    """The matrix as `scipy.sparse.load_npz` reads it."""
    (columns, starts), stream = compressed_rows(matrix), io.BytesIO()
    shape, ones = (len(matrix.rows), matrix.columns), np.ones(len(columns), np.uint8)
    np.savez_compressed(stream, format=b"csr", shape=shape, indices=columns, indptr=starts, data=ones)
    return stream.getvalue()
