"""Perfect matchings of a bipartite graph: α is 1 on black vertices, and degree − 1 on white.

A black vertex is matched along its one arc out. A vertex's datum is 1 if it is black.
"""

from collections.abc import Sequence
from dataclasses import replace
from typing import ClassVar

from korient.diagram import Diagram
from korient.drawing.graph.depiction import Depiction, Places
from korient.drawing.picture import Disc, LegendEntry, Line, Picture
from korient.engine.graph import Graph, members
from korient.english import abridged
from korient.errors import KorientError
from korient.gallery.models.building import add_band, modelled
from korient.notation import edge_name


def matchings(diagram: Diagram) -> Diagram:
    graph = diagram.graph
    if 0 in graph.degrees:
        lonely = graph.names[graph.degrees.index(0)]
        raise KorientError(f"The vertex {lonely} has no edge, so there is no perfect matching.")
    colours = _colours(graph)
    if 2 * (black := sum(colours)) != graph.n:
        sides = f"{black} and {graph.n - black} vertices"
        raise KorientError(f"The two sides have {sides}, so there is no perfect matching.")
    titled = replace(diagram, title=f"Perfect matchings of {diagram.title}")
    return as_matchings(titled, Matchings.kind, [[is_black] for is_black in colours])


def as_matchings(diagram: Diagram, kind: str, data: Sequence[Sequence[int]]) -> Diagram:
    """The first datum of a vertex is 1 if it is black."""
    degrees = diagram.graph.degrees
    alpha = (1 if each[0] == 1 else degree - 1 for each, degree in zip(data, degrees, strict=True))
    return modelled(diagram, kind, alpha, data)


def _colours(graph: Graph) -> list[int]:
    """The first vertex of each component is black."""
    ways: dict[int, list[int]] = {}
    for root in (v for v in range(graph.n) if v not in ways):
        ways[root], queue = [root], [root]
        for u in queue:
            for _, v in graph.adjacency[u][1]:
                if v not in ways:
                    ways[v] = [*ways[u], v]
                    queue.append(v)
                elif len(ways[v]) == len(ways[u]):
                    fork = sum(map(int.__eq__, ways[u], ways[v])) - 1
                    cycle = [graph.names[w] for w in ways[u][fork:] + ways[v][fork:][::-1]]
                    words = abridged(cycle, "–")
                    raise KorientError(f"The graph is not bipartite: it has the odd cycle {words}.")
    return [len(ways[v]) % 2 for v in range(graph.n)]


class Matchings(Depiction):
    """The matched edges, as bands."""

    kind, has_dots, has_names = "matchings", False, True
    legend: ClassVar[tuple[LegendEntry, ...]] = (LegendEntry("first band", "line", "matched"),)

    def fits(self) -> bool:
        data, alpha = self.model.data, self.model.alpha
        return (
            all(data)
            and all(alpha[v] == 1 for v in self.black)
            and all((data[u][0] == 1) != (data[v][0] == 1) for u, v in self.graph.edges)
        )

    @property
    def black(self) -> tuple[int, ...]:
        return tuple(v for v, each in enumerate(self.model.data) if each[0] == 1)

    def matched(self, D: int) -> dict[int, int]:
        """The edge of each black vertex."""
        return {v: self.graph.out_arcs(D, v).bit_length() - 1 for v in self.black}

    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        if is_alone:
            picture.lines += [Line(f"edge {a}", "outline", c) for a, c in enumerate(places.curves)]
            for v, at in enumerate(places.points):
                style = "ink node" if self.model.data[v][0] == 1 else "free vertex"
                picture.marks.append(Disc(f"end {v}", style, at, min(11, places.unit / 7)))
        for a in self.matched(D).values():
            add_band(picture, places, f"matched {a}", "first band", places.curves[a])

    def change(self, before: int, after: int) -> str:
        def edges(D: int) -> str:
            turned = {*self.matched(D).values()} & {*members(before ^ after)}
            return abridged([edge_name(self.graph, a) for a in sorted(turned)], most=5)

        return f"matches {edges(after)} in place of {edges(before)}"
