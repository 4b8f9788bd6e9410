"""A search that feeds the forecast of whoever watches it. No answer depends on this."""

from __future__ import annotations

from collections import deque
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ...core.errors import Undecided
from ...core.limits import Limits
from ...core.parallel.executors import Executor
from ...core.progress import Forecast
from ...core.tuning import TUNING
from .driver import Search
from .events import Event, PassBegan, PassEnded
from .kernels.registry import choose_kernel
from .kernels.state import NO_LIMIT, Goal
from .problem import Problem
from .resumable.journal import Journal


def watched_search(journal: Journal, limits: Limits, cluster: Executor | None, is_one_pass: bool) -> Search:
    """A forecast needs earlier passes. So a search of one pass first spends a moment on smaller sizes."""
    if limits.progress is None:
        return Search(journal, limits, cluster)
    limits.progress.forecast = forecast = Forecast()
    record = partial(_record, forecast)
    problem, max_size = journal.problem, journal.problem.question.max_size
    if is_one_pass and max_size is not None and _grows_like_smaller_sizes(problem, max_size):
        sample = Search(Journal(problem), replace(limits.within(TUNING.forecast_seconds), progress=None), None, record)
        with suppress(Undecided):
            deque(sample.passes("each size", lambda: max_size - 3), maxlen=0)
        forecast.level = None
    return Search(journal, limits, cluster, record)


def _grows_like_smaller_sizes(problem: Problem, max_size: int) -> bool:
    kernels = {choose_kernel(problem, Goal(size, 0, 1, problem.kind.rules)) for size in (1, max_size)}
    return max_size < problem.graph.n and len(kernels) == 1


def _record(forecast: Forecast, event: Event) -> None:
    if isinstance(event, PassBegan) and event.size < NO_LIMIT - 1:
        forecast.begin(event.size, event.nodes_so_far)
    elif isinstance(event, PassEnded):
        forecast.finish()
