"""Everything that one visitor has chosen."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

from korient.diagram import Diagram
from korient.drawing.layout import placed
from korient.drawing.routing import Routing, routed
from korient.engine.connectivity import Cut, smallest_cut
from korient.engine.main import prepare
from korient.engine.problem import Problem
from korient.engine.run import Run
from korient.engine.step import Procedure
from korient.engine.stops import Stops
from korient.engine.work import Work, finish
from korient.errors import KorientError
from korient.ui.journey import Journey

MOST_VERTICES, MOST_EDGES = 100, 500

SPEEDS = (0.5, 1, 2, 4, 8, 20, 60, 200, 1000)
"""Stops a second."""

_smallest_cut = lru_cache(maxsize=64)(smallest_cut)


@dataclass
class State:
    diagram: Diagram
    journey: Journey
    stops: Stops = field(default_factory=Stops)
    playing: bool = False
    speed: int = SPEEDS.index(2)
    browsing: Procedure | None = None
    """The pseudocode on show, if it is not that of the current step."""
    dialog: str = ""
    error: str = ""

    @classmethod
    def opening(cls, diagram: Diagram, k: int) -> "State":
        check_size(diagram)
        return cls(placed(diagram), finish(set_out(Problem(diagram.graph, k))))

    @property
    def problem(self) -> Problem:
        return self.journey.problem

    @property
    def routing(self) -> Routing:
        assert self.diagram.points is not None
        return routed(self.diagram.graph, self.diagram.points)

    @property
    def smallest_cut(self) -> Cut | None:
        return _smallest_cut(self.diagram.graph)

    def pose(self, problem: Problem) -> Work[None]:
        """Start over with another problem."""
        self.journey = yield from set_out(problem)
        self.playing, self.browsing = False, None


Actions = dict[str, Callable[[State, Any], Work[None] | None]]


def set_out(problem: Problem) -> Work[Journey]:
    return Journey(Run(problem, (yield from prepare(problem))))


def check_size(diagram: Diagram) -> None:
    graph = diagram.graph
    if graph.n > MOST_VERTICES or graph.m > MOST_EDGES:
        raise KorientError(
            f"The page draws up to {MOST_VERTICES} vertices and {MOST_EDGES} edges, and this "
            f"graph has {graph.n:,} and {graph.m:,}. The command line takes larger ones."
        )
