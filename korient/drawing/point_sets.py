"""Plane geometry on sets of points."""

import cmath
from bisect import bisect
from collections.abc import Iterable, Sequence

from korient.engine.graph import Edge
from korient.engine.slow import Slow

_SWAMP = complex(3 * 2**28, 3 * 2**28)


def coarsened(points: Iterable[complex]) -> list[complex]:
    """Rounded to about seven places.

    The last bit of a sum or a length depends on the Python and on its C library, and the rounds of
    a layout would amplify it into another drawing.
    """
    return [point + _SWAMP - _SWAMP for point in points]


def ring(n: int) -> list[complex]:
    """Anticlockwise round the unit circle, from the top."""
    return [-1j * cmath.rect(1, -cmath.tau * i / n) for i in range(n)]


def centroid(points: Sequence[complex]) -> complex:
    return sum(points) / len(points)


def side(point: complex, start: complex, end: complex) -> float:
    """Positive on one side of the line through `start` and `end`, and negative on the other."""
    return ((point - start) * (end - start).conjugate()).imag


def hull(points: Iterable[complex]) -> list[complex]:
    """The corners of the convex hull."""
    ordered = sorted(points, key=lambda point: (point.real, point.imag))
    corners: list[complex] = []
    for sweep in ordered, ordered[::-1]:
        chain: list[complex] = []
        for point in sweep:
            while len(chain) > 1 and side(point, chain[-2], chain[-1]) <= 0:
                chain.pop()
            chain.append(point)
        corners += chain[:-1]
    return corners


def close_pairs(points: Sequence[complex], reach: float) -> Slow[list[Edge]]:
    """The pairs of indices whose points are less than `reach` apart."""
    order = sorted(range(len(points)), key=lambda v: points[v].real)
    xs = [points[v].real for v in order]
    pairs = []
    for i, u in enumerate(order):
        p, ahead = points[u], order[i + 1 : bisect(xs, xs[i] + reach)]
        pairs += [(u, v) for v in ahead if abs(points[v] - p) < reach]
        if i % 32 == 0:
            yield i
    return pairs
