"""Run someone's enumerator as a program, and time its output.

The command is split into words, and no shell sees it. Its standard output is a pseudo-terminal where the system has
one: into a pipe, the C library would write in blocks, and every delay that we measured would be that of its buffer.
"""

from __future__ import annotations

import os
import re
import select
import shlex
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import IO, Literal, NamedTuple

from ..core.errors import InputError, Undecided
from ..core.hypergraph import Hypergraph
from ..core.limits import POLL_SECONDS, Limits
from ..formats.choice import require_known
from ..formats.hypergraphs.plain import unnormalized
from ..formats.hypergraphs.reading import FORMATS
from ..formats.writing import hypergraph_bytes

PLACEHOLDER = "{}"
CHUNK, LAST_ERROR_BYTES, MOST_ERROR_BYTES = 1 << 16, 2000, 1 << 24
LINE_OF_A_SET = re.compile(rb"(?:^|[\r\n])[ \t]*[^\s#%/]")
"""Its beginning. Other lines are blank, or comments."""
SHELL_OPERATORS = {"|", "||", "&&", ";", "<", ">", ">>", "2>&1"}
PLAIN_OUTPUT = {"TERM": "dumb", "NO_COLOR": "1"}

Ending = Literal["finished", "crashed", "stopped", "endless"]


@dataclass(frozen=True)
class Timing:
    """Of one run of a program, in seconds from its start."""

    elements: int
    """Those of its instance."""
    first_set: float | None
    """None if it printed no set."""
    longest_delay: float
    """Before its first set, between two sets, or after its last."""
    total: float


class Output(NamedTuple):
    text: bytes
    ending: Ending
    detail: str
    """How it crashed."""
    timing: Timing


class Program:
    """`{}` in the command stands for the instance's file. Without one, the instance comes on standard input."""

    def __init__(self, command: str | Sequence[str | os.PathLike[str]], format: str = "hgr") -> None:
        require_known(format, FORMATS, "format for a program")
        self.format = format
        try:
            self.words = shlex.split(command) if isinstance(command, str) else list(map(os.fsdecode, command))
        except (ValueError, TypeError) as error:
            raise InputError(f"the program must be a command, as a string or a list of words ({error})") from None
        if not self.words or any("\0" in word for word in self.words):
            raise InputError("the program's command is empty, or holds a null character")
        bare_words = set(command.split() if isinstance(command, str) else ()).intersection(self.words)
        if operators := sorted(bare_words & SHELL_OPERATORS):
            raise InputError(f"no shell runs the program, so {operators[0]} has no effect; put it into a script")
        if shutil.which(self.words[0]) is None:
            hint = f"; for one in this folder, write ./{self.words[0]}" if os.path.isfile(self.words[0]) else ""
            raise InputError(f"there is no program {self.words[0]!r}, or it is not executable{hint}")

    def file_of(self, hypergraph: Hypergraph) -> bytes:
        """`InputError` if the format cannot hold it."""
        return hypergraph_bytes(unnormalized(hypergraph), self.format, renumber=False, first_column=1)

    def run(self, hypergraph: Hypergraph, seconds: float, most_bytes: int, limits: Limits) -> Output:
        """The elements are 1 to n. It is stopped with its children after so many seconds or bytes, or at the limit."""
        with ExitStack() as stack:
            path = Path(stack.enter_context(tempfile.TemporaryDirectory()), f"instance.{self.format}")
            path.write_bytes(self.file_of(hypergraph))
            takes_a_file = any(PLACEHOLDER in word for word in self.words)
            source = stack.enter_context(open(os.devnull if takes_a_file else path, "rb"))
            errors, (ours, theirs) = stack.enter_context(tempfile.TemporaryFile("a+b")), _terminal()
            stack.callback(os.close, ours)
            started, words = time.perf_counter(), [word.replace(PLACEHOLDER, str(path)) for word in self.words]
            try:
                variables = os.environ | PLAIN_OUTPUT
                process = subprocess.Popen(
                    words, stdin=source, stdout=theirs, stderr=errors, env=variables, start_new_session=True
                )
            except OSError as error:
                raise InputError(f"the program {words[0]!r} cannot be started: {error.strerror}") from None
            finally:
                os.close(theirs)
            try:
                text, arrivals, ending = _watch(process, ours, errors, most_bytes, limits.within(seconds))
                total = time.perf_counter() - started
            finally:
                _stop_with_children(process)
            line_times = _times_of_sets(text, arrivals)
            moments = [0.0, *(moment - started for moment in line_times), total]
            longest = max(later - earlier for earlier, later in pairwise(moments))
            timing = Timing(len(hypergraph.elements), moments[1] if line_times else None, longest, total)
            if ending == "finished" and process.returncode:
                return Output(text, "crashed", _cause_of_death(process.returncode, errors), timing)
            return Output(text, ending, "", timing)


def _terminal() -> tuple[int, int]:
    """Our end and the program's. The terminal changes no byte."""
    try:
        import tty

        ours, theirs = os.openpty()
    except (ImportError, OSError):
        return os.pipe()
    tty.setraw(theirs)
    return ours, theirs


def _watch(
    process: subprocess.Popen[bytes], output: int, errors: IO[bytes], most_bytes: int, limits: Limits
) -> tuple[bytes, list[tuple[int, float]], Ending]:
    """What it printed, and when it had printed how much. A child may keep the output open, so the process decides."""
    text, arrivals, is_open, pause = bytearray(), [], True, 1e-4
    while True:
        has_ended = os.waitid(os.P_PID, process.pid, os.WEXITED | os.WNOHANG | os.WNOWAIT) is not None
        if is_open and select.select([output], [], [], POLL_SECONDS)[0]:
            chunk = b""
            with suppress(OSError):  # a terminal reports its end as an error
                chunk = os.read(output, CHUNK)
            text += chunk
            is_open = bool(chunk)
            if chunk:
                arrivals.append((len(text), time.perf_counter()))
        elif has_ended:
            return bytes(text), arrivals, "finished"
        elif not is_open:
            time.sleep(pause := min(2 * pause, POLL_SECONDS))
        if os.fstat(errors.fileno()).st_size > MOST_ERROR_BYTES:  # only its last line is ever used
            errors.truncate(0)
        if len(text) > most_bytes:
            return bytes(text), arrivals, "endless"
        try:
            limits.check()
        except Undecided:
            return bytes(text), arrivals, "stopped"


def _times_of_sets(text: bytes, arrivals: list[tuple[int, float]]) -> list[float]:
    """The moments at which the line of a set was completed."""
    moments, start, read = [], 0, 0
    for length, moment in arrivals:
        end = length if length == len(text) else 1 + max(text.rfind(each, read, length) for each in (b"\n", b"\r"))
        if LINE_OF_A_SET.search(text[start:end]):
            moments.append(moment)
        start, read = max(start, end), length
    return moments


def _stop_with_children(process: subprocess.Popen[bytes]) -> None:
    """It has not been waited for, so its number still names its own group."""
    with suppress(OSError):
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _cause_of_death(status: int, errors: IO[bytes]) -> str:
    errors.seek(max(0, errors.seek(0, os.SEEK_END) - LAST_ERROR_BYTES))
    last_line = errors.read().decode(errors="replace").strip().rpartition("\n")[2].strip()
    cause = f"with exit status {status}" if status > 0 else f"by signal {-status} ({signal.strsignal(-status)})"
    return f"{cause}: {last_line!r:.200}" if last_line else cause
