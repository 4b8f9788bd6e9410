"""The hypergraph formats that compete for a file, and `read`."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from ...core.errors import InputError
from ...core.files.origin import FilePath
from ...core.hypergraph import Hypergraph, Label
from ...core.lifting.base_matrices import Lifting
from ...core.limits import whole_number
from ...core.support.bulk import collector_paused
from ...core.support.rows import Matrix
from ..choice import MARKED, Doubt, Fit, Format, ranked_fits, read_best, require_known
from ..content import array_format, read_content
from .doubts import doubt_of_plain, plain_fit
from .file import InputFile, Options
from .grids.dense import dense_fit, read_dense
from .hgr import hgr_fit, read_hgr
from .hif import hif_fit, read_hif
from .lists import doubt_of_lists, lists_fit, read_lists, unclear_matrix_fit
from .other_kinds import FORMULAS, other_kind_fit
from .plain import Hyperedges, has_elements_line, read_plain
from .sparse.alist import alist_fit, read_alist
from .sparse.matrix_market import matrix_market_fit, read_matrix_market
from .sparse.pairs import pairs_fit, read_pairs
from .sparse.rows import read_rows, rows_fit
from .standards.dvb import dvb_fit, read_dvb
from .standards.qc import qc_fit, read_qc
from .stored.octave import octave_fit, read_octave

ARRAY_FORMATS = ("npy", "npz", "mat")
FORMATS = ("plain", "hgr", "hif", "alist", "qc", "dense", "csv", "mtx", *ARRAY_FORMATS)
"""Those that are both read and written."""
READ_FORMATS = (*FORMATS, "lists", "pairs", "rows", "dvb", "octave", "xlsx")

_Found = Hyperedges | Matrix


def _format(
    name: str,
    fit: Callable[[InputFile], Fit | None],
    read: Callable[[InputFile], _Found],
    options: str = "",
    doubt: Callable[[InputFile, Any], Doubt | None] = lambda file, found: None,
) -> Format[InputFile, _Found]:
    """A format that takes these `options`, and refuses the others."""

    def checked_read(file: InputFile) -> _Found:
        given = file.options
        for option, value, purpose in (
            ("--lift", given.lifting.lift, "base matrices"),
            ("--block-rows", given.lifting.block_rows, "base matrices"),
            ("--length", given.length, "DVB address tables (--format dvb)"),
            ("--array", given.array, "files that hold named matrices or sheets"),
        ):
            if value is not None and option not in options.split():
                raise file.error(f"{option} applies to {purpose}, not to {name}")
        return read(file)

    return Format(name, fit, checked_read, doubt, "hyperedges" if name in ("plain", "lists") else "")


def _array_format(name: str, options: str) -> Format[InputFile, _Found]:
    def read(file: InputFile) -> Matrix:
        from .stored.matlab import read_mat  # these modules load zipfile and more, which text does not need
        from .stored.numpy_files import read_npy, read_npz

        return {"npy": read_npy, "npz": read_npz, "mat": read_mat}[name](file)

    return _format(name, lambda file: MARKED if array_format(file.data) == name else None, read, options)


def _read_plain(file: InputFile) -> Hyperedges:
    return read_plain(file.source)


_COMPETITORS = (
    _array_format("npy", "--lift --block-rows"),
    _array_format("npz", "--lift --block-rows --array"),
    _array_format("mat", "--lift --block-rows --array"),
    _format("plain", lambda file: MARKED if has_elements_line(file.source) else None, _read_plain),
    _format("mtx", matrix_market_fit, read_matrix_market),
    _format("hgr", hgr_fit, read_hgr),
    _format("hif", hif_fit, read_hif),
    _format("octave", octave_fit, read_octave, "--lift --block-rows --array"),
    _format("another kind", other_kind_fit, _read_plain),
    _format("dvb", dvb_fit, read_dvb, "--length --array"),
    _format("qc", qc_fit, read_qc, "--lift --block-rows --array"),
    _format("pairs", pairs_fit, read_pairs, "--array"),
    _format("dense", dense_fit, read_dense, "--array"),
    _format("csv", lambda file: None, read_dense, "--array"),
    _format("alist", alist_fit, read_alist),
    _format("qc", lambda file: file.fit_by_name(".qc"), read_qc),
    _format("unclear matrix", unclear_matrix_fit, read_dense),
    _format("rows", rows_fit, read_rows, "--array"),
    _format("lists", lists_fit, read_lists, "--array", doubt_of_lists),
    _format("plain", plain_fit, _read_plain, "", doubt_of_plain),
)
"""Of two that fit equally well, the earlier one is read."""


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

    A plain, hgr or HIF file names its elements. A matrix's elements are its columns, counted from `first_column`. With
    `transpose`, the elements are the rows or the hyperedges of the file, counted likewise. The file may be compressed
    with gzip, bzip2 or xz.

    `lift` is the block size of a base matrix, `lift_from` the size for which its shifts were written, and `block_rows`
    the number of its rows to keep. `length` is that of a DVB code. `array` names one of a file's matrices or sheets.
    An option that does not apply to the file is an error.
    """
    options = Options(format, transpose, Lifting(lift, lift_from, block_rows), length, array)
    return Hypergraph.from_positions(*read_file(path, options, first_column).hyperedges)


@collector_paused()
def read_file(path: FilePath, options: Options, first_column: int = 0) -> Reading:
    """As `read`, with all that is known about the file."""
    require_known(options.format, READ_FORMATS)
    if not isinstance(options.array, str | None):
        raise InputError(f"array is the name of a matrix or a sheet, not {type(options.array).__name__}")
    first, content = whole_number("first_column", first_column), read_content(path)
    return reading_of(InputFile(content.name, content.data, options), first)


def is_formula(file: InputFile) -> bool:
    return ranked_fits(_COMPETITORS, file)[0][1].other_kind in FORMULAS


def reading_of(file: InputFile, first: int) -> Reading:
    """Its columns are labelled from `first` on."""
    options = file.options
    found, name = _read_sheet(file) or read_best(_COMPETITORS, file, _declared(file))
    if isinstance(found, Hyperedges):
        if not options.transpose:
            return Reading(found, name, ())
        found = Matrix(len(found.elements), found.rows)
    matrix = found.transposed() if options.transpose else found
    if len(matrix.rows) > matrix.columns:
        advice = "is --transpose a mistake?" if options.transpose else "if the file is transposed, use --transpose"
        file.warn(f"{len(matrix.rows)} checks but only {matrix.columns} columns; {advice}")
    punctured = tuple(first + column for column in matrix.punctured)
    return Reading(Hyperedges(matrix.rows, range(first, first + matrix.columns)), name, punctured)


def _declared(file: InputFile) -> str | None:
    """Of a stored array, qc and dense say only what its entries mean."""
    format = file.options.format
    is_stored = format in ("qc", "dense") and (array_format(file.data) or octave_fit(file))
    return None if is_stored else format


def _read_sheet(file: InputFile) -> tuple[_Found, str] | None:
    """The formats compete for the sheet of a workbook as they do for a text."""
    format = file.options.format
    if format != "xlsx" and (array_format(file.data) != "npz" or format in ARRAY_FORMATS):
        return None
    from .stored.sheets import is_workbook, sheet_text

    if format != "xlsx" and not is_workbook(file):
        return None
    options = replace(file.options, format=None if format == "xlsx" else format, array=None)
    sheet = InputFile(file.name, sheet_text(file, file.options.array).encode(), options)
    return read_best(_COMPETITORS, sheet, options.format)[0], "xlsx"
