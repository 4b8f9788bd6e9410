"""The five kinds of lemma. Each method tests a lemma's condition, and then adds clauses that every answer satisfies.

Cuts rest on this. Let a minimal stopping set S have elements both in a *side* and beyond it. Its part beyond is not
empty and is smaller than S, so it does not stop. Some hyperedge therefore *crosses*: it holds exactly one element of S
beyond the side, and so another one in it.

At frequency two the classes are the edges of a graph on the hyperedges and an apex, and the answers are cycles.
"""

from collections import Counter
from collections.abc import Collection, Sequence
from itertools import combinations

from ..claim import members_in
from ..instance import Instance, Members, components
from ..kinds import ALL
from ..minimality import flaw_as, peel
from ..rejection import Rejected, require
from .cnf import Cnf
from .frontier import ends_of

BLOCKED_SET, CUT, SHARED_CUT, ONE_CYCLE, BOTTLENECK = range(5)
"""The first word of a lemma's record."""
PAIRWISE = 5


class Lemmas:
    def __init__(self, cnf: Cnf, instance: Instance, inside: Members) -> None:
        self._cnf, self._instance, self._inside = cnf, instance, inside
        self._shared: dict[tuple[int, Members], int] = {}
        """The crossing variables of the shared cuts, each for a hyperedge and its part in the side."""

    def add(self, record: Members, what: str) -> None:
        kind, rest = (record[0] if record else None), record[1:]
        if kind == BLOCKED_SET:
            self.blocked_set(members_in(rest, self._instance.n, what), what)
        elif kind == CUT and len(rest) > 2:
            self.cut(rest[0], rest[1], members_in(rest[2:], self._instance.n, what), what)
        elif kind == SHARED_CUT and len(rest) > 1:
            self.shared_cut(rest[0] - 1 if rest[0] else None, rest[1:], what)
        elif kind == ONE_CYCLE and not rest:
            self.one_cycle(what)
        elif kind == BOTTLENECK:
            self.bottleneck(members_in(rest, len(self._instance.edges) + 1, what), what)
        else:
            raise Rejected(f"{what} is of no known kind")

    def blocked_set(self, members: Members, what: str) -> None:
        """A minimal stopping set that holds this one is this one, and so lacks a class of N."""
        if flaw_as(ALL, self._instance, members) or set(members).issuperset(self._inside):
            raise Rejected(f"{what} is false: its set must be a nonempty stopping set that does not contain N")
        self._cnf.note(f"{what}, a blocked set: these variables are a stopping set that lacks a part of N")
        self._cnf.add(self._cnf.negations_of(members), charge=2)  # the archive spells out its literals

    def cut(self, inner: int, outer: int, side: Members, what: str) -> None:
        is_across = inner in side and outer not in side and outer < self._instance.n
        require(is_across, f"{what} is false: its two elements must lie on the two sides of the cut")
        self._cnf.note(f"{what}, a cut: with {inner + 1} and {outer + 1}, a hyperedge crosses the side", side)
        in_side, options = set(side), []
        for edge in sorted({edge for v in side for edge in self._instance.edges_of[v]}):
            if 1 in Counter(v for v in self._instance.edges[edge] if v not in in_side).values():
                options.append(self.crossing_variable(edge, in_side))
        self._cnf.add([-(inner + 1), -(outer + 1), *options])

    def shared_cut(self, outer: int | None, side: Members, what: str) -> None:
        """The cut for every inner class at once. If the side holds no stopping set, S is sure to go beyond it."""
        cnf, instance, outside = self._cnf, self._instance, [] if outer is None else [outer]
        require(max([*side, *outside]) < instance.n, f"{what} is not a set of elements")
        require(len(set(side)) == len(side), f"{what} repeats an element")
        require(outer not in side, f"{what} is false: its outer element is in its side")
        if outer is None and peel(instance, side):
            raise Rejected(f"{what} is false: its side holds a stopping set, so it needs an outer element")
        condition = "the set meets the side" + "".join(f" and has {v + 1}" for v in outside)
        cnf.note(f"{what}, a shared cut: if {condition}, a hyperedge crosses the side", side)
        in_side, options = set(side), []
        for edge in dict.fromkeys(edge for v in side for edge in instance.edges_of[v]):
            beyond = [v for v in instance.edges[edge] if v not in in_side]
            part = tuple(v for v in instance.edges[edge] if v in in_side)
            if len(beyond) == 1:
                options.append(beyond[0] + 1)
            elif 1 in Counter(beyond).values():
                if (edge, part) not in self._shared:
                    self._shared[edge, part] = self.crossing_variable(edge, in_side)
                options.append(self._shared[edge, part])
        meets_side = side[0] + 1
        if len(side) > 1:
            meets_side = cnf.new_variable("the set meets this side")
            for v in side:
                cnf.add([-(v + 1), meets_side])
        cnf.add([-meets_side, *cnf.negations_of(outside), *options])

    def crossing_variable(self, edge: int, side: Collection[int]) -> int:
        cnf, members = self._cnf, self._instance.edges[edge]
        crosses = cnf.new_variable(f"hyperedge {edge + 1} crosses this side")
        beyond = Counter(v for v in members if v not in side)
        singles = [v + 1 for v in beyond if beyond[v] == 1]
        cnf.add([-crosses, *sorted({v + 1 for v in members if v in side})])
        cnf.add([-crosses, *singles])
        for v in beyond:
            if beyond[v] > 1:
                cnf.add([-crosses, -(v + 1)])
        self.at_most_one(singles, guard=crosses)
        return crosses

    def at_most_one(self, variables: Sequence[int], guard: int) -> None:
        """If the guard is true."""
        cnf = self._cnf
        if len(variables) <= PAIRWISE:
            for first, second in combinations(variables, 2):
                cnf.add([-guard, -first, -second])
            return
        some_earlier = variables[0]
        for variable in variables[1:]:
            cnf.add([-guard, -some_earlier, -variable])
            some = cnf.new_variable(f"true if {some_earlier} or {variable} is")
            cnf.add([-some_earlier, some])
            cnf.add([-variable, some])
            some_earlier = some

    def one_cycle(self, what: str) -> None:
        """Walk the cycle so that the first edge of N goes forward. Each vertex on it is left once and entered once.

        Each also has a bit, which flips across an even number of edges of N: all of them, or all but the first.
        """
        cnf, instance, inside = self._cnf, self._instance, self._inside
        require(instance.frequency <= 2, f"{what} is false: it needs frequency two")
        vertices = range(len(instance.edges) + 1)
        flipping = set(inside if len(inside) % 2 == 0 else inside[1:])
        cnf.note(f"{what}, one cycle: the set is a directed cycle on the hyperedges and the apex {len(vertices)}")
        visited = [cnf.new_variable(f"the cycle visits vertex {vertex + 1}") for vertex in vertices]
        bit = [cnf.new_variable(f"the bit of vertex {vertex + 1}, which flips across N") for vertex in vertices]
        leaving: list[list[int]] = [[] for _ in vertices]
        entering: list[list[int]] = [[] for _ in vertices]
        for v, (a, b) in enumerate(ends_of(instance)):
            taken = v + 1
            forward = cnf.new_variable(f"the cycle takes {taken} from vertex {a + 1} to {b + 1}")
            backward = cnf.new_variable(f"the cycle takes {taken} from vertex {b + 1} to {a + 1}")
            for arc, tail, head in ((forward, a, b), (backward, b, a)):
                leaving[tail].append(arc)
                entering[head].append(arc)
                cnf.add([-arc, taken])
                cnf.add([-taken, visited[tail]])
            cnf.add([-taken, forward, backward])
            cnf.add([-forward, -backward])
            after = -bit[b] if v in flipping else bit[b]
            cnf.add([-taken, -bit[a], after])
            cnf.add([-taken, bit[a], -after])
            if inside and v == inside[0]:
                cnf.add([forward])
        for vertex in vertices:
            for arcs in (leaving[vertex], entering[vertex]):
                cnf.add([-visited[vertex], *arcs])
                self.at_most_one(arcs, guard=visited[vertex])

    def bottleneck(self, vertices: Members, what: str) -> None:
        """Without k vertices, a cycle falls into at most max(k, 1) paths. So N cannot lie in more components."""
        instance, removed = self._instance, set(vertices)
        require(instance.frequency <= 2, f"{what} is false: it needs frequency two")
        stars = [*instance.edges, [v for v in range(instance.n) if len(instance.edges_of[v]) < 2]]
        smallest = components(instance.n, (star for vertex, star in enumerate(stars) if vertex not in removed))
        parts = len({smallest[v] for v in self._inside})
        require(parts > max(len(removed), 1), f"{what} is false: its vertices are no bottleneck")
        self._cnf.note(f"{what}, a bottleneck: N lies in {parts} components without the vertices", vertices)
        self._cnf.add(self._cnf.negations_of(self._inside))
