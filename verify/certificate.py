"""A certificate's claim, and its digests, in every version. docs/certificate-format.md specifies them."""

from __future__ import annotations

import hashlib
import json
import sys
from array import array
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..core.incidence import Incidence, Members
from ..core.kinds import ALL, CODEWORDS, MINIMAL, Kind
from ..core.limits import Limits
from .archive import Archive, Rejected, require

FORMAT, VERSIONS = "coatom-certificate", (1, 2, 3, 4)
BY_UNITS = (2, 4)
"""The proofs of the other versions go by stages."""
TASKS = ("extend", "minimum", "omitted", "enumerate")
KINDS = {"minimal": MINIMAL, "all": ALL, "codewords": CODEWORDS}
FIELDS: dict[int, tuple[str, ...]] = {
    1: ("task", "in_coatom", "in_stopping_set", "max_size", "status", "stopping_set", "offending_index"),
    2: ("task", "punctured", "shortened", "max_size", "status", "stopping_set", "larger_set", "counts", "even_sizes"),
}
FIELDS |= {3: FIELDS[1], 4: (*FIELDS[2], "in_coatom", "in_stopping_set")}
"""Of the claim, by version. The others keep their defaults, but for the `kind` of a proof by units."""
HEADER_BYTES, HEADER_BYTES_AN_ELEMENT = 1 << 16, 64
"""The limit on claim.json, which names each element at most four times."""


@dataclass(frozen=True)
class Claim:
    """A question and its answer. Elements are positions in the canonical order."""

    task: str
    in_coatom: Members = ()
    in_stopping_set: Members = ()
    max_size: int | None = None
    """`at_most` of a minimum, or the size limit of an enumeration."""
    status: str = "yes"
    stopping_set: Members | None = None
    offending_index: int | None = None
    kind: Kind = MINIMAL
    punctured: Members = ()
    shortened: Members = ()
    larger_set: Members | None = None
    """With the "no" of a minimum: a set beyond the limit, which bounds the distance from above."""
    counts: tuple[tuple[int, int], ...] | None = None
    """Of an enumeration or a complete list that units prove: each size that has sets, and their number."""
    even_sizes: bool = False
    """Whether the proof relies on all sizes being even."""

    def size_of(self, members: Members) -> int:
        return len(set(members).difference(self.punctured))

    def misfit(self, members: Members) -> str | None:
        """Why the question is not about this set, whatever its kind."""
        if self.max_size is not None and self.size_of(members) > self.max_size:
            return "is too large"
        if not set(members).issuperset(self.in_stopping_set):
            return "does not contain N"
        return None if set(members).isdisjoint(self.in_coatom) else "does not avoid P"


def as_records(records: Iterable[Sequence[int]]) -> bytes:
    """Each record as its length and its entries, in unsigned 32-bit little-endian words."""
    words = array("I")
    for record in records:
        words.append(len(record))
        words.extend(record)
    if sys.byteorder == "big":
        words.byteswap()
    return words.tobytes()


def question_digest(instance: str, claim: Claim, sets: Iterable[Members]) -> str:
    question = json.dumps([instance, claim.task, claim.in_coatom, claim.in_stopping_set, claim.max_size])
    return hashlib.sha256(question.encode() + as_records(sets if claim.task == "omitted" else ())).hexdigest()


def header_of(
    graph: Incidence,
    claim: Claim,
    sets: Sequence[Members] = (),
    numbering: Mapping[str, Any] | None = None,
    version: int = 1,
) -> bytes:
    header: dict[str, Any] = {"format": FORMAT, "version": version, "instance_digest": graph.digest}
    if version not in BY_UNITS:
        header["question_digest"] = question_digest(header["instance_digest"], claim, sets)
    else:
        header["kind"] = kind_name(claim.kind)
    header |= {name: getattr(claim, name) for name in FIELDS[version]}
    return json.dumps(header | dict(numbering or {})).encode()


def kind_name(kind: Kind) -> str:
    return next(name for name, each in KINDS.items() if each == kind)


