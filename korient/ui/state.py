"""One visitor's state, and the changes that have to keep its parts in step."""

from collections.abc import Awaitable, Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from korient.diagram import Diagram, Points
from korient.drawing.graph.geometry import Geometry, Pen, geometry_of, plan_geometry
from korient.drawing.layout.arranging import placed, placing
from korient.drawing.layout.canvas import own_drawing
from korient.drawing.math_names import with_typeset_names
from korient.drawing.picture import Box
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.engine.run import start_run
from korient.engine.slow import Slow, T, finish
from korient.engine.step import Procedure
from korient.engine.stops import Pace, Stops, paces_of
from korient.engine.walker import Position
from korient.errors import KorientError
from korient.exports.job import Exported, ExportJob
from korient.exports.request import ExportRequest
from korient.formats.bookmarks import Bookmark
from korient.gallery.models import depiction_of
from korient.gallery.named import GALLERY, models
from korient.limits import check_page_size
from korient.teaching.course.lessons import Lesson, built_in_lessons
from korient.teaching.homework.draft import Draft
from korient.teaching.quiz import Question, Quiz
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.on_the_drawing import OnTheDrawing
from korient.teaching.tasks.replies import Replying
from korient.teaching.tasks.task import Attempt
from korient.ui.activities.activity import Activity
from korient.ui.activities.by_hand import RunningByHand
from korient.ui.activities.editor import Editor
from korient.ui.activities.run import Running
from korient.ui.activities.task import AtReply, AtTask
from korient.ui.activities.writing import Writing
from korient.ui.edits import History, carried_over
from korient.ui.host import Arguments, Host
from korient.ui.jobs import Jobs, Slot
from korient.ui.marking import Marking
from korient.ui.memory import Memory
from korient.ui.navigator import Navigator, Stretch
from korient.ui.open_lesson import OpenLesson
from korient.ui.presets import Presets
from korient.ui.shown import PRESENTED, Dialog, Pane, Screen, Shown, Switch
from korient.views import FIRST_VIEW
from korient.views.view import ROOM

SPEEDS = (0.5, 1, 2, 4, 8, 20, 60, 200, 1000)
"""Stops a second."""


