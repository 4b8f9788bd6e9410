"""The one tokenizer for lists and sparse matrices: a text becomes arrays, with no Python step for a number.

A *token* is what stands between blanks, commas and semicolons. A *natural* is a token of up to 18 digits without a
leading zero, and any other token is a *word*. A token's *code* is the natural itself, or -1 - i for the i-th distinct
word. So the codes lose nothing, and a reader decides once for each distinct word what it means.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import compress, count
from typing import Any

import numpy as np

from ..core.files.origin import Origin
from ..core.support.rows import Array, Rows, first_marked
from ..core.support.words import excerpt
from .text import Source, pieces

INTEGER = re.compile("[-+]?[0-9]{1,100}")
NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?")

_COMMENT = re.compile("[#%].*|//.*")
_LISP_COMMENT = re.compile(r"^;;+ .*|^; [^;\n]*[^\W\d]{2}[^;\n]*$", re.MULTILINE)
_MOST_DIGITS = 18  # that always fit 64 bits
_MOST_SHORT_DIGITS = 9  # that always fit 32 bits
_WIDE_BLANK = re.compile(r"[^\S\x00-\x7f]")
_TO_BLANKS = bytes.maketrans(b",;\t", b"   ")


@dataclass(frozen=True)
class Tokens:
    """The lines that have a token. `lines` holds their codes, and `numbers` their numbers in the text, from 1."""

    lines: Rows
    numbers: Array
    words: list[str]

    def __len__(self) -> int:
        return len(self.lines)

    def token(self, code: int) -> str:
        return str(code) if code >= 0 else self.words[~code]

    def line(self, index: int) -> list[str]:
        """The tokens of this line, or none if the text has ended."""
        return list(map(self.token, self.lines.row(index))) if index < len(self) else []

    def head(self) -> list[int]:
        """The codes of the first line, or none if the text has ended."""
        return self.lines.row(0) if len(self) else []

    def number(self, index: int) -> int | None:
        """The number of this line, or None if the text has ended."""
        return int(self.numbers[index]) if index < len(self) else None

    def part(self, first: int, end: int | None = None) -> Tokens:
        return Tokens(self.lines.part(first, end), self.numbers[first:end], self.words)

    def without(self, dropped: Array) -> Tokens:
        """All lines but those that the mask marks."""
        sizes = self.lines.sizes
        lines = Rows.of_sizes(self.lines.values[np.repeat(~dropped, sizes)], sizes[~dropped])
        return Tokens(lines, self.numbers[~dropped], self.words)

    def as_numbers(self, codes: Array) -> Array:
        """The values of these tokens, with NaN for a word that is no number."""
        return self.of_words(codes, _number, codes.astype(float))

    def of_words(self, codes: Array, meaning: Callable[[str], Any], others: Array) -> Array:
        """`others`, with the meaning of the word wherever `codes` has one. Only those words are looked at."""
        places = np.flatnonzero(codes < 0)
        if not len(places):
            return others
        indices = ~codes[places]
        used = np.flatnonzero(np.bincount(indices))
        found = [meaning(self.words[index]) for index in used.tolist()]
        try:
            meanings = np.array(found, others.dtype)
        except OverflowError:  # Python's integers keep a long number exact, for the message that refuses it
            meanings = np.array(found, object)
        table = np.zeros(len(self.words), meanings.dtype)
        table[used] = meanings
        result = others.astype(table.dtype)
        result[places] = table[indices]
        return result


class Faults:
    """Checks run on all lines at once. This names the first line that fails any, and the first check that it fails.

    So a check may give any verdict on a line from which on an earlier check has failed.
    """

    def __init__(self, origin: Origin, numbers: Array) -> None:
        self._origin, self._numbers, self._cause = origin, numbers, ""
        self.sound_lines = len(numbers)

    def check(self, failed: Array, cause: Callable[[int], str], rows: Rows | None = None) -> None:
        """`failed` marks lines, or else the entries of `rows`, which has a row a line. `cause` describes one."""
        if (first := first_marked(failed)) is not None:
            line = first if rows is None else rows.owner(first)
            if line < self.sound_lines:
                self.sound_lines, self._cause = line, cause(first)

    def refuse(self) -> None:
        if self._cause:
            raise self._origin.error(self._cause, int(self._numbers[self.sound_lines]))


def matrix_pieces(text: str) -> Iterator[str]:
    """The text in pieces of whole lines, without comments, and with a typographic minus sign as a hyphen."""
    for piece in pieces(text, "\n"):
        if any(mark in piece for mark in "#%/"):
            piece = _COMMENT.sub("", piece)
        if ";" in piece:
            piece = _LISP_COMMENT.sub("", piece)
        yield piece.replace("\u2212", "-")


def without_title(origin: Origin, tokens: Tokens) -> Tokens:
    if len(tokens) > 1 and has_word(tokens.line(0)):
        origin.warn("skipped as a title", tokens.number(0))
        return tokens.part(1)
    return tokens


def matrix_tokens(source: Source) -> Tokens:
    """The lines of a file, without its comments and its title."""
    return without_title(source, tokenize(matrix_pieces(source.text)))


def integers(origin: Origin, tokens: Tokens) -> Tokens:
    """The same lines, which must hold only integers, with these in place of the codes."""
    codes, faults = tokens.lines.values, Faults(origin, tokens.numbers)

    def cause(entry: int) -> str:
        return f"expected an integer, not {excerpt(tokens.token(codes[entry]))}; a comment starts with #"

    failed = tokens.of_words(codes, lambda word: _integer(word) is None, np.zeros(len(codes), bool))
    faults.check(failed, cause, tokens.lines)
    faults.refuse()
    return Tokens(tokens.lines.with_values(tokens.of_words(codes, _integer, codes)), tokens.numbers, [])


def has_word(tokens: Iterable[str]) -> bool:
    return any(any(map(str.isalpha, token)) and not NUMBER.fullmatch(token.strip('"')) for token in tokens)


def _integer(word: str) -> int | None:
    """A spreadsheet may quote it, and savetxt writes 12 as 1.2e+01."""
    if INTEGER.fullmatch(bare := word.strip('"')):
        return int(bare)
    return int(value) if abs(value := _number(bare)) < 1e15 and value.is_integer() and NUMBER.fullmatch(bare) else None


def _number(word: str) -> float:
    return float(word) if NUMBER.fullmatch(word) else {"true": 1.0, "false": 0.0}.get(word.lower(), np.nan)


def tokenize(texts: Iterable[str]) -> Tokens:
    """The tokens of a text that comes in parts, none of which ends within a token."""
    words: defaultdict[str, int] = defaultdict(count(-1, -1).__next__)
    codes, line_starts, total = [np.zeros(0, np.int32)], [np.zeros(1, np.int64)], 0
    for text in texts:
        data = (text if text.isascii() else _WIDE_BLANK.sub(" ", text)).encode().translate(_TO_BLANKS)
        for piece in pieces(data, b" "):
            found, line_ends = _codes(piece, words)
            codes.append(found)
            line_starts.append(total + line_ends)
            total += len(found)
    starts = np.concatenate([*line_starts, [total]])
    filled = np.flatnonzero(np.diff(starts))
    return Tokens(Rows(np.concatenate(codes), np.append(starts[filled], total)), filled + 1, list(words))


def _codes(piece: bytes, words: defaultdict[str, int]) -> tuple[Array, Array]:
    """The code of each token, and for each line feed the number of tokens before it."""
    data = np.frombuffer(b" " + piece + b" ", np.uint8)
    inside, digits = data > ord(" "), data - np.uint8(ord("0"))
    starts = np.flatnonzero(inside[1:] > inside[:-1]) + 1
    is_word = np.zeros(len(starts), bool)
    if (other := inside & (digits > 9)).any():
        is_word = np.logical_or.reduceat(other, starts)

    # Horner's rule, a digit a round, on the tokens that have one more.
    codes = digits[starts].astype(np.int64)
    longer = np.flatnonzero(inside[1:][starts] & ~is_word)
    is_word[longer[codes[longer] == 0]] = True
    places, length = starts[longer] + 1, 1
    while len(longer) and length < _MOST_DIGITS:
        codes[longer] = codes[longer] * 10 + digits[places]
        go_on = inside[1:][places]
        longer, places, length = longer[go_on], places[go_on] + 1, length + 1
    is_word[longer] = True

    if is_word.any():
        codes[is_word] = list(map(words.__getitem__, compress(piece.decode().split(), is_word.tolist())))
    line_ends = starts.searchsorted(np.flatnonzero(data == ord("\n")))
    return codes.astype(np.int32) if length <= _MOST_SHORT_DIGITS else codes, line_ends
