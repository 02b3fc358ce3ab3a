"""Where a name goes that does not fit inside its vertex: the nearest spot that is clear."""

import cmath
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise, product
from math import floor, inf
from typing import NamedTuple

from korient.drawing.curves import Polyline, unit
from korient.drawing.picture import Box
from korient.engine.slow import Slow

CELL, MOST_CELLS_ACROSS = 2.5, 400
DIRECTIONS = 24
DISTANCES = (2, 5, 9, 14, 22)
"""From the rim of the vertex."""
ARC, DISC = 3, 12
"""What it costs to cover a cell of each."""
FARTHER = 0.35
"""And to go one unit farther out."""

Cell = tuple[int, int]


def place_names(
    sizes: Mapping[int, complex],
    points: Sequence[complex],
    radius: float,
    gaps: Sequence[complex],
    curves: Iterable[Polyline],
    discs: Iterable[tuple[complex, float]],
    head_length: float,
) -> Slow[dict[int, complex]]:
    """The middle of each name, given its width and height, and the roomiest way from its vertex."""
    extent = Box.around(points or [0j])
    grid = _Grid(max(CELL, max(extent.width, extent.height) / MOST_CELLS_ACROSS))
    taken: dict[Cell, int] = {}
    for done, curve in enumerate(curves if sizes else ()):
        for point in grid.along(curve):
            taken[grid.cell(point)] = ARC
            # Any end may come to hold an arrowhead.
            if min(abs(point - curve[0]), abs(point - curve[-1])) < radius + 1.2 * head_length:
                taken |= dict.fromkeys(grid.cells(Box.around([point], 0.36 * head_length)), ARC)
        yield done
    for at, reach in discs if sizes else ():
        near = grid.cells(Box.around([at], reach))
        taken |= {
            c: DISC for c in near if abs(complex(c[0] + 0.5, c[1] + 0.5) * grid.side - at) < reach
        }
        yield 0
    places = {}
    for v, size in sizes.items():
        at, best = points[v], (inf, Box(0, 0, 0, 0))
        within = 2 * (radius + DISTANCES[-1]) + abs(size)
        near_by = [other for other in points if abs(other - at) < within]
        for distance, rim, box in _spots(at, radius, gaps[v], size):
            if best[0] <= (cost := FARTHER * (distance - DISTANCES[0])):
                break
            cost += sum([taken.get(cell, 0) for cell in grid.cells(box)])
            # Beyond an arc, or nearer to another vertex, it would not be read as this one's name.
            way_there = (
                rim + unit(rim - at) * min(distance, head_length),
                rim + unit(rim - at) * distance,
            )
            cost += 6 * (
                distance > head_length and any(grid.cell(p) in taken for p in grid.along(way_there))
            )
            own = _reach(box, at)
            cost += 100 * any(_reach(box, other) < own for other in near_by)
            best = min(best, (cost, box), key=lambda pair: pair[0])
        taken |= dict.fromkeys(grid.cells(best[1]), DISC)
        places[v] = best[1].centre
        yield v
    return places


def _spots(
    at: complex, radius: float, gap: complex, size: complex
) -> Iterator[tuple[float, complex, Box]]:
    """Each with its distance, and the nearest point of the rim."""
    turns = sorted(range(-DIRECTIONS // 2, DIRECTIONS // 2), key=abs)
    for distance, turn in product(DISTANCES, turns):
        way = gap * cmath.rect(1, cmath.tau * turn / DIRECTIONS)
        # The box touches the circle with a corner, or with a side if that is nearly square on.
        lean = [max(-1, min(1, 2.2 * part)) for part in (way.real, way.imag)]
        middle = (
            at + way * (radius + distance) + complex(lean[0] * size.real, lean[1] * size.imag) / 2
        )
        yield distance, at + way * radius, Box.around([middle - size / 2, middle + size / 2])


def _reach(box: Box, point: complex) -> float:
    across = max(box.left - point.real, point.real - box.right, 0)
    return abs(complex(across, max(box.top - point.imag, point.imag - box.bottom, 0)))


class _Grid(NamedTuple):
    """Square cells, by which the room is measured."""

    side: float

    def along(self, curve: Polyline) -> Iterator[complex]:
        for p, q in pairwise(curve):
            steps = int(abs(q - p) / self.side * 1.5) + 1
            yield from (p + (q - p) * step / steps for step in range(steps + 1))

    def cell(self, point: complex) -> Cell:
        return floor(point.real / self.side), floor(point.imag / self.side)

    def cells(self, box: Box) -> Iterable[Cell]:
        (left, top), (right, bottom) = map(self.cell, box.corners)
        return product(range(left, right + 1), range(top, bottom + 1))
