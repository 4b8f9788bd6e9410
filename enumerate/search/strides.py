"""How far each pass of a deepening search goes. A *pass* walks the whole tree under one size limit."""

from __future__ import annotations

import math
from typing import Literal

from ...core.tuning import TUNING

Pace = Literal["at once", "each size", "growing", "growing, then at once"]
""""growing" takes long strides while the tree hardly grows. The last kind also skips the passes just before the last
one, which cost the most. So it takes little longer than a single pass, and yet a stop finds most sizes finished."""


class Strides:
    """`largest_size` is one that no set exceeds, and the whole tree is expected to have `nodes_in_all` nodes.

    A stride counts elements of the `least_weight`.
    A resumed search is past the small sizes, so its first stride is short: a long one could cost a hundred times more.
    """

    def __init__(
        self,
        pace: Pace,
        largest_size: int,
        nodes_in_all: float = math.inf,
        is_resumed: bool = False,
        least_weight: int = 1,
    ) -> None:
        self._nodes_in_all, self._least_weight = nodes_in_all, least_weight
        self._pace, self._largest_size, self._stride = pace, largest_size, 1 if is_resumed else TUNING.first_stride
        self._size = self._nodes = 0
        self._growth = math.inf
        """The factor for each size, between the last two passes."""

    def next_size(self, complete_up_to: int, last_size: int) -> int:
        stride = 1 if self._pace == "each size" else self._stride
        size = min(complete_up_to + stride * self._least_weight, last_size)
        if size >= min(last_size, self._largest_size) or self._pace == "at once":
            return last_size
        # The logarithm of the growth is taken to fall evenly, to nothing at the largest size.
        sizes_left = min(last_size, self._largest_size) - size
        log_ratio = math.log(self._growth) * sizes_left * (1 - sizes_left / (2 * (self._largest_size - size)))
        is_near_the_end = log_ratio < math.log(TUNING.last_pass_ratio)
        is_near_the_end |= self._nodes * TUNING.last_pass_ratio > self._nodes_in_all
        return last_size if is_near_the_end and self._pace == "growing, then at once" else size

    def record(self, size: int, nodes: int) -> None:
        """A pass has ended."""
        is_flat = nodes < TUNING.flat_growth * self._nodes and size > TUNING.flat_from_size * self._least_weight
        self._stride = 2 * self._stride if is_flat else 1 + (nodes < TUNING.few_nodes)
        if self._nodes and nodes >= TUNING.few_nodes and size > self._size:
            self._growth = max(
                TUNING.least_growth ** (1 / self._least_weight), (nodes / self._nodes) ** (1 / (size - self._size))
            )
        self._size, self._nodes = size, nodes
