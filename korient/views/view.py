"""The three views of a run, and what the user has chosen in them."""

from dataclasses import dataclass, field, replace
from enum import StrEnum, auto
from typing import Any

from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, Picture, message
from korient.engine.background import Unfinished
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS, RunCounts
from korient.engine.walker import Cursor
from korient.english import counted
from korient.views.map.pages import PATIENCE, MapPage, MapPlace, SequenceMap, sequence_around
from korient.views.tree.nodes import Folds
from korient.views.tree.view import NOTHING_TO_LIST
from korient.views.work.log import WorkLog, compare
from korient.views.work.shapes import Series, comparison_chart, work_chart

ROOM, LARGE_ROOM = Box(0, 0, 420, 380), Box(0, 0, 900, 400)
"""What the pane shows at full size, as it is and enlarged."""


class Tab(StrEnum):
    TREE = auto()
    MAP = auto()
    WORK = auto()


@dataclass(frozen=True)
class Choices:
    """Those that belong to one run."""

    folds: Folds = field(default_factory=Folds)
    place: MapPlace = field(default_factory=MapPlace)
    comparing: bool = False


class Views:
    def __init__(
        self, counts: RunCounts, choices: Choices | None = None, annotated: bool = True
    ) -> None:
        """Only what is `annotated` explains itself and cites the paper."""
        self._annotated = annotated
        self.counts, self.choices = counts, choices or Choices()
        self.map_page: MapPage | None = None
        """The latest, from which the map is paged."""
        self._log = WorkLog(counts.run)
        self._followed: Cursor | None = None

    def choose(self, **changes: Any) -> None:
        self.choices = replace(self.choices, **changes)

    def map(
        self, geometry: Geometry, cursor: Cursor, room: Box, hides_future: bool = False
    ) -> Picture:
        """The page stays for as long as the cursor does not move, or is on it."""
        if self.counts.run.root.obstacle:
            return message(NOTHING_TO_LIST)
        drawing = SequenceMap(self.counts, geometry, cursor, room, hides_future, self._annotated)
        place = self.choices.place
        has_moved, self._followed = self._followed not in (None, cursor), cursor
        if has_moved and place.box and (sequence := sequence_around(cursor)):
            place = place if place.box == sequence.position else MapPlace(sequence.position)
        page = None if place.anchor is None else drawing.page(place)
        if page is None or (has_moved and page.window and not page.window.covers(cursor.position)):
            place = replace(place, anchor=cursor.position, before=MapPlace.before)
            page = drawing.page(place)
        self.choose(place=place)
        self.map_page = page
        return page.picture

    def work(self, latest: Cursor | None, number: int | None, room: Box) -> Picture:
        """`latest` is the last output so far, and `number` its number."""
        run, background, width = self.counts.run, self.counts.background, room.width - 20
        if self.choices.comparing:
            rows = background.ask("comparison", compare(run), WHOLE_RUN_SECONDS, PATIENCE)
            if isinstance(rows, Unfinished):
                return message(
                    "That takes too long on this graph." if rows.given_up else "Comparing…"
                )
            return comparison_chart(rows, width) if rows[0].gaps else message(NOTHING_TO_LIST)
        if latest is None:
            return message(
                NOTHING_TO_LIST
                if run.root.obstacle
                else "Step on to the first output, to see the work that it took."
            )
        gaps, wanted = self._log.gaps_up_to(latest.step.D)
        if wanted is not None:
            background.ask(
                ("work", latest.step.D), self._log.measure(latest), WHOLE_RUN_SECONDS, PATIENCE / 4
            )
            gaps, wanted = self._log.gaps_up_to(latest.step.D)
        if not gaps:
            return message("Measuring…")
        which = (
            f"the first {counted(len(gaps), 'output')}"
            if len(gaps) == number
            else f"the latest {counted(len(gaps), 'output')}"
        )
        title = f"Searches before {which if number != 1 else 'the first output'}"
        if wanted is not None and background.is_open(("work", latest.step.D)):
            title = f"Still measuring: {counted(len(gaps), 'output')} so far…"
        series = Series(title, gaps, number and number - len(gaps) + 1)
        return work_chart(run.problem, series, width, self._annotated)
