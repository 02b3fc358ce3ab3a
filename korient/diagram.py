"""A graph as the user has it: with a title, and perhaps a drawing and a starting orientation."""

from dataclasses import dataclass
from typing import NamedTuple

from korient.engine.graph import Edge, Graph

Points = tuple[complex, ...]
"""Where the vertices are, as x + yi with y pointing down."""


def pairs_of(graph: Graph) -> tuple[Edge, ...]:
    """The edges, whichever way each is listed."""
    return tuple((u, v) if u < v else (v, u) for u, v in graph.edges)


def fans_of(graph: Graph) -> dict[Edge, list[int]]:
    """The edges between each pair of neighbours."""
    fans: dict[Edge, list[int]] = {}
    for a, pair in enumerate(pairs_of(graph)):
        fans.setdefault(pair, []).append(a)
    return fans


class Model(NamedTuple):
    """Says what the α-orientations of a graph stand for. See `gallery/models`."""

    kind: str
    alpha: tuple[int, ...]
    data: tuple[tuple[int, ...], ...]
    """For each vertex, what its kind needs to know of it."""
    pairs: tuple[Edge, ...]
    """Those of the graph that it is about."""


@dataclass(frozen=True)
class Diagram:
    """A graph with its title, its drawing and its chosen start."""

    graph: Graph
    title: str
    points: Points | None = None
    start: int | None = None
    on_canvas: bool = False
    """Whether the points are those of the page. Others are first fitted to it."""
    model: Model | None = None

    def __post_init__(self) -> None:
        """A model does not outlast a change to the vertices or the edges."""
        model, graph = self.model, self.graph
        if model and (len(model.alpha), model.pairs) != (graph.n, pairs_of(graph)):
            object.__setattr__(self, "model", None)

    @property
    def drawn_points(self) -> Points:
        """For code that runs after a layout."""
        assert self.points is not None
        return self.points
