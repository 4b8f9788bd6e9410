"""Which format is this text?

Nearly any text is a legal plain file, so plain comes last, and `doubts` then looks for signs against it. The tests for
the other formats are loose on purpose: a damaged matrix must still reach its own reader, which refuses it. They rest on
what a list of hyperedges does not do: repeat a label within a line, or begin with numbers that describe the lines after
it.
"""

from __future__ import annotations

import re
import warnings
from collections.abc import Callable, Iterator
from itertools import islice

from ....core.errors import InputError
from ....core.lifting.base_matrices import looks_like_base_matrix
from ...content import suffix_of
from ...standards.dvb import looks_like_dvb
from ...standards.sums import with_sums_marked
from ...text import Source
from .. import hgr
from ..grids.dense import GAPS, bit_of, is_over_a_field
from ..grids.grid import DISPLAYED_NAME, table_grids
from ..grids.printed import printed_grids, without_prompts
from ..plain import has_elements_line
from ..sparse.alist import read_alist
from ..sparse.matrix_market import BANNER
from ..sparse.pairs import looks_like_pairs, looks_like_rows
from ..sparse.qc import read_qc
from ..stored.octave import VARIABLE
from ..table import INTEGER, has_word, matrix_pieces
from .other_kinds import other_kind

PRINTED = "printed"
"""Values in brackets. Which format they have is decided once they are a grid."""

_IF_PLAIN = "if it is a list of hyperedges, use --format plain"
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 200_000
_WIDEST_BASE_MATRIX = 2000
_SMALL = 12  # a header with no larger number may well be a hyperedge
_JSON_OBJECT = re.compile(r'\A\s*\{\s*"(?![^"\n]*\d"\s*:\s*\[)[^"\n]*"\s*:|"incidences"\s*:\s*\[')
_MATRIX_COMMENT = re.compile(r"^[ \t]*(%|//)", re.MULTILINE)
_CALLS = r"(?:[\w.]++\((?:[\w.^]++(?:\([^()\n]*+\))?, ?|\d+\)\()*+\s*+)*+"
_PRINTED = re.compile(
    rf"\A(?:\s|[#%].*|//.*)*+(?:{_CALLS}\[(?!,1\])|\{{\s*+(?:\{{|\[|\(|frozenset|\S+ ?: ?[\[({{])|\(\s*+\(|\w*set\(\{{)"
    rf"|^[ \t]*+\w(?:[\w \t.:<>*,]++|\[[\w *]*+\])*+(?:=|-)(?<![^<]-)\s*+"
    rf"(?:\.\.\.\s++|\w++\(\S*\) ?\* ?)?{_CALLS}[\[{{]"
    rf"|^[ \t]*+(?:\w+: *)?{_CALLS}\[\s*+\[",
    re.MULTILINE,
)
_BRACKETED_LINE = re.compile(r"\s*(?:[\[({][^\[\](){}]*[\])}](?:\s*[,;]\s*|\s*$|\s*(?=#)))+(?:#.*)?")


def marked_format(source: Source) -> str | None:
    """The format that the text announces by a mark of its own, or an error if it is plainly not a hypergraph."""
    if has_elements_line(source):
        return "plain"
    start = _start_of(source)
    for name, pattern, marks in (("mtx", BANNER, "%"), ("hgr", hgr.HEADER, "pP")):
        if any(start.matches(pattern, marks)):
            return name
    if '"' in start.text and _JSON_OBJECT.search(start.text):
        return "hif"
    if VARIABLE.search(start.text, 0, _SAMPLE_CHARACTERS):
        return "octave"
    if kind := other_kind(Source(source.name, start.text[:_SAMPLE_CHARACTERS])):
        raise source.error(f"this looks like {kind}")
    return PRINTED if is_printed(source) else None


