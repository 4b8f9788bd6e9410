"""The normalized, labelled Horn formula."""

from __future__ import annotations

import operator
from collections.abc import Collection, Iterable
from functools import cached_property
from itertools import chain
from types import NoneType
from typing import Any, Protocol, cast, runtime_checkable

from .errors import InputError
from .hypergraph import Hypergraph, Label
from .incidence import Incidence, Members
from .objects.doubts import LONGEST_REPETITION, judge_strings, require_no_missing_value, warn
from .objects.families import ground_set, opened, why
from .objects.shapes import BOOLEANS, Shape, shape_of, unexpected
from .support.bulk import collector_paused
from .support.words import counted

Clause = tuple[tuple[Label, ...], Label | None]


@runtime_checkable
class PySatCnf(Protocol):
    """What is used of a `pysat.formula.CNF`."""

    nv: int
    clauses: list[list[int]]


class _Variables(Hypergraph):
    AN_ELEMENT = "a variable of the formula"


class HornFormula:
    """A Horn CNF, normalized: repeated premises, duplicate clauses and tautologies are dropped.

    A clause is a pair (premise, conclusion), and the conclusion None stands for false. So does False, unless a
    premise or `variables` has a truth value as a label. `variables` gives the variables and their order; by default
    they are the labels in order of first appearance.

    >>> HornFormula([(["a", "b"], "c"), (["b", "a"], "c"), (["a"], "a"), (["d"], None)])
    <HornFormula: 4 variables, 2 clauses>
    """

    def __init__(
        self, clauses: Iterable[tuple[Iterable[Label], Label | None]], variables: Iterable[Label] | None = None
    ) -> None:
        kept: dict[tuple[Members, int | None], None] = {}
        strings: dict[str, None] = {}
        try:
            index = {} if variables is None else ground_set(variables, "the variables")
            declared = len(index)
            pairs = [(tuple(opened(premise, strings, "a premise")), head) for premise, head in _pairs(clauses)]
            constants = _constants(pairs, index)
            for premise, conclusion in pairs:
                body = {index.setdefault(label, len(index)) for label in premise}
                if type(conclusion) in constants:
                    if conclusion:
                        continue
                    head = None
                else:
                    head = index.setdefault(conclusion, len(index))
                if head not in body:
                    kept[tuple(sorted(body)), head] = None
        except InputError:
            raise
        except (TypeError, ValueError) as error:
            raise InputError(
                f"a clause is a pair: a collection of variables, and a variable or None ({error})"
            ) from None
        if None in index:
            raise InputError("None stands for false, so it cannot be a variable")
        self._variables, self._indexed = tuple(index), tuple(kept)
        if 0 in index or 1 in index:
            _refuse_vectors(premise for premise, _ in pairs)
        if variables is None:
            require_no_missing_value(index)
            judge_strings(strings, index)
            _judge_conclusions(pairs, index)
        elif len(index) > declared:
            label = self._variables[declared]
            raise InputError(f"a clause holds {label!r}, which is not among the variables{why(label, strings)}")

    @property
    def variables(self) -> tuple[Label, ...]:
        return self._variables

    @cached_property
    def clauses(self) -> tuple[Clause, ...]:
        """The pairs (premise, conclusion), in order of first appearance."""
        name = self._variables.__getitem__
        return tuple((tuple(map(name, body)), None if head is None else name(head)) for body, head in self._indexed)

    @property
    def incidence_length(self) -> int:
        """The input size: variables plus clauses plus literals."""
        return len(self._variables) + sum(1 + len(body) + (head is not None) for body, head in self._indexed)

    def without_all_true(self) -> HornFormula:
        """The formula with the same models, except for the one in which every variable is true."""
        formula, last = HornFormula.__new__(HornFormula), (tuple(range(len(self._variables))), None)
        formula._variables, formula._indexed = self._variables, self._indexed + (last,) * (last not in self._indexed)
        return formula

    @cached_property
    def ground(self) -> Hypergraph:
        """The variables, as a hypergraph without hyperedges. Internal: it may change between releases."""
        return _Variables.of_incidence(Incidence(len(self._variables), ()), self._variables)

    @cached_property
    @collector_paused()
    def incidence(self) -> Incidence:
        """Its nonempty stopping sets are the models' false variables, each with one last element that stands for false.

        A clause becomes a hyperedge that lists its conclusion once and its premise twice. That meets a set exactly once
        if the conclusion is false and the premise true. And false implies each variable, so every set holds it.
        Internal: it may change between releases.
        """
        false = len(self._variables)
        edges = [tuple(sorted((*body, *body, false if head is None else head))) for body, head in self._indexed]
        return Incidence(false + 1, (*edges, *((v, false, false) for v in range(false))))

    def closure(self, labels: Iterable[Label] = ()) -> frozenset[Label] | None:
        """The smallest model in which these variables are true, in linear time; None if they imply false.

        >>> sorted(HornFormula([("a", "b"), ("bc", None)]).closure("a"))
        ['a', 'b']
        """
        false = set(self.incidence.largest_stopping_set(self.ground.indices(labels)))
        return frozenset(label for v, label in enumerate(self._variables) if v not in false) if false else None

    def __repr__(self) -> str:
        return f"<HornFormula: {counted(len(self._variables), 'variable')}, {counted(len(self._indexed), 'clause')}>"


