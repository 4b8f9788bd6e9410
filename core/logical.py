"""Logical operators as a kind of set: the codewords that meet some *observable* an odd number of times.

An error model comes with its observables. For one side of a CSS code they are a basis of the other side's logical
operators, since a codeword is a sum of stabilizers exactly if it commutes with those.

Only a lightest logical operator is sought. It holds no smaller codeword, so a branch ends where no hyperedge is odd.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

import numpy as np

from .batch import Batch
from .incidence import Incidence, Members
from .kernels.arrays import Array
from .kernels.bits import bit_rows
from .kinds import ENDS, EvenKind, Kind, Rules, add_to_basis
from .limits import Limits


def logical_kind(n: int, observables: Sequence[Members], stabilizers: Sequence[Members] | None = None) -> Kind:
    second = Incidence(n, tuple(observables if stabilizers is None else stabilizers))
    noun = "logical error" if stabilizers is None else "logical operator"
    return EvenKind(
        "logical",
        Rules(is_minimal=False, is_even=True, growth=ENDS),
        presolve_rules=frozenset(),
        noun=noun,
        short_noun=noun,
        distance_name="distance",
        has_every_minimal_set=False,
        checkpoint_fields=(("observables" if stabilizers is None else "stabilizers", second.digest),),
        observables=tuple(observables),
        stabilizers=None if stabilizers is None else second.edges,
    )


def _as_bits(members: Iterable[int]) -> int:
    return sum(1 << v for v in members)


def _basis_of(rows: Iterable[int], limits: Limits) -> dict[int, int]:
    basis: dict[int, int] = {}
    for row in limits.watch(rows, 16):
        add_to_basis(basis, row)
    return basis


def logical_basis(checks: Incidence, stabilizers: Incidence, limits: Limits) -> list[Members]:
    """Codewords of `checks` that complete its `stabilizers` to a basis of all. There are k of them.

    A codeword is known by its elements outside the pivots of the checks. Each such element that is no pivot of the
    stabilizers there gives one.
    """
    pivots = sorted(_basis_of(map(_as_bits, checks.edges), limits).items())
    outside = ~_as_bits(length - 1 for length, _ in pivots)
    trivial = _basis_of((_as_bits(row) & outside for row in stabilizers.edges), limits)
    codewords = []
    for v in limits.watch((v for v in range(checks.n) if outside >> v & 1 and v + 1 not in trivial), 1):
        codeword = 1 << v
        for length, row in pivots:
            codeword |= (row & codeword).bit_count() % 2 << length - 1
        codewords.append(tuple(u for u, digit in enumerate(reversed(bin(codeword))) if digit == "1"))
    return codewords


def flips_of(n: int, observables: Sequence[Members]) -> Array:
    """For each element a row of words, with a bit for each observable that holds it."""
    sets = Batch.of(observables)
    return bit_rows(sets.members, np.repeat(np.arange(sets.total), sets.lengths), n, sets.total)


def logical_ones(codewords: Batch, flips: Array) -> Batch:
    flipped = np.bitwise_xor.reduceat(flips[codewords.members], codewords.ends - codewords.lengths)
    return codewords.where(np.count_nonzero(flipped, axis=1) > 0)


def symmetry_test(graph: Incidence, observables: Sequence[Members], limits: Limits) -> Callable[[Sequence[int]], bool]:
    """Whether an automorphism keeps what is logical: it takes each observable to a sum of those and of hyperedges."""
    basis = _basis_of(map(_as_bits, (*graph.edges, *observables)), limits)
    return lambda image: not any(add_to_basis(dict(basis), _as_bits(image[v] for v in row)) for row in observables)
