"""Streams a family of sets, and then says whether they were all."""

from __future__ import annotations

import hashlib
import os
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack, nullcontext
from typing import IO, Any

import click

from ... import Enumeration
from ...core.errors import OutputError
from ...core.files.atomic import named_descriptor
from ...core.hypergraph import Label
from ...core.progress import CURRENT
from ...core.support.words import counted
from ...enumeration import OrbitEnumeration
from ..clock import command_clock, in_time
from ..files import OUTPUT_OR_STDOUT, partial_path
from ..options import json_option, stack
from ..stopping import stops_held
from .as_read import json_text
from .batch_text import BatchText
from .evidence import note_evidence
from .exit_status import INTERRUPTED, Exit, end_undecided, failed_writes, note, undecided_by
from .orbit_text import OrbitText
from .outlet import Outlet, stalled
from .render import unanswered_fields
from .resumable import resumable_output
from .status import progress_line
from .streams import ending_with_reader, is_pipe, is_terminal, open_output, write_all

listing_options = stack(
    click.option("--limit", type=click.IntRange(min=1), metavar="N", help="Stop after N of them."),
    click.option("--count", is_flag=True, help="Print only their number."),
    click.option(
        "-o", "--output", type=OUTPUT_OR_STDOUT, default="-", metavar="OUT", help="Write to this file, atomically."
    ),
    json_option,
)


def stream_sets(
    start: Callable[..., Enumeration[Any]],
    elements: Sequence[Label],
    *,
    limit: int | None,
    count: bool,
    output: str,
    as_json: bool,
    key: str,
    complement: bool = False,
    bits: bool = False,
    orbits: bool = False,
    has_checkpoint: bool = False,
    fields: Mapping[str, Any] | None = None,
) -> int:
    """Print the sets of `start(time_limit=...)` or their number, and return the exit status.

    `key` names the list in JSON, and `fields` are further ones there. With `orbits`, it lists and counts those.
    """
    started, clock = time.monotonic(), command_clock()
    writer: _Counter | _Lister = _Counter()
    noun = "orbit" if orbits else "set"
    if not count:
        set_text = in_time(BatchText, elements, complement=complement, bits=bits, as_json=as_json)
        text = OrbitText(set_text, as_json, "coatom" if complement else "stopping_set") if orbits else set_text
        writer = _Lister(text, f'{{"{key}": ['.encode() if as_json else b"")
    is_resumable = _is_resumable(output, count, has_checkpoint)
    with ExitStack() as outputs:
        with (
            nullcontext() if _hides_progress(output, count, as_json) else progress_line(sets=lambda: writer.total),
            in_time(lambda: start(time_limit=clock.seconds_left())) as sets,
        ):
            if is_resumable and sets.journal:
                style = hashlib.sha256(repr((elements, complement, bits, as_json)).encode()).hexdigest()
                stream = outputs.enter_context(resumable_output(output, sets.journal, style, as_json))
            else:
                stream = outputs.enter_context(open_output(output))
            writer.stream, writer.total = stream, sets.resumed if count or is_resumable else 0
            if sets.resumed:
                note(f"resuming after {counted(sets.resumed, 'set')}")
            if progress := CURRENT.get():
                progress.engine = sets.engine
            status, reason = _drain(sets, writer, limit)
        lacks_earlier_sets = sets.resumed > 0 and not (count or is_resumable)
        if lacks_earlier_sets and reason is None:
            reason = f"earlier runs with this checkpoint took the other {counted(sets.resumed, 'set')}"
        if as_json:
            summary = {
                "status": ("yes" if writer.total or sets.resumed else "no") if status == Exit.ANSWERED else "unknown",
                "stopping_set": None,
                "engine": sets.engine,
                "seconds": round(time.monotonic() - started, 6),
                "count": None if count and reason else writer.total,
                "complete": reason is None,
            }
            if isinstance(sets, OrbitEnumeration) and reason is None:
                summary["sets_in_orbits"] = sets.sets_in_orbits
            is_whole = status == Exit.ANSWERED or not is_resumable  # the closing of OUT.partial must stay short
            writer.end_json(summary | ({"reason": reason} if reason else {}) | (dict(fields or {}) if is_whole else {}))
        elif count:
            write_all(stream, f"{_count_text(writer.total, status, reason)}\n".encode())
        elif status != Exit.ANSWERED and output != "-":  # the file outlives the exit status
            write_all(stream, f"# incomplete: {reason}\n".encode())
    if lacks_earlier_sets and status == Exit.ANSWERED:
        note(f"this run listed {counted(writer.total, 'set')}; {reason}")
    elif reason and not count:
        note(f"incomplete: {reason} after {counted(writer.total, noun)}; there may be more")
    elif isinstance(sets, OrbitEnumeration) and reason is None and not as_json:
        note(f"{counted(sets.sets_in_orbits, 'set')} in {counted(writer.total, noun)}")
    if is_resumable and sets.journal and not sets.journal.is_finished:
        _note_unwritten(output)
    summary_line = f"{counted(writer.total, noun)} from the engine {sets.engine} in {time.monotonic() - started:.2f} s"
    if reason is None:
        note_evidence(summary_line, "the count" if count else "the list")
    elif sys.stderr.isatty():
        note(summary_line)
    return status


