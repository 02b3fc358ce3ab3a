"""Whether a partial orientation extends to a k-arc-connected one, given a witness that does.

This is one augmentation of Frank's submodular flow, in O(n²km). The exchange digraph has the free
arcs of the witness D, and a jump from y to x for every flippable pair (x, y). An extension with
a = (u, v) turned exists exactly if that digraph has a path from v to u. Reversing a and the real
arcs of a shortest such path gives one.
"""

from collections.abc import Iterable
from dataclasses import dataclass

from korient.engine.algorithms.rules import reversals
from korient.engine.graph import Edge, Graph, members


@dataclass(frozen=True)
class Exchange:
    """What the search for an exchange path found."""

    reached: frozenset[int]
    searches: int
    """As the plain method needs them: k + 1 for each pair, even if an earlier one settles it."""
    stops: tuple[int, ...] = ()
    """The vertices of the path, from v to u. Empty if there is none."""
    arcs: tuple[int, ...] = ()
    jumps: tuple[Edge, ...] = ()

    def applied_to(self, D: int, a: int) -> int:
        return D ^ sum(1 << arc for arc in (a, *self.arcs))


def find_exchange(graph: Graph, k: int, D: int, a: int, free: int) -> Exchange:
    """Search breadth first. `free` is the edges that may turn, without a."""
    u, v = graph.arc(D, a)
    came_by: dict[int, tuple[int, int | None]] = {v: (v, None)}
    queue, searches = [v], 1
    for y in queue:
        before, blocked = len(came_by), set[int]()
        for arc in members(graph.out_arcs(D, y) & free):
            came_by.setdefault(graph.across[arc] ^ y, (y, arc))
        for x in _others(graph, came_by, first=u):
            if u in came_by:
                break
            searches += k + 1
            if x not in blocked:
                blocked.update(_tight_set(graph, k, D, x, y))
            if x not in blocked:
                came_by[x] = (y, None)
        if u in came_by:
            return _traced_back(came_by, u, v, searches)
        queue += list(came_by)[before:]
    return Exchange(frozenset(came_by), searches)


def _others(graph: Graph, reached: dict[int, tuple[int, int | None]], first: int) -> list[int]:
    return sorted(set(range(graph.n)) - set(reached), key=lambda x: (x != first, x))


def _tight_set(graph: Graph, k: int, D: int, x: int, y: int) -> Iterable[int]:
    """A set with x and without y that only k arcs leave. Empty if (x, y) is flippable."""
    if graph.degrees[y] - graph.out_arcs(D, y).bit_count() <= k:
        return set(range(graph.n)) - {y}
    copies, reached = reversals(graph, D, x, y, k + 1)
    return () if len(copies) > k else reached


def _traced_back(
    came_by: dict[int, tuple[int, int | None]], u: int, v: int, searches: int
) -> Exchange:
    stops = [u]
    while stops[0] != v:
        stops.insert(0, came_by[stops[0]][0])
    links = [(*came_by[x], x) for x in stops[1:]]
    arcs = tuple(arc for _, arc, _ in links if arc is not None)
    jumps = tuple((y, x) for y, arc, x in links if arc is None)
    return Exchange(frozenset(came_by), searches, tuple(stops), arcs, jumps)
