"""The map of a run: which sequences or orientations it shows, and what is known of each.

Each flip of a run leads to a sequence that no other flip reaches, so the flips form a tree on the
sequences, with the start as its root. Long lists are pages, found by walking from an anchor.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from korient.drawing.graph.thumbnail import thumbnail_size
from korient.drawing.picture import Label, Picture, message, paragraph
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.background import Unfinished
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS, RunCounts, Size
from korient.engine.problem import Mode, least_orientations
from korient.engine.slow import Slow
from korient.engine.step import Kind
from korient.engine.stops import Pace
from korient.engine.walker import Cursor, Position
from korient.engine.windows import Window, window_at
from korient.english import counted, figure
from korient.notation import sequence_name, trail_name
from korient.views.map.lattice import MOST_ELEMENTS, LatticePicture
from korient.views.map.shapes import (
    HEADING,
    Flip,
    SequenceBox,
    Stamp,
    box_picture,
    list_picture,
    ring_picture,
)
from korient.views.view import LEGIBLE_ZOOM, PATIENCE, Viewpoint

ROWS_ON_A_PAGE = 12
MOST_ON_A_RING = 8
MOST_EDGES_IN_STAMPS = 800


@dataclass(frozen=True)
class MapPlace:
    """Which page of the map is wanted."""

    box: Position | None = None
    """The sequence that is open."""
    anchor: Position | None = None
    """Where the page is. With none, it is at the cursor."""
    before: int = 2
    """How many of the page's entries come before the anchor."""
    rows: int = ROWS_ON_A_PAGE


class MapPage(NamedTuple):
    """One page of the map, and where it lies among the others."""

    picture: Picture
    window: Window | None = None
    size: int = 0
    span: str = ""
    """Which entries these are, in words."""
    is_a_lattice: bool = False


def sequence_around(cursor: Cursor) -> Cursor | None:
    return next((frame for frame in cursor.stack if frame.step.kind is Kind.SEQUENCE), None)


