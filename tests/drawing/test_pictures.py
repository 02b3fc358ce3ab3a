"""The geometry that makes drawings legible."""

from itertools import combinations, pairwise

import oracle
import pytest

from korient.drawing.graph.geometry import routed
from korient.drawing.graph.scene import plain_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.arranging import placed
from korient.drawing.point_sets import centroid
from korient.gallery.named import GALLERY


def routing_of(name):
    diagram = placed(GALLERY[name])
    return routed(diagram.graph, diagram.points)


@pytest.mark.parametrize("name", GALLERY)
def test_arrowheads_end_at_the_rim_of_their_head(name):
    routing = routing_of(name)
    D = int("01" * routing.graph.m, 2) % 2**routing.graph.m
    picture = graph_picture(routing, plain_scene(routing.graph, D))
    shapes = {shape.key: shape for shape in picture.marks + picture.lines}
    for a, (_, head) in enumerate(oracle.arcs_of(routing.graph, D)):
        # From a head that is set back, the line goes on.
        end = (
            shapes[f"rest {a}"].points[-1]
            if f"rest {a}" in shapes
            else shapes[f"head {a}"].points[0]
        )
        gap = abs(end - routing.points[head]) - routing.radius
        assert 0 <= gap <= 2


@pytest.mark.parametrize("name", GALLERY)
def test_edges_avoid_other_vertices_and_parallel_ones_fan_out(name):
    routing = routing_of(name)
    edges, curves = routing.graph.edges, routing.curves
    for edge, curve in zip(edges, curves, strict=True):
        along = [p + (q - p) * i / 39 for p, q in pairwise(curve) for i in range(40)]
        for v in set(range(routing.graph.n)) - set(edge):
            assert min(abs(at - routing.points[v]) for at in along) > routing.radius + 3
    for a, b in combinations(range(len(edges)), 2):
        if set(edges[a]) == set(edges[b]):
            assert abs(centroid(curves[a]) - centroid(curves[b])) > 8
