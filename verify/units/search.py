"""Search all leaves of the units, and count their sets."""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Iterator, Mapping

from ..archive import Archive
from ..guides.payments import advice_for, sweeps_for
from ..instance import Instance, Members
from ..kinds import Kind
from ..node import Problem, chosen_of, free_node, new_problem, new_scratch, zeros
from ..numbering import Numbering
from ..options import Options
from ..rejection import require
from ..runner import Runner
from ..watch import tick
from .bound import Advice
from .counts import FoundSets, check_counts
from .cover import Cover, Leaf, Report
from .leaves import DONE, ONE_SET, UNDECIDED, begin, step


def with_twin(instance: Instance, record: Members) -> Instance:
    """A *twin* is one more element. It joins hyperedges that are there, so the sets that avoid it are the old ones."""
    element, extra, twin = record[0], record[1:], instance.n
    require(not instance.quotas and not instance.second, "this kind of set has no twin")
    require(element < instance.n, "the twin's element is no element")
    require(extra in instance.edges, "the twin's hyperedge is not one of the instance")
    edges = [(*edge, twin) if element in edge or edge == extra else edge for edge in instance.edges]
    return Instance(instance.n + 1, edges, [*instance.weights, instance.weights[element]])


def check_leaves(
    numbering: Numbering,
    kind: Kind,
    max_size: int,
    inside: Members,
    claimed: Mapping[int, int],
    archive: Archive,
    options: Options,
) -> list[str]:
    """What was checked, in words. The units are read twice, so that a gap is found before any leaf is searched."""
    instance = numbering.instance
    if restored := archive.only_record("restored", len(numbering.deleted)):
        instance = numbering.instance_with(restored)
    if record := archive.only_record("twin", instance.n + 1):
        instance = with_twin(instance, record)
    extra = tuple(range(numbering.instance.n, instance.n))
    cover = Cover(instance, extra, inside, archive)
    total = sum(1 for _ in cover.closed_nodes())
    alone = array("i", [edge[0] for edge in instance.edges if len(edge) == 1])  # these lie in no set
    least_weight = min(instance.weights, default=1)

    def leaves() -> Iterator[Leaf]:
        for number, node in enumerate(Cover(instance, extra, inside, archive).closed_nodes()):
            options.show_progress(number, total)
            if not is_dead_end({*node.name(), *inside}, instance, max_size - least_weight):
                chosen, excluded, share = node.as_leaf(inside)
                yield Leaf(chosen, excluded + alone, share)

    problem, found, checker = new_problem(instance, kind, max_size), FoundSets(instance, claimed), "plain"
    if not search_plainly(instance, problem, leaves(), found.add, Runner(options)):
        from ..fast.lanes import search_in_lanes

        found, checker = FoundSets(instance, claimed), "compiled"
        search_in_lanes(instance, problem, leaves(), found.add, options.threads)
    check_counts(found.by_size(), claimed, "the leaves hold")
    steps = [f"groups of automorphisms: {cover.symmetries}"] if cover.symmetries else []
    return [*steps, f"that the units cover the search: {cover.units}", f"leaves, by the {checker} checker: {total}"]


def is_dead_end(chosen: set[int], instance: Instance, largest_with_room: int) -> bool:
    """No further element fits, and a hyperedge meets the set once. Unlike a search, this never looks at the others."""
    if instance.size_of(chosen) <= largest_with_room:
        return False
    return 1 in Counter(edge for v in chosen for edge in instance.edges_of[v]).values()


def search_plainly(
    instance: Instance, problem: Problem, leaves: Iterator[Leaf], report: Report, runner: Runner
) -> bool:
    """False if it gave up, since the work is worth compiling."""
    node, scratch, costs = free_node(instance), new_scratch(instance), zeros(instance.n, "q")
    sweeps, advice = sweeps_for(instance), Advice([], [])
    for leaf in leaves:
        state = begin(problem, node, scratch, leaf.chosen, leaf.excluded)
        steps = len(leaf.chosen) + len(leaf.excluded)
        while state != DONE:
            tick()
            needs_advice = state == UNDECIDED and problem.is_limited
            if runner.should_compile(steps + (2 * instance.length if needs_advice else 0)):
                return False
            if needs_advice:
                advice = advice_for(instance, problem, node, sweeps)
            if state == ONE_SET:
                report(leaf.share, chosen_of(node))
            state = step(problem, node, scratch, costs, advice, state)
            steps = 1 + len(chosen_of(node))
    return True
