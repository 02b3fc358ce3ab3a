import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from runs import root_of

from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.engine.problem import Mode, Problem
from korient.gallery.named import GALLERY


@settings(max_examples=400)
@given(oracle.multigraphs(max_vertices=7, max_edges=26), st.integers(0, 3))
def test_there_is_an_orientation_or_a_small_cut(graph, k):
    root = root_of(Problem(graph, k))
    if root.obstacle:
        assert len(root.obstacle) < graph.n
        assert oracle.cut_size(graph, root.obstacle) < 2 * k
    else:
        assert oracle.is_k_connected(graph, root.D, k)


@given(oracle.multigraphs(max_vertices=7, max_edges=26))
def test_smallest_cut_is_smallest(graph):
    sizes = [oracle.cut_size(graph, X) for X in oracle.proper_subsets(graph.n)]
    cut = smallest_cut(graph)
    if graph.n == 1:
        assert cut is None
    else:
        assert cut.size == oracle.cut_size(graph, cut.side) == min(sizes)


@pytest.mark.parametrize(("degree", "n"), [(3, 40), (5, 60), (7, 30), (9, 16)])
def test_odd_regular_graphs_are_oriented(degree, n):
    graph = oracle.graph_of(n, nx.random_regular_graph(degree, n, seed=1).edges)
    root = root_of(Problem(graph, degree // 2))
    assert not root.obstacle
    assert nx.edge_connectivity(nx.DiGraph(oracle.arcs_of(graph, root.D))) == degree // 2


def test_alpha_with_the_wrong_sum_is_blocked_by_all_vertices():
    problem = Problem(GALLERY["triangle"].graph, mode=Mode.ALPHA, alpha=(1, 1, 2))
    assert root_of(problem).obstacle == {0, 1, 2}
