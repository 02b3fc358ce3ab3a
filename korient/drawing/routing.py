"""All of a drawing that does not depend on the step: sizes, curves, and room for labels."""

import cmath
from collections import defaultdict
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from korient.diagram import Points
from korient.drawing.curves import (
    Polyline,
    bezier,
    length,
    offsets,
    unit,
    without_end,
    without_start,
)
from korient.engine.graph import Edge, Graph

FULL_RADIUS = 19
LONGEST_INNER_NAME = 3
MOST_EDGES_TO_BEND = 600
"""Beyond this, bending takes seconds and the drawing is no clearer for it."""


class Arrow(NamedTuple):
    shaft: Polyline
    head: Polyline
    """The tip, which lies on the rim of the vertex, and then the two barbs."""


class Routing:
    def __init__(self, graph: Graph, points: Points) -> None:
        self.graph, self.points = graph, points
        self._centres = np.array(points, dtype=complex)
        self.radius = self._radius()
        self.scale = max(0.55, self.radius / FULL_RADIUS)
        self.names_inside = max(map(len, graph.names), default=0) <= LONGEST_INNER_NAME
        self.controls = self._routes()
        """For each edge, its two ends if it is straight, else the four points of a Bézier curve."""
        self.curves = [bezier(c) if len(c) == 4 else c for c in self.controls]
        self.gaps = self._gaps()
        self._arrows: dict[tuple[int, bool, float], Arrow] = {}

    def arrow(self, D: int, a: int, head_length: float) -> Arrow:
        key = a, bool(D >> a & 1), head_length
        if key not in self._arrows:
            line = self.rim_to_rim(a)[:: -1 if D >> a & 1 else 1]
            self._arrows[key] = self._tipped(line, head_length)
        return self._arrows[key]

    def leap(self, ends: Edge, head_length: float) -> Arrow:
        """An arrow that is no edge, bent well clear of any that joins the same vertices."""
        span = abs(self.points[ends[0]] - self.points[ends[1]])
        return self._tipped(
            self._trimmed(bezier(self._bent(ends, 24 + span / 9, flat=False))), head_length
        )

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

    def _bent(self, edge: Edge, bend: float, flat: bool) -> Polyline:
        """A curve whose middle lies `bend` to the side. A flat one can clear a row of vertices."""
        p, q = (self.points[end] for end in edge)
        reach = max(30, 105 - abs(q - p) / 8) if flat else 95
        along = unit(q - p) * min(abs(q - p) / 3, reach)
        aside = unit(q - p) * 1j * bend * 4 / 3
        return p, p + along + aside, q - along + aside, q

    def _radius(self) -> float:
        if self.graph.n < 2:
            return FULL_RADIUS
        distances = np.abs(self._centres[:, None] - self._centres)
        np.fill_diagonal(distances, np.inf)
        # A low quantile, so that one close pair does not shrink every vertex.
        nearest = np.quantile(distances.min(axis=1), 0.2)
        return float(np.clip(max(0.2 * nearest, min(0.28 * nearest, 11)), 7, FULL_RADIUS))

    def _routes(self) -> list[Polyline]:
        """Parallel edges fan out, and a fan bends as a whole around the vertices in its way."""
        fans: defaultdict[Edge, list[int]] = defaultdict(list)
        for a, (u, v) in enumerate(self.graph.edges):
            fans[min(u, v), max(u, v)].append(a)
        routes: list[Polyline] = [(self.points[u], self.points[v]) for u, v in self.graph.edges]
        for (u, v), fan in fans.items():
            span = abs(self.points[u] - self.points[v])
            spacing = min(6 + span / 11, 0.75 * span / len(fan))
            spread = [spacing * (i - (len(fan) - 1) / 2) for i in range(len(fan))]
            detour = self._detour((u, v), spread) if self.graph.m <= MOST_EDGES_TO_BEND else 0
            for a, bend in zip(fan, spread, strict=True):
                if bend + detour:
                    route = self._bent((u, v), bend + detour, flat=bool(detour))
                    routes[a] = route if self.graph.edges[a][0] == u else route[::-1]
        return routes

    def _detour(self, edge: Edge, spread: list[float]) -> float:
        others = np.delete(self._centres, edge)
        p, q = (self.points[end] for end in edge)
        wanted = self.radius + 19 * self.scale

        straight = np.array(bezier(self._bent(edge, 0, flat=True), 8))
        bulge = np.array(bezier(self._bent(edge, 1, flat=True), 8)) - straight

        def clearances(detours: NDArray[np.float64]) -> NDArray[np.float64]:
            lines = straight + (detours[:, None] + [spread[0], spread[-1], 0])[..., None] * bulge
            away = np.abs(offsets(near, lines[..., :-1].ravel(), lines[..., 1:].ravel()))
            return np.asarray(
                away.min(axis=0).reshape(len(detours), -1).min(axis=1).clip(0, wanted)
            )

        distances = np.abs(offsets(others, straight[:1], straight[-1:]))[:, 0] - spread[-1]
        near = others[distances < 3.5 * wanted]
        if distances.min(initial=wanted) >= wanted:
            return 0
        outward = 1 if (((p + q) / 2 - self._centres.mean()) / unit(q - p)).imag >= -1e-6 else -1
        detours = (np.linspace(0, 2, 9)[:, None] * wanted * [outward, -outward]).ravel()
        return float(detours[(clearances(detours) - np.abs(detours) / 9).round(3).argmax()])

    def _gaps(self) -> list[tuple[complex, complex]]:
        """For each vertex, the directions of the two roomiest places between its edges."""
        angles: list[list[float]] = [[] for _ in self.points]
        for (u, v), curve in zip(self.graph.edges, self.curves, strict=True):
            for end, line in (u, curve), (v, curve[::-1]):
                near = without_start(line, 1.4 * self.radius)[0]
                angles[end].append(cmath.phase(near - self.points[end]))
        return [_two_gaps(sorted(around)) for around in angles]


def _two_gaps(angles: list[float]) -> tuple[complex, complex]:
    angles = angles or [0.75 * cmath.pi]
    gaps = [(b - a, (a + b) / 2) for a, b in pairwise([*angles, angles[0] + cmath.tau])]
    (widest, first), *rest = sorted(gaps, key=lambda gap: -round(gap[0], 3))
    second = first + 1.3 if not rest or widest > max(3.2, 2 * rest[0][0]) else rest[0][1]
    return cmath.rect(1, first), cmath.rect(1, second)


routed = lru_cache(maxsize=32)(Routing)
