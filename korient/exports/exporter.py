"""Carries out a request. Progress is in thousandths."""

import re
import warnings
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, count, islice

from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.scene import step_scene
from korient.drawing.math_names import with_typeset_names
from korient.engine.counting.census import Census
from korient.engine.listing.outputs import outputs_from
from korient.engine.listing.selection import first_selected, selected
from korient.engine.run import Run, start_run
from korient.engine.slow import Budget, Slow, T, reporting
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.exports.figures import contact_sheet
from korient.exports.figures.framing import Figure
from korient.exports.figures.narrated_steps import NarratedStep, narrated_steps
from korient.exports.figures.panels import fitted_figures, step_figure, usual_geometry
from korient.exports.figures.route import route_figure
from korient.exports.figures.views import COUNTING_SECONDS, Overviews
from korient.exports.figures.widths import units_in
from korient.exports.job import ExportJob
from korient.exports.request import IMAGES, Subject
from korient.exports.writers import beamer
from korient.exports.writers.dot import to_dot
from korient.exports.writers.html import to_html
from korient.exports.writers.writer import image, palette_of
from korient.formats.bookmarks import to_file
from korient.formats.digraphs import to_graphml
from korient.formats.lines import LINE_FORMATS
from korient.teaching.asides.route import End, Route, find_route
from korient.teaching.explaining.narration import explain_obstacle, wanted
from korient.views.view import Choices

NONE_PASSES = "No orientation passes the filters."


def make(
    job: ExportJob, run: Run | None = None, counting_seconds: float = COUNTING_SECONDS
) -> Slow[bytes]:
    """`run` saves finding the first orientation again."""
    (_, problem, position), request = job.bookmark, job.request
    if request.subject is Subject.STATE:
        return to_file(job.bookmark).encode()
    run = run or (yield from _silently(start_run(problem)))
    if request.look.math and request.subject is not Subject.LIST:
        # Sentences and labels take their names from the run.
        run = Run(replace(problem, graph=with_typeset_names(problem.graph)), run.root)
    cursor = yield from _silently(run.start.going_to(position))
    choices = Choices() if request.subject is Subject.RUN else job.choices
    overviews = Overviews(run, choices, request.look, counting_seconds)
    return (yield from _Export(job, cursor, overviews).make())


