"""Places for the vertices of a graph that came without any."""

from collections.abc import Callable, Iterable
from dataclasses import replace

import networkx as nx
import numpy as np

from korient.diagram import Diagram, Points
from korient.drawing.curves import PointArray, offsets
from korient.drawing.picture import Box
from korient.drawing.planar import planar_points
from korient.engine.graph import Graph
from korient.errors import KorientError

CANVAS = Box(0, 0, 480, 400)
"""Where a layout puts the centres of the vertices. Dragging may take them farther."""
FARTHEST = 2000


def placed(diagram: Diagram) -> Diagram:
    """The diagram with its own drawing fitted to the canvas, or else an automatic one."""
    if diagram.on_canvas:
        return diagram
    own = diagram.points and fitted(diagram.points)
    points = own if own and len(set(own)) == len(own) else arranged(diagram.graph)
    return replace(diagram, points=points, on_canvas=True)


def arranged(graph: Graph, layout: str = "automatic") -> Points:
    G: nx.Graph[int] = nx.empty_graph(graph.n)
    G.add_edges_from(graph.edges)
    return fitted((LAYOUTS[layout] if graph.n > 3 else _circular)(G))


def roomiest_spot(taken: Iterable[complex]) -> complex:
    """Where a new vertex is farthest from the others."""
    xs, ys = np.linspace(CANVAS.left, CANVAS.right, 13), np.linspace(CANVAS.top, CANVAS.bottom, 11)
    spots = (xs[:, None] + 1j * ys).ravel()
    room = np.abs(spots[:, None] - np.array(list(taken))).min(axis=1, initial=1e4)
    return complex(spots[room.argmax()])


def fitted(points: Iterable[complex]) -> Points:
    points = [complex(point) for point in points]
    box = Box.around(points)
    zoom = 1 / (max(box.width / CANVAS.width, box.height / CANVAS.height) or 1)
    return tuple(snapped(CANVAS.centre + (point - box.centre) * zoom) for point in points)


def snapped(point: complex) -> complex:
    """The nearest point with short coordinates."""
    x, y = (min(max(part, -FARTHEST), FARTHEST) for part in (point.real, point.imag))
    return complex(round(x, 1), round(y, 1))


def _circular(G: "nx.Graph[int]") -> PointArray:
    return -1j * np.exp(-2j * np.pi * np.arange(len(G)) / len(G))


def _planar(G: "nx.Graph[int]") -> PointArray:
    points = planar_points(G)
    if points is None:
        raise KorientError("This graph is not planar: every drawing of it has a crossing.")
    return _levelled(G, points)


def _force_directed(G: "nx.Graph[int]") -> PointArray:
    """Stress majorisation, from classical scaling. networkx's version would need SciPy."""
    n = len(G)
    distance = np.full((n, n), np.inf)
    for u, reached in nx.all_pairs_shortest_path_length(G):
        distance[u, list(reached)] = list(reached.values())
    distance[np.isinf(distance)] = distance[np.isfinite(distance)].max() + 1
    centring = np.eye(n) - 1 / n
    values, vectors = np.linalg.eigh(-centring @ distance**2 @ centring / 2)
    x, y = (vectors[:, i] * np.sqrt(abs(values[i])) for i in (-1, -2))
    # The nudge parts twins, which the scaling puts on one spot.
    points: PointArray = x + 1j * y + 0.05 * _circular(G)
    weight = 1 / (distance + np.diag(np.full(n, np.inf))) ** 2
    for _ in range(300):
        apart = points[:, None] - points
        wanted = points + distance * apart / np.maximum(np.abs(apart), 1e-9)
        points = (points + (weight * wanted).sum(axis=1) / weight.sum(axis=1)) / 2
    return _levelled(G, _spread(points))


def _spread(points: PointArray) -> PointArray:
    """Push apart the vertices that stress has put on top of each other, as it does in a torus."""
    least = 0.8 * np.sqrt(np.ptp(points.real) * np.ptp(points.imag) / len(points))
    for _ in range(60):
        apart = points[:, None] - points
        distance = np.maximum(np.abs(apart), 1e-9)
        points = points + 0.3 * (apart / distance * np.maximum(0, least - distance)).sum(axis=1)
    return points


def _levelled(G: "nx.Graph[int]", points: PointArray) -> PointArray:
    """Turned so that an edge lies flat and the drawing is largest; if tied, heavy side down."""

    def badness(turned: PointArray) -> float:
        width, height = np.ptp(turned.real), np.ptp(turned.imag)
        sag = turned.imag.mean() - turned.imag.min()
        return float(max(width / CANVAS.width, height / CANVAS.height) - sag / CANVAS.height / 10)

    turns = [np.exp(-1j * np.angle(points[v] - points[u])) for u, v in G.edges]
    candidates = [points * turn * side for turn in turns for side in (1, -1)]
    return min(candidates, key=badness, default=points)


def _automatic(G: "nx.Graph[int]") -> PointArray:
    if not nx.is_planar(G):
        return _circular(G) if nx.density(G) > 0.4 else _force_directed(G)
    points = _force_directed(G)
    return points if is_plane(G, points, clearance=0.25) else _planar(G)


def is_plane(G: "nx.Graph[int]", points: PointArray, clearance: float) -> bool:
    """Whether no two edges cross, and no vertex is within `clearance` of another's edge."""
    edges = np.array(G.edges, dtype=int).reshape(-1, 2)
    p, q = points[edges[:, 0]], points[edges[:, 1]]
    side_of_p, side_of_q = (((end[:, None] - p) * (q - p).conj()).imag for end in (p, q))
    adjacent = (edges[:, None, :, None] == edges[None, :, None, :]).any(axis=(2, 3))
    straddles = (side_of_p * side_of_q < 0) & ~adjacent
    near = int((np.abs(offsets(points, p, q)) < clearance).sum())
    return not (straddles & straddles.T).any() and near == 2 * len(edges)


LAYOUTS: dict[str, Callable[["nx.Graph[int]"], PointArray]] = {
    "automatic": _automatic,
    "planar": _planar,
    "circular": _circular,
    "force-directed": _force_directed,
}
