"""Plain hyperedge lists: one hyperedge a line, and optionally a line `# elements: ...` that states the ground set."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import chain
from typing import NamedTuple, cast

import numpy as np

from ...core.errors import InputError
from ...core.hypergraph import Hypergraph, Label
from ...core.labels import format_label
from ...core.support.rows import Array, Rows, first_marked
from ..labels import label_of, split_labels
from ..text import Source, pieces, text_of
from ..tokens import Tokens, tokenize

ELEMENTS_LINE = re.compile(r"^[^\S\n]*#[^\S\n]*elements[^\S\n]*:(.*)", re.IGNORECASE | re.MULTILINE)

_MARKS = '"#{}'
_QUOTED_WORD = r'(?<![^\s,;])"[^"\\\s,;]*+"(?![^\s,;])'  # the tokenizer takes it as it is
_MARKED_LINE = re.compile(rf'^(?:[^"#{{}}\n]++|{_QUOTED_WORD})*+["#{{}}].*', re.MULTILINE)
_SEPARATOR = re.compile(r"[\s,;]")
_EMPTY_SET = "{}"


class RawHyperedges(NamedTuple):
    """A file before normalization: empty and duplicate hyperedges and repeated incidences are kept."""

    edges: list[list[Label]]
    elements: list[Label]


class Hyperedges(NamedTuple):
    """The same in arrays: `rows` holds positions in `elements`."""

    rows: Rows
    elements: Sequence[Label]

    def raw(self) -> RawHyperedges:
        elements = np.fromiter(self.elements, object, len(self.elements))
        return RawHyperedges(list(self.rows.with_values(elements[self.rows.values])), elements.tolist())


def labelled_lines(source: Source) -> list[tuple[int, list[Label]]]:
    """Each line that holds a set, with its number."""
    tokens = tokenize(_bare_pieces(source, source.text, 1))
    lines, labels = _numbered(source, tokens)
    return list(zip(tokens.numbers.tolist(), lines.with_values(labels[lines.values])))


def read_plain(source: Source) -> Hyperedges:
    """The hyperedges as written. Unstated elements ascend if all are integers, or else come as they appear."""
    tokens = tokenize(chain(_bare_pieces(source, source.text, 1), _elements_line(source)))
    is_stated = has_elements_line(source)
    if not tokens:
        raise source.error("there is no hyperedge here; for a hypergraph without any, write '# elements: ...'")
    lines, labels = _numbered(source, tokens)
    edges = lines.part(0, len(lines) - is_stated)
    if not is_stated and all(isinstance(label, int) for label in labels):
        order = np.argsort(labels, kind="stable")
    else:
        uses = lines.part(len(edges)).values if is_stated else edges.values
        first_use = np.full(len(labels), len(uses))
        np.minimum.at(first_use, uses, np.arange(len(uses)))
        if (entry := first_marked(first_use[edges.values] == len(uses))) is not None:
            cause = f"{format_label(labels[edges.values[entry]])} is missing from the '# elements:' line"
            raise source.error(cause, tokens.number(edges.owner(entry)))
        order = np.argsort(first_use)
    positions = np.empty_like(order)
    positions[order] = np.arange(len(order))
    return Hyperedges(edges.with_values(positions[edges.values]), labels[order].tolist())


def _bare_pieces(source: Source, text: str, number: int) -> Iterator[str]:
    """The text, which begins at this line, as the tokenizer needs it: a token for each label, and `{}` for no label."""
    for piece in pieces(text, "\n"):
        done = 0
        parts: list[str] = []
        for line in _MARKED_LINE.finditer(piece) if any(mark in piece for mark in _MARKS) else ():
            try:
                parts += piece[done : line.start()], _bare_line(line[0].strip())
            except InputError as error:
                raise source.error(error.cause, number + piece.count("\n", 0, line.start())) from None
            done = line.end()
        yield "".join(parts) + piece[done:]
        number += piece.count("\n")


def _bare_line(line: str) -> str:
    tokens = split_labels(line)
    if not tokens:
        return "" if tokens is None else _EMPTY_SET
    return " ".join(map(_without_separators, tokens) if '"' in line else tokens)


def _without_separators(token: str) -> str:
    """The same label, with escapes for the separators within its quotes."""
    label_of(token)  # refuses a bad escape while the line is known
    return _SEPARATOR.sub(lambda separator: f"\\u{ord(separator[0]):04x}", token)


def _elements_line(source: Source) -> Iterator[str]:
    """The stated elements as one more line for the tokenizer, if the file states them."""
    for count, (number, match) in enumerate(source.matches(ELEMENTS_LINE, "#")):
        if count:
            raise source.error("a second '# elements:' line; state the ground set once", number)
        yield f"\n{_EMPTY_SET} "
        yield from _bare_pieces(source, match[1], number)


def _numbered(source: Source, tokens: Tokens) -> tuple[Rows, Array]:
    """The lines as positions among the distinct labels, and those labels."""
    lines, words = tokens.lines, tokens.words
    if _EMPTY_SET in words:
        lines = lines.keeping(lines.values != ~words.index(_EMPTY_SET))
    of_word = [label_of(word) if word[0] in '"-123456789' else word for word in words]
    codes = lines.values
    if '"' in source.text:  # then two words may be one label
        code_of: dict[Label, int] = {}
        merged = [code_of.setdefault(label, ~index) for index, label in enumerate(of_word)]
        codes = codes.copy()
        codes[codes < 0] = np.array(merged, np.int64)[~codes[codes < 0]]
    distinct, positions = np.unique(codes, return_inverse=True)
    labels = distinct.astype(object)
    labels[distinct < 0] = np.fromiter(of_word, object, len(words))[~distinct[distinct < 0]]
    return lines.with_values(positions), labels


def in_natural_order(labels: Collection[Label]) -> list[Label]:
    """Ascending if all are integers, or else as they come."""
    return [*sorted(cast("Collection[int]", labels))] if set(map(type, labels)) == {int} else list(labels)


def has_elements_line(source: Source) -> bool:
    return any(source.matches(ELEMENTS_LINE, "#"))


def stated_elements(source: Source) -> dict[Label, None] | None:
    """The labels on the `# elements:` line, if there is one."""
    lines, labels = _numbered(source, tokenize(_elements_line(source)))
    return dict.fromkeys(labels[lines.values].tolist()) if lines else None


def unnormalized(h: Hypergraph) -> RawHyperedges:
    return RawHyperedges([[h.elements[v] for v in edge] for edge in h.incidence.edges], list(h.elements))


def write_plain(h: Hypergraph) -> str:
    return plain_text(unnormalized(h))


def plain_text(raw: RawHyperedges) -> str:
    """The `# elements:` line keeps the order and marks the file as plain."""
    name = {label: format_label(label) for label in raw.elements}
    if len(set(name.values())) < len(name):
        raise InputError("two elements would be written alike; relabel them with integers or strings")
    return text_of([["# elements:", *name.values()], *([name[v] for v in edge] or ["{}"] for edge in raw.edges)])
