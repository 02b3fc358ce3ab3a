"""The images of an orientation under a group of automorphisms, all at once.

The free edges between two vertices are a bundle, and may be swapped. So an orientation is known by
its tally: how many edges of each bundle are turned, packed into one int. With no parallel edges
and no pinned arcs, the tally is D itself.
"""

from math import comb, prod
from operator import mul

from korient.engine.graph import Edge, Graph, members
from korient.engine.listing.automorphisms import Permutation
from korient.engine.slow import Slow


class Tallies:
    """An orientation as the number of arcs one way between each pair of vertices."""

    def __init__(self, graph: Graph) -> None:
        self.bundles: dict[Edge, int] = {}
        """The edges of each, by its ends as its first edge lists them."""
        self._listed_against = 0
        for a in members(graph.free):
            ends = graph.edges[a]
            if ends[::-1] in self.bundles:
                ends = ends[::-1]
                self._listed_against |= 1 << a
            self.bundles[ends] = self.bundles.get(ends, 0) | 1 << a
        self.ones: dict[Edge, int] = {}
        """What one turned edge of each bundle adds to a tally."""
        bits = 0
        for ends, edges in self.bundles.items():
            self.ones[ends] = 1 << bits
            bits += edges.bit_count().bit_length()
        self.bytes = bits // 8 + 1
        self.is_simple = len(self.bundles) == graph.m

    def turned(self, D: int) -> list[int]:
        return [((D ^ self._listed_against) & edges).bit_count() for edges in self.bundles.values()]

    def of(self, D: int) -> int:
        return int(sum(map(mul, self.turned(D), self.ones.values())))

    def sharing(self, D: int) -> int:
        """How many orientations have the tally of D."""
        return prod(map(comb, map(int.bit_count, self.bundles.values()), self.turned(D)))


class Orbits:
    """The images of orientations under one group.

    The tallies of all images stand side by side in one long int, so that one sum makes them.
    """

    def __init__(self, tallies: Tallies, group: list[Permutation]) -> None:
        self._tallies, self._group = tallies, group
        self._with_none_turned = 0
        self._per_turned_edge: list[int] = []

    def prepare(self) -> Slow[None]:
        """Where a bundle is mapped against its image, the turned edges are those that were not."""
        nothing = bytes(self._tallies.bytes)
        ones = {e: one.to_bytes(len(nothing), "little") for e, one in self._tallies.ones.items()}

        def where_mapped_along(u: int, v: int) -> int:
            lanes = [ones.get((g[u], g[v]), nothing) for g in self._group]
            return int.from_bytes(b"".join(lanes), "little")

        for (u, v), edges in self._tallies.bundles.items():
            along, against = where_mapped_along(u, v), where_mapped_along(v, u)
            self._with_none_turned += against * edges.bit_count()
            self._per_turned_edge.append(along - against)
            yield 0

    def of(self, D: int) -> set[int]:
        """The tallies of the images of D."""
        size = self._tallies.bytes
        added = sum(map(mul, self._per_turned_edge, self._tallies.turned(D)))
        lanes = (self._with_none_turned + added).to_bytes(size * len(self._group), "little")
        return {int.from_bytes(lanes[i : i + size], "little") for i in range(0, len(lanes), size)}
