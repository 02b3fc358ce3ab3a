"""What the Python functions yield, in terms of the caller's own nodes."""

from __future__ import annotations

from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from korient.engine.problem import Problem, usual_mode
from korient.engine.walker import Cursor
from korient.exports.request import ExportRequest
from korient.formats.bookmarks import Bookmark
from korient.formats.networkx_graphs import Source
from korient.teaching.explaining.narration import narrate

if TYPE_CHECKING:
    import networkx as nx

Arc = tuple[Hashable, Hashable]


class Orientation:
    """A direction for every edge. Light, immutable and hashable."""

    __slots__ = ("_D", "_source")

    def __init__(self, source: Source, D: int) -> None:
        self._source = source
        self._D = D

    @property
    def arcs(self) -> tuple[Arc, ...]:
        """The (tail, head) pairs, in the order of the graph's edges."""
        nodes = self._source.nodes
        return tuple((nodes[u], nodes[v]) for u, v in self._source.graph.arcs(self._D))

    @property
    def outdegrees(self) -> tuple[int, ...]:
        """In the order of the graph's nodes."""
        return self._source.graph.outdegrees(self._D)

    def to_networkx(self) -> nx.DiGraph[Any]:
        """A `DiGraph`, or a `MultiDiGraph` for a multigraph, with the keys and attributes."""
        return self._source.directed(self._D)

    def _bookmark(self) -> Bookmark:
        """The start of a run of its model, or else at k = 0, where any orientation will do."""
        bookmark = Bookmark.at_start(replace(self._source.diagram(), start=self._D))
        diagram, problem, _ = bookmark
        if problem.alpha != self.outdegrees:
            problem = replace(problem, k=0, mode=usual_mode(diagram.graph), alpha=())
        return Bookmark(diagram, problem, (0,))

    def _repr_svg_(self) -> str:
        """How Jupyter draws it."""
        from korient.exports.to_file import to_bytes

        return to_bytes(self._bookmark(), ExportRequest()).decode()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Orientation):
            return NotImplemented
        return self._D == other._D and self._source == other._source

    def __hash__(self) -> int:
        return hash(self._D)

    def __repr__(self) -> str:
        return f"Orientation({list(self.arcs)})"


@dataclass(frozen=True)
class TraceStep:
    """What one line of the pseudocode did. Edges are indices into `orientation.arcs`."""

    position: tuple[int, ...]
    procedure: str
    line: int
    kind: str
    text: str
    orientation: Orientation
    fixed_vertices: tuple[Hashable, ...]
    fixed_arcs: tuple[int, ...]
    route: tuple[int, ...]
    paths: tuple[tuple[int, ...], ...]
    blocking: tuple[Hashable, ...]


def trace_step(source: Source, problem: Problem, cursor: Cursor) -> TraceStep:
    def nodes(vertices: Iterable[int]) -> tuple[Hashable, ...]:
        return tuple(source.nodes[v] for v in sorted(vertices))

    step = cursor.step
    return TraceStep(
        position=cursor.position,
        procedure=step.procedure.value,
        line=step.line,
        kind=step.kind.value,
        text=str(narrate(problem, step)),
        orientation=Orientation(source, step.D),
        fixed_vertices=nodes(range(step.fixed_vertices)),
        fixed_arcs=tuple(range(step.fixed_arcs)),
        route=step.trail,
        paths=step.paths,
        blocking=nodes(step.blocking),
    )
