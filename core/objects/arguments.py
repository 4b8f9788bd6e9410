"""The checks of a caller's arguments that the tasks, the exports and the reductions share."""

from __future__ import annotations

from collections.abc import Iterable

from ..errors import InputError
from ..hypergraph import Hypergraph, Label
from ..incidence import Members
from ..limits import whole_number
from ..results import describe
from .shapes import unexpected


def require_hypergraph(value: object) -> None:
    if not isinstance(value, Hypergraph):
        raise InputError(unexpected("a Hypergraph of coatom", value, "see coatom.Hypergraph"))


def optional_size(limit: int | None) -> int | None:
    """A size limit as an int, if there is one."""
    return None if limit is None else whole_number("the size limit", limit)


def extension_sets(
    hypergraph: Hypergraph, in_coatom: Iterable[Label], in_stopping_set: Iterable[Label]
) -> tuple[Members, Members]:
    """P and N as indices: what must lie outside the stopping set, and what inside."""
    outside = hypergraph.indices(in_coatom, "P (in the coatom)")
    inside = hypergraph.indices(in_stopping_set, "N (in the stopping set)")
    if both := sorted(set(inside).intersection(outside)):
        shared = describe(hypergraph.elements[v] for v in both)
        raise InputError(f"P (in the coatom) and N (in the stopping set) must be disjoint, but both hold {shared}")
    return outside, inside
