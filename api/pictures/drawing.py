"""Pictures as SVG, PNG or PDF: a set as its Tanner subgraph, and a spectrum with its error-floor estimate."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from importlib.util import find_spec
from pathlib import PurePath
from typing import Any, overload

import numpy as np

from ..core.errors import InputError
from ..core.files.atomic import require_writable
from ..core.files.origin import FilePath, name_of
from ..core.hypergraph import Hypergraph, Label
from ..core.kernels.arrays import Array
from ..core.limits import Limits
from ..core.objects.arguments import require_hypergraph
from ..core.question import Question
from ..core.results import Result


def picture_format(path: FilePath) -> str:
    """The format of a picture at this path, or an error if none can be written there. It is cheap: ask it first."""
    name = name_of(path)
    suffix = PurePath(name).suffix.lower()
    if suffix not in (".svg", ".png", ".pdf"):
        raise InputError("a picture's name must end in .svg, .png or .pdf", name)
    if find_spec("matplotlib") is None:
        raise InputError("pictures need matplotlib, which is coatom's extra `plot`; run: pip install matplotlib")
    require_writable(path)
    return suffix[1:]


def draw_set(
    hypergraph: Hypergraph,
    elements: Iterable[Label],
    path: FilePath,
    *,
    title: str | None = None,
    punctured: Iterable[Label] = (),
    odd_rows: bool = False,
) -> None:
    """Draw the elements as circles, and the hyperedges that meet them as squares: red if they meet only one.

    With `odd_rows` it is drawn as a trapping set, and every square that meets an odd number is red.

    The circles of `punctured` elements are white and dashed. Unsent parity is left out, with its hyperedges unless
    those are red. Of a set with more than 400 circles and squares, it draws a connected part. The heading says so.
    """
    require_hypergraph(hypergraph)
    if not (members := hypergraph.indices(elements)):
        raise InputError("the empty set has no picture")
    unsent = set(hypergraph.indices(punctured, "the punctured set"))
    kind = picture_format(path)
    from .canvas import canvas
    from .tanner import paint

    with canvas(path, kind) as sheet:
        paint(sheet, hypergraph, members, title, unsent, odd_rows)


def plot_spectrum(
    spectrum: Result,
    path: FilePath,
    *,
    title: str | None = None,
    hypergraph: Hypergraph | None = None,
    seed: int = 0,
    threads: int | None = None,
    time_limit: float | None = None,
) -> None:
    """Plot the counts of a result of `spectrum`, and beside them its `error_floor`.

    With the spectrum's `hypergraph`, it also simulates the waterfall, and draws the floor only below that. The last
    three keywords are for that simulation, which takes ten seconds at most.
    """
    if not (counts := _counts(spectrum)):
        raise InputError("this spectrum has no set, so there is nothing to plot")
    kind, limits = picture_format(path), Limits.start(time_limit, threads, seed)
    from .canvas import canvas
    from .spectrum import paint
    from .waterfall import waterfall_points

    points = []
    if hypergraph is not None and 0 not in counts:
        require_hypergraph(hypergraph)
        if set(hypergraph.elements) != set(spectrum.elements):
            raise InputError("the hypergraph has other elements than the spectrum")
        question = Question.of(hypergraph, punctured=spectrum.punctured or (), shortened=spectrum.shortened or ())
        points = waterfall_points(question.graph, limits)

    with canvas(path, kind) as sheet:
        last_size = spectrum.complete_up_to or max(counts)
        paint(
            sheet,
            counts,
            spectrum.patterns,
            last_size,
            lambda p: error_floor(spectrum, p),
            lambda p: error_floor(spectrum, p, bits=True),
            points,
            title,
            bool(spectrum.codewords),
        )


@overload
def error_floor(spectrum: Result, erasure_probability: float, *, bits: bool = False) -> float: ...


@overload
def error_floor(spectrum: Result, erasure_probability: Iterable[float], *, bits: bool = False) -> Array: ...


def error_floor(spectrum: Result, erasure_probability: float | Iterable[float], *, bits: bool = False) -> Any:
    """An estimate of the frame error rate of peeling on the erasure channel: the sum of count * p^size, at most 1.

    Peeling fails exactly if the erased elements hold a minimal stopping set. Over all sizes the sum would be an upper
    bound. Over the sizes counted it is no bound, but it is exact in the limit of small p once it has a term. So a
    spectrum without any set is refused, unless it covers all sizes.

    Punctured elements are erased with probability one, so peeling fails exactly if the erased ones among the others
    hold the sent part of a stopping set. Several sets may share that part. So the sum is then over the spectrum's
    `patterns`: the distinct sent parts that hold no smaller one. It has the same two properties, and is exactly 1 if
    the punctured elements alone hold a stopping set.

    For a spectrum of codewords, all this holds of maximum-likelihood decoding, with codewords for stopping sets.

    With `bits` it is the bit error rate: each term is times the share of the sent columns that its sets leave erased.
    Several probabilities give an array of their shape.

    >>> from coatom import spectrum
    >>> error_floor(spectrum(Hypergraph(["abc"]), 3), 0.25)
    0.1875
    >>> error_floor(spectrum(Hypergraph(["abc"]), 3, punctured="a"), 0.25)
    0.5
    """
    from ..simulating import probabilities

    if isinstance(erasure_probability, np.ndarray) and erasure_probability.ndim != 1:
        flat = error_floor(spectrum, erasure_probability.ravel(), bits=bits)
        return flat.reshape(erasure_probability.shape)
    erasures, counts = probabilities(erasure_probability), _counts(spectrum)
    terms = counts if spectrum.patterns is None else spectrum.patterns
    largest_size = len(spectrum.elements) - len(spectrum.punctured or ()) - len(spectrum.shortened or ())
    if not terms and (spectrum.complete_up_to is None or spectrum.complete_up_to < largest_size):
        raise InputError("this spectrum has no set, so it gives no estimate; count up to a larger size")
    factors = {size: count * size / max(1, largest_size) if bits else count for size, count in terms.items()}
    rates = [min(1.0, float(sum(factor * p**size for size, factor in factors.items()))) for p in erasures]
    return np.array(rates) if isinstance(erasure_probability, Iterable) else rates[0]


def _counts(spectrum: Result) -> Mapping[int, int]:
    if not isinstance(spectrum, Result) or spectrum.counts is None:
        raise InputError("expected a result of coatom.spectrum")
    if spectrum.in_coatom or spectrum.in_stopping_set:
        raise InputError("this spectrum counts only the sets that contain N and avoid P, so it gives no error floor")
    return spectrum.counts
