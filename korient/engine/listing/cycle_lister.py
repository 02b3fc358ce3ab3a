"""The outputs of EnOPODS, fast. Memory is O(m) tables and a cache, each of bounded size.

The first edges are decided depth first. The next few are decided for a whole block of outputs at
a time. What happens at the last ones depends on their directions alone, and is remembered.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator
from functools import cache, partial

from korient.engine.algorithms.rules import close_cycle
from korient.engine.graph import Graph, members
from korient.engine.listing.cycle_table import cycle_table

TAIL_EDGES = 11
BLOCK_DECISIONS = 4


class CycleLister:
    """Lists the orientations of one outdegree sequence without making steps."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._turnable = turnable = _turnable_edges(graph)
        # Remembering pays only if the same directions come again, after enough decisions.
        self._tail = max(
            bisect_left(turnable, graph.m - TAIL_EDGES), min(BLOCK_DECISIONS, len(turnable))
        )
        self._table = cache(partial(cycle_table, graph))
        self._known: list[dict[int, tuple[int, ...]]] = [{} for _ in range(len(turnable) + 1)]
        self._shifts = [*turnable, graph.m]

    def blocks(self, D: int, F: int) -> Iterable[list[int]]:
        """The outputs of EnOPODS(D, F), a few at a time."""
        first = bisect_left(self._turnable, F)
        block = self._tail - BLOCK_DECISIONS
        return [self._block(D, first)] if first >= block else self._many_blocks(D, first, block)

    def _many_blocks(self, D: int, first: int, block: int) -> Iterator[list[int]]:
        yield self._block(D, block)
        stack = [(D, first, block)]
        while stack:
            D, first, end = stack.pop()
            for i in range(end - 1, first - 1, -1):
                if turned := self._branches([D], self._turnable[i])[1:]:
                    yield self._block(turned[0], block)
                    stack += (D, first, i), (turned[0], i + 1, block)
                    break

    def _block(self, D: int, first: int) -> list[int]:
        tail, found = max(first, self._tail), [D]
        for a in self._turnable[first:tail]:
            found = self._branches(found, a)
        known, shift = self._known[tail].get, self._shifts[tail]
        return [D ^ change for D in found for change in known(D >> shift) or self._changes(D, tail)]

    def _branches(self, orientations: list[int], a: int) -> list[int]:
        """Each orientation, followed by the one with a turned if there is one."""
        found = []
        if table := self._table(a):
            for D in orientations:
                found.append(D)
                for cycle, directions in table[D >> a & 1]:
                    if D & cycle == directions:
                        found.append(D ^ cycle)
                        break
            return found
        graph, free = self.graph, -2 << a
        for D in orientations:
            found.append(D)
            u, v = graph.arc(D, a)
            # No search is needed if the head has no free arc out, or the tail none in.
            may_close = graph.out_arcs(D, v) & free and graph.out_arcs(~D, u) & free
            if may_close and (cycle := close_cycle(graph, D, a)[0]):
                found.append(D ^ cycle)
        return found

    def _changes(self, D: int, i: int) -> tuple[int, ...]:
        """How each output differs from D, when the turnable edges before the i-th are fixed."""
        known, key = self._known[i], D >> self._shifts[i]
        if i == len(self._turnable):
            known[key] = (0,)
        elif key not in known:
            branches = self._branches([D], self._turnable[i])
            known[key] = tuple(
                [D ^ E ^ change for E in branches for change in self._changes(E, i + 1)]
            )
        return known[key]


def _turnable_edges(graph: Graph) -> list[int]:
    """The edges that lie on a cycle with later free ones. No other can ever be turned."""
    component = [{v} for v in range(graph.n)]
    turnable = []
    for a in reversed(list(members(graph.free))):
        smaller, larger = sorted((component[end] for end in graph.edges[a]), key=len)
        if smaller is larger:
            turnable.append(a)
        else:
            larger |= smaller
            for v in smaller:
                component[v] = larger
    return turnable[::-1]
