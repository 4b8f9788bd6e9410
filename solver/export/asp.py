"""A disjunctive logic program for clingo, whose answer sets are the minimal stopping sets that answer the question.

The atom s(i) says that the i-th element is in the set S. No rule with a head has a negated atom, so the answer sets are
the minimal models, and no encoding of minimality is needed. The rules say that S is a nonempty stopping set. Each
auxiliary atom is made equivalent to "S meets these elements", by rules in both directions. So each S has one model,
and a smaller S has a smaller model: the minimal models are exactly the minimal stopping sets. The question's own
conditions are constraints, which only discard answer sets.

A benchmark folder is checked by making its exports again, so stored folders depend on the exact form of this text.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from string import ascii_uppercase

from ...core.incidence import Incidence
from ...core.limits import Limits
from .question import ExportedQuestion
from .syntax import inert

MOST_DIRECT_MEMBERS = 8
"""The direct rules of a hyperedge have quadratic size, so a wider one gets two chains of auxiliary atoms."""

# One disjunction of all elements would say the same, but clingo is far slower on it from about 1,000 elements.
NONEMPTY = """\
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
node(1).
node(2*I); node(2*I+1) :- node(I), I < {n}.
node(I/2) :- node(I), I > 1.
s(I-{last_inner}) :- node(I), I >= {n}.
node(V+{last_inner}) :- s(V)."""

WIDE_RULES = """\
% member(E,I,V): the I-th member of the wide hyperedge E is V.
% before(E,I) and after(E,I) say that the set has an earlier member, and a later one.
before(E,I); after(E,I) :- member(E,I,V), s(V).
before(E,I+1) :- member(E,I,V), s(V).
before(E,I+1) :- member(E,I,_), before(E,I).
s(V); before(E,I-1) :- before(E,I), member(E,I-1,V).
:- before(E,1).
after(E,I-1) :- member(E,I,V), s(V).
after(E,I-1) :- member(E,I,_), after(E,I).
s(V); after(E,I+1) :- after(E,I), member(E,I+1,V).
:- after(E,I), member(E,I,_), not member(E,I+1,_)."""


GENERAL_QUESTION = """\
% The question. Each of these facts is optional. listed(L,V): the L-th set of the list holds V.
#defined in_stopping_set/1. #defined in_coatom/1. #defined listed/2. #defined at_most/1. #defined smallest/0.
:- in_stopping_set(V), not s(V).
:- in_coatom(V), s(V).
list(L) :- listed(L,_).
:- list(L), s(V) : listed(L,V).
:- at_most(K), #count { V : s(V) } > K.
#minimize { 1,V : s(V), smallest }."""

GENERAL_NONEMPTY = """\
% The set is not empty. In a binary tree whose leaves are the elements, node(I) says that it has a leaf under I.
:- elements(0).
node(1).
node(2*I); node(2*I+1) :- node(I), elements(N), I < N.
node(I/2) :- node(I), I > 1.
s(I-N+1) :- node(I), elements(N), I >= N, N > 0.
node(V+N-1) :- s(V), elements(N)."""


@dataclass(frozen=True)
class Asp:
    """Unlike a `Syntax`, it does not spell the clauses of `encoding`, and it needs no counts beforehand."""

    lines: Callable[[ExportedQuestion], Iterator[str]]
    can_minimize = True

    def text(self, question: ExportedQuestion, limits: Limits) -> Iterator[bytes]:
        return (f"{line}\n".encode() for line in limits.watch(self.lines(question), 1024))


def whole_program(question: ExportedQuestion) -> Iterator[str]:
    graph = question.hypergraph.incidence
    yield from _comments(question)
    if not graph.n:
        yield "#false."
        return
    yield "#show s/1."
    yield NONEMPTY.format(n=graph.n, last_inner=graph.n - 1)
    yield from _hyperedge_rules(set(map(len, graph.edges)))
    yield from _hyperedge_facts(graph)
    yield "% The question."
    yield from (f":- not s({v + 1})." for v in question.inside)
    yield from (f":- s({v + 1})." for v in question.outside)
    yield from (f":- {','.join(f's({v + 1})' for v in members)}." for members in question.known)
    if question.minimize:
        yield "#minimize { 1,V : s(V) }."
    elif question.at_most is not None and question.at_most < graph.n:
        yield f":- #count {{ V : s(V) }} > {question.at_most}."


def general_encoding(_: ExportedQuestion) -> Iterator[str]:
    """The same text for every instance and task."""
    yield "% With the facts of coatom export, each answer set shows a minimal stopping set that answers their question."
    yield "% elements(N): the elements are 1 to N. edge(A,B,...): these elements are a hyperedge."
    yield "#show s/1."
    yield " ".join(["#defined member/3.", *(f"#defined edge/{size + 1}." for size in range(MOST_DIRECT_MEMBERS))])
    yield GENERAL_NONEMPTY
    yield from _hyperedge_rules(set(range(1, MOST_DIRECT_MEMBERS + 2)))
    yield GENERAL_QUESTION


def facts(question: ExportedQuestion) -> Iterator[str]:
    graph = question.hypergraph.incidence
    yield from _comments(question)
    yield f"elements({graph.n})."
    yield from _hyperedge_facts(graph)
    yield from (f"in_stopping_set({v + 1})." for v in question.inside)
    yield from (f"in_coatom({v + 1})." for v in question.outside)
    yield from (f"listed({number},{v + 1})." for number, members in enumerate(question.known, 1) for v in members)
    if question.minimize:
        yield "smallest."
    elif question.at_most is not None and question.at_most < graph.n:
        yield f"at_most({question.at_most})."


def _comments(question: ExportedQuestion) -> Iterator[str]:
    yield f"% {question.title}"
    yield "% each answer set shows a minimal stopping set; all atoms other than s are auxiliary"
    for number, label in enumerate(question.hypergraph.elements, 1):
        yield f"% element s({number}) {inert(label)}"


def _hyperedge_rules(sizes: set[int]) -> Iterator[str]:
    """Facts and a few rules with variables: clingo grounds these several times faster than it reads ground rules."""
    yield "% If the set has one member of a hyperedge, it has another."
    for size in sorted(sizes.intersection(range(1, MOST_DIRECT_MEMBERS + 1))):
        names = ascii_uppercase[:size]
        for name in names:
            others = "; ".join(f"s({other})" for other in names if other != name)
            yield f"{others} :- edge({','.join(names)}), s({name}).".lstrip()
    if max(sizes, default=0) > MOST_DIRECT_MEMBERS:
        yield WIDE_RULES


def _hyperedge_facts(graph: Incidence) -> Iterator[str]:
    for number, edge in enumerate(graph.edges, 1):
        if len(edge) > MOST_DIRECT_MEMBERS:
            yield from (f"member({number},{place},{v + 1})." for place, v in enumerate(edge, 1))
        elif edge:
            yield f"edge({','.join(str(v + 1) for v in edge)})."
