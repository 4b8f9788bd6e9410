"""The roots and units of a search as a checkpoint stores them. docs/long-runs.md specifies that form.

The digest of the instance pins the positions of its elements, but not the order of its hyperedges. So all that is read
back is in terms of elements.
"""

from __future__ import annotations

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

import numpy as np

from ....core.incidence import Members
from ....core.kernels.arrays import Array
from ..kernels.state import NO_LIMIT
from ..problem import Problem
from ..staircase import find_corner
from ..symmetry import Orbit
from ..units import WorkUnit


def json_fields(fields: Mapping[str, Any]) -> dict[str, str]:
    return {key: json.dumps(value) for key, value in fields.items()}


NO_ROOTS = json_fields({"orbits": None, "corner": None, "automorphisms": []})


def stored_units(units: Iterable[WorkUnit]) -> list[Any]:
    return [[u.root, u.last_root, u.chosen, u.excluded, u.ends, u.base, u.is_seen] for u in units]


def stored_roots(problem: Problem) -> dict[str, str]:
    """As JSON text. Without symmetry, each element is an orbit."""
    if not problem.orbits:
        orbits = ", ".join([f"[[{v}], [], []]" for v in problem.roots.order.tolist()])
        return NO_ROOTS | {"orbits": f"[{orbits}]"}
    numbered: dict[int, tuple[int, Array]] = {}

    def stored(orbit: Orbit) -> list[Any]:
        steps = [(earlier, numbered.setdefault(id(g), (len(numbered), g))[0]) for earlier, g in orbit.steps]
        return [orbit.members, steps, list(map(stored, orbit.below))]

    fields: dict[str, Any] = {"orbits": list(map(stored, problem.orbits)), "corner": problem.corner}
    fields |= {"restored": problem.restored} if problem.restored else {}
    return json_fields(fields | {"automorphisms": [each.tolist() for _, each in numbered.values()]})


def with_stored_roots(problem: Problem, state: dict[str, Any]) -> Problem:
    """The corner's stored hyperedge is a position in some order of the hyperedges, so it is found afresh."""
    corner, stored, question = None, state["orbits"], problem.question
    restored = Reader(question.whole.n).elements(state.get("restored", ()))
    if not set(question.avoided).issuperset(restored):
        raise ValueError("a restored element is neither shortened nor in P")
    graph = question.graph_with(restored) if restored else problem.graph
    if state["corner"] is not None:
        corner = find_corner(graph, shortest=1)
        if corner is None or not [corner.element] == state["corner"][:1] == stored[0][0]:
            raise ValueError("the corner does not fit")
    read = Reader(graph.n + bool(corner))
    order = read.permutation([v for members, _, _ in stored for v in members])
    if not corner and not restored and all(len(members) == 1 and not steps for members, steps, _ in stored):
        return problem.with_order(np.array(order, np.uint32))
    automorphisms = [np.array(read.permutation(images), np.int32) for images in state["automorphisms"]]
    return problem.with_orbits(list(read.orbits(stored, automorphisms)), corner, restored)


def migrated(version: int, state: dict[str, Any], task: str) -> dict[str, Any]:
    """Version 1 had a unit for each open branch, implied the limit of a pass, and could not say "symmetry unknown"."""
    if version > 1:
        return state
    units = state["units"] and [
        WorkUnit.below(root, tuple(chosen), tuple(excluded), is_seen) if chosen else WorkUnit(root, last_root)
        for root, last_root, chosen, excluded, is_seen in state["units"]
    ]
    size = state["complete_up_to"] + 1 if task == "minimum" else state["size"] if state["by_size"] else NO_LIMIT
    has_symmetry = any(len(members) > 1 for members, _, _ in state["orbits"] or ())
    changes = {
        "units": units,
        "size": size,
        "knows_symmetry": has_symmetry,
        "undelivered": None,
        "effort": 0,
        "corner": None,
        "proof": None,
    }
    return state | changes | ({"complete_up_to": NO_LIMIT - 1} if state["is_finished"] else {})


class Reader:
    """Kernels do not check indices, so this does."""

    def __init__(self, n: int) -> None:
        self.n = n

    def number(self, value: Any, most: int = NO_LIMIT + 1, least: int = 0) -> int:
        if type(value) is not int or not least <= value <= most:
            raise ValueError(f"{value!r:.20} is out of range")
        return value

    def counts(self, pairs: Any) -> Counter[int]:
        return Counter({self.number(size): self.number(count, 1 << 63) for size, count in pairs})

    def elements(self, values: Any) -> Members:
        if len(set(values)) < len(values):
            raise ValueError("an element is repeated")
        if set(map(type, values)) - {int} or min(values, default=0) < 0 or max(values, default=-1) >= self.n:
            raise ValueError("an element is out of range")
        return tuple(values)

    def permutation(self, values: Any) -> Members:
        if len(values) != self.n:
            raise ValueError("an element is missing")
        return self.elements(values)

    def orbits(self, stored: Any, automorphisms: list[Array]) -> Iterator[Orbit]:
        for members, steps, below in stored:
            self.number(len(steps) - len(members) + 1, 0)
            steps = [(self.number(earlier, i), automorphisms[self.number(g)]) for i, (earlier, g) in enumerate(steps)]
            yield Orbit(list(self.elements(members)), steps, list(self.orbits(below, automorphisms)))

    def unit(self, stored: Any, roots: int) -> WorkUnit:
        root, last_root, chosen, excluded, ends, base, is_seen = stored
        if len(ends) != len(chosen) or list(ends) != sorted(ends):
            raise ValueError("a unit's path does not fit its ends")
        return WorkUnit(
            self.number(root, roots - bool(chosen)),
            self.number(last_root, roots),
            self.elements(chosen),
            tuple(self.number(v, self.n - 1) for v in excluded),
            tuple(self.number(end, len(excluded)) for end in ends),
            self.number(base, len(chosen)),
            bool(is_seen),
        )
