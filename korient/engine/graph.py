"""A loopless multigraph with ordered vertices and edges, and how to read an orientation of it."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

Edge = tuple[int, int]


@dataclass(frozen=True)
class Graph:
    """Named vertices, and the edges between them."""

    names: tuple[str, ...]
    edges: tuple[Edge, ...]
    pinned: int = 0
    """The arcs of a mixed graph: edges that keep the direction in which they are listed."""

    @cached_property
    def n(self) -> int:
        return len(self.names)

    @cached_property
    def m(self) -> int:
        return len(self.edges)

    @cached_property
    def listed_first(self) -> tuple[int, ...]:
        """For each vertex, the edges that leave it when D is 0."""
        return self._edges_at_end(0)

    @cached_property
    def incident(self) -> tuple[int, ...]:
        """For each vertex, the edges that touch it."""
        return tuple(map(int.__or__, self.listed_first, self._edges_at_end(1)))

    @cached_property
    def across(self) -> tuple[int, ...]:
        """`across[a] ^ u` is the end of edge a that is not u."""
        return tuple(u ^ v for u, v in self.edges)

    @cached_property
    def adjacency(self) -> tuple[tuple[int, tuple[tuple[int, int], ...]], ...]:
        """For each vertex, `listed_first`, and the bit and the other end of each of its edges."""
        return tuple(
            (first, tuple((1 << a, self.across[a] ^ u) for a in members(self.incident[u])))
            for u, first in enumerate(self.listed_first)
        )

    @cached_property
    def degrees(self) -> tuple[int, ...]:
        return tuple(edges.bit_count() for edges in self.incident)

    @cached_property
    def free(self) -> int:
        """The edges that are not pinned."""
        return (1 << self.m) - 1 & ~self.pinned

    def free_after(self, a: int) -> int:
        """The later edges that are not pinned."""
        return self.free & -2 << a

    def next_free(self, a: int) -> int:
        """The first edge from a on that is not pinned, or else m."""
        while self.pinned >> a & 1:
            a += 1
        return a

    def _edges_at_end(self, end: int) -> tuple[int, ...]:
        masks = [0] * self.n
        for a, edge in enumerate(self.edges):
            masks[edge[end]] |= 1 << a
        return tuple(masks)

    def arc(self, D: int, a: int) -> Edge:
        """The tail and the head of edge a."""
        u, v = self.edges[a]
        return (v, u) if D >> a & 1 else (u, v)

    def arcs(self, D: int) -> list[Edge]:
        return [self.arc(D, a) for a in range(self.m)]

    def out_arcs(self, D: int, v: int) -> int:
        return (D ^ self.listed_first[v]) & self.incident[v]

    def outdegrees(self, D: int) -> tuple[int, ...]:
        ends = zip(self.listed_first, self.incident, strict=True)
        return tuple([((D ^ first) & edges).bit_count() for first, edges in ends])

    def between(self, u: int, v: int) -> list[int]:
        """The edges that join two vertices."""
        return list(members(self.incident[u] & self.incident[v])) if u != v else []

    def crossing(self, inside: Collection[int]) -> list[int]:
        """The edges with exactly one end inside."""
        return [a for a, (u, v) in enumerate(self.edges) if (u in inside) != (v in inside)]

    def leaving(self, D: int, inside: Collection[int]) -> list[int]:
        return [a for a in self.crossing(inside) if self.arc(D, a)[0] in inside]

    def spanned(self, inside: Collection[int]) -> list[int]:
        """The edges with both ends inside."""
        return [a for a, (u, v) in enumerate(self.edges) if u in inside and v in inside]


def mask_of(bits: Iterable[int]) -> int:
    """The inverse of `members`. No bit may come twice."""
    return sum(1 << bit for bit in bits)


def members(mask: int) -> Iterator[int]:
    """The set bits of `mask`, lowest first.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
