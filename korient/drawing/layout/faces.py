"""The faces of a plane drawing. Parallel edges lie side by side, as the page fans them out."""

import cmath
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from korient.diagram import Points, fans_of
from korient.drawing.layout.skeleton import Skeleton, is_plane
from korient.engine.graph import Graph, mask_of, members
from korient.engine.slow import Slow

HAIR = 1e-5


class Face(NamedTuple):
    """The walk round it: clockwise on the page, unless it is the outer face of its component."""

    arcs: tuple[tuple[int, bool], ...]
    """Each edge, and whether the walk goes against the way in which it is listed."""
    outline: tuple[complex, ...]

    @property
    def is_inner(self) -> bool:
        corners = [point - self.outline[0] for point in self.outline]
        return sum((p.conjugate() * q).imag for p, q in pairwise(corners)) > 1e-9

    @property
    def edges(self) -> int:
        return mask_of({a for a, _ in self.arcs})

    @property
    def clockwise(self) -> int:
        """The directions of its edges, in an orientation that follows the walk."""
        return mask_of({a for a, is_turned in self.arcs if is_turned})


def has_no_crossing(graph: Graph, points: Points) -> Slow[bool]:
    known = _known(graph, points)
    if not known:
        is_apart = len(set(points)) == graph.n and len({*Skeleton.of(graph).edges}) <= 3 * graph.n
        known.append(is_apart and (yield from is_plane(Skeleton.of(graph), points, 1e-3)))
    return known[0]


@lru_cache(maxsize=32)
def _known(graph: Graph, points: Points) -> list[bool]:
    return []


def middles_of(graph: Graph, points: Points, width: float = HAIR) -> list[complex]:
    """A fan of parallel edges is `width` wide, as a share of their length."""
    middles = [0j] * graph.m
    for (u, v), fan in fans_of(graph).items():
        for rank, a in enumerate(fan):
            aside = width * (rank / (len(fan) - 1) - 0.5) if fan[1:] else 0
            middles[a] = points[u] + (points[v] - points[u]) * complex(0.5, aside)
    return middles


def edges_round(
    graph: Graph, points: Points, middles: Sequence[complex], v: int, edges: int = -1
) -> list[int]:
    """Clockwise on the page."""
    return sorted(
        members(graph.incident[v] & edges), key=lambda a: cmath.phase(middles[a] - points[v])
    )


def faces_of(graph: Graph, points: Points, middles: Sequence[complex], edges: int) -> list[Face]:
    """Those of each component of these edges, as if the others were not there."""
    before: dict[tuple[int, int], int] = {}
    for v in range(graph.n):
        around = edges_round(graph, points, middles, v, edges)
        before |= {(v, a): around[i - 1] for i, a in enumerate(around)}
    faces, left = [], dict.fromkeys(before)
    while left:
        (v, a), arcs, outline = next(iter(left)), [], []
        while (v, a) in left:
            del left[v, a]
            arcs.append((a, graph.edges[a][0] != v))
            outline += [points[v], middles[a]]
            v ^= graph.across[a]
            a = before[v, a]
        faces.append(Face(tuple(arcs), tuple(outline)))
    return faces
