"""A graph as a layout sees it, and the faults of a straight-line drawing of it."""

from collections.abc import Sequence
from typing import NamedTuple

from korient.drawing.curves import offset
from korient.drawing.point_sets import side
from korient.engine.graph import Edge, Graph
from korient.engine.slow import Slow


class Skeleton(NamedTuple):
    """A graph with no names and no parallel edges."""

    n: int
    edges: list[Edge]
    """One for each pair of adjacent vertices, with the lesser first."""

    @classmethod
    def of(cls, graph: Graph) -> "Skeleton":
        pairs = ((u, v) if u < v else (v, u) for u, v in graph.edges)
        return cls(graph.n, list(dict.fromkeys(pairs)))

    def neighbours(self) -> list[set[int]]:
        around: list[set[int]] = [set() for _ in range(self.n)]
        for u, v in self.edges:
            around[u].add(v)
            around[v].add(u)
        return around


def could_be_planar(skeleton: Skeleton) -> bool:
    """Euler's bound on the edges, for n ≥ 3. It is lower if there is no triangle."""
    n, edges = skeleton
    if len(edges) > 3 * n - 6:
        return False
    around = skeleton.neighbours()
    return len(edges) <= 2 * n - 4 or any(around[u] & around[v] for u, v in edges)


def is_plane(skeleton: Skeleton, points: Sequence[complex], clearance: float) -> Slow[bool]:
    """Whether no two edges cross, and no vertex is within `clearance` of another's edge."""
    if (yield from near_misses(skeleton, points, clearance)):
        return False
    return not (yield from crossings(skeleton, points))


def near_misses(
    skeleton: Skeleton, points: Sequence[complex], reach: float
) -> Slow[list[tuple[int, Edge]]]:
    """The vertices that are within `reach` of another's edge, each with that edge."""
    found = []
    for done, (u, v) in enumerate(skeleton.edges):
        p, q = points[u], points[v]
        middle, radius = (p + q) / 2, abs(q - p) / 2 + reach
        found += [
            (w, (u, v))
            for w, point in enumerate(points)
            if abs(point - middle) < radius and w not in (u, v) and abs(offset(point, p, q)) < reach
        ]
        yield done
    return found


def crossings(skeleton: Skeleton, points: Sequence[complex]) -> Slow[int]:
    count = 0
    for done, (u, v) in enumerate(skeleton.edges):
        p, q = points[u], points[v]
        across = (q - p).conjugate()
        sides = [((point - p) * across).imag for point in points]
        sides[u] = sides[v] = 0
        for a, b in skeleton.edges[:done]:
            # Edges in one line stray from it by rounding, which is no crossing.
            if sides[a] * sides[b] < -1e-9:
                r, s = points[a], points[b]
                count += side(p, r, s) * side(q, r, s) < 0
        yield done
    return count
