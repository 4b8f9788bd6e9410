"""The peeling decoder on the erasure channel, for 64 frames at once: bit i of a column's word is erased in frame i."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..core.incidence import Incidence
from ..core.kernels.arrays import Int64s, UInt64s
from ..core.kernels.bits import bit, popcount, unsigned
from ..core.kernels.helpers import inline
from ..core.kernels.kernel import Kernel
from ..core.kernels.tables import Tables, tables_of
from ..core.limits import Limits

WORD = 64
PLACES = 62
"""The binary places of a probability."""
FRAMES, FRAME_ERRORS, BIT_ERRORS, DRAWN = range(4)
"""The fields of a tally. The last is the number of random words that were used."""
WORDS_A_COLUMN = 8
"""About this many random words decide a column in 64 frames, and `PLACES` at most."""
STEPS_A_CALL = 1 << 16
"""In incidences times words of frames. A call then takes about a millisecond."""


class Errors(NamedTuple):
    frames: int
    frame_errors: int
    bit_errors: int


@inline
def _erased_word(random: UInt64s, tally: Int64s, threshold: int, frames: int) -> int:
    """Each frame draws the places of a uniform number, until one shows whether it is below the threshold."""
    erased, undecided = unsigned(0), frames
    for place in range(PLACES - 1, -1, -1):
        if not undecided:
            break
        drawn = random[unsigned(tally[DRAWN] % len(random))]
        tally[DRAWN] += 1
        if threshold >> place & 1:
            erased |= undecided & ~drawn
            undecided &= drawn
        else:
            undecided &= ~drawn
    return erased


@inline
def _sweep(tables: Tables, erased: UInt64s) -> bool:
    """Recover each column where it is the only erased one of a row. False if there was none."""
    recovered = unsigned(0)
    for edge in range(len(tables.edge_start) - 1):
        first, end = unsigned(tables.edge_start[edge]), unsigned(tables.edge_start[edge + 1])
        once = twice = unsigned(0)
        for j in range(first, end):
            twice |= once & erased[tables.members[j]]
            once |= erased[tables.members[j]]
        lone = once & ~twice
        if lone:
            recovered |= lone
            for j in range(first, end):
                erased[tables.members[j]] &= ~lone
    return bool(recovered)


@Kernel
def decode_frames(tables: Tables, threshold: int, random: UInt64s, erased: UInt64s, tally: Int64s, frames: int) -> None:
    """Go on to this many frames. If the random words run out, it stops, and the frames that it had begun are lost."""
    while tally[FRAMES] < frames:
        count, every = min(WORD, frames - tally[FRAMES]), unsigned(0)
        for frame in range(count):
            every |= bit(frame)
        for v in range(len(erased)):
            is_certain = tables.weight[v] == 0 or threshold >> PLACES
            erased[v] = every if is_certain else _erased_word(random, tally, threshold, every)
        if tally[DRAWN] > len(random):
            return
        while _sweep(tables, erased):
            pass
        failed = unsigned(0)
        for v in range(len(erased)):
            failed |= erased[v]
            tally[BIT_ERRORS] += tables.weight[v] * popcount(erased[v])
        tally[FRAME_ERRORS] += popcount(failed)
        tally[FRAMES] += count


def frames_a_block(graph: Incidence) -> int:
    return WORD * max(1, STEPS_A_CALL * 16 // (graph.length + 1))


def simulate_block(graph: Incidence, erasure: float, frames: int, seed: tuple[int, ...], limits: Limits) -> Errors:
    """A column of weight zero is always erased, and is no bit that counts. The result depends on the seed alone."""
    tables, generator, tally = tables_of(graph), np.random.SFC64(seed), np.zeros(4, np.int64)
    erased, threshold = np.zeros(graph.n, np.uint64), int(erasure * (1 << PLACES))
    words = min(max(1, STEPS_A_CALL // (graph.length + 1)), -(-frames // WORD))
    while tally[FRAMES] < frames:
        limits.check()
        random, tally[DRAWN] = generator.random_raw(WORDS_A_COLUMN * words * graph.n + 16 * PLACES), 0
        goal = min(frames, int(tally[FRAMES]) + WORD * words)
        decode_frames.run(limits, 20 * words * graph.length, tables, threshold, random, erased, tally, goal)
    return Errors(*tally[:DRAWN].tolist())
