"""What a valid certificate has proved, in words."""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass, field

from ..core.hypergraph import Label
from ..core.incidence import Members
from .certificate import Claim
from .question import set_text

MOST_SHOWN = 60
"""A statement cuts a longer set short, and says so."""


@dataclass
class Proved:
    claim: Claim
    sets: list[Members] | None
    """None if the list is too long to hold, or if there are only counts."""
    labels: list[Label]
    """The elements in canonical order."""
    has_list: bool = True
    steps: list[str] = field(default_factory=list)
    """What was checked, in words."""

    @property
    def bounds(self) -> tuple[int | None, int | None]:
        """On the smallest size of a set, as far as the claim gives them."""
        claim = self.claim
        if claim.task not in ("minimum", "enumerate"):
            return None, None
        if self.counts:
            return min(self.counts), min(self.counts)
        if claim.stopping_set is not None:
            size = claim.size_of(claim.stopping_set)
            return size if claim.max_size is None else None, size
        upper = None if claim.larger_set is None else claim.size_of(claim.larger_set)
        return None if claim.max_size is None else claim.max_size + 1, upper

    @property
    def counts(self) -> dict[int, int] | None:
        if self.claim.task != "enumerate":
            return None
        return dict(self.claim.counts or sorted(Counter(map(self.claim.size_of, self.sets or ())).items()))

    @property
    def statement(self) -> str:
        claim = self.claim
        parts = [self._enumeration() if claim.task == "enumerate" else self._answer()]
        if claim.task != "extend" and (claim.in_stopping_set or claim.in_coatom):
            n, p = self._text(claim.in_stopping_set), self._text(claim.in_coatom)
            parts[0] = f"counting only the sets that contain N = {n} and avoid P = {p}, {parts[0]}"
        parts += [f"no size counts the punctured {self._text(claim.punctured)}"] * bool(claim.punctured)
        parts += [f"no set may hold the shortened {self._text(claim.shortened)}"] * bool(claim.shortened)
        return "; ".join(parts)

    def _text(self, members: Members) -> str:
        return set_text(self.labels, members, MOST_SHOWN)

    @property
    def _limit(self) -> str:
        return "" if self.claim.max_size is None else f" of size at most {self.claim.max_size}"

    def _enumeration(self) -> str:
        noun, counts = self.claim.kind.noun, self.counts or {}
        if self.has_list:
            return f"the {sum(counts.values())} listed sets are all the {noun}s{self._limit}"
        by_size = ", ".join(f"{count} of size {size}" for size, count in counts.items())
        return f"the {noun}s{self._limit} are {by_size}" if counts else f"there is no {noun}{self._limit}"

    def _answer(self) -> str:
        claim, sets = self.claim, self.sets or []
        found, p, n = map(self._text, (claim.stopping_set or (), claim.in_coatom, claim.in_stopping_set))
        if claim.task == "extend":
            which = f"{found} is a minimal stopping set that" if claim.status == "yes" else "no minimal stopping set"
            return f"{which} contains N = {n} and avoids P = {p}"
        if claim.task == "omitted":
            if claim.status == "yes":
                return f"the {len(set(sets))} listed sets are minimal stopping sets, and they omit {found}"
            if claim.offending_index is not None:
                offending = self._text(sets[claim.offending_index])
                return f"set number {claim.offending_index + 1} of the list is not a minimal stopping set: {offending}"
            return f"the {len(set(sets))} listed sets are all the minimal stopping sets"
        distance, noun = claim.kind.distance_name, claim.kind.short_noun
        distance = "least size" if claim.in_stopping_set or claim.in_coatom else distance
        noun = claim.kind.noun if claim.in_stopping_set else noun
        none, (lower, upper) = f"there is no {claim.kind.least_noun(bool(claim.in_stopping_set))}", self.bounds
        if claim.larger_set is not None:
            larger = f"{self._text(claim.larger_set)} is one of size {upper}"
            return f"the {distance} is from {lower} to {upper}: {none}{self._limit}, and {larger}"
        if claim.stopping_set is None:
            return none + self._limit
        if self._limit:
            return f"{found} is a {claim.kind.noun}{self._limit}"
        return f"the {distance} is {upper}: {found} is a {noun}, and no smaller set is"
