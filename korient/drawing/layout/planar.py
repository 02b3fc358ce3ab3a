"""Straight-line drawings without crossings.

Tutte's barycentric method gives a drawing with no crossing but tiny faces, which forces then open.
"""

import math
from heapq import heapify, heappop, heappush

from korient.drawing.curves import offset
from korient.drawing.layout.face_forces import opened
from korient.drawing.layout.skeleton import Skeleton, could_be_planar
from korient.drawing.point_sets import coarsened, ring
from korient.engine.graph import Edge
from korient.engine.slow import Slow

Rotations = dict[int, list[int]]
"""For each vertex, its neighbours in clockwise order."""


def planar_points(skeleton: Skeleton) -> Slow[list[complex] | None]:
    """For a graph with at least four vertices. None if it is not planar."""
    if not could_be_planar(skeleton):
        return None
    if not skeleton.edges:
        return ring(skeleton.n)
    # Loading networkx takes longer than any layout.
    import networkx as nx
    from networkx.algorithms.planar_drawing import triangulate_embedding

    n, edges = skeleton
    G: nx.Graph[int] = nx.empty_graph(n)
    G.add_edges_from(edges)
    yield 0
    _, embedding = nx.check_planarity(G)
    if not isinstance(embedding, nx.PlanarEmbedding):
        return None
    yield 0
    triangulated, outer = triangulate_embedding(embedding, fully_triangulate=False)
    yield 0
    rotations = triangulated.get_data()
    points = yield from _barycentric(rotations, outer)
    facing = yield from _facing(skeleton, rotations)
    if (yield from _has_sliver(points, facing)):
        # Nested faces shrink exponentially; a drawing on the integer grid has no such trouble.
        on_grid = nx.combinatorial_embedding_to_pos(embedding)
        points = [complex(*on_grid[v]) / n for v in range(n)]
    return (yield from opened(coarsened(p * math.sqrt(n) / 1.6 for p in points), facing))


def _barycentric(rotations: Rotations, outer: list[int]) -> Slow[list[complex]]:
    """Each inner vertex at the mean of its neighbours, by elimination, sparsest rows first."""
    place = dict(zip(outer, (-point.conjugate() for point in ring(len(outer))), strict=True))
    weights = {v: dict.fromkeys(around, 1.0) for v, around in rotations.items() if v not in place}
    queue = [(len(row), v) for v, row in weights.items()]
    heapify(queue)
    eliminated: list[tuple[int, dict[int, float]]] = []
    while queue:
        size, v = heappop(queue)
        if v not in weights or len(weights[v]) != size:
            continue
        total = sum(weights[v].values())
        shares = {u: weight / total for u, weight in weights.pop(v).items()}
        eliminated.append((v, shares))
        for u in shares:
            if row := weights.get(u):
                weight = row.pop(v)
                row.update({w: row.get(w, 0) + weight * x for w, x in shares.items() if w != u})
                heappush(queue, (len(row), u))
        yield len(eliminated)
    for v, shares in reversed(eliminated):
        place[v] = sum(place[u] * share for u, share in shares.items())
    return [place[v] for v in range(len(place))]


def _facing(skeleton: Skeleton, rotations: Rotations) -> Slow[dict[Edge, list[int]]]:
    """For each edge, the other vertices of the faces beside it: no others can run into it.

    The rotations are those of a triangulation, whose added edges do not part faces.
    """
    following = {
        (u, v): (v, around[i - 1]) for v, around in rotations.items() for i, u in enumerate(around)
    }
    neighbours = skeleton.neighbours()
    faces: dict[Edge, set[int]] = {}
    for first in following:
        if first in faces:
            continue
        face, arcs = set[int](), [first]
        while arcs:
            u, v = arc = arcs.pop()
            if arc not in faces:
                faces[arc] = face
                face.add(u)
                arcs += [following[arc]] if v in neighbours[u] else [following[arc], (v, u)]
        yield len(faces)
    return {(u, v): sorted((faces[u, v] | faces[v, u]) - {u, v}) for u, v in skeleton.edges}


def _has_sliver(points: list[complex], facing: dict[Edge, list[int]]) -> Slow[bool]:
    for done, ((u, v), others) in enumerate(facing.items()):
        if any(abs(offset(points[w], points[u], points[v])) < 1e-4 for w in others):
            return True
        yield done
    return False
