"""Layouts and curves: how long they take, and how long they go without a pause."""

import random
from collections.abc import Iterator
from itertools import combinations, pairwise
from time import process_time
from typing import Any

import networkx as nx

from benchmarks.harness import Result
from korient.drawing.graph.geometry import plan_geometry
from korient.drawing.layout.arranging import LAYOUTS, arranged, arranging
from korient.engine.graph import Graph
from korient.engine.slow import Slow


def _stacked_triangulation(n: int) -> "nx.Graph[int]":
    G: nx.Graph[int] = nx.complete_graph(3)
    faces, draw = [(0, 1, 2)], random.Random(1).random
    for v in range(3, n):
        face = faces.pop(int(draw() * len(faces)))
        G.add_edges_from((u, v) for u in face)
        faces += [(a, b, v) for a, b in combinations(face, 2)]
    return G


def _graphs() -> dict[str, Graph]:
    parts = [nx.grid_2d_graph(5, 6), nx.wheel_graph(20), nx.dodecahedral_graph(), nx.path_graph(30)]
    graphs: dict[str, Any] = {
        "grid": nx.grid_2d_graph(10, 10),
        "triangular lattice": nx.triangular_lattice_graph(9, 18),
        "stacked triangulation": _stacked_triangulation(100),
        "prism": nx.circular_ladder_graph(50),
        "tree": nx.random_labeled_tree(100, seed=1),
        "four components": nx.disjoint_union_all(parts),
        "3-regular": nx.random_regular_graph(3, 100, 1),
        "10-regular": nx.random_regular_graph(10, 100, 1),
        "torus": nx.grid_2d_graph(10, 10, periodic=True),
        "6-cube": nx.hypercube_graph(6),
        "dense": nx.gnm_random_graph(40, 500, 1),
    }
    return {
        name: Graph(tuple(map(str, G)), tuple(nx.convert_node_labels_to_integers(G).edges))
        for name, G in graphs.items()
    }


def _gaps(runs: list[Slow[Any]]) -> list[float]:
    """Between pauses. Each is the least of some runs, which takes out the machine's own hiccups."""
    gaps = []
    for work in runs:
        times = [process_time(), *(process_time() for _ in work), process_time()]
        gaps.append([after - before for before, after in pairwise(times)])
    return [min(gap) for gap in zip(*gaps, strict=True)]


def results() -> Iterator[Result]:
    gaps = {}
    for name, graph in _graphs().items():
        is_planar, points = nx.is_planar(nx.Graph(graph.edges)), arranged(graph)
        for layout in (each for each in LAYOUTS if is_planar or each != "planar"):
            gaps[f"{layout} layout, {name}"] = _gaps([arranging(graph, layout) for _ in range(3)])
        # Shifted points get past the cache.
        shifted = (tuple(point + shift for point in points) for shift in range(3))
        gaps[f"curves, {name}"] = _gaps([plan_geometry(graph, each) for each in shifted])
    for what, measure, most in (
        ("the slowest layout or curves of 11 graphs", sum, 500),
        ("their longest stretch without a pause, once networkx is loaded", max, 10),
    ):
        time, worst = max((1000 * measure(each), name) for name, each in gaps.items())
        yield Result(what, f"{time:.1f} ms ({worst})", f"≤ {most} ms", time <= most)
