"""Check a claim that is proved by stages.

Every claim comes down to some sets that must be minimal stopping sets, and at most one statement that no other one has
certain properties. That statement is a `Stage`, and is refuted by trees, followed by a DRAT proof or a frontier order.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import count
from typing import IO

from ...core.incidence import Incidence, Members
from ...core.limits import Limits
from ..archive import Archive, Rejected, require
from ..certificate import Claim
from ..minimality import minimality_flaw
from ..orbits import orbits_under
from ..proof_numbering import Numbering
from .drat import check_drat
from .frontier import refute_cycle
from .stage import Formula, Stage
from .tree import Replay

Exporter = Callable[[Formula, IO[bytes]], None]

MOST_IDLE_TREES = 2
"""Trees that exclude nothing: the last round of presolve, and a search that needs no branching."""


def check_stages(
    graph: Incidence,
    claim: Claim,
    sets: Sequence[Members],
    version: int,
    archive: Archive,
    limits: Limits,
    export: Exporter | None,
) -> list[str]:
    """What was checked, in words."""
    steps: list[str] = []
    is_restricted = claim.in_coatom or claim.in_stopping_set
    restricted_tasks = ("extend",) if version == 1 else ("extend", "minimum", "enumerate")
    require(not is_restricted or claim.task in restricted_tasks, f"P and N do not belong to {claim.task}")
    _check_sets(graph, claim, sets, steps, limits)
    if (statement := open_statement(graph, claim, sets)) is None:
        return steps
    if version == 1:
        stage = _after_trees(statement.without(set(claim.in_coatom), limits), archive, steps, limits)
    else:
        stage = _after_trees(_renumbered(statement, claim, archive, limits).without((), limits), archive, steps, limits)
        stage = stage.component_of_n(limits) if stage and stage.inside else stage
    if stage:
        _refute(stage, archive, steps, limits, export)
    return steps


def _renumbered(stage: Stage, claim: Claim, archive: Archive, limits: Limits) -> Stage:
    """On the elements outside P, in the proof's own order."""
    numbering = Numbering(stage.graph, claim, archive, limits)
    listed = dict.fromkeys(map(numbering.renumbered, limits.watch(stage.listed, 64)))
    return Stage(numbering.graph, numbering.renumbered(stage.inside), stage.max_size, listed)


def open_statement(graph: Incidence, claim: Claim, sets: Sequence[Members]) -> Stage | None:
    """The minimal stopping sets that, by the claim, do not exist outside P; None if it rests on its sets alone."""
    if claim.task == "minimum" and claim.stopping_set is not None and claim.max_size is None:
        return Stage(graph, claim.in_stopping_set, len(claim.stopping_set) - 1, ())
    if claim.stopping_set is None and claim.offending_index is None:
        return Stage(graph, claim.in_stopping_set, claim.max_size, dict.fromkeys(sets))
    return None


def _check_sets(graph: Incidence, claim: Claim, sets: Sequence[Members], steps: list[str], limits: Limits) -> None:
    found = claim.stopping_set
    for value, tasks in (
        (claim.max_size is not None, ("minimum", "enumerate")),
        (sets, ("omitted", "enumerate")),
        (claim.offending_index is not None, ("omitted",)),
    ):
        require(not value or claim.task in tasks, f"the claim has a part that does not belong to {claim.task}")
    if claim.task == "enumerate":
        require(found is None and claim.status == ("yes" if sets else "no"), "the status contradicts the list")
        require(len(set(sets)) == len(sets), "the list repeats a set")
    else:
        require((found is not None) == (claim.status == "yes"), "a yes, and only a yes, comes with a set")
    if (index := claim.offending_index) is not None:
        require(found is None and index < len(sets), "the offending index is not in the list of a no")
        require(minimality_flaw(graph, sets[index]), f"set number {index + 1} is a minimal stopping set after all")
        steps.append("the offending set, by peeling")
        return
    shown = dict.fromkeys(sets)
    if found is not None:
        require(found not in shown, "the answer is in the list")
        shown[found] = None
    for members in limits.watch(shown, 1):
        if failure := "is not a minimal stopping set" if minimality_flaw(graph, members) else claim.misfit(members):
            what = "the answer" if members == found else f"set number {sets.index(members) + 1} of the list"
            raise Rejected(f"{what} {failure}")
    if shown:
        steps.append(f"minimal stopping sets, by peeling: {len(shown)}")


def _after_trees(stage: Stage | None, archive: Archive, steps: list[str], limits: Limits) -> Stage | None:
    idle = 0
    for number in limits.watch(count(), 1):
        if stage is None or f"tree.{number}" not in archive:
            break
        replay, orbits = Replay(stage), None
        if f"automorphisms.{number}" in archive:
            # The maps preserve the answers, so an orbit lies in none if one member does.
            maps, edges = archive.records(f"automorphisms.{number}", stage.graph.n), set(stage.graph.edges)
            kept = {"hyperedges": edges, "listed sets": stage.listed, "set N": [stage.inside]}
            orbits = orbits_under(maps, stage.graph, kept, limits)
            steps.append(f"automorphisms, with orbits: {len({orbit[0] for orbit in orbits})}")
        replay.run(archive.words(f"tree.{number}", held_in_memory=False), orbits, limits)
        if replay.excluded:
            steps.append(f"a tree that excludes {len(replay.excluded)} elements, with leaves: {replay.leaves}")
        idle += not replay.excluded
        require(idle <= MOST_IDLE_TREES, f"more than {MOST_IDLE_TREES} trees exclude nothing")
        stage = stage.without(set(replay.excluded), limits)
    return stage


def _refute(stage: Stage, archive: Archive, steps: list[str], limits: Limits, export: Exporter | None) -> None:
    if "order" in archive:
        order = next(archive.records("order", stage.graph.n), ())
        require(stage.inside and stage.graph.frequency <= 2, "a frontier order needs frequency two and a set N")
        steps.append(f"a frontier order, with states: {refute_cycle(stage.graph, stage.inside, order, limits)}")
        return
    require("drat" in archive, f"the proof ends with {stage.graph.n} elements left to refute")
    formula = Formula(stage, archive.records("lemmas", stage.graph.n + 3), limits, archive.most_literals)
    if export:
        with archive.open("drat") as proof:
            export(formula, proof)
    with archive.open("drat") as proof:
        added = check_drat(formula.variables, formula.clauses, proof, limits, archive.most_literals)
    steps.append(f"a DRAT refutation of the {len(formula.clauses)} rebuilt clauses, with steps: {added}")
