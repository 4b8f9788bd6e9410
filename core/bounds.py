"""What is known so far about the stopping distance, or about the minimum distance if the sets are codewords."""

import math
import threading

from .incidence import Members
from .question import Question


class Bounds:
    """The best set and the best lower bound, shared by every engine that works on one question.

    With a size limit, the question is whether a set of that size or less exists; without, how small a set can be.
    Even then, sets beyond the size `largest` are not sought.
    """

    def __init__(self, question: Question, largest: float | None = None) -> None:
        self.largest = math.inf if largest is None else largest
        self.question, self.graph, self.at_most = question, question.graph, question.max_size
        self.best: Members | None = None
        self.upper: float = math.inf
        self.lower: float = max(self.graph.least_size, self.graph.size_of(question.inside))
        self._lock = threading.Lock()

    def offer(self, members: Members) -> None:
        """A set of the question's kind. It counts only if it holds N."""
        if not set(self.question.inside).issubset(members):
            return
        size = self.graph.size_of(members)
        with self._lock:
            if size < self.upper:
                self.best, self.upper = members, size

    def start_from(self, minimal_set: Members) -> None:
        """Record what shrinking the whole ground set gave: a first stopping set, or the empty one if there is none."""
        if not minimal_set:
            self.settle(None)
        elif self.question.kind.has_every_minimal_set:
            self.offer(minimal_set)

    def rule_out(self, size: float) -> None:
        """Record that every set of this size or less, if there is any, is no smaller than the best one offered."""
        with self._lock:
            self.lower = max(self.lower, min(size + 1, self.upper))

    def settle(self, smallest: Members | None) -> None:
        """Record a set that is known to be a smallest one, or that there is no set."""
        if smallest is not None:
            self.offer(smallest)
        self.rule_out(self.graph.size_of(range(self.graph.n)))

    @property
    def wanted(self) -> int:
        """The largest size at which a set would improve the upper bound, and not exceed a limit."""
        most = self.graph.size_of(range(self.graph.n)) if self.upper == math.inf else int(self.upper) - 1
        return int(min(most, self.largest, most if self.at_most is None else self.at_most))

    @property
    def settled(self) -> bool:
        return self.lower > self.wanted or (self.at_most is not None and self.upper <= self.at_most)
