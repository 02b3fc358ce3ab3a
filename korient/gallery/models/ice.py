"""Square ice, or alternating sign matrices. Stubs point in at the sides, and out above and below.

An entry is 1 where both horizontal arcs come in, and −1 where both go out.
"""

from dataclasses import replace
from math import isqrt

from korient.diagram import Diagram
from korient.drawing.curves import unit
from korient.drawing.graph.depiction import Depiction, Places
from korient.drawing.picture import Disc, Label, Line, Picture, Polygon
from korient.english import counted
from korient.gallery.families import grid
from korient.gallery.models.building import modelled

_LOOKS = {
    0: ("zero", "caption", "0"),
    1: ("plus", "dark number", "1"),
    -1: ("minus", "light number", "−1"),
}


def ice(n: int) -> Diagram:
    diagram = replace(grid(n, n), title=f"{n}×{n} alternating sign matrices")
    alpha = (2 - (v < n) - (v >= n * n - n) for v in range(n * n))
    return modelled(diagram, Ice.kind, alpha, [()] * n * n)


class Ice(Depiction):
    """The entries, on the vertices."""

    kind, has_dots, reach = "ice", False, 0.45

    def fits(self) -> bool:
        n = isqrt(self.graph.n)
        return n * n == self.graph.n and self.model == ice(n).model

    def matrix(self, D: int) -> list[int]:
        """Row by row."""
        n, entries = isqrt(self.graph.n), [1] * self.graph.n
        for u, v in self.graph.arcs(D):
            entries[u] -= u // n == v // n
        return entries

    def draw(self, picture: Picture, places: Places, D: int, is_alone: bool) -> None:
        radius = 0.4 * places.unit if is_alone else 0.86 * places.radius
        if not is_alone:
            self._draw_stubs(picture, places)
        for v, entry in enumerate(self.matrix(D)):
            (disc, type, text), at = _LOOKS[entry], places.points[v]
            picture.marks.append(Disc(f"entry {v}", f"{disc} entry", at, radius))
            picture.labels.append(Label(f"sign {v}", type, at, text, max(0.98, radius / 12)))

    def _draw_stubs(self, picture: Picture, places: Places) -> None:
        n, points = isqrt(self.graph.n), places.points
        for i in range(n * (n > 1)):
            sides = (i * n, 1), (i * n + n - 1, -1), (i, n), (n * n - n + i, -n)
            for side, (v, inward) in enumerate(sides):
                way = unit(points[v] - points[v + inward])
                near, far = (points[v] + way * (places.radius + d) for d in (2, 0.3 * places.unit))
                tail, tip = (far, near) if side < 2 else (near, far)
                back = (tail - tip) * 0.4
                picture.lines.append(Line(f"stub {side} {v}", "outline", (tail, tip + back)))
                head = tip, tip + back * (1 + 0.4j), tip + back * (1 - 0.4j)
                picture.marks.append(Polygon(f"stub head {side} {v}", "small ahead head", head))

    def change(self, before: int, after: int) -> str:
        old, new = self.matrix(before), self.matrix(after)
        changed, minus = sum(map(int.__ne__, old, new)), new.count(-1)
        has = f"{minus} entries of −1" if minus > 1 else ("no −1", "one −1")[minus]
        return f"changes {counted(changed, 'entry')} of the matrix, which now has {has}"
