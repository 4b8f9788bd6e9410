"""The one place that reads input: a path or standard input becomes bytes, unpacked if they are compressed.

A stream is unpacked twice, first only to measure it, so a decompression bomb is refused in constant memory.
"""

from __future__ import annotations

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from pathlib import PurePath
from typing import IO, Any, NamedTuple

from ..core.errors import InputError
from ..core.files.origin import FilePath, Origin, input_name
from ..core.files.sizes import MAX_BYTES, check_unpacked


class Compression(NamedTuple):
    name: str
    magic: bytes
    open: Callable[[IO[bytes]], Any]
    compress: Callable[[bytes], bytes]


COMPRESSIONS = {
    ".gz": Compression("gzip", rb"\x1f\x8b", gzip.open, partial(gzip.compress, compresslevel=6, mtime=0)),
    ".bz2": Compression("bzip2", rb"BZh[1-9](1AY&SY|\x17rE8P)", bz2.open, bz2.compress),
    ".xz": Compression("xz", rb"\xfd7zXZ", lzma.open, lzma.compress),
}
_ARRAY_MAGIC = {b"\x93NUMPY": "npy", b"PK\x03\x04": "npz", b"MATLAB 5.0 MAT-file": "mat"}
_PDF = b"%PDF-"
"""The one kind that may be text throughout."""
_UNREAD_KINDS = {
    b"MATLAB 7.3 MAT-file": "a MATLAB 7.3 file (HDF5); save it with -v7",
    b"\x89HDF": "an HDF5 file",
    b"\x28\xb5\x2f\xfd": "zstd-compressed; pipe it through zstdcat",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as .xlsx or CSV",
    b"7z\xbc\xaf\x27\x1c": "a 7-Zip archive; unpack it",
    b"Rar!\x1a\x07": "a RAR archive; unpack it",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"PAR1\x15": "a Parquet table; save it as CSV",
    b"SQLite format 3\0": "an SQLite database",
    b"RDX3\n": "a workspace of R; use write.csv",
    b"X\n\0\0\0": "an object saved by R; use write.csv",
    b"Octave-1-": "in Octave's binary format; save it with -v7 or -text",
    b"\x80P\0\0": "a parity-check matrix in Radford Neal's binary format; his pchk-to-alist -t converts it",
    b"\x80G\0\0": "a generator in Radford Neal's binary format; convert the .pchk file with his pchk-to-alist -t",
    _PDF: "a PDF document",
    b"\x80\x04\x95": "a Python pickle, which could run code",
    b"\x80\x05\x95": "a Python pickle, which could run code",
}
_MARKS = (  # UTF-32 first: its little-endian mark begins with that of UTF-16
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1a]")
_START = 4096
_CHUNK = 1 << 20


@dataclass(frozen=True)
class Content(Origin):
    data: bytes


def read_content(path: FilePath) -> Content:
    """The bytes of a text or array file. The string "-" is standard input."""
    origin = Origin(input_name(path))
    try:
        if path != "-":
            with open(path, "rb") as file:
                data = _read(file, origin)
        elif sys.stdin is None:
            raise origin.error("it is closed")
        else:
            data = _read(getattr(sys.stdin, "buffer", None) or io.BytesIO(sys.stdin.read().encode()), origin)
    except InputError:
        raise
    except FileNotFoundError:
        raise origin.error("no such file") from None
    except IsADirectoryError:
        raise origin.error("this is a directory, not a file") from None
    except (OSError, ValueError) as error:
        raise origin.error(f"cannot be read: {getattr(error, 'strerror', None) or error}") from None
    if compression := _compression(data):
        data = _unpack(data, compression, origin)
        if _compression(data):
            raise origin.error("this file is compressed twice; unpack it once")
        _refuse_unread(data[:_START], origin)
    return Content(origin.name, data)


def array_format(data: bytes) -> str | None:
    """The binary matrix format that the first bytes announce, if any."""
    return next((name for magic, name in _ARRAY_MAGIC.items() if data.startswith(magic) and _is_binary(data)), None)


def _is_binary(data: bytes) -> bool:
    """Some magic bytes could be a label. The files that they announce have bytes that no text has."""
    try:
        return bool(_CONTROL.search(codecs.getincrementaldecoder("utf-8")().decode(data[:_START])))
    except UnicodeDecodeError:
        return True


def suffix_of(path: FilePath) -> str:
    """The extension that tells the format: `.alist` for `H.ALIST.gz`."""
    name = PurePath(os.fsdecode(path).lower())
    return PurePath(name.stem).suffix if name.suffix in COMPRESSIONS else name.suffix


def encoding_of(data: bytes) -> str:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return encoding
    # Without a mark, UTF-16 shows itself by a zero beside each ASCII character.
    even, odd = data[0:16:2], data[1:16:2]
    if odd and all(even) and not any(odd):
        return "utf-16-le"
    if odd and all(odd) and not any(even):
        return "utf-16-be"
    return "utf-8"


def _read(file: IO[bytes], origin: Origin) -> bytes:
    data = io.BytesIO()
    data.write(file.read(_START))
    _refuse_unread(data.getvalue(), origin)  # before the rest, which may be endless
    while data.write(file.read(_CHUNK)):
        if data.tell() > MAX_BYTES:
            raise origin.error(f"this is larger than the limit of {MAX_BYTES >> 30} GiB")
    return data.getvalue()


def _refuse_unread(start: bytes, origin: Origin) -> None:
    for magic, kind in _UNREAD_KINDS.items():
        if start.startswith(magic) and (_is_binary(start) or magic == _PDF):
            raise origin.error(f"coatom does not read this file: it is {kind}")
    if start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:257]:
        raise origin.error("this is a tar archive; unpack it, and give one of its files")
    if b"\0" in start and encoding_of(start) == "utf-8" and not array_format(start) and not _compression(start):
        raise origin.error("this is a binary file, and none of .npy, .npz, .xlsx, .mat (5 to 7), gzip, bzip2 and xz")


def _compression(data: bytes) -> Compression | None:
    return next((each for each in COMPRESSIONS.values() if re.match(each.magic, data) and _is_binary(data)), None)


def _unpack(data: bytes, compression: Compression, origin: Origin) -> bytes:
    packed, size = io.BytesIO(data), 0
    try:
        with compression.open(packed) as stream:
            while chunk := stream.read(_CHUNK):
                size += len(chunk)
                check_unpacked(origin, size, packed.tell())
        with compression.open(io.BytesIO(data)) as stream:
            return bytes(stream.read(size))
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise origin.error(f"this {compression.name} file is damaged or cut short ({error})") from None
