"""Where input comes from, as errors and warnings name it."""

from __future__ import annotations

import os
import warnings
from dataclasses import dataclass

from ..errors import InputError, InputWarning

FilePath = str | os.PathLike[str]


@dataclass(frozen=True)
class Origin:
    name: str

    def error(self, cause: str, line: int | None = None) -> InputError:
        return InputError(cause, self.name, line)

    def warn(self, cause: str, line: int | None = None) -> None:
        warnings.warn(str(self.error(cause, line)), InputWarning, stacklevel=2)


def name_of(path: FilePath) -> str:
    """The path as a message shows it."""
    try:
        name = os.fsdecode(path)
    except TypeError:
        raise InputError(f"a file is named by a string or a path, not by {type(path).__name__}") from None
    return name if name and name.isprintable() else repr(name)


def input_name(path: FilePath) -> str:
    """The same for a path that is read, where `-` is standard input."""
    return "standard input" if path == "-" else name_of(path)
