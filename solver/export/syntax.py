"""What an export format has to spell. All variables are 0/1 and count from 1; the first are the elements."""

from __future__ import annotations

import json
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from numbers import Integral
from typing import NamedTuple

from ...core.cnf.clauses import Clause
from ...core.hypergraph import Label

Terms = list[tuple[int, int]]
"""A sum, as pairs of a coefficient and a variable. It is never empty, and names each variable once."""


class Outline(NamedTuple):
    """All that a file says besides its constraints."""

    title: str
    labels: Sequence[Label]
    minimize: bool
    variables: int
    constraints: int
    unused: Sequence[int]
    """The variables that no constraint names."""
    largest_sum: int
    """Over the linear forms of the constraints, the largest sum of the absolute coefficients and bound."""
    universal: range
    """The variables that are quantified universally."""

    @property
    def objective(self) -> range:
        """The variables whose sum is to be smallest, if any."""
        return range(1, len(self.labels) + 1 if self.minimize else 1)

    def comments(self, prefix: str = "") -> Iterator[str]:
        """The title and the variable map, for a format that writes this prefix before a variable's number."""
        yield self.title
        yield "an element's variable is 1 if it is in the stopping set; all other variables are auxiliary"
        for number, label in enumerate(self.labels, 1):
            yield f"element {prefix}{number} {inert(label)}"


class Syntax(ABC):
    can_minimize = True
    is_quantified = False
    bytes_per_clause: tuple[int, float]
    """Roughly, for three literals: a constant, and a factor for the digits of the number of variables."""

    @abstractmethod
    def opening(self, outline: Outline) -> Iterator[bytes]: ...

    def former_openings(self, outline: Outline) -> list[bytes]:
        """The other openings that coatom has written. Benchmark folders that hold them stay valid."""
        return []

    @abstractmethod
    def clause(self, clause: Clause) -> bytes:
        """A clause, which is never empty and names each variable once."""

    def closing(self, outline: Outline) -> Iterator[bytes]:
        return iter(())


class LinearSyntax(Syntax):
    @abstractmethod
    def at_least(self, terms: Terms, bound: int) -> bytes: ...

    def clause(self, clause: Clause) -> bytes:
        return self.at_least([(1, x) if x > 0 else (-1, -x) for x in clause], 1 - sum(x < 0 for x in clause))


def inert(label: Label) -> str:
    """A label as a JSON number or string, in printable ASCII and without the signs that end or open a comment."""
    if isinstance(label, Integral) and not isinstance(label, bool):
        return str(int(label))
    text = json.dumps(label if isinstance(label, str) else repr(label))
    return re.sub(r"[*#;:\x7f]", lambda sign: f"\\u{ord(sign[0]):04x}", text)
