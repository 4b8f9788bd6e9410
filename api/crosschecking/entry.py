"""`crosscheck`, for a hypergraph, a Horn formula or a program."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import replace

from ..core.errors import InputError
from ..core.horn import HornFormula, PySatCnf, as_horn_formula
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits
from ..core.objects.arguments import extension_sets, optional_size, require_hypergraph
from .comparison import Comparison
from .formulas import crosscheck_formula
from .program import Program
from .programs import hunt_with, judge_on
from .report import CrossCheck
from .subject import Subject


def crosscheck(
    hypergraph: Hypergraph | HornFormula | PySatCnf | None = None,
    against: Iterable[Iterable[Label]] | None = None,
    *,
    max_size: int | None = None,
    in_coatom: Iterable[Label] = (),
    in_stopping_set: Iterable[Label] = (),
    time_limit: float | None = 60,
    seed: int = 0,
    proper: bool = False,
    program: str | Sequence[str | os.PathLike[str]] | None = None,
    program_format: str = "hgr",
    coatoms: bool = False,
    instance_class: str = "any",
    threads: int | None = None,
) -> CrossCheck:
    """Compare all engines on the family (up to `max_size`), the minimum, omission and extension questions.

    The family and the minimum are those of the sets that hold `in_stopping_set` and avoid `in_coatom`. The extension
    questions are that one and seeded random ones. With `against`, judge that list of the family's sets instead. The
    time limit is for everything, and is shared out among the engines.

    Of a Horn formula, it compares the maximal models, as `maximal_models` lists them with `proper`: from the clauses
    and through the compiler. A stopping set is then the false variables of a model, but `against` lists models.

    With `program`, it judges that command instead. `{}` in it stands for the instance's file in `program_format`, and
    it prints one set a line: stopping sets, or with `coatoms` their complements. Without a hypergraph, this is the hunt
    of `find_counterexample` on so many `threads`. The hunt and the shrinking keep within `instance_class`.
    """
    max_size, limits = optional_size(max_size), Limits.start(time_limit, threads, seed)
    if program is not None:
        if against is not None or proper or isinstance(hypergraph, HornFormula | PySatCnf):
            raise InputError("a program is judged on hypergraphs, so --against, --proper and a formula do not apply")
        subject = Subject(Program(program, program_format), coatoms, max_size)
        return _crosscheck_program(subject, hypergraph, in_coatom, in_stopping_set, instance_class, limits)
    if coatoms or program_format != "hgr" or instance_class != "any":
        raise InputError("coatoms, --program-format and --instance-class describe a program, and none is given")
    if hypergraph is None:
        raise InputError("give an instance, or a program with --program")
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


def _crosscheck_program(
    subject: Subject,
    hypergraph: Hypergraph | None,
    in_coatom: Iterable[Label],
    in_stopping_set: Iterable[Label],
    instance_class: str,
    limits: Limits,
) -> CrossCheck:
    if hypergraph is None:
        if [*in_coatom, *in_stopping_set]:
            raise InputError("N and P name elements of an instance, and none is given")
        return hunt_with(subject, instance_class, limits)
    require_hypergraph(hypergraph)
    outside, inside = map(hypergraph.labels, extension_sets(hypergraph, in_coatom, in_stopping_set))
    return judge_on(replace(subject, in_coatom=outside, in_stopping_set=inside), hypergraph, instance_class, limits)
