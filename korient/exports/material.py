"""Each kind of content, as it is read off the run at the step of an export."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING

from korient.engine.counting.census import Census
from korient.engine.listing.outputs import outputs_from
from korient.engine.listing.selection import first_selected, selected
from korient.engine.slow import Budget, Slow, at_once
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.exports.figures.contact_sheet import (
    ContactSheet,
    entries,
    one_figure,
    which_orientations,
)
from korient.exports.figures.fitting import usual_geometry
from korient.exports.figures.framing import Figure
from korient.exports.figures.narrated_steps import NarratedRun, narrated_steps
from korient.exports.figures.panels import step_figure
from korient.exports.figures.route import route_figure
from korient.exports.figures.views import ViewFigures
from korient.exports.writers.writer import OneOrientation, Outputs
from korient.formats.bookmarks import Bookmark
from korient.gallery.models import depiction_of
from korient.teaching.asides.aside import End
from korient.teaching.asides.route import find_route
from korient.teaching.by_hand.hand import replayed
from korient.teaching.by_hand.run import HandRun
from korient.teaching.by_hand.tree import hand_tree
from korient.teaching.explaining.narration import explain_obstacle, wanted
from korient.views.view import ROOM, View

if TYPE_CHECKING:
    from korient.exports.job import ExportJob

NONE_PASSES = "No orientation passes the filters."


class Material:
    """The run and the step that an export is made from."""

    def __init__(self, job: ExportJob, cursor: Cursor, views: ViewFigures) -> None:
        self.bookmark, self.request, self._choices, self._number = job
        self.diagram, self.look = job.bookmark.diagram, job.request.look
        self.cursor, self.views, self.run, self.problem = (
            cursor,
            views,
            views.run,
            views.run.problem,
        )
        self.amount = job.request.amount(self.problem.graph.m)
        self._class_sizes: dict[int, int] = {}

    def step(self) -> Slow[Figure]:
        return step_figure(self.diagram, self.problem, self.cursor, self.request.panels, self.look)

    def orientation(self) -> Slow[OneOrientation]:
        self._require_orientations()
        return at_once(OneOrientation(self.diagram, self.cursor.step.D))

    def view(self, kind: type[View]) -> Slow[Figure]:
        if kind.needs_outputs:
            self._require_orientations()
        view = self.views.new(kind, self._choices.get(kind.name, kind.choices))
        geometry = yield from usual_geometry(self.diagram, self.problem, self.look)
        number = yield from self._outputs_so_far()
        figure = yield from self.views.of(view, self.cursor, number, geometry, self.amount)
        return self.views.finished(figure)

    def whole_tree(self) -> Slow[Figure]:
        return self.views.finished((yield from self.views.tree_below(None, self.amount)))

    def subtree(self) -> Slow[Figure]:
        figure = yield from self.views.tree_below(self.cursor.caller, self.amount)
        return self.views.finished(figure)

    def route(self) -> Slow[Figure]:
        self._require_orientations()
        first, last = self.request.ends
        here = End(self.cursor.step.D, self._number if self.cursor.at_output else None)
        finding = find_route(self.run, Census(self.problem), first or here, last or 1)
        route = yield from Budget().limited(finding)
        return (yield from route_figure(self.diagram, self.problem, route, self.look))

    def hand(self) -> Slow[Figure]:
        run = replayed(HandRun.at(self.problem, self.cursor), self.request.moves)
        geometry = yield from usual_geometry(self.diagram, self.problem, self.look)
        return self.views.finished(Figure.around(hand_tree(run, geometry, ROOM)))

    def sheet(self) -> Slow[ContactSheet]:
        first, orientations = yield from self._orientations()
        listed = entries(self.problem.graph, orientations, first, self._class_sizes)
        which = which_orientations(self.problem.mode, self.request.selection)
        return ContactSheet(self.diagram, self.problem, self._title(), listed, which)

    def sheet_as_a_figure(self) -> Slow[Figure]:
        return (yield from one_figure((yield from self.sheet()), self.look))

    def stretch(self) -> Slow[NarratedRun]:
        number = yield from self._outputs_so_far()
        geometry = yield from usual_geometry(self.diagram, self.problem, self.look)
        steps = yield from narrated_steps(
            self.problem, geometry, self.cursor, number, self.request.pace, self.amount, self.look
        )
        return NarratedRun(self.diagram, geometry, self._title(), steps, self.views)

    def listing(self) -> Slow[Outputs]:
        return Outputs(self.diagram.graph, *(yield from self._orientations()), self.amount)

    def saved_step(self) -> Slow[Bookmark]:
        return at_once(self.bookmark)

    def _title(self) -> str:
        """The name of a file says nothing to an audience."""
        what, title = f"{wanted(self.problem)}s", self.diagram.title
        is_a_file = re.search(r"\.\w+$", title) or title == "standard input"
        usual = what if is_a_file else f"{title}: {what}"
        usual = title if self.diagram.model and depiction_of(self.diagram, self.problem) else usual
        return usual if self.look.title is None else self.look.title

    def _outputs_so_far(self) -> Slow[int | None]:
        if self._number is None:
            self._number = yield from self.views.number_at(self.cursor)
        return self._number

    def _require_orientations(self) -> None:
        if self.run.root.obstacle:
            raise KorientError(str(explain_obstacle(self.problem, self.run.root.obstacle)))

    def _orientations(self) -> Slow[tuple[int, Iterator[int]]]:
        """The number of the first, and those from the cursor on."""
        self._require_orientations()
        if selection := self.request.selection:
            kept = yield from first_selected(
                selected(self.problem, self.run.root, selection), self.amount + 1
            )
            if not kept:
                raise KorientError(NONE_PASSES)
            self._class_sizes = dict(kept) if selection.up_to_isomorphism else {}
            rest = (D for D, _ in kept[self.amount :])
            return 1, chain((D for D, _ in kept[: self.amount]), self._notice_if_any(rest))
        if next(outputs_from(self.problem, self.cursor), None) is None:
            raise KorientError("No orientation comes after this step. Go back, or restart.")
        if (number := (yield from self._outputs_so_far())) is None:
            raise KorientError("The orientations before this step are too many to number.")
        first = number + (not self.cursor.at_output)
        found = outputs_from(self.problem, self.cursor)
        return first, chain(islice(found, self.amount), self._notice_if_any(found))

    def _notice_if_any(self, left_out: Iterator[int]) -> Iterator[int]:
        """Yields nothing. Only a limit that the user did not choose is worth a word."""
        if self.request.limit is None and next(left_out, None) is not None:
            warnings.warn(f"Only {self.amount:,} were written. Set a limit for more.", stacklevel=1)
        yield from ()
