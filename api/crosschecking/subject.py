"""Judge one run of someone's enumerator, a function or a program, on one instance.

The reference only suggests where to look. A fault is a set that fails the trusted check, or a checked set that is
missing.
"""

from __future__ import annotations

import re
import time
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from ..core.errors import EngineError, InputError
from ..core.hypergraph import Hypergraph, Label
from ..core.limits import Limits
from ..core.support.words import counted
from ..formats.setlist import sets_in
from ..formats.text import Source
from ..listing import minimal_stopping_sets
from ..reductions.protocol import Labels
from .judging import Fault, Judge, extends
from .program import Output, Program, Timing

Enumerator = Callable[[Hypergraph], Iterable[Iterable[Label]]]

ORACLE_ELEMENTS = 7
"""Up to this size, the reference is the blocking oracle."""
TINY = 12
"""With so few elements, even brute force takes no time, so a program that does not end hangs."""
SPARE_BYTES, REPEATS = 1 << 20, 20
"""Output is endless once it is this much longer than that many copies of the answer."""
MOST_FAULTS = 1000


class Judgement(NamedTuple):
    faults: tuple[Fault, ...]
    timing: Timing
    sets: int = 0
    """How many a program printed."""
    was_stopped: bool = False


@dataclass(frozen=True)
class Subject:
    """An enumerator, and which sets it is to list. A program's instances have the elements 1 to n."""

    enumerator: Enumerator | Program
    prints_coatoms: bool = False
    max_size: int | None = None
    in_coatom: Labels = frozenset()
    in_stopping_set: Labels = frozenset()

    @property
    def name(self) -> str:
        return "the program" if isinstance(self.enumerator, Program) else "the enumerator"

    def instance(self, n: int, edges: Iterable[Iterable[int]]) -> Hypergraph:
        """From elements that count from 0."""
        first = int(isinstance(self.enumerator, Program))
        return Hypergraph(([first + v for v in edge] for edge in edges), range(first, first + n))

    def sets_to_try(self, h: Hypergraph, most: int, limits: Limits) -> list[Labels] | None:
        """Those of `reference`, or None if the instance is passed over: a program's format may not hold it."""
        try:
            if isinstance(self.enumerator, Program):
                self.enumerator.file_of(h)
        except InputError:
            return None
        return self.reference(h, most, limits)

    def reference(self, h: Hypergraph, most: int, limits: Limits) -> list[Labels] | None:
        """None if there are more than this many sets."""
        is_oracle = len(h.elements) <= ORACLE_ELEMENTS
        sets = minimal_stopping_sets(
            h,
            self.max_size,
            "sat" if is_oracle else "auto" if self.max_size is not None else "cdcl",
            limits.seconds_left(),
            threads=1,
            presolve=not is_oracle,
            in_coatom=self.in_coatom,
            in_stopping_set=self.in_stopping_set,
        )
        with sets:
            found = list(islice(sets, most + 1))
        return found if len(found) <= most else None

    def trial(self, h: Hypergraph, expected: list[Labels] | None, seconds: float, limits: Limits) -> Judgement:
        """A program is stopped after so many seconds. That is no fault yet. The expected sets may be unknown."""
        is_bounded = expected is not None and self.max_size is None  # with a size limit, it may list larger sets too
        expected, line_bytes = expected or [], 8 * len(h.elements) + 16
        if not isinstance(self.enumerator, Program):
            return self._trial_of_function(self.enumerator, h, expected)
        most_bytes = SPARE_BYTES + REPEATS * line_bytes * len(expected) if is_bounded else 64 * SPARE_BYTES
        output = self.enumerator.run(h, seconds, most_bytes, limits)
        if self.prints_coatoms and expected == [frozenset(h.elements)] and output.text.isspace():
            output = output._replace(text=b"{}\n")  # a plain loop prints the empty coatom as a blank line
        lines, sets, faults = self._read(h, output)
        wrong, seen = self._faults_in(h, sets, expected)
        is_endless = output.ending == "endless" and (is_bounded or bool(wrong))
        if output.ending == "crashed":
            faults.insert(0, Fault(self.name, "crashed", detail=output.detail))
        elif is_endless:
            cause = f"it was stopped after {len(output.text):,} bytes, for {counted(len(expected), 'set')}"
            faults.insert(0, Fault(self.name, "endless", detail=cause))
        is_whole = output.ending == "finished" and not faults
        faults += (fault if fault.index is None else replace(fault, line=lines[fault.index]) for fault in wrong)
        if is_whole and len(wrong) < MOST_FAULTS:
            faults += self._missing(h, expected, seen)
        was_stopped = output.ending == "stopped" or (output.ending == "endless" and not is_endless)
        return Judgement(tuple(faults), output.timing, len(sets), was_stopped)

    def _trial_of_function(self, enumerator: Enumerator, h: Hypergraph, expected: list[Labels]) -> Judgement:
        started = time.perf_counter()
        try:  # an endless enumerator has repeated itself or gone wrong by then
            faults, seen = self._faults_in(h, islice(enumerator(h), 2 * len(expected) + 10), expected)
        except Exception as error:
            faults = [Fault(self.name, "crashed", detail=repr(error))]
        else:
            faults += self._missing(h, expected, seen) if len(faults) < MOST_FAULTS else ()
        seconds = time.perf_counter() - started
        return Judgement(tuple(faults), Timing(len(h.elements), None, seconds, seconds))

    def _read(self, h: Hypergraph, output: Output) -> tuple[list[int], list[Labels], list[Fault]]:
        """The sets with their lines, up to the first line that is none. A stopped run may end in mid-line."""
        whole_lines = output.text if output.ending == "finished" else output.text[: output.text.rfind(b"\n") + 1]
        text, faults = re.sub("\r\n?", "\n", whole_lines.decode(errors="replace")), list[Fault]()
        if output.ending == "endless":
            text = "".join(text.splitlines(keepends=True)[: 100 * MOST_FAULTS])
        while True:
            try:
                with warnings.catch_warnings(action="ignore"):
                    listed = sets_in(Source(self.name, text), h) if text.strip() else []
                return [line for line, _ in listed], [labels for _, labels in listed], faults
            except InputError as error:
                faults = [Fault(self.name, "unreadable", detail=error.cause, line=error.line)]
                text = "".join(text.splitlines(keepends=True)[: (error.line or 1) - 1])

    def _faults_in(
        self, h: Hypergraph, sets: Iterable[Iterable[Label]], expected: list[Labels]
    ) -> tuple[list[Fault], set[Labels]]:
        """Those of the sets themselves, and the sets that were judged."""
        is_asked_for = partial(extends, self.in_coatom, self.in_stopping_set)
        judge, seen = Judge(h), set[Labels]()
        judge.verified.update(dict.fromkeys(expected))  # two enumerators agree on these, which spares their check
        listed = map(h.complement, sets) if self.prints_coatoms else sets
        return list(islice(judge.faults_in(self.name, listed, seen, is_asked_for), MOST_FAULTS)), seen

    def _missing(self, h: Hypergraph, expected: list[Labels], seen: set[Labels]) -> list[Fault]:
        missing = list(islice((each for each in expected if each not in seen), MOST_FAULTS))
        if any(map(Judge(h).defect, missing)):
            raise EngineError("the reference has listed a set that is not minimal; please report this")
        detail = "is the complement of a coatom that was not given" if self.prints_coatoms else ""
        return [Fault(self.name, "missing", each, detail=detail) for each in missing]
