"""The one format of instances: a line `p hs N M`, and then M lines, each a hyperedge of numbers from 1 to N.

A comment is a line whose first word is `c`. Blank lines are skipped. Anything else is an error.
"""

import re

from .instance import Instance

NUMBER = re.compile(rb"[0-9]{1,10}")
MOST_ELEMENTS = 100_000_000


class Unreadable(Exception):
    """The message names the file, the line and the cause."""


def read_hgr(path: str) -> Instance:
    """Element i of the file becomes i - 1."""
    lines = _lines_of(path)
    if not lines:
        raise Unreadable(f"{path}: it has no header 'p hs ELEMENTS HYPEREDGES'")
    place, words = lines[0]
    if len(words) != 4 or words[:2] != [b"p", b"hs"]:
        raise Unreadable(f"{place}: expected the header 'p hs ELEMENTS HYPEREDGES'")
    n, m = _numbers(place, words[2:], 0, MOST_ELEMENTS)
    edges = [[v - 1 for v in _numbers(*line, 1, n)] for line in lines[1:]]
    if len(edges) != m:
        raise Unreadable(f"{place}: the header declares {m} hyperedges, but {len(edges)} follow")
    return Instance.of(n, edges)


def _lines_of(path: str) -> list[tuple[str, list[bytes]]]:
    """Where each line is, and its words."""
    try:
        with open(path, "rb") as file:
            content = file.read()
    except OSError as error:
        raise Unreadable(f"{path}: {error.strerror}") from None
    lines = []
    for number, line in enumerate(content.splitlines(), 1):
        words = line.split()
        if words and words[0] != b"c":
            lines.append((f"{path}, line {number}", words))
    return lines


def _numbers(place: str, words: list[bytes], least: int, most: int) -> list[int]:
    for word in words:
        if not NUMBER.fullmatch(word) or not least <= int(word) <= most:
            raise Unreadable(f"{place}: {word[:20].decode('latin-1')!a} is not a number from {least} to {most}")
    return [int(word) for word in words]
