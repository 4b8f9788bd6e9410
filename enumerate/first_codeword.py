"""Some codeword, by an elimination in plain Python. So it is there at once, even before any kernel is compiled.

Peeling writes each element as a sum of *guesses*, which are the elements that it takes whenever it stalls. The
hyperedges that have peeled nothing are equations on the guesses. If there are u of them, they have a nonzero solution
in any u + 1 guesses. The last ones are taken, since the fewest elements depend on them.
"""

from collections.abc import Iterator

from ..core.incidence import Incidence, Members
from ..core.kinds import add_to_basis
from ..core.limits import Limits
from ..core.question import Question

GUESS = -1
MOST_GUESSES, MOST_BITS = 1 << 12, 1 << 30
"""The unknowns, and their product with the elements and hyperedges. They bound the time and the memory."""


def first_codeword(graph: Incidence, inside: Members, limits: Limits) -> Members | None:
    """A nonzero one that holds these elements, or () if there is none. None if that would take too many unknowns."""
    steps = list(limits.watch(_peeling_steps(graph, inside), 1024))[len(inside) :]
    guesses = [v for v, edge in steps if edge == GUESS]
    equations = len(graph.edges) - (len(steps) - len(guesses))
    most = min(MOST_GUESSES, MOST_BITS // (graph.n + len(graph.edges) + 1), len(guesses) if inside else equations + 1)
    unknowns = guesses[max(0, len(guesses) - most) :]

    # Bit 0 of a sum stands for the elements that it must hold, and the higher bits for the unknowns.
    sums = dict.fromkeys(inside, 1) | {v: 2 << i for i, v in enumerate(unknowns)}
    parity = [0] * len(graph.edges)
    for v, peeled_by in limits.watch([*((v, GUESS) for v in inside), *steps], 1024):
        if total := sums.get(v, 0) if peeled_by == GUESS else parity[peeled_by]:
            sums[v] = total
            for edge in graph.edges_of[v]:
                parity[edge] ^= total

    basis: dict[int, int] = {}
    for equation in limits.watch(filter(None, parity), 16):
        add_to_basis(basis, equation)
    candidates = [0] if inside else range(len(unknowns), 0, -1)
    if (free := next((bit for bit in candidates if bit + 1 not in basis), None)) is None:
        return () if len(unknowns) == len(guesses) else None
    solution = 1 << free
    for length, equation in sorted(basis.items()):
        solution |= (equation & solution).bit_count() % 2 << length - 1
    return tuple(sorted(v for v, total in limits.watch(sums.items(), 1024) if (total & solution).bit_count() % 2))


def first_even_set(question: Question, limits: Limits) -> Members | None:
    """The same for a question's kind. An observable with a new element is even where the old ones meet it oddly."""
    graph, observables = question.graph, question.kind.observables
    if observables is None:
        return first_codeword(graph, question.inside, limits)
    has_none = True
    for observable in observables:
        codeword = first_codeword(Incidence(graph.n + 1, (*graph.edges, (*observable, graph.n))), (graph.n,), limits)
        if codeword:
            return codeword[:-1]
        has_none &= codeword is not None
    return () if has_none else None


def _peeling_steps(graph: Incidence, first: Members) -> Iterator[tuple[int, int]]:
    """Each element, with the hyperedge that peels it or GUESS. Those of `first` come first.

    The elements in most hyperedges are guessed first. On the standards' codes that leaves their own sparse encoders.
    """
    edges_of, left = graph.edges_of, list(map(len, graph.edges))
    total_left, is_left = list(map(sum, graph.edges)), [True] * graph.n
    lone = [edge for edge, count in enumerate(left) if count == 1]
    to_guess = iter([*first, *sorted(range(graph.n), key=lambda v: -len(edges_of[v]))])
    for step in range(graph.n):
        while lone and left[lone[-1]] != 1:
            lone.pop()
        if lone and step >= len(first):
            v, peeled_by = total_left[lone[-1]], lone[-1]
        else:
            v, peeled_by = next(filter(is_left.__getitem__, to_guess)), GUESS
        yield v, peeled_by
        is_left[v] = False
        for edge in edges_of[v]:
            left[edge] -= 1
            total_left[edge] -= v
            if left[edge] == 1:
                lone.append(edge)
