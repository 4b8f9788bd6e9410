"""Check a proof by units. Its claim comes down to a set, and to how many sets of each size there are up to a limit."""

from collections.abc import Iterable

from ..claim import Certificate, Claim
from ..instance import Members
from ..kinds import ALL, LOGICAL, MINIMAL, TRAPPING
from ..minimality import flaw_as
from ..numbering import Numbering
from ..options import Options
from ..rejection import require
from .algebra import all_sizes_are_even, is_plainly_empty
from .counts import check_counts
from .lists import check_list
from .search import check_leaves


def check_units(certificate: Certificate, options: Options, own_list: Iterable[Members] | None) -> list[str]:
    """What was checked, in words."""
    check_unit_claim(certificate)
    claim, archive, numbering = certificate.claim, certificate.archive, Numbering(certificate)
    instance, kind, counts = numbering.instance, claim.kind, dict(claim.counts or ())
    inside = numbering.renumbered(claim.in_stopping_set)
    steps = check_witnesses(certificate, numbering)
    if (max_size := limit_of(claim, sum(instance.weights))) is None:
        return steps
    require(all(size <= max_size for size in counts), "a size is counted that is beyond the limit")
    if claim.even_sizes:
        require(kind.is_even and all_sizes_are_even(instance), "not every size must be even")
        require(all(size % 2 == 0 for size in counts), "an odd size is counted")
        steps.append("that every codeword has an even size")
        max_size -= max_size % 2
    if "sets" in archive or own_list is not None:
        own_sets = map(numbering.renumbered_exactly, own_list or ())
        sets = archive.records("sets", instance.n) if "sets" in archive else own_sets
        listed = check_list(sets, instance, kind, inside, options)
        check_counts(listed, counts, "the list has")
        steps.append(f"distinct {kind.noun}s in the list: {listed.total()}")
    if "units" in archive:
        return steps + check_leaves(numbering, kind, max_size, inside, counts, archive, options)
    require(not counts and is_plainly_empty(instance, kind, max_size), "the claim needs units, and there are none")
    return [*steps, f"that no set is small enough, by peeling{' and elimination' if kind.is_even else ''}"]


def check_unit_claim(certificate: Certificate) -> None:
    """It is one of the claims that units can make, and has no part that would go unchecked."""
    claim, unknown = certificate.claim, f"format {certificate.version} has no such claim"
    is_trapping, is_logical = claim.kind.name in TRAPPING, claim.kind == LOGICAL
    require((is_trapping or is_logical) == (certificate.version == 5), unknown)
    require(is_trapping == (claim.budgets is not None), unknown)
    require(not is_trapping or (claim.task == "enumerate" and claim.max_size is not None), unknown)
    require(not is_logical or claim.task == "minimum", unknown)
    require(
        is_logical == (certificate.instance.second is not None), "logical operators, and only they, need two matrices"
    )
    if claim.task == "enumerate":
        require(claim.counts is not None and claim.stopping_set is None and claim.larger_set is None, unknown)
        require(claim.status == ("yes" if claim.counts else "no"), "the status contradicts the counts")
        return
    if claim.task == "omitted":
        only = "of an omission, units can claim only that the list is complete"
        require(claim.status == "no" and claim.counts is not None and claim.kind == MINIMAL, only)
        require(claim.max_size is None and claim.stopping_set is None and claim.larger_set is None, only)
        require(not (claim.punctured or claim.shortened or claim.in_coatom or claim.in_stopping_set), only)
        require("sets" in certificate.archive, "the list of an omission is missing")
        return
    if claim.task == "extend":
        require(certificate.version > 2 and claim.kind == MINIMAL and claim.max_size is None, unknown)
        require(not claim.punctured and not claim.shortened and claim.larger_set is None, unknown)
    require(claim.counts is None and (claim.kind != ALL or claim.in_stopping_set), unknown)
    require((claim.stopping_set is not None) == (claim.status == "yes"), "a yes, and only a yes, comes with a set")
    require(claim.larger_set is None or claim.status == "no", "only a no comes with a larger set")


def check_witnesses(certificate: Certificate, numbering: Numbering) -> list[str]:
    claim, second = certificate.claim, certificate.instance.second
    steps, noun = [], claim.kind.noun
    for members, what in ((claim.stopping_set, "the answer"), (claim.larger_set, "the larger set")):
        if members is not None:
            require(numbering.deleted.isdisjoint(members), "a set holds a shortened element, or one of P")
            require(flaw_as(claim.kind, certificate.instance, members) is None, f"{what} is not a {noun}")
            require(second is None or second.is_logical(members), f"{what} is not a {noun}")
            require(set(members).issuperset(claim.in_stopping_set), f"{what} does not contain N")
            steps.append(f"that {what} is a {noun}")
    if claim.stopping_set is not None and claim.max_size is not None:
        require(claim.size_of(claim.stopping_set) <= claim.max_size, "the answer is too large")
    return steps


def limit_of(claim: Claim, total_size: int) -> int | None:
    """The size up to which the sets must be counted, or None if the claim rests on its set alone."""
    if claim.stopping_set is None:
        return total_size if claim.max_size is None else min(total_size, claim.max_size)
    if claim.task == "minimum" and claim.max_size is None:
        return claim.size_of(claim.stopping_set) - 1
    return None
