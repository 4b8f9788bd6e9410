"""Stabilizer generators as Pauli strings, each of which has only X or only Z. Their signs do not bear on a distance."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import islice

from ...core.objects.css_checks import Checks
from ...core.quantum import CssCode
from ...core.support.rows import Rows
from ...core.support.words import excerpt
from ..text import Source
from .matrices import code_of

_SIGN = r"[-+]?\s*"
_BARE = re.compile(rf"{_SIGN}([IXYZ_]+|[IXYZ_](?:[\s,;]+[IXYZ_])+)[\s,;]*")
_QUOTED = re.compile(rf"""["']{_SIGN}([IXYZ_]{{2,}})["']""")
_PUNCTUATION = re.compile(r"[\[\]\s,;]")
_LIKE_A_STRING = re.compile(r"""[-+i\[\s"']*[IXYZ_]([\s,;]*[IXYZ_])+(?![^\W_])""")


def is_pauli_list(start: Source) -> bool:
    """A title or the sizes may come first, which the reader then refuses by their line."""
    return any(_LIKE_A_STRING.match(text) for _, text in islice(_uncommented_lines(start), 3))


def read_pauli(source: Source, first: int) -> CssCode:
    strings = list(_strings(source))
    if not strings:
        raise source.error("there is no Pauli string here")
    first_line, n = strings[0][0], len(strings[0][1])
    rows: dict[str, list[list[int]]] = {"X": [], "Z": []}
    for line, letters in strings:
        if len(letters) != n:
            raise source.error(f"this string has {len(letters)} letters, but that on line {first_line} has {n}", line)
        if "Y" in letters or ("X" in letters and "Z" in letters):
            cause = f"{excerpt(letters)} is neither an X check nor a Z check, so as written this is no CSS code"
            raise source.error(f"{cause}; only CSS codes are read", line)
        side = "X" if "X" in letters else "Z"
        rows[side].append([qubit for qubit, letter in enumerate(letters) if letter == side])
    qubits = range(first, first + n)
    return code_of(source, Checks(Rows.of(rows["X"]), qubits), Checks(Rows.of(rows["Z"]), qubits))


def _uncommented_lines(source: Source) -> Iterator[tuple[int, str]]:
    for line, text in source.lines():
        if text := text.partition("#")[0].strip():
            yield line, text


def _strings(source: Source) -> Iterator[tuple[int, str]]:
    """A line has one string, or any number of strings in quotes."""
    for line, text in _uncommented_lines(source):
        if bare := _BARE.fullmatch(text):
            yield line, _PUNCTUATION.sub("", bare[1])
        elif _PUNCTUATION.sub("", _QUOTED.sub("", text)):
            raise source.error(f"expected one Pauli string over I, X, Y and Z, not {excerpt(text)}", line)
        else:
            yield from ((line, letters) for letters in _QUOTED.findall(text))
