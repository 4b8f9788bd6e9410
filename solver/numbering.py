"""How a certificate numbers the elements: by their sorted labels, which is called the canonical order.

So it does not depend on the order of a file's lines, nor on whether columns count from 0 or from 1. Soundness does not
rest on this module. Under any numbering the instance's digest must match, and what is proved is stated in the labels
that this numbering gives.
"""

from __future__ import annotations

import hashlib
import json
from collections.abc import Callable, Mapping, Sequence
from numbers import Integral
from typing import Any

from ..core.hypergraph import Hypergraph, Label
from ..core.incidence import Incidence
from ..core.support.bulk import collector_paused
from ..core.support.ordering import stable_repr
from ..verify.rejection import Rejected

Key = tuple[int, Any]
INTEGER, STRING, OTHER = range(3)


def canonical(hypergraph: Hypergraph) -> tuple[Incidence, list[int]]:
    """The hypergraph in the order of a new certificate, and the position that each of its elements has there."""
    position = canonical_positions(hypergraph)
    return _renumbered(hypergraph.incidence, position), position


def canonical_positions(hypergraph: Hypergraph, header: Mapping[str, Any] | None = None) -> list[int]:
    """The position of each element.

    `header` is that of a certificate to be checked. Without one, this is the order of a new certificate.
    """
    if header is not None and "labels_digest" not in header:
        return _positions(_keys(hypergraph.elements, repr))
    keys = _keys(hypergraph.elements, stable_repr)
    if header is None or header["labels_digest"] == _digest(keys):
        return _positions(keys)
    # The labels print differently here, so only the order of the elements is left to go by.
    return _permutation(header.get("positions"), len(keys))


def in_canonical_order(labels: Sequence[Label]) -> list[Label]:
    keys = _keys(labels, stable_repr)
    return [labels[v] for v in sorted(range(len(keys)), key=keys.__getitem__)]


def numbering_fields(hypergraph: Hypergraph, position: Sequence[int]) -> dict[str, Any]:
    """What a new certificate's header says about its order. Integers and strings need nothing."""
    if all(isinstance(label, int | str) for label in hypergraph.elements):
        return {}
    keys = _keys(hypergraph.elements, stable_repr)
    return {"labels_digest": _digest(keys), "positions": position} if max(keys)[0] == OTHER else {}


@collector_paused()
def _keys(labels: Sequence[Label], text_of: Callable[[Label], str]) -> list[Key]:
    def key(label: Label) -> Key:
        if type(label) is int or isinstance(label, Integral):
            return INTEGER, int(label)
        return (STRING, label) if isinstance(label, str) else (OTHER, text_of(label))

    return list(map(key, labels))


def _digest(keys: list[Key]) -> str:
    return hashlib.sha256(json.dumps(sorted(text for kind, text in keys if kind == OTHER)).encode()).hexdigest()


def _positions(keys: list[Key]) -> list[int]:
    position = [0] * len(keys)
    for place, v in enumerate(sorted(range(len(keys)), key=keys.__getitem__)):
        position[v] = place
    return position


def _permutation(value: object, n: int) -> list[int]:
    if not isinstance(value, list) or not all(type(v) is int for v in value) or sorted(value) != list(range(n)):
        raise Rejected("the certificate is about another instance: its positions do not fit the elements")
    return value


@collector_paused()
def _renumbered(graph: Incidence, position: list[int]) -> Incidence:
    if position == list(range(graph.n)):
        return graph
    edges = (tuple(sorted(map(position.__getitem__, edge))) for edge in graph.edges)
    return Incidence(graph.n, tuple(edges))
