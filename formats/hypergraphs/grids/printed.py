"""Matrices and lists in brackets, as Python, NumPy, galois, Sage, GAP, Magma, MATLAB and C write them, become grids.

The brackets are matched first. A *statement* is what then stands on one line or before a semicolon. It holds a value,
perhaps after `name =`, or one row of a matrix. Nothing is evaluated: whatever would compute something is refused.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import Enum, auto

from ....core.errors import InputError
from ....core.support.words import excerpt
from ...text import Source
from .grid import PROMPT, Grid, bit_of, refuse_shortened, warn_of_a_gap

_CALLS = r"(?:[\w.]++\((?:[\w.^]++(?:\([^()\n]*+\))?, ?|\d+\)\()*+\s*+)*+"
_VALUE = re.compile(
    rf"\A(?:\s|[#%].*|//.*)*+(?:{_CALLS}\[(?!,1\])|\{{\s*+(?:\{{|\[|\(|frozenset|\S+ ?: ?[\[({{])|\(\s*+\(|\w*set\(\{{)"
    rf"|^[ \t]*+\w(?:[\w \t.:<>*,&]++|\[[\w *,]*+\])*+(?:=|-)(?<![^<]-)\s*+"
    rf"(?:\.\.\.\s++|\w++\(\S*\) ?\* ?)?{_CALLS}[\[{{]"
    rf"|^[ \t]*+(?:\w+: *)?{_CALLS}\[\s*+\[",
    re.MULTILINE,
)
_BRACKETED_LINE = re.compile(r"\s*(?:[\[({][^\[\](){}]*[\])}](?:\s*[,;]\s*|\s*$|\s*(?=#)))+(?:#.*)?")
_SUMS_IN_BRACKETS = re.compile(r"(?:(?:\s|[#%].*+|//.*+|\d+ \d+ \d+)*+(?:[\[({][\d ,]*+[\])}][ \t,;]*+){2,}+){2}")
_STRING = r""""(?:[^"\\\n]|\\.)*+"|(?<![\w\])}.'])'(?:[^'\\\n]|\\.)*+'"""
_COMMENT = re.compile(rf"({_STRING})|/\*(?s:.*?)(?:\*/|\Z)|[#%]\{{[ \t]*\n(?s:.*?)(?:[#%]\}}|\Z)|(?:[#%]|//).*")
_BRACKET = re.compile(rf"{_STRING}|([\[({{])|([\])}}])")
_CELL = re.compile(rf"{_STRING}|[^\s,]+")
_CLOSING = {"[": "]", "(": ")", "{": "}"}
_DEEPEST = 12
_SCALARS = (  # those that are written with brackets
    (re.compile(r"\b0\s?\*\s?Z\([\d^]+\)"), "0"),
    (re.compile(r"\bZ\([\d^]+\)\^0\b|\bZ\(2\)"), "1"),
    (re.compile(r"\bZ\([\d^]+\)(?:\^\d+)?"), "2"),  # only its being neither 0 nor 1 matters
    (re.compile(r"\b(?:np|numpy)\.(?:u?int|float|str_)\d*\(([^()\[\]\n]*)\)"), r"\1"),
    (re.compile(r"\b(?:\w+\.)?(?:GF|FiniteField)\([^()\[\]\n]*\)"), "GF"),
    (re.compile(r"\bOne\(GF\)"), "1"),
    (re.compile(r"(?<=\))\.astype\((?:np\.|numpy\.)?u?int\d*\)"), ""),
)
_CONSTRUCTOR = re.compile(
    r"(?:\b(?:\w+\.)*(?:(?:as|nd)?(?:array|matrix)|mat|(?:cs[rc]|coo|lil)_(?:matrix|array)|immutablematrix|tensor|gf\d*"
    r"|sparse|full|logical|double|single|u?int\d+|bool|(?:frozen)?set|list|tuple|vector|hypergraph|dataframe))\s*\Z",
    re.IGNORECASE,
)
_HOLE = "\0"  # stands for a group in the text around it
_ASSIGNMENT = re.compile(
    rf"\s*(?:[-\w:<>*,&]+{_HOLE}*\s+)*?[*&]?(?:\w+(?:<[\w, ]*>)?::)*([A-Za-z_][\w.]*)\s*({_HOLE}*)\s*"
    rf"(?::?=|<-|:(?=\s*{_HOLE}))(?!=)\s*"
    rf"(?:\.\.\.\s*|1\s*\*\s*(?={_HOLE}))?"
)
_STATEMENT = re.compile(rf"(?:^(?:[-\w]++ )*[A-Za-z_]\w*:\s*+(?={_HOLE})|=\s*+(?:\.\.\.\s++)?|[^;\n])+", re.MULTILINE)
_HARMLESS = re.compile(
    rf"\s*(?:(?:import|from|using|clear|clc|end|return)\b.*|[A-Za-z_]\w*|(?:print|disp|size|spy){_HOLE}|)\s*"
)
_AFTER_A_VALUE = re.compile(r"\s*(?:\*\s*1|,)?\s*")  # GAP's `* Z(2)`
_ARITHMETIC = re.compile(r"(?:[-+*/^().\s]|(?:size|length|len|numel|rank|zeros)\([\w, ]*\)|\w++(?!\())*+")
_KEY = re.compile(rf"({_STRING}|\w+)\s*:")
_CONTINUATION = re.compile(r"(?:\A|(?<=\S))[ \t]*(?<!\.)\.\.\.[ \t]*\n|(?<=;)[ \t]*\.\.\.[ \t]*[^\W\d][^;\n]*\n")
_TYPE_SYNTAX = re.compile(  # of Rust, Arduino, Python, Java, C# and Go
    r"(?<=\w): ?&?\w*\[[\w\[\]; ]*\](?= =)|\bvec!|\bPROGMEM\b|\b(?:np|numpy|math)\.(?=nan|inf)"
    r"|(?<== )(?:new \w+(?:\[[\w,]*\])+|(?:\[\w*\])+\w+(?=\{))"
)
_INITIALIZED = re.compile(r"(> \w+)(?= ?\{)")  # C++ may leave out the =
_SCOPE = re.compile(rf"\s*(?:\w+ )*(?:namespace|class|struct)\b[\w: ]*{_HOLE}\s*")
_TYPED_NUMBER = re.compile(r"(?<=[\d.])[uUlLf]{1,3}\b")
_PACKED_BITS = re.compile(r"\b0[xXbB][0-9a-fA-F]")
_RULE = re.compile(r"-{2,}[-+]*")  # Sage subdivides a matrix with this and with |


