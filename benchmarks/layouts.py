"""Layouts and routing, against the released version, which used numpy."""

import io
import json
import os
import pickle
import random
import subprocess
import sys
import tarfile
import tempfile
from collections.abc import Iterator
from itertools import combinations, pairwise
from statistics import fmean, geometric_mean
from time import process_time
from typing import Any, NamedTuple

import networkx as nx

from benchmarks.harness import ROOT, Result
from korient.diagram import Points
from korient.drawing.curves import Polyline, offset
from korient.drawing.graph.geometry import plan_geometry
from korient.drawing.layout.arranging import LAYOUTS, arranging
from korient.drawing.layout.skeleton import Skeleton, crossings
from korient.engine.graph import Graph
from korient.engine.slow import Slow, finish

RELEASE = "fb551e6"

# Answers one request a line, so that the two versions take turns and meet the same load.
_TIMER = """import json, pickle, sys, time, networkx, korient
from korient.drawing.layout.arranging import arranged
from korient.drawing.graph.geometry import geometry_of
from korient.engine.graph import Graph
assert korient.__file__.startswith(sys.argv[1])
for line in sys.stdin.buffer:
    n, edges, task, points = json.loads(line)
    graph = Graph(tuple(map(str, range(n))), tuple(map(tuple, edges)))
    points = tuple(complex(*point) for point in points)
    began = time.process_time()
    made = geometry_of(graph, points).controls if points else arranged(graph, task)
    pickle.dump((time.process_time() - began, made), sys.stdout.buffer)
    sys.stdout.flush()
"""


class Timed(NamedTuple):
    seconds: float
    made: Any


class Quality(NamedTuple):
    crossings: int
    between_vertices: float
    vertex_to_edge: float
    stress: float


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


def _timer(folder: str) -> "subprocess.Popen[bytes]":
    # Threads that wait for work would count as numpy's time.
    env = os.environ | {"PYTHONPATH": folder, "OPENBLAS_NUM_THREADS": "1"}
    command = [sys.executable, "-c", _TIMER, folder]
    return subprocess.Popen(
        command, cwd=folder, env=env, stdin=subprocess.PIPE, stdout=subprocess.PIPE
    )


def _ask(timer: "subprocess.Popen[bytes]", graph: Graph, task: str, points: Points) -> Timed:
    assert timer.stdin and timer.stdout
    request = [graph.n, graph.edges, task, [(point.real, point.imag) for point in points]]
    timer.stdin.write(json.dumps(request).encode() + b"\n")
    timer.stdin.flush()
    return Timed(*pickle.load(timer.stdout))


def _race(
    timers: "list[subprocess.Popen[bytes]]", graph: Graph, task: str, points: Points = ()
) -> list[Timed]:
    """The best of three runs for each version. Shifted points get past the cache of routings."""
    runs = [[_ask(timer, graph, task, _shifted(points, i)) for timer in timers] for i in range(3)]
    return [Timed(min(run.seconds for run in own), own[0].made) for own in zip(*runs, strict=True)]


def _shifted(points: Points, distance: int) -> Points:
    return tuple(point + distance for point in points)


def _quality(graph: Graph, points: Points) -> Quality:
    ratios = [
        abs(points[u] - points[v]) / steps
        for u, reached in nx.all_pairs_shortest_path_length(nx.Graph(graph.edges))
        for v, steps in reached.items()
        if steps
    ]
    return Quality(
        finish(crossings(Skeleton.of(graph), points)),
        min(abs(p - q) for p, q in combinations(points, 2)),
        min(
            abs(offset(point, points[u], points[v]))
            for u, v in graph.edges
            for w, point in enumerate(points)
            if w not in (u, v)
        ),
        # The mean squared relative error of the distances, at the best scale.
        1 - fmean(ratios) ** 2 / fmean(ratio**2 for ratio in ratios),
    )


