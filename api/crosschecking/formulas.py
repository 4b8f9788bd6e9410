"""Compare the maximal models of a Horn formula: from its clauses by every engine, and through the paper's compiler."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from ..core.horn import HornFormula
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits
from ..core.objects.sets import chosen_from
from ..horn import maximal_models
from ..reductions.protocol import Labels
from .comparison import Comparison
from .report import CrossCheck

ROOT = object()
"""The label of the last element of `HornFormula.incidence`."""
SETTINGS: dict[str, dict[str, Any]] = {
    "auto": {},
    "compiled": {"compiled": True},
    "sat": {"engine": "sat"},
    "plain sat": {"engine": "sat", "presolve": False},
    "cpsat": {"engine": "cpsat"},
    "search": {"engine": "search"},
}


def crosscheck_formula(
    formula: HornFormula, against: Iterable[Iterable[Label]] | None, true: Labels, false: Labels, limits: Limits
) -> CrossCheck:
    """A model is judged as the stopping set of its false variables, and a fault names those."""
    everything = frozenset([*formula.variables, ROOT])

    def as_stopping_sets(models: Iterable[Iterable[Label]]) -> Iterator[Labels]:
        for index, model in enumerate(models):
            labels = chosen_from(formula.variables, model, f"the model at index {index} of the list")
            yield everything.symmetric_difference(labels)  # so that a foreign label stays, and is reported

    def listed(settings: dict[str, Any], seconds: float) -> Iterator[Labels]:
        asked: dict[str, Any] = {"true": true, "false": false, "time_limit": seconds, "seed": limits.seed}
        return as_stopping_sets(maximal_models(formula, **asked | settings))

    hypergraph = Hypergraph.of_incidence(formula.incidence, [*formula.variables, ROOT])
    comparison = Comparison(hypergraph, None, limits, true, false)
    listers = {source: partial(listed, settings) for source, settings in SETTINGS.items()}
    if against is None:
        report = comparison.compare_families(listers)
    else:
        report = comparison.judge_list(as_stopping_sets(against), listers["auto"])
    faults = (
        replace(fault, stopping_set=fault.stopping_set and fault.stopping_set - {ROOT}) for fault in report.faults
    )
    return replace(report, faults=tuple(faults))
