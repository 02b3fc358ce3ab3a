"""The outputs are exactly those of the definition."""

import networkx as nx
import oracle
import pytest
from hypothesis import given
from hypothesis import strategies as st
from runs import cursors_of, listed, root_of

from korient.engine.counting.census import Census
from korient.engine.problem import Mode, Problem
from korient.engine.slow import finish
from korient.gallery.named import GALLERY

KNOWN = {
    "triangle": [(2, 1), (0, 0), (0, 0)],
    "four-parallel": [(14, 3), (6, 1), (0, 0)],
    "doubled-triangle": [(46, 7), (10, 1), (0, 0)],
    "doubled-square": [(146, 15), (18, 1), (0, 0)],
    "k4": [(24, 6), (0, 0), (0, 0)],
    "k4-doubled-cycle": [(792, 40), (232, 6), (0, 0)],
    "wheel4": [(78, 14), (0, 0), (0, 0)],
    "k5": [(544, 51), (24, 1), (0, 0)],
    "octahedron": [(1_862, 133), (38, 1), (0, 0)],
    "cube": [(426, 64), (0, 0), (0, 0)],
    "petersen": [(1_920, 240), (0, 0), (0, 0)],
    "k6": [(22_320, 560), (2_640, 20), (0, 0)],
    "k7": [(1_677_488, 7_575), (408_080, 393), (2_640, 1)],
    "figure1": [(830_918, 8_671), (3_842, 7), (0, 0)],
}


def stepped(problem):
    return [cursor.step.D for cursor in cursors_of(problem) if cursor.at_output]


@given(oracle.multigraphs(), st.integers(0, 3))
def test_orientations_match_brute_force(graph, k):
    problem = Problem(graph, k)
    found = stepped(problem)
    assert sorted(found) == oracle.k_connected_orientations(graph, k)
    assert listed(problem) == found


@given(oracle.multigraphs(), st.integers(0, 3))
def test_sequences_match_brute_force(graph, k):
    problem = Problem(graph, k, Mode.SEQUENCES)
    found = stepped(problem)
    expected = {oracle.outdegrees_of(graph, D) for D in oracle.k_connected_orientations(graph, k)}
    assert sorted(oracle.outdegrees_of(graph, D) for D in found) == sorted(expected)
    assert listed(problem) == found


@given(oracle.multigraphs(), st.data())
def test_alpha_orientations_match_brute_force(graph, data):
    tails = data.draw(st.lists(st.integers(0, graph.n - 1), min_size=graph.m, max_size=graph.m))
    alpha = tuple(map(tails.count, range(graph.n)))
    problem = Problem(graph, mode=Mode.ALPHA, alpha=alpha)
    found = stepped(problem)
    assert sorted(found) == [
        D for D in range(2**graph.m) if oracle.outdegrees_of(graph, D) == alpha
    ]
    assert listed(problem) == found
    if not found:
        X = root_of(problem).obstacle
        assert sum(u in X and v in X for u, v in graph.edges) > sum(alpha[v] for v in X)


@pytest.mark.parametrize("k", [1, 2, 3])
@pytest.mark.parametrize("name", KNOWN)
def test_known_counts(name, k):
    orientations, sequences = KNOWN[name][k - 1]
    problem = Problem(GALLERY[name].graph, k)
    assert finish(Census(problem).of(root_of(problem))) == orientations
    assert len(listed(Problem(problem.graph, k, Mode.SEQUENCES))) == sequences
    if orientations < 100_000:
        found = listed(problem)
        assert len(found) == len(set(found)) == orientations


def test_figure_one_is_the_graph_of_the_paper():
    drawn = nx.Graph(GALLERY["figure1"].graph.edges)
    assert nx.is_isomorphic(drawn, nx.from_graph6_bytes(b"HQhVe[~"))
