"""The families of `coatom generate`: how each draws a source, and which problem a source becomes.

Nothing here is trusted to have the answer that was asked for. The generator checks a certificate for every problem.
"""

from __future__ import annotations

import random
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from math import comb, factorial
from typing import Any, Literal

from ...core.graph import Graph
from ...core.hypergraph import Hypergraph
from ..codes import regular_ldpc
from ..hamiltonian import triangle_expansion
from ..kss import FORMS
from ..transversal import embed_transversals
from .graphs import Toured, flower_with_answer, hamiltonian_cubic, petersen_with_answer
from .matrices import COLUMN_WEIGHT, ROW_WEIGHT, MatrixQuestion, planted_question, uniform_question
from .one_in_three import kss_problem
from .problem import Problem
from .regular import DENSE_FREQUENCY, DENSE_PERCENT, DENSE_RANK, dense_question, regular_question
from .sources import LOCKED_DENSITY, linear_one_in_three

__all__ = ["FAMILIES", "Drawn", "Family", "Problem"]

Drawn = tuple[Any, Any]
"""A source, and its planted solution or None."""

LARGEST = 10_000_000
"""Where nothing has to be solved, memory sets the limit long before this size does."""


@dataclass(frozen=True)
class Sizes:
    """From `least` to `most`, in steps. `most` promises nothing about time or memory."""

    least: int
    most: int
    step: int = 1

    def as_range(self) -> range:
        return range(self.least, self.most + 1, self.step)

    def __str__(self) -> str:
        return f"{self.least}, {self.least + self.step}, {self.least + 2 * self.step}, ... up to {self.most}"


@dataclass(frozen=True)
class Family:
    kind: Literal["one-in-three", "cubic graph", "code", "matrix", "enumeration"]
    """What its sources are."""
    asks: str
    """Its question in a line, for the help."""
    unit: str
    """What the size counts."""
    sizes: dict[str, Sizes]
    """For each answer that it offers."""
    draw: Callable[[int, bool, random.Random], Drawn | None]
    """A source of this size, meant for a yes or a no; None if this draw failed."""
    problem: Callable[[Any, Any], Problem]
    constants: dict[str, Any]


def _kss_family(form: str, task: str) -> Family:
    return Family(
        "one-in-three",
        ("Does N extend" if task == "extend" else "Does the list omit a set")
        + "? Only if a 1-in-3 formula is solvable.",
        "variables",
        dict.fromkeys(("yes", "no"), Sizes(9, LARGEST)),
        lambda size, yes, rng: linear_one_in_three(size, rng, planted=yes),
        partial(kss_problem, form, task),
        {"form": form, "clauses_per_variable": LOCKED_DENSITY, "planting": "degrees first"},
    )


def _graph_family(
    name: str, unit: str, sizes: dict[str, Sizes], draw: Callable[[int, bool, random.Random], Toured]
) -> Family:
    def in_random_order(size: int, yes: bool, rng: random.Random) -> Toured:
        """The reference solver sees the source, and would otherwise read a tour off the order of its edges."""
        graph, tour = draw(size, yes, rng)
        return Graph(rng.sample(graph.edges, len(graph.edges))), tour

    return Family(
        "cubic graph", f"Does N extend? Only if {name} is Hamiltonian.", unit, sizes, in_random_order, _hamiltonian, {}
    )


def _hamiltonian(graph: Graph, tour: list[int] | None) -> Problem:
    reduction = triangle_expansion(graph)
    h = reduction.target
    solution = None if tour is None else h.indices(reduction.lift(tour))
    return Problem(h, "extend", h.indices(reduction.in_stopping_set), solution=solution)


def _matrix_question(columns: int, yes: bool, rng: random.Random) -> tuple[MatrixQuestion, list[int] | None] | None:
    if yes:
        return planted_question(columns, rng)
    question = uniform_question(columns, rng)
    return (question, None) if question else None