class _Export:
    def __init__(self, job: ExportJob, cursor: Cursor, overviews: Overviews) -> None:
        self.diagram, self.request, self.look = job.bookmark.diagram, job.request, job.request.look
        self.run, self.problem = overviews.run, overviews.run.problem
        self.cursor, self.overviews = cursor, overviews
        self.amount = job.request.amount(self.problem.graph.m)
        self._number = job.number
        self._class_sizes: dict[int, int] = {}
        self.title = self._usual_title() if self.look.title is None else self.look.title

    def _usual_title(self) -> str:
        """The name of a file says nothing to an audience."""
        what, title = f"{wanted(self.problem)}s", self.diagram.title
        is_a_file = re.search(r"\.\w+$", title) or title == "standard input"
        return what if is_a_file else f"{title}: {what}"

    def make(self) -> Slow[bytes]:
        subject, format = self.request.subject, self.request.format
        has_pages = format == "pdf" and subject in (Subject.RUN, Subject.SHEET)
        if self.look.width and (has_pages or self.request.image_format not in ("dot", *IMAGES)):
            warnings.warn(
                "This export has a size of its own, so the width is not used.", stacklevel=1
            )
        if subject is Subject.RUN:
            return (yield from self._run())
        if subject is Subject.SHEET:
            return (yield from self._contact_sheet())
        if subject is Subject.LIST:
            return (yield from self._list())
        if format in ("dot", "graphml"):
            self._require_orientations()
            D = self.cursor.step.D
            text = (
                to_dot(self.diagram, D, self.look)
                if format == "dot"
                else to_graphml(self.diagram, D)
            )
            return text.encode()
        return image((yield from self._figure()), format, self.look)

    def _figure(self) -> Slow[Figure]:
        subject, overviews, cursor = self.request.subject, self.overviews, self.cursor
        if subject is Subject.STEP:
            return (
                yield from _silently(step_figure(self.diagram, self.problem, cursor, self.request))
            )
        if subject is Subject.ROUTE:
            self._require_orientations()
            route = yield from _silently(Budget().limited(self._route()))
            return (yield from _silently(route_figure(self.diagram, route, self.look)))
        return overviews.finished((yield from self._overview()), self.look.title)

    def _overview(self) -> Slow[Figure]:
        subject, overviews, cursor = self.request.subject, self.overviews, self.cursor
        if subject is Subject.VIEW:
            return (yield from overviews.tree_as_shown(cursor, (yield from self._outputs_so_far())))
        if subject in (Subject.TREE, Subject.SUBTREE):
            top = cursor.caller if subject is Subject.SUBTREE else None
            return (yield from overviews.tree_below(top, self.amount))
        self._require_orientations()
        if subject is Subject.MAP:
            return (yield from overviews.map((yield from self._routing()), cursor, self.amount))
        return (yield from overviews.work(cursor, (yield from self._outputs_so_far())))

    def _routing(self) -> Slow[Geometry]:
        return _silently(usual_geometry(self.diagram, self.look))

    def _route(self) -> Slow[Route]:
        first, last = self.request.ends
        assert last is not None
        here = End(self.cursor.step.D, self._number if self.cursor.at_output else None)
        return find_route(self.run, Census(self.problem), first or here, last)

    def _outputs_so_far(self) -> Slow[int | None]:
        if self._number is None:
            self._number = yield from self.overviews.number_at(self.cursor)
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

    def _list(self) -> Slow[bytes]:
        line = LINE_FORMATS["digraph6" if self.request.format == "d6" else "jsonl"](
            self.problem.graph
        )
        first, orientations = yield from self._orientations()
        lines = []
        for text in map(line, count(first), orientations):
            lines.append(text + "\n")
            yield 1000 * len(lines) // self.amount
        return "".join(lines).encode()

    def _contact_sheet(self) -> Slow[bytes]:
        first, orientations = yield from self._orientations()
        listed = contact_sheet.entries(self.problem.graph, orientations, first, self._class_sizes)
        if self.request.format == "zip":
            work = contact_sheet.to_zip(self.diagram, listed, self.look)
            return (yield from _in_thousandths(work, len(listed)))
        from korient.exports.writers.painter import to_pdf

        which = contact_sheet.which_orientations(self.problem.mode, self.request.selection)
        pages = list(contact_sheet.pages(self.diagram, self.title, listed, self.look, which))
        return (yield from _in_thousandths(to_pdf(pages, palette_of(self.look)), len(pages)))

    def _run(self) -> Slow[bytes]:
        number = yield from self._outputs_so_far()
        narrating = narrated_steps(
            self.problem,
            (yield from self._routing()),
            self.cursor,
            number,
            self.request.pace,
            self.amount,
            self.look,
        )
        stretch = yield from _silently(narrating)
        palette, total = palette_of(self.look), len(stretch)
        if self.request.format == "tex":
            return (yield from _silently(self._frame(stretch)))
        if self.request.format == "html":
            work = to_html(stretch, self.overviews, self.title, palette)
        else:
            from korient.exports.figures.slides import slide
            from korient.exports.writers.painter import to_gif, to_pdf

            slides = (
                slide(narrated, self.title, i, total) for i, narrated in enumerate(stretch, 1)
            )
            work = (
                to_gif(slides, palette) if self.request.format == "gif" else to_pdf(slides, palette)
            )
        return (yield from _in_thousandths(work, total))

    def _frame(self, stretch: list[NarratedStep]) -> Slow[bytes]:
        look = replace(self.look, width=self.look.width or beamer.WIDTH)
        points, width = self.diagram.drawn_points, units_in(look.width)
        scenes = [
            step_scene(self.problem, each.cursor.step, points, look.witness) for each in stretch
        ]
        figures = yield from fitted_figures(self.diagram, scenes, look, width, beamer.TALLEST)
        figures = [figure._replace(is_to_size=True, has_serifs=True) for figure in figures]
        steps = list(zip(figures, (each.sentence for each in stretch), strict=True))
        return beamer.to_beamer(steps, self.title, palette_of(look), look.snippet).encode()


def _in_thousandths(work: Slow[T], total: int) -> Slow[T]:
    return reporting(work, lambda done: 1000 * done // total)


def _silently(work: Slow[T]) -> Slow[T]:
    """For work whose progress is in other units."""
    return reporting(work, lambda _: 0)
