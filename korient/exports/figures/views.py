"""The views, and whole trees, as figures."""

from collections.abc import Callable, Hashable
from functools import partial
from time import perf_counter

from korient.drawing.graph.geometry import Geometry
from korient.drawing.picture import Box, Label, Picture, add_text
from korient.engine.counting.census import MAX_STATES
from korient.engine.counting.run_counts import RunCounts
from korient.engine.run import Run
from korient.engine.slow import Slow, T, at_once
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.exports.figures.fitting import TALLEST, WIDEST_SLIDE
from korient.exports.figures.framing import Figure, rectangle
from korient.exports.figures.widths import LEAST_TYPE, is_legible, scaled_to, units_in, zoom_to_fit
from korient.exports.look import Look
from korient.views.tree.view import tree_below
from korient.views.view import PAPER_ROOM, View, Viewpoint

COUNTING_SECONDS = 30
"""For a whole export. Subtrees that are not counted by then say "at least"."""
TITLE_WIDTH = 140
WIDEST_PAGE, TALLEST_PAGE = units_in("18cm"), units_in("19cm")
ENLARGED = LEAST_TYPE / 11


class ViewFigures:
    """Draws views of one run for files, with counts that they share and wait for."""

    def __init__(self, run: Run, look: Look, seconds: float = COUNTING_SECONDS) -> None:
        self.run, self._look, self._counts = run, look, RunCounts(run, MAX_STATES)
        self.width = units_in(look.width) if look.width else None
        self._deadline = perf_counter() + seconds

    def number_at(self, cursor: Cursor) -> Slow[int | None]:
        """How many outputs lie at or before `cursor`."""
        return self._settled(lambda: at_once(self._counts.outputs_up_to(cursor)))

    def new(self, kind: type[View], choices: Hashable) -> View:
        view = kind(self._counts, annotated=self._look.legend or self._look.style != "paper")
        view.choices = choices
        return view

    def of(
        self, view: View, cursor: Cursor, number: int | None, geometry: Geometry, limit: int = 0
    ) -> Slow[Figure]:
        room = view.paper_room
        if self.width:
            # Their smallest type must be enlarged to be legible, which leaves less room.
            narrower = max(300, self.width / ENLARGED - 14)
            room = Box(0, 0, narrower, min(narrower, PAPER_ROOM.height))
        at = Viewpoint(cursor, number, geometry, room)
        picture = yield from self._settled(partial(view.figure, at, limit))
        return self._with_bands(picture, view.margin)

    def tree_below(self, top: Cursor | None, most_leaves: int) -> Slow[Figure]:
        """The subtree of the call made at `top`; with None, the whole tree."""
        if self.run.root.obstacle:
            raise KorientError("There is nothing to list, and so no tree.")
        call = top or self.run.start.at(1)
        # To fit a width, more and more is folded.
        while True:
            draw = partial(tree_below, self._counts, call, most_leaves)
            pictures = yield from self._settled(draw)
            upright, sideways = self._with_bands(pictures[0]), Figure.around(pictures[1])
            if not self.width:
                return upright if upright.box.width <= WIDEST_PAGE else sideways
            for figure in (upright, sideways) if self.width <= WIDEST_PAGE else (upright,):
                if _fits(figure, self.width):
                    return figure
            if most_leaves <= 2:
                return min(upright, sideways, key=lambda figure: figure.box.width)
            most_leaves = min(most_leaves - 1, most_leaves * 7 // 8)

    def finished(self, figure: Figure) -> Figure:
        """With its title, and at its width."""
        if title := self._look.title:
            at = complex(figure.box.centre.real, figure.box.top - 14)
            figure.picture.labels.append(label := Label("title", "name text", at, title))
            figure = figure._replace(box=Box.around([*figure.box.corners, *label.box.corners]))
        return scaled_to(self.width, figure) if self.width else figure

    def _settled(self, draw: Callable[[], Slow[T]]) -> Slow[T]:
        return self._counts.background.settled(draw, self._deadline)

    def _with_bands(self, picture: Picture, margin: float = 10) -> Figure:
        """On the page a band has no ends. Here it gets some, and its title if there is room."""
        box, bands = picture.bounds(margin), picture.bands
        has_titles = bands and not self.width
        if has_titles:
            box = box._replace(left=box.left - TITLE_WIDTH)
        for band in bands:
            top = box.top if band is bands[0] else band.top
            stripe = box._replace(top=top, bottom=box.bottom if band is bands[-1] else band.bottom)
            if self._look.style != "paper":
                wash = rectangle(f"band {band.colour}", f"{band.colour} band", stripe)
                picture.washes.insert(0, wash)
            if has_titles:
                add_text(
                    picture, f"{band.colour} title", complex(box.left + 8, top + 14), band.title
                )
        return Figure(picture, box)


def _fits(figure: Figure, width: float) -> bool:
    """A narrow figure may be meant for a slide, and one wider than a page for a poster."""
    tallest = TALLEST if width <= WIDEST_SLIDE else max(TALLEST_PAGE, width)
    return is_legible(figure, width) and figure.box.height * zoom_to_fit(figure, width) <= tallest
