"""Which erasure probabilities a plot simulates, and up to which one it may draw the floor."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from ..core.incidence import Incidence
from ..core.limits import Limits
from ..simulating import ErrorRates, rates_at

SECONDS, MOST_POINTS = 10, 25
STEPS_A_POINT, LEAST_FRAMES, MOST_FRAMES = 10**9, 1_000, 300_000
"""The frames of a point are the first divided by the incidence length, within the other two."""
AGREEMENT, LEAST_ERRORS = 2, 5
"""A point lies on the floor if its rate may be within this factor of it, and it has so many errors."""


def waterfall_points(graph: Incidence, limits: Limits) -> list[ErrorRates]:
    """In descending order, from where most frames fail to where none did. A long code gets fewer, in limited time."""
    limits = limits.within(SECONDS)
    top, bottom = _erasure_for(0.9, graph, limits), _erasure_for(0.1, graph, limits)
    step, frames = max((top - bottom) / 3, 0.002), STEPS_A_POINT // (graph.length + 1)
    points: list[ErrorRates] = []
    erasure = top
    while len(points) < MOST_POINTS and (not points or points[-1].frame_errors):
        if not (point := rates_at(graph, erasure, min(max(frames, LEAST_FRAMES), MOST_FRAMES), limits)).frames:
            break
        points.append(point)
        erasure = max(erasure - step, erasure / 2)
    return points


def _erasure_for(rate: float, graph: Incidence, limits: Limits) -> float:
    low, high = 0.0, 1.0
    for _ in range(9):
        middle = (low + high) / 2
        low, high = (middle, high) if rates_at(graph, middle, 64, limits).frame_error_rate < rate else (low, middle)
    return high


def end_of_floor(points: Sequence[ErrorRates], estimate: Callable[[float], float]) -> float:
    """The probability at which the waterfall comes down to the estimate. The points descend."""
    failing = [point for point in points if point.frame_errors]
    above = [point for point in failing if point.interval[0] > AGREEMENT * estimate(point.erasure)]
    if not above:
        return points[0].erasure
    last = above[-1]
    for point in failing:
        if point.erasure < last.erasure and point.frame_errors >= LEAST_ERRORS:
            return point.erasure
    # The simulation has not reached the floor. So the waterfall goes on at the slope of its last two points.
    if len(above) > 1 and above[-2].frame_error_rate > last.frame_error_rate:
        slope = math.log(above[-2].frame_error_rate / last.frame_error_rate) / (above[-2].erasure - last.erasure)
        for thousandths in range(1000, 500, -1):
            erasure = last.erasure * thousandths / 1000
            if last.frame_error_rate * math.exp(slope * (erasure - last.erasure)) <= AGREEMENT * estimate(erasure):
                return erasure
    return last.erasure / 2
