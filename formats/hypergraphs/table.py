"""What the matrix formats share: comments, a title, lines of integers, and the matrix that they yield."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from ...core.support.rows import Array, Rows, first_marked
from ...core.support.words import excerpt
from ..text import Source, pieces
from .tokens import Tokens, tokenize

INTEGER = re.compile("[-+]?[0-9]{1,100}")
NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")

_COMMENT = re.compile("[#%].*|//.*")


class Faults:
    """Checks run on all lines at once. This names the first line that fails any, and the first check that it fails.

    So a check may give any verdict on a line from which on an earlier check has failed.
    """

    def __init__(self, source: Source, numbers: Array) -> None:
        self._source, self._numbers, self._cause = source, numbers, ""
        self.sound_lines = len(numbers)

    def check(self, failed: Array, cause: Callable[[int], str], rows: Rows | None = None) -> None:
        """`failed` marks lines, or else the entries of `rows`, which has a row a line. `cause` describes one."""
        if (first := first_marked(failed)) is not None:
            line = first if rows is None else rows.owner(first)
            if line < self.sound_lines:
                self.sound_lines, self._cause = line, cause(first)

    def refuse(self) -> None:
        if self._cause:
            raise self._source.error(self._cause, int(self._numbers[self.sound_lines]))


def without_comments(text: str) -> Iterator[str]:
    """The text in pieces of whole lines."""
    for piece in pieces(text, "\n"):
        yield _COMMENT.sub("", piece) if any(mark in piece for mark in "#%/") else piece


def matrix_pieces(text: str) -> Iterator[str]:
    """The text without comments, and with a typographic minus sign as a hyphen."""
    return (piece.replace("\u2212", "-") for piece in without_comments(text))


def without_title(source: Source, tokens: Tokens) -> Tokens:
    if len(tokens) > 1 and has_word(tokens.line(0)):
        source.warn("skipped as a title", tokens.number(0))
        return tokens.part(1)
    return tokens


def matrix_tokens(source: Source) -> Tokens:
    """The lines of a file, without its comments and its title."""
    return without_title(source, tokenize(matrix_pieces(source.text)))


def checked_integers(tokens: Tokens, codes: Rows, faults: Faults) -> Rows:
    """The integers that the codes stand for. Any other token is a fault, and gives 0."""

    def cause(entry: int) -> str:
        return f"expected an integer, not {excerpt(tokens.token(codes.values[entry]))}; a comment starts with #"

    failed = tokens.of_words(codes.values, lambda word: not INTEGER.fullmatch(word), np.zeros(len(codes.values), bool))
    faults.check(failed, cause, codes)
    return codes.with_values(
        tokens.of_words(codes.values, lambda w: int(w) if INTEGER.fullmatch(w) else 0, codes.values)
    )


def integers(source: Source, tokens: Tokens) -> Rows:
    """The values of lines that must hold only integers."""
    faults = Faults(source, tokens.numbers)
    rows = checked_integers(tokens, tokens.lines, faults)
    faults.refuse()
    return rows


def has_word(tokens: Iterable[str]) -> bool:
    return any(any(map(str.isalpha, token)) and not NUMBER.fullmatch(token.strip('"')) for token in tokens)