def read_header(archive: Archive, n: int) -> dict[str, Any]:
    most_bytes = HEADER_BYTES + HEADER_BYTES_AN_ELEMENT * n
    if (content := archive.content("claim.json", most_bytes)) is None:
        raise Rejected(f"the certificate is about another instance: its claim has more than {most_bytes} bytes")
    if not isinstance(header := json.loads(content), dict) or header.get("format") != FORMAT:
        raise Rejected("this is not a coatom certificate")
    if type(header.get("version")) is not int or header["version"] not in VERSIONS:
        raise Rejected(
            f"the format version is {header.get('version')!r:.20}, and this coatom reads 1 to {VERSIONS[-1]}"
        )
    return header


def read_claim(
    archive: Archive, header: Mapping[str, Any], graph: Incidence, limits: Limits
) -> tuple[Claim, list[Members]]:
    """The claim, once it is known to be well formed and to be about this instance; and with stages, its list."""
    if header.get("instance_digest") != (instance := graph.digest):
        raise Rejected("the certificate is about another instance: the digests differ")
    values: dict[str, Any] = {name: header.get(name) for name in FIELDS[header["version"]]}
    if values["task"] not in TASKS or values["status"] not in ("yes", "no"):
        raise Rejected("the claim names no known task or status")
    for name in ("max_size", "offending_index"):
        if values.get(name) is not None and (type(values[name]) is not int or values[name] < 0):
            raise Rejected(f"{name} is not a whole number")
    for name in ("in_coatom", "in_stopping_set", "punctured", "shortened", "stopping_set", "larger_set"):
        if name in values and (values[name] is not None or name not in ("stopping_set", "larger_set")):
            values[name] = members_in(values[name], graph.n, name)
    if header["version"] in BY_UNITS:
        return _claim_for_units(header["version"], header.get("kind"), values), []
    claim, sets = Claim(**values), _read_sets(archive, graph.n)
    if header.get("question_digest") != question_digest(instance, claim, limits.watch(sets)):
        raise Rejected("the certificate is about another question: the digests differ")
    return claim, sets


def _claim_for_units(version: int, kind: object, values: dict[str, Any]) -> Claim:
    if not isinstance(kind, str) or kind not in KINDS or type(values["even_sizes"]) is not bool:
        raise Rejected("the claim names no known kind of set, or does not say whether sizes are even")
    if (pairs := values["counts"]) is not None:
        are_pairs = isinstance(pairs, list) and all(isinstance(pair, list) and len(pair) == 2 for pair in pairs)
        require(are_pairs and all(type(n) is int and n > 0 for _, n in pairs), "the counts are not positive numbers")
        members_in([size for size, _ in pairs], 1 << 32, "the list of counted sizes")
        values["counts"] = tuple(map(tuple, pairs))
    claim = Claim(kind=KINDS[kind], **values)
    if claim.task == "enumerate":
        fits = claim.counts is not None and claim.stopping_set is None and claim.larger_set is None
        require(fits and claim.status == ("yes" if claim.counts else "no"), "the status contradicts the counts")
    elif claim.task == "omitted":
        is_complete = claim == Claim("omitted", status="no", counts=claim.counts) and claim.counts is not None
        require(is_complete, "of an omission, units can claim only that the list is complete")
    else:
        is_minimum = claim.task == "minimum" and (kind != "all" or claim.in_stopping_set)
        is_extension = claim.task == "extend" and version > 2 and kind == "minimal" and claim.max_size is None
        is_extension &= not (claim.punctured or claim.shortened or claim.larger_set)
        require((is_minimum or is_extension) and claim.counts is None, f"format {version} has no such claim")
        require((claim.stopping_set is not None) == (claim.status == "yes"), "a yes, and only a yes, comes with a set")
        require(claim.larger_set is None or claim.status == "no", "only a no comes with a larger set")
    return claim


def _read_sets(archive: Archive, n: int) -> list[Members]:
    """Equal sets, and equal elements, are held once."""
    elements, distinct, sets = list(range(n)), dict[Members, Members](), []
    for record in archive.records("sets", n):
        if (members := distinct.get(record)) is None:
            members = tuple(map(elements.__getitem__, members_in(record, n, "a listed set")))
            distinct[members] = members
        sets.append(members)
    return sets


def members_in(value: object, n: int, what: str) -> Members:
    if not isinstance(value, list | tuple) or not all(type(v) is int and 0 <= v < n for v in value):
        raise Rejected(f"{what} is not a set of elements")
    if sorted(set(value)) != list(value):
        raise Rejected(f"{what} does not ascend")
    return tuple(value)
