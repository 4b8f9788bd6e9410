"""What every finder is given, and what it offers."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import ClassVar, NamedTuple

import numpy as np

from ....core.kernels.arrays import Array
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
    signature: Array | None = None
    """Where logical operators are sought, a word for each element. Theirs add up to zero in any other codeword."""


class Finder(ABC):
    """It works in short slices, and between two of them it can be sent to another machine."""

    credit: ClassVar[int]
    """Its share of the time, until its finds raise that."""

    def __init__(self, given: FinderInput, random: np.random.Generator) -> None:
        self.given, self.random = given, random

    @staticmethod
    @abstractmethod
    def applies(given: FinderInput) -> bool: ...

    @abstractmethod
    def advance(self, wanted: int, limits: Limits) -> Array | None:
        """Work for some milliseconds. Return a stopping set, or a codeword if those are sought, of about this size or
        less, if one turns up. It need not be minimal.
        """
