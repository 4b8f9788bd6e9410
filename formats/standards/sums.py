"""Sums of shifts that a text writes with commas."""

import re

from ...core.lifting.cells import HYPHENS
from ..text import Source

_BLANK_BETWEEN_CELLS = re.compile(r"[-0-9][ \t]+[-0-9]")
_COMMA_IN_A_CELL = re.compile(r"(?<=[0-9]), ?(?=[0-9])")
_DECIMAL = re.compile(r"-?[0-9]+,0+(?:[eE][-+]?[0-9]+)?|-+")
_LISTED_SUM = re.compile(r"[0-9], ?0*[1-9]")


def with_sums_marked(source: Source) -> Source:
    """Where blanks separate the cells of a line, `0,7` is a sum. It becomes `0&7`, which no tokenizer splits.

    `7,0` may also be 7 with a decimal comma. It is that if all cells of its line are written so, and a sum if another
    comma can only be one.
    """
    if "," not in source.text:
        return source
    lines = source.text.split("\n")
    bare = (re.split("[#%]|//", line)[0].translate(HYPHENS) for line in lines)
    mixed = {
        index: text
        for index, text in enumerate(bare)
        if _BLANK_BETWEEN_CELLS.search(text) and _COMMA_IN_A_CELL.search(text)
    }
    if any(map(_LISTED_SUM.search, mixed.values())):
        for index in mixed:
            lines[index] = _COMMA_IN_A_CELL.sub("&", lines[index])
    else:
        for index, text in mixed.items():
            if not all(map(_DECIMAL.fullmatch, text.split())):
                cause = "a comma here may be a decimal comma, a separator or a sum; write a sum as 7&0"
                raise source.error(f"{cause}, and separate all cells in one way", index + 1)
    return Source(source.name, "\n".join(lines))
