"""Felsner's lattice of the orientations of a plane graph that have the same outdegrees.

Arcs on no directed cycle never turn, and are dropped. A step reverses the boundary of a face of a
component of the rest: up if it then runs anticlockwise on the page.
"""

from collections.abc import Sequence
from functools import lru_cache
from statistics import fmean

from korient.diagram import Points
from korient.drawing.layout.faces import Face, faces_of, middles_of
from korient.engine.graph import Graph, mask_of, members
from korient.engine.paths import NOWHERE, search

SWEEPS = 4


class Lattice:
    """That of the outdegrees of D, on a drawing with no crossing."""

    def __init__(self, graph: Graph, points: Points, D: int) -> None:
        reach = [search(graph, D, v, NOWHERE, graph.free) for v in range(graph.n)]
        arcs = ((a, *graph.arc(D, a)) for a in members(graph.free))
        turning = mask_of(a for a, tail, head in arcs if tail in reach[head])
        faces = faces_of(graph, points, middles_of(graph, points), turning)
        self._faces = [(face, face.edges, face.clockwise) for face in faces if face.is_inner]

    def steps(self, D: int, is_up: bool) -> dict[int, Face]:
        """The neighbours on one side, each with the face that turns."""
        return {
            D ^ edges: face
            for face, edges, clockwise in self._faces
            if D & edges == (clockwise if is_up else clockwise ^ edges)
        }

    def levels(self, elements: Sequence[int]) -> list[list[int]]:
        """All elements, from the bottom up, in an order in which few steps cross."""
        levels = [[D for D in elements if not self.steps(D, False)]]
        while above := {X: None for D in levels[-1] for X in self.steps(D, True)}:
            levels.append(list(above))
        for sweep in range(2 * SWEEPS):
            is_up = sweep % 2 == 0
            place = {D: i - len(level) / 2 for level in levels for i, D in enumerate(level)}
            for level in levels[1:] if is_up else levels[-2::-1]:
                level.sort(key=lambda D: fmean(map(place.__getitem__, self.steps(D, not is_up))))
                place |= {D: i - len(level) / 2 for i, D in enumerate(level)}
        return levels


lattice_of = lru_cache(maxsize=32)(Lattice)
