"""What is exported."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...core.hypergraph import Hypergraph
from ...core.incidence import Members


@dataclass(frozen=True)
class ExportedQuestion:
    hypergraph: Hypergraph
    task: str
    inside: Members = ()
    outside: Members = ()
    at_most: int | None = None
    known: Sequence[Members] = ()

    @property
    def minimize(self) -> bool:
        return self.task == "minimum" and self.at_most is None

    @property
    def title(self) -> str:
        if self.task == "extend":
            wanted = "a minimal stopping set that contains N and avoids P"
        elif self.task == "omitted":
            wanted = "a nonempty stopping set that contains no listed set"
        elif self.at_most is None:
            wanted = "a smallest nonempty stopping set"
        else:
            wanted = f"a nonempty stopping set of size at most {self.at_most}"
        return f"coatom export {self.task}, find {wanted}"
