"""The picture of a spectrum: the counts by size, and the error floor that they give."""

from __future__ import annotations

from bisect import bisect
from collections.abc import Callable, Mapping, Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import FuncFormatter, MaxNLocator, NullFormatter

from ..simulating import ErrorRates
from .canvas import BLUE, GREY, ORANGE, RED, Sheet
from .waterfall import end_of_floor

LOWEST_RATE, HIGHEST_RATE = 1e-12, 1e-3
MOST_NUMBERED_BARS = 12
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def paint(
    sheet: Sheet,
    counts: Mapping[int, int],
    patterns: Mapping[int, int] | None,
    last_size: int,
    estimate: Callable[[float], float],
    bit_estimate: Callable[[float], float],
    points: Sequence[ErrorRates],
    title: str | None,
    of_codewords: bool,
) -> None:
    figure = sheet.figure
    figure.set_size_inches(10, 4.2)
    figure.set_layout_engine("constrained", wspace=0.06)
    left, right = figure.subplots(1, 2)
    _bars(left, counts, last_size)
    if patterns is not None:
        left.set(xlabel="size, without the punctured elements")
    if 0 in counts:
        _certain_failure(right)
    else:
        _floor(
            right, patterns or counts, "patterns" if patterns else "count", last_size, estimate, bit_estimate, points
        )
    right.set(ylabel=f"error rate of {'maximum-likelihood decoding' if of_codewords else 'peeling'}")
    if title:
        figure.suptitle(sheet.legible(title, 90), fontweight="bold")
    caution = "An estimate from the sizes counted, not a bound: larger sets are left out, and they dominate as p grows."
    if 0 in counts:
        caution = "Decoding cannot start: the punctured elements alone hold a stopping set."
    figure.supxlabel(caution, fontsize=9, color=GREY)


def _bars(axes: Axes, counts: Mapping[int, int], last_size: int) -> None:
    bars = axes.bar(list(counts), list(counts.values()), color=BLUE, log=True, width=0.7)
    first, last = max(min(1, *counts), min(counts) - 2), min(last_size, max(counts) + 5)
    if last - first < MOST_NUMBERED_BARS:
        axes.bar_label(bars, [f"{count:,}" for count in counts.values()], fontsize=8, padding=2)
    axes.set(xlim=(first - 0.6, last + 0.6), ylim=(0.5, max(10, 3 * max(counts.values()))))
    axes.set(xlabel="size", ylabel="number of sets", title=f"Spectrum, complete up to size {last_size}")
    axes.xaxis.set_major_locator(MaxNLocator(integer=True, min_n_ticks=1))
    _powers_of_ten(axes.yaxis)


def _certain_failure(axes: Axes) -> None:
    axes.plot([0, 1], [1, 1], color=BLUE)
    axes.set(xlim=(0, 1), ylim=(0, 1.1), xlabel="erasure probability p")
    axes.set(title="Every frame fails")


def _floor(
    axes: Axes,
    counts: Mapping[int, int],
    name: str,
    last_size: int,
    estimate: Callable[[float], float],
    bit_estimate: Callable[[float], float],
    points: Sequence[ErrorRates],
) -> None:
    candidates = np.exp(-np.geomspace(50, 1e-9, 100_000)).tolist()  # dense near both 0 and 1
    low, high = (candidates[bisect(candidates, rate, key=estimate) - 1] for rate in (LOWEST_RATE, HIGHEST_RATE))
    if points:
        high = end_of_floor(points, estimate)
        low = min(low, 0.7 * high)
    p, smallest = np.geomspace(low, high, 200), min(counts)
    label = f"frames: sum of {name} · p^size, up to size {last_size}"
    axes.plot(p, [estimate(x) for x in p.tolist()], color=BLUE, label=label)
    if len(counts) > 1:
        axes.plot(p, counts[smallest] * p**smallest, "--", color=ORANGE, label=f"frames: size {smallest} alone")
    axes.plot(p, [bit_estimate(x) for x in p.tolist()], ":", color=GREY, label="bits: the same sets")
    if failing := [point for point in points if point.frame_errors]:
        _simulated(axes, failing)
        high = max(high, 1.03 * failing[0].erasure)
    axes.set(yscale="log", xlabel="erasure probability p", xlim=(low, high))
    axes.set(title="Error rates on the erasure channel" if failing else "Estimated error floor on the erasure channel")
    _powers_of_ten(axes.yaxis)
    if high > 100 * low:
        axes.set_xscale("log")
        _powers_of_ten(axes.xaxis)
    axes.grid(alpha=0.3)
    axes.legend(loc="best" if failing else "lower right", fontsize=8)


def _simulated(axes: Axes, points: Sequence[ErrorRates]) -> None:
    erasures, rates = [point.erasure for point in points], np.array([point.frame_error_rate for point in points])
    spread = np.abs(np.array([point.interval for point in points]).T - rates)
    axes.errorbar(
        erasures, rates, spread, fmt="o", markersize=3.5, color=RED, label="frames: peeling, simulated; 95% intervals"
    )
    axes.plot(
        erasures,
        [point.bit_error_rate for point in points],
        "x",
        markersize=4,
        color=GREY,
        label="bits: peeling, simulated",
    )


def _powers_of_ten(axis: Axis) -> None:
    """Matplotlib's own labels need mathtext, which is off."""
    axis.set_major_formatter(FuncFormatter(lambda value, _: "10" + str(round(np.log10(value))).translate(_RAISED)))
    axis.set_minor_formatter(NullFormatter())
