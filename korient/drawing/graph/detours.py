"""How far an edge bends to get round the vertices in its way."""

from bisect import bisect
from itertools import pairwise

from korient.diagram import Points
from korient.drawing.curves import Polyline, bezier, offset, unit
from korient.drawing.point_sets import centroid
from korient.engine.graph import Edge

PIECES = 8
"""A curve is measured as this many straight pieces."""


def bent(p: complex, q: complex, bend: float, flat: bool) -> Polyline:
    """A curve whose middle lies `bend` to the side. A flat one can clear a row of vertices."""
    reach = max(30, 105 - abs(q - p) / 8) if flat else 95
    along = unit(q - p) * min(abs(q - p) / 3, reach)
    aside = unit(q - p) * 1j * bend * 4 / 3
    return p, p + along + aside, q - along + aside, q


def detour(points: Points, edge: Edge, half_width: float, wanted: float) -> float:
    """The bend that best keeps a fan of edges `wanted` away from other vertices, at least cost."""
    u, v = sorted(edge)
    p, span = points[u], abs(points[v] - points[u])
    turn = unit(points[v] - p).conjugate()
    # From here on, the edge runs from 0 along the real axis.
    others = [(point - p) * turn for point in points[:u] + points[u + 1 : v] + points[v + 1 :]]
    near = _within(others, span, half_width + 3.5 * wanted)
    if not _within(near, span, half_width + wanted):
        return 0
    corridor = _Corridor(near, span, wanted)
    outward = 1 if ((p - centroid(points)) * turn).imag >= -1e-6 else -1
    best, best_score = 0.0, -1.0
    for aside in [0, *(i / 4 * wanted * side for i in range(1, 9) for side in (outward, -outward))]:
        cost, room = abs(aside) / 9, wanted
        for bend in (0, -half_width, half_width) if half_width else (0,):
            room = corridor.clearance(aside + bend, best_score + cost, room)
        if (score := round(room - cost, 3)) > best_score:
            best, best_score = aside, score
    return best


def _within(points: list[complex], span: float, reach: float) -> list[complex]:
    """The points that are nearer than `reach` to the segment from 0 to `span`."""
    return [
        z
        for z in points
        if -reach < z.imag < reach and (0 < z.real < span or min(abs(z), abs(z - span)) < reach)
    ]


class _Corridor:
    """The vertices beside each piece of an edge. Bending moves the pieces only sideways."""

    def __init__(self, near: list[complex], span: float, reach: float) -> None:
        near = sorted(near, key=lambda z: z.real)
        xs = [z.real for z in near]
        self._pieces = [
            (p.real, p.imag, q.real, q.imag, beside)
            for p, q in pairwise(bezier(bent(0, span, 1, flat=True), PIECES))
            if (beside := near[bisect(xs, p.real - reach) : bisect(xs, q.real + reach)])
        ]

    def clearance(self, bend: float, useless: float, enough: float) -> float:
        """The distance to the nearest vertex, up to `enough`. Inexact if `useless` or less."""
        least = enough
        for left, left_rise, right, right_rise, beside in self._pieces:
            if least <= useless:
                break
            y0, y1 = left_rise * bend, right_rise * bend
            low, high = (y0, y1) if y0 < y1 else (y1, y0)
            for z in beside:
                if low - least < z.imag < high + least and left - least < z.real < right + least:
                    least = min(least, abs(offset(z, complex(left, y0), complex(right, y1))))
        return least
