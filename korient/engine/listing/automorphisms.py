"""The automorphisms of a graph that keep its pinned arcs, and a colour for each vertex.

For each vertex in turn, one automorphism is sought for each place that it can go to while the
earlier ones stay. The group is all products of those, so its order is known before it is listed.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from operator import itemgetter

from korient.engine.graph import Graph, members
from korient.engine.slow import Slow
from korient.errors import LimitError

LARGEST_GROUP, VERTICES_AT_FULL_LIMIT = 400_000, 10
"""K9 has 362,880. With more vertices each takes more memory, so the limit is lower."""
Permutation = tuple[int, ...]


def automorphisms(graph: Graph, colours: Sequence[Hashable] = ()) -> Slow[list[Permutation]]:
    search = _Search((yield from _relations(graph)), colours or [0] * graph.n)
    identity = tuple(range(graph.n))
    most = LARGEST_GROUP * VERTICES_AT_FULL_LIMIT // max(graph.n, VERTICES_AT_FULL_LIMIT)
    levels, order = [], 1
    for v in reversed(identity):
        level = [identity]
        for w in members(search.places(identity[:v])):
            if w > v and (found := (yield from search.extend([*identity[:v], w]))):
                level.append(found)
        order *= len(level)
        if order > most:
            raise LimitError(f"The graph has more than the limit of {most:,} automorphisms.")
        if len(level) > 1:
            levels.append(level)
    group = [identity]
    for level in levels:
        group = [then(first) for then in (itemgetter(*g) for g in group) for first in level]
        yield 0
    return group


def _relations(graph: Graph) -> Slow[list[list[int]]]:
    """For each pair, a number that stands for its distance, its edges and its pinned arcs."""
    edges = Counter(graph.edges)
    pinned = Counter(graph.edges[a] for a in members(graph.pinned))
    numbers: dict[Hashable, int] = {}
    relations = []
    for u in range(graph.n):
        distance, queue = {u: 0}, [u]
        for v in queue:
            for _, w in graph.adjacency[v][1]:
                if w not in distance:
                    distance[w] = distance[v] + 1
                    queue.append(w)
        row = (
            (distance.get(v), edges[u, v] + edges[v, u], pinned[u, v], pinned[v, u])
            for v in range(graph.n)
        )
        relations.append([numbers.setdefault(relation, len(numbers)) for relation in row])
        yield 0
    return relations


class _Search:
    """The search for a graph's automorphisms. Sets of vertices are ints with a bit for each."""

    def __init__(self, relations: list[list[int]], colours: Sequence[Hashable]) -> None:
        self._relations = relations
        self._related = list(map(_grouped, relations))
        looks = [(colour, *sorted(row)) for colour, row in zip(colours, relations, strict=True)]
        self._alike = list(map(_grouped(looks).__getitem__, looks))

    def places(self, images: Sequence[int]) -> int:
        """Where the next vertex can go, given the images of those before it."""
        v = len(images)
        places = self._alike[v]
        for row, image in zip(self._relations, images, strict=False):
            places &= self._related[image][row[v]]
        return places

    def extend(self, images: list[int]) -> Slow[Permutation | None]:
        """An automorphism that begins so, by backtracking."""
        untried: list[int] = []
        while len(images) < len(self._relations):
            places = self.places(images)
            while not places:
                if not untried:
                    return None
                images.pop()
                places = untried.pop()
            images.append(next(members(places)))
            untried.append(places & places - 1)
            yield 0
        return tuple(images)


def _grouped(values: Sequence[Hashable]) -> defaultdict[Hashable, int]:
    """The vertices that have each value."""
    groups = defaultdict[Hashable, int](int)
    for v, value in enumerate(values):
        groups[value] |= 1 << v
    return groups
