"""Where an outdegree goes beside a dot: the nearest spot that no arc or arrowhead can touch."""

import cmath
from collections.abc import Iterable
from itertools import chain, pairwise, product
from math import inf

from korient.diagram import Points
from korient.drawing.curves import Polyline, offset, unit

DIRECTIONS = 24
DISTANCES = (1.6, 2, 2.4, 2.8, 3.2)
"""From the dot, in radii of the badge."""
NEARER = 1.6
"""So many times nearer to its own dot than to any other."""
BARB, SHAFT = 4, 1.5
"""The room to leave beside an arrowhead, and beside a line."""


def clear_place(
    vertex: complex, usual: complex, radius: float, curves: Iterable[Polyline], points: Points
) -> complex:
    """The usual place if there is no better."""
    reach = max(abs(usual - vertex), radius * DISTANCES[-1]) + radius + BARB
    strokes = [
        (p, q, BARB if vertex in (curve[0], curve[-1]) else SHAFT)
        for curve in curves
        for p, q in pairwise(curve)
        if p != q and abs(offset(vertex, p, q)) < reach
    ]
    turns = sorted(range(-DIRECTIONS // 2, DIRECTIONS // 2), key=abs)
    spots = (
        vertex + unit(usual - vertex) * cmath.rect(radius * far, cmath.tau * turn / DIRECTIONS)
        for far, turn in product(DISTANCES, turns)
    )

    passing = [(p, q) for p, q, room in strokes if room == SHAFT]

    def is_clear(spot: complex) -> bool:
        return all(abs(offset(spot, p, q)) >= radius + room for p, q, room in strokes)

    def is_plainly_its_own(spot: complex) -> bool:
        way = (spot + (vertex - spot) * share for share in (0.5, 0.75))
        others = (abs(spot - point) for point in points if point != vertex)
        return min(others, default=inf) > NEARER * abs(spot - vertex) and all(
            abs(offset(at, p, q)) > radius / 2 for at in way for p, q in passing
        )

    return next(filter(is_clear, chain([usual], filter(is_plainly_its_own, spots))), usual)
