"""Tasks on a Dask cluster.

Dask's blocking calls have no timeout, so every call here is a coroutine on the client's own event loop. A scheduler
that stalls then delays the results, but neither a time limit nor a checkpoint.

Tasks and results cross the cluster as bytes. Dask would otherwise walk through every tuple in them, and hand over
arrays that are unaligned, which the kernels do not take.
"""

from __future__ import annotations

import asyncio
import hashlib
import logging
import pickle
import threading
import time
from collections.abc import Callable, Coroutine, Generator, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import ExitStack, contextmanager, suppress
from functools import cache, partial
from importlib import import_module
from pathlib import Path
from typing import Any, TypeVar

from ..errors import CoatomError, EngineError, InputError, Undecided
from ..limits import POLL_SECONDS, Limits, in_thread
from .constants import PROTOCOL, Constants, kept, unpickled_with

T = TypeVar("T")
R = TypeVar("R")

CONNECT_SECONDS, CLOSE_SECONDS, CENSUS_SECONDS, STALL_SECONDS = 5, 1, 2, 10
LOST = "the connection to the Dask scheduler was lost"
DASK_LOGGERS = ("distributed", "distributed.client", "tornado", "tornado.application", "asyncio")
PACKAGES = ("", ".cli", ".core", ".enumerate", ".reductions", ".solver", ".verify")

_logger = logging.getLogger("coatom")


@cache
def source_digest() -> str:
    """Two builds with one version number may still differ in what a task means, so all the source is compared."""
    top = __name__.partition(".")[0]
    paths = {path for name in PACKAGES for path in Path(import_module(top + name).__path__[0]).rglob("*.py")}
    digests = sorted(hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest() for path in paths)
    return hashlib.sha256(b"".join(digests)).hexdigest()


def _remote_call(module: str, digest: str) -> Callable[..., tuple[str, bytes | None] | str]:
    """A function that travels by value, so that it runs on a worker with any coatom or none.

    It returns the worker's address with the result of `run_on_worker`, or the address alone if that has another coatom.
    """

    def call(*message: Any) -> tuple[str, bytes | None] | str:
        from importlib import import_module

        from distributed import get_worker

        worker = get_worker()
        try:
            cluster = import_module(module)
            is_same = cluster.source_digest() == digest
        except (ImportError, AttributeError):
            is_same = False
        return (str(worker.address), cluster.run_on_worker(worker, *message)) if is_same else str(worker.address)

    return call


class _Abandoned(threading.Event):
    """On a worker: set once nobody waits for the current task. So a long task ends with the run that started it."""

    def __init__(self, worker: Any) -> None:
        super().__init__()
        self._task = worker.state.tasks.get(worker.get_current_task())

    def is_set(self) -> bool:
        return getattr(self._task, "state", None) == "cancelled"


def run_on_worker(worker: Any, pickled: bytes, digest: str, pickled_constants: bytes | None) -> bytes | None:
    """The pickled result. None asks for the task once more, with its constants."""
    if (constants := kept(digest, pickled_constants)) is None:
        return None
    work, task = unpickled_with(constants, pickled)
    try:
        return pickle.dumps(work(task, Limits(cancelled=(_Abandoned(worker),))), PROTOCOL)
    except Undecided:
        if _Abandoned(worker).is_set():
            return None
        raise


