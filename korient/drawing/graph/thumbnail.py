"""An orientation at the size of a stamp, as SVG path data or as shapes."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from korient.drawing.curves import Polyline, length, unit, without_start
from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, Disc, Line, Picture, Polygon

NUMBER_LINE = 11


class Thumbnail(NamedTuple):
    """A small orientation, as the data of SVG paths."""

    box: Box
    scale: float
    vertices: str
    edges: str
    heads: str
    changed_edges: str
    changed_heads: str


@lru_cache(maxsize=256)
def thumbnail(geometry: Geometry, D: int, changed: int) -> Thumbnail:
    """The edges in `changed` are kept apart, so that they can be coloured."""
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
    box, side = _frame(geometry), min(190, 22 + 5.2 * geometry.graph.m)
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
    at, (points, arrows) = cell.centre - NUMBER_LINE / 2 * 1j, _small(geometry)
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


@lru_cache(maxsize=32)
def _small(geometry: Geometry) -> tuple[Polyline, list[list[tuple[Polyline, Polyline]]]]:
    """The vertices, and the line and head of each edge in each direction, around 0."""
    box = _frame(geometry)
    zoom = (thumbnail_size(geometry).imag - NUMBER_LINE) / box.height

    def shrunk(line: Iterable[complex]) -> Polyline:
        return tuple((point - box.centre) * zoom for point in line)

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
    return Box.around([*geometry.points, *(c[len(c) // 2] for c in geometry.curves)], margin=30)


def _head(curve: Polyline, longest: float = 62) -> Polyline:
    """In the middle of the arc, where heads do not crowd each other."""
    size = min(longest, length(curve) * 0.36)
    base = without_start(curve, (length(curve) - size) / 2)[0]
    along = unit(without_start(curve, (length(curve) + size) / 2)[0] - base) * size
    return base + along, base + 0.42j * along, base - 0.42j * along


def _path(lines: Iterable[Polyline]) -> str:
    return "".join("M" + " ".join(f"{p.real:.0f},{p.imag:.0f}" for p in line) for line in lines)
