"""Smallest edge cuts of undirected multigraphs, by augmenting paths."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass

from korient.engine.graph import Graph

Multiplicities = Mapping[int, Mapping[int, int]]
"""For each vertex, its neighbours and the number of edges to each."""


@dataclass(frozen=True)
class Cut:
    """One side of a cut, and how many edges cross it."""

    size: int
    side: frozenset[int]


def multiplicities(graph: Graph) -> dict[int, Counter[int]]:
    between: dict[int, Counter[int]] = {v: Counter() for v in range(graph.n)}
    for u, v in graph.edges:
        between[u][v] += 1
        between[v][u] += 1
    return between


def cut_below(
    between: Multiplicities, source: int, sinks: Container[int], limit: int
) -> Cut | None:
    """A smallest cut between `source` and `sinks`, if it has fewer than `limit` edges."""
    flow: defaultdict[tuple[int, int], int] = defaultdict(int)
    size = 0
    while size < limit:
        parent, end = _augmenting_search(between, flow, source, sinks)
        if end is None:
            return Cut(size, frozenset(parent))
        path = []
        while end != source:
            path.append((parent[end], end))
            end = parent[end]
        room = min(between[u][v] - flow[u, v] for u, v in path)
        for u, v in path:
            flow[u, v] += room
            flow[v, u] -= room
        size += room
    return None


def _augmenting_search(
    between: Multiplicities, flow: Mapping[tuple[int, int], int], source: int, sinks: Container[int]
) -> tuple[dict[int, int], int | None]:
    parent = {source: source}
    queue = [source]
    for u in queue:
        for v, capacity in between[u].items():
            if v not in parent and capacity > flow.get((u, v), 0):
                parent[v] = u
                if v in sinks:
                    return parent, v
                queue.append(v)
    return parent, None


def cut_among(between: Multiplicities, vertices: Iterable[int], limit: int) -> Cut | None:
    """A smallest cut that parts some of `vertices`, if it has fewer than `limit` edges.

    Any such cut parts some vertex from all those before it, so one flow a vertex is enough.
    """
    smallest = None
    earlier: set[int] = set()
    for v in vertices:
        if earlier and (cut := cut_below(between, v, earlier, limit)):
            smallest, limit = cut, cut.size
        earlier.add(v)
    return smallest


def smallest_cut(graph: Graph) -> Cut | None:
    """A smallest cut, given by its smaller side. A single vertex has none."""
    cut = cut_among(multiplicities(graph), range(graph.n), graph.m + 1)
    if cut and 2 * len(cut.side) > graph.n:
        return Cut(cut.size, frozenset(range(graph.n)) - cut.side)
    return cut
