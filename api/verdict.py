"""What checking a certificate gives."""

from __future__ import annotations

from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from .core.hypergraph import Label


@dataclass(frozen=True)
class Verdict:
    """As a condition, it is `valid`."""

    valid: bool
    statement: str
    """Exactly what was proved, or which step fails."""
    steps: tuple[str, ...]
    """What was checked."""
    seconds: float
    _: KW_ONLY
    question: dict[str, Any] | None = field(default=None, hash=False)
    """The certificate's whole question: `task`, `kind`, `in_coatom`, `in_stopping_set`, `list`, `at_most`, `punctured`
    and `shortened`, each None where it does not apply. A set is a tuple of labels. It is given if the certificate is
    valid or about another question."""
    answer: str | None = None
    """The proved answer to that question, "yes" or "no"."""
    stopping_set: tuple[Label, ...] | None = None
    """The whole set that comes with a proved yes, or with an upper bound."""
    lower_bound: int | None = None
    upper_bound: int | None = None
    """What is proved about the size of a smallest set."""
    counts: dict[Any, int] | None = field(default=None, hash=False)
    """For an enumeration: size to number of sets. Trapping sets are counted by the pair (a, b)."""
    sides: dict[str, dict[str, int | None]] | None = field(default=None, hash=False)
    """For a quantum code: the `lower_bound` and the `upper_bound` of the sides "X" and "Z"."""

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<Verdict: {'proved' if self.valid else 'failed'}: {self.statement}>"
