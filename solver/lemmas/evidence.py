"""What an engine leaves for a certificate."""

from __future__ import annotations

import weakref
from dataclasses import dataclass, field
from typing import IO

from ...core.incidence import Members

PROOF_IN_MEMORY = 1 << 26


@dataclass
class Evidence:
    """What an engine has learned on its way to the no of an extension. The certificate then needs no second search."""

    lemmas: list[Members] = field(default_factory=list)
    """As records of the certificate."""
    drat: IO[bytes] | None = None
    """A refutation of the formula with those lemmas, if the engine writes one."""
    lemma_literals: int = 0
    """With that: no less than the literals and the ends of the lemmas' clauses."""

    def new_drat(self) -> IO[bytes]:
        from tempfile import SpooledTemporaryFile

        self.drat = SpooledTemporaryFile(PROOF_IN_MEMORY)  # noqa: SIM115
        weakref.finalize(self, self.drat.close)
        return self.drat
