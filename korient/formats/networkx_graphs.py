"""To and from networkx, which is imported only when it is needed because it takes 0.2 s."""

from __future__ import annotations

import cmath
import json
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, cast

from korient.diagram import Diagram, Model
from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.formats.bookmarks import model_from, model_record
from korient.formats.builder import UNPRINTABLE
from korient.formats.foreign import about_object
from korient.notation import distinct

if TYPE_CHECKING:
    import networkx as nx

EDGE_ORDER = "edge_order"
"""networkx lists edges by vertex, so a file's own order is kept in this graph attribute."""

START = "start"
"""The starting orientation of the edges in that order, if the file gave one."""

PINNED = "pinned"
MODEL = "model"
"""JSON, with the names of the nodes that it is about."""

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
    model: Model | None = field(default=None, compare=False)

    def diagram(self, title: str = "") -> Diagram:
        """With the positions in the attribute `pos`, if every node has one."""
        try:
            points = tuple(complex(data["pos"][0], -data["pos"][1]) for data in self.node_data)
        except (LookupError, TypeError):
            points = ()
        usable = all(map(cmath.isfinite, points))
        drawn = points if points and usable else None
        return Diagram(self.graph, title or "Graph", drawn, self.start, model=self.model)

    def directed(self, D: int) -> nx.DiGraph[Any]:
        """The dictionaries are filled directly, since `add_edges_from` takes most of a listing."""
        empty, nodes, arcs = self._parts
        result, heads, tails = empty(), [{} for _ in nodes], [{} for _ in nodes]  # type: ignore[var-annotated]
        if self.keys is None:
            for ways, data in arcs:
                u, v, tail, head = ways[D & 1]
                heads[u][head] = tails[v][tail] = data.copy()
                D >>= 1
        else:
            for (ways, data), key in zip(arcs, self.keys, strict=True):
                u, v, tail, head = ways[D & 1]
                tails[v][tail] = heads[u].setdefault(head, {})
                heads[u][head][key] = data.copy()
                D >>= 1
        result._node.update([(node, data.copy()) for node, data in nodes])
        result._succ.update(zip(self.nodes, heads, strict=False))
        result._pred.update(zip(self.nodes, tails, strict=False))
        return cast("nx.DiGraph[Any]", result)

    @cached_property
    def _parts(self) -> tuple[Callable[[], Any], list[Any], list[Any]]:
        """All that the orientations have in common."""
        import networkx as nx

        nodes, kind = self.nodes, nx.DiGraph if self.keys is None else nx.MultiDiGraph
        ways = [[(u, v, nodes[u], nodes[v]) for u, v in (e, e[::-1])] for e in self.graph.edges]
        empty = partial(_with_node_data, kind) if isinstance(self.node_data[0], _NodeData) else kind
        return (
            empty,
            [*zip(nodes, self.node_data, strict=True)],
            [*zip(ways, self.edge_data, strict=True)],
        )

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_parts"}

    def orientation_in(self, H: nx.DiGraph[Any]) -> int:
        """Parallel arcs go by their keys if those are the graph's own, and else in order."""
        arcs = list(H.edges)
        if set(H) != set(self.nodes) or len(arcs) != self.graph.m:
            raise KorientError("That is an orientation of another graph.")
        named = {(frozenset(arc[:2]), *arc[2:]) for arc in arcs}
        own = zip(self.graph.edges, self.keys or (), strict=False)
        has_keys = named == {(frozenset(self.nodes[v] for v in edge), key) for edge, key in own}
        return self.edges_of([arc if has_keys else arc[:2] for arc in arcs])[1]

    def edges_of(self, arcs: Iterable[Sequence[Hashable]]) -> tuple[int, int]:
        """The edges of arcs (u, v) or (u, v, key), and those that are listed the other way."""
        number, taken, turned = {node: v for v, node in enumerate(self.nodes)}, 0, 0
        for arc in sorted(map(tuple, arcs), key=len, reverse=True):
            if len(arc) not in (2, 3):
                raise KorientError(f"An arc is (u, v) or (u, v, key), not {arc!r}.")
            u, v = (number.get(node) for node in arc[:2])
            between = [] if u is None or v is None else self.graph.between(u, v)
            keyed = (a for a in between if not arc[2:] or (self.keys and self.keys[a] == arc[2]))
            if (a := next((a for a in keyed if not taken >> a & 1), None)) is None:
                raise KorientError(
                    f"The graph has no {'further ' * bool(between)}edge for the arc {arc!r}."
                )
            taken, turned = taken | 1 << a, turned | (self.graph.edges[a][0] != u) << a
        return taken, turned


def _with_node_data(kind: type) -> object:
    result = kind()
    vars(result)["node_attr_dict_factory"] = _NodeData
    return result


def from_digraph(H: nx.DiGraph[Any]) -> Source:
    """Its edges are listed as its arcs run. Opposite arcs are parallel edges."""
    import networkx as nx

    G: nx.MultiGraph[Any] = nx.MultiGraph()
    G.add_nodes_from((node, dict(H.nodes[node])) for node in H)
    G.add_edges_from(H.edges())
    source = from_networkx(G)
    return replace(source, start=source.edges_of(H.edges())[1])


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
    ends = tuple((number[edge[0]], number[edge[1]]) for edge in edges)
    graph = Graph(_names(G), ends, G.graph.get(PINNED, 0) if as_read else 0)
    model = json.loads(G.graph[MODEL]) if as_read and was_a_model(G) else None
    return Source(
        graph,
        nodes=tuple(G),
        keys=tuple(edge[2] for edge in edges) if G.is_multigraph() else None,
        node_data=tuple(G.nodes[node].copy() for node in G),
        edge_data=tuple(dict(G.edges[edge]) for edge in edges),
        start=G.graph.get(START) if as_read else None,
        model=model_from(model, graph) if model and model["nodes"] == list(graph.names) else None,
    )


def _names(nodes: Iterable[Hashable]) -> tuple[str, ...]:
    """Distinct and printable, as files need them. Of 1 and "1", the second gets a prime."""
    return distinct(UNPRINTABLE.sub("?", str(node)) for node in nodes)


def was_a_model(G: nx.Graph[Any]) -> bool:
    """A caller may have a use of their own for an attribute of that name."""
    model = G.graph.get(MODEL)
    return isinstance(model, str) and model.startswith('{"kind": ')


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
    if diagram.model:
        G.graph[MODEL] = json.dumps(model_record(diagram.model) | {"nodes": names})
        nx.set_node_attributes(G, dict(zip(names, diagram.model.alpha, strict=True)), "alpha")
    if diagram.start is not None:
        G.graph[START] = diagram.start
    return G