class Brackets(Enum):
    NONE = auto()
    VALUE = auto()
    """The text is a literal in brackets, or has a row in brackets on each line."""
    SETS = auto()
    """Each line is in braces, as a set may be."""


@dataclass
class _Group:
    """A pair of brackets. `text` is what they enclose, with a hole for each of `groups`."""

    opening: str
    line: int
    text: str = ""
    groups: list[_Group] = field(default_factory=list)
    last_line: int = 0

    def written(self) -> str:
        inner = iter(self.groups)
        return self.opening + re.sub(_HOLE, lambda _: next(inner).written(), self.text) + _CLOSING[self.opening]


def brackets_of(start: str, has_shifts: bool) -> Brackets:
    """What the brackets of a text enclose. Among shifts, several pairs on each line enclose cells and not rows."""
    if not any(bracket in start for bracket in "[({") or (has_shifts and _SUMS_IN_BRACKETS.match(start)):
        return Brackets.NONE
    if _VALUE.search(text := _without_types(_without_prompts(start))):
        return Brackets.VALUE
    lines = [line for line in text.split("\n", 200)[:200] if line.strip()[:1] not in "#%"]
    rows = [line.strip() for line in lines if _BRACKETED_LINE.fullmatch(line)]
    if 2 * len(rows) <= len(lines) or not any(re.search(r"[^\s,;][\s,]+[^\s,;#]", row) for row in rows):
        return Brackets.NONE
    are_sets = all(row[0] == "{" and row.split("#")[0].count("{") == 1 for row in rows)
    return Brackets.SETS if are_sets else Brackets.VALUE


def printed_grids(source: Source, wanted: str | None = None) -> dict[str, Grid]:
    """The values by their names, or only the `wanted` one if it is there. A value without a name has the empty name."""
    text = _COMMENT.sub(lambda match: match[1] or "\n" * match[0].count("\n"), source.text)
    text = _without_types(_without_prompts(text)).replace("\u2212", "-")
    over_field = bool(re.search(r"\b(?:Z|GF\d*|gf|FiniteField)\(", text))
    for pattern, plain in _SCALARS if "(" in text else ():
        text = pattern.sub(plain, text)
    values = _named_values(source, _matched(source, text), wanted)
    grids = {name: _grid(source, *value) for name, value in values.items() if name == wanted or wanted not in values}
    if not grids:
        raise source.error("there is no row here")
    if len(grids) > 1 == len(set(map(_stem, grids))) and all(len(grid.rows) == 1 for grid in grids.values()):
        grids = {"": Grid([g.rows[0] for g in grids.values()], [g.lines[0] for g in grids.values()], "list")}
    return {name: grid._replace(style="field") if over_field else grid for name, grid in grids.items()}


