"""The clauses that solvers are given, and that the checker rebuilds. Stored DRAT proofs depend on their exact form.

Variable v + 1 is true when element v is in S. Higher variables are auxiliary. Literals are signed, as in DIMACS.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from ..incidence import Incidence, Members

PAIRWISE = 5
WIDE = 8
"""A hyperedge with more members gets the linear encoding."""

BLOCKED_SET, CUT, SHARED_CUT, ONE_CYCLE, BOTTLENECK = range(5)
"""The kinds of lemma, by the first word of their records."""

Clause = list[int]


def stopping_clauses(edge: Members, new_variable: Callable[[], int]) -> Iterator[Clause]:
    """Each member implies another one. A member that is listed twice is its own other one.

    On a wide hyperedge, a member implies "some earlier member" or "some later member", and each of those implies the
    next such statement or the next member. Unit propagation on either form is peeling.
    """
    times = Counter(edge)
    members = [v + 1 for v in times]
    needy = [i for i, v in enumerate(times) if times[v] == 1]
    if len(members) <= WIDE or len(needy) <= 2:
        for i in needy:
            yield [-members[i], *members[:i], *members[i + 1 :]]
        return
    some_of_first, some_of_last = [members[0]], [members[-1]]
    for chain, rest in ((some_of_first, members[1:-1]), (some_of_last, members[-2:0:-1])):
        for member in rest:
            chain.append(new_variable())
            yield [-chain[-1], chain[-2], member]
    for i in needy:
        later = len(members) - 1 - i
        yield [-members[i], *some_of_first[i - 1 : i], *some_of_last[later - 1 : later]]


def at_most_one(literals: Sequence[int], new_variable: Callable[[], int], most_pairwise: int) -> Iterator[Clause]:
    """On a longer list, a new variable stands for "one of the last three"."""
    rest = list(literals)
    while len(rest) > most_pairwise:
        group, some = [rest.pop() for _ in range(3)], new_variable()
        yield from ([-a, -b] for a, b in combinations([*group, -some], 2))
        rest.append(some)
    yield from ([-a, -b] for a, b in combinations(rest, 2))


class Cut(NamedTuple):
    """What every minimal stopping set S satisfies if it holds `inner`, which is in `side`, and `outer`, which is not.

    The part of S beyond the side is nonempty and smaller than S, so it does not stop: some hyperedge holds exactly one
    element of S beyond the side, and therefore another one in it. At frequency two this is the subtour cut.
    """

    side: Members
    inner: int
    outer: int


def cut_clauses(graph: Incidence, cut: Cut, new_variable: Callable[[], int]) -> Iterator[Clause]:
    """Each hyperedge that could be the crossing one gets a new variable."""
    side, options = set(cut.side), []
    for edge in sorted({graph.edges[index] for v in side for index in graph.edges_of[v]}):
        if 1 in Counter(v for v in edge if v not in side).values():
            options.append(crosses := new_variable())
            yield from _crossing_clauses(edge, side, crosses, new_variable)
    yield [-(cut.inner + 1), -(cut.outer + 1), *options]


def shared_cut_clauses(
    graph: Incidence,
    side: Sequence[int],
    outer: int | None,
    crossings: dict[tuple[int, Members], int],
    new_variable: Callable[[], int],
) -> Iterator[Clause]:
    """The cut for every inner element at once. Without an outer element, the side must hold no stopping set.

    `crossings` has the variables of the earlier cuts, each for a hyperedge and its part in the side.
    """
    in_side, options = set(side), []
    for index in dict.fromkeys(index for v in side for index in graph.edges_of[v]):
        edge = graph.edges[index]
        beyond, part = [v for v in edge if v not in in_side], tuple(v for v in edge if v in in_side)
        if len(beyond) == 1:
            options.append(beyond[0] + 1)
        elif 1 in Counter(beyond).values():
            if (index, part) not in crossings:
                crossings[index, part] = new_variable()
                yield from _crossing_clauses(edge, in_side, crossings[index, part], new_variable)
            options.append(crossings[index, part])
    meets_side = side[0] + 1
    if len(side) > 1:
        meets_side = new_variable()
        yield from ([-(v + 1), meets_side] for v in side)
    yield [-meets_side, *([] if outer is None else [-(outer + 1)]), *options]


def _crossing_clauses(edge: Members, side: set[int], crosses: int, new_variable: Callable[[], int]) -> Iterator[Clause]:
    beyond = Counter(v + 1 for v in edge if v not in side)
    singles = [variable for variable, times in beyond.items() if times == 1]
    yield [-crosses, *sorted({v + 1 for v in edge if v in side})]
    yield [-crosses, *singles]
    yield from ([-crosses, -variable] for variable, times in beyond.items() if times > 1)
    yield from _at_most_one(singles, crosses, new_variable)


def one_cycle_clauses(graph: Incidence, inside: Members, new_variable: Callable[[], int]) -> Iterator[Clause]:
    """At frequency two, a minimal stopping set is a cycle through the hyperedges and an apex, which are its vertices.

    Walk it so that the first element of N goes forward. Each vertex on it is left once and entered once. Each also has
    a bit, which flips across an even number of elements of N: all of them, or all but the first.
    """
    apex, flipping = len(graph.edges), set(inside[len(inside) % 2 :])
    visited, bit = ([new_variable() for _ in range(apex + 1)] for _ in range(2))
    leaving: list[list[int]] = [[] for _ in visited]
    entering: list[list[int]] = [[] for _ in visited]
    for v, edges in enumerate(graph.edges_of):
        taken, (a, b), forward, backward = v + 1, (*edges, apex, apex)[:2], new_variable(), new_variable()
        for arc, tail, head in ((forward, a, b), (backward, b, a)):
            leaving[tail].append(arc)
            entering[head].append(arc)
            yield from ([-arc, taken], [-taken, visited[tail]])
        yield from ([-taken, forward, backward], [-forward, -backward])
        after = -bit[b] if v in flipping else bit[b]
        yield from ([-taken, -bit[a], after], [-taken, bit[a], -after])
        if inside and v == inside[0]:
            yield [forward]
    for is_visited, *both_ways in zip(visited, leaving, entering):
        for arcs in both_ways:
            yield [-is_visited, *arcs]
            yield from _at_most_one(arcs, is_visited, new_variable)


def _at_most_one(variables: Collection[int], guard: int, new_variable: Callable[[], int]) -> Iterator[Clause]:
    if len(variables) <= PAIRWISE:
        yield from ([-guard, -a, -b] for a, b in combinations(variables, 2))
        return
    some_earlier, *later = variables
    for variable in later:
        yield [-guard, -some_earlier, -variable]
        before, some_earlier = some_earlier, new_variable()
        yield from ([-before, some_earlier], [-variable, some_earlier])