def _matrix_extension(question: MatrixQuestion, hidden: list[int] | None) -> Problem:
    h = Hypergraph(question.rows, sorted({v for row in question.rows for v in row}))
    return Problem(h, "extend", h.indices(question.inside), solution=None if hidden is None else h.indices(hidden))


def _complete_graph(n: int, _: None) -> Problem:
    """The minimal stopping sets are the cycles of K_n: choose k vertices, then one of (k - 1)! / 2 ways round."""
    stars = ([edge for edge in combinations(range(n), 2) if v in edge] for v in range(n))
    count = sum(comb(n, k) * factorial(k - 1) // 2 for k in range(3, n + 1))
    return Problem(Hypergraph(stars), "enumerate", count=count)


def _matching(n: int, _: None) -> Problem:
    """A minimal transversal of n disjoint pairs takes one element of each."""
    reduction = embed_transversals([[2 * i, 2 * i + 1] for i in range(n)], range(2 * n))
    return Problem(reduction.target, "enumerate", count=2**n)


FAMILIES = {
    **{
        f"kss-{form}-{name}": _kss_family(form, task)
        for form in FORMS
        for name, task in (("extension", "extend"), ("omission", "omitted"))
    },
    "petersen": _graph_family(
        "a generalized Petersen graph",
        "spokes",
        {"yes": Sizes(5, LARGEST), "no": Sizes(5, LARGEST, 6)},
        lambda n, yes, _: petersen_with_answer(n, yes),
    ),
    "flower": _graph_family(
        "a flower graph",
        "claws",
        {"yes": Sizes(3, LARGEST), "no": Sizes(3, LARGEST, 2)},
        lambda n, yes, _: flower_with_answer(n, yes),
    ),
    "cubic": _graph_family(
        "a random cubic graph", "vertices", {"yes": Sizes(4, LARGEST, 2)}, lambda n, _, rng: hamiltonian_cubic(n, rng)
    ),
    "ldpc-extension": Family(
        "matrix",
        "Does N extend, in a random (3,6) matrix?",
        "columns",
        dict.fromkeys(("yes", "no"), Sizes(48, LARGEST, 2)),
        _matrix_question,
        _matrix_extension,
        {"column_weight": COLUMN_WEIGHT, "row_weight": ROW_WEIGHT},
    ),
    "regular-extension": Family(
        "matrix",
        "Does N extend, in a random linear (3,3)-regular hypergraph? This stays easy.",
        "elements",
        dict.fromkeys(("yes", "no"), Sizes(20, LARGEST)),
        lambda size, _, rng: (regular_question(size, rng), None),
        _matrix_extension,
        {"rank": 3, "frequency": 3},
    ),
    "dense-extension": Family(
        "matrix",
        "The same at rank 4 and frequency 8, where the work grows exponentially.",
        "elements",
        dict.fromkeys(("yes", "no"), Sizes(40, 10_000)),
        lambda size, _, rng: (question, None) if (question := dense_question(size, rng)) else None,
        _matrix_extension,
        {"rank": DENSE_RANK, "frequency": DENSE_FREQUENCY, "percent_in_n": DENSE_PERCENT},
    ),
    "ldpc": Family(
        "code",
        "Has a random (3,6) matrix a stopping set of at most K?",
        "columns",
        dict.fromkeys(("yes", "no"), Sizes(12, 10_000, 2)),
        lambda size, _, rng: (regular_ldpc(size, COLUMN_WEIGHT, ROW_WEIGHT, rng.getrandbits(64)), None),
        lambda matrix, _: Problem(matrix, "minimum"),
        {"column_weight": COLUMN_WEIGHT, "row_weight": ROW_WEIGHT},
    ),
    "complete-graph": Family(
        "enumeration",
        "List all sets: the cycles of a complete graph.",
        "vertices",
        {"yes": Sizes(3, 10)},
        lambda n, *_: (n, None),
        _complete_graph,
        {},
    ),
    "matching": Family(
        "enumeration",
        "List all sets: the transversals of disjoint pairs.",
        "pairs",
        {"yes": Sizes(1, 18)},
        lambda n, *_: (n, None),
        _matching,
        {},
    ),
}