def _without_types(text: str) -> str:
    return _INITIALIZED.sub(r"\1 =", _TYPE_SYNTAX.sub("", text)) if "=" in text or ">" in text else text


def _without_prompts(text: str) -> str:
    """If the commands of a session hold no literal, the value is what they printed, and those before it are dropped."""
    if not PROMPT.search(text):
        return text
    lines = text.split("\n")
    if not any(PROMPT.match(line) and re.search(r"[\[{]|[(=]\s*$|\(\(", line) for line in lines):
        output = next((i for i, line in enumerate(lines) if line.strip() and not PROMPT.match(line)), 0)
        lines[:output] = [""] * output
    return PROMPT.sub("", "\n".join(lines))


def _named_values(source: Source, whole: _Group, wanted: str | None) -> dict[str, tuple[list[_Group], list[str], str]]:
    """For each name the groups, the declared sizes and the style. A row on a line of its own continues a value."""
    values: dict[str, tuple[list[_Group], list[str], str]] = {}
    last = ""
    for line, statement, groups in _statements(whole):
        if statement.lstrip().startswith("function "):
            continue
        assignment = _ASSIGNMENT.match(statement)
        left = assignment[0].count(_HOLE) if assignment else 0
        name, sizes = (assignment[1], groups[left - len(assignment[2]) : left]) if assignment else ("", [])
        if name and name in values:
            raise source.error(f"{name} is changed here, but coatom does not run code; save the result", line)
        text, groups = statement[assignment.end() if assignment else 0 :], groups[left:]
        if (_HARMLESS.fullmatch(text) and not (last == "" and values and text.strip())) or (name and not groups):
            continue
        if _is_beside_the_point(name, _Group("(", line, text, groups), wanted) and (name or values or groups):
            continue
        if not groups and not values and re.search(r"[^\W\d]", text):
            source.warn("skipped as a title", line)
            continue
        if name and not last and values and _are_adjacent_rows(values[""][0][-1], groups[0]):
            raise source.error(f"{name} stands among the rows of a matrix; put the name above them", line)
        last = name or last
        value = values.setdefault(last, ([], [size.text.strip() for size in sizes], _style(text, bool(sizes))))
        value[0].extend(_values(source, text, groups, line))
    return values


def _is_beside_the_point(name: str, statement: _Group, wanted: str | None) -> bool:
    """Is this code that neither gives the matrix nor changes it? Unless one is `wanted`, only arithmetic is."""
    text, written = statement.text.strip(), statement.written()
    if not name:
        changed, is_assignment, _ = written.partition("=") if "=" in text else (written, "", "")
        is_call = text[:1].isalpha() and "[" not in written
        return bool(wanted and (is_assignment or is_call)) and wanted not in re.findall(r"\w+", changed)
    if name == (wanted or "H") or "=" in text:
        return False
    return text != _HOLE if wanted else bool(_ARITHMETIC.fullmatch(written))


def _are_adjacent_rows(upper: _Group, lower: _Group) -> bool:
    return lower.last_line == upper.line + 1 and not any(row.groups or ";" in row.text for row in (upper, lower))


def _stem(name: str) -> str:
    return re.sub(r"\d+", "", name).strip("\"'")


def _style(value: str, declared_with_sizes: bool) -> str:
    return "matrix" if declared_with_sizes or re.search(rf"(?i)(array|matrix|tensor)[({_HOLE}]", value) else "list"


def _matched(source: Source, text: str) -> _Group:
    """The whole text as a group."""
    stack: list[tuple[_Group, list[str]]] = [(_Group("", 1), [])]
    line, done = 1, 0
    for match in _BRACKET.finditer(text):
        if not match.lastindex:
            continue
        group, parts = stack[-1]
        parts.append(text[done : match.start()])
        line, done = line + parts[-1].count("\n"), match.end()
        if match[1]:
            if len(stack) > _DEEPEST:
                raise source.error("the brackets are nested too deeply for a matrix or a list of sets", line)
            parts.append(_HOLE)
            group.groups.append(_Group(match[1], line))
            stack.append((group.groups[-1], []))
        elif match[2] != _CLOSING.get(group.opening):
            raise source.error(f"this {match[2]} closes no bracket of its kind; is a part of the text missing?", line)
        else:
            group.text, group.last_line = "".join(stack.pop()[1]), line
    group, parts = stack[-1]
    if group.opening:
        raise source.error(f"this {group.opening} is never closed; is the file cut short?", group.line)
    group.text = "".join(parts) + text[done:]
    return group