class Cluster:
    """An `Executor`. Workers may come and go."""

    attempts, recall = 3, None

    def __init__(self, client: Any) -> None:
        self._client, self._call = client, _remote_call(__name__, source_digest())
        self._running: set[Future[Any]] = set()
        self._workers, self._threads, self._news = 0, 0, ""
        self._census: Future[list[int]] | None = None
        self._asked, self.started = -float("inf"), time.monotonic()
        self._constants = Constants(())

    def _start(self, coroutine: Callable[[], Coroutine[Any, Any, R]]) -> Future[R]:
        if self._client.status != "running":
            raise EngineError(LOST)
        future = asyncio.run_coroutine_threadsafe(coroutine(), self._client.loop.asyncio_loop)
        self._running.add(future)
        future.add_done_callback(self._running.discard)
        return future

    def capacity(self) -> int:
        async def count_threads() -> list[int]:
            return list((await self._client.scheduler.ncores()).values())

        if self._client.status != "running":
            raise EngineError(LOST)
        if self._census is None and time.monotonic() > self._asked + CENSUS_SECONDS:
            self._census, self._asked = self._start(count_threads), time.monotonic()
            wait([self._census], 0 if self._threads else POLL_SECONDS)
        if self._census and self._census.done():
            if self._census.cancelled() or self._census.exception():
                raise EngineError(LOST)
            threads_by_worker, self._census = self._census.result(), None
            self._workers, self._threads = len(threads_by_worker), sum(threads_by_worker)
            self._tell("" if self._threads else "the Dask scheduler has no workers; waiting for some")
        elif self._census and time.monotonic() > self._asked + STALL_SECONDS:
            self._tell("the Dask scheduler does not answer; waiting for it")
        return max(1, 2 * self._threads)

    def _tell(self, news: str) -> None:
        if news and news != self._news:
            _logger.info(news)
        self._news = news

    def submit(self, work: Callable[[T, Limits], R], task: T, constants: tuple[object, ...] = ()) -> Future[R]:
        if constants and not self._constants.are(constants):
            self._constants = Constants(constants)
        shared = self._constants if constants else Constants(())
        pickled = shared.pickled_without((work, task))

        async def run() -> R:
            may_lack_them = len(shared.holders) < max(1, self._workers)
            reply = await self._reply(pickled, shared, may_lack_them)
            while reply is None:
                reply = await self._reply(pickled, shared, True)
            result: R = pickle.loads(reply)
            return result

        return self._start(run)

    async def _reply(self, pickled: bytes, constants: Constants, sends_constants: bool) -> bytes | None:
        message = pickled, constants.digest, constants.pickled if sends_constants else None
        remote = self._client.submit(self._call, *message, pure=False)
        try:
            reply: tuple[str, bytes | None] | str = await remote
        except asyncio.CancelledError:
            if (this := asyncio.current_task()) and this.cancelling():  # by `close`
                raise
            raise EngineError("the scheduler cancelled the task") from None
        finally:
            remote.release()
        if isinstance(reply, str):
            raise InputError(f"the Dask worker {reply} has another version of coatom, or none; install this one")
        address, result = reply
        if result is not None:
            constants.holders.add(address)
        return result

    def close(self) -> None:
        for future in list(self._running):
            future.cancel()


@contextmanager
def _connected(client: Any, limits: Limits) -> Iterator[Any]:
    """A `dask.distributed.Client`: the one given, or one to this address that is closed afterwards."""
    if not isinstance(client, str):
        if not hasattr(client, "get_executor"):
            raise InputError(f"the client must be a dask.distributed.Client or an address, not {type(client).__name__}")
        yield client
        return
    if not client.strip():
        raise InputError("the scheduler's address is empty")
    try:
        from distributed import Client
    except ImportError:
        raise InputError("a scheduler needs Dask; install coatom with the extra [dask]") from None
    with ExitStack() as stack:
        for logger in map(logging.getLogger, DASK_LOGGERS):  # they would repeat our errors, with tracebacks
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL + 1)
        connecting = in_thread(partial(Client, client, timeout=CONNECT_SECONDS, set_as_default=False), daemon=True)

        @stack.callback
        def close() -> None:
            wait([in_thread(lambda: connecting.result().close(CONNECT_SECONDS), daemon=True)], CLOSE_SECONDS)

        while not wait([connecting], POLL_SECONDS).done:
            limits.check()
        if isinstance(error := connecting.exception(), OSError | ValueError):
            raise InputError(f"no Dask scheduler answers at {client!r}: {error}")
        yield connecting.result()


@contextmanager
def open_cluster(client: Any, limits: Limits) -> Iterator[Cluster]:
    with _connected(client, limits) as connected:
        cluster = Cluster(connected)
        try:
            yield cluster
        finally:
            with suppress(RuntimeError):  # its event loop has ended
                cluster.close()


def _without_limits(work: Callable[[T], R], task: T, _: Limits) -> R:
    return work(task)


def results_in_order(client: Any, work: Callable[[T], R], tasks: Sequence[T]) -> Generator[R, None, None]:
    """`map`, on the cluster if there is one. The first failure ends it."""
    if client is None:
        yield from map(work, tasks)
        return
    with open_cluster(client, Limits()) as cluster:
        running, results, submitted = dict[Future[R], int](), dict[int, R](), 0
        for index in range(len(tasks)):
            while index not in results:
                capacity = cluster.capacity()
                while submitted < len(tasks) and len(running) < capacity:
                    running[cluster.submit(partial(_without_limits, work), tasks[submitted])] = submitted
                    submitted += 1
                for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
                    try:
                        results[running.pop(future)] = future.result()
                    except CoatomError:
                        raise
                    except Exception as error:
                        cluster.capacity()  # names a lost scheduler
                        raise EngineError(f"a task failed on the cluster: {error!r}") from None
            yield results.pop(index)
