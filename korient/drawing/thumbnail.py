"""An orientation at the size of a stamp, as SVG path data."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from korient.drawing.curves import Polyline, length, unit, without_start
from korient.drawing.picture import Box
from korient.drawing.routing import Routing


class Thumbnail(NamedTuple):
    box: Box
    scale: float
    vertices: str
    edges: str
    heads: str
    changed_edges: str
    changed_heads: str


@lru_cache(maxsize=256)
def thumbnail(routing: Routing, D: int, changed: int) -> Thumbnail:
    """The edges in `changed` are kept apart, so that they can be coloured."""
    curves = [curve[:: -1 if D >> a & 1 else 1] for a, curve in enumerate(routing.curves)]
    same, other = ([c for a, c in enumerate(curves) if changed >> a & 1 == bit] for bit in (0, 1))
    return Thumbnail(
        Box.around([*routing.points, *(c[len(c) // 2] for c in curves)], margin=26),
        routing.scale**2,
        _path((point, point) for point in routing.points),
        _path(curve[::4] if len(curve) > 2 else curve for curve in same),
        _path(map(_head, same)),
        _path(other),
        _path(map(_head, other)),
    )


def _head(curve: Polyline) -> Polyline:
    """In the middle of the arc, where heads do not crowd each other."""
    size = min(62, length(curve) * 0.36)
    base = without_start(curve, (length(curve) - size) / 2)[0]
    along = unit(without_start(curve, (length(curve) + size) / 2)[0] - base) * size
    return base + along, base + 0.42j * along, base - 0.42j * along


def _path(lines: Iterable[Polyline]) -> str:
    return "".join("M" + " ".join(f"{p.real:.0f},{p.imag:.0f}" for p in line) for line in lines)
