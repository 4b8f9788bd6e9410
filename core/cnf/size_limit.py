"""CNF for "the weights of the true variables sum to k at most", for a k that changes between calls.

PySAT's encoders take no weights without a further package, and take over the SIGINT handler. Stored exports
depend on the exact form of these clauses.
"""

from __future__ import annotations

from collections import deque
from itertools import pairwise, product
from typing import Protocol

from ..incidence import Incidence
from ..limits import Limits
from .clauses import Clause

MOST_UNARY_CLAUSES = 1_000_000


class ClauseSink(Protocol):
    graph: Incidence
    limits: Limits

    def new_variable(self) -> int: ...

    def add_clause(self, clause: Clause) -> None: ...


class SizeLimit:
    """A totalizer, which propagates best, while it stays small; beyond that a binary adder of linear size."""

    def __init__(self, model: ClauseSink) -> None:
        self._model = model
        self._weights = model.graph.weights or (1,) * model.graph.n
        self._total = sum(self._weights)
        self._more_than: list[int] = []
        self._bits: list[int] = []

    def at_most(self, size: int) -> list[int]:
        """Assumptions that impose the limit."""
        if size >= self._total:
            return []
        if size >= len(self._more_than) and self._total * size <= MOST_UNARY_CLAUSES:
            self._more_than = self._count_in_unary(max(2 * size, 8))
        if size < len(self._more_than):
            return [-self._more_than[size]]
        self._bits = self._bits or self._add_in_binary()
        guard = self._model.new_variable()
        for i, bit in enumerate(self._bits):
            if not size >> i & 1:  # the sum may exceed the size in this bit only if it is below it in a higher one
                higher = [-self._bits[j] for j in range(i + 1, len(self._bits)) if size >> j & 1]
                self._model.add_clause([-guard, -bit, *higher])
        return [guard]

    def _count_in_unary(self, most: int) -> list[int]:
        """Variables of which the i-th, from 0, is true whenever the sum exceeds i."""
        model = self._model
        counters = deque([v + 1] * min(weight, most) for v, weight in enumerate(self._weights))
        while len(counters) > 1:
            model.limits.check()
            left, right = counters.popleft(), counters.popleft()
            both = [model.new_variable() for _ in range(min(len(left) + len(right), most))]
            for i in range(len(left) + 1):
                for j in range(i == 0, min(len(right), len(both) - i) + 1):
                    model.add_clause([*(-x for x in left[i - 1 : i] + right[j - 1 : j]), both[i + j - 1]])
            counters.append(both)
        return counters[0]

    def _add_in_binary(self) -> list[int]:
        """The bits of the sum, lowest first."""
        model = self._model
        columns: list[deque[int]] = [deque() for _ in range(self._total.bit_length() + 1)]
        for v, weight in enumerate(self._weights):
            for i in range(weight.bit_length()):
                if weight >> i & 1:
                    columns[i].append(v + 1)
        zero = model.new_variable()
        model.add_clause([-zero])
        for column, next_column in pairwise(columns):
            while len(column) > 1:
                model.limits.check()
                inputs = [column.popleft() for _ in range(min(3, len(column)))]
                low, carry = model.new_variable(), model.new_variable()
                for values in product((0, 1), repeat=len(inputs)):
                    differs = [-x if value else x for x, value in zip(inputs, values)]
                    model.add_clause([*differs, low if sum(values) & 1 else -low])
                    model.add_clause([*differs, carry if sum(values) > 1 else -carry])
                column.append(low)
                next_column.append(carry)
        return [column[0] if column else zero for column in columns[:-1]]
