"""A first k-arc-connected orientation of a 2k-edge-connected graph, by Lovász's splitting off.

Each working edge stands for a walk of original edges. Vertices of even degree are split off, and
spare edges set aside, until one vertex is left. A walk that is set aside is directed end to end.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from korient.engine.connectivity.edge_cuts import cut_among, cut_below
from korient.engine.graph import Graph
from korient.engine.slow import Slow


@dataclass(frozen=True)
class Walk:
    """An edge of the working graph, and the edges of the graph that it stands for."""

    start: int
    end: int
    edges: int
    D: int
    """The directions of `edges` that lead from `start` to `end`."""

    def leaving(self, v: int) -> "Walk":
        if self.start == v:
            return self
        return Walk(self.end, self.start, self.edges, self.D ^ self.edges)


def _joined(first: Walk, second: Walk) -> Walk:
    """Of two walks that leave one vertex: in along the first, and out along the second."""
    return Walk(first.end, second.end, first.edges | second.edges, first.D ^ first.edges | second.D)


class Change(NamedTuple):
    """Two walks at a vertex joined into one, or with no vertex, one walk set aside."""

    old: tuple[Walk, ...]
    vertex: int | None = None
    new: Walk | None = None
    eulerian: bool = False


class WorkingGraph:
    """The graph as far as it has been taken apart."""

    def __init__(self, graph: Graph, k: int) -> None:
        self.needed = 2 * k
        self.changes: list[Change] = []
        self.walks: dict[int, dict[int, Walk]] = {v: {} for v in range(graph.n)}
        self.between: dict[int, Counter[int]] = {v: Counter() for v in range(graph.n)}
        for a, (u, v) in enumerate(graph.edges):
            self.add(Walk(u, v, 1 << a, 0))

    def add(self, walk: Walk) -> None:
        if walk.start != walk.end:
            for u, v in (walk.start, walk.end), (walk.end, walk.start):
                self.walks[u][walk.edges] = walk.leaving(u)
                self.between[u][v] += 1

    def remove(self, walk: Walk) -> None:
        if walk.start != walk.end:
            for u, v in (walk.start, walk.end), (walk.end, walk.start):
                del self.walks[u][walk.edges]
                self.between[u][v] -= 1
                if not self.between[u][v]:
                    del self.between[u][v]

    def replace(self, old: Sequence[Walk], new: Sequence[Walk]) -> None:
        for walk in old:
            self.remove(walk)
        for walk in new:
            self.add(walk)

    def set_aside_spare(self) -> Walk:
        """With no even degree none is 2k, so some edge lies in no cut of size 2k (Mader)."""
        spare = next(
            walk
            for walks in self.walks.values()
            for walk in walks.values()
            if not cut_below(self.between, walk.start, {walk.end}, self.needed + 1)
        )
        self.remove(spare)
        self.changes.append(Change((spare,)))
        return spare

    def split_some(self, s: int) -> list[Walk]:
        """Split off all edges at s if one guess works, else one pair. Returns the new walks."""
        at_s = sorted(self.walks[s].values(), key=lambda walk: walk.end)
        half = len(at_s) // 2
        guesses = [(at_s[:half], at_s[half:]), *(([at_s[0]], [other]) for other in at_s[:0:-1])]
        # Closed trails orient an Eulerian graph well however they are paired.
        eulerian = not any(len(walks) % 2 for walks in self.walks.values())
        neighbours = list(self.between[s])
        for firsts, seconds in guesses:
            joined = list(map(_joined, firsts, seconds))
            self.replace(firsts + seconds, joined)
            # A cut that the split made too small has neighbours of s on both sides.
            if eulerian or not cut_among(self.between, neighbours, self.needed):
                for first, second, walk in zip(firsts, seconds, joined, strict=True):
                    self.changes.append(Change((first, second), s, walk, eulerian))
                return joined
            self.replace(joined, firsts + seconds)
        raise AssertionError("Lovász's theorem promises a pair")


def orient_by_splitting(graph: Graph, k: int) -> Slow[tuple[int, list[Change]]]:
    """Orient a 2k-edge-connected graph, for k ≥ 1, and tell how. Progress is the vertices gone."""
    working = WorkingGraph(graph, k)
    walks = working.walks
    D = 0
    while len(walks) > 1:
        even = [v for v in walks if len(walks[v]) % 2 == 0]
        if even:
            s = min(even, key=lambda v: len(walks[v]))
            while walks[s]:
                D |= sum(walk.D for walk in working.split_some(s) if walk.start == walk.end)
            del walks[s]
        else:
            D |= working.set_aside_spare().D
        yield graph.n - len(walks)
    return D, working.changes
