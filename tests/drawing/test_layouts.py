"""Layouts and geometry: legible, repeatable, and light enough for a browser."""

import builtins
import math
import random
import subprocess
import sys
from itertools import combinations, islice, pairwise
from pathlib import Path
from statistics import fmean

import networkx as nx
import oracle
import pytest

import korient
from korient.diagram import Diagram
from korient.drawing.curves import bezier, offset
from korient.drawing.graph.detours import bent, detour
from korient.drawing.graph.geometry import geometry_of, plan_geometry
from korient.drawing.layout.arranging import LAYOUTS, arranged, arranging, placing
from korient.drawing.layout.canvas import CANVAS, roomiest_spot
from korient.drawing.layout.face_forces import opened
from korient.drawing.layout.skeleton import Skeleton, crossings, is_plane
from korient.engine.slow import finish
from korient.errors import KorientError
from korient.gallery import families


def graph_of(G):
    return oracle.graph_of(len(G), nx.convert_node_labels_to_integers(G).edges)


def random_planar(n, kept, seed):
    """A stacked triangulation, with a share of its edges."""
    draw, faces, edges = random.Random(seed).random, [(0, 1, 2)], [(0, 1), (0, 2), (1, 2)]
    for v in range(3, n):
        face = faces.pop(int(draw() * len(faces)))
        edges += [(u, v) for u in face]
        faces += [(a, b, v) for a, b in combinations(face, 2)]
    return oracle.graph_of(n, [edge for edge in edges if draw() < kept])


def plane(graph, points, clearance):
    return finish(is_plane(Skeleton.of(graph), points, clearance))


def least_distance(points):
    return min(abs(p - q) for p, q in combinations(points, 2))


def pauses(work):
    return sum(1 for _ in work)


def test_a_crossing_and_a_near_miss_are_noticed():
    square = [0, 1, 1 + 1j, 1j]
    assert plane(graph_of(nx.cycle_graph(4)), square, 0.9)
    assert not plane(graph_of(nx.cycle_graph(4)), square, 1.1)
    assert not plane(graph_of(nx.complete_graph(4)), square, 0.1)


@pytest.mark.parametrize(
    "G",
    [
        nx.dodecahedral_graph(),
        nx.icosahedral_graph(),
        nx.from_graph6_bytes(b"HQhVe[~"),
        nx.complete_bipartite_graph(2, 6),
        nx.disjoint_union(nx.complete_graph(4), nx.path_graph(3)),
        nx.grid_2d_graph(5, 6),
        nx.circular_ladder_graph(50),
        nx.full_rary_tree(2, 100),
        nx.empty_graph(5),
    ],
    ids=str,
)
@pytest.mark.parametrize("layout", ["automatic", "planar"])
def test_planar_graphs_are_drawn_without_crossings_or_slivers(G, layout):
    points = arranged(graph_of(G), layout)
    assert least_distance(points) > 12
    assert plane(graph_of(G), points, clearance=12)


@pytest.mark.parametrize("kept", [0.2, 0.4, 0.7, 1])
@pytest.mark.parametrize("n", [6, 20, 70])
def test_random_planar_graphs_stay_uncrossed(n, kept):
    graph = random_planar(n, kept, seed=n)
    assert plane(graph, arranged(graph, "planar"), clearance=1)


def test_deeply_nested_faces_stay_open():
    graph = graph_of(nx.cartesian_product(nx.cycle_graph(3), nx.path_graph(25)))
    assert plane(graph, arranged(graph, "planar"), clearance=1)


def test_a_vertex_that_comes_from_afar_is_stopped_by_an_edge():
    # The forces draw all to the middle of the drawing, which lies beyond the walls of the cage.
    cage = [30 + 3 * corner for corner in (1, 1j, -1, -1j)]
    points = [*cage, 30 + 0j, *(complex(-30, y) for y in range(-8, 8))]
    facing = {(v, (v + 1) % 4): [(v + 2) % 4, (v + 3) % 4, 4] for v in range(4)}
    *cage, captive = finish(opened(points, facing))[:5]
    assert all(((captive - p) / (q - p)).imag > 0 for p, q in pairwise([*cage, cage[0]]))


@pytest.mark.parametrize("G", [nx.complete_graph(5), nx.petersen_graph()], ids=str)
def test_a_graph_that_is_not_planar_has_no_planar_layout(G):
    with pytest.raises(KorientError, match="not planar"):
        arranged(graph_of(G), "planar")


def test_dense_graphs_that_are_not_planar_go_on_a_circle():
    braced = nx.complete_bipartite_graph(3, 3)
    braced.add_edge(0, 1)
    for graph in graph_of(nx.complete_graph(7)), graph_of(braced):
        assert arranged(graph) == arranged(graph, "circular")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_small_graph_gets_distinct_points_on_the_canvas(layout):
    for G in nx.graph_atlas_g()[1:19]:
        points = arranged(graph_of(G), layout)
        assert len(set(points)) == len(G)
        assert all(0 <= p.real <= CANVAS.right and 0 <= p.imag <= CANVAS.bottom for p in points)


