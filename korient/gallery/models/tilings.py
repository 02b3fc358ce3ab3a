"""Tilings by dominoes and by lozenges: the perfect matchings of a region's squares or triangles."""

import cmath
from functools import lru_cache
from itertools import product
from math import sqrt
from typing import ClassVar

from korient.diagram import Diagram, Points
from korient.drawing.graph.depiction import Places
from korient.drawing.picture import Picture, Polygon
from korient.engine.graph import Graph
from korient.english import counted
from korient.gallery.families import drawn
from korient.gallery.models.matchings import Matchings, as_matchings
from korient.limits import check_graph_size


def aztec(order: int) -> Diagram:
    check_graph_size(2 * order * (order + 1))
    span = range(-order, order)
    cells = [(x, y) for y in span for x in span if abs(x + 0.5) + abs(y + 0.5) <= order]
    colours = [[(x + y + order + 1) % 2] for x, y in cells]
    diagram = _cells(
        f"Dominoes on the Aztec diamond of order {order}", [complex(*c) for c in cells]
    )
    return as_matchings(diagram, Dominoes.kind, colours)


def hexagon(a: int, b: int, c: int) -> Diagram:
    """From the top, the sides run a down to the left and b down to the right; c is the height.

    A triangle's second datum is how many halves of a side it lies below the top.
    """
    check_graph_size(2 * (a * b + b * c + c * a))
    cells = []
    for y, column in product(range(1, a + b + 2 * c), range(-a, b)):
        # The lines of the lattice are upright. A triangle lies between two, with a side on one.
        is_black = (y + column) % 2
        side, tip = (column, column + 1) if is_black else (column + 1, column)
        corners = (side, y - 1), (side, y + 1), (tip, y)
        if all(abs(x) <= down <= a + b + 2 * c - abs(x - b + a) for x, down in corners):
            cells.append((complex(1.5 * (side + (tip - side) / 3), y * sqrt(3) / 2), is_black, y))
    diagram = _cells(f"Cubes in a {a}×{b}×{c} box", [at for at, _, _ in cells])
    return as_matchings(diagram, Lozenges.kind, [data for _, *data in cells])


def _cells(title: str, middles: list[complex]) -> Diagram:
    """Neighbours are one apart."""
    pairs = ((u, v) for v in range(len(middles)) for u in range(v))
    return drawn(title, middles, [(u, v) for u, v in pairs if abs(middles[u] - middles[v]) < 1.01])


class Tiles(Matchings):
    """A tile covers the two ends of a matched edge. Its shade tells which way it lies."""

    has_dots, has_names, legend, reach = True, False, (), 0.55
    corners: ClassVar[tuple[complex, ...]]
    """Of the tile on an edge from −½ to ½."""
    shades: ClassVar[tuple[str, ...]]
    """By the direction from black to white, from the left round clockwise."""

    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        """Where the vertices have been laid out anew, it is only a matching."""
        points, graph = places.points, self.graph
        lengths = [abs(points[u] - points[v]) for u, v in graph.edges]
        if max(lengths, default=0) > 1.5 * min(lengths, default=0):
            super().draw(picture, places, D, is_alone)
            return
        for v, a in self.matched(D).items():
            p, q = points[v], points[graph.across[a] ^ v]
            way = round(cmath.phase(p - q) / cmath.tau * len(self.shades)) % len(self.shades)
            corners = tuple((p + q) / 2 + (q - p) * corner for corner in self.corners)
            picture.washes.append(Polygon(f"tile {a}", f"{self.shades[way]} tile", corners))


class Dominoes(Tiles):
    """Four shades, in which the frozen corners of an Aztec diamond show."""

    kind, corners = "dominoes", (1 + 0.5j, -1 + 0.5j, -1 - 0.5j, 1 - 0.5j)
    shades = "sand", "slate", "cream", "mist"

    def change(self, before: int, after: int) -> str:
        moved = (before ^ after).bit_count() // 2
        if moved == 2:
            return "gives two dominoes a quarter turn"
        return f"slides a ring of {moved} dominoes along by one square"


class Board(Dominoes):
    """Any grid with the α of its tilings. It keeps the names and outdegrees that its user chose."""

    has_dots, has_names = False, True


class Lozenges(Tiles):
    """Three shades, as of cubes that are lit from above."""

    kind, corners = "lozenges", (1.5, sqrt(0.75) * 1j, -1.5, -sqrt(0.75) * 1j)
    shades, reach = ("cream", "slate", "sand"), 0.9

    def fits(self) -> bool:
        return super().fits() and all(len(each) == 2 for each in self.model.data)

    def depth(self, D: int) -> int:
        """A cube more lifts one of the level lozenges by a side, which takes 2 from this."""
        data, across = self.model.data, self.graph.across
        pairs = ((data[v][1], data[across[a] ^ v][1]) for v, a in self.matched(D).items())
        return sum(y for y, other in pairs if y == other)

    def change(self, before: int, after: int) -> str:
        more = (self.depth(before) - self.depth(after)) // 2
        cubes = "a cube" if abs(more) == 1 else counted(abs(more), "cube")
        return f"adds {cubes} to the box" if more > 0 else f"takes {cubes} out of the box"


@lru_cache(maxsize=32)
def board(graph: Graph, points: Points, alpha: tuple[int, ...]) -> Board | None:
    """If the drawing is part of a square grid, and α is that of its tilings."""
    steps = [points[v] - points[u] for u, v in graph.edges]
    side = abs(steps[0]) if steps else 0
    if side < 4 or any(abs(abs(s) - side) > 1 or min(abs(s.real), abs(s.imag)) > 1 for s in steps):
        return None
    parity = [round(((p - points[0]).real + (p - points[0]).imag) / side) for p in points]
    for shift in 1, 0:
        colours = [[(each + shift) % 2] for each in parity]
        model = as_matchings(Diagram(graph, ""), Board.kind, colours).model
        if model and model.alpha == alpha and Board(graph, model).fits():
            return Board(graph, model)
    return None
