"""The `coatom` command: registers the subcommands, and turns every way of ending into an exit status.

A subcommand is a click command in a module of commands/, listed in COMMANDS. It returns its exit status. Its
parameters declare their files (`files.py`), and it reads them under the time limit (`clock.py`).
"""

from __future__ import annotations

import gc
import io
import logging
import os
import sys
import threading
import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from functools import cache, wraps
from importlib import import_module
from typing import Any, NoReturn

import click

from ..core.errors import EngineError, InputError, InputWarning, OutputError
from .clock import command_clock, start_clock
from .files import require_files_apart
from .output.exit_status import ADVICE, INTERRUPTED, Exit, end_undecided, failed_writes, note, undecided_by
from .output.outlet import Outlet, outlet_for
from .repeats import minding_repeats
from .stopping import stops_handled, stops_held

M_ARENA_MAX = -8
COMMANDS = {
    "info": "info:info",
    "closure": "polynomial:closure",
    "check": "polynomial:check",
    "find": "polynomial:find",
    "extend": "questions:extend",
    "minimum": "questions:minimum",
    "omitted": "questions:omitted",
    "enumerate": "enumeration:enumerate_sets",
    "spectrum": "spectrum:spectrum",
    "trapping": "trapping:trapping",
    "quantum": "quantum:quantum",
    "simulate": "simulate:simulate",
    "models": "models:models",
    "transversals": "transversals:transversals",
    "cycles": "cycles:list_cycles",
    "reduce": "reduce:reduce",
    "export": "export:export",
    "code": "code:write_code",
    "generate": "generate:generate",
    "verify": "verify:verify",
    "crosscheck": "crosscheck:crosscheck",
    "convert": "convert:convert",
    "compile": "compiling:compile_all",
}
"""Each with its module and its name there. Only the one that runs is imported."""


@cache
def _load(name: str) -> click.Command:
    module, _, attribute = COMMANDS[name].partition(":")
    with stops_held():  # NumPy, for one, turns an interrupted import into another error
        command: click.Command = getattr(import_module(f".commands.{module}", __package__), attribute)
    for leaf in leaves(command):  # here, so that no command can leave it out
        leaf.callback = leaf.callback and _guarded(leaf.callback)
        leaf.parse_args = minding_repeats(leaf.parse_args)  # type: ignore[method-assign,assignment]
    return command


class _Commands(Mapping[str, click.Command]):
    def __getitem__(self, name: str) -> click.Command:
        return _load(name)

    def __iter__(self) -> Iterator[str]:
        return iter(COMMANDS)

    def __len__(self) -> int:
        return len(COMMANDS)


