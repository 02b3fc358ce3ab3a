import networkx as nx
import pytest

from korient import KorientError
from korient.engine.connectivity.edge_cuts import smallest_cut
from korient.gallery.named import FAMILIES, named_graph


@pytest.mark.parametrize(
    ("name", "G"),
    [
        ("K8", nx.complete_graph(8)),
        ("k3,4", nx.complete_bipartite_graph(3, 4)),
        ("cycle:5@2", nx.MultiGraph(2 * list(nx.cycle_graph(5).edges))),
        ("wheel:6", nx.wheel_graph(7)),
        ("prism:5", nx.circular_ladder_graph(5)),
        ("antiprism:5", nx.circulant_graph(10, [1, 2])),
        ("grid:3,4", nx.grid_2d_graph(3, 4)),
        ("torus3x5", nx.grid_2d_graph(3, 5, periodic=True)),
        ("q4", nx.hypercube_graph(4)),
        ("circulant:8,1,4", nx.circulant_graph(8, [1, 4])),
        ("tetrahedron", nx.tetrahedral_graph()),
        ("cube", nx.cubical_graph()),
        ("octahedron", nx.octahedral_graph()),
        ("dodecahedron", nx.dodecahedral_graph()),
        ("icosahedron", nx.icosahedral_graph()),
        ("petersen", nx.petersen_graph()),
    ],
)
def test_names_give_the_right_graphs(name, G):
    assert nx.is_isomorphic(nx.MultiGraph(named_graph(name).graph.edges), nx.MultiGraph(G))


@pytest.mark.parametrize("name", FAMILIES)
def test_the_smallest_member_of_a_family_has_no_loop(name):
    smallest = ",".join(str(allowed[0]) for allowed in FAMILIES[name].ranges)
    assert all(u != v for u, v in named_graph(f"{name}:{smallest}").graph.edges)


def test_random_graphs_are_seeded_and_connected_enough():
    graphs = [named_graph(f"random:9,3,{seed}").graph for seed in (1, 1, 2)]
    assert graphs[0] == graphs[1] != graphs[2]
    assert all(smallest_cut(graph).size >= 6 for graph in graphs)


@pytest.mark.parametrize("name", ["k999999999", "grid:4", "k100", "k4@999999999", "k4@0", "q30"])
def test_bad_parameters_are_refused(name):
    with pytest.raises(KorientError):
        named_graph(name)
