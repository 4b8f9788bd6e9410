"""The hypergraph formats, and the registry that `read` chooses from."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...core.files.origin import FilePath, Origin
from ...core.hypergraph import Hypergraph, Label
from ...core.lifting.base_matrices import Lifting, lifted, looks_like_base_matrix
from ...core.limits import whole_number
from ...core.support.bulk import collector_paused
from ...core.support.rows import Array, Matrix
from ..content import Content, array_format, read_content
from ..standards.dvb import expanded_dvb, looks_like_dvb, read_dvb
from ..standards.sums import with_sums_marked
from ..text import Source, decode
from .detection.detect import PRINTED, advice_on_plain, format_by_shape, is_printed, marked_format, parses
from .detection.doubts import warn_of_doubts, warn_of_stacking
from .grids.dense import dense_of
from .grids.grid import Grid, table_grids, warn_of_a_gap
from .grids.lists import format_of_printed, listed
from .grids.printed import printed_grids
from .hgr import read_hgr
from .hif import read_hif
from .plain import Hyperedges, RawHyperedges, read_plain
from .sparse.alist import read_alist
from .sparse.matrix_market import read_matrix_market
from .sparse.pairs import read_pairs, read_rows
from .sparse.qc import read_qc
from .stored.arrays import checked_shape, chosen_name, dense_matrix
from .stored.octave import VARIABLE, read_octave

ARRAY_FORMATS = ("npy", "npz", "mat")
FORMATS = ("plain", "hgr", "hif", "alist", "qc", "dense", "csv", "mtx", *ARRAY_FORMATS)
"""Those that are both read and written."""
READ_FORMATS = (*FORMATS, "lists", "pairs", "rows", "dvb", "octave", "xlsx")

_TEXT_READERS: dict[str, Callable[[Source], Hyperedges | Matrix]] = {
    "plain": read_plain,
    "hgr": read_hgr,
    "hif": read_hif,
    "alist": read_alist,
    "mtx": read_matrix_market,
    "pairs": read_pairs,
    "rows": read_rows,
}
_OF_GRIDS = ("dense", "csv", "qc", "dvb", "lists")
_KNOWN_BY_SHAPE = ("alist", "qc", "dense", "pairs", "rows")
_SAMPLE_ROWS = 200
_CODE = re.compile(r"(?:=|<-).*[\[({]|\w\([\[({\w]")
_SUMS_IN_BRACKETS = re.compile(r"(?:(?:\s|[#%].*+|//.*+|\d+ \d+ \d+)*+(?:[\[({][\d ,]*+[\])}][ \t,;]*+){2,}+){2}")


class _Request(NamedTuple):
    """The options that only some files take."""

    lifting: Lifting
    length: int | None
    array: str | None

    def allow(self, origin: Origin, what: str, *taken: str) -> None:
        """Refuse every option that was given, but is not among those `taken` by this kind of file."""
        for option, value, purpose in (
            ("--lift", self.lifting.lift, "base matrices"),
            ("--block-rows", self.lifting.block_rows, "base matrices"),
            ("--length", self.length, "DVB address tables (--format dvb)"),
            ("--array", self.array, "files that hold named matrices or sheets"),
        ):
            if value is not None and option not in taken:
                raise origin.error(f"{option} applies to {purpose}, but this is read as {what}")


_LIFTING = ("--lift", "--block-rows")
_Found = tuple[Hyperedges | Matrix, str]


class Reading(NamedTuple):
    """What a file holds, before normalization."""

    hyperedges: Hyperedges
    format: str
    punctured: tuple[Label, ...]
    """The elements that the file itself says are not sent."""


@collector_paused()
def read(
    path: FilePath,
    format: str | None = None,
    *,
    transpose: bool = False,
    first_column: int = 0,
    lift: int | None = None,
    lift_from: int | None = None,
    block_rows: int | None = None,
    length: int | None = None,
    array: str | None = None,
) -> Hypergraph:
    """The hypergraph in a file; "-" is standard input. Without `format`, the content decides.

    A plain, hgr or HIF file names its elements. A matrix's elements are its columns, counted from `first_column`; with
    `transpose` they are what the file calls rows. The file may be compressed with gzip, bzip2 or xz.

    `lift` is the block size of a base matrix, `lift_from` the size for which its shifts were written, and `block_rows`
    the number of its rows to keep. `length` is that of a DVB code. `array` names one of a file's matrices or sheets.
    An option that does not apply to the file is an error.
    """
    of_code: dict[str, Any] = {"lift": lift, "lift_from": lift_from, "block_rows": block_rows, "length": length}
    found = read_file(path, format, transpose=transpose, first_column=first_column, array=array, **of_code)
    return Hypergraph.from_positions(*found.hyperedges)


@collector_paused()
def read_hyperedges(path: FilePath, format: str | None = None, **options: Any) -> RawHyperedges:
    """As `read`, but before normalization, which drops the empty hyperedges that transversals must respect."""
    return read_file(path, format, **options).hyperedges.raw()


@collector_paused()
def read_file(
    path: FilePath,
    format: str | None = None,
    *,
    transpose: bool = False,
    first_column: int = 0,
    lift: int | None = None,
    lift_from: int | None = None,
    block_rows: int | None = None,
    length: int | None = None,
    array: str | None = None,
) -> Reading:
    """As `read`, with all that is known about the file."""
    if format is not None and format not in READ_FORMATS:
        raise InputError(f"unknown format {format!r}; the formats are {', '.join(READ_FORMATS)}")
    if not isinstance(array, str | None):
        raise InputError(f"array is the name of a matrix or a sheet, not {type(array).__name__}")
    first = whole_number("first_column", first_column)
    request = _Request(Lifting(lift, lift_from, block_rows), length, array)
    content = read_content(path)
    found, name = _read_content(content, format, request)
    if isinstance(found, Hyperedges):
        if transpose:
            raise content.error("--transpose applies to matrices, but this is a list of hyperedges")
        return Reading(found, name, ())
    matrix = found.transposed() if transpose else found
    if len(matrix.rows) > matrix.columns:
        advice = "is --transpose a mistake?" if transpose else "if the file is transposed, use --transpose"
        content.warn(f"{len(matrix.rows)} checks but only {matrix.columns} columns; {advice}")
    punctured = tuple(first + column for column in matrix.punctured)
    return Reading(Hyperedges(matrix.rows, range(first, first + matrix.columns)), name, punctured)


def _read_content(content: Content, format: str | None, request: _Request) -> _Found:
    binary = array_format(content.data)
    if format == "xlsx" or (binary == "npz" and format not in ARRAY_FORMATS):
        from .stored.sheets import (  # these modules load zipfile and more, which text does not need
            is_workbook,
            sheet_text,
        )

        if format == "xlsx" or is_workbook(content):
            sheet, inner = sheet_text(content, request.array), None if format == "xlsx" else format
            return _read_text(sheet, inner, request._replace(array=None))[0], "xlsx"
    name = binary if format is None or (format == "qc" and binary) else format
    if name is None or name not in ARRAY_FORMATS:
        return _read_text(decode(content), format, request)
    from .stored.matlab import read_mat
    from .stored.numpy_files import read_npy, read_npz

    request.allow(content, name, *_LIFTING, *["--array"] * (name != "npy"))
    stored = read_npy(content) if name == "npy" else (read_mat if name == "mat" else read_npz)(content, request.array)
    return _of_stored(content, stored, request, format == "qc"), name


def _of_stored(origin: Origin, stored: Matrix | Array, request: _Request, has_shifts: bool) -> Matrix:
    if isinstance(stored, Matrix):
        request.allow(origin, "a sparse matrix, which cannot tell the shift 0 from the zero block", "--array")
        return stored
    checked_shape(origin, stored.shape)
    signed = stored.dtype.kind in "if" and bool((stored < 0).any())
    if has_shifts or request.lifting or (signed and looks_like_base_matrix(stored[:_SAMPLE_ROWS, :_SAMPLE_ROWS])):
        return lifted(stored, request.lifting, origin)
    return dense_matrix(origin, stored)


def _read_text(source: Source, format: str | None, request: _Request) -> _Found:
    name = format or marked_format(source) or _format_without_mark(source, request)
    if name == "octave" or (name in ("qc", "dense") and format and VARIABLE.search(source.text)):
        request.allow(source, "octave", "--array", *_LIFTING * (name != "dense"))
        return _of_stored(source, read_octave(source, request.array), request, name == "qc"), "octave"
    if (request.lifting or format == "qc") and name in (PRINTED, "qc") and _SUMS_IN_BRACKETS.match(source.text):
        name = "qc"  # with several on each line, the brackets enclose cells and not rows
    elif name == PRINTED or (_may_be_printed(name, format, request) and is_printed(source, name == "qc")):
        grid = _chosen(source, printed_grids(source), request.array)
        asked = "qc" if request.lifting else "dvb" if request.length and looks_like_dvb(grid.rows) else None
        name = format or asked or format_of_printed(source, grid)
        return _of_grid(source, grid, name, request, not format), name
    if name in _OF_GRIDS:
        grid = _chosen(source, table_grids(_of_shifts(source) if name == "qc" else source), request.array)
    else:
        request.allow(source, name)
    try:
        found = _of_grid(source, grid, name, request, not format) if name in _OF_GRIDS else _TEXT_READERS[name](source)
    except InputError as error:
        if format or name not in _KNOWN_BY_SHAPE or " --" in error.cause:
            raise
        if error.line and _CODE.search(re.split("[#%]|//", source.text.split("\n", error.line)[error.line - 1])[0]):
            raise source.error(
                "this looks like code, which coatom does not run; print its result", error.line
            ) from None
        advice = "" if request.lifting else advice_on_plain(source)
        raise source.error(f"{error.cause} (read as {name}{advice})", error.line) from None
    if name == "qc" and request.lifting and len(grid.rows[0]) != 3:  # three numbers may be a header, which counts rows
        lines = [line for row, line in zip(grid.rows, grid.lines) if len(row) == len(grid.rows[-1])]
        warn_of_a_gap(source, lines, lines)
    if not format and name == "dense":
        warn_of_stacking(source)
    if not format and name == "plain" and isinstance(found, Hyperedges):
        warn_of_doubts(source, found)
    return found, name


def _may_be_printed(name: str, format: str | None, request: _Request) -> bool:
    return format in (*_OF_GRIDS, "pairs") or (name == "qc" and bool(request.lifting))


def _of_shifts(source: Source) -> Source:
    """A comma between blanks marks a sum, unless a header counts the shifts that it separates."""
    return source if "," not in source.text or parses(read_qc, source) else with_sums_marked(source)


def _format_without_mark(source: Source, request: _Request) -> str:
    """A base matrix can have any shape, so a lifting decides, unless the text is a sound alist."""
    if request.lifting:
        return "alist" if parses(read_alist, source) else "qc"
    return format_by_shape(source)


def _chosen(origin: Origin, grids: dict[str, Grid], array: str | None) -> Grid:
    shapes = {name: (len(grid.rows), max(map(len, grid.rows), default=0)) for name, grid in grids.items()}
    return grids[chosen_name(origin, shapes, array)]


def _of_grid(source: Source, grid: Grid, name: str, request: _Request, detected: bool) -> Hyperedges | Matrix:
    request.allow(source, name, "--array", *{"qc": _LIFTING, "dvb": ("--length",)}.get(name, ()))
    if name == "qc":
        return lifted(grid.rows, request.lifting, source, grid.lines)
    if name == "dvb":
        if grid.style == "table":
            return read_dvb(source, request.length)
        return expanded_dvb(grid.rows, request.length, source, grid.lines)
    if name == "pairs":
        return read_pairs(source, grid)
    return listed(source, grid) if name == "lists" else dense_of(source, grid, detected)
