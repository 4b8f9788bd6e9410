"""The question that a certificate answers, and how it differs from the one that a user has in mind."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .core.hypergraph import Label
from .core.incidence import Members
from .core.labels import format_label
from .core.limits import Limits
from .core.results import describe
from .core.support.words import counted
from .solver.claims import moved
from .verify.claim import Claim
from .verify.kinds import ALL, MINIMAL, Kind


@dataclass(frozen=True)
class Asked:
    """A user's question. P and N are None unless one of them is given."""

    in_coatom: Members | None = None
    in_stopping_set: Members | None = None
    sets: Sequence[Members] | None = None
    at_most: int | None = None
    kind: Kind = MINIMAL
    punctured: Members = ()
    shortened: Members = ()

    @property
    def tasks(self) -> tuple[str, ...]:
        """Those that can answer it. An enumeration shows that its list is complete, and whether any set is small."""
        if self == Asked(self.in_coatom, self.in_stopping_set) and self.in_stopping_set is not None:
            return ("extend", "minimum", "enumerate") if self.in_coatom or self.in_stopping_set else ("extend",)
        if self.sets is None:
            return ("minimum", "enumerate")
        return ("omitted", "enumerate") if self.at_most is None else ("enumerate",)

    def renumbered(self, position: Sequence[int], limits: Limits) -> Asked:
        return Asked(
            self.in_coatom and moved(self.in_coatom, position),
            self.in_stopping_set and moved(self.in_stopping_set, position),
            self.sets and [moved(members, position) for members in limits.watch(self.sets)],
            self.at_most,
            self.kind,
            moved(self.punctured, position),
            moved(self.shortened, position),
        )


def set_text(labels: Sequence[Label], members: Iterable[int], most: int = 12) -> str:
    """A long set ends in dots and its size. A string that could pass for several labels, or for a number, is quoted."""
    return describe((format_label(it) if isinstance(it := labels[v], str) else it for v in members), most)


def differences(asked: Asked, claim: Claim, sets: Sequence[Members] | None, labels: Sequence[Label]) -> list[str]:
    """How the certificate's question differs, in words. The order of a list and its repeats do not matter."""
    if claim.task not in asked.tasks:
        return [f"its task is {claim.task}, and yours is {' or '.join(asked.tasks)}"]
    found = []
    is_same_minimum = (
        claim.task == "minimum" and not claim.in_stopping_set and {claim.kind, asked.kind} == {MINIMAL, ALL}
    )
    if claim.kind != asked.kind and not is_same_minimum:  # a smallest stopping set is minimal
        found.append(f"it is about {claim.kind.noun}s, and yours is about {asked.kind.noun}s")
    for name, its, yours in (
        ("P", claim.in_coatom, asked.in_coatom or ()),
        ("N", claim.in_stopping_set, asked.in_stopping_set or ()),
        ("punctured set", claim.punctured, asked.punctured),
        ("shortened set", claim.shortened, asked.shortened),
    ):
        for verb, these, others in (("also has", its, yours), ("lacks", yours, its)):
            if only := sorted(set(these).difference(others)):
                found.append(f"its {name} {verb} {set_text(labels, only)}")
    if claim.max_size != asked.at_most:
        its_limit = "it has no size limit" if claim.max_size is None else f"its size limit is {claim.max_size}"
        found.append(f"{its_limit}, and {'you gave none' if asked.at_most is None else f'yours is {asked.at_most}'}")
    if asked.sets is not None and sets is not None:
        for verb, first, second in (("also has", sets, asked.sets), ("lacks", asked.sets, sets)):
            if extra := set(first).difference(second):
                which = set_text(labels, min(extra))
                several = f"{counted(len(extra), 'set')}, such as {which}"
                found.append(f"its list {verb} {which if len(extra) == 1 else several}")
    return found
