"""A CNF that grows, with notes that say what its parts mean. Literals are signed, as in DIMACS."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..rejection import Rejected
from ..watch import tick

Clause = list[int]


class Note(NamedTuple):
    """Notes are for the reader of the formula, and take no part in the check."""

    clauses_before: int
    text: str
    indices: Sequence[int]
    """Classes or vertices, which end the text once they are counted from 1."""


class Cnf:
    def __init__(self, elements: Sequence[Sequence[int]]) -> None:
        self.elements = elements
        """Variable v + 1 is true if the set holds class v, which consists of these elements of the instance."""
        self.variables = len(elements)
        self.clauses: list[Clause] = []
        self.notes: list[Note] = []
        self.charged, self._allowance = 0, math.inf
        self._negations = [-(v + 1) for v in range(len(elements))]  # shared, since an integer takes four words

    def note(self, text: str, indices: Sequence[int] = ()) -> None:
        self.notes.append(Note(len(self.clauses), text, indices))

    def new_variable(self, meaning: str) -> int:
        self.variables += 1
        self.note(f"variable {self.variables}: {meaning}")
        return self.variables

    def negations_of(self, classes: Sequence[int]) -> Clause:
        return [self._negations[v] for v in classes]

    def add(self, clause: Clause, charge: int | None = None) -> None:
        """It is charged for its literals and its end, unless `charge` says otherwise."""
        self.clauses.append(clause)
        self.charged += len(clause) + 1 if charge is None else charge
        if self.charged > self._allowance:
            cause = f"the lemmas come to more than {self._allowance} literals"
            raise Rejected(f"{cause}, which is too many for an archive of this size")
        if len(self.clauses) % 1024 == 0:
            tick()

    def begin_lemmas(self, allowance: float) -> None:
        """A cut of a few bytes can stand for thousands of clauses, so lemmas have a limit."""
        self.charged, self._allowance = 0, allowance
