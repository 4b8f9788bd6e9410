"""`crosscheck`, for a hypergraph or a Horn formula."""

from __future__ import annotations

from collections.abc import Iterable

from ..core.errors import InputError
from ..core.horn import HornFormula, PySatCnf, as_horn_formula
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits
from ..core.objects.arguments import extension_sets, optional_size, require_hypergraph
from .comparison import Comparison, CrossCheck
from .formulas import crosscheck_formula


def crosscheck(
    hypergraph: Hypergraph | HornFormula | PySatCnf,
    against: Iterable[Iterable[Label]] | None = None,
    *,
    max_size: int | None = None,
    in_coatom: Iterable[Label] = (),
    in_stopping_set: Iterable[Label] = (),
    time_limit: float | None = 60,
    seed: int = 0,
    proper: bool = False,
) -> CrossCheck:
    """Compare all engines on the family (up to `max_size`), the minimum, omission and extension questions.

    The family and the minimum are those of the sets that hold `in_stopping_set` and avoid `in_coatom`. The extension
    questions are that one and seeded random ones. With `against`, judge that list of the family's sets instead. The
    time limit is for everything, and is shared out among the engines.

    Of a Horn formula, it compares the maximal models, as `maximal_models` lists them with `proper`: from the clauses
    and through the compiler. A stopping set is then the false variables of a model, but `against` lists models.
    """
    max_size, limits = optional_size(max_size), Limits.start(time_limit, seed=seed)
    if isinstance(hypergraph, HornFormula | PySatCnf):
        if max_size is not None:
            raise InputError("a size limit applies to a hypergraph, not to a formula")
        formula = as_horn_formula(hypergraph)
        true, false = map(formula.ground.labels, extension_sets(formula.ground, in_coatom, in_stopping_set))
        return crosscheck_formula(formula.without_all_true() if proper else formula, against, true, false, limits)
    require_hypergraph(hypergraph)
    if proper:
        raise InputError("--proper applies to a formula, not to a hypergraph")
    outside, inside = map(hypergraph.labels, extension_sets(hypergraph, in_coatom, in_stopping_set))
    comparison = Comparison(hypergraph, max_size, limits, outside, inside)
    return comparison.compare_engines() if against is None else comparison.judge_list(against)
