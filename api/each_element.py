"""`minimum(each=True)`."""

from __future__ import annotations

from typing import Any

from .answering import Answering
from .core.hypergraph import Hypergraph
from .core.incidence import Members
from .core.results import Result
from .solver.run import Run


def minimum_for_each(hypergraph: Hypergraph, run: Run) -> Result:
    """The result's set and bounds are those of a smallest set of all."""
    from .solver.each_element import smallest_sets

    answering, question, graph = Answering(hypergraph, run), run.question, run.question.graph
    sizes: dict[int, int | None] = dict.fromkeys(question.in_coatom + question.shortened)
    original, found = question.kept.tolist(), list[Members]()

    def progress() -> dict[str, Any]:
        each = {hypergraph.elements[v]: sizes[v] for v in sorted(sizes)}
        best = min(found, key=graph.size_of, default=None)
        return {"each": each, "members": best, "upper_bound": None if best is None else graph.size_of(best)}

    def decide() -> Result:
        for orbit, members in smallest_sets(question, run):
            if members is not None:
                answering.verified(members)
                found.append(members)
            sizes.update((original[v], None if members is None else graph.size_of(members)) for v in orbit)
        details = progress()
        if found:
            return answering.result("yes", lower_bound=details["upper_bound"], **details)
        limit = "" if question.max_size is None else f" of size at most {question.max_size}"
        return answering.result("no", reason=f"no element lies in such a {question.kind.noun}{limit}", **details)

    return answering.attempt(decide, progress)
