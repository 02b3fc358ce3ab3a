"""Places for the vertices of a graph that came without any."""

import warnings
from collections.abc import Callable
from dataclasses import replace

from korient.diagram import Diagram, Points
from korient.drawing.curves import unit
from korient.drawing.layout.canvas import CANVAS, fitted, own_drawing
from korient.drawing.layout.planar import planar_points
from korient.drawing.layout.skeleton import Skeleton, could_be_planar, is_plane
from korient.drawing.layout.stress import stress_points
from korient.drawing.picture import Box
from korient.drawing.point_sets import centroid, hull, ring
from korient.engine.graph import Graph
from korient.engine.slow import Slow, finish
from korient.errors import KorientError


def placing(diagram: Diagram) -> Slow[Diagram]:
    """The diagram with its own drawing fitted to the canvas, or else an automatic one."""
    if diagram.on_canvas:
        return diagram
    points = own_drawing(diagram)[0] or (yield from arranging(diagram.graph))
    return replace(diagram, points=points, on_canvas=True)


def arranging(graph: Graph, layout: str = "automatic") -> Slow[Points]:
    method = LAYOUTS[layout] if graph.n > 3 else _circular
    return fitted((yield from method(Skeleton.of(graph))))


def placed(diagram: Diagram) -> Diagram:
    if remark := own_drawing(diagram)[1]:
        warnings.warn(remark, stacklevel=1)
    return finish(placing(diagram))


def arranged(graph: Graph, layout: str = "automatic") -> Points:
    return finish(arranging(graph, layout))


def _circular(skeleton: Skeleton) -> Slow[list[complex]]:
    yield 0
    return ring(skeleton.n)


def _planar(skeleton: Skeleton) -> Slow[list[complex]]:
    points = yield from planar_points(skeleton)
    if points is None:
        raise KorientError("This graph is not planar: every drawing of it has a crossing.")
    return (yield from _levelled(skeleton, points))


def _force_directed(skeleton: Skeleton) -> Slow[list[complex]]:
    points = yield from stress_points(skeleton)
    return (yield from _levelled(skeleton, points))


def _automatic(skeleton: Skeleton) -> Slow[list[complex]]:
    dense = len(skeleton.edges) > 0.4 * skeleton.n * (skeleton.n - 1) / 2
    if not could_be_planar(skeleton):
        return (yield from (_circular if dense else _force_directed)(skeleton))
    points = yield from stress_points(skeleton)
    # This comes before the test of planarity, which has to load networkx.
    if not (yield from is_plane(skeleton, points, clearance=0.25)):
        uncrossed = yield from planar_points(skeleton)
        if dense and not uncrossed:
            return ring(skeleton.n)
        points = uncrossed or points
    return (yield from _levelled(skeleton, points))


def _levelled(skeleton: Skeleton, points: list[complex]) -> Slow[list[complex]]:
    """Turned so that an edge lies flat and the drawing is largest; if tied, heavy side down."""
    middle = centroid(points)
    outline = [point - middle for point in hull(points)]
    badness: dict[complex, float] = {}
    for done, (u, v) in enumerate(skeleton.edges):
        turn = unit(points[v] - points[u]).conjugate()
        box = Box.around([point * turn for point in outline])
        size = max(box.width / CANVAS.width, box.height / CANVAS.height)
        for side, sag in (turn, -box.top), (-turn, box.bottom):
            badness[side] = round(size - sag / CANVAS.height / 10, 9)
        yield done
    best = min(badness, key=badness.__getitem__, default=1)
    return [point * best for point in points]


LAYOUTS: dict[str, Callable[[Skeleton], Slow[list[complex]]]] = {
    "automatic": _automatic,
    "planar": _planar,
    "circular": _circular,
    "force-directed": _force_directed,
}
