"""`crosscheck(program=...)`: on the user's instance, or as a hunt."""

from __future__ import annotations

import math
import time
from contextlib import suppress
from dataclasses import replace

from ..core.errors import Undecided
from ..core.hypergraph import Hypergraph
from ..core.limits import Limits
from ..core.results import Status
from ..core.support.words import counted
from ..reductions.protocol import Labels
from .comparison import MOST_SETS
from .hunt import RUN_SECONDS, Counterexample, Hunt, hung
from .program import Timing
from .report import CrossCheck, Trial
from .subject import TINY, Subject


def hunt_with(subject: Subject, instance_class: str, limits: Limits) -> CrossCheck:
    started, hunt = time.monotonic(), Hunt(subject, instance_class, limits)
    hunt.run()
    failure, largest = hunt.counterexample, max((timing.elements for timing in hunt.timings), default=0)
    status: Status = "no" if failure else "yes" if hunt.has_swept else "unknown"
    answer = f"right on {counted(len(hunt.timings), 'instance')} of up to {counted(largest, 'element')}"
    answer += f", and {hunt.stops_in_words}" if hunt.stopped and not failure else ""
    timings = _worst_by_size(hunt.timings + hunt.stopped)
    trial = Trial("the hunt", subject.name, answer, time.monotonic() - started)
    return CrossCheck(status, (trial,), failure.faults if failure else (), failure, timings)


def _worst_by_size(timings: list[Timing]) -> tuple[Timing, ...]:
    """For up to 8 elements, up to 16, and so on: the most elements, and the worst of each time."""
    bands: dict[int, list[Timing]] = {}
    for timing in timings:
        bands.setdefault(max(7, timing.elements - 1).bit_length(), []).append(timing)
    return tuple(
        Timing(
            max(each.elements for each in band),
            max((each.first_set for each in band if each.first_set is not None), default=None),
            max(each.longest_delay for each in band),
            max(each.total for each in band),
        )
        for _, band in sorted(bands.items())
    )


def judge_on(subject: Subject, hypergraph: Hypergraph, instance_class: str, limits: Limits) -> CrossCheck:
    """The program sees the elements as 1 to n. Labels that are those numbers stay, and others go by their order."""
    labels, started = hypergraph.elements, time.monotonic()
    are_numbers = all(type(v) is int for v in labels) and set(labels) == set(range(1, len(labels) + 1))
    number = {label: label if are_numbers else place for place, label in enumerate(labels, 1)}
    label_of = {each: label for label, each in number.items()}
    h = Hypergraph(
        ([number[labels[v]] for v in edge] for edge in hypergraph.incidence.edges), range(1, len(labels) + 1)
    )
    outside, inside = (frozenset(map(number.get, each)) for each in (subject.in_coatom, subject.in_stopping_set))
    subject, expected = replace(subject, in_coatom=outside, in_stopping_set=inside), None
    hunt = Hunt(subject, instance_class, limits)
    with suppress(Undecided):
        expected = subject.reference(h, MOST_SETS, limits.within((limits.deadline - started) / 2))
    reference = Trial("family", "the reference", _as_answer(expected), time.monotonic() - started)
    trial = subject.trial(h, expected, math.inf, limits)
    faults, seconds = trial.faults, trial.timing.total
    if trial.was_stopped and len(labels) <= TINY and seconds >= 2 * RUN_SECONDS:
        faults = (hung(subject, seconds, trial.sets), *faults)
    if faults and not (outside or inside):  # the command has those built in, and shrinking renames the elements
        with suppress(Undecided):
            hunt.shrink(Counterexample(h, faults), MOST_SETS, RUN_SECONDS + 2 * seconds)
    is_whole = expected is not None and not trial.was_stopped
    answer = None if trial.was_stopped else counted(trial.sets, "set")
    return CrossCheck(
        "no" if faults else "yes" if is_whole else "unknown",
        (reference, Trial("family", subject.name, answer, seconds)),
        tuple(
            replace(each, stopping_set=each.stopping_set and frozenset(map(label_of.get, each.stopping_set)))
            for each in faults
        ),
        hunt.counterexample,
        (trial.timing,),
    )


def _as_answer(sets: list[Labels] | None) -> str | None:
    return None if sets is None else counted(len(sets), "set")
