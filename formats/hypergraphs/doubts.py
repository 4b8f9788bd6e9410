"""Almost any text reads as a list of hyperedges. These are the signs that such a text is something else.

One kind of sign is a label that is left over from another syntax. The other is a regularity that a list of sets has no
reason to show. `--format plain` or a `# elements:` line settles the matter, and double quotes vouch for one label.
"""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import combinations
from math import comb, lgamma, log
from typing import NamedTuple, cast

import numpy as np

from ...core.hypergraph import Label
from ...core.support.rows import Rows
from ...core.support.words import excerpt
from ..choice import DOUBTFUL, Doubt, Fit
from ..labels import TWO_SPELLINGS, spelled_twice
from ..text import Source
from ..tokens import NUMBER
from .file import InputFile, repeats
from .grids.printed import Brackets
from .plain import Hyperedges

_FEWEST_LINES = 5  # below which a first line fits the rest by chance
_RARE, _UNLIKELY = log(0.03), log(1e-3)  # the first is enough where another sign goes with it
_SAMPLE_LINES = 1000
_BLANK_IN_A_CELL = re.compile(r'^(?=[^"#\n]*[,;\t])[^"#\n]*?[^\s,;{"#] +[^\s,;}"#]', re.MULTILINE)
_QUOTED_OR_COMMENT = re.compile(r'"(?:[^"\\\n]|\\.)*+"|#.*')
_PUNCTUATION = re.compile(r"[^\w\n]")
_MATRIX_COMMENT = re.compile(r"^[ \t]*(%|//)", re.MULTILINE)
_MISSING_VALUES = ("nan", "NaN", "NA", "<NA>", "N/A", "None", "null", "NULL")
_WHOLE_FLOAT = re.compile(r"^-?\d{1,18}(?:\.0+(?:[eE]\+?\d\d?)?|[eE]\+\d\d)$", re.MULTILINE)
_ODD_LABELS = {
    "has a bracket without its partner, as in a printed list": r"[^()\[\]]*[(\[][^)\]]*|[^(\[]*[)\]].*|<\w+|\w+>",
    "is in brackets, as in a printed list": r"\[.*\]",
    "ends in a colon, like the name of a line or a key": r".*\w:",
    "ends in a full stop, like the number of a line or the end of a statement": r".*\w\.",
    "is only punctuation, as in a table, a formula or a shortened print": (
        r"[-.=_*|&:~+\\\u00b7\u2010-\u2015\u2026\u2212\u22c5\u2500-\u257f]+"
    ),
    "is in single quotes, which are part of the label": r"['\u2018\u201c].*",
    "looks like a setting, as in a header": r"(?i:[nmkqz]|rows|col(?:umn)?s|nnz)[=:]\d+",
    "looks like an index with a value, a range or a sum of shifts": r"\d+(?:\.\.|[:&|+])[\d.:&|+]+",
    "looks like an equation": r"[^+]*\+[^=]*=.*",
}
_ODD_LABEL = re.compile("|".join(f"({pattern})" for pattern in _ODD_LABELS.values()))
_MATRIX = "a matrix without its header takes --format dense, or --lift Z if it holds shifts"


class Sign(NamedTuple):
    cause: str
    row: int = 0
    """The hyperedge that shows it."""


def plain_fit(file: InputFile) -> Fit | None:
    """Any text fits that is no value in brackets. Some signs are so strong that it is refused."""
    if file.brackets is Brackets.VALUE:
        return None
    rows = file.words
    for line, _ in file.start.matches(_MATRIX_COMMENT, "%/"):
        cause = "this is a comment of a matrix file, but no matrix follows; in a list of hyperedges it begins with #"
        return DOUBTFUL._replace(refusal=f"{cause}, and a label that begins with % or // goes in quotes", line=line)
    if len(rows) > 1 and all(row[-1:] == ["0"] for row in rows[1:]) and re.search(r"-[2-9]|-1\d", file.start.text):
        cause = "this looks like DIMACS CNF without its 'p cnf' line, which `coatom models` needs"
        return DOUBTFUL._replace(refusal=cause)
    if len(rows) > 2 and file.has_title and file.has_only_numbers and not file.has_brackets:
        cause = "only this line has words; if it is a title, begin it with #, and if a hyperedge, use --format plain"
        if set(map(len, rows)) in ({2}, {3}):
            cause = (
                "this line has titles; use --format pairs if each line below is a hyperedge's number and an element's, "
                "or begin it with # if each is a hyperedge"
            )
        return DOUBTFUL._replace(refusal=cause, line=file.word_lines[0])
    return DOUBTFUL._replace(reason="each line may be a hyperedge just as it stands (--format plain)")