class SequenceMap:
    """Lays out the pages of the map, as they are seen from one step."""

    def __init__(self, counts: RunCounts, at: Viewpoint, has_bound: bool, is_plane: bool) -> None:
        self.at, self.has_lattices = at, is_plane and not at.hides_future
        self.bound = least_orientations(counts.run.problem) if has_bound else None
        self.counts, self.run, self.problem = counts, counts.run, counts.run.problem
        self.geometry, self.cursor, self.room = at.geometry, at.cursor, at.room
        self.now, self.hides_future = at.cursor.position, at.hides_future

    def page(self, place: MapPlace) -> MapPage:
        has_boxes = self.problem.mode.has_flips and place.box is None
        page = self._sequences(place) if has_boxes else self._orientations(place)
        return page or MapPage(
            message(
                "Finding them…" if self.counts.background.busy else "They take too long to find."
            )
        )

    def _window(self, place: MapPlace, pace: Pace, size: int) -> Window | None:
        def finding() -> Slow[Window]:
            anchor = yield from self.run.start.going_to(place.anchor or ())
            if pace is Pace.SEQUENCE:
                anchor = sequence_around(anchor) or anchor
            return (
                yield from window_at(
                    anchor, pace, size, min(place.before, size - 1), place.box or ()
                )
            )

        found = self.counts.background.ask(
            (place, pace, size), finding(), WHOLE_RUN_SECONDS, PATIENCE
        )
        return None if isinstance(found, Unfinished) else found

    def _sequences(self, place: MapPlace) -> MapPage | None:
        window = self._window(place, Pace.SEQUENCE, place.rows)
        if window is None:
            return None
        sizes = [self.counts.size_of(EnOPODS(stop.step.D, 0)) for stop in window.stops]
        boxes = self._boxes(window.stops, sizes)
        if window.earlier or window.later or len(boxes) > MOST_ON_A_RING:
            return self._list(window, boxes, place.rows)
        if self.run.has_both_layers and len(boxes) == 1:
            return self._orientations(replace(place, box=window.stops[0].position))
        picture = self._ring_with_stamps(window.stops, sizes) or ring_picture(
            self.geometry, boxes, self.room
        )
        return MapPage(self._with_bound(picture), window)

    def _list(self, window: Window, boxes: list[SequenceBox], rows: int) -> MapPage:
        before = None if self.hides_future else self.counts.sequences_before(window.stops[0])
        for index, box in enumerate(boxes):
            box.number = "" if before is None else f"#{before + index + 1:,}"
        total = None if self.hides_future else self.counts.sequences_in([self.run.root])
        picture = self._with_bound(list_picture(boxes, self.room.width - 16))
        return MapPage(picture, window, rows, _span(before, len(boxes), total))

    def _ring_with_stamps(self, stops: list[Cursor], sizes: list[Size | None]) -> Picture | None:
        """None where that is too much to draw."""
        places = [size.outputs for size in sizes if size and size.exact]
        if not self.run.has_both_layers or len(places) < len(sizes):
            return None
        if sum(places) * max(1, self.problem.graph.m) > MOST_EDGES_IN_STAMPS:
            return None
        everything = self._window(MapPlace(), Pace.OUTPUT, sum(places))
        if everything is None:
            return None
        boxes, done = self._boxes(stops, sizes), 0
        for box, size in zip(boxes, places, strict=True):
            box.stamps = self._stamps(everything.stops[done : done + size], None, done)
            box.places, done = size, done + size
        for rows in 2, 3:
            picture = ring_picture(self.geometry, boxes, self.room, rows)
            bounds = picture.bounds()
            if (
                min(self.room.width / bounds.width, self.room.height / bounds.height)
                >= LEGIBLE_ZOOM
            ):
                return picture
        return None

    def _boxes(self, stops: list[Cursor], sizes: list[Size | None]) -> list[SequenceBox]:
        graph, least = self.problem.graph, self.bound
        index = {graph.outdegrees(stop.step.D): i for i, stop in enumerate(stops)}
        largest = max([1, *(size.outputs for size in sizes if size)])
        boxes: list[SequenceBox] = []
        for stop, size in zip(stops, sizes, strict=True):
            flip, name = self._flip(stop, index), sequence_name(graph, stop.step.D, 100)
            box = SequenceBox(sequence_name(graph, stop.step.D, 12), "…", "", "go", stop.position)
            box.flip, box.reached = flip, not flip or flip.made
            box.current = index.get(graph.outdegrees(self.cursor.step.D)) == len(boxes)
            box.hidden = self.hides_future and not box.reached
            holds = ""
            if self.hides_future and self.now[: len(stop.position)] <= stop.position:
                box.detail = "size ?"
            elif size:
                sign, at_least = ("", "") if size.exact else ("≥ ", "at least ")
                box.detail = f"size {sign}{figure(size.outputs, 10**9)}"
                box.detail += f" ≥ {least}" if least and size.exact else ""
                box.share = size.outputs / largest
                holds = f", with {at_least}{counted(size.outputs, 'orientation')}"
            box.action = "open-box" if self.run.has_both_layers else "go"
            verb = "open it" if self.run.has_both_layers else "go there"
            box.tip = f"The outdegrees {name}{holds}. Click to {verb}."
            boxes.append(box)
        return boxes

    def _flip(self, stop: Cursor, index: dict[tuple[int, ...], int]) -> Flip | None:
        frame = next((f for f in reversed(stop.stack) if f.step.kind is Kind.FIX_VERTEX), None)
        if frame is None:
            return None
        flip = frame.at(next(i for i, step in enumerate(frame.steps) if step.kind is Kind.FLIP))
        graph, before = self.problem.graph, frame.call.D
        path = trail_name(graph, before, flip.step.trail[::-1])
        words = f"The flip of {path}, from {sequence_name(graph, before)}. Click to go there."
        return Flip(
            index.get(graph.outdegrees(before)), words, flip.position, flip.position <= self.now
        )

    def _orientations(self, place: MapPlace) -> MapPage | None:
        """One box: its lattice, or else as many of its outputs as fit."""
        if self.has_lattices and self.problem.mode is not Mode.EXTENSION:
            top = self.run.start.go_to(place.box) if place.box else self.run.start.at(1)
            picture = LatticePicture(self.counts, self.at, top, True).picture(MOST_ELEMENTS)
            if place.box:
                box, bounds = self._open_box(top)[0], picture.bounds(0)
                at = complex(bounds.centre.real, bounds.top - 12)
                picture.labels.append(
                    Label("title", "flip heading", at, f"{box.title} · {box.detail}")
                )
            return MapPage(self._with_bound(picture), is_a_lattice=True)
        columns, rows = self._grid()
        if place.box and (place.anchor or ())[: len(place.box)] != place.box:
            place = replace(place, anchor=place.box)
        window = self._window(place, Pace.OUTPUT, columns * rows)
        if window is None:
            return None
        sequence, number = (
            sequence_around(window.stops[0]),
            self.counts.outputs_up_to(window.stops[0]),
        )
        skipped = self.counts.outputs_up_to(sequence) if sequence else 0
        box, size = self._open_box(sequence or self.run.start.at(1))
        box.stamps = self._stamps(window.stops, window.earlier, number and number - 1)
        box.places = columns * rows if self.hides_future else len(window.stops)
        span = ""
        if not self.hides_future and number is not None and skipped is not None:
            total = size.outputs if size and size.exact else None
            span = _span(number - 1 - skipped, len(window.stops), total)
        colour = "output" if self.problem.mode is Mode.EXTENSION else "cycle"
        picture = self._with_bound(box_picture(self.geometry, box, columns, colour))
        return MapPage(picture, window, columns * rows, span)

    def _grid(self) -> tuple[int, int]:
        """How many columns and rows of stamps fit, and are quick to draw."""
        cell = thumbnail_size(self.geometry)
        rows = max(1, int((self.room.height - HEADING - 20) / cell.imag))
        most = MOST_EDGES_IN_STAMPS // max(1, self.problem.graph.m) // rows
        return max(1, min(int((self.room.width - 20) / cell.real), most)), rows

    def _open_box(self, top: Cursor) -> tuple[SequenceBox, Size | None]:
        """The box for the call that is made at `top`."""
        if self.problem.mode is Mode.EXTENSION:
            words = "In the order of Algorithm 1", "which keeps no sequence together"
            return SequenceBox(*words, "", "", ()), self.counts.size_of(self.run.root)
        size = self.counts.size_of(top.step.child or self.run.root)
        return replace(self._boxes([top], [size])[0], action="", hidden=False), size

    def _stamps(
        self, stops: list[Cursor], previous: Cursor | None, before: int | None
    ) -> list[Stamp]:
        stamps = []
        for index, stop in enumerate(stops):
            at, D = stop.position, stop.step.D
            standing = "current" if at == self.now else "done" if at < self.now else "ahead"
            if not (self.hides_future and standing == "ahead"):
                number = None if before is None else before + index + 1
                stamps.append(
                    Stamp(D, D ^ previous.step.D if previous else 0, number, at, standing)
                )
            previous = stop
        return stamps

    def _with_bound(self, picture: Picture) -> Picture:
        if least := self.bound:
            bounds = picture.bounds(0)
            width = max(bounds.width, min(400, self.room.width - 16))
            words = f"The paper proves that each size is at least (k − 1)n + 2 = {least}."
            paragraph(
                picture,
                "note",
                complex(bounds.centre.real - width / 2, bounds.bottom + 14),
                words,
                width,
            )
        return picture


def _span(before: int | None, shown: int, total: int | None) -> str:
    if before is None:
        return ""
    span = f"{figure(before + 1, 10**7)}–{figure(before + shown, 10**7)}"
    return span if total is None else f"{span} of {figure(total, 10**7)}"
