"""What a certificate claims: the member claim.json, in every version."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from .archive import Archive, as_records, damage_rejected
from .instance import Instance, Members
from .kinds import KINDS, MINIMAL, Kind
from .rejection import Rejected, require
from .trapping import Budgets, check_budgets

FORMAT = "coatom-certificate"
TASKS = ("extend", "minimum", "omitted", "enumerate")
_STAGE_FIELDS = ("task", "in_coatom", "in_stopping_set", "max_size", "status", "stopping_set", "offending_index")
_UNIT_FIELDS = ("task", "punctured", "shortened", "max_size", "status", "stopping_set", "larger_set", "counts")
FIELDS: dict[int, tuple[str, ...]] = {
    1: _STAGE_FIELDS,
    2: ("kind", *_UNIT_FIELDS, "even_sizes"),
    3: _STAGE_FIELDS,
    4: ("kind", *_UNIT_FIELDS, "even_sizes", "in_coatom", "in_stopping_set"),
    5: ("kind", "task", "max_size", "status", "stopping_set", "larger_set", "counts", "even_sizes", "budgets"),
}
"""By version. The other fields of the claim keep their defaults."""
BY_UNITS = (2, 4, 5)
"""The proofs of the other versions go by stages."""
HEADER_BYTES, HEADER_BYTES_AN_ELEMENT = 1 << 16, 64
"""The limit on claim.json, which names each element at most four times."""


@dataclass(frozen=True)
class Claim:
    """A question and its answer."""

    task: str
    in_coatom: Members = ()
    in_stopping_set: Members = ()
    max_size: int | None = None
    status: str = "yes"
    stopping_set: Members | None = None
    offending_index: int | None = None
    """The place in the list of a set that is not minimal."""
    kind: Kind = MINIMAL
    punctured: Members = ()
    shortened: Members = ()
    larger_set: Members | None = None
    """With the "no" of a minimum: any set, which bounds the distance from above."""
    counts: tuple[tuple[int, int], ...] | None = None
    """Of an enumeration or a complete list that units prove: each size that has sets, and their number."""
    even_sizes: bool = False
    """Whether the proof relies on all sizes being even."""
    budgets: Budgets | None = None
    """Of trapping sets."""

    def size_of(self, members: Members) -> int:
        return len(set(members).difference(self.punctured))


class Certificate(NamedTuple):
    """It is well formed and about this instance. Its proof has not been looked at."""

    instance: Instance
    archive: Archive
    version: int
    claim: Claim
    sets: Sequence[Members]
    """The list of a proof by stages. That of a proof by units stays in the archive."""


def instance_digest(instance: Instance) -> str:
    return hashlib.sha256(as_records([[instance.n], *sorted(instance.edges)])).hexdigest()


def question_digest(instance: str, claim: Claim, sets: Iterable[Members]) -> str:
    question = json.dumps([instance, claim.task, claim.in_coatom, claim.in_stopping_set, claim.max_size])
    return hashlib.sha256(question.encode() + as_records(sets if claim.task == "omitted" else ())).hexdigest()


def read_header(archive: Archive, n: int) -> dict[str, Any]:
    most_bytes = HEADER_BYTES + HEADER_BYTES_AN_ELEMENT * n
    if archive.length_of("claim.json") > most_bytes:
        raise Rejected(f"the certificate is about another instance: its claim has more than {most_bytes} bytes")
    content = b"".join(archive.chunks("claim.json"))
    with damage_rejected():
        header: dict[str, Any] = json.loads(content)
    require(isinstance(header, dict) and header.get("format") == FORMAT, "this is not a coatom certificate")
    version = header.get("version")
    if not _is_whole(version) or version not in FIELDS:
        raise Rejected(f"the format version is {version!r:.20}, and this coatom reads 1 to {max(FIELDS)}")
    return header


def read_claim(header: Mapping[str, Any], n: int) -> Claim:
    require(header.get("task") not in ("css", "errors"), "the certificate is of a quantum code or an error model")
    return Claim(**{name: _field(name, header.get(name), n) for name in FIELDS[header["version"]]})


def _field(name: str, value: Any, n: int) -> Any:
    if value is None and name in ("max_size", "offending_index", "stopping_set", "larger_set", "counts", "budgets"):
        return None
    match name:
        case "task":
            require(value in TASKS, "the claim names no known task")
        case "status":
            require(value in ("yes", "no"), "the claim names no known status")
        case "max_size" | "offending_index":
            require(_is_whole(value), f"{name} is not a whole number")
        case "even_sizes":
            require(type(value) is bool, "the claim does not say whether sizes are even")
        case "kind":
            require(isinstance(value, str) and value in KINDS, "the claim names no known kind of set")
            return KINDS[value]
        case "counts":
            return _counts(value)
        case "budgets":
            require(
                isinstance(value, list) and len(value) == 4 and all(map(_is_whole, value)), "the budgets are malformed"
            )
            check_budgets(Budgets(*value))
            return Budgets(*value)
        case _:
            return members_in(value, n, name)
    return value


def _counts(pairs: Any) -> tuple[tuple[int, int], ...]:
    require(isinstance(pairs, list), "the counts are not a list")
    for pair in pairs:
        require(isinstance(pair, list) and len(pair) == 2, "the counts are not pairs")
        require(_is_whole(pair[1]) and pair[1] > 0, "the counts are not positive numbers")
    members_in([size for size, _ in pairs], 1 << 32, "the list of counted sizes")
    return tuple((size, count) for size, count in pairs)


def _is_whole(value: object) -> bool:
    return type(value) is int and 0 <= value < 10**1000  # Python refuses to print a far longer one


def members_in(value: object, n: int, what: str) -> Members:
    """The value, if it is an ascending set of elements below n."""
    if not isinstance(value, list | tuple) or not all(type(v) is int and 0 <= v < n for v in value):
        raise Rejected(f"{what} is not a set of elements")
    if sorted(set(value)) != list(value):
        raise Rejected(f"{what} does not ascend")
    return tuple(value)
