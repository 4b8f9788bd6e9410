"""A question and its answer as the checker states them."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ..core.incidence import Incidence, Members
from ..core.kinds import MINIMAL, Kind
from ..core.question import Question
from ..verify.claim import BY_UNITS, FIELDS, FORMAT, Claim, question_digest
from ..verify.instance import Instance
from ..verify.trapping import Budgets
from .checking import second_matrix, stated_kind

ASKED_SETS = "in_coatom", "in_stopping_set", "punctured", "shortened"
SETS = *ASKED_SETS, "stopping_set", "larger_set"


def claim_about(question: Question, task: str, status: str, **answer: Any) -> Claim:
    """In the elements of `question.whole`. The answer may state a smaller `max_size`, as far as an "unknown" came."""
    asked = {name: getattr(question, name) for name in ("max_size", *ASKED_SETS)}
    budgets = question.kind.budgets and Budgets(*question.kind.budgets)
    return Claim(task, status=status, kind=stated_kind(question.kind), budgets=budgets, **asked | answer)


def as_instance(graph: Incidence, kind: Kind = MINIMAL) -> Instance:
    return Instance(graph.n, graph.edges, graph.weights or (1,) * graph.n, second=second_matrix(kind))


def header_of(
    graph: Incidence,
    claim: Claim,
    sets: Sequence[Members] = (),
    numbering: Mapping[str, Any] | None = None,
    version: int = 1,
) -> bytes:
    """The member claim.json."""
    header: dict[str, Any] = {"format": FORMAT, "version": version, "instance_digest": graph.digest}
    if version not in BY_UNITS:
        header["question_digest"] = question_digest(graph.digest, claim, sets)
    header |= {name: claim.kind.name if name == "kind" else getattr(claim, name) for name in FIELDS[version]}
    return json.dumps(header | dict(numbering or {})).encode()


def renumbered(claim: Claim, position: Sequence[int]) -> Claim:
    sets: dict[str, Any] = {name: moved(members, position) for name in SETS if (members := getattr(claim, name))}
    return replace(claim, **sets)


def moved(members: Members, position: Sequence[int]) -> Members:
    return tuple(sorted(map(position.__getitem__, members)))


def proof_order(question: Question, position: Sequence[int]) -> list[int]:
    """The member `numbering`, of a proof about the question's `graph`."""
    return [position[v] for v in question.kept.tolist()]