def is_printed(source: Source, has_shifts: bool = False) -> bool:
    """Is this a literal in brackets, or a row in brackets on each line?

    Sets in braces, one a line, are plain, unless the caller knows that the text `has_shifts`.
    """
    text = source.text[:_SAMPLE_CHARACTERS]
    if not any(bracket in text for bracket in "[({"):
        return False
    if _PRINTED.search(text := without_prompts(text)):
        return True
    lines = [line for line in text.split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES] if line.strip()[:1] not in "#%"]
    rows = [line.strip() for line in lines if _BRACKETED_LINE.fullmatch(line)]
    if 2 * len(rows) <= len(lines) or not any(re.search(r"[^\s,;][\s,]+[^\s,;#]", row) for row in rows):
        return False
    if has_shifts or any(row[0] != "{" or row.split("#")[0].count("{") > 1 for row in rows):
        return True
    try:
        with warnings.catch_warnings(action="ignore"):
            cells = printed_grids(Source(source.name, "\n".join(rows)))[""].rows
    except InputError:
        return False
    bits = all(map(_are_bits, cells)) and max(map(len, cells)) > 2
    return bits or is_over_a_field(cells) or looks_like_base_matrix(cells)


def format_by_shape(source: Source) -> str:
    """The format of a text without a mark, or an error if it could be several."""
    start, suffix = _start_of(source), suffix_of(source.name)
    if suffix in (".hgr", ".mtx"):
        return suffix[1:]
    lines = list(islice(_token_lines(start.text), _SAMPLE_LINES))
    sample = [tokens for _, tokens in lines]
    like_pairs = suffix != ".qc" and looks_like_pairs(start, sample, source)
    if like_pairs and not parses(read_alist, source) and not _is_qc(source, sample):
        return "pairs"
    cells = _first_cells(start, sample)
    has_fractions = "-" not in start.text and any("," in cell for row in cells for cell in row)
    if (not has_fractions and looks_like_base_matrix(cells)) or _declares_sums(start, sample):
        return "qc"
    declares_blocks = len(sample) > 1 and len(sample[0]) == 3 != len(sample[1]) and sample[0][0] == str(len(sample[1]))
    unquoted = [[token.strip('"') for token in row] for row in sample] if '"' in start.text else sample
    is_dense = _is_dense(unquoted) or _is_dense(cells)
    if not declares_blocks and is_dense and not _is_qc(source, sample) and not parses(read_alist, source):
        return "dense"
    if declares_blocks and sample[0][1] == str(len(sample) - 1) and re.search(r"(?<!\w)-|\d&\d", " ".join(sample[1])):
        return "qc"
    matrix = _sparse_format(source, sample, suffix)
    is_table = len(sample) > 1 and len(set(map(len, sample))) == 1 and len(sample[0]) > 3 and suffix != ".alist"
    if matrix and not (matrix == "alist" and is_table):
        return matrix
    if len(sample) < _SAMPLE_LINES and looks_like_dvb(sample):
        return "dvb"
    if matrix or (DISPLAYED_NAME.search(start.text, 0, 200) and cells and not has_word(cells[0])):
        choices = "--format dense if each nonzero entry is an incidence, or --format lists if each row is a hyperedge"
        raise source.error(f"this matrix is not one of zeros and ones; use --lift Z if it holds shifts, {choices}")
    for line, _ in start.matches(_MATRIX_COMMENT, "%/"):
        cause = "this is a comment of a matrix file, but no matrix follows; in a list of hyperedges it begins with #"
        raise source.error(f"{cause}, and a label that begins with % or // goes in double quotes", line)
    if len(sample) > 1 and all(row[-1] == "0" for row in sample[1:]) and re.search(r"-[2-9]|-1\d", start.text):
        raise source.error("this looks like DIMACS CNF without its 'p cnf' line, which `coatom models` needs")
    if len(sample) > 2 and has_word(sample[0]) and all(INTEGER.fullmatch(t) for row in sample[1:] for t in row):
        cause = "only this line has words; if it is a title, begin it with #, and if a hyperedge, use --format plain"
        if set(map(len, sample)) in ({2}, {3}):
            cause = (
                "this line has titles; use --format pairs if each line below is a hyperedge's number and an element's, "
                "or begin it with # if each is a hyperedge"
            )
        raise source.error(cause, lines[0][0])
    return "plain"


def advice_on_plain(source: Source) -> str:
    """For a text that its reader has refused. It is empty unless the text could be a list of hyperedges."""
    sample = [tokens for _, tokens in islice(_token_lines(_start_of(source).text), _SAMPLE_LINES)]
    ordinary = all(len(set(row)) == len(row) > 0 and all(map(str.isdecimal, row)) for row in sample)
    small = ordinary and len(sample) <= _SMALL and suffix_of(source.name) not in (".alist", ".qc")
    return f"; {_IF_PLAIN}" if small else ""


