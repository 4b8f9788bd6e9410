"""A file with the options for reading it, and the views of it that several formats share.

Each view is made when a format first asks for it. The views for judging a fit cover only the start of the file, so that
a format rejects a large file cheaply.
"""

from __future__ import annotations

import shlex
from collections.abc import Collection, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import dropwhile, islice

import numpy as np

from ...core.files.origin import input_name
from ...core.lifting.base_matrices import Lifting
from ...core.objects.matrix import NOT_BINARY, NOT_OF_QUBITS
from ..choice import STRICT, Fit, Strength, quietly
from ..content import Content, suffix_of
from ..text import Source, decode
from ..tokens import INTEGER, Tokens, has_word, matrix_pieces, matrix_tokens, tokenize
from .grids.grid import Grid, chosen_grid, chosen_name, table_grids
from .grids.printed import Brackets, brackets_of, printed_grids

SAMPLE_LINES = 200
SAMPLE_CHARACTERS = 200_000
SMALL = 12
"""A header with no larger number may well be a hyperedge."""
WIDEST_TABLE = 2000
"""Longer rows are not split into cells only to judge a fit."""


@dataclass(frozen=True)
class Options:
    """The keywords of `read` that bear on the readers, and what the question needs of the file."""

    format: str | None = None
    transpose: bool = False
    lifting: Lifting = field(default_factory=Lifting)
    length: int | None = None
    array: str | None = None
    uses_puncturing: bool = False
    needs_binary: bool = False
    is_quantum: bool = False
    """Whether the matrix is one side of a CSS code, so that any entry other than 0 and 1 is refused."""


@dataclass(frozen=True)
class InputFile(Content):
    options: Options = field(default_factory=Options)

    @cached_property
    def source(self) -> Source:
        return decode(self)

    @cached_property
    def suffix(self) -> str:
        return suffix_of(self.name)

    @cached_property
    def start(self) -> Source:
        """Whole lines from the start: enough of them, even if they are long."""
        text = self.source.text
        end = text.find("\n", SAMPLE_CHARACTERS)
        for _ in range(8):
            end = end if end < 0 else text.find("\n", end + 1)
        return self.source if end < 0 else Source(self.name, text[:end])

    @cached_property
    def _sample(self) -> dict[int, list[str]]:
        lines = "".join(matrix_pieces(self.start.text)).replace(",", " ").replace(";", " ").split("\n")
        filled = ((number, tokens) for number, line in enumerate(lines, 1) if (tokens := line.split()))
        return dict(islice(filled, SAMPLE_LINES))

    @cached_property
    def words(self) -> list[list[str]]:
        """The tokens of the first lines that have any outside a comment. In brackets, they are the cells."""
        return self.cells if self.has_brackets else list(self._sample.values())

    @cached_property
    def word_lines(self) -> list[int]:
        return list(self._sample)

    @cached_property
    def has_title(self) -> bool:
        return bool(self.words) and has_word(set(self.words[0]))

    @cached_property
    def has_only_numbers(self) -> bool:
        """Are the first lines all integers, but for a title?"""
        return all(INTEGER.fullmatch(token) for line in self.words[self.has_title :] for token in set(line))

    @cached_property
    def numbers(self) -> list[list[int]]:
        """The integers of the first lines below any titles. A stray word is left out, so that it hides no matrix."""
        rows = []
        for tokens in dropwhile(lambda line: has_word(set(line)), self.words):
            value = {token: int(bare) for token in set(tokens) if INTEGER.fullmatch(bare := token.strip('"'))}
            rows.append([*map(value.__getitem__, filter(value.__contains__, tokens))])
        return [*filter(None, rows)]

    @cached_property
    def has_line_of_few_values(self) -> bool:
        """Does an early line repeat its numbers as weights or the entries of a matrix do?"""
        return any(len(row) >= 6 and 3 * len(set(row)) <= len(row) for row in self.numbers[:6])

    @cached_property
    def is_rectangle(self) -> bool:
        return len(self.words) > 1 and len(set(map(len, self.words))) == 1 and len(self.words[0]) > 3

    @cached_property
    def brackets(self) -> Brackets:
        has_shifts = bool(self.options.lifting) or self.options.format == "qc"
        return brackets_of(self.source.text[:SAMPLE_CHARACTERS], has_shifts)

    @property
    def has_brackets(self) -> bool:
        return self.brackets is not Brackets.NONE

    @property
    def is_matrix_literal(self) -> bool:
        return self.brackets is Brackets.VALUE and self.grid.style == "matrix"

    @cached_property
    def grid(self) -> Grid:
        """The whole table or value, or the chosen one of several."""
        grids = printed_grids(self.source, self.options.array) if self.has_brackets else table_grids(self.source)
        return chosen_grid(self, grids, self.options.array)

    @cached_property
    def cells(self) -> list[list[str]]:
        """The first rows of the grid, or none if there is no grid or its rows are very long."""
        if self.brackets is Brackets.VALUE:
            return self.grid.rows[:SAMPLE_LINES]
        width = max(map(len, self._sample.values()), default=1)
        if width > WIDEST_TABLE:
            return []
        count, text = min(SAMPLE_LINES, 20_000 // width), self.start.text
        if "Column" not in text and "[,1]" not in text:  # a folded display goes on further down
            text = "\n".join(text.split("\n", 2 * count)[: 2 * count])
        grids = quietly(printed_grids if self.has_brackets else table_grids, Source(self.name, text))
        return (grids.get("H") or max(grids.values(), key=lambda grid: len(grid.rows))).rows[:count] if grids else []

    def tokens(self) -> Tokens:
        """All lines without comments and title. In brackets, each row of the grid is a line."""
        if not self.has_brackets:
            chosen_name(self, {"": ()}, self.options.array)
            return matrix_tokens(self.source)
        tokens = tokenize(["\n".join(" ".join(row).replace("\n", " ") for row in self.grid.rows)])
        return Tokens(tokens.lines, np.array(self.grid.lines, np.int64)[tokens.numbers - 1], tokens.words)

    def fit_by_name(self, suffix: str) -> Fit | None:
        return STRICT if self.suffix == suffix and not self.has_brackets and not self.options.lifting else None

    def fit_of_a_header(self) -> Fit:
        """How well the file fits a format whose header it satisfies. A tiny list of sets may do so by chance."""
        if max(self.numbers[0]) > SMALL or any(repeats(row) or -1 in row for row in self.numbers):
            return STRICT
        return Fit(Strength.POSSIBLE) if self.suffix == ".dat" else Fit(Strength.DOUBTFUL, must_be_alone=True)

    def command(self, options: str) -> str:
        """A command that reads this file with these options, for a message."""
        return f"coatom minimum {'-' if self.name == input_name('-') else shlex.quote(self.name)} {options}"

    def report_entries_other_than_bits(self, line: int | None = None) -> None:
        if self.options.is_quantum:
            raise self.error(NOT_OF_QUBITS, line)
        self.warn(NOT_BINARY, line)

    def warn_of_puncturing(self, count: int, line: int | None) -> None:
        if count and not self.options.uses_puncturing:
            self.warn(f"this line punctures {count} columns; they are ordinary elements without --punctured file", line)


def repeats(row: Collection[Hashable]) -> bool:
    return len(set(row)) < len(row)


def mostly(truths: list[bool], share: float) -> bool:
    return bool(truths) and sum(truths) >= share * len(truths)
