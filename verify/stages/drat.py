"""Check a binary DRAT proof as a stream, a piece at a time.

Every added clause must follow by unit propagation, as those of CaDiCaL and of coatom's engines do; RAT steps are
refused. So every live clause is implied by the formula, whatever was deleted, and each piece can be checked on its own
against the clauses that are live at its start.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator

from ..options import Options
from ..rejection import Rejected, require
from ..watch import watched
from . import propagation
from .propagation import Literals, Step

LONGEST_STEP = 1 << 24
"""In bytes."""
PIECE = 200_000
"""The least number of literals and steps in a piece. It is also as long as the live clauses, to repay loading them."""
MOST_STEPS_A_PIECE = 500_000
EMPTY_CLAUSE: Step = (False, ())


def check_drat(
    variables: int, clauses: list[list[int]], proof: Iterable[bytes], options: Options, allowance: float = math.inf
) -> int:
    """The number of clauses that it adds, up to the first empty one; or `Rejected`."""
    first_failure, live = _checker_of_pieces(options), _LiveClauses(clauses, allowance)
    steps, done, added = steps_of(proof, variables), 0, 0
    while True:
        before = live.as_list()
        piece = _next_piece(steps, live)
        failure = first_failure(variables, before, piece)
        if failure is not None:
            raise Rejected(f"step {done + failure + 1} of the DRAT proof does not follow by unit propagation")
        done += len(piece)
        added += sum(not is_deletion for is_deletion, _ in piece)
        if piece[-1] == EMPTY_CLAUSE:
            return added


def _checker_of_pieces(options: Options) -> Callable[[int, list[Literals], list[Step]], int | None]:
    if not options.may_use("cdclkit_native"):
        return propagation.first_failure
    from ..fast import rust, rust_process

    return rust_process.first_failure if options.is_timed else rust.first_failure


class _LiveClauses:
    """They may have the allowance, and twice the literals of the formula. The end of a clause counts as a literal."""

    def __init__(self, clauses: list[list[int]], allowance: float) -> None:
        coded = ({2 * abs(literal) - 2 + (literal < 0) for literal in clause} for clause in watched(clauses))
        self._times = Counter(tuple(sorted(clause)) for clause in coded)
        self.size = sum((len(clause) + 1) * times for clause, times in self._times.items())
        self._most = 2 * self.size + allowance

    def as_list(self) -> list[Literals]:
        return list(self._times.elements())

    def add(self, clause: Literals) -> None:
        self._times[clause] += 1
        self.size += len(clause) + 1
        if self.size > self._most:
            cause = f"the DRAT proof keeps more than {self._most} literals at once"
            raise Rejected(f"{cause}, which is too many for an archive of this size")

    def delete(self, clause: Literals) -> None:
        """As in drat-trim, units stay."""
        if len(clause) > 1 and clause in self._times:
            self.size -= len(clause) + 1
            self._times[clause] -= 1
            if self._times[clause] == 0:
                self._times.pop(clause)


def _next_piece(steps: Iterator[Step], live: _LiveClauses) -> list[Step]:
    piece, room = [], max(PIECE, live.size)
    for step in steps:
        is_deletion, clause = step
        if is_deletion:
            live.delete(clause)
        else:
            live.add(clause)
        piece.append(step)
        room -= len(clause) + 1
        if step == EMPTY_CLAUSE or room <= 0 or len(piece) == MOST_STEPS_A_PIECE:
            return piece
    raise Rejected("the DRAT proof never derives the empty clause")


def steps_of(proof: Iterable[bytes], variables: int) -> Iterator[Step]:
    """A step is `a` or `d`, its literals, and a zero byte."""
    rest, number = b"", 0
    for chunk in proof:
        *records, rest = (rest + chunk).split(b"\0")
        for record in records:
            number += 1
            literals = _literals_in(record[1:])
            if literals is None or record[:1] not in (b"a", b"d"):
                raise Rejected(f"step {number} of the DRAT proof is malformed")
            if literals and (literals[0] < 0 or literals[-1] >= 2 * variables):
                raise Rejected(f"step {number} of the DRAT proof names a variable that the formula does not have")
            yield record[:1] == b"d", literals
        require(
            len(rest) <= min(LONGEST_STEP, 10 * variables + 65536), f"step {number + 1} of the DRAT proof is too long"
        )
    require(not rest, f"the DRAT proof is cut short within step {number + 1}")


def _literals_in(record: bytes) -> Literals | None:
    """Each is written plus two, in up to five groups of seven bits, lowest first. The eighth says that more follow."""
    literals, value, shift = set(), 0, 0
    for byte in record:
        if byte < 128:
            literals.add(value + (byte << shift) - 2)
            value = shift = 0
        elif shift < 28:
            value += (byte - 128) << shift
            shift += 7
        else:
            return None
    return None if shift else tuple(sorted(literals))
