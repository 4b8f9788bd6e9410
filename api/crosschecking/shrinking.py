"""Shrink an instance on which an enumerator fails, until no single deletion or merge leaves it failing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import TypeVar

from ..core.incidence import Incidence
from .shapes import Edges, InstanceClass

T = TypeVar("T")
Instance = tuple[int, Edges]


def shrunk(graph: Incidence, instance_class: InstanceClass, failure_on: Callable[[Instance], T | None]) -> Iterator[T]:
    """The failures of ever smaller instances. Large parts are tried first, so a large instance falls quickly."""
    instance, tried = (graph.n, list(map(list, graph.edges))), set[int]()
    has_shrunk = not instance_class.is_regular
    while has_shrunk:
        has_shrunk = False
        for step, count_of in _STEPS:
            length = max(1, count_of(instance) // 2) if step in _TAKE_MANY else 1
            while length:
                first = 0
                while first < count_of(instance):
                    n, edges = step(instance, first, length)
                    smaller = n, [list(each) for each in dict.fromkeys(map(tuple, instance_class.fitted(n, edges)))]
                    key = hash((n, *map(tuple, smaller[1])))
                    if key not in tried and smaller != instance and (failure := failure_on(smaller)) is not None:
                        instance, has_shrunk = smaller, True
                        yield failure
                    else:
                        tried.add(key)
                        first += length
                length //= 2


def _without_elements(instance: Instance, first: int, length: int) -> Instance:
    n, edges = instance
    end = min(n, first + length)
    return n - (end - first), [
        [v if v < first else v - (end - first) for v in e if not first <= v < end] for e in edges
    ]


def _without_elements_and_their_edges(instance: Instance, first: int, length: int) -> Instance:
    n, edges = instance
    return _without_elements((n, [e for e in edges if not any(first <= v < first + length for v in e)]), first, length)


def _without_edges(instance: Instance, first: int, length: int) -> Instance:
    n, edges = instance
    return n, edges[:first] + edges[first + length :]


def _incidence(edges: Edges, number: int) -> tuple[int, int]:
    """Its hyperedge and its place there."""
    index = 0
    while number >= len(edges[index]):
        index, number = index + 1, number - len(edges[index])
    return index, number


def _without_incidence(instance: Instance, first: int, _: int) -> Instance:
    n, edges = instance
    index, place = _incidence(edges, first)
    return n, [*edges[:index], edges[index][:place] + edges[index][place + 1 :], *edges[index + 1 :]]


def _with_merged_member(instance: Instance, first: int, _: int) -> Instance:
    """A member becomes the one before it in its hyperedge, which goes if it was a pair. That shortens a chain."""
    n, edges = instance
    index, place = _incidence(edges, first)
    gone, kept = edges[index][place], edges[index][place - 1]
    rest = [edge for number, edge in enumerate(edges) if number != index or len(edge) > 2]
    return _without_elements((n, [[kept if v == gone else v for v in edge] for edge in rest]), gone, 1)


def _incidences(instance: Instance) -> int:
    return sum(map(len, instance[1]))


_TAKE_MANY = _without_elements, _without_elements_and_their_edges, _without_edges
_STEPS: list[tuple[Callable[[Instance, int, int], Instance], Callable[[Instance], int]]] = [
    (_without_elements, lambda instance: instance[0]),
    (_without_elements_and_their_edges, lambda instance: instance[0]),
    (_without_edges, lambda instance: len(instance[1])),
    (_with_merged_member, _incidences),
    (_without_incidence, _incidences),
]
"""Each way to make an instance smaller, and at how many places it applies."""
