"""What every reduction returns.

All reductions keep the source's labels, and name their own elements under a prefix that no source label has. A step
from hypergraph to hypergraph therefore leaves the way back as it was, which is why composing is cheap.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, overload

from ..core.errors import InputError
from ..core.hypergraph import Hypergraph, Label
from ..core.objects.arguments import extension_sets, require_hypergraph
from ..core.objects.sets import chosen_from
from ..core.support.words import counted

Labels = frozenset[Label]
Rule = Literal["present", "absent", "last_absent", "cycle"]


class LazySets(Sequence[Labels]):
    """A list whose sets are built when they are read. Written out, it may be far larger than its hypergraph."""

    def __init__(self, length: int, build: Callable[[int], Labels]) -> None:
        self._positions, self._build = range(length), build

    @classmethod
    def mapped(cls, lift: Callable[[Labels], Labels], sets: Sequence[Labels]) -> LazySets:
        return cls(len(sets), lambda i: lift(sets[i]))

    @classmethod
    def joined(cls, first: Sequence[Labels], second: Sequence[Labels]) -> LazySets:
        return cls(len(first) + len(second), lambda i: first[i] if i < len(first) else second[i - len(first)])

    def __len__(self) -> int:
        return len(self._positions)

    def __iter__(self) -> Iterator[Labels]:
        return map(self._build, self._positions)

    @overload
    def __getitem__(self, index: int) -> Labels: ...
    @overload
    def __getitem__(self, index: slice) -> list[Labels]: ...
    def __getitem__(self, index: int | slice) -> Labels | list[Labels]:
        if isinstance(index, slice):
            return [self._build(i) for i in self._positions[index]]
        return self._build(self._positions[index])

    def __repr__(self) -> str:
        return f"<{counted(len(self), 'set')}>"


@dataclass(frozen=True, repr=False)
class WayBack:
    """The inverse map as data. A stopping set has a source if it holds all of `required` and none of `excluded`.

    The source is read off `elements`: those that are "present" in the set, those that are "absent", the "last_absent"
    one, or the "cycle" of the present ones, whose end vertices are in `ends`.
    """

    rule: Rule
    elements: Sequence[Label]
    required: Labels = frozenset()
    excluded: Labels = frozenset()
    minimal_only: bool = False
    """Whether the set must also be minimal."""
    ends: Sequence[tuple[Label, Label]] = ()

    def admits(self, chosen: Labels) -> bool:
        return self.required <= chosen and self.excluded.isdisjoint(chosen)

    def read(self, chosen: Labels) -> list[Label]:
        """The source solution, in the source's order; a cycle as its vertices in turn."""
        if self.rule == "cycle":
            return _walk([pair for edge, pair in zip(self.elements, self.ends, strict=True) if edge in chosen])
        found = [label for label in self.elements if (label in chosen) == (self.rule == "present")]
        return found[-1:] if self.rule == "last_absent" else found


def _walk(edges: list[tuple[Label, Label]]) -> list[Label]:
    """The vertices of the cycle through the first edge. The walk ends early where the edges form no cycle."""
    neighbours = defaultdict(list)
    for u, v in edges:
        neighbours[u].append(v)
        neighbours[v].append(u)
    walk: dict[Label, None] = {}
    onward = list(edges[0][:1]) if edges else []
    while onward:
        walk[onward[0]] = None
        onward = [v for v in neighbours[onward[0]] if v not in walk]
    return list(walk)


