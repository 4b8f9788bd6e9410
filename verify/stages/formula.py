"""A CNF that every answer of a stage satisfies. Stored DRAT proofs depend on its exact form."""

import math
from collections import Counter
from collections.abc import Iterable

from ..instance import Members
from ..watch import watched
from .cnf import Cnf
from .lemmas import Lemmas
from .size_limit import add_size_limit
from .stage import Stage

WIDE = 8
"""A hyperedge with more members gets the linear encoding."""


def formula_of(stage: Stage, lemmas: Iterable[Members], allowance: float = math.inf) -> Cnf:
    """Each lemma is checked before it is added."""
    cnf, instance = Cnf(stage.elements), stage.instance
    for number, edge in enumerate(instance.edges, 1):
        cnf.note(f"hyperedge {number} is not met exactly once; its variables:", edge)
        add_hyperedge(cnf, edge)
    cnf.note("the set is not empty, holds N, and holds no listed set")
    cnf.add([v + 1 for v in range(instance.n)])
    for v in stage.inside:
        cnf.add([v + 1])
    for members in stage.listed:
        cnf.add(cnf.negations_of(members))
    if stage.max_size is not None:
        add_size_limit(cnf, instance.weights, stage.max_size)
    cnf.begin_lemmas(allowance)
    checked_lemmas = Lemmas(cnf, instance, stage.inside)
    for number, record in enumerate(watched(lemmas, 1), 1):
        checked_lemmas.add(record, f"lemma {number}")
    return cnf


def add_hyperedge(cnf: Cnf, edge: Members) -> None:
    """Each member that is listed once implies another one."""
    times = Counter(edge)
    members = [v + 1 for v in times]
    needy = [place for place, v in enumerate(times) if times[v] == 1]
    if len(members) <= WIDE or len(needy) <= 2:
        for place in needy:
            cnf.add([-members[place], *members[:place], *members[place + 1 :]])
        return
    one_of_first = _chain(cnf, members[:-1], "first")
    one_of_last = _chain(cnf, members[:0:-1], "last")
    for place in needy:
        earlier, later = place, len(members) - 1 - place
        clause = [-members[place]]
        if earlier:
            clause.append(one_of_first[earlier - 1])
        if later:
            clause.append(one_of_last[later - 1])
        cnf.add(clause)


def _chain(cnf: Cnf, members: list[int], end: str) -> list[int]:
    """Entry i implies one of the members 0 to i."""
    chain = [members[0]]
    for member in members[1:]:
        some = cnf.new_variable(f"the set has one of the {end} {len(chain) + 1} members of this hyperedge")
        cnf.add([-some, chain[-1], member])
        chain.append(some)
    return chain
