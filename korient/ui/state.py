"""Everything that one visitor has chosen."""

from asyncio import to_thread
from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field, replace
from typing import Any

from korient.diagram import Diagram
from korient.drawing.layout import placed
from korient.drawing.routing import Routing, routed
from korient.drawing.work_chart import Series
from korient.engine.graph import Graph
from korient.engine.main import prepare
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.run import Run
from korient.engine.step import Procedure
from korient.engine.stops import Pace, Stops
from korient.engine.walker import Position
from korient.engine.work import finish
from korient.errors import KorientError
from korient.exports.order import Order
from korient.formats.bookmarks import Bookmark
from korient.teaching.assessment import Assessment, assess_graph, assess_orientation, assess_pair
from korient.teaching.lessons import Lesson
from korient.teaching.prologue import Prologue
from korient.teaching.quiz import Question, Quiz
from korient.ui.editor import Editor, Tool
from korient.ui.jobs import Jobs
from korient.ui.journey import Journey
from korient.ui.slices import in_slices

MOST_VERTICES, MOST_EDGES = 100, 500

SCRUBBER_STEPS = 1000
SPEEDS = (0.5, 1, 2, 4, 8, 20, 60, 200, 1000)
"""Stops a second."""


@dataclass
class State:
    diagram: Diagram
    journey: Journey
    stops: Stops = field(default_factory=Stops)
    playing: bool = False
    speed: int = SPEEDS.index(2)
    browsing: Procedure | None = None
    """The pseudocode on show, if it is not that of the current step."""
    editor: Editor = field(default_factory=Editor)
    quiz: Quiz = field(default_factory=Quiz)
    lesson: Lesson | None = None
    lesson_page: int = 0
    prologue: Prologue | None = None
    comparison: list[Series] = field(default_factory=list)
    shown: frozenset[str] = frozenset({"side", "narration"})
    """The switches of the View menu that are on."""
    dialog: str = ""
    error: str = ""
    note: str = ""
    order: Order = field(default_factory=Order)
    """What the export dialog shows."""
    jobs: Jobs = field(default_factory=Jobs)
    downloads: list[tuple[str, bytes]] = field(default_factory=list)
    """Files that wait for the next frame."""

    @classmethod
    def opening(cls, bookmark: Bookmark) -> "State":
        diagram, problem, position = bookmark
        check_size(diagram)
        journey = Journey(Run(problem, finish(prepare(problem))))
        finish(journey.jump(journey.cursor.go_to(position)))
        return cls(placed(diagram), journey)

    @property
    def problem(self) -> Problem:
        return self.journey.problem

    @property
    def routing(self) -> Routing:
        return routed(self.diagram.graph, self.diagram.drawn_points)

    @property
    def start(self) -> int:
        """The starting orientation that the user chose, or else that of the run."""
        return self.journey.run.root.D if self.diagram.start is None else self.diagram.start

    @property
    def assessment(self) -> Assessment:
        """What the editor says about its graph."""
        if self.editor.tool is Tool.DRAW or not self.diagram.graph.n:
            return assess_graph(self.diagram.graph)
        if self.editor.tool is Tool.PATHS:
            return assess_pair(self.diagram.graph, self.start, self.editor.pair)
        return assess_orientation(self.diagram.graph, self.start)

    @property
    def asides(self) -> bool:
        """Whether the editor or the prologue has taken the place of the run."""
        return self.editor.open or self.prologue is not None

    @property
    def open_question(self) -> Question | None:
        question = self.quiz.at(self.journey.cursor)
        return question if question and not question.verdict else None

    @property
    def bookmark(self) -> Bookmark:
        return Bookmark(self.diagram, self.problem, self.journey.cursor.position)

    async def pose(self, problem: Problem) -> None:
        """Start over, unless the problem is the same."""
        if problem != self.problem:
            await self._go_to(problem, ())

    async def change(self, diagram: Diagram) -> None:
        """Show another diagram, in a way that can be undone."""
        check_size(diagram)
        await self._undoably(self._carried_over(diagram))

    async def open_bookmark(self, bookmark: Bookmark) -> None:
        """From a link, a saved file or a lesson."""
        check_size(bookmark.diagram)
        await self._undoably(bookmark._replace(diagram=await to_thread(placed, bookmark.diagram)))
        self.return_to_run()

    async def _undoably(self, bookmark: Bookmark) -> None:
        before = self.bookmark
        await self.restore(bookmark)
        if bookmark.diagram != before.diagram:
            self.editor.remember(before)

    async def restore(self, bookmark: Bookmark) -> None:
        await self._go_to(bookmark.problem, bookmark.position)
        self.diagram = bookmark.diagram
        self.editor.open |= not self.diagram.graph.n
        self.editor.select()
        self.editor.forget_text()

    async def _go_to(self, problem: Problem, position: Position) -> None:
        """Nothing changes if the position turns out to be wrong."""
        journey = self.journey
        if problem != journey.problem:
            journey = Journey(Run(problem, await in_slices(prepare(problem))))
        await in_slices(journey.jump(await to_thread(journey.cursor.go_to, position)))
        if journey is not self.journey:
            self.jobs.cancel()
        self.journey, self.playing, self.browsing, self.prologue = journey, False, None, None
        self.set_pace(self.stops.pace)

    def set_pace(self, pace: Pace) -> None:
        """Without EnODS no step is a new sequence, and a search for one would never end."""
        no_sequences = self.problem.mode in (Mode.ALPHA, Mode.EXTENSION) and pace is Pace.SEQUENCE
        self.stops = replace(self.stops, pace=Pace.OUTPUT if no_sequences else pace)

    def return_to_run(self) -> None:
        if not self.diagram.graph.n:
            raise KorientError("The graph has no vertices. Add one, or undo.")
        self.editor.open, self.prologue = False, None
        self.editor.select()

    def _carried_over(self, diagram: Diagram) -> Bookmark:
        """k and the mode stay. So does the step, if only names or positions have changed."""
        old, graph = self.problem, diagram.graph
        if not graph.n:
            return self.bookmark._replace(diagram=diagram)
        if (replace(graph, names=old.graph.names), diagram.start) == (
            old.graph,
            old.start,
        ) and graph.n == old.graph.n:
            return self.bookmark._replace(diagram=diagram, problem=replace(old, graph=graph))
        if old.mode is Mode.ALPHA:
            alpha = graph.outdegrees(_balanced(graph) if diagram.start is None else diagram.start)
            return Bookmark(diagram, Problem(graph, old.k, old.mode, alpha, diagram.start))
        mode = usual_mode(graph) if graph.pinned or old.graph.pinned else old.mode
        return Bookmark(diagram, Problem(graph, old.k, mode, start=diagram.start))


Actions = dict[str, Callable[[State, Any], Awaitable[None] | None]]


def _balanced(graph: Graph) -> int:
    """A strong orientation if there is one, since its outdegrees make a rich first α."""
    return finish(prepare(Problem(graph, mode=usual_mode(graph)))).D


def check_size(diagram: Diagram) -> None:
    graph = diagram.graph
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise KorientError(
            f"The page draws up to {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this "
            f"graph has {graph.n:,} and {graph.m:,}. The command line takes larger ones."
        )