def test_a_grid_comes_out_square_and_level():
    graph = families.grid(8, 8).graph
    points = arranged(graph, "force-directed")
    for u, v in graph.edges:
        along = points[u] - points[v]
        assert abs(along) == pytest.approx(400 / 7, rel=0.05)
        assert min(abs(along.real), abs(along.imag)) < 3


@pytest.mark.parametrize(
    ("G", "most_stress"),
    [
        (nx.grid_2d_graph(10, 10, periodic=True), 0.14),
        (nx.hypercube_graph(6), 0.19),
        (nx.complete_bipartite_graph(6, 30), 0.21),
    ],
    ids=str,
)
def test_forces_keep_distances_and_part_vertices(G, most_stress):
    graph = graph_of(G)
    points, steps = arranged(graph), dict(nx.shortest_path_length(nx.Graph(graph.edges)))
    ratios = [abs(points[u] - points[v]) / steps[u][v] for u, v in combinations(steps, 2)]
    assert 1 - fmean(ratios) ** 2 / fmean(ratio**2 for ratio in ratios) < most_stress
    assert least_distance(points) > 28


def test_forces_move_vertices_off_edges():
    graph = graph_of(nx.random_labeled_tree(100, seed=1))
    assert plane(graph, arranged(graph, "force-directed"), clearance=6)


def test_a_small_symmetric_graph_is_seen_from_a_clear_side():
    graph = graph_of(nx.petersen_graph())
    assert finish(crossings(Skeleton.of(graph), arranged(graph, "force-directed"))) <= 4


@pytest.mark.parametrize("layout", ["planar", "force-directed"])
def test_layouts_do_not_depend_on_the_last_bit_of_a_length(layout, monkeypatch):
    graph = random_planar(40, 0.8, seed=3)
    points, exact = arranged(graph, layout), abs

    def inexact(x):
        return math.nextafter(exact(x), 0) if isinstance(x, complex) else exact(x)

    with monkeypatch.context() as patch:
        patch.setattr(builtins, "abs", inexact)
        again = arranged(graph, layout)
    assert again == points


def test_a_new_vertex_goes_where_there_is_most_room():
    assert roomiest_spot([0, 480, 400j, 480 + 400j]) == CANVAS.centre
    assert roomiest_spot([]) == 0


def test_a_detour_is_the_best_of_all_that_are_tried():
    draw, wanted = random.Random(1).random, 24

    def score(points, aside, half_width):
        lines = [bezier(bent(*points[:2], aside + half_width * i, True), 8) for i in (-1, 0, 1)]
        pieces = [piece for line in lines for piece in pairwise(line)]
        room = min(abs(offset(point, *piece)) for point in points[2:] for piece in pieces)
        return min(room, wanted) - abs(aside) / 9

    for half_width in [0, 9] * 20:
        points = tuple(complex(400 * draw(), 300 * draw()) for _ in range(20))
        best = max(score(points, wanted * i / 4, half_width) for i in range(-8, 9))
        chosen = detour(points, (0, 1), half_width, wanted)
        assert score(points, chosen, half_width) == pytest.approx(best, abs=0.002)


def test_large_graphs_pause_often():
    dense = graph_of(nx.random_regular_graph(10, 100, seed=1))
    assert pauses(placing(Diagram(dense, ""))) > 800
    assert pauses(arranging(random_planar(100, 1, seed=1), "planar")) > 2000
    assert pauses(plan_geometry(dense, arranged(dense, "circular"))) > 3 * dense.m


def test_only_a_finished_routing_is_kept_and_not_for_ever():
    graph, points = families.cycle(3).graph, (0j, 123 + 0j, 77j)
    dropped = plan_geometry(graph, points)
    assert pauses(islice(dropped, 5)) == 5
    dropped.close()
    geometry = finish(plan_geometry(graph, points))
    assert len(geometry.curves) == 3
    assert geometry_of(graph, points) is geometry
    assert pauses(plan_geometry(graph, points)) == 0
    for shift in range(1, 100):
        geometry_of(graph, tuple(point + shift for point in points))
    assert geometry_of(graph, points) is not geometry


def test_numpy_is_never_needed_and_networkx_only_for_planarity():
    script = """import sys
sys.modules["numpy"] = sys.modules["scipy"] = None
from korient.drawing.layout.arranging import arranged, placed
from korient.drawing.graph.geometry import geometry_of
from korient.gallery import families
prism = placed(families.prism(5))
geometry_of(prism.graph, prism.points)
arranged(prism.graph, "circular"), arranged(prism.graph, "force-directed")
for diagram in families.complete(6), families.hypercube(4), families.grid(3, 3):
    arranged(diagram.graph)
assert "networkx" not in sys.modules
arranged(prism.graph)
assert "networkx" in sys.modules
"""
    subprocess.run(
        [sys.executable, "-c", script], cwd=Path(korient.__file__).parents[1], check=True
    )
