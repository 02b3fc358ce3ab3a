"""Algorithm 1, mixed graphs and the vertex-connectivity filter."""

from dataclasses import replace

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import cursors_of, listed, root_of

import korient
from korient.engine.connectivity.cut_vertices import is_two_connected
from korient.engine.counting.census import Census
from korient.engine.problem import Mode, Problem
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.gallery.named import named_graph


@st.composite
def mixed_graphs(draw):
    graph = draw(oracle.multigraphs())
    return replace(graph, pinned=draw(st.integers(0, 2**graph.m - 1)))


@given(oracle.multigraphs(), st.integers(0, 3))
def test_algorithms_1_and_4_give_the_same_set(graph, k):
    problem = Problem(graph, k, Mode.EXTENSION)
    found = [cursor.step.D for cursor in cursors_of(problem) if cursor.at_output]
    assert sorted(found) == sorted(listed(Problem(graph, k)))
    assert listed(problem) == found


@settings(max_examples=300)
@given(mixed_graphs(), st.integers(0, 3))
def test_mixed_graphs_match_brute_force(graph, k):
    problem = Problem(graph, k, Mode.EXTENSION)
    candidates = [D for D in range(2**graph.m) if not D & graph.pinned]
    expected = [D for D in candidates if oracle.is_k_connected(graph, D, k)]
    assert sorted(listed(problem)) == expected
    assert finish(Census(problem).of(root_of(problem))) == len(expected)


@given(mixed_graphs(), st.data())
def test_alpha_orientations_of_mixed_graphs_match_brute_force(graph, data):
    alpha = oracle.outdegrees_of(graph, data.draw(st.integers(0, 2**graph.m - 1)))
    problem = Problem(graph, mode=Mode.ALPHA, alpha=alpha)
    found = [cursor.step.D for cursor in cursors_of(problem) if cursor.at_output]
    candidates = [D for D in range(2**graph.m) if not D & graph.pinned]
    assert sorted(found) == [D for D in candidates if oracle.outdegrees_of(graph, D) == alpha]
    assert listed(problem) == found
    assert finish(Census(problem).of(root_of(problem))) == len(found)


@settings(max_examples=60)
@given(oracle.multigraphs(6, 16), st.integers(1, 3))
def test_every_witness_is_one_and_every_jump_is_flippable(graph, k):
    for cursor in cursors_of(Problem(graph, k, Mode.EXTENSION), 400):
        step, arcs = cursor.step, oracle.arcs_of(graph, cursor.step.D)
        if step.kind is Kind.EXCHANGED:
            assert oracle.is_k_connected(graph, step.D, k)
            assert (step.D ^ cursor.call.D) % 2**step.a == 0
        for y, x in step.exchange.jumps if step.exchange else ():
            parting = [X for X in oracle.proper_subsets(graph.n) if x in X and y not in X]
            assert min(oracle.leaving(arcs, X) for X in parting) > k


def test_algorithm_1_can_start_anywhere(cli):
    command = ["list", "k6", "--algorithm", "extension", "--format", "bits"]
    everything = cli(*command)[0]
    assert everything == sorted(set(everything)) and len(everything) == 22_320
    assert cli(*command, "--start", 12_345, "--limit", 3)[0] == everything[12_344:12_347]


def test_fixed_arcs_from_a_file(cli, tmp_path):
    path = tmp_path / "mixed.txt"
    path.write_text("a -> b\nc -> a\na -- d\nb -- c\nb -- d\nc -- d")
    lines = cli("list", path, "--fix-arcs")[0]
    assert set(lines) == {line for line in cli("list", path)[0] if line.startswith("a->b c->a")}
    assert cli("count", path, "--fix-arcs")[0] == [str(len(lines))]
    assert len(list(korient.orientations(korient.read_graph(path, directions="fix")))) == len(lines)
    assert "pinned" in cli("list", path, "--fix-arcs", "--algorithm", "two-phase", status=2)[1]
    path.write_text("a -> b\na -> c\nb -- c")
    assert "There is no 1-arc-connected" in cli("list", path, "--fix-arcs")[1]


@pytest.mark.parametrize("k", [1, 2])
def test_figure_one_has_3734_that_are_2_vertex_connected(cli, k):
    out, err = cli("count", "figure1", "-k", k, "--vertex-connectivity", 2)
    assert out == ["3734"]
    assert "delay" in err


def test_the_filter_agrees_with_networkx(cli):
    graph = named_graph("figure1").graph
    for D in listed(Problem(graph, 2))[::29]:
        digraph = nx.DiGraph(oracle.arcs_of(graph, D))
        strong = (nx.is_strongly_connected(digraph.subgraph(set(digraph) - {v})) for v in digraph)
        assert is_two_connected(graph, D) == all(strong)
    assert len(cli("list", "figure1", "-k", 2, "--vertex-connectivity", 2)[0]) == 3_734
