"""The one result type of every task."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Literal

from .errors import Undecided
from .hypergraph import Label

Status = Literal["yes", "no", "unknown"]
Defect = Literal["empty", "not_stopping", "not_minimal", "not_even", "not_logical"]


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    """The answer to a question. Fields that do not apply to the question are None.

    As a condition it is true for "yes" and false for "no"; an "unknown" raises `Undecided` rather than pass for either.
    """

    status: Status
    engine: str
    """What gave the answer."""
    seconds: float
    stopping_set: frozenset[Label] | None = None
    """A verified minimal stopping set: the answer to a "yes", or the best one found before an "unknown"."""
    lower_bound: int | None = None
    """No nonempty stopping set is smaller."""
    upper_bound: int | None = None
    """A nonempty stopping set of this size exists."""
    reason: str | None = None
    """Why the answer is "no" or "unknown", in words."""
    counts: Mapping[Any, int] | None = field(default=None, hash=False)
    """For a spectrum: size to number of sets, for the sizes up to `complete_up_to` that have any.
    Trapping sets are counted by the pair (a, b)."""
    complete_up_to: int | None = None
    defect: Defect | None = None
    """For a set that is not a minimal stopping set: what is wrong with it."""
    witness: frozenset[Label] | None = None
    """The hyperedge that meets that set once ("not_stopping"), or a smaller stopping set in it ("not_minimal").
    With counts of trapping sets, it is one of those."""
    offending_index: int | None = None
    """For a list with such a set: its position, from 0."""
    punctured: frozenset[Label] | None = None
    """The elements that are always erased, if there are any. No size or bound counts them."""
    shortened: frozenset[Label] | None = None
    """The elements that are known, if there are any. No set holds them."""
    decoding_starts: bool | None = None
    """With punctured elements: false if they alone hold a stopping set, so that the stopping distance is 0."""
    patterns: Mapping[int, int] | None = field(default=None, hash=False)
    """For a spectrum with punctured elements: size to number of minimal erasure patterns; see `error_floor`."""
    codewords: bool | None = None
    """True if the question was about codewords. The set, the bounds and the counts are then those of codewords."""
    certified_up_to: int | None = None
    """For an "unknown" that has still written its certificate: the largest size that this covers."""
    elements: tuple[Label, ...] = ()
    """The ground set."""
    in_coatom: frozenset[Label] | None = None
    in_stopping_set: frozenset[Label] | None = None
    """For a minimum or a spectrum: its P and N, if it has any. The bounds and counts are then those of such sets."""
    each: Mapping[Label, int | None] | None = field(default=None, hash=False)
    """For `minimum(each=True)`: the size of a smallest set that holds each element, or None where there is no set.
    An "unknown" has only the elements that were settled."""
    conflict: Mapping[str, frozenset[Label]] | None = field(default=None, hash=False)
    """For a no of `extend(explain=True)`: under "in_coatom" and "in_stopping_set", parts of P and N that are still a
    no, and from which no element can go."""
    advice: str | None = None
    """For an undecided extension: what was tried, and what to try next."""
    k: int | None = None
    """The logical qubits of a quantum code, or the observables of an error model."""
    side: str | None = None
    sides: Mapping[str, Result] | None = field(default=None, hash=False)
    """For a quantum code: whether `stopping_set` is an "X" or a "Z" operator, and the result for each of the two."""
    faults: Mapping[Label, str] | None = field(default=None, hash=False)
    """For an error model: what each element of `stopping_set` is."""

    @property
    def coatom(self) -> frozenset[Label] | None:
        """The complement of `stopping_set`."""
        return None if self.stopping_set is None else frozenset(self.elements) - self.stopping_set

    @property
    def size(self) -> int | None:
        """The number of elements of `stopping_set` that are not punctured."""
        if self.stopping_set is None:
            return None
        return len(self.stopping_set - self.punctured if self.punctured else self.stopping_set)

    def __bool__(self) -> bool:
        if self.status == "unknown":
            raise Undecided(f"the answer is unknown: {self.reason}")
        return self.status == "yes"

    def __repr__(self) -> str:
        shown = []
        for name in (each.name for each in fields(self) if each.name not in ("elements", "seconds")):
            value = getattr(self, name)
            if isinstance(value, frozenset):
                shown.append(f"{name}={describe(label for label in self.elements if label in value)}")
            elif value is not None:
                shown.append(f"{name}={value!r}")
        return f"Result({', '.join(shown)})"


class Interrupted(KeyboardInterrupt):
    """Ctrl-C ended a task. `result` is its "unknown" answer, with the best bounds and the best set so far."""

    def __init__(self, result: Result) -> None:
        super().__init__(result)
        self.result = result


def describe(labels: Iterable[Label], most: int = 12) -> str:
    """A set for use in a message, cut short if it is long."""
    names = [str(label) if str(label).isprintable() else repr(label) for label in labels]
    rest = f", ... ({len(names)} elements)" if len(names) > most else ""
    return "{" + ", ".join(names[:most]) + rest + "}"
