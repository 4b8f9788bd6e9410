"""Check the certificate of a quantum code or an error model. It holds a certificate by units for each *side*.

The side X has the codewords of HZ that are no sum of rows of HX, and the side Z the reverse. An error model has the one
side `errors`: its first matrix has the detectors, and its second the observables.
"""

import math
from collections import Counter
from collections.abc import Mapping
from typing import Any, NamedTuple

from .archive import Archive
from .checker import check, read_certificate
from .claim import Certificate, instance_digest, members_in, read_header
from .instance import Instance, Members, as_members
from .kinds import LOGICAL
from .logical import SecondMatrix
from .options import Options
from .rejection import Rejected, require
from .relevant_faults import with_only
from .statement import AsText, bounds
from .watch import watched


class Side(NamedTuple):
    """What is claimed of the least weight of its logical operators. A bound is infinite if there is none."""

    lower_bound: float = 1
    upper_bound: float = math.inf
    witness: Members | None = None


class QuantumCertificate(NamedTuple):
    """It is well formed and about these matrices. Its proofs have not been looked at."""

    is_error_model: bool
    proofs: dict[str, Certificate]
    sides: dict[str, Side]
    has_swap: bool


def read_quantum_certificate(archive: Archive, first: Instance, second: Instance) -> QuantumCertificate:
    header = read_header(archive, first.n)
    require(header.get("task") in ("css", "errors"), "the certificate is not one of a quantum code or an error model")
    digests = [header.get("instance_digest"), header.get("second_digest")]
    is_same = first.n == second.n and digests == [instance_digest(first), instance_digest(second)]
    require(is_same, "the certificate is about another instance: the digests differ")
    kept = tuple(range(first.n))
    if "faults" in archive:
        require(header["task"] == "errors", "only an error model has faults")
        kept = members_in(archive.only_record("faults", first.n), first.n, "the list of kept faults")
        first, second = with_only(kept, first, second)
    instances = _instances_of_sides(header, first, second)
    proofs = {}
    for name, instance in instances.items():
        if f"{name}/claim.json" in archive:
            proofs[name] = read_certificate(archive.within(f"{name}/"), instance)
            require(proofs[name].claim.kind == LOGICAL, f"the side {name} is not about logical operators")
    sides = {name: _claimed(proofs[name], kept) if name in proofs else Side() for name in instances}
    if image := archive.only_record("swap", first.n):
        require("X" in sides and "Z" not in proofs, "a swap stands in for the side Z")
        check_swap(image, first, second)
        witness = sides["X"].witness
        sides["Z"] = sides["X"]._replace(witness=witness and as_members(image[v] for v in witness))
    return QuantumCertificate(header["task"] == "errors", proofs, sides, bool(image))


def _instances_of_sides(header: Mapping[str, Any], first: Instance, second: Instance) -> dict[str, Instance]:
    def side(checks: Instance, other: Instance, are_stabilizers: bool) -> Instance:
        return Instance(checks.n, checks.edges, checks.weights, second=SecondMatrix(other.edges, are_stabilizers))

    if header["task"] == "errors":
        return {"errors": side(first, second, False)}
    check_commuting(first, second)
    return {"X": side(second, first, True), "Z": side(first, second, True)}


def check_commuting(hx: Instance, hz: Instance) -> None:
    for row in watched(hx.edges):
        shared = Counter(edge for v in row for edge in hz.edges_of[v])
        require(all(count % 2 == 0 for count in shared.values()), "the two matrices do not commute")


def check_swap(image: Members, hx: Instance, hz: Instance) -> None:
    """It takes each matrix to the other, and so each side to the other."""
    require(sorted(image) == list(range(hx.n)), "the swap is no permutation")
    for rows, others in ((hx.edges, hz.edges), (hz.edges, hx.edges)):
        images = {as_members(image[v] for v in row) for row in watched(rows)}
        require(images == set(others), "the swap does not exchange the two matrices")


def _claimed(proof: Certificate, kept: Members) -> Side:
    claim, (lower, upper) = proof.claim, bounds(proof)
    if claim.status == "no" and claim.max_size is None:
        return Side(math.inf)
    witness = claim.stopping_set or claim.larger_set
    return Side(lower or 1, math.inf if upper is None else upper, witness and tuple(kept[v] for v in witness))


def check_sides(certificate: QuantumCertificate, options: Options) -> list[str]:
    """What was checked, in words; or `Rejected`."""
    steps = [] if certificate.is_error_model else ["that the two matrices commute"]
    for name, proof in certificate.proofs.items():
        try:
            steps += [f"side {name}: {step}" for step in check(proof, options)]
        except Rejected as failure:
            raise Rejected(f"on the side {name}, {failure}") from None
    return steps + ["that a permutation exchanges the two sides"] * certificate.has_swap


def overall(sides: Mapping[str, Side]) -> Side:
    lightest = min(sides.values(), key=lambda side: side.upper_bound)
    return lightest._replace(lower_bound=min(side.lower_bound for side in sides.values()))


def quantum_statement(certificate: QuantumCertificate, text: AsText) -> str:
    both = overall(certificate.sides)
    if certificate.is_error_model:
        words, noun = f"the distance of the error model is {_range(both)}", "logical error"
    else:
        each = ", and ".join(f"that of the side {name} {_range(side)}" for name, side in certificate.sides.items())
        words, noun = f"the distance of the CSS code is {_range(both)}, {each}", "logical operator"
    return words if both.witness is None else f"{words}: {text(both.witness)} is a {noun}"


def _range(side: Side) -> str:
    if side.lower_bound == math.inf:
        return "infinite"
    if side.upper_bound == math.inf:
        return f"at least {side.lower_bound}"
    return (
        f"{side.lower_bound}"
        if side.lower_bound == side.upper_bound
        else f"from {side.lower_bound} to {side.upper_bound}"
    )
