"""Judge a list that claims to be the minimal stopping sets. Only verified sets are ever held against it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from ..core.hypergraph import Hypergraph, Label
from ..core.objects.sets import chosen_from
from ..core.results import describe
from ..reductions.protocol import Labels
from ..solver.checking import flaw_in

Kind = Literal[
    "not_stopping",
    "not_minimal",
    "repeated",
    "missing",
    "foreign",
    "wrong_answer",
    "crashed",
    "hung",
    "endless",
    "unreadable",
]


@dataclass(frozen=True)
class Fault:
    """Something that `source` got wrong. A missing or overlooked `stopping_set` is a verified minimal one."""

    source: str
    kind: Kind
    stopping_set: frozenset[Label] | None = None
    index: int | None = None
    """The set's position in the list, from 0."""
    detail: str = ""
    line: int | None = None
    """For a program: the line of its output, from 1."""

    def __str__(self) -> str:
        labels = () if self.stopping_set is None else [describe(sorted(self.stopping_set, key=_natural), most=60)]
        return " ".join(filter(None, (f"{self.source}: {self.kind.replace('_', ' ')}", *labels, self.detail)))

    def __repr__(self) -> str:
        return f"<Fault of {self}>"


def _natural(label: Label) -> tuple[int, str]:
    return len(str(label)), str(label)


def extends(outside: Labels, inside: Labels, found: Labels) -> bool:
    return inside <= found and outside.isdisjoint(found)


class Judge:
    """Collects the minimal stopping sets that any list has shown."""

    def __init__(self, hypergraph: Hypergraph) -> None:
        self.hypergraph = hypergraph
        self.verified: dict[frozenset[Label], None] = {}

    def faults_in(
        self,
        source: str,
        sets: Iterable[Iterable[Label]],
        seen: set[frozenset[Label]],
        is_asked_for: Callable[[frozenset[Label]], bool] = lambda found: True,
    ) -> Iterator[Fault]:
        """The sets that are wrong in themselves, repeated or not asked for. All of them are added to `seen`."""
        for index, labels in enumerate(sets):
            found = frozenset(chosen_from(self.hypergraph.elements, labels, f"the set at index {index} of the list"))
            kind = "repeated" if found in seen else self.defect(found)
            seen.add(found)
            if kind:
                yield Fault(source, kind, found, index)
            elif not is_asked_for(found):
                yield Fault(source, "foreign", found, index, "does not contain N and avoid P")

    def defect(self, found: frozenset[Label]) -> Kind | None:
        if found in self.verified:
            return None
        if not all(label in self.hypergraph for label in found):
            return "foreign"
        if flaw := flaw_in(self.hypergraph.incidence, self.hypergraph.indices(found)):
            return "not_minimal" if flaw.defect == "not_minimal" else "not_stopping"
        self.verified[found] = None
        return None

    def missing_from(self, source: str, seen: set[frozenset[Label]], max_size: int | None = None) -> Iterator[Fault]:
        for found in self.verified:
            if found not in seen and (max_size is None or len(found) <= max_size):
                yield Fault(source, "missing", found)
