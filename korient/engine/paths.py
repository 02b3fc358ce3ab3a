"""Directed paths in an orientation. One search takes O(m) steps."""

from korient.engine.graph import Graph

ALL_EDGES = -1
NOWHERE = -1

Trails = dict[int, int]
"""The vertices that a search reached, each with the path that led there."""


def search(graph: Graph, D: int, source: int, target: int, usable: int = ALL_EDGES) -> Trails:
    """Search breadth first, lower edge numbers first, until `target` is reached."""
    adjacency = graph.adjacency
    trails = {source: 0}
    queue = [source]
    for u in queue:
        # The hottest loop of the program, so `out_arcs` is written out.
        listed_first, neighbours = adjacency[u]
        out, trail = (D ^ listed_first) & usable, trails[u]
        for arc, v in neighbours:
            if out & arc and v not in trails:
                trails[v] = trail | arc
                if v == target:
                    return trails
                queue.append(v)
    return trails


def in_order(graph: Graph, D: int, source: int, P: int) -> tuple[int, ...]:
    """The edges of the directed path or cycle P, as met from `source`."""
    edges = []
    while arc := graph.out_arcs(D, source) & P:
        edges.append(arc.bit_length() - 1)
        source ^= graph.across[edges[-1]]
        P ^= arc
    return tuple(edges)


def disjoint_paths(
    graph: Graph, D: int, source: int, target: int, flow: int
) -> tuple[tuple[int, ...], ...]:
    """Split the arcs of a flow into arc-disjoint paths of D.

    The paths that built the flow will not do: a later one may run back along an earlier one.
    """
    paths = []
    while P := search(graph, D, source, target, flow).get(target):
        paths.append(in_order(graph, D, source, P))
        flow ^= P
    return tuple(paths)
