"""The role of every parameter that names a file, and the one check that no output replaces an input or another output.

A parameter declares its role as its click type, and `main` calls `require_files_apart` before any command. Files are
compared by identity, so links and redirections hide nothing. Devices and pipes hold no data, so outputs may share them.
"""

from __future__ import annotations

import os
import stat
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import combinations, product
from typing import IO, Any, NamedTuple

import click

from ..core.errors import InputError
from ..core.files.atomic import Identity, file_identity, lock_path, named_descriptor, proof_path, second_side_path
from ..core.files.origin import name_of

FOLDER_DEPTH = 2
"""No command reads or replaces anything deeper in a folder than the files of a batch of benchmarks."""

Paths = Callable[[str, Mapping[str, Any]], Iterable[str | int]]
"""From a parameter's value and the values of all parameters, to paths or open descriptors."""


def _nothing(_value: str, _given: Mapping[str, Any]) -> list[str]:
    return []


class Role(click.types.StringParamType):
    """Text, and the files that a command reads and writes because of it."""

    def __init__(self, reads: Paths = _nothing, writes: Paths = _nothing) -> None:
        self.reads, self.writes = reads, writes


def partial_path(path: str) -> str:
    """Where a list grows until it is complete, in a run with a checkpoint."""
    return (os.path.realpath(path) if os.path.islink(path) else path) + ".partial"


def _descriptor(stream: IO[Any] | None) -> int:
    with suppress(AttributeError, OSError, ValueError):
        return stream.fileno()  # type: ignore[union-attr]
    return -1


def _source(path: str) -> str | int:
    return _descriptor(sys.stdin) if path == "-" else path


def _list_files(path: str, given: Mapping[str, Any]) -> list[str]:
    return [] if path == "-" else [path, partial_path(path)] if given.get("checkpoint") else [path]


def output_prefix(*suffixes: str) -> Role:
    """The files whose names are the value and one of these suffixes."""
    return Role(writes=lambda prefix, _: [prefix + suffix for suffix in suffixes])


NOT_A_PATH = Role()
INPUT = Role(reads=lambda path, _: [_source(path)])
"""A file, `-` for standard input, or a folder with its files."""
SET = Role()
"""Elements. Such an option may be repeated, and the command gets a tuple of all its texts."""
SET_OR_FILE = Role(reads=lambda text, _: [_source(text[1:])] if text.startswith("@") else [])
"""The same, or @FILE."""
OUTPUT = Role(writes=lambda path, _: [path])
"""A file, or a folder with its files."""
CHECKPOINT = Role(writes=lambda path, _: [path, proof_path(path), lock_path(path)])
CHECKPOINTS_OF_SIDES = Role(
    writes=lambda path, given: [*CHECKPOINT.writes(path, given), *CHECKPOINT.writes(second_side_path(path), given)]
)
OUTPUT_OR_STDOUT = Role(writes=_list_files)
"""A file, or `-` for standard output. Beside --checkpoint, it is also OUT.partial."""


class _Use(NamedTuple):
    parameter: str
    place: str | int

    @property
    def descriptor(self) -> int | None:
        return self.place if isinstance(self.place, int) else named_descriptor(self.place)


def require_files_apart(context: click.Context) -> None:
    """Refuse a command line that would lose data, before anything is read or written."""
    inputs, outputs = [], [_Use("standard output", _descriptor(sys.stdout))]
    for parameter in context.command.params:
        value = context.params.get(parameter.name or "")
        if isinstance(role := parameter.type, Role) and value is not None:
            is_option = isinstance(parameter, click.Option)
            name = max(parameter.opts, key=len) if is_option else parameter.human_readable_name
            for text in value if isinstance(value, tuple) else [value]:
                inputs += [_Use(name, place) for place in role.reads(text, context.params)]
                outputs += [_Use(name, place) for place in role.writes(text, context.params)]
    for first, second in combinations(inputs, 2):
        _require_readable_twice(first, second)
    for first, second in (*product(inputs, outputs), *combinations(outputs, 2)):
        if first in outputs and first.descriptor is not None and second.descriptor is not None:
            continue  # open streams are written in turn, and never replaced
        if (shared := _shared_file(first, second)) is not None:
            cause = f"{first.parameter} and {second.parameter} need a file each; it was left untouched"
            raise InputError(cause, name_of(shared) if isinstance(shared, str) else "standard input")


def _require_readable_twice(first: _Use, second: _Use) -> None:
    """The second reader of a stream would find it empty, and take that for an empty set or list."""
    both = f"{first.parameter} and {second.parameter} cannot both be"
    if isinstance(first.place, int) and isinstance(second.place, int):
        raise InputError(f"{both} standard input")
    try:
        one, other = os.stat(first.place), os.stat(second.place)
    except (OSError, ValueError):  # the reader will say what is wrong
        return
    if stat.S_ISFIFO(one.st_mode) and os.path.samestat(one, other):
        raise InputError(f"{both} the same pipe")


def _shared_file(first: _Use, output: _Use) -> str | int | None:
    """A file of both, by a path if there is one. Standard output may be a report in a folder that is read."""
    written = dict(_files(output.place, FOLDER_DEPTH))
    for identity, place in _files(first.place, FOLDER_DEPTH if written and output.descriptor is None else 0):
        if identity in written:
            return written[identity] if isinstance(written[identity], str) else place
    return None


def _files(place: str | int, depth: int) -> Iterator[tuple[Identity, str | int]]:
    if (identity := file_identity(place)) is not None:
        yield identity, place
    if depth and isinstance(place, str) and os.path.isdir(place):
        with suppress(OSError):
            for name in sorted(os.listdir(place)):
                yield from _files(os.path.join(place, name), depth - 1)
