"""A question and its answer as the checker states them."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ..core.incidence import Members
from ..core.question import Question
from ..verify.certificate import Claim

ASKED_SETS = "in_coatom", "in_stopping_set", "punctured", "shortened"
SETS = *ASKED_SETS, "stopping_set", "larger_set"


def claim_about(question: Question, task: str, status: str, **answer: Any) -> Claim:
    """In the elements of `question.whole`. The answer may state a smaller `max_size`, as far as an "unknown" came."""
    asked = {name: getattr(question, name) for name in ("kind", "max_size", *ASKED_SETS)}
    return Claim(task, status=status, **asked | answer)


def renumbered(claim: Claim, position: Sequence[int]) -> Claim:
    sets: dict[str, Any] = {name: moved(members, position) for name in SETS if (members := getattr(claim, name))}
    return replace(claim, **sets)


def moved(members: Members, position: Sequence[int]) -> Members:
    return tuple(sorted(map(position.__getitem__, members)))


def proof_order(question: Question, position: Sequence[int]) -> list[int]:
    """The member `numbering`, of a proof about the question's `graph`."""
    return [position[v] for v in question.lift_one(tuple(range(question.graph.n)))]
