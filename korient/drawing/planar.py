"""Straight-line drawings without crossings and without slivers.

Tutte's barycentric method gives a drawing with no crossing but tiny faces. Forces then open the
faces, and no vertex moves far enough in one round to pass through an edge.
"""

import networkx as nx
import numpy as np
from networkx.algorithms.planar_drawing import triangulate_embedding

from korient.drawing.curves import PointArray, offsets


def planar_points(G: "nx.Graph[int]") -> PointArray | None:
    """For a graph on the vertices 0 … n − 1, with n ≥ 4. None if it is not planar."""
    _, embedding = nx.check_planarity(G)
    if not isinstance(embedding, nx.PlanarEmbedding):
        return None
    triangulated, outer = triangulate_embedding(embedding, fully_triangulate=False)
    points = _barycentric(triangulated, outer)
    edges = np.array(G.edges, dtype=int).reshape(-1, 2)
    if not len(edges) or _clearance(points, edges) < 1e-4:
        # Nested faces shrink exponentially; a drawing on the integer grid has no such trouble.
        on_grid = nx.combinatorial_embedding_to_pos(embedding)
        points = np.array([complex(*on_grid[v]) for v in range(len(G))]) / len(G)
    return _opened(points * np.sqrt(len(G)) / 1.6, edges) if len(edges) else points


def _barycentric(triangulated: "nx.Graph[int]", outer: list[int]) -> PointArray:
    n = len(triangulated)
    adjacency = nx.to_numpy_array(triangulated, nodelist=range(n))
    system = np.diag(adjacency.sum(axis=1)) - adjacency
    system[outer] = np.eye(n)[outer]
    pinned = np.zeros(n, dtype=complex)
    pinned[outer] = -1j * np.exp(2j * np.pi * np.arange(len(outer)) / len(outer))
    return np.linalg.solve(system, pinned).astype(complex)


def _from_edges(points: PointArray, edges: np.ndarray) -> tuple[PointArray, np.ndarray]:
    """The vector and the distance to each vertex from each edge that is not its own."""
    away = offsets(points, points[edges[:, 0]], points[edges[:, 1]])
    distance = np.abs(away)
    distance[edges.T, np.arange(len(edges))] = np.inf
    return away, np.maximum(distance, 1e-9)


def _clearance(points: PointArray, edges: np.ndarray) -> float:
    return float(_from_edges(points, edges)[1].min())


def _opened(points: PointArray, edges: np.ndarray) -> PointArray:
    tails, heads = edges.T
    rounds = 300 if len(points) <= 60 else 120
    for heat in np.linspace(0.12, 0.004, rounds):
        apart = points[:, None] - points
        force = 0.25 * (apart / np.maximum(np.abs(apart), 1e-6) ** 3).sum(axis=1)
        force -= 0.02 * (points - points.mean())
        along = points[heads] - points[tails]
        np.add.at(force, tails, 0.3 * along)
        np.add.at(force, heads, -0.3 * along)

        away, distance = _from_edges(points, edges)
        push = 0.5 * away / distance * np.maximum(0, 1 / distance - 1.1) ** 2
        force += push.sum(axis=1)
        room = distance.min(axis=1)
        for ends in tails, heads:
            np.add.at(force, ends, -push.sum(axis=0) / 2)
            np.minimum.at(room, ends, distance.min(axis=0))

        strength = np.maximum(np.abs(force), 1e-12)
        points = points + force / strength * np.minimum(np.minimum(0.15 * strength, heat), room / 3)
    return points