def doubt_of_plain(file: InputFile, found: Hyperedges) -> Doubt | None:
    (rows, elements), source = found, file.source
    if set(map(type, elements)) == {int}:
        sign = _of_numbers(rows, cast("Sequence[int]", elements)) or sign_of_columns(file, found)
    else:
        sign = _of_titles(rows, elements) or _of_labels(source, rows, elements) or _of_words(source, rows, elements)
    if not sign:
        return None
    lines = (number for number, line in source.lines() if line.strip(",; \t")[:1] not in ("#", ""))
    return Doubt(sign.cause, next((number for row, number in enumerate(lines) if row == sign.row), None))


def sign_of_columns(file: InputFile, found: Hyperedges) -> Sign | None:
    """The columns of an LDPC matrix outnumber its rows, use them evenly, and seldom share two of them."""
    edges, elements = found
    count = len(elements)
    if file.options.transpose or not 20 <= count <= len(edges) / 1.1 or not 2 < edges.sizes.max() < count / 4:
        return None
    uses = np.bincount(edges.values)  # in a random list, their variance is their mean
    if elements[0] not in (0, 1) or elements[-1] not in (count - 1, count) or uses.var() > uses.mean() / 8:
        return None
    pairs = [
        pair for edge in edges.part(0, min(len(edges), _SAMPLE_LINES)) for pair in combinations(sorted(edge[:20]), 2)
    ]
    if not 0.8 * len(pairs) < len(set(pairs)) < 0.8 * comb(count, 2):  # a block design covers all pairs
        return None
    return Sign(f"{len(edges)} lines use {count} numbers evenly, as the columns of a matrix do, which need --transpose")


def _sample(edges: Rows, elements: Sequence[Label]) -> list[list[Label]]:
    part = edges.part(0, min(_SAMPLE_LINES, max(3, int(edges.starts.searchsorted(100_000)))))
    return [[elements[v] for v in edge] for edge in part]


def _of_titles(edges: Rows, elements: Sequence[Label]) -> Sign | None:
    rows = _sample(edges, elements)
    worded = [row for row in rows if any(isinstance(label, str) for label in row)]
    are_keys = all(len(row) > 1 and isinstance(row[0], str) and isinstance(row[-1], int) for row in worded)
    is_prose = 5 * len(worded) < len(rows) and any(len(row) > 5 for row in worded)
    if worded and worded == rows[: len(worded)] and len(worded) < len(rows) - 1 and (are_keys or is_prose):
        return Sign("only the first lines have words, as a header or a title has, which begins with #")
    return None


def _of_labels(source: Source, edges: Rows, elements: Sequence[Label]) -> Sign | None:
    words = [label for label in elements if isinstance(label, str)]
    joined, signs = "\n".join(words), {}
    if _PUNCTUATION.search(joined) or "__" in joined:
        matches = (_ODD_LABEL.fullmatch(word) for word in words if not word.isalnum())
        signs = {match[0]: list(_ODD_LABELS)[match.lastindex - 1] for match in matches if match and match.lastindex}
        if floats := _WHOLE_FLOAT.findall(joined):
            present = set(elements)
            for word in floats:
                if (number := int(float(word))) in present:
                    signs[word] = f"and {number} are two elements; write whole numbers without a decimal point"
    if word := spelled_twice(words):
        signs[word] = TWO_SPELLINGS
    missing = [word for word in _MISSING_VALUES if word in joined and word in words]
    if missing and all(word in missing or NUMBER.fullmatch(word) for word in words):
        signs[missing[0]] = "is an element here, though it usually marks an empty cell"
    if signs and '"' in source.text:
        bare = set(re.split(r"[\s,;{}]+", _QUOTED_OR_COMMENT.sub(" ", source.text)))
        signs = {word: sign for word, sign in signs.items() if word in bare}
    for word, sign in signs.items():
        return Sign(f"{excerpt(word)} {sign}", edges.owner(int(np.argmax(edges.values == elements.index(word)))))
    return None


