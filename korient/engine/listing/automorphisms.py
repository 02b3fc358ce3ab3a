"""The automorphisms of a graph that keep its pinned arcs, and a colour for each vertex.

For each vertex in turn, one automorphism is sought for each place that it can go to while the
earlier ones stay. The group is all products of those, so its order is known before it is listed.
"""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from operator import itemgetter

from korient.engine.graph import Graph
from korient.engine.work import Work
from korient.errors import LimitError

LARGEST_GROUP = 400_000
"""K9 has 362,880."""
Permutation = tuple[int, ...]
Relations = list[list[Hashable]]


def automorphisms(graph: Graph, colours: Sequence[Hashable] = ()) -> Work[list[Permutation]]:
    relations = yield from _relations(graph)
    looks = [
        (colours[v] if colours else 0, frozenset(Counter(row).items()))
        for v, row in enumerate(relations)
    ]
    alike = [[w for w in range(graph.n) if looks[w] == look] for look in looks]
    identity = tuple(range(graph.n))
    levels, order = [], 1
    for v in reversed(range(graph.n)):
        level = [identity]
        for w in alike[v]:
            if w > v and (found := (yield from _extend([*range(v)], w, relations, alike))):
                level.append(found)
        if (order := order * len(level)) > LARGEST_GROUP:
            raise LimitError(
                f"The graph has more than the limit of {LARGEST_GROUP:,} automorphisms."
            )
        if len(level) > 1:
            levels.append(level)
    group = [identity]
    for level in levels:
        group = [then(first) for then in (itemgetter(*g) for g in group) for first in level]
        yield 0
    return group


def _relations(graph: Graph) -> Work[Relations]:
    """For each pair: its distance, its edges, and its pinned arcs either way."""
    edges = Counter(graph.edges)
    pinned = Counter(edge for a, edge in enumerate(graph.edges) if graph.pinned >> a & 1)
    relations: Relations = []
    for u in range(graph.n):
        distance, queue = {u: 0}, [u]
        for v in queue:
            for _, w in graph.adjacency[v][1]:
                if w not in distance:
                    distance[w] = distance[v] + 1
                    queue.append(w)
        relations.append(
            [
                (distance.get(v), edges[u, v] + edges[v, u], pinned[u, v], pinned[v, u])
                for v in range(graph.n)
            ]
        )
        yield 0
    return relations


def _extend(
    images: list[int], place: int, relations: Relations, alike: list[list[int]]
) -> Work[Permutation | None]:
    """An automorphism that begins with `images`, and then `place`."""

    def fitting(places: Sequence[int]) -> Iterator[int]:
        wanted = relations[len(images)][: len(images)]
        return iter([w for w in places if [relations[w][image] for image in images] == wanted])

    options = [fitting([place])]
    while options:
        if (w := next(options[-1], None)) is None:
            options.pop()
            if options:
                images.pop()
            yield 0
            continue
        images.append(w)
        if len(images) == len(relations):
            return tuple(images)
        options.append(fitting(alike[len(images)]))
    return None
