"""Readers compete: each format says how well a file fits it, and `read_best` decides from all the answers.

No format asks about another. The order of a list of formats only says which of two equally good fits is read.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Generic, NamedTuple, TypeVar

from ..core.errors import InputError
from ..core.files.origin import Origin

File = TypeVar("File", bound=Origin)
Found = TypeVar("Found")


class Strength(IntEnum):
    POSSIBLE = auto()
    """The file might be of this format, which is worth a warning but no reason to read it so."""
    DOUBTFUL = auto()
    """The file can be read in this format, but that may be chance."""
    STRICT = auto()
    """The file has a structure that does not come about by chance. If it is damaged, the reader refuses it."""
    MARKED = auto()
    """The file announces its format, as magic bytes or a banner do."""


class Fit(NamedTuple):
    strength: Strength
    reason: str = ""
    """What the user is told of this fit if another format is read."""
    line: int | None = None
    refusal: str = ""
    """Why the file cannot be read, although it fits."""
    must_be_alone: bool = False
    """Whether to refuse the file, and not only to warn, if another format fits it too."""
    other_kind: str | None = None
    """With a refusal: what the file is instead, if that is known."""


MARKED, STRICT, DOUBTFUL = Fit(Strength.MARKED), Fit(Strength.STRICT), Fit(Strength.DOUBTFUL)


class Doubt(NamedTuple):
    """What speaks against a reading, and the line that shows it."""

    cause: str
    line: int | None = None


@dataclass(frozen=True)
class Format(Generic[File, Found]):
    name: str
    fit: Callable[[File], Fit | None]
    read: Callable[[File], Found]
    doubt: Callable[[File, Found], Doubt | None] = lambda file, found: None
    """It looks at what was read, unless the user named the format."""
    title: str = ""
    """What messages call such a file, if not by the name of its format."""

    def __str__(self) -> str:
        return self.title or self.name


def read_best(formats: Sequence[Format[File, Found]], file: File, declared: str | None) -> tuple[Found, str]:
    """What the file holds, and the name of its format. The last format takes what the others leave."""
    if declared:
        return next(each for each in formats if each.name == declared).read(file), declared
    (best, fit), *others = ranked_fits(formats, file)
    rivals = {other.name: (other, answer) for other, answer in others if other.name != best.name and not answer.refusal}
    if fit.strength >= Strength.STRICT:  # then only an equally good reading is worth naming
        equals = [(other, answer) for other, answer in rivals.values() if answer.strength == fit.strength]
        rivals = {other.name: (other, answer) for other, answer in equals if quietly(other.read, file) is not None}
    reasons = [answer.reason or f"it also fits --format {name}" for name, (_, answer) in rivals.items()]
    if fit.refusal:
        raise file.error("; ".join([fit.refusal, *reasons]), fit.line)
    if fit.must_be_alone and rivals:
        readings = " and as ".join(str(other) for other, _ in rivals.values())
        options = " or ".join(f"--format {name}" for name in (best.name, *rivals))
        raise file.error(f"this is valid as {best} and as {readings}; use {options}")
    try:
        found = best.read(file)
    except InputError as error:
        if fit.strength is Strength.MARKED or best is formats[-1]:  # neither was a guess
            raise
        raise file.error(f"{error.cause} ({'; '.join([f'read as {best}', *reasons])})", error.line) from None
    line = next((answer.line for _, answer in rivals.values() if answer.line), None)
    doubt = Doubt(", and ".join(reasons), line) if rivals else best.doubt(file, found)
    if doubt:
        advice = f"only if this reading is right, --format {best.name} says so"
        file.warn(f"read as {best}, but {doubt.cause}; {advice}", doubt.line)
    return found, best.name


def ranked_fits(formats: Sequence[Format[File, Found]], file: File) -> list[tuple[Format[File, Found], Fit]]:
    """The formats that fit, the best first. A mark ends the competition."""
    fits = []
    for each in formats:
        if fit := each.fit(file):
            if fit.strength is Strength.MARKED:
                return [(each, fit)]
            fits.append((each, fit))
    return sorted(fits, key=lambda pair: -pair[1].strength)


def quietly(read: Callable[[File], Found], file: File) -> Found | None:
    """A trial reading, which gives no warning, and None in place of an error."""
    try:
        with warnings.catch_warnings(action="ignore"):
            return read(file)
    except InputError:
        return None


def require_known(format: str | None, names: Sequence[str], what: str = "format") -> None:
    if format is not None and format not in names:
        raise InputError(f"unknown {what} {format!r}; the formats are {', '.join(names)}")