def _statements(whole: _Group) -> Iterator[tuple[int, str, list[_Group]]]:
    line, done, used = whole.line, 0, 0
    for match in _STATEMENT.finditer(whole.text):
        line, done = line + whole.text.count("\n", done, match.start()), match.start()
        groups = whole.groups[used : used + match[0].count(_HOLE)]
        yield from _statements(groups[0]) if _SCOPE.fullmatch(match[0]) else [(line, match[0], groups)]
        line, used = line + sum(group.last_line - group.line for group in groups), used + len(groups)


def _stray(source: Source, text: str, line: int) -> InputError:
    shown = excerpt(" ".join(text.replace(_HOLE, "[...]").split()))
    return source.error(f"{shown} stands outside the brackets of the rows; coatom reads values, and runs no code", line)


def _values(source: Source, text: str, groups: list[_Group], line: int) -> list[_Group]:
    """The groups that hold the data in a text with these holes, without the constructors around them."""
    *before, after = text.split(_HOLE)
    if not groups or not _AFTER_A_VALUE.fullmatch(after):
        refuse_shortened(source, after.replace(",", " ").split(), groups[-1].last_line if groups else line)
        raise _stray(source, after, groups[-1].last_line if groups else line)
    values = []
    for lead, group in zip(before, groups):
        call = _CONSTRUCTOR.search(lead) if group.opening == "(" else None
        if rest := lead[: call.start() if call else None].replace(",", " ").replace(";", " ").split():
            refuse_shortened(source, rest, max(line, group.line - lead.lstrip(", \n").count("\n")))
            raise _stray(source, " ".join(rest), group.line)
        values.append(_argument(source, group) if call and group.text.strip() else group)
    return values


def _argument(source: Source, call: _Group) -> _Group:
    """The data among the arguments of a constructor. Sage and Magma may give two sizes and then all entries."""
    arguments = [each.strip() for each in call.text.split(",")]
    data = [each for each in arguments if _HOLE in each and "=" not in each]
    if len(data) != 1 or _HOLE in call.text[: call.text.index(data[0])]:
        raise source.error("expected one matrix or list in these parentheses; coatom runs no code", call.line)
    [value, *_] = _values(source, data[0], call.groups[:1], call.line)
    sizes = [each for each in arguments[: arguments.index(data[0])] if each.isdecimal()]
    if sizes and not value.groups:
        rows = _reshaped(source, _cells(value.text), sizes, value.line)
        return _Group("[", value.line, ";".join(map(" ".join, rows)))
    return value


def _grid(source: Source, values: list[_Group], sizes: list[str], style: str) -> Grid:
    first = values[0]
    for group in (first, *first.groups) if sizes else ():
        if _PACKED_BITS.search(group.text):
            raise source.error("these numbers may pack several bits each; write one entry for each column", group.line)
        group.text = _TYPED_NUMBER.sub("", group.text)
    if len(values) == 1 and first.opening == "{" and first.text == _HOLE and first.groups[0].groups:
        return _grid(source, first.groups, sizes, style)  # the double braces of C++
    if len(values) == 1 and not first.groups:
        return _declared_grid(source, first, sizes) if sizes else _flat_grid(source, first, style)
    if len(values) == 1 and _has_rows_of_groups(first):
        return _cell_array(source, first)
    if len(values) == 1:
        for row in first.groups[:1]:
            refuse_shortened(source, _cells(row.text), row.line)
        values = _values(source, _without_keys(source, first), first.groups, first.line)
    elif second := next((each for each in values[1:] if first.groups and (each.groups or ";" in each.text)), None):
        raise source.error("a second matrix begins here; keep one, or name them as in H = [...]", second.line)
    elif all(bit_of(cell) is not None for cell in _cells(first.text)) or "," not in first.text:
        warn_of_a_gap(source, [row.line for row in values], [row.last_line for row in values])
    grid = Grid([], [], style if any("," in row.text for row in values) else "matrix")
    for row in values:
        if ";" in row.text and ";" in re.sub(_STRING, "", row.text).rstrip("; \n"):
            raise source.error("this matrix is put together from blocks; coatom runs no code, so print it", row.line)
        if _RULE.fullmatch(row.text):
            continue
        cells = _cells(row.text if "," in row.text else row.text.replace("|", " "))
        refuse_shortened(source, cells, row.line)
        inner = iter(row.groups)
        grid.rows.append([_filled(cell, inner) for cell in cells] if row.groups else cells)
        grid.lines.append(row.line)
    for declared, found in zip(sizes, ({len(grid.rows)}, set(map(len, grid.rows)))):
        if declared.isdecimal() and set(map(str, found)) != {declared}:
            raise source.error(f"these rows do not have the declared sizes {' by '.join(sizes)}", first.line)
    return grid


