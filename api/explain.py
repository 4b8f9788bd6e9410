"""A flaw in the words of the user's labels."""

from .core.hypergraph import Hypergraph
from .core.incidence import Members
from .core.results import describe
from .verify.minimality import Flaw


def explain(hypergraph: Hypergraph, members: Members, flaw: Flaw) -> str:
    """Why `members` is no minimal stopping set, and so its complement no coatom."""
    names = hypergraph.elements
    witness = describe(names[v] for v in flaw.witness)
    if flaw.defect == "empty":
        return "the stopping set is empty, so its complement is the whole ground set"
    if flaw.defect == "not_stopping":
        lone = describe(names[v] for v in set(members).intersection(flaw.witness))
        return f"the hyperedge {witness} meets the stopping set only in {lone}, so its complement is not closed"
    return f"the stopping set contains the smaller stopping set {witness}, so its complement is closed but not maximal"
