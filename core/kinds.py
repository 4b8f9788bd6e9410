"""The kinds of set that can be sought. Each owns its rules, and the rest of coatom asks it for them.

The sets of every kind are nonempty stopping sets, so peeling is sound for all of them. The kinds of logical.py and
trapping.py are made for one instance, and name its elements.
"""

from __future__ import annotations

from collections.abc import Hashable, MutableMapping, Sequence
from dataclasses import dataclass
from functools import reduce
from operator import xor
from typing import Literal, NamedTuple

from .incidence import Incidence, Members

PresolveRule = Literal["contraction", "probing"]
MOST_ELIMINATED = 1 << 24
"""The rows times the columns up to which the rows are reduced. That takes a fraction of a second."""


ENDS, BY_ANY_ELEMENT, BY_A_NEIGHBOUR = range(3)
"""How a set without a lone hyperedge grows. A *neighbour* shares a hyperedge with one of its members."""


class Rules(NamedTuple):
    """The part of a kind that compiled code gets. enumerate/search/kernels/rules.py puts it to work."""

    is_minimal: bool
    """Whether a set counts only if it holds no smaller stopping set."""
    is_even: bool
    """Whether a hyperedge is lone if it has any odd number of chosen members. Otherwise that number must be one."""
    growth: int


class Quota(NamedTuple):
    """A set may have at most `limit` of these ascending elements. One that is repeated counts that often."""

    members: Members
    limit: int


@dataclass(frozen=True)
class Kind:
    name: str
    """As a certificate has it."""
    rules: Rules
    presolve_rules: frozenset[PresolveRule]
    """Those that keep its sets. Contraction counts a class at most twice in a hyperedge, which keeps "exactly once"
    but not parity. Probing removes an element once its minimal sets are listed, and so loses the larger ones."""
    noun: str
    """One of its sets, in full."""
    short_noun: str = "stopping set"
    distance_name: str = "stopping distance"
    has_every_minimal_set: bool = True
    """Whether every minimal stopping set is of this kind. Then peeling and shrinking find its sets."""
    checkpoint_fields: tuple[tuple[str, object], ...] = ()
    """What tells it apart in the question of a checkpoint, beside `minimal`."""
    quotas: tuple[Quota, ...] = ()
    observables: tuple[Members, ...] | None = None
    """If there are any, a set counts only if it meets one of them an odd number of times."""
    stabilizers: tuple[Members, ...] | None = None
    """Codewords whose sums are the ones that do not count. A symmetry must keep them."""
    budgets: tuple[int, int, int, int] | None = None
    """Of trapping sets: the most columns and odd rows, and the weights of a column and of a slack column."""

    @property
    def depends_on_hyperedges_alone(self) -> bool:
        return not self.quotas and self.observables is None

    def quotas_of_search(self) -> tuple[Quota, ...]:
        """The search seeks only a lightest logical operator, and that has at most half of each stabilizer."""
        return self.quotas + tuple(Quota(row, len(row) // 2) for row in self.stabilizers or ())

    def least_noun(self, has_n: bool) -> str:
        """What a minimum is taken over. Without N, a smallest nonempty stopping set is minimal by itself."""
        return self.noun if has_n or not self.rules.is_minimal else "nonempty stopping set"

    def size_step(self, graph: Incidence) -> int:
        """Every size is a multiple of this."""
        return 1

    def most_elements(self, graph: Incidence) -> int:
        """No set has more. Any m + 1 columns of a matrix with m rows hold a codeword, and so a stopping set."""
        return len(graph.edges) + 1 if self.rules.is_minimal else graph.n

    def colours(self, graph: Incidence) -> Sequence[Hashable]:
        """A symmetry may map an element only to one of the same colour."""
        return graph.weights or (1,) * graph.n


class EvenKind(Kind):
    def size_step(self, graph: Incidence) -> int:
        """All sizes are even if some hyperedges add up to the elements of odd weight."""
        weights = graph.weights or (1,) * graph.n
        if all(len(edges) % 2 == weight % 2 for edges, weight in zip(graph.edges_of, weights)):
            return 2
        if graph.n * len(graph.edges) > MOST_ELIMINATED:
            return 1
        basis: dict[int, int] = {}
        for edge in graph.edges:
            add_to_basis(basis, reduce(xor, (1 << v for v in edge), 0))
        return 1 if add_to_basis(basis, sum(1 << v for v, weight in enumerate(weights) if weight % 2)) else 2


def add_to_basis(basis: MutableMapping[int, int], vector: int) -> bool:
    """Add a vector over GF(2) to those that are kept by their highest bit. False if it depends on them."""
    while vector and (pivot := basis.get(vector.bit_length())):
        vector ^= pivot
    if vector:
        basis[vector.bit_length()] = vector
    return bool(vector)


MINIMAL = Kind(
    "minimal",
    Rules(is_minimal=True, is_even=False, growth=ENDS),
    frozenset({"contraction", "probing"}),
    "minimal stopping set",
)
ALL = Kind(
    "all",
    Rules(is_minimal=False, is_even=False, growth=BY_ANY_ELEMENT),
    frozenset({"contraction"}),
    "nonempty stopping set",
)
CODEWORDS = EvenKind(
    "codewords",
    Rules(is_minimal=False, is_even=True, growth=BY_ANY_ELEMENT),
    presolve_rules=frozenset(),
    noun="nonzero codeword",
    short_noun="codeword",
    distance_name="minimum distance",
    has_every_minimal_set=False,
    checkpoint_fields=(("codewords", True),),
)


def kind_of(minimal: bool = True, codewords: bool = False) -> Kind:
    """From the public keywords. Codewords need not be minimal, whatever the first says."""
    return CODEWORDS if codewords else MINIMAL if minimal else ALL