def _pairs(clauses: Any) -> Any:
    """The argument, unless iterating over it would give something other than its clauses."""
    shape = shape_of(clauses)
    if shape is Shape.MAPPING:
        if not all(isinstance(key, tuple) and len(key) == 2 and _is_premise(key[0]) for key in clauses):
            raise InputError("expected a list of clauses, not a mapping; for premise: conclusion, pass its .items()")
    elif shape is not Shape.COLLECTION:
        raise InputError(unexpected("a list of clauses", clauses))
    return clauses


def _is_premise(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _constants(pairs: list[Clause], stated: Iterable[Label]) -> frozenset[type]:
    """The types of the conclusions that are true or false, rather than variables."""
    labels = chain(stated, chain.from_iterable(premise for premise, _ in pairs))
    if BOOLEANS.isdisjoint(type(conclusion) for _, conclusion in pairs) or not BOOLEANS.isdisjoint(map(type, labels)):
        return frozenset({NoneType})
    return BOOLEANS | {NoneType}


def _refuse_vectors(premises: Iterable[tuple[Label, ...]]) -> None:
    for premise in premises:
        if len(premise) > (2 if premise and type(premise[0]) in BOOLEANS else LONGEST_REPETITION) and {*premise} <= {
            0,
            1,
        }:
            raise InputError(f"the premise {list(premise)!r:.60} looks like a mask; list the variables that it marks")


def _judge_conclusions(pairs: list[Clause], variables: Collection[Label]) -> None:
    """Warn of a conclusion that seems to be several variables, since nothing like it is in any premise."""
    if {tuple, frozenset}.isdisjoint(map(type, variables)):
        return
    kinds = {type(label) for premise, _ in pairs for label in premise}
    for _, conclusion in pairs:
        is_unlike = isinstance(conclusion, tuple | frozenset) and kinds and type(conclusion) not in kinds
        if is_unlike and kinds.issuperset(map(type, cast("Iterable[Label]", conclusion))):
            advice = "write a clause for each of several conclusions, or state `variables` if it is one"
            warn(f"the conclusion {conclusion!r:.60} is taken as one variable; {advice}")
            return


def horn_clauses(literals: Collection[int]) -> list[tuple[list[int], int | None]]:
    """A clause of DIMACS literals as a premise and a conclusion. A tautology gives nothing, Horn or not."""
    premise, heads = {-v for v in literals if v < 0}, sorted({v for v in literals if v > 0})
    if not premise.isdisjoint(heads):
        return []
    if len(heads) > 1:
        raise InputError(f"not a Horn clause: both {heads[0]} and {heads[1]} are positive")
    return [(sorted(premise), heads[0] if heads else None)]


def as_horn_formula(formula: HornFormula | PySatCnf) -> HornFormula:
    """The formula itself, or that of a PySAT CNF over the variables 1 to `nv`."""
    if isinstance(formula, HornFormula):
        return formula
    if not isinstance(formula, PySatCnf):
        raise InputError(unexpected("a HornFormula or a PySAT CNF", formula, "read_horn reads one from a file"))
    if getattr(formula, "atmosts", None):
        raise InputError("this formula has cardinality constraints, but only Horn clauses are taken")
    clauses, variables = [], formula.nv
    for number, clause in enumerate(formula.clauses, 1):
        try:
            literals = [*map(operator.index, clause)]
            if 0 in literals:
                raise InputError("0 is not a literal")
            clauses += horn_clauses(literals)
        except (InputError, TypeError) as error:
            raise InputError(f"clause {number}: {error}") from None
        variables = max([variables, *map(abs, literals)])  # `nv` lags behind clauses that were added by hand
    return HornFormula(clauses, range(1, variables + 1))
