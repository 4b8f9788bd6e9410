"""A solver that finds the sets of one question one at a time, and the loops that answer every task with it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import Self

from ...core.batch import Batch, Batches
from ...core.bounds import Bounds
from ...core.incidence import Members
from ...core.question import Question
from ...core.tuning import TUNING


class SetSolver(ABC):
    """It keeps what it learns from call to call."""

    @abstractmethod
    def find(self, inside: Members = (), outside: Members = (), at_most: int | None = None) -> Members | None:
        """A set that is not blocked, and that holds `inside`, avoids `outside` and is this small."""

    @abstractmethod
    def block(self, members: Members) -> None:
        """Never find this set, which is one of the question's kind."""

    def first_set(self, second_method: Callable[[int], Members | None]) -> Members | None:
        """As `find`, while nothing is blocked. The solver may give a second method turns of so many steps."""
        return self.find()

    def sets(self, at_most: int | None = None) -> Batches:
        """All that are not blocked. Each is blocked in turn."""
        while (found := self.find(at_most=at_most)) is not None:
            yield Batch.of([found])
            self.block(found)

    def close(self) -> None:  # noqa: B027
        """End its process, if it has one."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def sets_by_size(solver: SetSolver, question: Question, completed: Callable[[int], None]) -> Batches:
    size = question.graph.least_size
    while question.max_size is None or size <= question.max_size:
        yield from solver.sets(size)
        if solver.find() is None:
            return
        completed(size)
        yield Batch.of([])  # marks the end of a size
        size += 1


def settle_upwards(bounds: Bounds, find_at_most: Callable[[int], Members | None]) -> None:
    """Refuting a small size is far cheaper than refuting a large one, and leaves a bound if time runs out."""
    while not bounds.settled:
        lower = int(bounds.lower)
        size = min(lower + int(lower * TUNING.size_step_share), bounds.wanted)
        if (found := find_at_most(size)) is None:
            bounds.rule_out(size)
        else:
            bounds.offer(found)
