"""Everything that one visitor has chosen."""

from collections.abc import Awaitable, Callable
from dataclasses import dataclass, field, replace
from typing import Any

from korient.diagram import Diagram
from korient.drawing.layout import placed
from korient.drawing.routing import Routing, routed
from korient.engine.graph import Graph
from korient.engine.main import prepare
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.step import Procedure
from korient.engine.stops import Stops
from korient.engine.work import finish
from korient.errors import KorientError
from korient.teaching.assessment import Assessment, assess_graph, assess_orientation
from korient.ui.editor import Editor, Snapshot, Tool
from korient.ui.journey import Journey
from korient.ui.slices import in_slices

MOST_VERTICES, MOST_EDGES = 100, 500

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
    dialog: str = ""
    error: str = ""

    @classmethod
    def opening(cls, diagram: Diagram, k: int) -> "State":
        check_size(diagram)
        problem = Problem(diagram.graph, k, start=diagram.start)
        return cls(placed(diagram), Journey(Run(problem, finish(prepare(problem)))))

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
        if self.editor.tool is Tool.DRAW:
            return assess_graph(self.diagram.graph)
        return assess_orientation(self.diagram.graph, self.start)

    @property
    def snapshot(self) -> Snapshot:
        return Snapshot(self.diagram, self.problem, self.journey.cursor.position)

    async def pose(self, problem: Problem) -> None:
        """Start over, unless the problem is the same."""
        if problem != self.problem:
            self.journey = Journey(Run(problem, await in_slices(prepare(problem))))
            self.playing, self.browsing = False, None

    async def change(self, diagram: Diagram) -> None:
        """Show another diagram, in a way that can be undone."""
        check_size(diagram)
        before = self.snapshot
        await self.restore(self._carried_over(diagram))
        if diagram != before.diagram:
            self.editor.remember(before)

    async def restore(self, snapshot: Snapshot) -> None:
        await self.pose(snapshot.problem)
        await in_slices(self.journey.jump(self.journey.cursor.go_to(snapshot.position)))
        self.diagram = snapshot.diagram
        self.editor.open |= not self.diagram.graph.n
        self.editor.select()
        self.editor.forget_text()

    def leave_editor(self) -> None:
        if not self.diagram.graph.n:
            raise KorientError("The graph has no vertices. Add one, or undo.")
        self.editor.open = False
        self.editor.select()

    def _carried_over(self, diagram: Diagram) -> Snapshot:
        """k and the mode stay. So does the step, if only names or positions have changed."""
        old, graph = self.problem, diagram.graph
        if not graph.n:
            return self.snapshot._replace(diagram=diagram)
        if (graph.n, graph.edges, diagram.start) == (old.graph.n, old.graph.edges, old.start):
            return self.snapshot._replace(diagram=diagram, problem=replace(old, graph=graph))
        alpha = (
            graph.outdegrees(_balanced(graph) if diagram.start is None else diagram.start)
            if old.mode is Mode.ALPHA
            else ()
        )
        return Snapshot(diagram, replace(old, graph=graph, alpha=alpha, start=diagram.start), ())


Actions = dict[str, Callable[[State, Any], Awaitable[None] | None]]


def _balanced(graph: Graph) -> int:
    """A strong orientation if there is one, since its outdegrees make a rich first α."""
    return finish(prepare(Problem(graph))).D


def check_size(diagram: Diagram) -> None:
    graph = diagram.graph
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise KorientError(
            f"The page draws up to {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this "
            f"graph has {graph.n:,} and {graph.m:,}. The command line takes larger ones."
        )
