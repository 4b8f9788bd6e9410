"""A CSS code from two matrices, which the ordinary readers take from two files or from the named arrays of one."""

from __future__ import annotations

import os
from dataclasses import replace
from pathlib import PurePath

from ...core.errors import InputError
from ...core.files.origin import FilePath, Origin, input_name
from ...core.objects.css_checks import Checks
from ...core.quantum import CssCode
from ...core.support.words import excerpt
from ..content import array_format
from ..hypergraphs.file import InputFile, Options
from ..hypergraphs.grids.grid import css_side_of
from ..hypergraphs.reading import Reading, read_file, reading_of


def code_of(origin: Origin, x: Checks, z: Checks) -> CssCode:
    """An error names the origin."""
    try:
        return CssCode.of_checks(x, z)
    except InputError as error:
        raise origin.error(error.cause) from None


def read_two_files(x_path: FilePath, z_path: FilePath, options: Options, first: int) -> tuple[CssCode, str]:
    """The code, and the formats of its files."""
    if x_path == z_path == "-":
        raise InputError("only one of HX and HZ can come from standard input")
    x = read_file(x_path, options, first)
    z = read_file(z_path, options, first)
    origin = Origin(f"{input_name(x_path)} and {input_name(z_path)}")
    if _sides_named_by(x_path) == {"hz"} and _sides_named_by(z_path) == {"hx"}:
        origin.warn("the first file is read as HX and the second as HZ, although their names say the opposite")
    format = x.format if x.format == z.format else f"{x.format} and {z.format}"
    return code_of(origin, _checks_of(x), _checks_of(z)), format


def _sides_named_by(path: FilePath) -> set[str]:
    name = PurePath(os.fsdecode(path)).name.lower().replace("h_", "h")
    return {side for side in ("hx", "hz") if side in name}


def _checks_of(reading: Reading) -> Checks:
    """The elements are a range just if the file numbers them, as the columns of a matrix or under a header."""
    rows, elements = reading.hyperedges
    return Checks(rows, elements, has_all_qubits=isinstance(elements, range))


def read_both_arrays(file: InputFile, format: str, first: int) -> CssCode:
    if array_format(file.data) != format:
        raise file.error(f"this is not an .{format} file")
    if file.options.array is not None:
        raise file.error("--array chooses a matrix in each of two files; of one file, hx and hz are read")
    names = _array_names(file, format)
    x_name = _name_of_side(file, names, "hx")
    z_name = _name_of_side(file, names, "hz")
    return code_of(file, _read_array(file, x_name, first), _read_array(file, z_name, first))


def _array_names(file: InputFile, format: str) -> list[str]:
    from ..hypergraphs.stored.matlab import mat_names  # these modules load zipfile and more, which text does not need
    from ..hypergraphs.stored.numpy_files import SPARSE_PARTS, npz_names
    from ..hypergraphs.stored.sheets import is_workbook

    if format == "mat":
        return mat_names(file)
    if is_workbook(file):
        raise file.error("a workbook gives one matrix, but a CSS code has two: give HX and HZ, a file each")
    names = npz_names(file)
    if SPARSE_PARTS.issubset(names):
        raise file.error("this is one sparse matrix, but a CSS code has two: give HX and HZ, a file each")
    return names


def _name_of_side(file: InputFile, names: list[str], side: str) -> str:
    matches = [name for name in names if css_side_of(name) == side]
    if len(matches) > 1:
        raise file.error(f"several arrays may be {side} ({_listed(matches)}); save a file with only one")
    if not matches:
        advice = "name the two matrices hx and hz, or give a file for each"
        raise file.error(f"there is no array {side} here; the file has {_listed(names) or 'no arrays'}; {advice}")
    return matches[0]


def _listed(names: list[str]) -> str:
    return ", ".join(map(excerpt, names[:20]))


def _read_array(file: InputFile, name: str, first: int) -> Checks:
    chosen = replace(file, options=replace(file.options, array=name))
    try:
        return _checks_of(reading_of(chosen, first))
    except InputError as error:
        raise file.error(f"array {excerpt(name)}: {error.cause}") from None
