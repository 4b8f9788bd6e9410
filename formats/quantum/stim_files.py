"""Stim's circuits and detector error models. Stim parses them; its errors name no line, so that is found here."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from ...core.errors import InputError
from ...core.objects.stim_models import STIM_ERRORS, import_stim
from ...core.quantum import ErrorModel
from ...core.support.words import excerpt
from ..text import Source

_DEEPEST_BLOCK = 100
"""Stim's parser is recursive, and a much deeper nesting would end the process."""
_TAG = r"(\[[^\]\n]*\])?"
_SIGNS = {
    "dem": rf"error{_TAG}\(|shift_detectors\b|logical_observable\b|detector\b[^#\n]*[ \t]D\d",
    "stim": (
        rf"(QUBIT_COORDS|OBSERVABLE_INCLUDE|DEPOLARIZE[12]|[XYZ]_ERROR){_TAG}\(|DETECTOR\b.*rec\[|TICK[ \t]*$"
        r"|(H|CX|CNOT|CZ|R[XYZ]?|MR?[XYZ]?)(\([^)\n]*\))?[ \t]+\d|MPP\b"
    ),
}
_TAG_OR_COMMENT = re.compile(r"\[[^\]\n]*\]|#.*")
_BRACE = re.compile("[{}]")


def stim_format(start: Source) -> str | None:
    """The format of the first line that only one of the two can have."""
    places = {}
    for format, sign in _SIGNS.items():
        if match := re.search(rf"^[ \t]*({sign})", start.text, re.IGNORECASE | re.MULTILINE):
            places[format] = match.start()
    return min(places, key=places.__getitem__, default=None)


def read_stim(source: Source, format: str) -> ErrorModel:
    """`format` is "stim" or "dem"."""
    try:
        stim = import_stim()
        parse = stim.Circuit if format == "stim" else stim.DetectorErrorModel
        kind = "circuit" if format == "stim" else "error model"
        return ErrorModel.of(_parsed(source, parse, kind))
    except InputError as error:
        raise source.error(error.cause, error.line) from None


def _parsed(source: Source, parse: Callable[[str], Any], kind: str) -> Any:
    _require_sound_blocks(source)
    try:
        return parse(source.text + "\n")
    except STIM_ERRORS as error:
        cause = _cause(error)
    for line, text in enumerate(source.text.split("\n"), 1):
        try:
            parse(_standing_alone(text))
        except STIM_ERRORS as error:
            raise source.error(f"Stim cannot read {excerpt(text.strip())} in a {kind}: {_cause(error)}", line) from None
    raise source.error(f"Stim cannot read this {kind}: {cause}")


def _require_sound_blocks(source: Source) -> None:
    open_lines: list[int] = []
    bare = Source(source.name, _TAG_OR_COMMENT.sub("", source.text))
    for line, brace in bare.matches(_BRACE, "{}"):
        if brace[0] == "{":
            open_lines.append(line)
        elif open_lines:
            open_lines.pop()
        else:
            raise source.error("this '}' closes no block", line)
        if len(open_lines) > _DEEPEST_BLOCK:
            raise source.error(f"the repeat blocks are nested more than {_DEEPEST_BLOCK} deep", line)
    if open_lines:
        raise source.error("this block is never closed; is the file cut short?", open_lines[-1])


def _standing_alone(line: str) -> str:
    """The line without the ends of earlier blocks, and with the ends of those that it opens."""
    line = line.lstrip("} \t")
    opened = _TAG_OR_COMMENT.sub("", line).count("{")
    return line + "\n" + "}\n" * opened


def _cause(error: Exception) -> str:
    if isinstance(error, UnicodeDecodeError):  # Stim's message quotes one byte of the character
        return "it has a character that is not ASCII"
    return str(error).partition("\n")[0][:200].rstrip(". :")
