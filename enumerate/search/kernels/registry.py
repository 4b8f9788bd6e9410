"""The kernels of the search, and the contract that they all keep.

A *node* is a set of chosen elements and a set of excluded ones; the others are *free*. The sets of a node are those of
the problem's kind that hold all its chosen elements and none of its excluded ones. The *size* of a set is its total
weight. A weight may be zero, so a set may have more elements than its size, and a proper superset the same size.

A kernel is called as `kernel(tables, roots, state, goal, path, steps, *own_arguments)`, with the types of state.py.

1. If `at[STARTED]` is 0, it takes up a unit. It excludes the roots before `at[ROOT]` and follows the path, which it
   leaves early if that is a dead end. The unit ends where the search would take back one of the first `at[BASE]`
   choices, or after the root before `at[LAST_ROOT]`.
2. It reports each set of the unit from `goal.min_size` to `goal.max_size` exactly once. It may exclude any element
   that lies in no such set, and may branch on any free element: first choosing it, then excluding it.
3. Wherever it cuts by size, it lowers `at[NEXT_SIZE]` to the least size that a set might have there, or below.
4. It returns with `at[FINISHED]` set, or after about `steps` steps and one node at least, or before its buffer
   overflows. Then `chosen`, `mark` and `trail` are the path that it stands on, whose last set it has not reported.
5. It counts its nodes in `at[NODES]`. Between two calls, the goal's `max_size` may fall, and the unit may become the
   first of its `halves`.

It keeps the state's quotas. Of a kind with observables, it reports the codewords that end a branch, logical or not.
Where minimal sets are sought, it may rely on the path holding no stopping set without its last element.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from ....core.kernels.kernel import Kernel
from ....core.kernels.lanes import WIDTH
from ....core.kernels.tables import Tables
from ....core.kinds import MINIMAL, Kind
from ....core.tuning import TUNING
from ..problem import Problem
from . import dual, general, word
from .state import NO_LIMIT, Goal, Roots


@dataclass(frozen=True)
class SearchKernel:
    name: str
    kernel: Kernel[..., Any]
    prepare: Callable[[Tables, Roots], Any] = lambda tables, roots: ()
    """What it derives from them once; None if it does not apply. If that is `Tables`, it gets those instead."""
    own_arguments: Callable[[Tables, Any], tuple[Any, ...]] = lambda tables, prepared: ()
    """Those after `steps`, for one walker."""
    largest_size: int = NO_LIMIT
    useful_share: Callable[[], float] = lambda: NO_LIMIT
    """With a size limit beyond this share of the elements, a later kernel is faster."""
    steps_a_round: Callable[[Tables], int] = lambda tables: 0
    """If it judges nodes in rounds, the steps of one. Such a kernel is not worth starting for a small tree."""
    only_kind: Kind | None = None
    """If it has the rules of one kind built in, and does not ask rules.py."""
    reports_ascending: bool = False

    def applies(self, problem: Problem) -> bool:
        if self.only_kind not in (None, problem.kind):
            return False
        if self.name not in problem.prepared:
            problem.prepared[self.name] = self.prepare(problem.tables, problem.roots)
        return problem.prepared[self.name] is not None


SEARCH_KERNELS = {
    each.name: each
    for each in (
        SearchKernel(
            "dual",
            dual.dual_search,
            dual.prepare,
            lambda tables, _: dual.own_arguments(tables),
            largest_size=dual.LARGEST_SET,
            useful_share=lambda: TUNING.dual_share,
            steps_a_round=dual.steps_a_round,
        ),
        SearchKernel(
            "word",
            word.word_search,
            lambda tables, _: word.rows_of(tables),
            lambda _, rows: (word.new_words(rows),),
            only_kind=MINIMAL,
            reports_ascending=True,
        ),
        SearchKernel("general", general.general_search),
    )
}
"""Fastest first. The last applies to every problem."""


def choose_kernel(problem: Problem, goal: Goal, steps_so_far: float = 0) -> str:
    """A kernel that works in rounds takes over once the others have spent more than its smallest pass would cost.

    If it must be compiled first, they go on meanwhile.
    """
    most_elements = goal.max_size // problem.graph.least_positive_weight

    def can_run(each: SearchKernel) -> bool:
        return most_elements <= each.largest_size and each.applies(problem)

    def is_due(each: SearchKernel) -> bool:
        price = each.steps_a_round(problem.tables) * (problem.root_count / WIDTH + most_elements)
        return not price or steps_so_far >= TUNING.steps_before_rounds + TUNING.passes_before_rounds * price

    def is_ready(each: SearchKernel) -> bool:
        may_compile = steps_so_far >= TUNING.steps_before_compiling
        return not each.steps_a_round(problem.tables) or each.kernel.is_ready(may_compile)

    if (preferred := SEARCH_KERNELS.get(TUNING.search_kernel)) and can_run(preferred):
        return preferred.name
    share = (most_elements + problem.punctured_count) / max(1, problem.graph.n)
    useful = (each for each in SEARCH_KERNELS.values() if share <= each.useful_share())
    return next(each.name for each in useful if is_due(each) and can_run(each) and is_ready(each))