def _has_rows_of_groups(group: _Group) -> bool:
    """Do semicolons, or line ends where there is no comma, part rows that have several cells in brackets?"""
    parts = [part for part in re.split(";" if "," in group.text else "[;\n]", group.text) if part.strip(" .\t\n")]
    return len(parts) > 1 and any(_HOLE in part and len(_cells(part.replace("...", ""))) > 1 for part in parts)


def _cell_array(source: Source, group: _Group) -> Grid:
    """MATLAB's `{[0 7], 2; [], [1 5]}`. In square brackets, the same would join the parts."""
    if group.opening != "{":
        raise source.error("this matrix is put together from blocks; coatom runs no code, so print it", group.line)
    grid, inner = _flat_grid(source, group, "matrix"), iter(group.groups)
    return grid._replace(rows=[[_filled(cell, inner) for cell in row] for row in grid.rows])


def _filled(cell: str, inner: Iterator[_Group]) -> str:
    return re.sub(_HOLE, lambda _: next(inner).written(), cell)


def _declared_grid(source: Source, group: _Group, sizes: list[str]) -> Grid:
    """C's flat `H[3][7]`, `H[3 * 7]` or `H[]`. Its lines mean nothing to C, so they count only where sizes do not."""
    grid, cells = _flat_grid(source, group, "matrix"), _cells(group.text)
    factors = [factor.strip() for size in sizes for factor in size.split("*")]
    advice = "declare the array as H[rows][columns], with numbers"
    if len(factors) != 2 or not all(map(str.isdecimal, factors)):
        if len(grid.rows) < 2:
            raise source.error(f"nothing tells where the rows of this flattened table end; {advice}", group.line)
        if len(factors) == 1 and factors[0].isdecimal():
            _reshaped(source, cells, [*factors, "1"], group.line)
        source.warn(f"each line of this flat array is read as a row; if it is not one, {advice}", group.line)
        return grid
    rows = _reshaped(source, cells, factors, group.line)
    height, width = len(rows), len(rows[0])
    crosswise = height != width and [height] * width == list(map(len, grid.rows))
    if grid.rows == rows or (len(sizes) == 1 and crosswise and height > width):
        return grid
    if len(sizes) == 1 and (crosswise or height > width):
        raise source.error(f"either factor of {sizes[0]} may count the rows; {advice}", group.line)
    return Grid(rows, [group.line] * height, "matrix")


def _flat_grid(source: Source, group: _Group, style: str) -> Grid:
    """MATLAB's `[1 0; 0 1]`, where a line end also ends a row."""
    grid, line = Grid([], []), group.line
    for text in _CONTINUATION.sub("\r", group.text).split("\n"):
        for row in [text] if re.search(_STRING, text) else text.split(";"):
            if cells := _cells(row):
                refuse_shortened(source, cells, line)
                grid.rows.append(cells)
                grid.lines.append(line)
            line += row.count("\r")
        line += 1
    return grid._replace(style="matrix" if len(grid.rows) > 1 else style)


def _without_keys(source: Source, group: _Group) -> str:
    """The values of a dictionary are rows if its keys number them, as e1, e2 and so on do."""
    keys = _KEY.findall(group.text) if group.opening == "{" else []
    stems = set(map(_stem, keys))
    if len(stems) > 1 and max(map(len, stems)) > 1:
        cause = f"this is a dictionary with the keys {', '.join(keys[:5])}; give the matrix or the list of sets alone"
        raise source.error(cause, group.line)
    return _KEY.sub("", group.text) if keys else group.text


def _cells(text: str) -> list[str]:
    if '"' in text or "'" in text:
        return _CELL.findall(text)
    return text.replace(" + ", "+").replace(",", " ").replace(";", " ").split()


def _reshaped(source: Source, cells: list[str], sizes: list[str], line: int) -> list[list[str]]:
    height = int(sizes[0][:18])
    width = int(sizes[1][:18]) if len(sizes) > 1 else len(cells) // max(height, 1)
    if height * width != len(cells) or not cells:
        raise source.error(f"{len(cells)} entries do not fill the declared {' by '.join(sizes)} matrix", line)
    return [cells[start : start + width] for start in range(0, len(cells), width)]
