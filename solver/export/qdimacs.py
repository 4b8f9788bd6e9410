"""QDIMACS. The formula is true exactly if the answer is yes, and its outermost block starts with the elements."""

from collections.abc import Iterator

from .cnf import Cnf
from .syntax import Outline


class Qdimacs(Cnf):
    is_quantified = True

    def opening(self, outline: Outline) -> Iterator[bytes]:
        yield from super().opening(outline)
        universal, end = outline.universal, outline.variables + 1
        blocks = [("e", range(1, universal.start)), ("a", universal), ("e", range(universal.stop, end))]
        for quantifier, variables in blocks if universal else [("e", range(1, end))]:
            yield f"{quantifier} {' '.join(map(str, variables))} 0\n".encode()
