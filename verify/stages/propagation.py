"""Does a clause follow by unit propagation? In plain Python, with two watched literals.

Deletions are ignored, which is sound since every clause that was added is implied.
"""

from ..watch import watched

Literals = tuple[int, ...]
"""Distinct and ascending: 2v for the variable v + 1, and 2v + 1 for its negation. So `literal ^ 1` negates."""
Step = tuple[bool, Literals]
"""Whether it is a deletion, and its clause."""


def first_failure(variables: int, clauses: list[Literals], steps: list[Step]) -> int | None:
    """The place of the first step whose clause does not follow from the given ones and the earlier steps."""
    propagator = Propagator(variables)
    for clause in watched(clauses):
        propagator.add(clause)
    for place, (is_deletion, clause) in enumerate(watched(steps, 4)):
        if not is_deletion:
            if not propagator.implies(clause):
                return place
            propagator.add(clause)
    return None


class Propagator:
    def __init__(self, variables: int) -> None:
        self._is_false = [False] * (2 * variables)
        """For each literal. Between two calls, only what the clauses force is false."""
        self._watchers: list[list[list[int]]] = [[] for _ in range(2 * variables)]
        """For each literal, the clauses that have it in one of their first two places."""
        self._is_refuted = False

    def add(self, clause: Literals) -> None:
        possible = [literal for literal in clause if not self._is_false[literal]]
        if len(possible) > 1:
            self._watchers[possible[0]].append(possible)
            self._watchers[possible[1]].append(possible)
        elif not possible:
            self._is_refuted = True
        else:  # what a unit forces stays for good, so its trail is not needed
            self._is_refuted |= self._has_conflict([possible[0] ^ 1], trail=[])

    def implies(self, clause: Literals) -> bool:
        """Whether making all its literals false leads to a conflict."""
        trail: list[int] = []
        has_conflict = self._is_refuted or self._has_conflict(list(clause), trail)
        for literal in trail:
            self._is_false[literal] = False
        return has_conflict

    def _has_conflict(self, assumed: list[int], trail: list[int]) -> bool:
        """Make these literals false, and then all that the clauses force. The trail gets those that were not yet."""
        for literal in assumed:
            if not self._make_false(literal, trail):
                return True
        for literal in trail:  # it grows meanwhile
            if not self._visit_watchers(literal, trail):
                return True
        return False

    def _make_false(self, literal: int, trail: list[int]) -> bool:
        """False if it is true already."""
        if self._is_false[literal ^ 1]:
            return False
        if not self._is_false[literal]:
            self._is_false[literal] = True
            trail.append(literal)
        return True

    def _visit_watchers(self, literal: int, trail: list[int]) -> bool:
        """Each watches another literal instead of this false one, or forces its last. False on a conflict."""
        is_false, staying, is_consistent = self._is_false, [], True
        for clause in self._watchers[literal]:
            if clause[0] == literal:
                clause[0], clause[1] = clause[1], literal
            if is_false[clause[0] ^ 1]:  # it is satisfied
                staying.append(clause)
                continue
            for place in range(2, len(clause)):
                if not is_false[clause[place]]:
                    clause[1], clause[place] = clause[place], literal
                    self._watchers[clause[1]].append(clause)
                    break
            else:  # all but the first are false
                staying.append(clause)
                if not self._make_false(clause[0] ^ 1, trail):
                    is_consistent = False
        self._watchers[literal] = staying
        return is_consistent