@dataclass(frozen=True, eq=False)
class Reduction:
    """A target hypergraph, the maps between source solutions and its stopping sets, and the question it carries."""

    target: Hypergraph
    lift: Callable[[Any], Labels]
    """`forward` without the test that the image is a stopping set. Internal: it may change between releases."""
    way_back: WayBack
    """`inverse` as data. Internal: it may change between releases."""
    extras: Sequence[Labels] = ()
    """The target's minimal stopping sets that have no source and are known in advance."""
    in_coatom: Labels = frozenset()
    """P of the extension question."""
    in_stopping_set: Labels = frozenset()
    """N of the extension question."""
    known: Sequence[Labels] | None = None
    """The list of the omission question, extras included; None if there is no list."""

    def forward(self, solution: Any) -> Labels:
        """The stopping set of the target that stands for this source solution."""
        image = self.lift(solution)
        if not is_stopping(self.target, image):
            raise InputError("this is not a solution of the source problem")
        return image

    def inverse(self, stopping_set: Iterable[Label]) -> Any:
        """The source solution that this stopping set stands for. A set without one, such as an extra, is refused."""
        chosen = self.target.labels(self.target.indices(stopping_set))
        if not is_stopping(self.target, chosen):
            raise InputError("this is not a stopping set of the target")
        if self.way_back.admits(chosen):
            found, rule = self.way_back.read(chosen), self.way_back.rule
            solution = found[0] if rule == "last_absent" else tuple(found) if rule == "cycle" else frozenset(found)
            try:
                if self.lift(solution) == chosen:
                    return solution
            except InputError:
                pass
        raise InputError("this stopping set stands for no solution of the source problem")

    def then(self, step: Callable[[Hypergraph, Labels, Labels, Sequence[Labels] | None], Reduction]) -> Reduction:
        """This reduction followed by `split`, `three_uniform` or `linear_regular`, carrying P, N and the list."""
        second, first_lift = step(self.target, self.in_coatom, self.in_stopping_set, self.known), self.lift
        return replace(
            second,
            lift=lambda solution: second.lift(first_lift(solution)),
            way_back=replace(self.way_back, excluded=self.way_back.excluded | second.way_back.excluded),
            extras=LazySets.joined(LazySets.mapped(second.lift, self.extras), second.extras),
        )

    def __repr__(self) -> str:
        return f"<Reduction to {self.target!r}>"


def is_stopping(h: Hypergraph, chosen: Iterable[Label]) -> bool:
    """Whether no hyperedge meets the set exactly once. Unlike in `verify/`, the empty set passes."""
    edges_of = h.incidence.edges_of
    return 1 not in Counter(edge for v in h.indices(chosen) for edge in edges_of[v]).values()


def fresh_prefix(tag: str, labels: Iterable[Label]) -> str:
    """`tag:`, with as many underscores before the colon as it takes for no label's text to begin with it."""
    taken = {text.partition(":")[0] for text in map(str, labels) if text.startswith(tag)}
    while tag in taken:
        tag += "_"
    return tag + ":"


def distinct_names(labels: Sequence[Label]) -> list[str]:
    """The labels as text; their positions from 1 if two read alike, as 1 and "1" do."""
    names = list(map(str, labels))
    return names if len(set(names)) == len(names) else [str(i) for i in range(1, len(names) + 1)]


def subset_of(ground: Labels | Mapping[Label, Any], labels: Iterable[Label], what: str) -> Labels:
    """The labels as a set, each of which must be in `ground`. `what` names a member of `ground` in an error."""
    try:
        chosen = frozenset(chosen_from(ground, labels, "a solution"))
    except TypeError as error:
        raise InputError(f"a solution must be a collection of labels ({error})") from None
    for label in chosen:
        if label not in ground:
            raise InputError(f"{label!r} is not {what}")
    return chosen


def carried_question(
    h: Hypergraph, in_coatom: Iterable[Label], in_stopping_set: Iterable[Label], known: Iterable[Iterable[Label]] | None
) -> tuple[Labels, Labels, Sequence[Labels] | None]:
    """P, N and the list, checked to be sets of the hypergraph's elements. A lazy list stays lazy."""
    require_hypergraph(h)
    outside, inside = map(h.labels, extension_sets(h, in_coatom, in_stopping_set))
    if known is None or isinstance(known, LazySets):
        return outside, inside, known
    if not isinstance(known, Iterable):
        raise InputError(f"the list must be a collection of sets, not {type(known).__name__}")
    return outside, inside, [h.labels(h.indices(listed, "a set of the list")) for listed in known]
