"""Check a proof by stages.

Every claim comes down to some sets that must be minimal stopping sets, and at most one statement that no other one has
certain properties. That statement is a `Stage`, and is refuted by trees, followed by a DRAT proof or a frontier order.
"""

from collections.abc import Sequence
from dataclasses import replace

from ..archive import Archive
from ..claim import Certificate, Claim
from ..instance import Instance, Members
from ..kinds import MINIMAL
from ..minimality import flaw_as
from ..numbering import Numbering
from ..options import Options
from ..orbits import orbits_under
from ..rejection import Rejected, require
from ..watch import watched
from .drat import check_drat
from .formula import formula_of
from .frontier import refute_cycle
from .stage import Stage, component_of_n, next_stage
from .tree import replay_tree

MOST_IDLE_TREES = 2
"""Trees that exclude nothing: the last round of presolve, and a search that needs no branching."""


def check_stages(certificate: Certificate, options: Options) -> list[str]:
    """What was checked, in words."""
    instance, archive, version, claim, sets = certificate
    check_stage_claim(certificate)
    if claim.offending_index is not None:
        flaw = flaw_as(MINIMAL, instance, sets[claim.offending_index])
        require(flaw, f"set number {claim.offending_index + 1} is a minimal stopping set after all")
        return ["the offending set, by peeling"]
    steps = check_minimal_sets(instance, claim, sets)
    if rests_on_its_sets(claim):
        return steps
    stage = replay_trees(first_stage(certificate), archive, options, steps)
    if stage and stage.inside and version > 1:
        stage = component_of_n(stage)
    if stage:
        steps.append(refute_last_stage(stage, archive, options))
    return steps


def check_stage_claim(certificate: Certificate) -> None:
    """It is one of the claims that stages can make, and has no part that would go unchecked."""
    claim, sets, task = certificate.claim, certificate.sets, certificate.claim.task
    may_be_restricted = task == "extend" or (certificate.version > 1 and task != "omitted")
    require(may_be_restricted or not (claim.in_coatom or claim.in_stopping_set), f"P and N do not belong to {task}")
    misplaced = f"the claim has a part that does not belong to {task}"
    require(claim.max_size is None or task in ("minimum", "enumerate"), misplaced)
    require(not sets or task in ("omitted", "enumerate"), misplaced)
    if claim.offending_index is not None:
        require(task == "omitted", misplaced)
        require(claim.status == "no" and claim.offending_index < len(sets), "the offending index is not in a no's list")
    if task == "enumerate":
        require(claim.stopping_set is None, misplaced)
        require(claim.status == ("yes" if sets else "no"), "the status contradicts the list")
        require(len(set(sets)) == len(sets), "the list repeats a set")
    else:
        require((claim.stopping_set is not None) == (claim.status == "yes"), "a yes, and only a yes, comes with a set")
        require(claim.stopping_set not in sets, "the answer is in the list")


def check_minimal_sets(instance: Instance, claim: Claim, sets: Sequence[Members]) -> list[str]:
    shown = dict.fromkeys(sets if claim.stopping_set is None else [*sets, claim.stopping_set])
    for members in watched(shown, 1):
        if failure := _misfit(instance, claim, members):
            what = (
                "the answer" if members == claim.stopping_set else f"set number {sets.index(members) + 1} of the list"
            )
            raise Rejected(f"{what} {failure}")
    return [f"minimal stopping sets, by peeling: {len(shown)}"] if shown else []


def _misfit(instance: Instance, claim: Claim, members: Members) -> str | None:
    if flaw_as(MINIMAL, instance, members):
        return "is not a minimal stopping set"
    if claim.max_size is not None and len(members) > claim.max_size:
        return "is too large"
    if not set(members).issuperset(claim.in_stopping_set):
        return "does not contain N"
    return None if set(members).isdisjoint(claim.in_coatom) else "does not avoid P"


def rests_on_its_sets(claim: Claim) -> bool:
    """Of a claim without an offending set: whether it says nothing about any other set."""
    is_distance = claim.task == "minimum" and claim.max_size is None
    return claim.stopping_set is not None and not is_distance


def size_limit_of(claim: Claim) -> int | None:
    """Of the sets that it rules out."""
    return claim.max_size if claim.stopping_set is None else len(claim.stopping_set) - 1


def first_stage(certificate: Certificate) -> Stage | None:
    """Without P; from version 3 on, in the proof's own numbering."""
    instance, _, version, claim, sets = certificate
    stage = Stage(instance, claim.in_stopping_set, size_limit_of(claim), sets, [[v] for v in range(instance.n)])
    if version == 1:
        return next_stage(stage, set(claim.in_coatom))
    numbering = Numbering(certificate)
    renumbered = replace(
        stage,
        instance=numbering.instance,
        inside=numbering.renumbered(stage.inside),
        listed=[numbering.renumbered(members) for members in watched(dict.fromkeys(sets), 64)],
        elements=[[v] for v in numbering.order],
    )
    return next_stage(renumbered, ())


def replay_trees(stage: Stage | None, archive: Archive, options: Options, steps: list[str]) -> Stage | None:
    """The stage that is left after them."""
    number = idle = 0
    while stage and f"tree.{number}" in archive:
        orbits: list[Members] = [(v,) for v in range(stage.instance.n)]
        if f"automorphisms.{number}" in archive:
            # The maps preserve the answers, so an orbit lies in none if one member does.
            kept = {"hyperedges": set(stage.instance.edges), "listed sets": stage.listed, "set N": [stage.inside]}
            orbits = orbits_under(archive.records(f"automorphisms.{number}", stage.instance.n), stage.instance, kept)
            steps.append(f"automorphisms, with orbits: {len({orbit[0] for orbit in orbits})}")
        excluded, leaves = replay_tree(stage, archive, f"tree.{number}", orbits, options)
        if excluded:
            steps.append(f"a tree that excludes {len(excluded)} elements, with leaves: {leaves}")
        else:
            idle += 1
        require(idle <= MOST_IDLE_TREES, f"more than {MOST_IDLE_TREES} trees exclude nothing")
        stage, number = next_stage(stage, excluded), number + 1
    return stage


def refute_last_stage(stage: Stage, archive: Archive, options: Options) -> str:
    n = stage.instance.n
    if "order" in archive:
        require(stage.inside and stage.instance.frequency <= 2, "a frontier order needs frequency two and a set N")
        states = refute_cycle(stage.instance, stage.inside, archive.only_record("order", n))
        return f"a frontier order, with states: {states}"
    require("drat" in archive, f"the proof ends with {n} elements left to refute")
    cnf = formula_of(stage, archive.records("lemmas", n + 3), archive.allowance)
    options.show_refutation(cnf, archive.chunks("drat"))
    added = check_drat(cnf.variables, cnf.clauses, archive.chunks("drat"), options, archive.allowance)
    return f"a DRAT refutation of the {len(cnf.clauses)} rebuilt clauses, with steps: {added}"
