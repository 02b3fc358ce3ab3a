import copy
import subprocess
import sys
from itertools import islice

import networkx as nx
import pytest

import korient


def test_any_hashable_nodes_work_and_the_graph_is_left_alone():
    G = nx.MultiGraph()
    G.add_node((0, 0), colour="red")
    G.add_edge((0, 0), frozenset("a"), key="x", weight=3)
    G.add_edges_from([(frozenset("a"), 1), (1, "1"), ("1", (0, 0)), (1, "1")])
    before = copy.deepcopy(G)
    found = list(korient.orientations(G))
    assert nx.utils.graphs_equal(G, before)
    assert len(set(found)) == len(found) == korient.count_orientations(G) == 6
    for orientation in found:
        D = orientation.to_networkx()
        assert nx.is_strongly_connected(D)
        assert sorted(map(str, D.edges())) == sorted(map(str, orientation.arcs))
        assert D.nodes[0, 0] == {"colour": "red"}
        assert [key for *_, key, weight in D.edges(keys=True, data="weight") if weight] == ["x"]


def test_later_changes_to_the_graph_do_not_reach_a_listing():
    G = nx.complete_graph(4)
    listing = korient.orientations(G)
    G.clear()
    assert len(list(listing)) == 24


def test_orientations_are_values():
    one, same = (korient.first_orientation(nx.complete_graph(4)) for _ in range(2))
    assert one == same and hash(one) == hash(same)
    assert one != korient.first_orientation(nx.complete_graph("abcd"))
    with pytest.raises(AttributeError):
        one.arcs = ()


def test_listing_is_lazy():
    assert len(list(islice(korient.orientations(nx.complete_graph(30), 3), 5))) == 5


def test_one_vertex_has_the_empty_orientation():
    assert [found.arcs for found in korient.orientations(nx.empty_graph(1), 5)] == [()]


def test_the_proof_that_there_is_none():
    G = nx.barbell_graph(4, 0)
    assert not list(korient.orientations(G))
    with pytest.raises(korient.NoOrientationError) as caught:
        korient.first_orientation(G)
    assert nx.cut_size(G, caught.value.vertices) == 1


def test_alpha_by_node():
    G = nx.grid_2d_graph(4, 4)
    alpha = {v: G.degree(v) - 1 if sum(v) % 2 else 1 for v in G}
    tilings = list(korient.alpha_orientations(G, alpha))
    assert len(tilings) == 36
    assert all(dict(tiling.to_networkx().out_degree) == alpha for tiling in tilings)


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda: korient.orientations(nx.cycle_graph(3), -1), ValueError, "0 or more"),
        (lambda: korient.orientations(nx.cycle_graph(3), 1.5), TypeError, "whole number"),
        (lambda: korient.orientations([(0, 1)]), TypeError, "networkx"),
        (lambda: korient.orientations(nx.Graph()), ValueError, "no vertices"),
        (lambda: korient.outdegree_sequences(nx.DiGraph([(0, 1)])), ValueError, "directed"),
        (lambda: korient.trace(nx.Graph([(0, 0)])), ValueError, "loop"),
        (lambda: korient.trace(nx.cycle_graph(3), start=(7,)), ValueError, "position"),
        (lambda: korient.alpha_orientations(nx.cycle_graph(3), [1]), ValueError, "needs 3"),
        (lambda: korient.alpha_orientations(nx.path_graph(2), {0: 1}), ValueError, "node 1"),
    ],
)
def test_arguments_are_checked_before_anything_is_yielded(call, error, words):
    with pytest.raises(error, match=words):
        call()


def test_commands_that_draw_nothing_stay_light():
    script = "import sys, korient.cli as c; c.main(['list', 'k4']); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], encoding="utf-8").split()
    assert "korient.engine.listing.outputs" in loaded
    assert not {"panel", "bokeh", "matplotlib", "networkx", "numpy"} & set(loaded)
