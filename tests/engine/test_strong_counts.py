"""The recursions for k ≤ 1 agree with each other and with brute force, and draws are uniform."""

import json
import random
import re
from collections import Counter
from dataclasses import replace

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import cursors_of, listed, root_of
from visits import Visitor, in_a_loop

from korient import BudgetError
from korient.engine.counting import methods, sampling
from korient.engine.counting.census import Census
from korient.engine.counting.frontier import narrow_sweep
from korient.engine.counting.partitions import count_by_partitions
from korient.engine.counting.reachability import build_diagram
from korient.engine.counting.sampling import Numbering, draw_by_rejection
from korient.engine.counting.vertex_sets import count_by_vertex_sets, twins_of
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.run import Run
from korient.engine.slow import finish
from korient.gallery.named import GALLERY, named_graph

MANY = 10**6


def is_strong(graph, D):
    digraph = nx.empty_graph(graph.n, nx.DiGraph)
    digraph.add_edges_from(oracle.arcs_of(graph, D))
    return nx.is_strongly_connected(digraph)


@st.composite
def connected_graphs(draw):
    """A tree and some more edges, so that most have few bridges or none."""
    n = draw(st.integers(2, 6))
    tree = [(draw(st.integers(0, v - 1)), v) for v in range(1, n)]
    pairs = st.permutations(range(n)).map(lambda order: tuple(order[:2]))
    edges = draw(st.permutations(tree + draw(st.lists(pairs, min_size=n // 2 + 1, max_size=5))))
    return oracle.graph_of(n, edges)


@settings(max_examples=50)
@given(connected_graphs(), st.integers(0, 1023), st.integers(0, 1023))
def test_every_recursion_agrees_with_brute_force(graph, D, fixed):
    strong = [each for each in range(1 << graph.m) if is_strong(graph, each)]
    fixed %= 1 << graph.m
    sweep = finish(narrow_sweep(graph))
    assert finish(count_by_partitions(graph, sweep, MANY)) == len(strong)
    for twins in twins_of(graph), [[v] for v in range(graph.n)]:
        assert finish(count_by_vertex_sets(graph, twins)) == len(strong)
    diagram = finish(build_diagram(graph, sweep, MANY, MANY))
    assert finish(diagram.with_arcs(D, fixed)) == sum(not (each ^ D) & fixed for each in strong)
    for last in range(graph.n if strong else 0):
        first = graph.outdegrees(strong[D % len(strong)])[:last]
        rows = [row for row in map(graph.outdegrees, strong) if row[:last] == first]
        assert finish(diagram.by_next_outdegree(first)) == Counter(row[last] for row in rows)


@pytest.fixture(scope="class")
def always_the_diagram():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(methods, "FEW_SEQUENCES", 0)
        patch.setattr(methods, "SEQUENCE_COST", MANY)
        patch.setattr(sampling, "FEW_OUTPUTS", 2)
        yield


@pytest.mark.usefixtures("always_the_diagram")
class TestWithTheDiagram:
    @settings(max_examples=25)
    @given(connected_graphs(), st.integers(0, 1), st.sampled_from([0, 0, 0, 2, 9]), st.booleans())
    def test_every_subtree_has_its_size(self, graph, k, pinned, by_extension):
        graph = replace(graph, pinned=pinned % (1 << graph.m))
        problem = Problem(graph, k, Mode.EXTENSION if by_extension else usual_mode(graph))
        census, passed, found = Census(problem), 0, listed(problem)
        for cursor in cursors_of(problem):
            passed += cursor.at_output
            if cursor.index == 0:
                assert finish(census.outputs_up_to(cursor)) == passed
        run = Run(problem, root_of(problem))
        assert finish(census.of(run.root)) == len(found)
        for draws in 0, len(found):
            numbering = Numbering(run, census, len(found), draws)
            assert [finish(numbering.output(i + 1)) for i in range(len(found))] == found


@pytest.mark.parametrize("name", ["dodecahedron", "icosahedron", "torus4x4"])
@pytest.mark.parametrize("k", [0, 1])
def test_the_middle_of_the_largest_in_the_gallery(name, k):
    problem = Problem(GALLERY[name].graph, k)
    run, census = Run(problem, root_of(problem)), Census(problem)
    middle = finish(census.of(run.root)) // 2
    cursor = finish(census.find(run.start, middle))
    assert finish(census.can_number()) and finish(census.outputs_up_to(cursor)) == middle
    assert k == 0 or is_strong(problem.graph, cursor.step.D)


def test_a_signed_sum_that_runs_out_gives_a_true_lower_bound():
    problem = Problem(named_graph("grid:6,6").graph)
    with pytest.raises(BudgetError, match="memory") as caught:
        finish(Census(problem, max_states=100).of(root_of(problem)))
    assert 1 < caught.value.at_least < 50_173_526_470_152


@pytest.mark.parametrize(("name", "k", "pinned"), [("k4", 1, 0), ("k5", 2, 0), ("prism:3", 1, 3)])
def test_draws_by_rejection_are_uniform(name, k, pinned):
    graph = replace(named_graph(name).graph, pinned=pinned)
    problem, chance = Problem(graph, k, usual_mode(graph)), random.Random(1)
    everything = listed(problem)
    drawn = Counter(finish(draw_by_rejection(problem, chance)) for _ in range(30 * len(everything)))
    assert set(drawn) == set(everything) and len(everything) <= 24
    # 49.7 is the 99.9% point of χ² with 23 degrees of freedom.
    assert sum((times - 30) ** 2 / 30 for times in drawn.values()) < 49.7


def test_rejection_looks_at_more_than_the_outdegrees():
    problem, chance = Problem(GALLERY["cube"].graph), random.Random(1)
    assert {finish(draw_by_rejection(problem, chance)) for _ in range(200)} <= set(listed(problem))


def test_samples_beyond_numbering_have_no_index(cli):
    lines, notice = cli("sample", "k12", "--format", "jsonl", "--limit", 3, "--seed", 5)
    draws = list(map(json.loads, lines))
    assert len(set(lines)) == 3 and "too many to number" in notice
    assert all(
        d["index"] is None and nx.is_strongly_connected(nx.DiGraph(d["arcs"])) for d in draws
    )


def test_draws_that_need_no_number_are_uniform_by_the_quicker_way(cli, monkeypatch):
    monkeypatch.setattr(sampling, "MOST_TO_LIST", 0)
    monkeypatch.setattr("korient.cli.sampling.Random", lambda seed: random.Random(1))
    assert all(json.loads(line)["index"] for line in cli("sample", "k4", "--format", "jsonl")[0])
    monkeypatch.setattr(sampling, "Numbering", None)
    drawn = Counter(cli("sample", "k4", "--limit", 2_400)[0])
    assert set(drawn) == set(cli("list", "k4")[0])
    # With 23 degrees of freedom, chi-square passes 49.7 once in a thousand.
    assert sum((count - 100) ** 2 / 100 for count in drawn.values()) < 49.7


def test_a_seed_keeps_its_draws(cli):
    command = ["sample", "figure1", "--seed", 7, "--limit", 3, "--format", "bits"]
    assert cli(*command)[0] == [
        "100001101111100111001",
        "101101001101100000110",
        "010011010001100110111",
    ]


@in_a_loop
async def test_the_die_goes_to_an_output_that_has_no_number():
    user = Visitor("k12")
    await user.act("random")
    while not user.state.navigator.cursor.at_output:
        await user.act("refresh")
    assert is_strong(user.state.problem.graph, user.state.navigator.cursor.step.D)
    while not user.state.navigator.counts.total().exact:
        await user.act("refresh")
    await user.act("refresh")
    assert re.search(
        r"In full: (…|[1-9][\d,]*) of 72,926,863,133,112,198,144", user.text("progress")
    )
