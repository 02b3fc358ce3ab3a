"""The outputs of EnOPODS, fast. Memory is O(m) and a cache of fixed size."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from korient.engine.graph import Graph, members
from korient.engine.rules import close_cycle

TAIL = 11
"""What EnOPODS does with its last edges depends on their directions alone, and is remembered."""


class CycleLister:
    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._turnable = _turnable_edges(graph)
        self._first_in_tail = bisect_left(self._turnable, graph.m - TAIL)
        self._tails: list[dict[int, tuple[int, ...]]] = [{} for _ in self._turnable]

    def blocks(self, D: int, F: int) -> Iterator[Iterable[int]]:
        """The outputs of EnOPODS(D, F), a few at a time."""
        first = bisect_left(self._turnable, F)
        tail = max(first, self._first_in_tail)
        yield map(D.__xor__, self._changes(D, tail))
        stack = [(D, first, tail)]
        while stack:
            D, first, end = stack.pop()
            for i in range(end - 1, first - 1, -1):
                if cycle := self._cycle(D, self._turnable[i]):
                    turned = D ^ cycle
                    yield map(turned.__xor__, self._changes(turned, tail))
                    stack += (D, first, i), (turned, i + 1, tail)
                    break

    def _cycle(self, D: int, a: int) -> int:
        """No search is needed if the head has no free arc out, or the tail none in."""
        graph, free = self.graph, -2 << a
        u, v = graph.edges[a][:: -1 if D >> a & 1 else 1]
        listed_first, incident = graph.listed_first, graph.incident
        if (D ^ listed_first[v]) & incident[v] & free and ~(D ^ listed_first[u]) & incident[
            u
        ] & free:
            return close_cycle(graph, D, a)[0]
        return 0

    def _changes(self, D: int, i: int) -> tuple[int, ...]:
        """How each output differs from D, when the turnable edges before the i-th are fixed."""
        if i == len(self._turnable):
            return (0,)
        a, known = self._turnable[i], self._tails[i]
        changes = known.get(D >> a)
        if changes is None:
            changes = self._changes(D, i + 1)
            if cycle := self._cycle(D, a):
                changes += tuple(map(cycle.__xor__, self._changes(D ^ cycle, i + 1)))
            known[D >> a] = changes
        return changes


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
