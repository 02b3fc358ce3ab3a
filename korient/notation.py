"""Arcs, paths and sets, written with the names of their vertices."""

from collections.abc import Collection, Sequence

from korient.engine.graph import Graph
from korient.english import abridged

MOST_ARCS_NAMED = 11
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def rank(graph: Graph, a: int) -> int:
    """Which of its parallel edges this is, from 1; or 0 if it has none."""
    parallel = graph.between(*graph.edges[a])
    return parallel.index(a) + 1 if len(parallel) > 1 else 0


def link(graph: Graph, a: int, sign: str = "→") -> str:
    """What stands between the names of an edge's ends: →₂ for the second of parallel arcs."""
    return sign + str(rank(graph, a) or "").translate(_SUBSCRIPTS)


def edge_name(graph: Graph, a: int) -> str:
    return link(graph, a, "–").join(graph.names[end] for end in graph.edges[a])


def arc_name(graph: Graph, D: int, a: int) -> str:
    return route_name(graph, D, [a])


def route_name(graph: Graph, D: int, route: Sequence[int]) -> str:
    onward = [link(graph, a) + graph.names[graph.arc(D, a)[1]] for a in route]
    if len(onward) > MOST_ARCS_NAMED:
        onward = [*onward[: MOST_ARCS_NAMED - 2], "→…", onward[-1]]
    return graph.names[graph.arc(D, route[0])[0]] + "".join(onward)


def set_name(graph: Graph, vertices: Collection[int], most: int = 12) -> str:
    return "{" + abridged([graph.names[v] for v in sorted(vertices)], most=most) + "}"


def sequence_name(graph: Graph, D: int, most: int = 16) -> str:
    return abridged([str(outdegree) for outdegree in graph.outdegrees(D)], " ", most)
