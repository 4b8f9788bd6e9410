"""The plan of a run: whether to presolve, which engines get which parts, and which proof a certificate gets.

A checkpoint, a cluster and a proof of format 2 all need the search to run on the original elements, with a journal. So
saved work does not depend on presolve, and the search can write its own proof.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..core.batch import Batch
from ..core.errors import InputError, Undecided
from ..core.kinds import MINIMAL
from ..core.question import Question
from . import choice
from .engines.protocol import Engine, Listing, Task
from .engines.registry import engine_named
from .options import Option, Options
from .presolve.reduced import Reduced, presolve, unreduced


class Part(NamedTuple):
    """A piece of the instance, the question about it, and the engines that run on it side by side, best first."""

    reduced: Reduced
    question: Question
    engines: list[Engine]


@dataclass(frozen=True)
class Plan:
    rest: Reduced
    """What is left of the instance after presolve."""
    probed: Batch
    """The sets that presolve has listed. They are in no part."""
    parts: list[Part]
    proof_format: int | None
    """That of the certificate, if one is wanted."""
    has_journal: bool = False
    """If so, the one part is the whole instance, and its engine is the search."""


def plan_for(
    question: Question,
    task: Task,
    listing: Listing,
    options: Options,
    requested: Engine | None,
    on_presolve: Callable[[], None] = lambda: None,
) -> Plan:
    """It also warns of the options that the plan does not use. Presolve may raise `Undecided`."""

    def engines_for(asked: Question) -> list[Engine]:
        engines = [requested] if requested else choice.preferred(asked, task, listing)
        return engines if options.presolve else [engine.plain() for engine in engines]

    if options.is_long_run:
        used = engine_named("search", client=options.client).options_used(task)
        options.warn_of_unused("the search with a checkpoint or a cluster", used)
        return _plan_with_journal(question, options)
    if requested and (misfit := requested.misfit(question, task, listing)):
        raise InputError(f"the engine {requested.name} {misfit}")
    may_presolve = bool(question.kind.presolve_rules) and not engines_for(question)[0].is_polynomial(task)
    if requested:
        _warn_of_unused(options, [requested], task, may_presolve)
    if options.presolve and may_presolve:
        on_presolve()
        rest, probed = presolve(question, options.limits)
    else:
        rest, probed = unreduced(question, options.limits), Batch.of([])
    pieces = _pieces(question, task, listing, rest, may_split=requested is None)
    parts = [Part(piece, asked, engines_for(asked)) for piece, asked in pieces]
    if not requested:
        _warn_of_unused(options, [engine for part in parts for engine in part.engines], task, may_presolve)
    if options.certificate is None:
        return Plan(rest, probed, parts, None)
    engine = parts[-1].engines[0].name if parts else "presolve"
    proof_format = _proof_format(question, task, engine, rest, options)
    if proof_format == 2 and engine == "search":
        return _plan_with_journal(question, options)
    return Plan(rest, probed, parts, proof_format)


def _plan_with_journal(question: Question, options: Options) -> Plan:
    whole = unreduced(question, options.limits)
    part = Part(whole, question, [engine_named("search", client=options.client)])
    return Plan(whole, Batch.of([]), [part], None if options.certificate is None else 2, has_journal=True)


def _warn_of_unused(options: Options, engines: list[Engine], task: Task, may_presolve: bool) -> None:
    if engines:
        used: set[Option] = {"presolve"} if may_presolve else set()
        used.update(*(engine.options_used(task) for engine in engines))
        names = " or ".join(dict.fromkeys(engine.name for engine in engines))
        options.warn_of_unused(f"the engine {names}", used)


def _pieces(
    question: Question, task: Task, listing: Listing, rest: Reduced, may_split: bool
) -> list[tuple[Reduced, Question]]:
    """The pieces that may hold an answer. A minimal stopping set is connected, so it lies in one component."""
    inside = question.in_stopping_set
    if rest.n == 0 or (classes := rest.classes_of(inside)) is None:
        return []
    pieces = [rest]
    if rest.is_presolved and classes:
        component = rest.components()
        pieces = [rest.only(component == component[classes[0]])]
    elif rest.is_presolved and may_split and task != "extend" and question.kind == MINIMAL and not listing.by_size:
        pieces = _split_by_frequency(rest)
    insides = [(piece, piece.classes_of(inside)) for piece in pieces]
    return [(piece, question.about(piece.graph, classes)) for piece, classes in insides if classes is not None]


def _split_by_frequency(rest: Reduced) -> list[Reduced]:
    """The components of frequency two, which have engines of their own, and then the others."""
    tables = rest.tables
    if not len(tables.members):
        return [rest]
    is_frequent = np.diff(tables.element_start) > 2
    if np.logical_or.reduceat(is_frequent[tables.members], tables.edge_start[:-1].astype(np.intp)).all():
        return [rest]
    component = rest.components()
    is_hard = np.bincount(component[is_frequent], minlength=rest.n)[component] > 0
    return [rest.only(part) for part in (~is_hard, is_hard) if part.any()]


def only_proof_format(question: Question, task: Task) -> int | None:
    """The format of certificate that can state the question, unless both can."""
    if question.kind != MINIMAL or question.unsent:
        return 2
    return 1 if task == "extend" else None


def _proof_format(question: Question, task: Task, engine: str, rest: Reduced, options: Options) -> int:
    """Format 1 has presolve and then a SAT solver's refutation. Format 2 has a search on the original elements."""
    if only_format := only_proof_format(question, task):
        return only_format
    if engine == "sat":
        return 1
    if engine != "search" and not rest.is_presolved:
        with suppress(Undecided):  # the engine may need no time at all
            rest = presolve(question, options.limits)[0]
    if engine == "search" and 2 * rest.n > question.graph.n:
        return 2
    # On the original elements, the search would have to walk through the gadgets that presolve has undone.
    return 1 if rest.n == 0 or choice.has_gates(rest.graph) else 2
