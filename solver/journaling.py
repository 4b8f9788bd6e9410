"""The journal of a search that is saved, or traced for a certificate."""

from __future__ import annotations

from typing import Any

from ..core.kinds import ALL
from ..core.question import Question
from ..enumerate.search.problem import Problem
from ..enumerate.search.resumable.checkpoint import UNSENT_PARITY, CheckpointFile
from ..enumerate.search.resumable.journal import Journal
from .checking import flaw_in
from .engines.protocol import Listing, Task
from .options import Options

LARGE = 1_000_000
"""From this incidence length on, a walk through the instance in Python takes seconds."""


def open_checkpoint(question: Question, task: Task, listing: Listing, options: Options) -> CheckpointFile | None:
    if options.checkpoint is None:
        return None
    digest = options.limits.abandonable(lambda: question.whole.digest, question.whole.length > LARGE)
    return CheckpointFile(options.checkpoint, digest, _stored_question(question, task, listing))


def open_journal(question: Question, file: CheckpointFile | None) -> Journal:
    journal, graph = Journal(Problem.of(question), file), question.graph
    # On a large instance the best set is checked only once, before it is shown.
    if file and journal.best is not None and graph.length <= LARGE and flaw_in(graph, journal.best, question.kind):
        raise file.refusal(f"the checkpoint's best set is not a {question.kind.noun}")
    return journal


def _stored_question(question: Question, task: Task, listing: Listing) -> dict[str, Any]:
    """Stored checkpoints are compared with exactly this."""
    is_minimal = question.kind.rules.is_minimal
    fields: dict[str, Any]
    if task == "extend":
        fields = {"task": "extend"}
    elif task == "minimum":
        fields = {"task": "minimum", "at_most": question.max_size}
        fields |= {"minimal": False} if question.kind == ALL else {}
    elif listing.only_counts:
        fields = {"task": "spectrum", "minimal": is_minimal, "max_size": question.max_size}
    else:
        fields = {"task": "enumerate", "by_size": listing.by_size, "max_size": question.max_size}
        fields |= {} if is_minimal else {"minimal": False}
    fields |= dict(question.kind.checkpoint_fields)
    sets = {"in_stopping_set": question.in_stopping_set, "in_coatom": question.in_coatom, **question.unsent}
    sets[UNSENT_PARITY] = question.unsent_parity.elements
    return fields | {name: list(each) for name, each in sets.items() if each}
