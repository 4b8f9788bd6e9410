"""The plan of a run: whether to presolve, which engines get which parts, and which proof a certificate gets.

A checkpoint, a cluster and a proof by units all need the search to run on the original elements, with a journal. So
saved work does not depend on presolve, and the search can write its own proof.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from ..core.batch import Batch
from ..core.errors import InputError, Undecided
from ..core.kinds import MINIMAL
from ..core.question import Question
from . import choice
from .engines.protocol import Engine, Listing, Task
from .engines.registry import engine_named
from .lemmas.evidence import Evidence
from .options import Option, Options
from .presolve.reduced import Reduced, presolve, unreduced

ProofKind = Literal["stages", "units"]
"""Stages are presolve and then a refutation by a solver. Units are a search on the original elements."""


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
    proof_kind: ProofKind | None
    """That of the certificate, if one is wanted."""
    has_journal: bool = False
    """If so, the one part is the whole instance, and its last engine is the search."""
    trees: list[bytearray] | None = None
    """Those of presolve's rounds, if it ran and a certificate is wanted."""
    evidence: list[Evidence] = field(default_factory=list)
    """What the engines of the one part leave for that certificate."""


def simplified(question: Question, task: Task, options: Options) -> Question:
    """Without its unsent parity, where that is sound. A checkpoint that has searched it goes on as it began."""
    simpler = question.without_unsent_parity(is_minimum=task == "minimum")
    if simpler.unsent_parity.elements and options.checkpoint is not None:
        from ..enumerate.search.resumable.checkpoint import has_searched_unsent_parity

        return question if has_searched_unsent_parity(options.checkpoint) else simpler
    return simpler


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
        engines = [requested] if requested else choice.preferred(asked, task, listing, options.limits)
        engines = engines if trees is None else [replace(engine, evidence=evidence) for engine in engines]
        return engines if options.presolve else [engine.plain() for engine in engines]

    trees: list[bytearray] | None = None
    evidence: list[Evidence] = []
    if options.is_long_run:
        used = engine_named("search", client=options.client).options_used(task)
        options.warn_of_unused("the search with a checkpoint or a cluster", used)
        return _plan_with_journal(question, options)
    if requested and (misfit := requested.misfit(question, task, listing)):
        raise InputError(f"the engine {requested.name} {misfit}")
    first = requested or choice.polynomial(question, task, listing)
    may_presolve = bool(question.kind.presolve_rules) and (first is None or first.gains_by_presolve(question, task))
    if requested:
        warn_of_unused(options, [requested], task, may_presolve)
    if options.presolve and may_presolve:
        on_presolve()
        trees = None if options.certificate is None else []
        rest, probed = presolve(question, options.limits, trees)
    else:
        rest, probed = unreduced(question, options.limits), Batch.of([])
    pieces = _pieces(question, task, listing, rest, may_split=requested is None)
    parts = [Part(piece, asked, engines_for(asked)) for piece, asked in pieces]
    if not requested:
        warn_of_unused(options, [engine for part in parts for engine in part.engines], task, may_presolve)
    if options.certificate is None and _may_restore(question, parts, rest):
        whole = unreduced(question, options.limits)
        return Plan(whole, Batch.of([]), [Part(whole, question, parts[0].engines)], None)
    if options.certificate is None:
        return Plan(rest, probed, parts, None)
    engine = next(each.name for each in parts[-1].engines if not each.is_preliminary) if parts else "presolve"
    proof_kind = _proof_kind(question, task, engine, rest, options)
    if proof_kind == "units" and engine == "search":
        return _plan_with_journal(question, options, [each for each in parts[-1].engines if each.is_preliminary])
    return Plan(rest, probed, parts, proof_kind, trees=trees, evidence=evidence)


def _may_restore(question: Question, parts: list[Part], rest: Reduced) -> bool:
    """The search can win back the symmetry that shortening has cost, but only on the original elements."""
    names = [engine.name for part in parts for engine in part.engines]
    return bool(question.avoided) and not question.inside and names == ["search"] and 2 * rest.n > question.graph.n


def _plan_with_journal(question: Question, options: Options, preliminary: Sequence[Engine] = ()) -> Plan:
    whole = unreduced(question, options.limits)
    part = Part(whole, question, [*preliminary, engine_named("search", client=options.client)])
    return Plan(whole, Batch.of([]), [part], None if options.certificate is None else "units", has_journal=True)


def warn_of_unused(options: Options, engines: list[Engine], task: Task, may_presolve: bool) -> None:
    if engines:
        used: set[Option] = {"presolve"} if may_presolve else set()
        used.update(*(engine.options_used(task) for engine in engines))
        names = " or ".join(dict.fromkeys(engine.name for engine in engines))
        options.warn_of_unused(f"the engine {names}", used)


def _pieces(
    question: Question, task: Task, listing: Listing, rest: Reduced, may_split: bool
) -> list[tuple[Reduced, Question]]:
    """The pieces that may hold an answer. A minimal stopping set is connected, so it lies in one component."""
    inside = question.inside
    if rest.n == 0 or (classes := rest.classes_of(inside)) is None:
        return []
    pieces = [rest]
    if rest.is_presolved and classes and question.kind == MINIMAL:
        pieces = [rest.component_of(classes[0])]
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


def needs_units(question: Question) -> bool:
    """Whether no proof by stages can state it."""
    return question.kind != MINIMAL or bool(question.unsent)


def _proof_kind(question: Question, task: Task, engine: str, rest: Reduced, options: Options) -> ProofKind:
    if needs_units(question):
        return "units"
    if engine in ("sat", "cdcl") or (task == "extend" and engine != "search"):
        return "stages"
    if engine != "search" and not rest.is_presolved:
        with suppress(Undecided):  # the engine may need no time at all
            rest = presolve(question, options.limits)[0]
    if engine == "search" and 2 * rest.n > question.graph.n:
        return "units"
    # On the original elements, the search would have to walk through the gadgets that presolve has undone.
    return "stages" if rest.n == 0 or engine == "presolve" or choice.has_gates(rest.graph) else "units"
