"""A reduction as a folder of files that any solver can read, with the way back as data in `map.json`."""

from __future__ import annotations

import json
import os
import secrets
import shutil
from collections.abc import Iterable
from pathlib import Path
from typing import Any, NamedTuple, get_args

from .core.errors import InputError
from .core.files.atomic import write_failure
from .core.files.origin import FilePath, name_of
from .core.hypergraph import Hypergraph
from .core.labels import format_label
from .formats.hypergraphs.plain import write_plain
from .formats.hypergraphs.reading import read
from .formats.text import read_source
from .reductions.protocol import Labels, Reduction, Rule, WayBack

FORMAT, VERSION = "coatom-reduction", 1
INSTANCE, IN_COATOM, IN_STOPPING_SET = "instance.txt", "in_coatom.txt", "in_stopping_set.txt"
KNOWN, MAP = "known.txt", "map.json"


class Folder(NamedTuple):
    target: Hypergraph
    way_back: WayBack


def write_folder(reduction: Reduction, kind: str, path: FilePath) -> None:
    """Write the folder whole or not at all. It replaces only an empty folder or an earlier reduction."""
    if os.fsdecode(path) in ("", "-") or "\0" in os.fsdecode(path):
        raise InputError("cannot be written: this is not the name of a folder", name_of(path))
    folder = Path(os.path.realpath(path))
    new, old = (folder.parent / f".coatom-{secrets.token_hex(8)}.tmp" for _ in range(2))
    try:
        if folder.exists() and not _replaceable(folder):
            raise InputError("it exists, and holds something other than a reduction; name a new folder", name_of(path))
        new.mkdir()
        _fill(new, reduction, kind)
        if folder.exists():
            folder.rename(old)
        new.rename(folder)
    except OSError as error:
        raise write_failure(error, path) from None
    finally:
        if os.path.exists(old) and not os.path.exists(folder):
            old.rename(folder)
        for temporary in (new, old):
            shutil.rmtree(temporary, ignore_errors=True)


def _replaceable(folder: Path) -> bool:
    if not folder.is_dir() or folder == Path.cwd():
        return False
    names = {entry.name for entry in folder.iterdir()}
    ours = MAP in names and names <= {INSTANCE, IN_COATOM, IN_STOPPING_SET, KNOWN, MAP}
    return not names or (ours and FORMAT.encode() in (folder / MAP).read_bytes()[:100])


def _fill(folder: Path, reduction: Reduction, kind: str) -> None:
    target, back = reduction.target, reduction.way_back
    names = list(map(format_label, target.elements))

    def line(chosen: Labels) -> str:
        return (" ".join([names[v] for v in target.indices(chosen)]) or "{}") + "\n"

    def write(name: str, lines: Iterable[str]) -> None:
        with open(folder / name, "w", encoding="utf-8", newline="\n") as file:
            file.writelines(lines)
            file.flush()
            os.fsync(file.fileno())

    write(INSTANCE, [write_plain(target)])
    write(IN_COATOM, [line(reduction.in_coatom)])
    write(IN_STOPPING_SET, [line(reduction.in_stopping_set)])
    if reduction.known is not None:
        write(KNOWN, map(line, reduction.known))
    fields = {
        "format": FORMAT,
        "version": VERSION,
        "kind": kind,
        "rule": back.rule,
        "minimal_only": back.minimal_only,
        "elements": list(back.elements),
        "ends": list(back.ends),
        "required": [target.elements[v] for v in target.indices(back.required)],
        "excluded": [target.elements[v] for v in target.indices(back.excluded)],
    }
    write(MAP, [json.dumps(fields), "\n"])


def read_folder(path: FilePath) -> Folder:
    if not os.path.isfile(Path(path, MAP)):
        raise InputError(f"this is no folder written by 'coatom reduce': it has no {MAP}", name_of(path))
    source, target = read_source(Path(path, MAP)), read(Path(path, INSTANCE), "plain")
    try:
        return Folder(target, _way_back(json.loads(source.text), target))
    except InputError as error:
        raise source.error(error.cause) from None
    except (KeyError, TypeError, ValueError, RecursionError) as error:
        raise source.error(f"the map is damaged ({type(error).__name__}: {error})") from None


def _way_back(fields: Any, target: Hypergraph) -> WayBack:
    if (fields["format"], fields["version"]) != (FORMAT, VERSION):
        raise InputError(f"this is {fields['format']} version {fields['version']}, not {FORMAT} version {VERSION}")
    rule, elements, ends = fields["rule"], list(fields["elements"]), [(u, v) for u, v in fields["ends"]]
    if rule not in get_args(Rule) or len(ends) != (len(elements) if rule == "cycle" else 0):
        raise InputError("the map is damaged: its rule is unknown, or does not fit its ends")
    _, required, excluded = (
        target.labels(target.indices(fields[name], f'"{name}"')) for name in ("elements", "required", "excluded")
    )
    return WayBack(rule, elements, required, excluded, bool(fields["minimal_only"]), ends)
