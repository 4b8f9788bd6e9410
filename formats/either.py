"""A file for a command that takes both hypergraphs and Horn formulas."""

from __future__ import annotations

from ..core.errors import InputError
from ..core.files.origin import FilePath
from ..core.horn import HornFormula
from .content import read_content
from .formulas.reading import HORN_FORMATS, horn_in
from .hypergraphs.file import InputFile, Options
from .hypergraphs.reading import Reading, is_formula, reading_of


def read_either(path: FilePath, options: Options, first_column: int) -> Reading | tuple[HornFormula, str]:
    """It is a formula if its format says so, or where the readers of hypergraphs would refuse it as one."""
    content = read_content(path)
    file = InputFile(content.name, content.data, options)
    if options.format not in HORN_FORMATS and (options.format is not None or not is_formula(file)):
        return reading_of(file, first_column)
    if options != Options(options.format):
        raise InputError("this is a formula, so the options for matrices do not apply", file.name)
    return horn_in(file.source, options.format)
