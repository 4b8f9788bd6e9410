"""`read_quantum`: two files are the matrices of a CSS code, and the content of one file says what it holds."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from ...core.errors import InputError
from ...core.files.origin import FilePath
from ...core.limits import whole_number
from ...core.quantum import CssCode, ErrorModel
from ...core.support.bulk import collector_paused
from ..choice import quietly, require_known
from ..content import array_format, read_content
from ..hypergraphs.file import InputFile, Options
from ..hypergraphs.reading import READ_FORMATS, reading_of
from .challenge import is_json_object, read_challenge
from .matrices import read_both_arrays, read_two_files
from .pauli import is_pauli_list, read_pauli
from .stim_files import read_stim, stim_format

QUANTUM_FORMATS = ("npz", "mat", "json", "pauli", "stim", "dem")
"""The formats of one file. Two files have those of `READ_FORMATS`."""

_ONE_FILE = (
    "one file must be an .npz or .mat with hx and hz, the JSON of the qLDPC challenge, Pauli strings, "
    "or a circuit or error model of Stim"
)


class QuantumReading(NamedTuple):
    code: CssCode | ErrorModel
    format: str
    """Of two files in different formats, both are named, as in "alist and mtx"."""


@collector_paused()
def read_quantum(
    path: FilePath, second: FilePath | None = None, options: Options | None = None, first_column: int = 0
) -> QuantumReading:
    """The code whose HX and HZ are in two files, or the code or error model in one. "-" is standard input.

    `options` apply to both matrices, whose columns are labelled from `first_column`. So are the letters of Pauli
    strings. The challenge's JSON numbers its qubits itself, from 0.
    """
    options = replace(options or Options(), needs_binary=True, is_quantum=True)
    first = whole_number("first_column", first_column)
    if second is not None:
        return QuantumReading(*read_two_files(path, second, options, first))
    if options.format in READ_FORMATS and options.format not in QUANTUM_FORMATS:
        raise InputError(f"--format {options.format} holds one matrix, so HX and HZ need a file each")
    require_known(options.format, QUANTUM_FORMATS)
    content = read_content(path)
    file = InputFile(content.name, content.data, options)
    format = options.format or _format_of(file)
    if format in ("npz", "mat"):
        return QuantumReading(read_both_arrays(file, format, first), format)
    _refuse_matrix_options(file, format)
    if format == "json":
        return QuantumReading(read_challenge(file.source), format)
    if format == "pauli":
        return QuantumReading(read_pauli(file.source, first), format)
    return QuantumReading(read_stim(file.source, format), format)


def _format_of(file: InputFile) -> str:
    if stored := array_format(file.data):
        if stored == "npy":
            raise _refusal(file)
        return stored
    if is_json_object(file.start):
        return "json"
    if format := stim_format(file.start):
        return format
    if is_pauli_list(file.start):
        return "pauli"
    if not file.source.text.strip():
        raise file.error("this file is empty")
    if file.suffix in (".stim", ".dem"):
        return file.suffix[1:]
    raise _refusal(file)


def _refusal(file: InputFile) -> InputError:
    """Why a file that is in none of the formats is not enough."""
    if "OPENQASM" in file.data[:4096].decode("latin-1"):
        return file.error("this looks like OpenQASM, which has no noise or detectors; give a circuit of Stim")
    matrix = quietly(lambda each: reading_of(each, 0), file)
    if matrix is None or matrix.format == "plain":
        return file.error(f"give two files, HX and HZ; {_ONE_FILE}")
    cause = "this is one matrix, but a CSS code has two: give HX and HZ, and the same file twice if they are equal"
    if len(matrix.hyperedges.elements) % 2 == 0:
        cause += "; a symplectic matrix (X|Z) is not read, so save its X checks and its Z checks apart"
    return file.error(cause)


def _refuse_matrix_options(file: InputFile, format: str) -> None:
    given = file.options
    for option, value in (
        ("--transpose", given.transpose or None),
        ("--lift", given.lifting.lift),
        ("--lift-from", given.lifting.lift_from),
        ("--block-rows", given.lifting.block_rows),
        ("--length", given.length),
        ("--array", given.array),
    ):
        if value is not None:
            raise file.error(f"{option} applies to matrices, not to {format}")