def empty_list(key: str) -> Callable[[str, Mapping[str, Any]], None]:
    """For `if_unanswered`: what a list gives that is cut short before its first set."""

    def report(reason: str, given: Mapping[str, Any]) -> None:
        output, count = given["output"], given["count"]
        if given["as_json"]:
            fields = unanswered_fields(reason) | {"count": None if count else 0, "complete": False}
            text = json_text(fields if count else {key: []} | fields) + "\n"
        else:
            text = f"unknown: {reason}\n" if count else "" if output == "-" else f"# incomplete: {reason}\n"
        if not count:
            note(f"incomplete: {reason} before the search began")
        if _is_resumable(output, count, given.get("checkpoint") is not None):
            _note_unwritten(output)
        else:
            with open_output(output) as stream:
                write_all(stream, text.encode())

    return report


def _hides_progress(output: str, count: bool, as_json: bool) -> bool:
    """A pipe's reader may print to this terminal at any time, and streamed JSON leaves its last line open."""
    return not count and (is_pipe(output) or (as_json and is_terminal(output)))


def _is_resumable(output: str, count: bool, has_checkpoint: bool) -> bool:
    is_stream = output == "-" or named_descriptor(output) is not None
    return has_checkpoint and not (count or is_stream) and (os.path.isfile(output) or not os.path.exists(output))


def _note_unwritten(output: str) -> None:
    kept = f"the sets so far are in {partial_path(output)}, and " if os.path.exists(partial_path(output)) else ""
    note(f"{output} was not written; {kept}the same command goes on")


def _drain(sets: Enumeration[Any], writer: _Counter | _Lister, limit: int | None) -> tuple[Exit, str | None]:
    """The exit status, and why the writer may not have seen every set."""
    try:
        with ending_with_reader(writer.stream):
            writer.take(sets, limit)
    except KeyboardInterrupt:
        return Exit.INTERRUPTED, INTERRUPTED
    except OutputError as failure:  # of an extra output, after the last set
        failed_writes().append(failure)
    except Exception as error:
        if (reason := undecided_by(error)) is None:
            raise
        if sets.journal and sets.journal.saving.failure:
            failed_writes().append(sets.journal.saving.failure)
        return end_undecided(reason), reason
    return Exit.ANSWERED, "--limit was reached" if writer.total == limit else None


def _count_text(total: int, status: Exit, reason: str | None) -> str:
    """Only a complete count is a bare number."""
    if reason is None:
        return str(total)
    return f"at least {total}: {reason}" if status == Exit.ANSWERED else f"unknown: {reason}"


class _Counter:
    """Counts the sets without building them."""

    stream: IO[Any]
    total = 0

    def take(self, sets: Enumeration[Any], limit: int | None) -> None:
        for batch in sets.batches():
            self.total += batch.total
            if limit is not None and self.total >= limit:
                self.total = limit
                return

    def end_json(self, summary: dict[str, Any]) -> None:
        write_all(self.stream, f"{json_text(summary)}\n".encode())


class _Lister:
    """Writes the sets as they come. In JSON the list comes first, since the other fields are known only at its end."""

    stream: IO[Any]
    total = 0

    def __init__(self, text: BatchText | OrbitText, opening: bytes) -> None:
        self._text, self._opening = text, opening

    def take(self, sets: Enumeration[Any], limit: int | None) -> None:
        for batch in sets.batches():
            if limit is not None and self.total + batch.total > limit:
                batch = batch.head(limit - self.total)
            for number, text in self._text.chunks(batch):
                if self._opening and self.total == 0:
                    text = self._opening + text.removeprefix(b",")
                with stops_held():  # half a line would read as a different set
                    write_all(self.stream, text)
                    self.total += number
                if isinstance(self.stream, Outlet) and self.stream.has_stalled:
                    raise stalled()
            if self.total == limit:
                return

    def end_json(self, summary: dict[str, Any]) -> None:
        before = b"\n" if self.total else self._opening
        write_all(self.stream, before + f"], {json_text(summary).removeprefix('{')}\n".encode())
