"""Routes, and the inside of a test, checked by the cut definition."""

import json
import re
from itertools import pairwise

import networkx as nx
import oracle
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from runs import cursors_of, root_of
from visits import Visitor, in_a_loop

import korient
from korient.engine.counting.census import Census
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.teaching.asides.aside import End
from korient.teaching.asides.inside_a_test import TESTS, InsideATest
from korient.teaching.asides.route import find_route


@settings(max_examples=150)
@given(oracle.multigraphs(5, 10), st.integers(0, 2), st.data())
def test_a_route_stays_connected_and_says_what_it_does(graph, k, data):
    everything = oracle.k_connected_orientations(graph, k)
    assume(everything)
    problem, D = Problem(graph, k), data.draw(st.sampled_from(everything))
    number = data.draw(st.integers(1, len(everything)))
    route = finish(
        find_route(Run(problem, root_of(problem)), Census(problem), End(D, None), number)
    )
    wanted = oracle.outdegrees_of(graph, route.there.D)

    def distance(D):
        return sum(abs(a - b) for a, b in zip(oracle.outdegrees_of(graph, D), wanted, strict=True))

    assert (route.orientations[0], route.orientations[-1]) == (D, route.there.D)
    for (before, after), move in zip(pairwise(route.orientations), route.moves, strict=True):
        assert after in everything and before ^ after == sum(1 << a for a in move.edges)
        first, last = oracle.ends_of_walk(graph, before, move.edges)
        assert (first != last) == move.is_flip == bool(distance(before))
        assert distance(after) == max(0, distance(before) - 2)
    for index, stage in enumerate(route.stages):
        route.index = index
        scene, words = route.scene(), str(stage.sentence)
        outdegrees, differing = oracle.outdegrees_of(graph, scene.D), scene.D ^ route.there.D
        assert scene.tags == {v: f"→{d}" for v, d in enumerate(wanted) if d != outdegrees[v]}
        moving = set(stage.move.edges if stage.move else ())
        assert set(scene.halos) == moving | {a for a in range(graph.m) if differing >> a & 1}
        if arcs := re.search(r"(\d+) arcs? differ", words):
            assert int(arcs[1]) == differing.bit_count()
        for v, way, has, wants in re.findall(r"v(\d) must (fall|rise) from (\d+) to (\d+)", words):
            assert (outdegrees[int(v)], wanted[int(v)]) == (int(has), int(wants))
            assert (int(has) > int(wants)) == (way == "fall")


@settings(max_examples=60)
@given(oracle.multigraphs(6, 14), st.integers(0, 2))
def test_a_test_is_k_plus_1_searches_on_a_copy(graph, k):
    problem = Problem(graph, k, Mode.SEQUENCES)
    for step in [c.step for c in cursors_of(problem, 120) if c.step.kind in TESTS]:
        aside, scenes = InsideATest(problem, step), []
        for index in range(len(aside.stages)):
            aside.index = index
            scenes.append(aside.scene())
        flippable = step.kind is Kind.FLIPPABLE
        assert sum(str(stage.sentence).startswith("Search") for stage in aside.stages) == k + 1
        for found, reversed_ in zip(
            range(1, 2 * (k + flippable), 2), range(2, 99, 2), strict=False
        ):
            path = aside.stages[found].path
            assert oracle.ends_of_walk(graph, scenes[found].D, path) == (aside.source, aside.target)
            assert sum(1 << a for a in path) == scenes[found].D ^ scenes[reversed_].D
        assert scenes[0].D == scenes[-1].D == step.D
        if flippable:
            assert len(set(scenes[-1].path_numbers.values())) == k + 1
        else:
            copy, back = (oracle.arcs_of(graph, scene.D) for scene in scenes[-2:])
            assert scenes[-2].inside == scenes[-1].inside
            assert [oracle.leaving(arcs, scenes[-1].inside) for arcs in (copy, back)] == [0, k]


@pytest.mark.parametrize(
    "opening", [("look-inside",), ("route",), ("route-between", {"from": "3", "to": "20"})]
)
@in_a_loop
async def test_an_aside_leaves_the_position_alone_and_leads_back(opening):
    user = Visitor("k4")
    await user.act("go", [1, 1, 0])
    before = user.regions["address"], user.regions["narration"]
    await user.act(*opening)
    await user.settle()
    for _ in range(len(user.state.activity.aside.stages)):
        assert user.regions["address"] == before[0] and user.regions["panel"]
        await user.act("step", "forward")
    assert (user.regions["address"], user.regions["narration"]) == before and not user.regions[
        "panel"
    ]


def test_the_command_line_and_python_give_one_route(cli):
    listing = cli("list", "octahedron", "--format", "jsonl")[0]
    lines = cli("route", "octahedron", "--from", 3, "--to", 1500, "--format", "jsonl")[0]
    numbers = [json.loads(line)["index"] for line in lines]
    assert lines == [listing[number - 1] for number in numbers]
    assert (numbers[0], numbers[-1]) == (3, 1500) and len(numbers) > 2
    assert cli("route", "k4", "--from", 5, "--to", 5)[0] == cli("list", "k4")[0][4:5]
    assert "only 24" in cli("route", "k4", "--from", 1, "--to", 25, status=2)[1]

    G = nx.complete_graph("abcde")
    everything = list(korient.orientations(G))
    way = list(korient.route(G, start=everything[2], end=500))
    printed = cli("route", "k5", "--from", 3, "--to", 500)[0]
    assert [" ".join(map("->".join, each.arcs)) for each in way] == printed
    with pytest.raises(korient.KorientError, match="must be 2-arc-connected"):
        korient.route(G, 2, start=everything[0], end=1)


def test_a_route_never_turns_a_pinned_arc(cli, tmp_path):
    (tmp_path / "g.txt").write_text("a => b\na c\na d\nb c\nb d\nc d")
    assert "pinned" in cli("route", tmp_path / "g.txt", "--from", 1, "--to", 12, status=2)[1]
