"""The orientation that a run starts from, or the set of vertices that proves there is none."""

from collections.abc import Sequence

from korient.engine.algorithms.exchange import find_exchange
from korient.engine.algorithms.splitting import orient_by_splitting
from korient.engine.connectivity.directed_cuts import smallest_directed_cut
from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.engine.graph import Graph, members
from korient.engine.paths import NOWHERE, search
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow

Obstacle = frozenset[int]


def find_first(problem: Problem) -> Slow[int | Obstacle]:
    """The obstacle is a side of a cut with fewer than 2k edges, or a set that no exchange leaves.

    For α, see `orient_by_alpha`.
    """
    graph, k = problem.graph, problem.k
    if problem.start is not None and not fault_of_start(problem):
        return problem.start
    if problem.mode is Mode.ALPHA:
        return orient_by_alpha(graph, problem.alpha)
    if k == 0:
        return 0
    cut = smallest_cut(graph)
    if cut and cut.size < 2 * k:
        return cut.side
    D, _ = yield from orient_by_splitting(graph, k)
    return (yield from _impose_pinned(graph, k, D))


def _impose_pinned(graph: Graph, k: int, D: int) -> Slow[int | Obstacle]:
    """Turn the pinned arcs that run the wrong way, one at a time, as Algorithm 1 would."""
    for a in members(graph.pinned):
        if D >> a & 1:
            exchange = find_exchange(graph, k, D, a, graph.free | graph.pinned & -2 << a)
            if not exchange.stops:
                return exchange.reached
            D = exchange.applied_to(D, a)
            yield graph.n
    return D


def fault_of_start(problem: Problem) -> Obstacle:
    """A set that too few arcs of the chosen start leave, or the vertices where it misses α."""
    graph, D = problem.graph, problem.start
    if D is None:
        return frozenset()
    if problem.mode is Mode.ALPHA:
        outdegrees = graph.outdegrees(D)
        return frozenset(v for v in range(graph.n) if outdegrees[v] != problem.alpha[v])
    cut = smallest_directed_cut(graph, D, problem.k)
    return cut.side if cut else frozenset()


def orient_by_alpha(graph: Graph, alpha: Sequence[int]) -> int | Obstacle:
    """Reverse paths from vertices with too many arcs out to vertices with too few, in O(m²).

    The obstacle is all vertices if α does not sum to m, else a set that spans more edges than
    its α adds up to, counting the pinned arcs that leave it.
    """
    if sum(alpha) != graph.m:
        return frozenset(range(graph.n))
    D = 0
    surplus = [has - wants for has, wants in zip(graph.outdegrees(D), alpha, strict=True)]
    for u in range(graph.n):
        while surplus[u] > 0:
            trails = search(graph, D, u, NOWHERE, graph.free)
            v = next((v for v in trails if surplus[v] < 0), None)
            if v is None:
                return frozenset(trails)
            D ^= trails[v]
            surplus[u] -= 1
            surplus[v] += 1
    return D
