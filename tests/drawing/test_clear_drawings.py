"""Arrowheads keep apart, names keep off arcs, and nothing leaves the canvas."""

import random
from dataclasses import replace
from itertools import combinations, pairwise

import pytest

from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.scene import plain_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.arranging import placed
from korient.drawing.picture import Box
from korient.engine.problem import Problem
from korient.engine.slow import finish
from korient.exports.figures.panels import Panel, side_by_side
from korient.exports.request import Look
from korient.gallery.named import GALLERY, named_graph

NAMES = [*GALLERY, *(f"random:{5 + seed},1,{seed}" for seed in range(6))]


def inside(point, triangle):
    sides = [((point - p) / (q - p)).imag for p, q in pairwise((*triangle, triangle[0]))]
    return all(side > 0 for side in sides) or all(side < 0 for side in sides)


def along(points, steps=12):
    return [p + (q - p) * i / steps for p, q in pairwise(points) for i in range(steps + 1)]


@pytest.mark.parametrize("name", NAMES)
def test_heads_at_a_vertex_do_not_merge_and_point_at_it(name):
    diagram, chance = placed(named_graph(name)), random.Random(name)
    graph, geometry = diagram.graph, geometry_of(diagram.graph, diagram.drawn_points)
    for D in 0, -1, chance.getrandbits(graph.m):
        marks = {mark.key: mark for mark in graph_picture(geometry, plain_scene(graph, D)).marks}
        heads = [marks[f"head {a}"].points for a in range(graph.m)]
        for a, (tail, head) in enumerate(graph.arcs(D)):
            assert abs(heads[a][0] - geometry.points[head]) < abs(
                heads[a][0] - geometry.points[tail]
            )
        for a, b in combinations(range(graph.m), 2):
            if graph.arc(D, a)[1] == graph.arc(D, b)[1]:
                assert not any(inside(p, heads[b]) for p in along((*heads[a], heads[a][0])))


@pytest.mark.parametrize("name", NAMES)
def test_one_long_name_goes_outside_clear_of_arcs_and_badges(name):
    diagram = placed(named_graph(name))
    graph = replace(diagram.graph, names=("Oslo", *diagram.graph.names[1:]))
    geometry = geometry_of(graph, diagram.drawn_points)
    picture = graph_picture(geometry, plain_scene(graph, 0))
    labels = {label.key: label for label in picture.labels}
    for v, point in enumerate(geometry.points):
        assert (labels[f"name {v}"].at == point) == (v > 0)
        assert abs(labels[f"outdegree {v}"].at - point) > geometry.radius
    box = labels["name 0"].box
    for point in (point for curve in geometry.curves for point in along(curve, 40)):
        assert not (
            box.left + 2 < point.real < box.right - 2 and box.top + 4 < point.imag < box.bottom - 4
        )
    assert not any(box.overlaps(other.box, -2) for key, other in labels.items() if key != "name 0")


@pytest.mark.parametrize("name", ["k4", "wheel4", "cube", "petersen", "torus4x4"])
def test_long_names_at_inner_vertices_keep_off_the_arcs(name):
    diagram = placed(named_graph(name))
    graph = replace(diagram.graph, names=tuple(f"Lille {own}" for own in diagram.graph.names))
    geometry = geometry_of(graph, diagram.drawn_points)
    on_arcs = [Box.around([point]) for curve in geometry.curves for point in along(curve, 40)]
    for label in graph_picture(geometry, plain_scene(graph, None)).labels:
        assert not any(label.box.overlaps(point, -4) for point in on_arcs)


@pytest.mark.filterwarnings("ignore:At this width")
@pytest.mark.parametrize("style", ["page", "paper"])
@pytest.mark.parametrize("name", NAMES)
def test_nothing_leaves_a_figure(name, style):
    diagram = placed(named_graph(name))
    panels = [Panel(plain_scene(diagram.graph, D), [("text", "(a)")]) for D in (0, -1)]
    sheet = finish(
        side_by_side(diagram, Problem(diagram.graph), panels, Look(width="8.5cm", style=style))
    )
    drawn = sheet.picture.bounds(0)
    assert sheet.box.left <= drawn.left and drawn.right <= sheet.box.right
    assert sheet.box.top <= drawn.top and drawn.bottom <= sheet.box.bottom
