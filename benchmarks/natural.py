"""Natural extension instances: lattices, random hypergraphs, designs and compiled formulas, each drawn from a seed.

N is a random set. Its size is the family's *threshold*, at which about half of the answers are yes. The thresholds were
measured once, on the seeds from 1000 on (`python -m benchmarks.extension --calibrate`), and no benchmark uses those.
"""

import random
from collections.abc import Callable
from itertools import combinations, product
from typing import NamedTuple

import coatom
from benchmarks.common import shuffled
from coatom.reductions.codes import regular_ldpc

UP, STAR = [(0, 0), (1, 0), (0, 1)], [(0, 0, 0), (0, 0, 1), (-1, 0, 0), (0, -1, 1)]
SQUARE, CROSS = [(0, 0), (1, 0), (0, 1), (1, 1)], [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)]
TETRAHEDRON, BAR = [(0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1)], [(0, 0), (1, 0), (2, 0)]


def lattice(sides, *shapes):
    """Every translate of each shape on a torus."""
    points = list(product(*map(range, sides)))

    def moved(shape, point):
        return [tuple((a + b) % side for a, b, side in zip(offset, point, sides)) for offset in shape]

    return lambda seed: coatom.Hypergraph([moved(shape, point) for point in points for shape in shapes], points)


def grid_stars(side):
    """The edges of a square grid on a torus, and its vertices as hyperedges. The frequency is two."""
    stars = [[((x + a) % side, (y + b) % side, c) for a, b, c in STAR] for x, y in product(range(side), repeat=2)]
    return lambda seed: coatom.Hypergraph(stars)


def regular(n, frequency, rank):
    return lambda seed: regular_ldpc(n, frequency, rank, seed)


def irregular(n, edges, ranks):
    """Each hyperedge is drawn by itself, so the frequencies vary."""

    def draw(seed):
        rng = random.Random(seed)
        return coatom.Hypergraph([rng.sample(range(n), rng.choice(ranks)) for _ in range(edges)])

    return draw


def affine_plane(q):
    lines = [[(x, (slope * x + b) % q) for x in range(q)] for slope in range(q) for b in range(q)]
    return lambda seed: coatom.Hypergraph(lines + [[(x, y) for y in range(q)] for x in range(q)])


def cyclic_design(n, *blocks):
    return lambda seed: coatom.Hypergraph([[(v + i) % n for v in block] for block in blocks for i in range(n)])


def transversal_design(q, groups):
    """The points of an affine plane lie on one line of each of the first slopes."""
    lines = [[(x, (slope * x + b) % q) for x in range(q)] for slope in range(groups) for b in range(q)]
    return lambda seed: coatom.Hypergraph(lines)


def triangles(vertices):
    """The edges of a complete graph, and its triangles as hyperedges."""
    return lambda seed: coatom.Hypergraph([list(combinations(each, 2)) for each in combinations(range(vertices), 3)])


def compiled_formula(variables, clauses, negative_share):
    """Of a random Horn formula. Its N holds only variables, which are the first elements."""

    def draw(seed):
        rng = random.Random(seed)
        drawn = [rng.sample(range(variables), rng.choice((3, 4))) for _ in range(clauses)]
        pairs = [(each, None) if rng.random() < negative_share else (each[1:], each[0]) for each in drawn]
        return coatom.compile_horn(coatom.HornFormula(pairs, range(variables))).target

    return draw


class Family(NamedTuple):
    group: str
    name: str
    hypergraph: Callable
    threshold: int
    eligible: int | None = None
    """N is drawn from this many first elements; by default from all that lie in a stopping set."""

    def instance(self, seed, size=None):
        """A shuffled hypergraph, and N."""
        h = self.hypergraph(seed)
        pool = [h.elements[v] for v in h.incidence.largest_stopping_set() if v < (self.eligible or len(h.elements))]
        inside = random.Random(f"N {seed}").sample(pool, len(pool))[: self.threshold if size is None else size]
        h, names = shuffled(h, seed)
        return h, [names[v] for v in inside]


FAMILIES = [
    Family("lattices", "triangles 10 x 10", lattice((10, 10), UP), 46),
    Family("lattices", "triangles 15 x 15", lattice((15, 15), UP), 95),
    Family("lattices", "squares 9 x 9", lattice((9, 9), SQUARE), 30),
    Family("lattices", "squares 14 x 14", lattice((14, 14), SQUARE), 60),
    Family("lattices", "crosses 11 x 11", lattice((11, 11), CROSS), 37),
    Family("lattices", "bars 12 x 12", lattice((12, 12), BAR, [each[::-1] for each in BAR]), 68),
    Family("lattices", "tetrahedra 5 x 5 x 6", lattice((5, 5, 6), TETRAHEDRON), 58),
    Family("lattices", "stars of a grid, 10 x 10", grid_stars(10), 27),
    Family("random", "frequency 3, rank 3, 200", regular(200, 3, 3), 88),
    Family("random", "frequency 3, rank 3, 350", regular(350, 3, 3), 138),
    Family("random", "frequency 3, rank 3, 500", regular(500, 3, 3), 188),
    Family("random", "frequency 3, rank 4, 120", regular(120, 3, 4), 39),
    Family("random", "frequency 3, rank 4, 200", regular(200, 3, 4), 63),
    Family("random", "frequency 3, rank 4, 500", regular(500, 3, 4), 127),
    Family("random", "frequency 4, rank 3, 150", regular(150, 4, 3), 73),
    Family("random", "frequency 4, rank 3, 300", regular(300, 4, 3), 144),
    Family("random", "frequency 4, rank 3, 498", regular(498, 4, 3), 240),
    Family("random", "frequency 4, rank 4, 100", regular(100, 4, 4), 41),
    Family("random", "frequency 4, rank 4, 160", regular(160, 4, 4), 64),
    Family("random", "frequency 4, rank 4, 500", regular(500, 4, 4), 168),
    Family("random", "irregular, ranks 3 and 4, 500", irregular(500, 500, (3, 4)), 87),
    Family("designs", "affine plane of order 7", affine_plane(7), 17),
    Family("designs", "projective plane of order 8", cyclic_design(73, (0, 1, 3, 7, 15, 31, 36, 54, 63)), 21),
    Family("designs", "Steiner system S(2,4,37)", cyclic_design(37, (0, 1, 3, 24), (0, 4, 9, 15), (0, 7, 17, 25)), 25),
    Family("designs", "four classes of lines, order 11", transversal_design(11, 4), 18),
    Family("designs", "triangles of K12", triangles(12), 9),
    Family("formulas", "60 variables, 240 clauses", compiled_formula(60, 240, 0.3), 20, eligible=60),
    Family("formulas", "150 variables, 450 clauses", compiled_formula(150, 450, 0.2), 39, eligible=150),
]
