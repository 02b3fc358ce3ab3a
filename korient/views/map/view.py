"""The map as a tab: which of its pages is on show."""

from collections.abc import Sequence
from dataclasses import replace
from math import inf
from typing import ClassVar

from korient.drawing.layout.faces import has_no_crossing
from korient.drawing.picture import Box, LegendEntry, Picture, add_text, message
from korient.engine.locating import locate
from korient.engine.problem import Mode
from korient.engine.run import Run
from korient.engine.slow import Slow, at_once
from korient.engine.walker import Cursor, Position
from korient.errors import KorientError
from korient.views.map.lattice import MOST_ELEMENTS, LatticePicture
from korient.views.map.pages import MapPage, MapPlace, SequenceMap, sequence_around
from korient.views.view import NOTHING_TO_LIST, Button, View, Viewpoint


class MapView(View):
    """A box for each outdegree sequence, with the flips between them and the outputs inside."""

    name, subject, unit = "map", ("map", "The map"), "sequences"
    legend = (
        LegendEntry("made flip", "line", "flip of this run"),
        LegendEntry("ahead flip", "line", "to come"),
        LegendEntry("current card", "box", "outdegrees on show"),
        LegendEntry("small cycle", "line", "turned since the one before"),
        LegendEntry("small output", "line", "turned since the one before"),
        LegendEntry("done subtree", "box", "this output"),
        LegendEntry("output element", "disc", "output"),
        LegendEntry("lattice step", "line", "one face turns"),
        LegendEntry("cycle branch", "line", "can turn now"),
    )
    choices: MapPlace = MapPlace()
    _page = MapPage(message(NOTHING_TO_LIST))
    _followed: Cursor | None = None

    def picture(self, at: Viewpoint) -> Slow[Picture]:
        """The page stays for as long as the cursor does not move, or is on it."""
        if self.run.root.obstacle:
            return self._page.picture
        is_plane = yield from has_no_crossing(at.geometry.graph, at.geometry.points)
        pages = SequenceMap(self.counts, at, self.annotated, is_plane)
        place, cursor = self.choices, at.cursor
        has_moved, self._followed = self._followed not in (None, cursor), cursor
        if has_moved and place.box and (sequence := sequence_around(cursor)):
            place = place if place.box == sequence.position else MapPlace(sequence.position)
        page = None if place.anchor is None else pages.page(place)
        if page is None or (has_moved and page.window and not page.window.covers(cursor.position)):
            place = replace(place, anchor=cursor.position, before=MapPlace.before)
            page = pages.page(place)
        self.choices, self._page = place, page
        return page.picture

    def figure(self, at: Viewpoint, limit: int) -> Slow[Picture]:
        self.choices = replace(self.choices, rows=limit)
        self.counts.total()
        picture, window = (yield from self.picture(at)), self._page.window
        if not (window or self._page.is_a_lattice or self.counts.background.busy):
            raise KorientError("The outputs on this map take too long to find.")
        if window and (window.earlier or window.later):
            box, words = picture.bounds(0), f"Only {self._page.span or 'some'} are shown."
            add_text(picture, "caption", complex(box.left, box.bottom + 14), words)
        return picture

    def pager(self, at: Viewpoint) -> list[Button]:
        window = self._page.window
        earlier, later = (bool(window.earlier), bool(window.later)) if window else (False, False)
        onward = later and not at.hides_future
        back = [Button("All sequences", "open-box", icon="back")] * bool(self.choices.box)
        return back + (earlier or later) * [
            Button("", "map-page", "first", "restart", "First of the map", enabled=earlier),
            Button("", "map-page", "earlier", "back", "Earlier on the map", enabled=earlier),
            Button(self._page.span),
            Button("", "map-page", "later", "forward", "Later on the map", enabled=onward),
            Button("", "map-page", "last", "end", "Last of the map", enabled=onward),
        ]

    @staticmethod
    def usual_step(run: Run) -> Slow[Position]:
        """At the start the map is still blank."""
        return at_once(run.start.at(-1).position)

    def open_box(self, position: Sequence[int] | None) -> None:
        """With no position, back to the list that has the box."""
        self.choices = MapPlace(tuple(position)) if position else MapPlace(anchor=self.choices.box)

    def turn(self, way: str) -> None:
        place, (_, window, size, *_), start = self.choices, self._page, self.run.start
        if not window:
            return
        top = start.go_to(place.box) if place.box else start.at(1)
        anchor, before = {
            "first": (top, 0),
            "earlier": (window.earlier, size - 1),
            "later": (window.later, 0),
            "last": ((top.over() or top).back(), size),
        }[way]
        if anchor:
            self.choices = replace(place, anchor=anchor.position, before=before)

    clicks: ClassVar = {"open-box": open_box, "map-page": turn}


class LatticeView(View):
    """For exports: the lattice of the outdegrees on show, whatever the map has open."""

    name, subject, unit = "lattice", ("lattice", "The lattice of these outdegrees"), "elements"
    legend, paper_room = (), Box(0, 0, 640, 800)

    def picture(self, at: Viewpoint) -> Slow[Picture]:
        return self.figure(at, MOST_ELEMENTS)

    def figure(self, at: Viewpoint, limit: int) -> Slow[Picture]:
        """It shows how far the run has come only at a step within it."""
        problem, top = self.run.problem, self.run.start.at(1)
        if problem.mode not in (Mode.ALPHA, Mode.ORIENTATIONS):
            raise KorientError("A lattice is of α-orientations, or of a sequence of Algorithm 4.")
        if not (yield from has_no_crossing(at.geometry.graph, at.geometry.points)):
            raise KorientError("A lattice needs a drawing in which no edges cross.")
        if problem.mode is Mode.ORIENTATIONS:
            output = yield from locate(problem.graph, self.run.start, at.cursor.step.D)
            top = sequence_around(output) or top
        is_within = any(frame.position == top.position for frame in at.cursor.stack[:-1])
        return LatticePicture(self.counts, at, top, is_within).picture(limit, inf)