def _time(task: str, races: dict[str, list[Timed]]) -> Result:
    # The clock cannot compare times of less than a millisecond.
    ratios = {name: new.seconds / max(old.seconds, 1e-3) for name, (old, new) in races.items()}
    worst = max(ratios, key=ratios.__getitem__)
    slowest = max(new.seconds for _, new in races.values())
    measured = f"up to {1000 * slowest:.0f} ms; at worst {ratios[worst]:.1f}× ({worst})"
    what = f"{task}: time on {len(races)} graphs, against the release"
    return Result(what, measured, "≤ 3×", ratios[worst] <= 3)


def _qualities(task: str, pairs: list[list[Quality]]) -> Iterator[Result]:
    old, new = (sum(pair[i].crossings for pair in pairs) for i in (0, 1))
    yield Result(f"{task}: crossings", f"{new:,} against {old:,}", "≤ 1.05×", new <= 1.05 * old)
    # Distances of under a pixel all look alike.
    for what, distances in (
        ("between vertices", [[max(1, q.between_vertices) for q in pair] for pair in pairs]),
        ("from a vertex to an edge", [[max(1, q.vertex_to_edge) for q in pair] for pair in pairs]),
    ):
        ratios = [after / before for before, after in distances]
        mean = geometric_mean(ratios)
        measured = f"{mean:.2f}× on average, {min(ratios):.2f}× at worst"
        yield Result(f"{task}: least distance {what}", measured, "≥ 0.9× on average", mean >= 0.9)
    ratios = [after.stress / before.stress for before, after in pairs]
    mean = geometric_mean(ratios)
    measured = f"{mean:.2f}× on average, {max(ratios):.2f}× at worst"
    yield Result(f"{task}: stress", measured, "≤ 1.1× on average", mean <= 1.1)


def _alike(old: Polyline, new: Polyline) -> bool:
    return len(old) == len(new) and all(abs(p - q) < 1e-6 for p, q in zip(old, new, strict=True))


def _longest_gap(runs: list[Slow[Any]]) -> float:
    """Each gap is the least of some runs, which takes out the machine's own hiccups."""
    gaps = []
    for work in runs:
        times = [process_time(), *(process_time() for _ in work), process_time()]
        gaps.append([after - before for before, after in pairwise(times)])
    return float(max(min(gap) for gap in zip(*gaps, strict=True)))


def _pauses(graphs: dict[str, Graph], drawn: dict[str, Points]) -> Result:
    gaps = {}
    for name, graph in graphs.items():
        layouts = [arranging(graph) for _ in range(2)]
        routings = [plan_geometry(graph, _shifted(drawn[name], i)) for i in range(2)]
        gaps[name] = max(_longest_gap([*layouts]), _longest_gap([*routings]))
    worst = max(gaps, key=gaps.__getitem__)
    what = "longest stretch of layout or routing without a pause, once networkx is loaded"
    return Result(what, f"{1000 * gaps[worst]:.1f} ms ({worst})", "≤ 10 ms", gaps[worst] <= 0.01)


def results() -> Iterator[Result]:
    graphs = _graphs()
    planar = {name: g for name, g in graphs.items() if nx.is_planar(nx.Graph(g.edges))}
    archive = subprocess.check_output(["git", "archive", RELEASE, "korient"], cwd=ROOT)
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
        with _timer(folder) as released, _timer(str(ROOT)) as current:
            timers = [released, current]
            for layout in LAYOUTS:
                chosen = planar if layout == "planar" else graphs
                races = {name: _race(timers, graph, layout) for name, graph in chosen.items()}
                yield _time(f"{layout} layout", races)
                pairs = [
                    [_quality(graphs[name], run.made) for run in races[name]] for name in races
                ]
                if layout != "circular":
                    yield from _qualities(f"{layout} layout", pairs)
                if layout == "automatic":
                    drawn = {name: old.made for name, (old, _) in races.items()}
            races = {name: _race(timers, g, "routing", drawn[name]) for name, g in graphs.items()}
    yield _time("routing", races)
    same = [alike for old, new in races.values() for alike in map(_alike, old.made, new.made)]
    yield Result("routing: curves as released", f"{sum(same):,} of {len(same):,}", "all", all(same))
    yield _pauses(graphs, drawn)
