"""Sets of a given hypergraph's elements: LIST files, one set a line, and option values such as `1,2`.

A token that names an element is always that element. Otherwise `3..7` is a range, and one digit 0 or 1 for each element
is a *bit vector*, as `--bits` prints it. A file holds either bit vectors or labels, never both.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import compress, takewhile

from ..core.errors import InputError
from ..core.files.origin import FilePath, Origin
from ..core.hypergraph import Hypergraph, Label
from ..core.labels import format_label
from ..core.support.words import excerpt
from .hypergraphs.plain import labelled_lines
from .labels import parse_labels
from .text import Source, read_source

_RANGE = re.compile(r"(0|-?[1-9][0-9]{0,99})\.\.(0|-?[1-9][0-9]{0,99})")
_MISSPELLED_RANGE = re.compile(r"[0-9]+[-:\u2013][0-9]+|[0-9]*(?:\.{2,}|…)[0-9]*")
_ORBIT_LENGTH = re.compile("[0-9]+:")
_BITS = re.compile("[01]+")


def read_sets(path: FilePath, hypergraph: Hypergraph) -> list[tuple[int, frozenset[Label]]]:
    """The sets of a LIST file, each with its line number. `{}` is the empty set; a blank line is no set."""
    return sets_in(read_source(path), hypergraph)


def sets_in(source: Source, hypergraph: Hypergraph) -> list[tuple[int, frozenset[Label]]]:
    elements, sets = _Elements(hypergraph), []
    lines = labelled_lines(source)
    are_vectors = elements.are_bit_vectors((labels for _, labels in lines), source)
    for number, labels in lines:
        if _is_an_orbit(labels, hypergraph):
            raise source.error("this has only one set of each orbit; list the sets without --orbits", number)
        try:
            sets.append((number, elements.marked(labels) if are_vectors else elements.named(labels)))
        except InputError as error:
            raise source.error(error.cause, number) from None
    return sets


def _is_an_orbit(labels: Sequence[Label], hypergraph: Hypergraph) -> bool:
    """Whether `enumerate --orbits` wrote the line."""
    if len(labels) < 3 or labels[0] != "orbit" or labels[1] != "of":
        return False
    return _ORBIT_LENGTH.fullmatch(str(labels[2])) is not None and labels[2] not in hypergraph


def parse_set(text: str, hypergraph: Hypergraph, role: str = "the set") -> frozenset[Label]:
    """The set that an option's value names. `role` names the option in an error."""
    elements = _Elements(hypergraph)
    try:
        labels = parse_labels(text) or []
        return elements.marked(labels) if elements.are_bit_vectors([labels], Origin(role)) else elements.named(labels)
    except InputError as error:
        raise InputError(f"{role}: {error.cause}") from None


def parse_set_or_file(text: str, hypergraph: Hypergraph, role: str) -> frozenset[Label]:
    """Like `parse_set`, but `@FILE` stands for all the elements that the file names, on any number of lines."""
    if not text.startswith("@"):
        return parse_set(text, hypergraph, role)
    if text in hypergraph:
        raise InputError(f'{role}: {text} could be a file or an element; write @./{text[1:]} or "{text}" with quotes')
    return frozenset().union(*(labels for _, labels in read_sets(text[1:], hypergraph)))


class _Elements:
    """Finds an element by its label or, failing that, by its text: a spreadsheet may add or drop quotes."""

    def __init__(self, hypergraph: Hypergraph) -> None:
        self.hypergraph, self.n = hypergraph, len(hypergraph.elements)

    @cached_property
    def by_text(self) -> dict[str, list[Label]]:
        by_text: dict[str, list[Label]] = {}
        for element in self.hypergraph.elements:
            by_text.setdefault(str(element), []).append(element)
        return by_text

    def are_bit_vectors(self, lines: Iterable[Sequence[Label]], origin: Origin) -> bool:
        """Whether the lines begin with bit vectors that cannot be read as labels. It warns of a close call."""
        tokens: set[str] = set()
        is_spaced = False
        for labels in takewhile(self._is_bit_vector, lines):
            tokens.update(map(str, labels))
            is_spaced |= len(labels) > 1
        if not tokens or tokens <= self.by_text.keys():
            if is_spaced:
                origin.warn("read as labels, which repeat; a bit vector is written without separators, as in 0110")
            return False
        if any(len(text) == self.n and text.isdecimal() for text in self.by_text) and not is_spaced:
            stranger = min(tokens - self.by_text.keys())
            origin.warn(f"read as bits, one for each element, since no element is named {stranger}")
        return True

    def _is_bit_vector(self, labels: Sequence[Label]) -> bool:
        """The digits run together, or else stand apart and are at least three, so that as labels they would repeat."""
        if len(labels) != 1 and not len(labels) == self.n > 2:
            return False
        digits = "".join(map(str, labels))
        return len(digits) == self.n and _BITS.fullmatch(digits) is not None

    def marked(self, bit_vector: Sequence[Label]) -> frozenset[Label]:
        if not self._is_bit_vector(bit_vector):
            written = excerpt(" ".join(map(str, bit_vector)) or "{}")
            raise InputError(
                f"the lines above are bit vectors, so this one needs {self.n} digits 0 or 1, not {written}"
            )
        return frozenset(compress(self.hypergraph.elements, map("1".__eq__, "".join(map(str, bit_vector)))))

    def named(self, labels: Iterable[Label]) -> frozenset[Label]:
        return frozenset(self._each_named(labels))

    def _each_named(self, labels: Iterable[Label]) -> Iterator[Label]:
        for label in labels:
            if label in self.hypergraph:
                yield label
            elif str(label) not in self.by_text and (ends := _RANGE.fullmatch(str(label))):
                yield from self._range(int(ends[1]), int(ends[2]))
            else:
                yield self._written_as(label)

    def _range(self, first: int, last: int) -> Iterator[Label]:
        if first > last:
            raise InputError(f"the range {first}..{last} descends; write {last}..{first}")
        for number in range(first, last + 1):  # however long it is, it ends at the first number that is no element
            yield number if number in self.hypergraph else self._written_as(number, f", in the range {first}..{last},")

    def _written_as(self, label: Label, place: str = "") -> Label:
        text, elements = str(label), self.hypergraph.elements
        if len(matches := self.by_text.get(text, [])) == 1:
            return matches[0]
        name = format_label(label) if len(text) <= 80 else excerpt(text)
        cause = f"{name}{place} is not {self.hypergraph.AN_ELEMENT}"
        if elements and isinstance(first := elements[0], int) and elements == (*range(first, first + len(elements)),):
            cause += f", whose elements are {first} to {elements[-1]}"
        if _MISSPELLED_RANGE.fullmatch(text):
            cause += "; a range is written as in 1..5, without blanks"
        elif _BITS.fullmatch(text) and len(text) > len(str(self.n)) + 1 and not place:
            cause += f"; as bits, each set stands alone on its line and has {self.n} digits"
            cause += f", not {len(text)}" if len(text) != self.n else ", and no line holds labels"
        raise InputError(cause)
