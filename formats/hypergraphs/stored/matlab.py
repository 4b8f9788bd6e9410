"""MATLAB's .mat files of versions 5 to 7: full, sparse and logical matrices, also in the fields of a struct.

After a 128-byte header come elements, each a type, a length and that many bytes. A variable is an element, perhaps
deflated, that holds elements for its flags, shape, name and entries. They are walked here, and not by SciPy, whose
compiled reader trusts the lengths: an array is only ever a view of bytes that are there.
"""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ....core.files.sizes import check_unpacked
from ....core.support.rows import Array, Matrix
from ...content import Content
from ..file import InputFile
from ..grids.grid import chosen_name
from .arrays import checked_shape, compressed_rows, expanded, full_matrix, sparse_matrix

_INT8, _UINT8, _INT32, _UINT32, _DOUBLE, _VARIABLE, _DEFLATED = 1, 2, 5, 6, 9, 14, 15
_DTYPES = {1: "i1", 2: "u1", 3: "i2", 4: "u2", 5: "i4", 6: "u4", 7: "f4", 9: "f8", 12: "i8", 13: "u8"}
_STRUCT, _SPARSE, _NUMERIC_CLASSES = 2, 5, range(5, 16)
_DEEPEST_FIELD = 8
_LOGICAL, _COMPLEX = 0x200, 0x800
_DAMAGED = "this .mat file is damaged or cut short"


class _Element(NamedTuple):
    type: int
    data: memoryview


class _Variable(NamedTuple):
    flags: int
    shape: list[int]
    entries: list[_Element]


def read_mat(content: InputFile) -> Matrix:
    """A field is named as in `Problem.A`."""
    file = _File(content)
    variables = dict(file.numeric_variables())
    shapes = {name: variable.shape for name, variable in variables.items()}
    flags, dimensions, entries = variables[chosen_name(content, shapes, content.options.array)]
    m, n = shape = checked_shape(content, dimensions)
    if flags & _COMPLEX:
        raise content.error("the entries of the matrix must be real numbers, but they are complex")
    if flags & 0xFF != _SPARSE:
        if len(entries) != 1 or (values := file.numbers(entries[0])).size != m * n:
            raise content.error(_DAMAGED)
        return full_matrix(content, values.reshape(shape, order="F"))
    if len(entries) != 3:
        raise content.error(_DAMAGED)
    rows, stored = file.numbers(entries[0]), entries[2]
    columns = expanded(content, file.numbers(entries[1]), n, len(rows))
    if flags & _LOGICAL and len(stored.data) < 8 * len(columns):  # MATLAB calls these bytes doubles
        stored = _Element(_UINT8, stored.data)
    return sparse_matrix(content, shape, rows[: len(columns)], columns, file.numbers(stored)[: len(columns)])


def mat_names(content: Content) -> list[str]:
    return [name for name, _ in _File(content).numeric_variables()]


class _File:
    def __init__(self, content: Content) -> None:
        if content.data[126:128] not in (b"IM", b"MI"):
            raise content.error("this is not a .mat file of version 5 to 7, or its header is damaged")
        self.content, self.order, self.unpacked = content, "<" if content.data[126:128] == b"IM" else ">", 0

    def numeric_variables(self) -> Iterator[tuple[str, _Variable]]:
        for outer in self.elements(memoryview(self.content.data)[128:]):
            for element in self.elements(self.inflated(outer.data)) if outer.type == _DEFLATED else [outer]:
                yield from self.matrices(element, None, 0)

    def matrices(self, element: _Element, field: str | None, depth: int) -> Iterator[tuple[str, _Variable]]:
        """The variable or field itself if it is numeric, or those in its fields if it is a struct."""
        parts = list(self.elements(element.data)) if element.type == _VARIABLE else []
        if len(parts) < 3 or parts[0].type != _UINT32 or len(parts[0].data) != 8:
            raise self.content.error(_DAMAGED)
        flags, name = int(self.numbers(parts[0])[0]), field or bytes(parts[2].data).decode("latin-1")
        if not name or (flags & 0xFF not in _NUMERIC_CLASSES and flags & 0xFF != _STRUCT):
            return  # the nameless variable is MATLAB's own
        if parts[1].type not in (_INT32, _UINT32):
            raise self.content.error(_DAMAGED)
        if flags & 0xFF != _STRUCT:
            yield name, _Variable(flags, self.numbers(parts[1]).tolist(), parts[3:])
        elif len(parts) > 5 and depth < _DEEPEST_FIELD:
            width, names, values = self.numbers(parts[3]), bytes(parts[4].data), parts[5:]
            if parts[3].type != _INT32 or width.size != 1 or not 0 < width[0] <= len(names):
                raise self.content.error(_DAMAGED)
            fields = [names[i : i + int(width[0])].split(b"\0")[0] for i in range(0, len(names), int(width[0]))]
            for index, value in enumerate(values):
                member, which = divmod(index, len(fields))
                owner = name if len(values) == len(fields) else f"{name}({member + 1})"
                if value.data:
                    yield from self.matrices(value, f"{owner}.{fields[which].decode('latin-1')}", depth + 1)

    def elements(self, data: memoryview) -> Iterator[_Element]:
        while data:
            if len(data) < 8:
                raise self.content.error(_DAMAGED)
            kind, length = struct.unpack_from(self.order + "II", data)
            start, end = 8, 8 + length + (-length % 8 if kind != _DEFLATED else 0)
            if kind >> 16:  # up to four bytes share eight with their type and length
                kind, length, start, end = kind & 0xFFFF, kind >> 16, 4, 8
            if not kind or start + length > min(end, len(data)):
                raise self.content.error(_DAMAGED)
            yield _Element(kind, data[start : start + length])
            data = data[end:]

    def inflated(self, packed: memoryview) -> memoryview:
        try:
            tag = zlib.decompressobj().decompress(packed, 8)
            size = 8 + struct.unpack(self.order + "II", tag)[1]
            self.unpacked += size
            check_unpacked(self.content, self.unpacked, len(self.content.data))
            stream = zlib.decompressobj()
            data = stream.decompress(packed, size + 8)
        except (zlib.error, struct.error):
            raise self.content.error(_DAMAGED) from None
        if not stream.eof:
            raise self.content.error(_DAMAGED)
        return memoryview(data)

    def numbers(self, element: _Element) -> Array:
        if element.type not in _DTYPES or len(element.data) % int(_DTYPES[element.type][1]):
            raise self.content.error(_DAMAGED)
        return np.frombuffer(element.data, self.order + _DTYPES[element.type])


def mat_bytes(matrix: Matrix) -> bytes:
    """A file with the one sparse variable H."""
    rows, starts = compressed_rows(matrix.transposed())
    parts = (
        _element(_UINT32, struct.pack("<II", _SPARSE, max(1, len(rows)))),
        _element(_INT32, struct.pack("<ii", len(matrix.rows), matrix.columns)),
        _element(_INT8, b"H"),
        _element(_INT32, rows.astype("<i4").tobytes()),
        _element(_INT32, starts.astype("<i4").tobytes()),
        _element(_DOUBLE, np.ones(len(rows), "<f8").tobytes()),
    )
    header = b"MATLAB 5.0 MAT-file, written by coatom".ljust(116) + bytes(8) + b"\x00\x01IM"
    return header + _element(_VARIABLE, b"".join(parts))


def _element(kind: int, data: bytes) -> bytes:
    return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)
