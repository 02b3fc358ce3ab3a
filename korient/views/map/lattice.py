"""The lattice of one box of the map as a picture: whole, or else around one element."""

from itertools import islice

from korient.drawing.graph.thumbnail import NUMBER_LINE, draw_thumbnail, placement
from korient.drawing.picture import (
    Box,
    Disc,
    Label,
    Line,
    Picture,
    Polygon,
    Target,
    add_moved,
    paragraph,
    text_width,
)
from korient.engine.counting.run_counts import RunCounts
from korient.engine.listing.outputs import outputs
from korient.engine.locating import is_passed
from korient.engine.walker import Cursor
from korient.english import counted, figure
from korient.views.map.felsner import lattice_of
from korient.views.view import Viewpoint

MOST_ELEMENTS, MOST_ARCS = 60, 3_000
"""The second is for all thumbnails together, which the page draws at every step."""
SMALLEST_ZOOM, LARGEST_ZOOM = 0.68, 1.5
LINES_BETWEEN = 0.25
"""The gap between two levels, as a share of a thumbnail."""


class LatticePicture:
    """Of the call that is made at `top`. With `follows_the_run`, it shows how far that has come."""

    def __init__(
        self, counts: RunCounts, at: Viewpoint, top: Cursor, follows_the_run: bool
    ) -> None:
        assert top.step.child
        self.counts, self.at, self.top, self.call = counts, at, top, top.step.child
        self.graph, self.follows_the_run = counts.run.problem.graph, follows_the_run
        self.lattice = lattice_of(self.graph, at.geometry.points, top.step.D)
        D, outdegrees = at.cursor.step.D, self.graph.outdegrees
        self.current = D if follows_the_run and outdegrees(D) == outdegrees(top.step.D) else None
        (shift, shrink), depiction = placement(at.geometry, 0), at.geometry.pen.depiction
        beyond = depiction.reach * at.geometry.places.unit * shrink if depiction else 0
        drawn = (point for curve in (at.geometry.points, *at.geometry.curves) for point in curve)
        self.radius = max(abs(shift + point * shrink) for point in drawn) + beyond + 3
        """Of a disc that holds a thumbnail."""

    def picture(self, most: int, most_arcs: float = MOST_ARCS) -> Picture:
        most = int(min(most, most_arcs / max(1, self.graph.m)))
        elements = list(islice(outputs(self.counts.run.problem, self.call), most + 1))
        if len(elements) > most:
            return self._neighbourhood()
        before = self.counts.outputs_up_to(self.top)
        numbers = {} if before is None else {D: before + i for i, D in enumerate(elements, 1)}
        return self._drawn(self.lattice.levels(elements), numbers, 1)

    def _neighbourhood(self) -> Picture:
        D = self.top.step.D if self.current is None else self.current
        below, above = (list(self.lattice.steps(D, is_up)) for is_up in (False, True))
        fit = max(2, int(self.at.room.width / (2 * SMALLEST_ZOOM * self.radius + 8)))
        number = self.at.number if self.at.cursor.at_output and self.current is not None else None
        levels = [level for level in (below[:fit], [D], above[:fit]) if level]
        picture = self._drawn(levels, {D: number} if number else {}, 0.8)
        size = self.counts.size_of(self.call)
        among = f" of {'' if size.exact else 'at least '}{figure(size.outputs)}" if size else ""
        words = f"One element{among}, with {counted(len(above), 'step')} up and {len(below)} down."
        words += f" At most {fit} of each are shown." * (max(len(above), len(below)) > fit)
        box = picture.bounds(0)
        width = max(box.width, min(400, self.at.room.width - 16))
        paragraph(
            picture, "note", complex(box.centre.real - width / 2, box.bottom + 14), words, width
        )
        return picture

    def _drawn(self, levels: list[list[int]], numbers: dict[int, int], share: float) -> Picture:
        """It takes that share of the room's height, if its thumbnails stay legible."""
        room, side = self.at.room, 2 * self.radius
        beside = max((text_width(f"{each:,}", 11) for each in numbers.values()), default=0) + 5
        beside = beside if len(numbers) > 1 else 5
        tall = share * (room.height - 16) / (len(levels) * side * (1 + LINES_BETWEEN))
        wide = ((room.width - 16) / max(map(len, levels)) - beside) / (side)
        zoom = min(max(min(tall, wide), SMALLEST_ZOOM), LARGEST_ZOOM)
        across = min(
            max(side * zoom + beside, (room.width - 16) / max(map(len, levels))),
            2.2 * side * zoom,
        )
        places = {
            D: complex(
                (i - (len(level) - 1) / 2) * across, -rank * side * zoom * (1 + LINES_BETWEEN)
            )
            for rank, level in enumerate(levels)
            for i, D in enumerate(level)
        }
        picture, radius = Picture(), self.radius * zoom
        for D, p in places.items():
            for X in (X for X in self.lattice.steps(D, True) if X in places):
                # As an outline, it passes under the elements that are in its way.
                style = "cycle branch" if self.current in (D, X) else "lattice step"
                picture.washes.append(Polygon(f"step {len(picture.washes)}", style, (p, places[X])))
        for index, (D, at) in enumerate(places.items()):
            self._add_element(picture, index, D, at, zoom, radius, numbers.get(D))
        return picture

    def _add_element(
        self,
        picture: Picture,
        index: int,
        D: int,
        at: complex,
        zoom: float,
        radius: float,
        number: int | None,
    ) -> None:
        geometry, stamp = self.at.geometry, Picture()
        is_done = self.follows_the_run and is_passed(self.graph, self.at.cursor, D)
        cell = Box.around([NUMBER_LINE / 2 * 1j])
        role = "done" if is_done or self.current == D or not self.follows_the_run else "ahead"
        draw_thumbnail(stamp, geometry, "", D, 0, cell, (role, role))
        style = "output element" if is_done else "element"
        if self.current == D:
            style = "current output" if is_done else "current element"
        picture.washes.append(Disc(f"element {index}", style, at, radius))
        if self.current == D:
            picture.focus, (shift, shrink) = at, placement(geometry, 0)
            weight = min(1.2, geometry.places.unit * shrink / 8)
            for face in (self.lattice.steps(D, True) | self.lattice.steps(D, False)).values():
                for a, _ in face.arcs:
                    line = tuple(shift + point * shrink for point in geometry.curves[a])
                    stamp.lines.append(Line(f"can turn {a}", "cycle branch", line, weight))
        add_moved(picture, stamp, at, zoom, f"element {index} ")
        name = f"Orientation {number:,}" if number else "An orientation"
        if number:
            place = at + radius * (0.9 + 0.6j) + 3
            picture.labels.append(
                Label(f"number {index}", "element number", place, f"{number:,}", from_left=True)
            )
        picture.targets.append(
            Target((at,), radius, f"{name}. Click to go there.", "locate", f"{D:x}")
        )
