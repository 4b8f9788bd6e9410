"""The clauses that solvers are given. The checker states them once more, and a DRAT proof of `cdcl` needs both alike.

Variable v + 1 is true when element v is in S. Higher variables are auxiliary. Literals are signed, as in DIMACS.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from itertools import combinations

from ..incidence import Incidence, Members

PAIRWISE = 5
WIDE = 8
"""A hyperedge with more members gets the linear encoding."""

BLOCKED_SET, SHARED_CUT, ONE_CYCLE, BOTTLENECK = 0, 2, 3, 4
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
