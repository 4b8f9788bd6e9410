"""Batches of sets as bytes, with no Python step per element.

Each element has two tokens: its label and a separator, and its label and the end of a set. The text of a batch is one
gather from the table of tokens, which are padded to one width with a byte that UTF-8 never uses.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from ...core.batch import Batch
from ...core.hypergraph import Label
from ...core.labels import format_label

PADDING = b"\xff"
WIDEST_PADDED = 64
CHUNK_BYTES = 1 << 19


class BatchText:
    """Renders sets as lines, or as JSON values that each begin with a comma."""

    def __init__(self, elements: Sequence[Label], *, complement: bool, bits: bool, as_json: bool) -> None:
        self._n, self._complement, self._bits = len(elements), complement, bits
        if as_json:
            self._opening, self._closing = (b',\n"', b'"') if bits else (b",\n[", b"]")
            separator, empty = b",", b""
        else:
            self._opening, self._closing, separator, empty = b"", b"\n", b" ", b"{}"
        spell = json.dumps if as_json else format_label
        names = [b"%d" % label if type(label) is int else spell(label).encode() for label in elements]
        tokens = [name + separator for name in names]
        ending = self._closing + self._opening
        tokens += [name + ending for name in (*names, empty)]
        self._width = 1 << (max(map(len, tokens)) - 1).bit_length()  # NumPy gathers powers of two much faster
        self._tokens: NDArray[np.generic]
        if self._width <= WIDEST_PADDED:
            padded = b"".join(token.ljust(self._width, PADDING) for token in tokens)
            self._tokens = np.frombuffer(padded, dtype=f"V{self._width}")
        else:  # one long label must not widen all the others
            self._tokens = np.array(tokens, dtype=object)

    def chunks(self, batch: Batch) -> Iterator[tuple[int, bytes]]:
        """The batch in pieces of bounded size: the number of sets in each, and their text."""
        sizes = np.diff(batch.ends, prepend=0)
        longest = self._n if self._complement or self._bits else int(sizes.max(initial=0))
        step = max(1, CHUNK_BYTES // max(1, longest * self._width))
        for first in range(0, len(sizes), step):
            part = sizes[first : first + step]
            start = batch.ends[first] - part[0]
            yield len(part), self._render(batch.members[start : start + part.sum()].astype(np.intp), part)

    def _render(self, members: NDArray[np.intp], sizes: NDArray[np.int64]) -> bytes:
        if not (self._complement or self._bits):
            return self._labels(members, sizes)
        chosen = np.full((len(sizes), self._n), self._complement)
        chosen[np.repeat(np.arange(len(sizes)), sizes), members] = not self._complement
        if self._bits:
            return self._digits(chosen)
        return self._labels(np.broadcast_to(np.arange(self._n), chosen.shape)[chosen], self._n - sizes)

    def _labels(self, codes: NDArray[np.intp], sizes: NDArray[np.int64]) -> bytes:
        ends = np.cumsum(sizes)
        codes[ends[sizes > 0] - 1] += self._n
        if not sizes.all():
            codes = np.insert(codes, ends[sizes == 0], 2 * self._n)
        tokens = self._tokens.take(codes)
        text = b"".join(tokens.tolist()) if self._width > WIDEST_PADDED else tokens.tobytes().translate(None, PADDING)
        return self._opening + text.removesuffix(self._opening)

    def _digits(self, chosen: NDArray[np.bool_]) -> bytes:
        blank = np.frombuffer(self._opening + b"0" * self._n + self._closing, dtype=np.uint8)
        rows = np.tile(blank, (len(chosen), 1))
        rows[:, len(self._opening) : len(self._opening) + self._n] += chosen
        return rows.tobytes()
