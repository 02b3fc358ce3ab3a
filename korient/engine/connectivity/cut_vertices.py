"""Whether an orientation stays strong when any one vertex is removed, in O(nm)."""

from korient.engine.graph import Graph
from korient.engine.paths import NOWHERE, search


def is_strong(graph: Graph, D: int, without: int | None = None) -> bool:
    left = [v for v in range(graph.n) if v != without]
    usable = -1 if without is None else ~graph.incident[without]
    return all(len(search(graph, way, left[0], NOWHERE, usable)) == len(left) for way in (D, ~D))


def cut_vertex(graph: Graph, D: int) -> int | None:
    if graph.n < 3:
        return None
    return next((v for v in range(graph.n) if not is_strong(graph, D, without=v)), None)


def cut_off(graph: Graph, D: int, v: int) -> frozenset[int]:
    """A smallest set of the other vertices, not all, that no arc leaves but to v. Empty if none."""
    reached = (search(graph, D, u, NOWHERE, ~graph.incident[v]) for u in range(graph.n) if u != v)
    smallest = min(reached, key=len, default={})
    return frozenset(smallest) if len(smallest) < graph.n - 1 else frozenset()


def is_two_connected(graph: Graph, D: int) -> bool:
    """By the usual definition, which asks for three vertices."""
    return graph.n > 2 and cut_vertex(graph, D) is None and is_strong(graph, D)