@dataclass
class State:
    """All that one visitor has chosen, and where they are."""

    host: Host
    presets: Presets
    diagram: Diagram
    navigator: Navigator
    stops: Stops = field(default_factory=lambda: Stops(Pace.KEY))
    playing: bool = False
    speed: int = SPEEDS.index(2)
    browsing: Procedure | None = None
    """The pseudocode on show, if it is not that of the current step."""
    _away: Activity | None = None
    """The activity that has taken the place of the run."""
    editor: Editor = field(default_factory=Editor)
    history: History = field(default_factory=History)
    lesson: OpenLesson | None = None
    lesson_left: OpenLesson | None = None
    """The one to go back to from the workspace."""
    handout: Lesson | None = None
    """The latest that came in a link or a file. The list has it, under the empty key."""
    memory: Memory = field(default_factory=Memory)
    draft: Draft = field(default_factory=Draft)
    """The steps that have been collected, for a figure or a lesson."""
    desk: Writing = field(default_factory=Writing)
    marking: Marking | None = None
    is_on_a_platform: bool = False
    """Then that keeps the progress, and the browser keeps nothing."""
    tab: str = FIRST_VIEW
    """The name of the view on show."""
    small_pane: Pane | None = Pane.VIEW
    """The one beside the graph on a small screen."""
    magnify: float = 1
    """For the vertices of the graph, where its pane is small."""
    room: Box = ROOM
    """What the pane of the views shows at full size."""
    shown: frozenset[Shown] = PRESENTED
    dialog: Dialog | None = None
    error: str = ""
    note: str = ""
    markup: str = ""
    """An iframe with the link that the note is about."""
    request: ExportRequest = field(default_factory=ExportRequest)
    """What the export dialog shows."""
    joins_steps: bool = True
    """Whether a figure has the collected steps, or only the one on show."""
    to_copy: tuple[str, str] | None = None
    """The fragment of a link that the page is to copy, and what to say once it has."""
    preview: tuple[ExportJob, Exported] | None = None
    jobs: Jobs = field(default_factory=Jobs)
    downloads: list[tuple[str, bytes]] = field(default_factory=list)
    """Files that wait for the next frame."""
    _geometries: dict[tuple[Graph, Points, float, Pen], Geometry] = field(default_factory=dict)

    @classmethod
    def starting(cls, host: Host, presets: Presets) -> "State":
        diagram, problem, position = presets.bookmark
        check_page_size(diagram.graph.n, diagram.graph.m)
        navigator = Navigator(finish(start_run(problem)))
        finish(navigator.go_to(position))
        shown: frozenset[Shown] = PRESENTED | {Switch.NEWCOMER} if presets.welcomes else PRESENTED
        return cls(host, presets, placed(diagram), navigator, shown=shown)

    @property
    def screen(self) -> Screen:
        if self.lesson:
            return Screen.LESSON
        if Switch.COURSE in self.shown:
            return Screen.COURSE
        return Screen.ARRIVAL if Switch.NEWCOMER in self.shown else Screen.WORKSPACE

    @property
    def has_details(self) -> bool:
        is_at_the_run = self.screen is Screen.WORKSPACE and not self._away
        return is_at_the_run and Switch.DETAILS in self.shown

    @property
    def stretch(self) -> Stretch:
        """The steps that the visitor can go to."""
        return self.lesson.stretch if self.lesson and not self.has_strayed else self.navigator.whole

    @property
    def lessons(self) -> Mapping[str, Lesson]:
        return {**built_in_lessons(), **self.presets.lessons}

    @property
    def problem(self) -> Problem:
        return self.navigator.problem

    @property
    def geometry(self) -> Geometry:
        return self.geometry_for(self.diagram.graph)

    def geometry_for(self, graph: Graph, magnify: float = 1) -> Geometry:
        key = self._geometry_key(graph, magnify)
        return self._geometries.get(key) or geometry_of(*key)

    def _geometry_key(self, graph: Graph, magnify: float) -> tuple[Graph, Points, float, Pen]:
        """The editor, and an aside with a graph of its own, draw no model."""
        is_plain = self.is_editing or graph != self.problem.graph
        pen = Pen(depiction=None if is_plain else depiction_of(self.diagram, self.problem))
        named = with_typeset_names(graph) if Switch.MATH in self.shown else graph
        return named, self.diagram.drawn_points, magnify, pen

    def plan_geometry(self) -> Slow[None]:
        """A large graph's curves are slow to plan, so it is done ahead of a frame, with pauses."""
        graph, geometries = self.diagram.graph, {}
        wanted = (graph, 1.0), (graph, self.magnify), (self.activity.graph(self), self.magnify)
        for key in {self._geometry_key(*each) for each in wanted}:
            geometries[key] = self._geometries.get(key) or (yield from plan_geometry(*key))
        self._geometries = geometries

    @property
    def activity(self) -> Activity:
        """The one that has the drawing. A task has it whenever the run is at the task's page."""
        attempt = self.attempt
        if isinstance(attempt, ByHand):
            return RunningByHand(attempt.hand)
        if isinstance(attempt, Replying):
            return AtReply(attempt)
        return self._away or (AtTask(attempt) if isinstance(attempt, OnTheDrawing) else Running())

    @property
    def is_editing(self) -> bool:
        return self._away is self.editor

    @property
    def is_writing(self) -> bool:
        return self._away is self.desk

    def keep_draft(self, draft: Draft) -> None:
        draft.check_size()
        self.draft, self.memory.draft = draft, draft.source

    @property
    def attempt(self) -> Attempt | None:
        """At the lesson's task, while that is what the visitor can work on."""
        is_at_it = self.lesson and not (self._away or self.has_strayed)
        return self.lesson.attempt if self.lesson and is_at_it else None

    @property
    def quiz(self) -> Quiz | None:
        return self.attempt.quiz if self.attempt else None

    @property
    def open_question(self) -> Question | None:
        question = self.quiz.at(self.navigator.cursor) if self.quiz else None
        return question if question and not question.verdict else None

    @property
    def has_strayed(self) -> bool:
        """From the page of a lesson."""
        return self.lesson is not None and self.lesson.has_strayed(
            self.problem, self.navigator.cursor
        )

    def keep_own_graph(self) -> None:
        """Before another takes its place."""
        pages = (page for lesson in self.lessons.values() for page in lesson.pages)
        known = {
            *(d.graph for d in (GALLERY | models()).values()),
            *(page.bookmark.problem.graph for page in pages),
        }
        if self.diagram.graph.n and self.diagram.graph not in known:
            self.memory.keep(self.diagram)

    def refuse_during_a_question(self, what: str) -> None:
        if self.open_question:
            raise KorientError(f"{what} would show the answer. Answer or skip the question first.")

    @property
    def bookmark(self) -> Bookmark:
        return Bookmark(self.diagram, self.problem, self.navigator.cursor.position)

    async def pose(self, problem: Problem) -> None:
        """Start over, unless the problem is the same."""
        if problem != self.problem:
            await self._go_to(problem, ())

    async def change(self, diagram: Diagram) -> None:
        """Show another diagram, in a way that can be undone."""
        check_page_size(diagram.graph.n, diagram.graph.m)
        await self._undoably(await self.wait_for_run(carried_over(self.bookmark, diagram)))

    async def open_bookmark(self, bookmark: Bookmark) -> None:
        """From a link, a saved file or a lesson."""
        self.keep_own_graph()
        await self._undoably(bookmark._replace(diagram=await self.placed(bookmark.diagram)))
        self.return_to_run()

    async def placed(self, diagram: Diagram) -> Diagram:
        check_page_size(diagram.graph.n, diagram.graph.m)
        self.note = own_drawing(diagram)[1] or self.note
        return await self.lay_out(lambda: placing(diagram))

    async def lay_out(self, work: Callable[[], Slow[T]]) -> T:
        return await self._with_libraries(
            lambda: self.jobs.wait_for("Laying out the graph", work())
        )

    async def read(self, reader: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        """A user's file or text."""
        return await self._with_libraries(lambda: self.host.call(reader, *arguments))

    async def _with_libraries(self, work: Callable[[], Awaitable[T]]) -> T:
        try:
            return await work()
        except ImportError:
            await self.jobs.wait_on("Loading the rest of korient", self.host.fetch_the_rest())
        return await work()

    async def wait_for_run(self, work: Slow[T]) -> T:
        return await self.jobs.wait_for("Finding a first orientation", work)

    async def _undoably(self, bookmark: Bookmark) -> None:
        before = self.bookmark
        await self.restore(bookmark)
        if bookmark.diagram != before.diagram:
            self.history.remember(before)

    async def restore(self, bookmark: Bookmark) -> None:
        await self._go_to(bookmark.problem, bookmark.position)
        self.diagram = bookmark.diagram
        self._away = self._away if self.diagram.graph.n else self.editor
        self.editor.select()
        self.editor.draft, self.editor.loaded, self.editor.fault = None, None, ""

    async def _go_to(self, problem: Problem, position: Position) -> None:
        """Nothing changes if the position turns out to be wrong."""
        self.jobs.cancel(Slot.MOVE)
        navigator = self.navigator
        if problem != navigator.problem:
            navigator = Navigator(await self.wait_for_run(start_run(problem)))
        if (position or navigator.whole.first) != navigator.cursor.position:
            await self.jobs.wait_for("Going to the step", navigator.go_to(position))
        if problem.graph.edges != self.problem.graph.edges and self.jobs.cancel(Slot.EXPORT):
            self.note = "The export was cancelled, since the graph has changed."
        self.navigator, self.playing, self.browsing = navigator, False, None
        self._away = self.editor if self.is_editing else None
        self.set_pace(self.stops.pace)

    def set_pace(self, pace: Pace) -> None:
        self.stops = replace(
            self.stops, pace=pace if pace in paces_of(self.problem.mode) else Pace.OUTPUT
        )

    def turn_to(self, activity: Activity | None) -> None:
        """With none, back to the run."""
        if activity is not self.editor:
            if not self.diagram.graph.n:
                raise KorientError("The graph has no vertices. Add one, or undo.")
            self.editor.select()
        self.jobs.cancel(Slot.MOVE)
        self._away, self.playing = activity, self.playing and not activity

    def return_to_run(self) -> None:
        self.turn_to(None)


Actions = dict[str, Callable[[State, Any], Awaitable[None] | None]]
