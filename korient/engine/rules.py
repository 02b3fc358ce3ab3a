"""The two questions on which the backtrack tree branches, for the stepper and the lister alike."""

from korient.engine.graph import Graph
from korient.engine.paths import Trails, search

LOWER, RAISE = -1, +1


def close_cycle(graph: Graph, D: int, a: int) -> tuple[int, Trails]:
    """Look for a directed cycle through a among the later edges, in O(m).

    Returns the cycle or 0, and all that the head of a reaches.
    """
    u, v = graph.arc(D, a)
    trails = search(graph, D, v, u, -2 << a)
    return (trails[u] | 1 << a if u in trails else 0), trails


def flip_ends(v: int, u: int, change: int) -> tuple[int, int]:
    """The source and target of the path whose flip changes the outdegree of v as asked."""
    return (v, u) if change == LOWER else (u, v)


def try_flip(graph: Graph, k: int, D: int, source: int, target: int) -> tuple[int, int, Trails]:
    """Test whether the pair is flippable, by k + 1 reversals on a copy of D, in O(km).

    Returns the path to flip or 0, the arcs that ended up reversed on the copy, and what the
    last search reached: after a failure, a set that exactly k arcs of D leave.
    """
    copy, first = D, 0
    for _ in range(k + 1):
        trails = search(graph, copy, source, target)
        if target not in trails:
            return 0, copy ^ D, trails
        first = first or trails[target]
        copy ^= trails[target]
    return first, copy ^ D, trails
