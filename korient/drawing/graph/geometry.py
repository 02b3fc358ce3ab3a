"""All of a drawing that does not depend on the step: sizes, curves, and room for labels."""

import cmath
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise, starmap
from typing import NamedTuple

from korient.diagram import Points, fans_of
from korient.drawing.curves import Polyline, bezier, unit, without_end, without_start
from korient.drawing.graph.arrows import Arrow, kept_apart, tipped
from korient.drawing.graph.badge_places import clear_place
from korient.drawing.graph.depiction import Depiction, Places
from korient.drawing.graph.detours import bent, detour
from korient.drawing.graph.name_places import place_names
from korient.drawing.picture import text_width
from korient.drawing.point_sets import centroid
from korient.drawing.styles import STYLES
from korient.engine.graph import Edge, Graph, members
from korient.engine.slow import Slow, finish
from korient.notation import short_names

FULL_RADIUS = 19
DOT_RADIUS, PAPER_SCALE = 3.3, 0.36
LONGEST_INNER_NAME = 3
MOST_EDGES_TO_BEND = 600
"""Beyond this, bending takes seconds and the drawing is no clearer for it."""
MOST_HEADS_TO_PART, MOST_EDGES_TO_PART = 7, 200
"""Likewise for keeping the arrowheads at one vertex apart."""

Incoming = tuple[tuple[int, bool, float], ...]
"""Edges, each with whether it is turned, and the length of its head."""


class Pen(NamedTuple):
    """What print or a model asks of a drawing."""

    least_type: float = 0
    has_dots: bool = False
    """Vertices are dots, with their names beside them."""
    has_badges: bool = True
    longest_name: int = 24
    depiction: Depiction | None = None

    @property
    def is_fine(self) -> bool:
        """Whether a model has dots and thin arrows, so that its object shows."""
        return bool(self.depiction and self.depiction.has_dots)

    @property
    def has_names(self) -> bool:
        return not self.depiction or self.depiction.has_names


SCREEN = Pen()


