"""How a set of labels is written on one line. `parse_labels` undoes `format_label` for every int and string."""

from __future__ import annotations

import json
import re
import unicodedata
from collections.abc import Iterable

from ..core.errors import InputError
from ..core.files.origin import Origin
from ..core.hypergraph import Label
from ..core.labels import INTEGER_LABEL
from ..core.support.words import excerpt

TWO_SPELLINGS = "is two elements, since its accents are encoded in two ways"

_UNQUOTED = re.compile(r'(?:(?P<bare>[^"#{}]*+)(?:(?<![^\s,;])#.*)?|[\s,;]*\{(?P<braced>[^"#{}]*+)\}[\s,;]*(?:#.*)?)')
_TOKEN = re.compile(r'[\s,;]*(?:(#.*|$)|([{}])|("(?:[^"\\]|\\.)*+"|[^\s,;"#{}]++)(?=[\s,;}]|$))', re.DOTALL)


def label_of(token: str) -> Label:
    if token[0] != '"':
        return int(token) if INTEGER_LABEL.fullmatch(token) else token
    try:
        return str(json.loads(token, strict=False)) if "\\" in token else token[1:-1]
    except ValueError:
        raise InputError(f"{excerpt(token)} has a bad escape; a backslash is written \\\\") from None


def parse_labels(line: str) -> list[Label] | None:
    """The labels on a line: [] for `{}`, and None if it has only a comment or separators."""
    tokens = split_labels(line)
    return None if tokens is None else list(map(label_of, tokens))


def split_labels(line: str) -> list[str] | None:
    """The same, with each label as it is written."""
    if unquoted := _UNQUOTED.fullmatch(line):
        tokens = (unquoted["bare"] or unquoted["braced"] or "").replace(",", " ").replace(";", " ").split()
        return tokens if tokens or unquoted["braced"] is not None else None
    tokens, position = [], 0
    while (match := _TOKEN.match(line, position)) and match[1] is None:
        tokens.append(match[2] or match[3])
        position = match.end()
    if not match:
        rest = excerpt(line[position:].lstrip(" \t,;"))
        raise InputError(f'cannot read {rest}: a label that holds ", # or a brace goes in a pair of double quotes')
    if not tokens:
        return None
    if tokens[0] == "{" and tokens[-1] == "}":
        tokens = tokens[1:-1]
    if "{" in tokens or "}" in tokens:
        raise InputError("braces may only enclose the whole line; write one set a line")
    return tokens


def spelled_twice(labels: Iterable[Label]) -> str | None:
    """A label that looks like an earlier one, and differs only in how its accents are encoded."""
    spellings: dict[str, str] = {}
    for word in [label for label in labels if isinstance(label, str) and not label.isascii()]:
        if spellings.setdefault(unicodedata.normalize("NFC", word), word) != word:
            return word
    return None


def warn_of_two_spellings(origin: Origin, labels: Iterable[Label]) -> None:
    if word := spelled_twice(labels):
        origin.warn(f"{excerpt(word)} {TWO_SPELLINGS}")
