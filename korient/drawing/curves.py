"""Plane geometry on polylines."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise

Polyline = tuple[complex, ...]


def unit(vector: complex) -> complex:
    return vector / abs(vector) if vector else 1 + 0j


def _blossom(controls: Sequence[complex], *times: float) -> complex:
    """De Casteljau's construction, with a time of its own for each round."""
    for t in times:
        controls = [p + (q - p) * t for p, q in pairwise(controls)]
    return controls[0]


def bezier(controls: Sequence[complex], pieces: int = 20) -> Polyline:
    """Points along a cubic Bézier curve."""
    p, q, r, s = controls
    times = (i / pieces for i in range(pieces + 1))
    return tuple(
        (1 - t) ** 3 * p + 3 * (1 - t) ** 2 * t * q + 3 * (1 - t) * t**2 * r + t**3 * s
        for t in times
    )


def outside_ends(controls: Sequence[complex], radius: float) -> Polyline:
    """The control points of what is left of a symmetric curve outside discs at its ends."""

    def distance(i: int) -> float:
        return abs(_blossom(controls, *[i / 200] * 3) - controls[0])

    t = bisect_left(range(90), radius, key=distance) / 200
    return tuple(_blossom(controls, *[t] * (3 - i), *[1 - t] * i) for i in range(4))


def length(line: Polyline) -> float:
    return sum(abs(q - p) for p, q in pairwise(line))


def without_start(line: Polyline, distance: float) -> Polyline:
    """What is left of `line` after its first `distance`; at least its last point, twice."""
    for i, (p, q) in enumerate(pairwise(line)):
        if abs(q - p) > distance:
            return (p + unit(q - p) * distance, *line[i + 1 :])
        distance -= abs(q - p)
    return (line[-1], line[-1])


def without_end(line: Polyline, distance: float) -> Polyline:
    return without_start(line[::-1], distance)[::-1]


def point_at(line: Polyline, share: float) -> complex:
    return without_start(line, share * length(line))[0]


def offset(point: complex, start: complex, end: complex) -> complex:
    """The vector to a point from the nearest point of a segment."""
    along, to_point = end - start, point - start
    share = (to_point / along).real if along else 0
    return to_point if share <= 0 else point - end if share >= 1 else to_point - share * along