@dataclass(eq=False, repr=False)
class Geometry:
    """The points, sizes and curves of one drawn graph."""

    graph: Graph
    points: Points
    radius: float
    controls: list[Polyline]
    """For each edge, its two ends if it is straight, else the four points of a Bézier curve."""
    curves: list[Polyline]
    gaps: list[tuple[complex, complex]]
    """For each vertex, the directions of the two roomiest places between its edges."""
    pen: Pen
    name_places: dict[int, complex] = field(default_factory=dict, init=False)
    """For the names that are not inside their vertices."""
    _badges: dict[int, complex] = field(default_factory=dict, init=False)
    _arrows: dict[Incoming, list[Arrow]] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.names = short_names(self.graph.names, self.pen.longest_name)
        self.scale = PAPER_SCALE if self.pen.has_dots else _scale(self.radius)
        self.head_scale = 0.52 if self.pen.has_dots else self.scale
        lengths = sorted(abs(self.points[u] - self.points[v]) for u, v in self.graph.edges)
        unit = lengths[len(lengths) // 4] if lengths else 3 * self.radius
        self.places = Places(self.points, self.curves, self.radius, unit)
        if self.pen.is_fine:
            self.scale = min(PAPER_SCALE if self.pen.has_dots else 0.7, max(0.3, unit / 100))
            self.head_scale = min(0.52 if self.pen.has_dots else 0.8, max(0.3, unit / 75))
        self.name_style = "paper name" if self.pen.has_dots else "outer name"
        self.name_scale = self.legible(
            self.name_style, 0.9 if self.pen.has_dots else max(self.scale, 0.8)
        )
        self.badge_scale = self.legible("dark number", max(self.scale, 0.7))
        self.badge_radius = max(10.5 * max(self.scale, 0.7), 8 * self.badge_scale)

    def legible(self, style: str, scale: float) -> float:
        return max(scale, self.pen.least_type / STYLES[style].size)

    def badge_place(self, v: int) -> complex:
        """In print it moves out along its gap, as far as it takes to be clear of the edges."""
        at, way, radius = self.points[v], self.gaps[v][0], self.badge_radius
        distance = self.radius + radius * (1.2 if self.pen.has_dots else 0.67)
        if self.pen.least_type:
            for a in members(self.graph.incident[v]):
                curve = self.curves[a][:: 1 if self.graph.edges[a][0] == v else -1]
                along = unit(without_start(curve, 2 * radius)[0] - at) / way
                needed = (
                    (radius + 3 * self.pen.has_dots) / max(abs(along.imag), 1e-3) * (along.real > 0)
                )
                distance = max(
                    distance, min(needed, self.radius + radius * (2.6 if self.pen.has_dots else 1))
                )
        usual = at + way * distance
        if not (self.pen.has_dots and self.graph.m <= MOST_EDGES_TO_PART):
            return usual
        if v not in self._badges:
            self._badges[v] = clear_place(at, usual, radius, self.curves, self.points)
        return self._badges[v]

    def inner_scale(self, v: int) -> float | None:
        """Of a name that fits inside its vertex."""
        name, scale = self.names[v], self.scale
        room = 1.6 * self.radius / max(1, text_width(name, STYLES["name"].size))
        fit = min(scale * 1.1, max(1, scale), room)
        if len(name) > LONGEST_INNER_NAME or self.pen.has_dots or not self.pen.has_names:
            return None
        return self.legible("name", fit) if self.legible("name", fit) <= 1.1 * room else None

    def arrows(self, incoming: Incoming) -> list[Arrow]:
        """For the arcs that enter one vertex."""
        if incoming not in self._arrows:
            if len(self._arrows) > 20 * self.graph.n:
                self._arrows.clear()
            arcs = [
                (self.rim_to_rim(a)[:: -1 if turned else 1], size * self.head_scale)
                for a, turned, size in incoming
            ]
            has_room = len(arcs) <= MOST_HEADS_TO_PART and self.graph.m <= MOST_EDGES_TO_PART
            self._arrows[incoming] = kept_apart(arcs) if has_room else list(starmap(tipped, arcs))
        return self._arrows[incoming]

    def leap(self, ends: Edge, head_length: float) -> Arrow:
        """An arrow that is no edge, bent clear of any between its ends, and away from the rim."""
        p, q = (self.points[end] for end in ends)
        inward = 1 if ((centroid(self.points) - p) / unit(q - p)).imag >= 0 else -1
        curve = bezier(bent(p, q, inward * min(24 + abs(q - p) / 9, 40), flat=False))
        return tipped(self._trimmed(curve), head_length * self.head_scale)

    def rim_to_rim(self, a: int) -> Polyline:
        return self._trimmed(self.curves[a])

    def _trimmed(self, curve: Polyline) -> Polyline:
        rim = self.radius + 1.5 * self.scale
        return without_end(without_start(curve, rim), rim)


def plan_geometry(
    graph: Graph, points: Points, magnify: float = 1, pen: Pen = SCREEN
) -> Slow[Geometry]:
    """Does not pause if the geometry is one of the latest.

    `magnify` makes vertices and arrows larger, as far as there is room, for a small screen.
    """
    kept = _kept(graph, points, magnify, pen)
    if not kept:
        radius = yield from _radius(points, magnify)
        # In print, a vertex must hold a letter of the least size.
        radius = DOT_RADIUS if pen.has_dots else max(radius, 0.8 * pen.least_type)
        radius = min(radius / 3.4, DOT_RADIUS) if pen.is_fine and not pen.has_dots else radius
        room = 0 if pen.is_fine else 5 if pen.has_dots else 19 * _scale(radius)
        controls = yield from _controls(graph, points, radius + room)
        curves = []
        for a, control in enumerate(controls):
            curves.append(bezier(control) if len(control) == 4 else control)
            yield a
        gaps = yield from _gaps(graph, points, curves, radius)
        geometry = Geometry(graph, points, radius, controls, curves, gaps, pen)
        geometry.name_places = yield from _name_places(geometry)
        kept.append(geometry)
    return kept[0]


def geometry_of(graph: Graph, points: Points, magnify: float = 1, pen: Pen = SCREEN) -> Geometry:
    return finish(plan_geometry(graph, points, magnify, pen))


@lru_cache(maxsize=32)
def _kept(graph: Graph, points: Points, magnify: float, pen: Pen) -> list[Geometry]:
    """A place in the cache, which stays empty if the work is dropped."""
    return []


def _name_places(geometry: Geometry) -> Slow[dict[int, complex]]:
    size, vertices = STYLES[geometry.name_style].size * geometry.name_scale, range(geometry.graph.n)
    sizes = {
        v: complex(text_width(geometry.names[v], size) + 1, 0.9 * size)
        for v in vertices
        if geometry.inner_scale(v) is None
    }
    discs = [(point, geometry.radius + 1) for point in geometry.points]
    discs += [
        (geometry.badge_place(v), geometry.badge_radius)
        for v in vertices
        if geometry.pen.has_badges and geometry.pen.has_names
    ]
    gaps = [widest for widest, _ in geometry.gaps]
    return place_names(
        sizes,
        geometry.points,
        geometry.radius,
        gaps,
        geometry.curves,
        discs,
        16 * geometry.head_scale,
    )


def _scale(radius: float) -> float:
    return max(0.55, radius / FULL_RADIUS)


def _radius(points: Points, magnify: float) -> Slow[float]:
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


def _controls(graph: Graph, points: Points, wanted: float) -> Slow[list[Polyline]]:
    """Parallel edges fan out, and a fan bends as a whole to be `wanted` from other vertices."""
    controls: list[Polyline] = [(points[u], points[v]) for u, v in graph.edges]
    for done, ((u, v), fan) in enumerate(fans_of(graph).items()):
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
) -> Slow[list[tuple[complex, complex]]]:
    angles: list[list[float]] = [[] for _ in points]
    for a, ((u, v), curve) in enumerate(zip(graph.edges, curves, strict=True)):
        for end, line in (u, curve), (v, curve[::-1]):
            near = without_start(line, max(1.4 * radius, 9))[0]
            angles[end].append(cmath.phase(near - points[end]))
        yield a
    return [_two_gaps(sorted(around)) for around in angles]


def _two_gaps(angles: list[float]) -> tuple[complex, complex]:
    angles = angles or [0.75 * cmath.pi]
    gaps = [(b - a, (a + b) / 2) for a, b in pairwise([*angles, angles[0] + cmath.tau])]
    (widest, first), *rest = sorted(gaps, key=lambda gap: -round(gap[0], 3))
    second = first + 1.3 if not rest or widest > max(3.2, 2 * rest[0][0]) else rest[0][1]
    return cmath.rect(1, first), cmath.rect(1, second)
