"""To and from networkx, which is imported only when it is needed because it takes 0.2 s."""

from __future__ import annotations

import cmath
import json
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from korient.diagram import Diagram
from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.formats.builder import UNPRINTABLE
from korient.formats.foreign import about_object

if TYPE_CHECKING:
    import networkx as nx

EDGE_ORDER = "edge_order"
"""networkx lists edges by vertex, so a file's own order is kept in this graph attribute."""

START = "start"
"""The starting orientation of the edges in that order, if the file gave one."""

PINNED = "pinned"

Attributes = dict[str, Any]


@dataclass(frozen=True)
class Source:
    """A snapshot of the caller's graph, beside the engine's numbered one."""

    graph: Graph
    nodes: tuple[Hashable, ...]
    keys: tuple[Hashable, ...] | None = field(default=None, compare=False)
    node_data: tuple[Attributes, ...] = field(default=(), compare=False)
    edge_data: tuple[Attributes, ...] = field(default=(), compare=False)
    start: int | None = field(default=None, compare=False)

    def diagram(self, title: str = "") -> Diagram:
        """With the positions in the attribute `pos`, if every node has one."""
        try:
            points = tuple(complex(data["pos"][0], -data["pos"][1]) for data in self.node_data)
        except (LookupError, TypeError):
            points = ()
        usable = all(map(cmath.isfinite, points))
        return Diagram(
            self.graph, title or "Graph", points if points and usable else None, self.start
        )

    def directed(self, D: int) -> nx.DiGraph[Any]:
        import networkx as nx

        result: nx.DiGraph[Any] = nx.DiGraph() if self.keys is None else nx.MultiDiGraph()
        if isinstance(self.node_data[0], _NodeData):
            vars(result)["node_attr_dict_factory"] = _NodeData
        nodes = self.nodes
        result.add_nodes_from(zip(nodes, self.node_data, strict=True))
        arcs = [(nodes[u], nodes[v]) for u, v in self.graph.arcs(D)]
        keys = [()] * len(arcs) if self.keys is None else [(key,) for key in self.keys]
        edges: Any = zip(arcs, keys, self.edge_data, strict=True)
        result.add_edges_from((*arc, *key, data) for arc, key, data in edges)
        return result


def from_networkx(G: nx.Graph[Any]) -> Source:
    import networkx as nx

    if not isinstance(G, nx.Graph):
        raise TypeError(about_object(G))
    if G.is_directed():
        raise KorientError(
            "The graph is directed. G.to_undirected() will do, but merges opposite arcs."
        )
    if loop := next(iter(nx.selfloop_edges(G)), None):
        raise KorientError(f"The graph has a loop at {loop[0]!r}. Remove loops first.")
    as_read = _is_as_read(G)
    edges = list(_stored_edges(G) if as_read else G.edges)
    if G.graph.get(PINNED) and not as_read:
        raise KorientError("The edges have changed since their directions were fixed by the file.")
    number = {node: v for v, node in enumerate(G)}
    return Source(
        Graph(
            _names(G),
            tuple((number[edge[0]], number[edge[1]]) for edge in edges),
            G.graph.get(PINNED, 0) if as_read else 0,
        ),
        nodes=tuple(G),
        keys=tuple(edge[2] for edge in edges) if G.is_multigraph() else None,
        node_data=tuple(G.nodes[node].copy() for node in G),
        edge_data=tuple(dict(G.edges[edge]) for edge in edges),
        start=G.graph.get(START) if as_read else None,
    )


def _names(nodes: Iterable[Hashable]) -> tuple[str, ...]:
    """Distinct and printable, as files need them. Of 1 and "1", the second gets a prime."""
    names: dict[str, None] = {}
    for node in nodes:
        name = UNPRINTABLE.sub("?", str(node))
        while name in names:
            name += "′"
        names[name] = None
    return tuple(names)


def _stored_edges(G: nx.Graph[Any]) -> list[tuple[Any, ...]]:
    """They are JSON, since networkx's writers take only plain values. Older pickles hold tuples."""
    stored = G.graph[EDGE_ORDER]
    return list(map(tuple, json.loads(stored) if isinstance(stored, str) else stored))


def _is_as_read(G: nx.Graph[Any]) -> bool:
    """Whether G came from a file, and still has the same edges."""

    def undirected(edges: Any) -> set[Any]:
        return {(frozenset(edge[:2]), *edge[2:]) for edge in edges}

    return EDGE_ORDER in G.graph and undirected(_stored_edges(G)) == undirected(G.edges)


class _NodeData(dict[str, Any]):
    """The attributes of a node.

    GraphML has no pairs, so the writers, which go through the items, get `pos` as x and y.
    """

    def items(self) -> Any:
        plain = dict(super().items())
        return (dict(zip("xy", plain.pop("pos", ()), strict=False)) | plain).items()

    def copy(self) -> _NodeData:
        return _NodeData(self)

    def __reduce__(self) -> tuple[type, tuple[Attributes]]:
        """Or else pickle and deepcopy would go through the items too."""
        return _NodeData, (dict(self),)


def to_networkx(diagram: Diagram, y_points_up: bool = True) -> nx.MultiGraph[str]:
    import networkx as nx

    names = diagram.graph.names
    G: nx.MultiGraph[str] = nx.MultiGraph(name=diagram.title)
    vars(G)["node_attr_dict_factory"] = _NodeData
    G.add_nodes_from(names)
    for name, point in zip(names, diagram.points or (), strict=False):
        G.nodes[name]["pos"] = (point.real, 0 - point.imag if y_points_up else point.imag)
    ends = [(names[u], names[v]) for u, v in diagram.graph.edges]
    G.graph[EDGE_ORDER] = json.dumps([(u, v, G.add_edge(u, v)) for u, v in ends])
    if diagram.graph.pinned:
        G.graph[PINNED] = diagram.graph.pinned
    if diagram.start is not None:
        G.graph[START] = diagram.start
    return G
