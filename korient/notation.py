"""Arcs, paths and sets, written with the names of their vertices."""

from collections.abc import Collection, Sequence

from korient.engine.graph import Graph
from korient.english import abridged


def arc_name(graph: Graph, D: int, a: int) -> str:
    return route_name(graph, D, [a])


def route_name(graph: Graph, D: int, route: Sequence[int]) -> str:
    vertices = [graph.arc(D, route[0])[0], *(graph.arc(D, a)[1] for a in route)]
    return abridged([graph.names[v] for v in vertices], "→")


def set_name(graph: Graph, vertices: Collection[int], most: int = 12) -> str:
    return "{" + abridged([graph.names[v] for v in sorted(vertices)], most=most) + "}"


def sequence_name(graph: Graph, D: int, most: int = 16) -> str:
    return abridged([str(outdegree) for outdegree in graph.outdegrees(D)], " ", most)
