"""An orientation at the size of a stamp, as SVG path data or as shapes."""

from collections.abc import Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from korient.drawing.curves import Polyline, length, unit, without_start
from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, Disc, Line, Picture, Polygon, add_moved
from korient.drawing.styles import STYLES, Style

NUMBER_LINE = 11
THINNEST = 0.7


class Thumbnail(NamedTuple):
    """A small orientation, as the data of SVG paths."""

    box: Box
    scale: float
    vertices: str
    edges: str
    heads: str
    changed_edges: str
    changed_heads: str
    object: tuple[tuple[str, Style, float], ...] = ()
    """A model's, in place of all the rest: paths, each with its style and the width of its line."""


@lru_cache(maxsize=256)
def thumbnail(geometry: Geometry, D: int, changed: int) -> Thumbnail:
    """The edges in `changed` are kept apart, so that they can be coloured."""
    if drawn := _object(geometry, D):
        shapes: list[Line | Polygon | Disc] = [*drawn.washes, *drawn.lines, *drawn.marks]
        paths = (
            (_outline(each), STYLES[each.style], STYLES[each.style].width * each.scale)
            for each in shapes
        )
        return Thumbnail(drawn.bounds(4), 1, "", "", "", "", "", tuple(paths))
    curves = [curve[:: -1 if D >> a & 1 else 1] for a, curve in enumerate(geometry.curves)]
    same, other = ([c for a, c in enumerate(curves) if changed >> a & 1 == bit] for bit in (0, 1))
    return Thumbnail(
        _frame(geometry),
        geometry.scale**2,
        _path((point, point) for point in geometry.points),
        _path(curve[::4] if len(curve) > 2 else curve for curve in same),
        _path(map(_head, same)),
        _path(other),
        _path(map(_head, other)),
    )


def thumbnail_size(geometry: Geometry) -> complex:
    """With a line for its number."""
    box, m = _frame(geometry), geometry.graph.m
    side = min(120, 16 + 8 * m**0.5) if geometry.pen.depiction else min(190, 22 + 5.2 * m)
    zoom = side / max(box.width, box.height)
    return complex(max(44, box.width * zoom), box.height * zoom + NUMBER_LINE)


def draw_thumbnail(
    picture: Picture,
    geometry: Geometry,
    key: str,
    D: int,
    changed: int,
    cell: Box,
    roles: tuple[str, str],
) -> None:
    """`roles` are those of the arcs that are not in `changed`, and of those that are."""
    at = cell.centre - NUMBER_LINE / 2 * 1j
    if drawn := _object(geometry, D):
        add_moved(picture, drawn, *placement(geometry, at), f"{key} ")
        return
    points, arrows = _small(geometry)
    for a in sorted(range(geometry.graph.m), key=lambda a: changed >> a & 1):
        style, (line, head) = f"small {roles[changed >> a & 1]}", arrows[a][D >> a & 1]
        picture.lines.append(Line(f"arc {key} {a}", style, tuple(at + p for p in line)))
        picture.marks.append(
            Polygon(f"head {key} {a}", f"{style} head", tuple(at + p for p in head))
        )
    dot = f"small {roles[0]} head"
    picture.marks += [
        Disc(f"dot {key} {v}", dot, at + point, 1.9) for v, point in enumerate(points)
    ]


def placement(geometry: Geometry, middle: complex) -> tuple[complex, float]:
    """The shift and the zoom that take the drawing to a thumbnail."""
    box = _frame(geometry)
    zoom = (thumbnail_size(geometry).imag - NUMBER_LINE) / box.height
    return middle - box.centre * zoom, zoom


@lru_cache(maxsize=256)
def _object(geometry: Geometry, D: int) -> Picture | None:
    """Without lettering, and with lines that still show when it is small."""
    depiction, places = geometry.pen.depiction, geometry.places
    if not (depiction and (drawn := depiction.picture(places, D, True)).styles):
        return None
    least = THINNEST / placement(geometry, 0)[1]

    def bold(shape: Any) -> Any:
        width = STYLES[shape.style].width
        wanted = least * (5 if shape.style.endswith("band") else 1)
        return shape._replace(scale=max(shape.scale, wanted / width)) if width else shape

    return Picture(
        [], [*map(bold, drawn.washes)], [*map(bold, drawn.lines)], [*map(bold, drawn.marks)]
    )


def _outline(shape: Line | Polygon | Disc) -> str:
    if isinstance(shape, Disc):
        r = round(shape.radius)
        return _path([(shape.at - r,)]) + f"a{r} {r} 0 1 0 {2 * r} 0a{r} {r} 0 1 0 {-2 * r} 0"
    return _path([shape.points]) + "Z" * isinstance(shape, Polygon)


@lru_cache(maxsize=32)
def _small(geometry: Geometry) -> tuple[Polyline, list[list[tuple[Polyline, Polyline]]]]:
    """The vertices, and the line and head of each edge in each direction, around 0."""
    shift, zoom = placement(geometry, 0)

    def shrunk(line: Iterable[complex]) -> Polyline:
        return tuple(shift + point * zoom for point in line)

    arrows = [
        [
            (shrunk(c[::4] if len(c) > 2 else c), shrunk(_head(c, 7 / zoom)))
            for c in (curve, curve[::-1])
        ]
        for curve in geometry.curves
    ]
    return shrunk(geometry.points), arrows


@lru_cache(maxsize=32)
def _frame(geometry: Geometry) -> Box:
    depiction, middles = geometry.pen.depiction, (c[len(c) // 2] for c in geometry.curves)
    margin = depiction.reach * geometry.places.unit if depiction else 0
    return Box.around([*geometry.points, *middles], max(30, margin))


def _head(curve: Polyline, longest: float = 62) -> Polyline:
    """In the middle of the arc, where heads do not crowd each other."""
    size = min(longest, length(curve) * 0.36)
    base = without_start(curve, (length(curve) - size) / 2)[0]
    along = unit(without_start(curve, (length(curve) + size) / 2)[0] - base) * size
    return base + along, base + 0.42j * along, base - 0.42j * along


def _path(lines: Iterable[Polyline]) -> str:
    return "".join("M" + " ".join(f"{p.real:.0f},{p.imag:.0f}" for p in line) for line in lines)
