"""The two questions on which the backtrack tree branches, for the stepper and the lister alike."""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from functools import cached_property

from korient.engine.graph import Graph
from korient.engine.paths import Trails, search

LOWER, RAISE = -1, +1


def close_cycle(graph: Graph, D: int, a: int) -> tuple[int, Trails]:
    """Look for a directed cycle through a among the later edges, in O(m).

    Returns the cycle or 0, and all that the head of a reaches.
    """
    u, v = graph.arc(D, a)
    trails = search(graph, D, v, u, graph.free_after(a))
    return (trails[u] | 1 << a if u in trails else 0), trails


def flip_ends(v: int, u: int, change: int) -> tuple[int, int]:
    """The source and target of the path whose flip changes the outdegree of v as asked."""
    return (v, u) if change == LOWER else (u, v)


def reversals(
    graph: Graph, D: int, source: int, target: int, most: int
) -> tuple[list[int], Trails]:
    """Reverse a path from source to target again and again, at most `most` times, in O(most · m).

    Returns the orientation after each reversal, and what the last search reached. If there are
    fewer than `most`, they number λ(source, target), and just as many arcs of D leave that set.
    The pair is flippable if there are more than k.
    """
    after, trails = [], Trails()
    for _ in range(most):
        trails = search(graph, D, source, target)
        if target not in trails:
            break
        D ^= trails[target]
        after.append(D)
    return after, trails


@dataclass(frozen=True, eq=False)
class TightSet(Set[int]):
    """What the source of a pair that is not flippable still reaches after all reversals.

    Most pairs fail by their degrees alone, so the searches wait until the set is looked at.
    """

    graph: Graph
    D: int
    source: int
    target: int

    @cached_property
    def _members(self) -> frozenset[int]:
        return frozenset(
            reversals(self.graph, self.D, self.source, self.target, self.graph.m + 1)[1]
        )

    def __contains__(self, v: object) -> bool:
        return v in self._members

    def __iter__(self) -> Iterator[int]:
        return iter(self._members)

    def __len__(self) -> int:
        return len(self._members)
