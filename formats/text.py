"""Bytes become numbered lines, or an error that names the cause.

An encoding is taken from what the file marks, never guessed, so a label is never silently changed.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import AnyStr

from ..core.files.origin import FilePath, Origin
from .content import Content, array_format, encoding_of, read_content

_CONTROL_CHARACTERS = "".join(map(chr, [*range(0x09), *range(0x0E, 0x20), *range(0x7F, 0xA0)]))
_CONTROL = re.compile(f"[{_CONTROL_CHARACTERS}]")
_PIECE = 1 << 18  # characters; its arrays fit the processor's cache
_RETURNS = re.compile("(?<!\r)\r++\n")
_OTHER_LINE_ENDS = "\r\x85\u2028\u2029"
_SEPARATOR_HINT = re.compile(r'\A"?sep=[,;\t]"?(?=\n)')  # a spreadsheet's first line
_ERROR_VALUE = r"#(?:REF!|N/A|DIV/0!|VALUE!|NAME\?|NUM!|NULL!|SPILL!|CALC!)"
_ERROR_CELL = re.compile(rf'^[^"#\n]*+({_ERROR_VALUE})', re.MULTILINE)  # it would pass for a comment


@dataclass(frozen=True)
class Source(Origin):
    """A decoded text, whose lines end in a line feed."""

    text: str

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines that are not blank, stripped, each with its number from 1."""
        for number, line in enumerate(self.text.split("\n"), 1):
            if line := line.strip():
                yield number, line

    def matches(self, pattern: re.Pattern[str], marks: str) -> Iterator[tuple[int, re.Match[str]]]:
        """The matches of a pattern that stays within a line, each with the number of its line.

        Every match must hold one of the characters `marks`, which are found many times faster than a pattern is.
        """
        number, counted, start = 1, 0, 0
        for piece in pieces(self.text, "\n"):
            for match in pattern.finditer(piece) if any(mark in piece for mark in marks) else ():
                place = start + match.start()
                number, counted = number + self.text.count("\n", counted, place), place
                yield number, match
            start += len(piece)


def pieces(text: AnyStr, separator: AnyStr) -> Iterator[AnyStr]:
    """The text in short parts that end in the separator, apart from the last.

    No other thread runs during a call of a regular expression, so a large file is never given to one as a whole.
    """
    start = 0
    while start < len(text):
        end = text.find(separator, start + _PIECE) + 1 or len(text)
        yield text[start:end]
        start = end


def text_of(lines: Iterable[Iterable[object]], separator: str = " ") -> str:
    """Lines of tokens as the text of a file."""
    return "".join(separator.join(map(str, line)) + "\n" for line in lines)


def read_source(path: FilePath) -> Source:
    """Read and decode a file. The string "-" is standard input."""
    return decode(read_content(path))


def decode(content: Content) -> Source:
    data = content.data
    if name := array_format(data):
        raise content.error(f"this is a binary file that begins like .{name}, but text is needed here")
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        cause = f"byte 0x{data[error.start]:02x} is not valid {encoding.upper()}; save the file as UTF-8"
        raise content.error(cause, line) from None
    if "\r" in text:
        text = "".join(
            _RETURNS.sub("\n", piece) if "\r\r" in piece else piece.replace("\r\n", "\n")
            for piece in pieces(text, "\n")
        )
    for line_end in _OTHER_LINE_ENDS:
        text = text.replace(line_end, "\n")
    text = text.replace("\ufeff", "").removesuffix("\x1a")  # joined files have inner marks; DOS ends a file in ^Z
    source = Source(content.name, text)
    for line, control in source.matches(_CONTROL, _CONTROL_CHARACTERS):
        raise content.error(f"control character {control[0]!r}; is this a text file?", line)
    for line, cell in source.matches(_ERROR_CELL, "#"):
        raise content.error(f"a cell holds the spreadsheet error {cell[1]}", line)
    return Source(content.name, text[hint.end() :]) if (hint := _SEPARATOR_HINT.match(text)) else source
