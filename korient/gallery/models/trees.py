"""Spanning trees of a plane graph, as perfect matchings (Temperley's bijection).

Black are its vertices but the root, and its inner faces. White are its edges. The edge that is
matched to a vertex leads to the root. An edge's data are 0 and its ends, with −1 for the root.
"""

from itertools import pairwise, product
from typing import ClassVar

from korient.diagram import Diagram, Points
from korient.drawing.curves import offset
from korient.drawing.graph.depiction import Places
from korient.drawing.layout.faces import Face, faces_of, middles_of
from korient.drawing.picture import Box, Disc, LegendEntry, Line, Picture
from korient.drawing.point_sets import centroid, side
from korient.engine.graph import Graph, members
from korient.engine.paths import NOWHERE, search
from korient.english import abridged
from korient.errors import KorientError, LimitError
from korient.gallery.models.building import add_band, plane_points, without_pins
from korient.gallery.models.matchings import Matchings, as_matchings
from korient.limits import LONGEST_NAME, MOST_VERTICES
from korient.notation import distinct

ROOT, THOUSAND, FAN = -1, 1_000, 0.26
VERTEX, FACE = (1,), (1, 0)


def trees(diagram: Diagram) -> Diagram:
    graph = without_pins(diagram.graph)
    _check_connected(graph)
    if 2 * graph.m > MOST_VERTICES:
        raise LimitError(
            f"Spanning trees take two vertices for each edge, so their limit is "
            f"{MOST_VERTICES // 2} edges. This graph has {graph.m:,}."
        )
    points = plane_points(diagram)
    middles = middles_of(graph, points, FAN)
    faces = [
        f for f in faces_of(graph, points, middles_of(graph, points), graph.free) if f.is_inner
    ]
    # The lowest vertex is on the outer face.
    root = max(range(graph.n), key=lambda v: (points[v].imag, -points[v].real))
    others = [v for v in range(graph.n) if v != root]

    names = [graph.names[v] for v in others] + [f"F{i}" for i, _ in enumerate(faces, 1)]
    names += [_edge_name(graph, a) for a in range(graph.m)]
    places = (
        [points[v] for v in others] + [_heart(graph, points, middles, f) for f in faces] + middles
    )
    touching = [graph.incident[v] for v in others] + [face.edges for face in faces]
    # Neighbours that are near each other in the order make counting quick.
    order = sorted(range(len(places)), key=lambda i: (round(places[i].imag), places[i].real))
    new = {old: index for index, old in enumerate(order)}
    pairs = (
        (new[i], new[len(touching) + a]) for i, each in enumerate(touching) for a in members(each)
    )

    data: list[tuple[int, ...]] = [VERTEX] * len(others) + [FACE] * len(faces)
    for a, edge in enumerate(graph.edges):
        ends = sorted((ROOT if v == root else new[others.index(v)] for v in edge), reverse=True)
        # The root is no vertex of the model, so its edges say where it lies beyond their middles.
        beyond = (points[root] - middles[a]) / (middles[a] - places[order[ends[0]]]) * THOUSAND
        data.append((0, *ends, *(round(beyond.real), round(beyond.imag)) * (root in edge)))
    names = list(distinct(names))
    incidences = Graph(
        tuple(names[i] for i in order), tuple(sorted((min(p), max(p)) for p in pairs))
    )
    title = f"Spanning trees of {diagram.title}"
    drawn = Diagram(incidences, title, tuple(places[i] for i in order))
    return as_matchings(drawn, Trees.kind, [data[i] for i in order])


def _check_connected(graph: Graph) -> None:
    both_ways = Graph(graph.names, graph.edges + tuple(edge[::-1] for edge in graph.edges))
    if not graph.m or len(search(both_ways, 0, 0, NOWHERE)) < graph.n:
        raise KorientError("Spanning trees need a connected graph with at least one edge.")


def _edge_name(graph: Graph, a: int) -> str:
    u, v = (graph.names[end] for end in graph.edges[a])
    name = u + v if (u + v).isalpha() and len(u + v) == 2 else f"{u}·{v}"
    return name if len(name) < LONGEST_NAME / 2 else f"E{a + 1}"


def _heart(graph: Graph, points: Points, middles: list[complex], face: Face) -> complex:
    """The middle of a face, or else a point that sees most of its edges and is clear of them."""
    outline = [p for a, turned in face.arcs for p in (points[graph.edges[a][turned]], middles[a])]
    sides = list(pairwise([*outline, outline[0]]))

    def sight(at: complex) -> tuple[int, float]:
        return sum(side(at, p, q) > 0 for p, q in sides), min(
            abs(offset(at, p, q)) for p, q in sides
        )

    if sight(middle := centroid(outline))[0] == len(sides):
        return middle
    box = Box.around(outline)
    shares = product([i / 12 + 0.04 for i in range(12)], repeat=2)
    return max(
        (complex(box.left + x * box.width, box.top + y * box.height) for x, y in shares), key=sight
    )


class Trees(Matchings):
    """The edges of the tree, as bands."""

    kind, has_dots, has_names = "trees", True, False
    legend: ClassVar[tuple[LegendEntry, ...]] = (
        LegendEntry("first band", "line", "spanning tree"),
    )

    def fits(self) -> bool:
        n, edges = self.graph.n, [each[1:] for each in self.model.data if each[:1] != (1,)]
        return super().fits() and all(
            len(each) > 1
            and 0 <= each[0] < n
            and ROOT <= each[1] < n
            and len(each) == (4 if each[1] == ROOT else 2)
            for each in edges
        )

    def tree(self, D: int) -> set[int]:
        """The white vertices of its edges."""
        data, across = self.model.data, self.graph.across
        return {across[a] ^ v for v, a in self.matched(D).items() if data[v] == VERTEX}

    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        data, points, tree = self.model.data, places.points, self.tree(D)
        at = {v: points[v] for v, each in enumerate(data) if each == VERTEX}
        edges = {w: each[1:] for w, each in enumerate(data) if each[0] != 1}
        for w, (u, _, *beyond) in (edge for edge in edges.items() if edge[1][1] == ROOT):
            at.setdefault(ROOT, points[w] + (points[w] - points[u]) * complex(*beyond) / THOUSAND)
        for w, (u, v, *_) in sorted(edges.items(), key=lambda edge: edge[0] in tree):
            line = points[u], points[w], at[ROOT] if v == ROOT else points[v]
            if w in tree:
                add_band(picture, places, f"branch {w}", "first band", line)
            elif is_alone or v == ROOT:
                picture.lines.append(Line(f"edge {w}", "outline", line[not is_alone :]))
        radius = min(12, places.unit / 6) if is_alone else 1.5 * places.radius
        for v, point in at.items():
            picture.marks.append(Disc(f"node {v + 1}", "ink node", point, radius))

    def change(self, before: int, after: int) -> str:
        old, new = self.tree(before), self.tree(after)
        gone, come = (
            abridged([f"“{self.graph.names[w]}”" for w in sorted(s)], most=5)
            for s in (old - new, new - old)
        )
        return f"swaps the edge{'s' * (len(old - new) > 1)} {gone} of the tree for {come}"
