"""All of a drawing that does not depend on the step: sizes, curves, and room for labels."""

import cmath
from collections import defaultdict
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from korient.diagram import Points
from korient.drawing.curves import Polyline, bezier, length, unit, without_end, without_start
from korient.drawing.detours import bent, detour
from korient.drawing.point_sets import centroid
from korient.engine.graph import Edge, Graph
from korient.engine.work import Work, finish

FULL_RADIUS = 19
LONGEST_INNER_NAME = 3
MOST_EDGES_TO_BEND = 600
"""Beyond this, bending takes seconds and the drawing is no clearer for it."""


class Arrow(NamedTuple):
    shaft: Polyline
    head: Polyline
    """The tip, which lies on the rim of the vertex, and then the two barbs."""


@dataclass(eq=False, repr=False)
class Routing:
    graph: Graph
    points: Points
    radius: float
    controls: list[Polyline]
    """For each edge, its two ends if it is straight, else the four points of a Bézier curve."""
    curves: list[Polyline]
    gaps: list[tuple[complex, complex]]
    """For each vertex, the directions of the two roomiest places between its edges."""
    _arrows: dict[tuple[int, bool, float], Arrow] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.scale = _scale(self.radius)
        self.names_inside = max(map(len, self.graph.names), default=0) <= LONGEST_INNER_NAME

    def arrow(self, D: int, a: int, head_length: float) -> Arrow:
        key = a, bool(D >> a & 1), head_length
        if key not in self._arrows:
            line = self.rim_to_rim(a)[:: -1 if D >> a & 1 else 1]
            self._arrows[key] = self._tipped(line, head_length)
        return self._arrows[key]

    def leap(self, ends: Edge, head_length: float) -> Arrow:
        """An arrow that is no edge, bent clear of any between its ends, and away from the rim."""
        p, q = (self.points[end] for end in ends)
        inward = 1 if ((centroid(self.points) - p) / unit(q - p)).imag >= 0 else -1
        curve = bezier(bent(p, q, inward * min(24 + abs(q - p) / 9, 40), flat=False))
        return self._tipped(self._trimmed(curve), head_length)

    def rim_to_rim(self, a: int) -> Polyline:
        return self._trimmed(self.curves[a])

    def _trimmed(self, curve: Polyline) -> Polyline:
        rim = self.radius + 1.5 * self.scale
        return without_end(without_start(curve, rim), rim)

    def _tipped(self, line: Polyline, head_length: float) -> Arrow:
        shaft = without_end(line, min(head_length * self.scale, 0.7 * length(line)))
        tip, base = line[-1], shaft[-1]
        barb = (tip - base) * 0.4j
        return Arrow(shaft, (tip, base + barb, base - barb))


def route(graph: Graph, points: Points, magnify: float = 1) -> Work[Routing]:
    """Does not pause if the routing is one of the latest.

    `magnify` makes vertices and arrows larger, as far as there is room, for a small screen.
    """
    kept = _kept(graph, points, magnify)
    if not kept:
        radius = yield from _radius(points, magnify)
        controls = yield from _controls(graph, points, radius)
        curves = []
        for a, control in enumerate(controls):
            curves.append(bezier(control) if len(control) == 4 else control)
            yield a
        gaps = yield from _gaps(graph, points, curves, radius)
        kept.append(Routing(graph, points, radius, controls, curves, gaps))
    return kept[0]


def routed(graph: Graph, points: Points, magnify: float = 1) -> Routing:
    return finish(route(graph, points, magnify))


@lru_cache(maxsize=32)
def _kept(graph: Graph, points: Points, magnify: float) -> list[Routing]:
    """A place in the cache, which stays empty if the work is dropped."""
    return []


def _scale(radius: float) -> float:
    return max(0.55, radius / FULL_RADIUS)


def _radius(points: Points, magnify: float) -> Work[float]:
    if len(points) < 2:
        return FULL_RADIUS
    distances = []
    for v, point in enumerate(points):
        distances.append(min([abs(point - other) for other in points[:v] + points[v + 1 :]]))
        yield v
    # A low quantile, so that one close pair does not shrink every vertex.
    rank, fifths = divmod(len(points) - 1, 5)
    below, above = sorted(distances)[rank : rank + 2]
    nearest = below + (above - below) * fifths / 5
    usual = float(min(max(0.2 * nearest, min(0.28 * nearest, 11), 7), FULL_RADIUS))
    return max(usual, min(usual * magnify, 0.27 * nearest))


def _controls(graph: Graph, points: Points, radius: float) -> Work[list[Polyline]]:
    """Parallel edges fan out, and a fan bends as a whole around the vertices in its way."""
    fans: defaultdict[Edge, list[int]] = defaultdict(list)
    for a, (u, v) in enumerate(graph.edges):
        fans[min(u, v), max(u, v)].append(a)
    controls: list[Polyline] = [(points[u], points[v]) for u, v in graph.edges]
    wanted = radius + 19 * _scale(radius)
    for done, ((u, v), fan) in enumerate(fans.items()):
        span = abs(points[u] - points[v])
        spacing = min(6 + span / 11, 0.75 * span / len(fan))
        spread = [spacing * (i - (len(fan) - 1) / 2) for i in range(len(fan))]
        aside = detour(points, (u, v), spread[-1], wanted) if graph.m <= MOST_EDGES_TO_BEND else 0
        for a, bend in zip(fan, spread, strict=True):
            if bend + aside:
                curve = bent(points[u], points[v], bend + aside, flat=bool(aside))
                controls[a] = curve if graph.edges[a][0] == u else curve[::-1]
        yield done
    return controls


def _gaps(
    graph: Graph, points: Points, curves: list[Polyline], radius: float
) -> Work[list[tuple[complex, complex]]]:
    angles: list[list[float]] = [[] for _ in points]
    for a, ((u, v), curve) in enumerate(zip(graph.edges, curves, strict=True)):
        for end, line in (u, curve), (v, curve[::-1]):
            near = without_start(line, 1.4 * radius)[0]
            angles[end].append(cmath.phase(near - points[end]))
        yield a
    return [_two_gaps(sorted(around)) for around in angles]


def _two_gaps(angles: list[float]) -> tuple[complex, complex]:
    angles = angles or [0.75 * cmath.pi]
    gaps = [(b - a, (a + b) / 2) for a, b in pairwise([*angles, angles[0] + cmath.tau])]
    (widest, first), *rest = sorted(gaps, key=lambda gap: -round(gap[0], 3))
    second = first + 1.3 if not rest or widest > max(3.2, 2 * rest[0][0]) else rest[0][1]
    return cmath.rect(1, first), cmath.rect(1, second)
