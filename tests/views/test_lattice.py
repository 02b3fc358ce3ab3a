"""Felsner's lattice, against heights that are found from winding numbers."""

import cmath
import json
from dataclasses import replace
from itertools import combinations, pairwise

import networkx as nx
import oracle
import pytest
from runs import cursors_of, listed
from visits import Visitor, in_a_loop

from korient.diagram import Diagram
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.layout.arranging import placed
from korient.engine.graph import members
from korient.engine.locating import is_passed
from korient.engine.problem import Mode, Problem
from korient.formats.bookmarks import Bookmark
from korient.gallery.named import named_graph
from korient.views.map.felsner import Lattice

RINGS = [(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)]
POINTS = (0j, 12 + 0j, 6 + 12j, 4 + 2j, 8 + 2j, 6 + 7j)


def of_rings(*edges, pinned=0):
    """One triangle inside another."""
    graph = replace(oracle.graph_of(6, [*RINGS, *edges]), pinned=pinned)
    return placed(Diagram(graph, "", POINTS)), Problem(graph, 1, Mode.ALPHA, graph.outdegrees(0))


def named(name, alpha=None):
    diagram, problem, _ = Bookmark.at_start(placed(named_graph(name)))
    return diagram, replace(problem, mode=Mode.ALPHA, alpha=alpha) if alpha else problem


CASES = {
    "hexagon": named("hexagon:2,2,2"),
    "ice": named("ice:4"),
    "trees": named("trees:k4"),
    "octahedron": named("octahedron", (2,) * 6),
    "parallel": named("doubled-triangle", (2, 2, 2)),
    "a fan": named("four-parallel", (2, 2)),
    "a source": named("grid:3,3", (2, 1, 1, 1, 2, 1, 1, 2, 1)),
    "nested, with arcs that never turn": of_rings((0, 3), (1, 4)),
    "nested and joined": of_rings((0, 3), (4, 1), (5, 2)),
    "pinned": of_rings((0, 3), (4, 1), (5, 2), (2, 5), pinned=1 << 4),
}


def heights(diagram, D, base):
    """For each component of arcs that can turn, the winding of the difference beside its arcs."""
    graph, curves = diagram.graph, geometry_of(diagram.graph, diagram.points).curves
    G = nx.MultiDiGraph([graph.arc(base, a) for a in members(graph.free)])
    found = []
    for component in nx.strongly_connected_components(G):
        own = [a for a in graph.spanned(component) if graph.free >> a & 1]
        turned = [curves[a][:: -1 if D >> a & 1 else 1] for a in own if (D ^ base) >> a & 1]
        for curve, hand in ((curves[a], hand) for a in own for hand in (1j, -1j)):
            p, q = curve[(len(curve) - 2) // 2 :][:2]
            at = (p + q) / 2 + hand * (q - p) / abs(q - p) / 10
            angles = (cmath.phase((s - at) / (r - at)) for c in turned for r, s in pairwise(c))
            found.append(-round(sum(angles) / cmath.tau))
    return tuple(found)


@pytest.mark.parametrize("name", CASES)
def test_steps_joins_and_meets_are_those_of_the_heights(name):
    diagram, problem = CASES[name]
    elements = listed(problem)
    lattice, height = (
        Lattice(diagram.graph, diagram.points, elements[0]),
        {D: heights(diagram, D, elements[0]) for D in elements},
    )
    order = nx.DiGraph(
        (D, X)
        for D in elements
        for X in elements
        if D != X and all(map(int.__le__, height[D], height[X]))
    )
    steps = nx.DiGraph((D, X) for D in elements for X in lattice.steps(D, True))
    assert len(elements) > 1 and set(steps.edges) == set(nx.transitive_reduction(order).edges)
    assert set(steps.edges) == {(X, D) for D in elements for X in lattice.steps(D, False)}
    for one, other in combinations(elements, 2):
        for graph, pick in (steps, max), (steps.reverse(), min):
            bounds = set.intersection(*({D} | nx.descendants(graph, D) for D in (one, other)))
            [least] = [D for D in bounds if not bounds & set(graph.pred[D])]
            assert height[least] == tuple(map(pick, height[one], height[other]))


@pytest.mark.parametrize(
    ("name", "sizes", "steps"),
    [("hexagon:2,2,2", [1, 1, 3, 3, 4, 3, 3, 1, 1], 32), ("ice:3", [1, 2, 1, 2, 1], 8)],
)
def test_the_known_levels(name, sizes, steps):
    diagram, problem = named(name)
    lattice = Lattice(diagram.graph, diagram.points, listed(problem)[0])
    assert list(map(len, lattice.levels(listed(problem)))) == sizes
    assert sum(len(lattice.steps(D, True)) for D in listed(problem)) == steps


def test_an_output_is_passed_from_its_own_step_on():
    problem, passed = Problem(named_graph("k4").graph), set()
    outputs = listed(problem)
    for cursor in cursors_of(problem):
        passed |= {cursor.step.D} if cursor.at_output else set()
        assert {D for D in outputs if is_passed(problem.graph, cursor, D)} == passed


async def on_the_map(name):
    user = Visitor(name)
    await user.act("tab", "map")
    await user.settle()
    return user


def view(user):
    return json.loads(user.regions["view"])


@in_a_loop
async def test_a_click_goes_to_its_number_and_the_outputs_fill_in_and_up_adds_a_cube():
    user = await on_the_map("hexagon:2,2,2")
    depth, targets = user.state.geometry.pen.depiction.depth, view(user)["targets"]
    for (_, y), _, tip, action, value in targets:
        await user.act(action, value)
        await user.settle()
        number, D = user.state.navigator.number, user.state.navigator.cursor.step.D
        assert tip.startswith(f"Orientation {number}.") and user.state.navigator.cursor.at_output
        assert (
            sum(
                style in ("output element", "current output")
                for _, style, *_ in view(user)["washes"]
            )
            == number
        )
        assert all((depth(int(other[4], 16)) < depth(D)) == (other[0][1] < y) for other in targets)
        can_turn = sum("can turn" in key for key, *_ in view(user)["lines"])
        assert (
            can_turn
            == 6 * sum(style == "cycle branch" for _, style, *_ in view(user)["washes"])
            > 0
        )
    await user.act("locate", "0")
    assert user.state.navigator.cursor.step.D == D


@in_a_loop
async def test_a_large_lattice_shows_the_neighbours():
    user = await on_the_map("hexagon:3,3,3")
    await user.act("go-to", {"number": "3"})
    await user.settle()
    D = user.state.navigator.cursor.step.D
    assert sorted((int(t[4], 16) ^ D).bit_count() for t in view(user)["targets"]) == [0, 6, 6, 6, 6]
    depth = user.state.geometry.pen.depiction.depth
    fuller = sum(depth(int(t[4], 16)) < depth(D) for t in view(user)["targets"])
    assert fuller == 1 and "of 980, with 1 step up and 3 down." in user.regions["view"]


def test_the_export_is_of_the_sequence_on_show_and_needs_a_plane_drawing(cli, tmp_path):
    path = tmp_path / "a.svg"
    cli("export", "k4", "--what", "lattice", "--index", 6, "-o", path)
    assert (
        all(f">{number}<" in path.read_text() for number in (5, 6, 7, 8))
        and ">4<" not in path.read_text()
    )
    assert "no edges cross" in cli("export", "k5", "--what", "lattice", "-o", path, status=2)[1]
