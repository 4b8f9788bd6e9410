"""Automorphisms of the incidence graph, by igraph's BLISS. This also runs in a child process, so it imports no coatom.

`import igraph` takes a hundred times as long as its compiled part alone, and loads matplotlib. So that part is loaded
by itself. It can be initialized only once, and so is handed to the package if the program imports igraph later.
"""

import sys
from array import array
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import cache, cached_property
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder
from importlib.util import find_spec, module_from_spec
from itertools import chain
from threading import Lock
from types import ModuleType
from typing import Any, cast

COMPILED_PART = "igraph._igraph"
_loading = Lock()


class _AlreadyLoaded:
    """An import hook that knows one module."""

    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def find_spec(self, name: str, *_: object) -> ModuleSpec | None:
        return ModuleSpec(name, cast(Any, self), origin=self._module.__file__) if name == COMPILED_PART else None

    def create_module(self, _: ModuleSpec) -> ModuleType:
        return self._module

    def exec_module(self, _: ModuleType) -> None:
        """It has run already."""


@cache
def _compiled_part() -> ModuleType:
    package = None if "igraph" in sys.modules else find_spec("igraph")
    spec = package and PathFinder.find_spec(COMPILED_PART, package.submodule_search_locations)
    if not spec or not spec.loader:
        return import_module(COMPILED_PART)
    spec.loader.exec_module(module := module_from_spec(spec))
    sys.modules.pop(COMPILED_PART, None)
    sys.meta_path.insert(0, _AlreadyLoaded(module))
    return module


def is_loaded() -> bool:
    return _compiled_part.cache_info().currsize > 0


@cache
def _permutations_name_the_old_vertex() -> bool:
    """Releases of igraph differ in which way a canonical permutation maps."""
    return bool(_compiled_part().GraphBase(3, [(0, 1)]).permute_vertices([1, 2, 0]).get_edgelist() == [(0, 2)])


class _Component:
    """A connected part. Its own vertices count from 0, and `vertices` has their numbers in the whole graph."""

    def __init__(self) -> None:
        self.vertices: list[int] = []
        self.colours: list[int] = []
        self.links: list[tuple[int, int]] = []

    @cached_property
    def graph(self) -> Any:
        return _compiled_part().GraphBase(len(self.vertices), self.links)

    def generators(self, fixed: tuple[int, ...]) -> list[list[int]]:
        colours = self.colours.copy()
        for colour, v in enumerate(fixed, max(colours) + 1):
            colours[self.vertices.index(v)] = colour
        found: list[list[int]] = self.graph.automorphism_group(color=colours)
        return found

    def canonical(self) -> tuple[Hashable, list[int]]:
        """A form, and the vertices in its order. Between components of equal form, that order is an isomorphism."""
        permutation = self.graph.canonical_permutation(color=self.colours)
        inverse = sorted(range(len(permutation)), key=permutation.__getitem__)
        order, place = (permutation, inverse) if _permutations_name_the_old_vertex() else (inverse, permutation)
        links = array("q", sorted(place[u] * len(order) + place[v] for u, v in self.links))
        return (links.tobytes(), tuple(self.colours[v] for v in order)), [self.vertices[v] for v in order]


class Automorphisms:
    """Vertices 0 to n - 1 are the elements. `links` joins them to the hyperedges' vertices.

    BLISS gets one component at a time. Given all at once, it would return generators for each of them, and each of
    those as long as the whole graph.
    """

    def __init__(self, n: int, links: list[tuple[int, int]], colours: list[int]) -> None:
        with _loading:
            membership = _compiled_part().GraphBase(len(colours), links).connected_components()
        self._n, self._components = n, [_Component() for _ in range(max(membership, default=-1) + 1)]
        self._component_of, own_number = [self._components[index] for index in membership], []
        for vertex, (component, colour) in enumerate(zip(self._component_of, colours)):
            own_number.append(len(component.vertices))
            component.vertices.append(vertex)
            component.colours.append(colour)
        for u, v in links:
            self._component_of[u].links.append((own_number[u], own_number[v]))

    def answer(self, fixed: tuple[int, ...]) -> list[list[int]]:
        """Generators that fix these elements, which lie in one component, and give the right orbits there.

        With none fixed, they give all the orbits: generator i acts in one component of each form as that one's
        generator i, and one more takes each component to the next of its form.
        """
        if fixed:
            return self._joined([self._component_of[fixed[0]]], fixed)
        firsts, shift = [], list(range(self._n))
        for component, orders in self._by_form():
            firsts.append(component)
            for order, following in zip(orders, orders[1:] + orders[:1]):
                self._map(shift, order, following)
        return [shift] * (len(firsts) < len(self._components)) + self._joined(firsts, ())

    def _by_form(self) -> list[tuple[_Component, list[list[int]]]]:
        """A component of each form, with the canonical orders of all that have this form."""
        sizes = Counter((len(each.vertices), len(each.links)) for each in self._components)
        forms: dict[Hashable, tuple[_Component, list[list[int]]]] = {}
        for component in self._components:
            size = len(component.vertices), len(component.links)
            form, order = component.canonical() if sizes[size] > 1 else (size, [])
            forms.setdefault(form, (component, []))[1].append(order)
        return list(forms.values())

    def _joined(self, components: list[_Component], fixed: tuple[int, ...]) -> list[list[int]]:
        joined: list[list[int]] = []
        for component in components:
            for index, generator in enumerate(component.generators(fixed)):
                if index == len(joined):
                    joined.append(list(range(self._n)))
                self._map(joined[index], component.vertices, map(component.vertices.__getitem__, generator))
        return joined

    def _map(self, permutation: list[int], vertices: Iterable[int], images: Iterable[int]) -> None:
        for vertex, image in zip(vertices, images):
            if vertex < self._n:
                permutation[vertex] = image


class AllAutomorphisms(Automorphisms):
    """For the orbits of sets, which a subgroup with the same orbits of elements may split."""

    def answer(self, fixed: tuple[int, ...] = ()) -> list[list[int]]:
        """Generators of the whole group. Each is given only where it moves: as elements, and then their images.

        For each form they are those of one component, a cycle of all its components, and a swap of two.
        """
        assert not fixed
        generators = []
        for component, orders in self._by_form():
            vertices = component.vertices
            generators += [self._moves(vertices, [vertices[v] for v in each]) for each in component.generators(())]
            for length in {2, len(orders)} if len(orders) > 1 else ():
                cycle = orders[:length]
                generators.append(self._moves(chain(*cycle), chain(*cycle[1:], cycle[0])))
        return generators

    def _moves(self, vertices: Iterable[int], images: Iterable[int]) -> list[int]:
        moves = {vertex: image for vertex, image in zip(vertices, images) if vertex < self._n and vertex != image}
        return [*moves, *moves.values()]
