"""Showing that every orientation splits into acyclic sets, without listing the orientations.

A split is safe for a partly directed graph if no set holds a cycle that the other edges could
complete to a directed one. Where there is none, one more edge is directed, each way in turn.
With nothing directed, a safe split is one into forests.
"""

from functools import partial
from itertools import cycle

from korient.engine.connectivity.acyclic_sets import first_split
from korient.engine.graph import Edge, Graph
from korient.engine.slow import Slow, within

FIRST_PAUSES, GROWTH = 100, 1.3


def always_splits(graph: Graph, parts: int) -> Slow[bool]:
    """Whether every orientation that keeps the pinned arcs has `parts` acyclic sets or fewer.

    A few orders of the vertices take a thousand times as long as most. So a search that goes on
    is given up for one from another vertex, with more time.
    """
    core = _core(graph, parts)
    firsts = sorted(core, key=core.__getitem__, reverse=True)
    for turn, first in enumerate(cycle(firsts)):
        search = _search(graph, _tight_order(graph, core, first), parts)
        if ended := (yield from within(int(FIRST_PAUSES * GROWTH**turn), search)):
            return ended[0]
    return True


def _core(graph: Graph, parts: int) -> dict[int, int]:
    """The degrees in what is left without the vertices that fit into any split.

    One with fewer than two edges for each set has some set to which it has at most one.
    """
    degrees = dict(enumerate(graph.degrees))
    queue = [v for v, degree in degrees.items() if degree < 2 * parts]
    for u in queue:
        del degrees[u]
        for _, v in graph.adjacency[u][1]:
            if v in degrees:
                degrees[v] -= 1
                queue += [v] * (degrees[v] == 2 * parts - 1)
    return degrees


def _tight_order(graph: Graph, degrees: dict[int, int], first: int) -> list[int]:
    """Each has the most edges to those before it, so a bad choice fails soon, in any numbering."""
    weights, order = {v: degree / (graph.m + 1) for v, degree in degrees.items()}, []
    weights[first] += 1
    while weights:
        order.append(u := max(weights, key=weights.__getitem__))
        del weights[u]
        for _, v in graph.adjacency[u][1]:
            if v in weights:
                weights[v] += 1
    return order


def _search(graph: Graph, order: list[int], parts: int) -> Slow[bool]:
    place, pinned, free = {v: i for i, v in enumerate(order)}, list[Edge](), list[Edge]()
    for a, (u, v) in enumerate(graph.edges):
        if u in place and v in place:
            (pinned if graph.pinned >> a & 1 else free).append((place[u], place[v]))
    stack: list[list[Edge]] = [[]]
    while stack:
        arcs = stack.pop()
        test = _cycle_test(len(order), pinned + arcs, free[len(arcs) :])
        if (yield from first_split(len(order), parts, test)) is None:
            if len(arcs) == len(free):
                return False
            if not arcs:
                free.sort(key=lambda edge: (max(edge), min(edge)))
            u, v = free[len(arcs)]
            # An orientation splits just as its reverse does.
            stack += [[*arcs, (u, v)], [*arcs, (v, u)]][: 2 if pinned or arcs else 1]
            yield 0
    return True


def _cycle_test(n: int, arcs: list[Edge], edges: list[Edge]) -> partial[bool]:
    heads, tails, digons = [0] * n, [0] * n, [0] * n
    for index, (u, v) in enumerate(arcs + edges):
        is_two_way = index >= len(arcs)
        # An earlier edge between the two may lead back.
        if heads[v] >> u & 1 or (is_two_way and heads[u] >> v & 1):
            digons[u] |= 1 << v
            digons[v] |= 1 << u
        heads[u] |= 1 << v
        tails[v] |= 1 << u
        if is_two_way:
            heads[v] |= 1 << u
            tails[u] |= 1 << v
    return partial(_could_close_a_cycle, heads, tails, digons)


def _could_close_a_cycle(
    heads: list[int], tails: list[int], digons: list[int], v: int, within: int
) -> bool:
    """By two parallel edges, or by a path from one neighbour of v to another."""
    if digons[v] & within:
        return True
    starts, ends = heads[v] & within, tails[v] & within
    while starts:
        reached = front = starts & -starts
        starts, goals = starts ^ front, ends & ~front
        while front and goals:
            lowest = front & -front
            new = heads[lowest.bit_length() - 1] & within & ~reached
            if new & goals:
                return True
            reached, front = reached | new, front ^ lowest | new
    return False