def _first_cells(start: Source, sample: list[list[str]]) -> list[list[str]]:
    """The first rows as a grid has them, unless they are too long for that to be quick."""
    if max(map(len, sample), default=0) > _WIDEST_BASE_MATRIX:
        return []
    count = min(_SAMPLE_LINES, 20_000 // max(map(len, sample), default=1))
    folded = "Column" in start.text or "[,1]" in start.text
    text = start.text if folded else "\n".join(start.text.split("\n", 2 * count)[: 2 * count])
    try:
        with warnings.catch_warnings(action="ignore"):
            grids = table_grids(Source(start.name, text))
    except InputError:
        return []
    return (grids.get("H") or max(grids.values(), key=lambda grid: len(grid.rows))).rows[:count]


def _start_of(source: Source) -> Source:
    """Whole lines from the start: enough of them, even if they are long."""
    end = source.text.find("\n", _SAMPLE_CHARACTERS)
    for _ in range(8):
        end = end if end < 0 else source.text.find("\n", end + 1)
    return source if end < 0 else Source(source.name, source.text[:end])


def _token_lines(text: str) -> Iterator[tuple[int, list[str]]]:
    """The tokens of each line that has any outside a comment."""
    lines = "".join(matrix_pieces(text)).replace(",", " ").replace(";", " ").split("\n")
    return ((number, tokens) for number, line in enumerate(lines, 1) if (tokens := line.split()))


def _sparse_format(source: Source, sample: list[list[str]], suffix: str) -> str | None:
    # Words are left out, so that a title or a stray character does not hide a matrix.
    rows, wordless = [], []
    for tokens in sample:
        distinct = set(tokens)  # a line of weights has millions of tokens, but few distinct ones
        value = {token: int(bare) for token in distinct if INTEGER.fullmatch(bare := token.strip('"'))}
        if row := [*map(value.__getitem__, filter(value.__contains__, tokens))]:
            rows.append(row)
        if all(map(INTEGER.fullmatch, distinct)):
            wordless.append(row)
    if _has_qc_shape(rows) or _has_qc_shape(wordless):
        return "qc"
    if _has_alist_shape(rows) or _has_alist_shape(wordless):
        return "alist"
    if suffix in (".alist", ".qc"):
        return suffix[1:]
    for name in ("alist", "qc") if wordless and len(wordless[0]) in (2, 3) and _fits_header(wordless) else ():
        if _is_qc(source, sample) if name == "qc" else parses(read_alist, source):
            if max(wordless[0]) > _SMALL or any(map(_repeats, wordless)):
                return name
            if suffix != ".dat":
                raise source.error(f"this is valid as {name} and as hyperedges; use --format {name} or --format plain")
    return "rows" if len(wordless) == len(sample) and suffix != ".dat" and looks_like_rows(source, rows) else None


def _is_qc(source: Source, sample: list[list[str]]) -> bool:
    """Is it valid without any of the liberties that the reader takes, and by which a list could pass for it?"""
    rows = [
        list(map(int, row)) for row in sample if len(row) <= _WIDEST_BASE_MATRIX and all(map(INTEGER.fullmatch, row))
    ]
    if len(rows) < 2 or len(rows[0]) != 3 or len(rows[1]) != rows[0][0]:
        return False
    return all(-1 <= shift < max(rows[0][2], 2) for row in rows[1:] for shift in row) and parses(read_qc, source)


def _declares_sums(start: Source, sample: list[list[str]]) -> bool:
    """Does a header count the block columns only if commas, as in `0,7 2`, join the shifts of one cell?"""
    if "," not in start.text or len(sample) < 2 or len(sample[0]) != 3 or sample[0][1] != str(len(sample) - 1):
        return False
    return parses(lambda text: read_qc(with_sums_marked(text)), start) and not parses(read_qc, start)


def parses(reader: Callable[[Source], object], source: Source) -> bool:
    try:
        with warnings.catch_warnings(action="ignore"):
            reader(source)
    except InputError:
        return False
    return True


def _fits_header(rows: list[list[int]]) -> bool:
    """A cheap test that spares a long plain file the trial readings."""
    return all(max(row) <= max(rows[0]) for row in rows[2:])


def _repeats(row: list[int]) -> bool:
    return len(set(row)) < len(row)


def _mostly(truths: list[bool], share: float) -> bool:
    return bool(truths) and sum(truths) >= share * len(truths)


def _is_dense(rows: list[list[str]]) -> bool:
    """Rows of bits or over a field, with or without separators, perhaps under two titles or after a row name."""
    if len(rows) > 1 and any(len(row) > 3 and "..." in row and _are_bits(row[-2:]) for row in rows):
        return True
    kinds = set().union(*(row[1:] for row in rows[1:]), *({""}.intersection(row) for row in rows[:2]))
    marks_and_gaps = len(kinds & GAPS) == 1 and kinds - GAPS in ({"1"}, {"1.0"}, {"x"}, {"X"})
    if marks_and_gaps and any(len(row) > 2 and row.count(min(kinds - GAPS)) > 1 for row in rows):
        return True
    rows = [[*filter(None, row)] for row in rows]
    for skipped in range(3):
        if skipped and len(rows) < skipped + 2:
            break
        body = rows[skipped:]
        if _mostly([len(row) == 1 and bool(re.fullmatch("[01]{3,}|[.1]{4,}", row[0])) for row in body], 1):
            return any(row[0][0] in "0." for row in body) or {len(row[0]) for row in body} == {max(4, len(body[0][0]))}
        if _mostly([_are_bits(row) for row in body], 1) and max(map(len, body)) > 2:
            return True
        titled = all(has_word(row[:9]) or len(row) == 2 or row[1:3] == ["1", "2"] for row in rows[:skipped])
        if titled and is_over_a_field([row[has_word(row[:1]) :] for row in body]):
            return True
    if _mostly([len(row) > 3 and _are_bits(row[1:]) for row in rows], 0.6):
        return True
    cells = [cell for row in rows[len(rows) > 2 :] if 3 < len(row) <= _WIDEST_BASE_MATRIX for cell in row[1:]]
    alike = len(rows) > 1 and len({len(row) for row in rows[len(rows) > 2 :]}) == 1 and {"0", "1"} <= set(cells)
    return alike and _mostly([bit_of(cell) is not None for cell in cells], 0.8)


def _are_bits(tokens: list[str]) -> bool:
    return all(bit_of(token) is not None for token in set(tokens))


def _has_qc_shape(rows: list[list[int]]) -> bool:
    if any(row.count(-1) > 1 for row in rows):
        return True
    if len(rows) < 2 or len(rows[0]) not in (3, 4) or len(rows[0]) == len(rows[1]) == 4 or len(rows[1]) == 2:
        return False
    (width, height, z, *_), *body = rows
    if len(body[0]) == height > width == len(body):  # rows and columns in the other order
        width, height = height, width
    fits = width > 3 and _mostly([len(row) == width for row in body], 0.5) and 0 < len(body) <= 2 * height + 1
    if fits and any(-1 in row or _repeats(row) for row in body):
        return True
    return fits and z > _SMALL and height < width and _mostly([value < z for row in body for value in row], 0.8)


def _has_alist_shape(rows: list[list[int]]) -> bool:
    if any(len(row) >= 6 and 3 * len(set(row)) <= len(row) for row in rows[:6]):  # a line of weights
        return True
    for skipped in range(3):  # a title may hold numbers
        if len(rows) > skipped + 2 and len(rows[skipped]) in (2, 3) and len(rows[skipped + 1]) == 2:
            (n, m, *_), (column_weight, row_weight), *body = rows[skipped:]
            weight_lines = [(row, *side) for row in body[:2] for side in ((n, column_weight), (m, row_weight))]
            if any(len(row) == size > 2 and _repeats(row) and max(row) <= most for row, size, most in weight_lines):
                return True
            # The reduced form: lists as long as declared, over far fewer rows than there are columns.
            declared = n > _SMALL and n >= 1.1 * m and 1 < column_weight < row_weight <= n <= m * row_weight
            as_declared = [len(row) <= column_weight and max(row) <= m for row in body]
            if declared and _mostly(as_declared, 0.9) and any(len(row) == column_weight for row in body):
                return True
    return False
