"""Arc connectivity: disjoint paths, and the cuts that bound them (Menger's theorem)."""

from korient.engine.algorithms.rules import reversals
from korient.engine.connectivity.edge_cuts import Cut
from korient.engine.graph import Graph


def local_cut(graph: Graph, D: int, u: int, v: int, limit: int) -> tuple[Cut | None, int]:
    """A smallest cut from u to v if it has fewer than `limit` arcs, and a flow that fills it."""
    copies, reached = reversals(graph, D, u, v, limit)
    cut = Cut(len(copies), frozenset(reached)) if len(copies) < limit else None
    return cut, [D, *copies][-1] ^ D


def smallest_directed_cut(graph: Graph, D: int, limit: int) -> Cut | None:
    """A set that the fewest arcs leave, if they are fewer than `limit`.

    Every set holds some vertex and not the next, going round, so n flows are enough.
    """
    smallest = None
    for u in range(graph.n if graph.n > 1 else 0):
        if limit and (cut := local_cut(graph, D, u, (u + 1) % graph.n, limit)[0]):
            smallest, limit = cut, cut.size
    return smallest
