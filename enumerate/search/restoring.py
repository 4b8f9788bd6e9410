"""Shortening one column destroys a code's symmetry. The search can put that column back, and drop the sets with it.

The sets of the shortened code are those of the whole code that avoid the *restored* elements, and they are minimal in
both or in neither. The elements of P are restored in the same way.
"""

from __future__ import annotations

import numpy as np

from ...core.incidence import Members
from ...core.tuning import TUNING
from .problem import Problem

MOST_IMAGE_MEMBERS = 1 << 19
"""The checker holds all images of the extra elements, within an allowance of twice this at least."""


def worth_restoring(problem: Problem) -> Members:
    """Those of its restored elements whose orbit also has an element that is sent. The others cost no symmetry."""
    n = problem.graph.n
    moved = {v for orbit in problem.orbits if min(orbit.members) < n for v in orbit.members}
    return tuple(v for number, v in enumerate(problem.restored, n) if number in moved)


def restoring_pays(problem: Problem) -> bool:
    """The symmetry that it gains is the number of images of the extra elements, and each of those widens the tree."""
    n, searched = problem.graph.n, len(problem.tables.weight)
    generators, images = problem.automorphisms(), [np.arange(n, searched, dtype=np.int32)]
    seen = {images[0].tobytes()}
    for image in images:
        for moved in (np.sort(generator[image]) for generator in generators):
            if moved.tobytes() not in seen:
                seen.add(moved.tobytes())
                images.append(moved)
        if len(images) * (searched - n + 8) > MOST_IMAGE_MEMBERS:
            return False
    gain = min(len(images), searched / problem.root_count)
    return bool(gain > (searched / n) ** TUNING.restoring_exponent)
