"""Many extension questions about one hypergraph."""

from __future__ import annotations

import threading
import weakref
from collections.abc import Iterable
from typing import Self

from .answering import Answering
from .core.hypergraph import Hypergraph, Label
from .core.limits import Limits
from .core.objects.arguments import extension_sets
from .core.question import Question
from .core.results import Result
from .solver.checking import require_fit
from .solver.extending import Extensions
from .solver.options import Options
from .tasks import NO_EXTENSION


class Extender:
    """Answers many questions of `extend` about one hypergraph. They share presolve, the solver and what it learns.

    The options are those of `extend`. Closing it, leaving its `with` block or dropping it ends its solver's process, if
    it has one. Threads may share it, and then take turns.

    >>> extender = Extender(Hypergraph([["a", "b", "c"]]))
    >>> [extender.extend(in_stopping_set=each).status for each in (["a", "b"], ["a", "b", "c"])]
    ['yes', 'no']
    """

    def __init__(
        self,
        hypergraph: Hypergraph,
        engine: str = "auto",
        *,
        threads: int | None = None,
        seed: int = 0,
        sat_solver: str | None = None,
        presolve: bool = True,
    ) -> None:
        options = Options(engine, Limits.start(None, threads, seed), sat_solver, presolve)
        self._hypergraph, self._extensions = hypergraph, Extensions(Question.of(hypergraph), options)
        self._lock = threading.Lock()
        weakref.finalize(self, self._extensions.close)

    def extend(
        self, in_coatom: Iterable[Label] = (), in_stopping_set: Iterable[Label] = (), time_limit: float | None = None
    ) -> Result:
        """As `coatom.extend`. The time limit is for this question alone."""
        deadline = Limits.start(time_limit, 1).deadline
        outside, inside = extension_sets(self._hypergraph, in_coatom, in_stopping_set)
        answering = Answering(self._hypergraph, self._extensions.run)

        def decide() -> Result:
            if (found := self._extensions.find(outside, inside, deadline)) is None:
                return answering.result("no", reason=NO_EXTENSION)
            require_fit(set(found).issuperset(inside) and set(found).isdisjoint(outside))
            return answering.result("yes", found)

        with self._lock:
            return answering.attempt(decide)

    def close(self) -> None:
        """It may still be used, and then starts afresh."""
        with self._lock:
            self._extensions.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<Extender of {self._hypergraph!r}>"
