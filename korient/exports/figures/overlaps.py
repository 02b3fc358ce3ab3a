"""What makes a small drawing of a graph hard to read."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from korient.drawing.curves import offset
from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, Disc, Label, Picture, Polygon
from korient.drawing.point_sets import side
from korient.drawing.styles import STYLES

SHORTEST_SHAFT, SHORTEST_FINE_ARC = 14, 9
TOUCH = 1.5
"""A rim may be covered by so much."""


def overlaps(geometry: Geometry, picture: Picture) -> set[str]:
    """In words, for each kind that there is."""
    return set(_overlaps(geometry, picture))


def _overlaps(geometry: Geometry, picture: Picture) -> Iterator[str]:
    arcs = [line.points for line in picture.lines if line.key.startswith(("arc ", "rest "))]
    arcs += [
        (*each.points, each.points[0])
        for each in picture.marks
        if isinstance(each, Polygon) and each.key.startswith("head ")
    ]
    strokes = [stroke for line in arcs for stroke in pairwise(line)]
    discs = [mark for mark in picture.marks if isinstance(mark, Disc)]
    vertices, badges = (
        [d for d in discs if d.key.startswith(kind)] for kind in ("vertex", "badge")
    )
    middles = {disc.at for disc in discs}
    beside = {
        label.key: _ink(label)
        for label in picture.labels
        if label.at not in middles and label.key.startswith(("name", "tag"))
    }
    names = list(beside.values())

    # Among thin lines, a badge's rim would cut one in two.
    spare = 0.5 if geometry.pen.has_dots else -TOUCH
    points, fine = geometry.points, geometry.pen.is_fine
    least = 2 * geometry.radius + (SHORTEST_FINE_ARC if fine else SHORTEST_SHAFT) * bool(arcs)
    if vertices and any(abs(points[u] - points[v]) < least for u, v in geometry.graph.edges):
        yield "arcs are no longer than their heads"
    if any(
        abs(one.at - other.at) < one.radius + other.radius
        for one, other in combinations(vertices, 2)
    ):
        yield "vertices touch"
    if any(_crosses(p, q, box) for box in names for p, q in strokes):
        yield "names lie on arcs"
    if any(_is_cut_off(geometry, v, beside.get(f"name {v}")) for v in range(geometry.graph.n)):
        yield "arcs pass between names and their vertices"
    if any(one.overlaps(other) for one, other in combinations(names, 2)) or any(
        _distance(disc.at, box) < disc.radius - TOUCH for box in names for disc in vertices + badges
    ):
        yield "names touch other things"
    if any(
        abs(offset(d.at, p, q)) < d.radius + spare for d in badges for p, q in strokes if p != q
    ):
        yield "outdegrees lie on arcs"
    if any(
        abs(badge.at - other.at) < badge.radius + other.radius - TOUCH
        for badge in badges
        for other in vertices + badges
        if other.key.split()[1] != badge.key.split()[1]
    ):
        yield "outdegrees touch other things"


def _ink(label: Label) -> Box:
    """A label's own box is generous, since it allows for any font."""
    size = STYLES[label.style].size * label.scale
    half = complex(max(1, label.box.width / 2 - 0.1 * size), 0.3 * size)
    tail = 0.2j * size * any(letter in label.text for letter in "gjpqy")
    return Box.around([label.box.centre - half, label.box.centre + half + tail])


def _is_cut_off(geometry: Geometry, v: int, name: Box | None) -> bool:
    """Then it would be read as the name of that arc."""
    if name is None:
        return False
    at, there = geometry.points[v], name.centre
    # With no other vertex about, it is plain whose name it is.
    has_rivals = any(0 < abs(other - at) < 1.4 * abs(there - at) for other in geometry.points)
    return has_rivals and any(
        side(at, there, p) * side(at, there, q) < 0 and side(p, q, at) * side(p, q, there) < 0
        for edge, curve in zip(geometry.graph.edges, geometry.curves, strict=True)
        if v not in edge
        for p, q in pairwise(curve)
    )


def _distance(point: complex, box: Box) -> float:
    x, y = min(max(point.real, box.left), box.right), min(max(point.imag, box.top), box.bottom)
    return abs(complex(x, y) - point)


def _crosses(p: complex, q: complex, box: Box) -> bool:
    if not Box.around([p, q]).overlaps(box):
        return False
    corners = (complex(x, y) for x in (box.left, box.right) for y in (box.top, box.bottom))
    return len({side(corner, p, q) > 0 for corner in corners}) > 1
