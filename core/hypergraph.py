"""The normalized, labelled hypergraph."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from functools import cached_property
from typing import Any

from .errors import InputError
from .incidence import Incidence, Members
from .limits import whole_number
from .objects.families import family_of, why
from .objects.matrix import base_cells, matrix_of, row_supports
from .objects.sets import chosen_from
from .support.bulk import collector_paused
from .support.rows import Rows
from .support.words import counted

Label = Hashable
Hyperedges = Iterable[Iterable[Label]] | Mapping[Any, Iterable[Label]]


class Hypergraph:
    """A finite hypergraph, normalized: repeated incidences, duplicate hyperedges and empty hyperedges are dropped.

    `edges` is an iterable of iterables of labels, which are any hashables. `elements` gives the ground set and its
    order, and is how to state isolated elements; by default it is the labels in order of first appearance.
    `edges` may also be a mapping from names to hyperedges, or a hypergraph of XGI or HyperNetX. A matrix goes to
    `from_matrix`.

    >>> Hypergraph([[1, 2, 2], [2, 1], [], [2, 3]], elements=[1, 2, 3, 4])
    <Hypergraph: 4 elements, 2 hyperedges, rank 2, frequency 2>
    """

    AN_ELEMENT = "an element of the hypergraph"
    """For messages. Internal: it may change between releases."""

    @collector_paused()
    def __init__(self, edges: Hyperedges, elements: Iterable[Label] | None = None) -> None:
        self._build(*family_of(edges, elements))

    def _build(self, rows: Rows, elements: Iterable[Label]) -> None:
        self._elements = tuple(elements)
        self._incidence = Incidence.normalized(len(self._elements), rows)

    @classmethod
    def from_positions(cls, rows: Rows, elements: Iterable[Label]) -> Hypergraph:
        """From rows of positions in `elements`, which are distinct. Internal: it may change between releases."""
        hypergraph = cls.__new__(cls)
        hypergraph._build(rows, elements)
        return hypergraph

    @classmethod
    def of_incidence(cls, incidence: Incidence, elements: Iterable[Label]) -> Hypergraph:
        """With these distinct labels. Internal: it may change between releases."""
        hypergraph = cls.__new__(cls)
        hypergraph._incidence, hypergraph._elements = incidence, tuple(elements)
        return hypergraph

    @classmethod
    def from_matrix(cls, matrix: Any) -> Hypergraph:
        """The hypergraph of a parity-check matrix: columns are the elements 0 to n - 1, row supports the hyperedges.

        Takes a NumPy or galois array, nested lists, a DataFrame or a SciPy sparse matrix. Every nonzero entry is an
        incidence. The rows are never reduced, since two matrices of one code can have different stopping sets.
        """
        columns, rows = row_supports(matrix)
        return cls.from_positions(rows, range(columns))

    @classmethod
    def from_base_matrix(
        cls, base: Any, lift: int, *, lift_from: int | None = None, block_rows: int | None = None
    ) -> Hypergraph:
        """The hypergraph of a quasi-cyclic code, whose base matrix is lifted to blocks of size Z = `lift`.

        `base` is nested lists, an array or a DataFrame. Shift s is the block whose row t has its one in column
        (t + s) mod Z. A negative entry, None or "-" is the zero block, and a tuple of shifts or "3&7" is their sum.
        With `lift_from`, s first becomes floor(s Z / `lift_from`), as in 802.16e. `block_rows` keeps that many block
        rows, and drops the columns that this empties, as in 5G. The columns count from 0.

        >>> Hypergraph.from_base_matrix([[0, 1, -1], [(0, 2), None, 0]], 3)
        <Hypergraph: 9 elements, 6 hyperedges, rank 3, frequency 3>
        """
        from .files.origin import Origin
        from .lifting.base_matrices import Lifting, lifted

        lifting = Lifting(whole_number("lift", lift, 1), lift_from, block_rows)
        matrix = lifted(base_cells(base), lifting, Origin("the base matrix"))
        return cls.from_positions(matrix.rows, range(matrix.columns))

    def to_matrix(self, *, sparse: bool = False) -> Any:
        """The matrix of zeros and ones whose row i is `edges[i]` and whose column j is `elements[j]`.

        It is a NumPy array of `uint8`, or with `sparse` a SciPy `csr_array`. `from_matrix` gives this hypergraph back,
        with the labels 0 to n - 1. Of a matrix that was read, normalization has dropped the zero rows, the later
        copies of a repeated row and the values of nonzero entries; all columns are kept.

        >>> Hypergraph.from_matrix([[1, 1, 0], [0, 0, 0], [1, 1, 0], [0, 1, 0]]).to_matrix().tolist()
        [[1, 1, 0], [0, 1, 0]]
        """
        return matrix_of(Rows.of(self._incidence.edges), len(self._elements), sparse)

    @cached_property
    def _index(self) -> dict[Label, int]:
        return {label: position for position, label in enumerate(self._elements)}

    @property
    def elements(self) -> tuple[Label, ...]:
        """The ground set V."""
        return self._elements

    @cached_property
    def edges(self) -> tuple[frozenset[Label], ...]:
        """The distinct nonempty hyperedges, in order of first appearance."""
        return tuple(self.labels(edge) for edge in self._incidence.edges)

    @property
    def incidence(self) -> Incidence:
        """The unlabelled form, in which element i is `elements[i]`. Internal: it may change between releases."""
        return self._incidence

    @property
    def rank(self) -> int:
        """The size of the largest hyperedge (the largest row weight)."""
        return self._incidence.rank

    @property
    def frequency(self) -> int:
        """The largest number of hyperedges that share an element (the largest column weight)."""
        return self._incidence.frequency

    @property
    def incidence_length(self) -> int:
        """The input size L: elements plus hyperedges plus incidences."""
        return self._incidence.length

    def indices(self, labels: Iterable[Label], role: str = "the set") -> Members:
        """The positions of these labels in `elements`, ascending. Internal: it may change between releases.

        A Boolean mask over `elements` stands for the elements that it marks. `role` names the set in an error.
        """
        if isinstance(labels, str) and len(labels) > 1 and labels in self._index:
            raise InputError(f"{role} must be a collection of elements; for this one element write [{labels!r}]")
        try:
            return tuple(sorted({self._index[label] for label in chosen_from(self._elements, labels, role)}))
        except KeyError as error:
            (label,) = error.args
            cause = f"{role} names {label!r}, which is not {self.AN_ELEMENT}"
            raise InputError(cause + why(label, [labels] if isinstance(labels, str) else [])) from None
        except TypeError as error:
            raise InputError(f"{role} must be a collection of elements ({error})") from None

    def labels(self, indices: Iterable[int]) -> frozenset[Label]:
        """The elements at these positions of `elements`. Internal: it may change between releases."""
        return frozenset(map(self._elements.__getitem__, indices))

    def complement(self, labels: Iterable[Label]) -> frozenset[Label]:
        """V minus the set. This maps closed sets to stopping sets and coatoms to minimal stopping sets, and back."""
        return frozenset(self._elements) - self.labels(self.indices(labels))

    def closure(self, labels: Iterable[Label] = ()) -> frozenset[Label]:
        """The smallest closed set that contains the set, in linear time: all that peeling recovers from it."""
        return frozenset(self._elements) - self.labels(self._incidence.largest_stopping_set(self.indices(labels)))

    def __contains__(self, label: object) -> bool:
        return label in self._index

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Hypergraph):
            return NotImplemented
        return self._index.keys() == other._index.keys() and set(self.edges) == set(other.edges)

    def __hash__(self) -> int:
        return hash((frozenset(self._elements), frozenset(self.edges)))

    def __repr__(self) -> str:
        sizes = f"{counted(len(self._elements), 'element')}, {counted(len(self._incidence.edges), 'hyperedge')}"
        return f"<Hypergraph: {sizes}, rank {self.rank}, frequency {self.frequency}>"
