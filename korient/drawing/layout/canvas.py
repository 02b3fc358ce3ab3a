"""Points fitted to the canvas, and a user's own positions mended where they cannot be drawn."""

from collections.abc import Iterable
from itertools import product
from statistics import median

from korient.diagram import Diagram, Points
from korient.drawing.curves import unit
from korient.drawing.picture import Box
from korient.drawing.point_sets import ring
from korient.notation import set_name

CANVAS = Box(0, 0, 480, 400)
"""Where a layout puts the centres of the vertices. Dragging may take them farther."""
FARTHEST = 2000
FAR_OFF = 5
"""A vertex is, if it lies so many times farther from the middle than all nearer ones."""
ONE_SPOT, PARTING = 1, 70


def fitted(points: Iterable[complex]) -> Points:
    points = [complex(point) for point in points]
    box = Box.around(points)
    zoom = 1 / (max(box.width / CANVAS.width, box.height / CANVAS.height) or 1)
    return tuple(snapped(CANVAS.centre + (point - box.centre) * zoom) for point in points)


def snapped(point: complex) -> complex:
    """The nearest point with short coordinates."""
    x, y = (min(max(part, -FARTHEST), FARTHEST) for part in (point.real, point.imag))
    return complex(round(x, 1), round(y, 1))


def roomiest_spot(taken: Iterable[complex]) -> complex:
    """Where a new vertex is farthest from the others."""
    taken = list(taken)
    spots = (
        complex(CANVAS.left + CANVAS.width * i / 12, CANVAS.top + CANVAS.height * j / 10)
        for i, j in product(range(13), range(11))
    )
    return _roomiest(spots, taken)


def own_drawing(diagram: Diagram) -> tuple[Points | None, str]:
    """Its points on the canvas, if it has any that will do, and what had to be changed."""
    if diagram.on_canvas or not diagram.points:
        return diagram.points, ""
    graph, far = diagram.graph, _drawn_nearer(diagram.points)
    points = list(fitted(far.get(v, point) for v, point in enumerate(diagram.points)))
    covered = [v for v, p in enumerate(points) if any(abs(p - q) < ONE_SPOT for q in points[:v])]
    if 2 * len(covered) >= graph.n:
        return (
            None,
            "Most vertices share their position with another, so the graph was laid out anew.",
        )
    for v in covered:
        around = (points[v] + PARTING * way for way in ring(12))
        points[v] = _roomiest(around, points[:v] + points[v + 1 :])
    remarks = {"Drawn nearer, from far off": far, "Moved aside, from another's position": covered}
    said = (f"{words}: {set_name(graph, moved)}." for words, moved in remarks.items() if moved)
    return fitted(points) if covered else tuple(points), " ".join(said)


def _roomiest(spots: Iterable[complex], taken: list[complex]) -> complex:
    return max(spots, key=lambda spot: min([abs(spot - point) for point in taken], default=0))


def _drawn_nearer(points: Points) -> dict[int, complex]:
    """New places for the few vertices beside which all others would shrink to a blot."""
    middle = complex(median(p.real for p in points), median(p.imag for p in points))
    order = sorted(range(len(points)), key=lambda v: abs(points[v] - middle))
    reaches = [abs(points[v] - middle) for v in order]
    for kept in range(len(points) // 2 + 1, len(points)):
        if 0 < FAR_OFF * (core := reaches[kept - 1]) < reaches[kept]:
            return {
                v: middle + unit(points[v] - middle) * core * (2 + i / (len(points) - kept))
                for i, v in enumerate(order[kept:])
            }
    return {}
