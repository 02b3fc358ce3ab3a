"""Schnyder woods of a triangulation: without its outer edges, α is 0 on the outer vertices, else 3.

An inner vertex's data are its edges in clockwise order, and an outer one's only its colour.
An arc that goes straight on, by the middle arc out, ends at the outer vertex of its colour.
"""

from dataclasses import replace
from typing import ClassVar

from korient.diagram import Diagram
from korient.drawing.curves import unit
from korient.drawing.graph.depiction import Depiction, Places
from korient.drawing.layout.faces import edges_round, faces_of, middles_of
from korient.drawing.layout.skeleton import Skeleton
from korient.drawing.picture import Label, LegendEntry, Line, Picture
from korient.drawing.point_sets import centroid
from korient.engine.graph import Graph, members
from korient.english import counted
from korient.errors import KorientError
from korient.gallery.models.building import add_band, modelled, plane_points, without_pins

BANDS = "first band", "second band", "third band"


def schnyder(diagram: Diagram) -> Diagram:
    whole = without_pins(diagram.graph)
    if len(Skeleton.of(whole).edges) < whole.m:
        raise KorientError("The graph is not a triangulation: it has parallel edges.")
    points = plane_points(diagram)
    if whole.n < 3 or whole.m != 3 * whole.n - 6:
        raise KorientError(
            f"The graph is not a triangulation: it has {counted(whole.m, 'edge')}, and one has "
            "3n − 6 on n ≥ 3 vertices."
        )
    faces = faces_of(whole, points, middles_of(whole, points), whole.free)
    outer = next(face for face in faces if not face.is_inner)
    corners = [whole.edges[a][turned] for a, turned in reversed(outer.arcs)]
    top = corners.index(min(corners, key=lambda v: points[v].imag))
    graph = Graph(whole.names, tuple(whole.edges[a] for a in members(whole.free ^ outer.edges)))
    middles = middles_of(graph, points)
    data = [
        [(corners.index(v) - top) % 3] if v in corners else edges_round(graph, points, middles, v)
        for v in range(graph.n)
    ]
    alpha = (0 if v in corners else 3 for v in range(graph.n))
    title = f"Schnyder woods of {diagram.title}"
    return modelled(
        replace(diagram, graph=graph, title=title, points=points), Wood.kind, alpha, data
    )


class Wood(Depiction):
    """The three trees, as bands."""

    kind = "schnyder"
    legend: ClassVar[tuple[LegendEntry, ...]] = tuple(
        LegendEntry(band, "line", f"tree {number}") for number, band in enumerate(BANDS, 1)
    )

    def fits(self) -> bool:
        vertices = list(zip(self.model.alpha, self.model.data, self.graph.incident, strict=True))
        is_inner = (a == 3 and sorted(each) == [*members(at)] for a, each, at in vertices if a)
        return all(is_inner) and sorted(each for a, each, _ in vertices if not a) == [
            (0,),
            (1,),
            (2,),
        ]

    def colours(self, D: int) -> list[int]:
        graph, data = self.graph, self.model.data

        def colour(a: int) -> int:
            for _ in range(graph.n):
                v = graph.arc(D, a)[1]
                if not self.model.alpha[v]:
                    return data[v][0]
                at = data[v].index(a)
                a = [b for b in data[v][at:] + data[v][:at] if graph.arc(D, b)[0] == v][1]
            return 0  # Only data that were made by hand lead round and round.

        return list(map(colour, range(graph.m)))

    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        alpha, data = self.model.alpha, self.model.data
        corners = {data[v][0]: at for v, at in enumerate(places.points) if not alpha[v]}
        picture.lines.append(
            Line("outer edges", "outline", (*corners.values(), next(iter(corners.values()))))
        )
        for a, colour in enumerate(self.colours(D)):
            add_band(picture, places, f"branch {a}", BANDS[colour], places.curves[a])
        for colour, at in corners.items():
            away = unit(at - centroid(places.points)) * (places.radius + 13)
            picture.labels.append(Label(f"root {colour}", "name text", at + away, str(colour + 1)))

    def change(self, before: int, after: int) -> str:
        changed = [
            old != new for old, new in zip(self.colours(before), self.colours(after), strict=True)
        ]
        return f"moves {counted(sum(changed), 'edge')} into another of the three trees"
