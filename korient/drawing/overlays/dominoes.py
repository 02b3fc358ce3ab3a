"""Domino tilings: the α-orientations of a grid with α = 1 on black and degree − 1 on white.

A black vertex shares its domino with the head of its one arc out.
"""

from dataclasses import replace
from functools import lru_cache

from korient.diagram import Points
from korient.drawing.graph.scene import GraphScene, Illustration
from korient.drawing.overlays.overlay import Overlay
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.sentence import Sentence


@lru_cache(maxsize=32)
def black_vertices(graph: Graph, points: Points, alpha: tuple[int, ...]) -> tuple[int, ...]:
    """Empty unless the drawing is part of a square grid and α is that of its tilings."""
    if not (alpha and graph.m):
        return ()
    steps = [points[v] - points[u] for u, v in graph.edges]
    side = abs(steps[0])
    if side < 4 or any(abs(abs(s) - side) > 1 or min(abs(s.real), abs(s.imag)) > 1 for s in steps):
        return ()
    parity = [round(((p - points[0]).real + (p - points[0]).imag) / side) % 2 for p in points]
    for black in 0, 1:
        tiling = tuple(
            1 if p == black else d - 1 for p, d in zip(parity, graph.degrees, strict=True)
        )
        if alpha == tiling:
            return tuple(v for v in range(graph.n) if parity[v] == black)
    return ()


def _draw(scene: GraphScene, problem: Problem, points: Points) -> Illustration | None:
    graph, alpha = problem.graph, problem.alpha
    if not alpha or graph.outdegrees(scene.D) != alpha:
        return None
    black = black_vertices(graph, points, alpha)
    covered = tuple(graph.out_arcs(scene.D, v).bit_length() - 1 for v in black)
    return Illustration(Sentence(), replace(scene, black=black, dominoes=covered))


DOMINOES = Overlay("dominoes", "", _draw)
