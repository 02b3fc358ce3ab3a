"""The geometry that makes drawings legible."""

from itertools import combinations, pairwise

import oracle
import pytest

from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.scene import plain_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.arranging import placed
from korient.drawing.point_sets import centroid
from korient.gallery.named import GALLERY


def geometry_for(name):
    diagram = placed(GALLERY[name])
    return geometry_of(diagram.graph, diagram.points)


@pytest.mark.parametrize("name", GALLERY)
def test_arrowheads_end_at_the_rim_of_their_head(name):
    geometry = geometry_for(name)
    D = int("01" * geometry.graph.m, 2) % 2**geometry.graph.m
    picture = graph_picture(geometry, plain_scene(geometry.graph, D))
    shapes = {shape.key: shape for shape in picture.marks + picture.lines}
    for a, (_, head) in enumerate(oracle.arcs_of(geometry.graph, D)):
        # From a head that is set back, the line goes on.
        end = (
            shapes[f"rest {a}"].points[-1]
            if f"rest {a}" in shapes
            else shapes[f"head {a}"].points[0]
        )
        gap = abs(end - geometry.points[head]) - geometry.radius
        assert 0 <= gap <= 2


@pytest.mark.parametrize("name", GALLERY)
def test_edges_avoid_other_vertices_and_parallel_ones_fan_out(name):
    geometry = geometry_for(name)
    edges, curves = geometry.graph.edges, geometry.curves
    for edge, curve in zip(edges, curves, strict=True):
        along = [p + (q - p) * i / 39 for p, q in pairwise(curve) for i in range(40)]
        for v in set(range(geometry.graph.n)) - set(edge):
            assert min(abs(at - geometry.points[v]) for at in along) > geometry.radius + 3
    for a, b in combinations(range(len(edges)), 2):
        if set(edges[a]) == set(edges[b]):
            assert abs(centroid(curves[a]) - centroid(curves[b])) > 8