def _of_words(source: Source, edges: Rows, elements: Sequence[Label]) -> Sign | None:
    if blank := _BLANK_IN_A_CELL.search(source.text, 0, 100_000):
        row = sum(line.strip(",; \t")[:1] not in ("#", "") for line in source.text[: blank.start()].split("\n"))
        return Sign("blanks separate elements too, so a cell of several words needs double quotes", row)
    shares = edges.keeping(np.bincount(edges.values)[edges.values] > 1).sizes > 0
    if len(edges) > 2 and not shares[0] and shares[2:].all():
        return Sign("the first line shares no label with the others; a title begins with #")
    rows = _sample(edges, elements)
    repeating = [i for i, row in enumerate(rows) if repeats(row)]
    numbers = all(NUMBER.fullmatch(str(label)) for row in rows for label in row)
    is_table = len(repeating) >= max(2, len(rows) - 1) and len(set(map(len, rows[1:]))) == 1 and len(rows[1]) > 2
    if repeating and (numbers or is_table):
        return Sign("lines repeat a label, as the rows of a matrix or a table do", repeating[0])
    lone = [str(row[0]) for row in rows if len(row) == 1]
    if 1 < len(lone) == len(rows) and {*map(len, lone)} == {len(lone[0])} and len(lone[0]) > 5 > len({*"".join(lone)}):
        return Sign("each line is one word of the same few symbols, like the row of a matrix without separators")
    colons = [[":" in str(label) and f'"{label}"' not in source.text[:999] for label in row] for row in rows]
    if len(rows) > 1 and all(row[:1] == [True] and not any(row[1:]) for row in colons) and max(map(len, rows)) > 1:
        return Sign("the first label of each line has a colon, as if the line had a name")
    groups = {tuple(len(str(label)) for label in row) for row in rows}
    if len(rows) > 1 == len(groups) < len({*min(groups)}) and not "".join(map(str, elements[:999])).strip("01"):
        return Sign("the labels are groups of bits, like the rows of a matrix; remove the blanks if so")
    head, body = rows[0], edges.part(1)
    if len(head) == 2 and all(isinstance(size, int) for size in head) and len(body) > 2:
        used = np.flatnonzero(np.bincount(body.values))
        if set(head) == {len(body), len(used)} and not np.isin(edges.row(0), used).any():
            return Sign("the first line may be a header: it counts the others and their labels")
    return None


def _of_numbers(edges: Rows, ascending: Sequence[int]) -> Sign | None:
    """`edges` holds positions in `ascending`, which has the numbers that occur."""
    rows = cast("list[list[int]]", _sample(edges, ascending))
    if (
        sign := _of_a_long_header(rows, edges, ascending)
        or _of_a_header(rows, edges, ascending)
        or sign_of_padding(rows)
    ):
        return sign
    widths = set(map(len, rows))
    if len(rows) > 1 and len(widths) == 1 and max(widths) > 2 and ascending[0] == -1:
        return Sign("equally long lines with -1 look like a base matrix without its header, which takes --lift Z")
    rest_ascends = all(row[1:] == sorted(row[1:]) for row in rows) and any(row != sorted(set(row)) for row in rows)
    counted = rows[len(rows[0]) < 3 and len(rows) > 4 :]  # sizes may stand above them
    if all(len(row) > 1 and row[0] == len(row) - 1 for row in counted) and max(widths) > 2:
        is_irregular = len(counted) > 3 and any(row[0] >= row[1] for row in counted)
        if is_irregular or (len(counted) > 9 and len(widths) > 2) or (rest_ascends and len(rows) > 2 < min(widths)):
            return Sign("each line begins with the count of its other numbers; --format rows leaves these out")
    if rest_ascends and len(rows) > 2 and min(widths) > 2:
        firsts, unsorted = [row[0] for row in rows], sum(row[0] >= row[1] for row in rows)
        counts_up = any(firsts == [*range(first, first + len(rows))] for first in (0, 1))
        if counts_up and unsorted > 2 and _chance_of_order([row[1:] for row in rows]) < 2 * _UNLIKELY:
            return Sign("the first numbers count the lines; remove them if they are no elements")
    for index, row in enumerate(rows):
        if repeats(row):
            pairs = "pairs of a row and a column take --format pairs, and " if widths <= {2, 3} else ""
            return Sign(f"this line repeats a number; {pairs}{_MATRIX}", index)
    return None


