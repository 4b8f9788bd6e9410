"""Plain has to earn its acceptance: these are the signs that a text which reads as hyperedges is something else.

One kind of sign is a label that is the debris of another syntax. The other is a regularity that a list of sets has no
reason to show. Such a file is still a valid list of hyperedges, so it draws a warning and is not refused.
`--format plain` or a `# elements:` line settles the matter, and double quotes vouch for one label.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from math import lgamma, log
from typing import NamedTuple, cast

import numpy as np

from ....core.hypergraph import Label
from ....core.support.rows import Rows
from ....core.support.words import excerpt
from ...debris import MISSING_VALUES, WHOLE_FLOAT, sign_of_debris
from ...text import Source
from ..plain import Hyperedges, has_elements_line
from ..table import NUMBER

_FEWEST_LINES = 5  # below which a first line fits the rest by chance
_RARE, _UNLIKELY = log(0.03), log(1e-3)  # the first is enough where another sign goes with it
_SAMPLE_LINES = 1000
_BLANK_IN_A_CELL = re.compile(r'^(?=[^"#\n]*[,;\t])[^"#\n]*?[^\s,;{"#] +[^\s,;}"#]', re.MULTILINE)
_QUOTED_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*+"|#.*')
_PUNCTUATION = re.compile(r"[^\w\n]")
_NAME_OF_A_MATRIX = re.compile(r"^[ \t]*[#%]+[ \t]*([GH]_?[xzXZ]?|[Gg]enerator|[Pp]arity)\b", re.MULTILINE)
_MATRIX = "a matrix without its header takes --format dense, or --lift Z if it holds shifts"


class Doubt(NamedTuple):
    cause: str
    row: int = 0
    """The hyperedge that shows it."""


def warn_of_doubts(source: Source, found: Hyperedges) -> None:
    if has_elements_line(source):
        return
    rows, elements = found
    if set(map(type, elements)) == {int}:
        doubt = _of_numbers(rows, cast("Sequence[int]", elements))
    else:
        doubt = _of_labels(source, rows, elements) or _of_words(source, rows, elements)
    if doubt:
        lines = (number for number, line in source.lines() if line.strip(",; \t")[:1] not in ("#", ""))
        line = next((number for row, number in enumerate(lines) if row == doubt.row), None)
        advice = "only if each line is a hyperedge just as it stands, --format plain says so"
        source.warn(f"read as one hyperedge a line, but {doubt.cause}; {advice}", line)


def warn_of_stacking(source: Source) -> None:
    """Comments that name different matrices, with rows between them, show that a dense file holds several."""
    named = [(line, match[1].lower()[:2]) for line, match in source.matches(_NAME_OF_A_MATRIX, "#%")]
    for (first, name), (line, other) in pairwise(named):
        between = source.text.split("\n", line)[first : line - 1] if name != other else ()
        if any(text.strip()[:1] not in "#%" for text in between):
            source.warn("a second matrix seems to begin here, but all rows are read as one; keep only one", line)
            return


def _sample(edges: Rows, elements: Sequence[Label]) -> list[list[Label]]:
    part = edges.part(0, min(_SAMPLE_LINES, max(3, int(edges.starts.searchsorted(100_000)))))
    return [[elements[v] for v in edge] for edge in part]


def _of_labels(source: Source, edges: Rows, elements: Sequence[Label]) -> Doubt | None:
    words = [label for label in elements if isinstance(label, str)]
    joined, signs = "\n".join(words), {}
    if _PUNCTUATION.search(joined) or "__" in joined:
        signs = {word: sign for word in words if (sign := sign_of_debris(word))}
        if floats := WHOLE_FLOAT.findall(joined):
            present = set(elements)
            for word in floats:
                if (number := int(float(word))) in present:
                    signs[word] = f"and {number} are two elements; write whole numbers without a decimal point"
    if not unicodedata.is_normalized("NFC", joined):
        spellings = set(words)
        for word in words:
            if word != (composed := unicodedata.normalize("NFC", word)) and composed in spellings:
                signs[word] = "is two elements, since its accents are encoded in two ways"
    missing = [word for word in MISSING_VALUES if word in joined and word in words]
    if missing and all(word in missing or NUMBER.fullmatch(word) for word in words):
        signs[missing[0]] = "is an element here, though it usually marks an empty cell"
    if signs and '"' in source.text:
        bare = set(re.split(r"[\s,;{}]+", _QUOTED_OR_COMMENT.sub(" ", source.text)))
        signs = {word: sign for word, sign in signs.items() if word in bare}
    for word, sign in signs.items():
        return Doubt(f"{excerpt(word)} {sign}", edges.owner(int(np.argmax(edges.values == elements.index(word)))))
    return None


def _of_words(source: Source, edges: Rows, elements: Sequence[Label]) -> Doubt | None:
    if blank := _BLANK_IN_A_CELL.search(source.text, 0, 100_000):
        row = sum(line.strip(",; \t")[:1] not in ("#", "") for line in source.text[: blank.start()].split("\n"))
        return Doubt("blanks separate elements too, so a cell of several words needs double quotes", row)
    shares = edges.keeping(np.bincount(edges.values)[edges.values] > 1).sizes > 0
    if len(edges) > 2 and not shares[0] and shares[2:].all():
        return Doubt("the first line shares no label with the others; a title begins with #")
    rows = _sample(edges, elements)
    repeating = [i for i, row in enumerate(rows) if len(set(row)) < len(row)]
    numbers = all(NUMBER.fullmatch(str(label)) for row in rows for label in row)
    is_table = len(repeating) >= max(2, len(rows) - 1) and len(set(map(len, rows[1:]))) == 1 and len(rows[1]) > 2
    if repeating and (numbers or is_table):
        return Doubt("lines repeat a label, as the rows of a matrix or a table do", repeating[0])
    lone = [str(row[0]) for row in rows if len(row) == 1]
    if 1 < len(lone) == len(rows) and {*map(len, lone)} == {len(lone[0])} and len(lone[0]) > 5 > len({*"".join(lone)}):
        return Doubt("each line is one word of the same few symbols, like the row of a matrix without separators")
    worded = [index for index, row in enumerate(rows) if any(isinstance(label, str) for label in row)]
    keyed = all(len(rows[i]) > 1 and isinstance(rows[i][0], str) and isinstance(rows[i][-1], int) for i in worded)
    if worded and keyed and worded[-1] == len(worded) - 1 < len(rows) - 2:
        return Doubt("only the first lines have words, each before a number, as a header has")
    colons = [[":" in str(label) and f'"{label}"' not in source.text[:999] for label in row] for row in rows]
    if len(rows) > 1 and all(row[:1] == [True] and not any(row[1:]) for row in colons) and max(map(len, rows)) > 1:
        return Doubt("the first label of each line has a colon, as if the line had a name")
    groups = {tuple(len(str(label)) for label in row) for row in rows}
    if len(rows) > 1 == len(groups) < len({*min(groups)}) and not "".join(map(str, elements[:999])).strip("01"):
        return Doubt("the labels are groups of bits, like the rows of a matrix; remove the blanks if so")
    head, body = rows[0], edges.part(1)
    if len(head) == 2 and all(isinstance(size, int) for size in head) and len(body) > 2:
        used = np.flatnonzero(np.bincount(body.values))
        if set(head) == {len(body), len(used)} and not np.isin(edges.row(0), used).any():
            return Doubt("the first line may be a header: it counts the others and their labels")
    return None


def _of_numbers(edges: Rows, ascending: Sequence[int]) -> Doubt | None:
    """`edges` holds positions in `ascending`, which has the numbers that occur."""
    rows = cast("list[list[int]]", _sample(edges, ascending))
    if doubt := _header_doubt(rows, edges, ascending) or padding_doubt(rows):
        return doubt
    widths = set(map(len, rows))
    if len(rows) > 1 and len(widths) == 1 and max(widths) > 2 and ascending[0] == -1:
        return Doubt("equally long lines with -1 look like a base matrix without its header, which takes --lift Z")
    rest_ascends = all(row[1:] == sorted(row[1:]) for row in rows) and any(row != sorted(set(row)) for row in rows)
    if rest_ascends and len(rows) > 2 and min(widths) > 2:
        if all(row[0] == len(row) - 1 for row in rows):
            return Doubt("each line begins with the count of its other numbers; remove these counts")
        firsts, unsorted = [row[0] for row in rows], sum(row[0] >= row[1] for row in rows)
        counts_up = any(firsts == [*range(first, first + len(rows))] for first in (0, 1))
        if counts_up and unsorted > 2 and _chance_of_order([row[1:] for row in rows]) < 2 * _UNLIKELY:
            return Doubt("the first numbers count the lines; remove them if they are no elements")
    for index, row in enumerate(rows):
        if len(set(row)) < len(row):
            pairs = "pairs of a row and a column take --format pairs, and " if widths <= {2, 3} else ""
            return Doubt(f"this line repeats a number; {pairs}{_MATRIX}", index)
    return None


def _chance_of_order(rows: list[list[int]]) -> float:
    """The logarithm of the chance that shuffled lines all ascend, if these do, and otherwise 0."""
    return -sum(lgamma(len(row) + 1) for row in rows) if all(row == sorted(row) for row in rows) else 0


def padding_doubt(rows: list[list[int]]) -> Doubt | None:
    """Does 0 or -1 stand only at the ends of lines, which it fills to one length or closes, and not by chance?"""
    for filler in (0, -1):
        padded = [index for index, row in enumerate(rows) if filler in row]
        kept = [row[: len(row) - row.count(filler)] for row in rows]
        if not padded or any(min(row, default=filler + 1) <= filler for row in kept) or max(map(len, rows)) < 3:
            continue
        if 1 < len(rows) == len(padded) or (len(rows) > 2 and len(set(map(len, rows))) == 1):
            chance = _chance_of_order(kept) - sum(log(len(rows[index])) for index in padded)
            twice = any(len(rows[index]) - len(kept[index]) > 1 for index in padded)
            if twice or chance < (_RARE if len(padded) > 1 else _UNLIKELY):
                cause = f"{filler} only ends lines, like padding, and is taken as an element; remove it if it is none"
                return Doubt(cause, padded[0])
    return None


def _header_doubt(rows: list[list[int]], edges: Rows, ascending: Sequence[int]) -> Doubt | None:
    head, body = rows[0], edges.part(1)
    if not len(body.values):
        return None
    uses = np.bincount(body.values, minlength=len(ascending))
    if len(head) in (2, 3) and len(body) >= _FEWEST_LINES and 2 * np.sum(body.sizes == len(head)) < len(body):
        counts_lines = any(abs(size - len(body)) <= max(1, len(body) // 10) for size in head)
        if counts_lines and ascending[body.values.max()] <= max(head):
            cause = "the first line may be a header: it counts the others, as in a reduced alist or an hMETIS file"
            advice = "; --format rows reads sizes and then rows, or with --transpose columns"
            return Doubt(cause + advice * (len(head) == 2 and len(body) in head))
        if 0 in ascending:  # it would be padding
            uses[ascending.index(0)] = 0
        if head == [int(body.sizes.max()), int(uses.max())]:
            return Doubt(
                "the first line gives the largest weights of the others, as in an alist that lost its first line"
            )
    ordered = _chance_of_order(rows[1:]) < _UNLIKELY
    rows_advice = "; --format rows reads it as sizes" if len(head) == 2 else "; remove it if so"
    fits = len(head) in (2, 3) and len(body) in head and ascending[body.values.max()] <= max(head)
    if fits and ordered and head != sorted(head):
        return Doubt(f"the first line may be a header: it counts the others, and alone does not ascend{rows_advice}")
    if head == [*range(max(4, int(body.sizes.max())))] and len(body) > 2 and not uses[ascending.index(0)] and ordered:
        return Doubt("the first line counts the columns from 0, like the titles that pandas writes; remove it if so")
    # In a short file only an exact account tells: of the lines, of the elements, which have no gap, and of the entries.
    for lines in (2, 1) if len(rows) > 2 and len(rows[1]) == len(head) == 1 else (1,):
        sizes, body = [size for row in rows[:lines] for size in row], edges.part(lines)
        used = np.flatnonzero(np.bincount(body.values))
        if len(body) < 2 or ascending[used[0]] not in (0, 1) or ascending[used[-1]] - ascending[used[0]] >= len(used):
            continue
        facts = [len(body), len(used), len(body.values)]
        exact = sorted(sizes) == sorted(facts[: len(sizes)]) or sizes == facts[1:2]
        uniform = np.ptp(body.sizes) == 0
        stands_out = len(body) > 2 and body.sizes.min() > max(len(head), 2)
        stands_out &= _chance_of_order(rows[lines:]) < _UNLIKELY or (uniform and len(sizes) > 1)
        if len(sizes) == 1:
            stands_out = body.sizes.min() > 1 and (len(body) > 20 or (stands_out and uniform))
        out_of_order = head != sorted(head) and _chance_of_order(rows[lines:]) < _RARE
        if exact and (stands_out or out_of_order or (len(sizes) > 1 and max(sizes) > ascending[used[-1]])):
            return Doubt(f"the first line may be a header: it has the sizes of what follows{rows_advice}")
    return None