class _InGivenOrder(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(self.commands)


_HELP = {"help_option_names": ["-h", "--help"], "max_content_width": 110}


@click.group(cls=_InGivenOrder, commands=_Commands(), context_settings=_HELP)
@click.version_option(package_name="coatom")
def group() -> None:
    """Coatoms of hypergraph Horn functions, that is, minimal stopping sets.

    A stopping set meets no hyperedge in exactly one element. The coatoms are the complements of the minimal nonempty
    stopping sets. In a parity-check matrix, the columns (from 1) are the elements and the rows are the hyperedges.

    \b
    Examples:
      coatom info instances/tanner155.alist
      coatom minimum instances/tanner155.alist
      echo "a b c" | coatom enumerate -

    `coatom COMMAND --help` has more. The folder instances/ is in coatom's source tree.

    Exit status: 0 answered (yes or no), 1 a check or a write failed, 2 bad input, 3 undecided within the limits,
    130 interrupted.
    """


def leaves(command: click.Command) -> Iterator[click.Command]:
    """The commands and subcommands that do work, as opposed to groups."""
    if isinstance(command, click.Group):
        for each in command.commands.values():
            yield from leaves(each)
    else:
        yield command


def _guarded(callback: Callable[..., int]) -> Callable[..., int]:
    @wraps(callback)
    def guarded(**given: Any) -> int:
        context = click.get_current_context()
        start_clock(context)
        Outlet.deadline = command_clock().deadline
        require_files_apart(context)
        try:
            status = callback(**given)
        finally:
            for failure in failed_writes():
                note(f"error: {failure}")
        return Exit.FAILED if failed_writes() and status != Exit.INTERRUPTED else status

    return guarded


def main() -> NoReturn:
    """Run the command line and end the process."""
    _replace_closed_streams()
    _guard_encoding()
    sys.stdout, sys.stderr = _on_outlet(sys.stdout), _on_outlet(sys.stderr, may_drop_silently=True)
    _keep_blas_out()
    _spare_address_space()
    gc.set_threshold(100_000)  # importing makes many objects and no garbage
    status = run(sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except (OSError, KeyboardInterrupt):
            os._exit(status)  # Python would try again as it shuts down, and print the failure
    if any(not thread.daemon for thread in threading.enumerate() if thread is not threading.current_thread()):
        os._exit(status)  # an abandoned reader cannot be cancelled, and Python would wait for it
    gc.freeze()  # or shutting down would search all that for cycles
    sys.exit(status)


def _replace_closed_streams() -> None:
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w"))  # noqa: SIM115


def _keep_blas_out() -> None:
    """No command needs fast linear algebra, and starting OpenBLAS's threads is a good part of NumPy's import.

    Short of memory, that library also retries for ever while it loads; short of threads, it sends a SIGINT.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def _spare_address_space() -> None:
    """Glibc reserves 64 MB for the heap of each thread, and `ulimit -v` counts that. Under a limit they share one."""
    with suppress(ImportError, AttributeError, OSError):
        import resource

        if resource.getrlimit(resource.RLIMIT_AS)[0] != resource.RLIM_INFINITY:
            import ctypes

            ctypes.CDLL(None).mallopt(M_ARENA_MAX, 1)


def _guard_encoding() -> None:
    """Files and pipes get UTF-8, which reads back as the same labels. A terminal gets escapes for what it lacks."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(
            encoding=sys.stdout.encoding if sys.stdout.isatty() else "utf-8", errors="backslashreplace"
        )


def _on_outlet(stream: Any, may_drop_silently: bool = False) -> Any:
    outlet = outlet_for(stream, may_drop_silently)
    return io.TextIOWrapper(outlet, stream.encoding, stream.errors, write_through=True) if outlet else stream


def run(arguments: Sequence[str]) -> int:
    """Run one command and return its exit status."""
    try:
        with (
            stops_handled(),
            stops_held(False),
            _notes_on_stderr(),
            group.make_context("coatom", list(arguments)) as context,
        ):
            return int(group.invoke(context))
    except click.exceptions.Exit as request:
        return request.exit_code
    except click.ClickException as error:
        error.show()
        return Exit.BAD_INPUT
    except BrokenPipeError:
        return Exit.READER_LEFT
    except KeyboardInterrupt:
        return _end(INTERRUPTED, Exit.INTERRUPTED)
    except Exception as error:
        return _failure(error)


def _failure(error: Exception) -> Exit:
    reason = undecided_by(error)
    if reason in ADVICE:
        return end_undecided(reason)
    if reason is not None:
        return _end(reason if reason == INTERRUPTED else f"unknown: {reason}", end_undecided(reason))
    if isinstance(error, InputError | EngineError | OSError):
        is_bad_input = isinstance(error, InputError) and not isinstance(error, OutputError)
        return _end(f"error: {error}", Exit.BAD_INPUT if is_bad_input else Exit.FAILED)
    return _end(f"internal error: {type(error).__name__}: {error}", Exit.FAILED)


def _end(message: str, status: Exit) -> Exit:
    note(message)
    return status


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        note(record.getMessage())


@contextmanager
def _notes_on_stderr() -> Iterator[None]:
    """Show the library's warnings and progress messages, one line each."""
    logger = logging.getLogger("coatom")
    handler, level = _Notes(), logger.level
    logger.addHandler(handler)
    logger.setLevel(logging.INFO)
    try:
        with warnings.catch_warnings(action="always", category=InputWarning):
            warnings.showwarning = lambda message, *_, **__: note("warning: " + " ".join(str(message).split()))
            yield
    finally:
        logger.removeHandler(handler)
        logger.setLevel(level)