def _chance_of_order(rows: list[list[int]]) -> float:
    """The logarithm of the chance that shuffled lines all ascend, if these do, and otherwise 0."""
    return -sum(lgamma(len(row) + 1) for row in rows) if all(row == sorted(row) for row in rows) else 0


def sign_of_padding(rows: list[list[int]]) -> Sign | None:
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
                cause = (
                    f"{filler} only ends lines, like padding, and is taken as an element; --format rows leaves it out"
                )
                return Sign(cause, padded[0])
    return None


def _of_a_long_header(rows: list[list[int]], edges: Rows, ascending: Sequence[int]) -> Sign | None:
    """Do several short lines, or a long one, begin with the number of the other lines and a bound on their labels?"""
    for count in range(1, min(5, len(rows) - 1)):
        head, body = [size for row in rows[:count] for size in row], edges.part(count)
        if len(head) <= 3 * (count == 1) or len(body) not in head[: 2 + (count > 1)] or not len(body.values):
            continue
        head.remove(len(body))
        spare = head[0] - ascending[body.values.max()] if head else -1
        if not 0 <= spare <= max(head, default=0) / 4 or (
            count > 1 and (len(head) > 4 or max(map(len, rows[:count])) > 2)
        ):
            continue
        chance = log((2 + spare) / len(ascending) ** 2)
        chance += sum(log((np.sum(body.sizes == len(row)) + 0.5) / (len(body) + 1)) for row in rows[:count])
        if rows[0] != sorted(rows[0]) or (len(head) > 2 and min(head[1:]) > head[0]):
            chance += max(_RARE, _chance_of_order([[v for v in row if v > 0] for row in rows[count:]]))
        if chance < _UNLIKELY:
            return Sign("the first numbers may be a header; --format rows reads sizes, and then rows")
    return None


def _of_a_header(rows: list[list[int]], edges: Rows, ascending: Sequence[int]) -> Sign | None:
    head, body = rows[0], edges.part(1)
    if not len(body.values):
        return None
    uses = np.bincount(body.values, minlength=len(ascending))
    if len(head) in (2, 3) and len(body) >= _FEWEST_LINES and 2 * np.sum(body.sizes == len(head)) < len(body):
        counts_lines = any(abs(size - len(body)) <= max(1, len(body) // 10) for size in head)
        if counts_lines and ascending[body.values.max()] <= max(head):
            cause = "the first line may be a header: it counts the others, as in a reduced alist or an hMETIS file"
            advice = "; --format rows reads sizes and then rows, or with --transpose columns"
            return Sign(cause + advice * (len(head) == 2 and len(body) in head))
        if 0 in ascending:  # it would be padding
            uses[ascending.index(0)] = 0
        if head == [int(body.sizes.max()), int(uses.max())]:
            return Sign(
                "the first line gives the largest weights of the others, as in an alist that lost its first line"
            )
    ordered = _chance_of_order(rows[1:]) < _UNLIKELY
    rows_advice = "; --format rows reads it as sizes" if len(head) == 2 else "; remove it if so"
    fits = len(head) in (2, 3) and len(body) in head and ascending[body.values.max()] <= max(head)
    if fits and ordered and head != sorted(head):
        return Sign(f"the first line may be a header: it counts the others, and alone does not ascend{rows_advice}")
    if head == [*range(max(4, int(body.sizes.max())))] and len(body) > 2 and not uses[ascending.index(0)] and ordered:
        return Sign("the first line counts the columns from 0, like the titles that pandas writes; remove it if so")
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
            return Sign(f"the first line may be a header: it has the sizes of what follows{rows_advice}")
    return None
