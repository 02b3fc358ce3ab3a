"""A graph as the user has it: with a title, and perhaps a drawing and a starting orientation."""

from dataclasses import dataclass

from korient.engine.graph import Graph

Points = tuple[complex, ...]
"""Where the vertices are, as x + yi with y pointing down."""


@dataclass(frozen=True)
class Diagram:
    """A graph with its title, its drawing and its chosen start."""

    graph: Graph
    title: str
    points: Points | None = None
    start: int | None = None
    on_canvas: bool = False
    """Whether the points are those of the page. Others are first fitted to it."""

    @property
    def drawn_points(self) -> Points:
        """For code that runs after a layout."""
        assert self.points is not None
        return self.points
