"""What every finder is given, and what it offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import Any, ClassVar, NamedTuple

import numpy as np

from ....core.kernels.arrays import Array
from ....core.kernels.kernel import Kernel
from ....core.kernels.tables import Tables
from ....core.kinds import Kind
from ....core.limits import Limits
from ..kernels.state import Roots


class FinderInput(NamedTuple):
    """The part of a `Problem` that finders need."""

    tables: Tables
    roots: Roots
    automorphisms: list[Array]
    """They and the roots only guide the finders, so they may be those of a matrix that differs a little."""
    kind: Kind


class ThreadSettings(NamedTuple):
    """Finders of one kind run side by side, and may divide their work by this."""

    number: int
    threads: int
    seed: int
    effort: int
    """How far an earlier run had come: it had doubled its effort this often."""


class Finder(ABC):
    """It works in short slices, and between two of them it can be sent to another machine."""

    kernel: ClassVar[Kernel[..., Any]]
    credit: ClassVar[int]
    """Its share of the time, until its finds raise that."""

    def __init__(self, given: FinderInput, thread: ThreadSettings) -> None:
        self.given, self.thread, self.effort = given, thread, thread.effort
        self.random = np.random.default_rng([thread.seed, thread.number, thread.effort])
        self.has_no_set = False
        """Whether it has shown that there is no set at all."""

    @staticmethod
    @abstractmethod
    def applies(given: FinderInput) -> bool: ...

    @abstractmethod
    def advance(self, wanted: int, limits: Limits) -> Array | None:
        """Work for some milliseconds. Return a stopping set, or a codeword if those are sought, of about this size or
        less, if one turns up. It need not be minimal.
        """
