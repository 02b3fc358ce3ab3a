"""Starting points, pinned arcs, samples, digraphs and built-in names."""

import pickle
from collections import Counter

import networkx as nx
import pytest

import korient
from korient import KorientError

K5, MULTI = nx.complete_graph("abcde"), nx.MultiGraph([(0, 1), (0, 1), (1, 2), (1, 2), (2, 0)])


def test_a_listing_starts_at_any_number():
    everything = list(korient.orientations(nx.complete_graph(6)))
    for start in 1, 2, 20_000, 22_320, 22_321, 10**30:
        assert (
            list(korient.orientations(nx.complete_graph(6), 1, start=start))
            == everything[start - 1 :]
        )
    classes = list(korient.orientations(K5, up_to_isomorphism=True))
    assert list(korient.orientations(K5, start=3, up_to_isomorphism=True)) == classes[2:]
    with pytest.raises(KorientError, match="from 1"):
        korient.orientations(K5, start=0)


@pytest.mark.parametrize(
    ("G", "pinned"),
    [(K5, [("b", "a"), ("c", "d")]), (MULTI, [(1, 0, 1), (0, 1)]), (MULTI, [(2, 1, 0)])],
)
def test_pinned_arcs_leave_the_orientations_that_have_them(G, pinned, tmp_path):
    expected = {
        o for o in korient.orientations(G) if all(o.to_networkx().has_edge(*arc) for arc in pinned)
    }
    alpha = min(expected, key=hash).outdegrees
    assert set(korient.orientations(G, pinned=pinned)) == expected
    assert korient.count_orientations(G, pinned=pinned) == len(expected) > 0
    assert korient.first_orientation(G, pinned=pinned) in expected
    assert set(korient.sample_orientations(G, size=50, pinned=pinned)) <= expected
    assert sum(size for _, size in korient.isomorphism_classes(G, pinned=pinned)) == len(expected)
    of_alpha = {o for o in expected if o.outdegrees == alpha}
    assert set(korient.alpha_orientations(G, alpha, pinned=pinned)) == of_alpha
    korient.export(G, tmp_path / "a.jsonl", pinned=pinned)
    korient.export(G, tmp_path / "a.svg", pinned=pinned)
    assert len((tmp_path / "a.jsonl").read_text().splitlines()) == len(expected)
    assert (tmp_path / "a.svg").read_text().count('class="pin-') == len(pinned)


@pytest.mark.parametrize("pinned", [[("a", "z")], [("a", "a")], [("a", "b"), ("b", "a")], ["a"]])
def test_a_pin_that_names_no_edge_is_refused_at_once(pinned):
    with pytest.raises(KorientError, match="arc"):
        korient.orientations(K5, pinned=pinned)


def test_samples_are_uniform_and_those_of_the_command_line(cli):
    G = korient.read_graph("k4")
    drawn = Counter(korient.sample_orientations(G, 1, 4_800, 1))
    assert set(drawn) == set(korient.orientations(G)) and all(150 < n < 250 for n in drawn.values())
    lines = [
        " ".join(map("->".join, o.arcs)) for o in korient.sample_orientations(G, size=5, seed=7)
    ]
    assert lines == cli("sample", "k4", "--limit", 5, "--seed", 7)[0]
    assert {o.outdegrees for o in korient.sample_orientations(G, size=9, alpha=[1, 2, 2, 1])} == {
        (1, 2, 2, 1)
    }
    assert not [
        *korient.sample_orientations(G, 2),
        *korient.sample_orientations(G, 1, 3, alpha=[0, 2, 2, 2]),
    ]


@pytest.mark.parametrize("G", [K5, MULTI])
def test_a_digraph_is_what_networkx_would_build_and_will_do_for_an_orientation(G, tmp_path):
    G = G.copy()
    nx.set_edge_attributes(G, 7, "weight")
    nx.set_node_attributes(G, "red", "colour")
    first, *_, last = everything = list(korient.orientations(G))
    for o in everything:
        H, built = o.to_networkx(), nx.MultiDiGraph() if G.is_multigraph() else nx.DiGraph()
        built.add_nodes_from(G.nodes(data=True))
        built.add_edges_from(
            (*arc, *edge[2:], {"weight": 7}) for arc, edge in zip(o.arcs, G.edges, strict=True)
        )
        assert nx.utils.graphs_equal(H, built) and dict(H.pred) == dict(built.pred)
        assert o.outdegrees == tuple(d for _, d in H.out_degree())
        assert list(korient.route(G, start=H, end=H)) == [o]
    H, edge = first.to_networkx(), next(iter(first.to_networkx().edges))
    H.edges[edge]["weight"] = 1
    assert (
        1 in dict(H.in_degree(weight="weight")).values() or H.in_degree(edge[1], "weight") % 7 == 1
    )
    assert (
        first.to_networkx().edges[edge] == {"weight": 7}
        and pickle.loads(pickle.dumps(first)) == first
    )
    way = list(korient.route(G, start=type(H)(list(first.arcs)), end=last))
    assert Counter(way[0].arcs) == Counter(first.arcs) and way[-1] == last
    korient.export(H, tmp_path / "a.graphml")
    assert Counter(list(nx.read_graphml(tmp_path / "a.graphml").edges())) == Counter(
        (str(u), str(v)) for u, v in first.arcs
    )
    H.remove_edge(*edge)
    with pytest.raises(KorientError, match="another graph"):
        korient.route(G, start=H, end=1)


def test_built_in_names_are_read_and_a_file_comes_first(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    G = korient.read_graph("hexagon:2,2,2")
    assert korient.count_orientations(G) == len(list(korient.orientations(G))) == 20
    assert korient.count_orientations(G, 1) == korient.count_orientations(nx.Graph(G.edges()))
    korient.export(G, "a.svg", index=3)
    korient.export(next(korient.sample_orientations(G)), "b.svg")
    assert all((tmp_path / name).read_text().count("tile-") == 12 for name in ("a.svg", "b.svg"))
    nx.write_graphml(G, "g.graphml")
    (tmp_path / "k4").write_text("a b\nb c\nc a\n")
    assert (
        len(korient.read_graph("k4"))
        == korient.count_orientations(korient.read_graph("trees:k4"))
        == 3
    )
    with pytest.raises(KorientError, match="Cannot read"):
        korient.read_graph("nothing")


def test_arcs_and_outdegrees_may_come_as_networkx_has_them():
    G = nx.complete_graph("abcd")
    *_, last = korient.orientations(G)
    D = last.to_networkx()
    assert [each.arcs for each in korient.orientations(G, pinned=last)] == [last.arcs]
    some = nx.DiGraph(last.arcs[:2])
    assert {each.arcs for each in korient.orientations(G, pinned=some)} == {
        each.arcs for each in korient.orientations(G) if each.arcs[:2] == last.arcs[:2]
    }
    found = {each.outdegrees for each in korient.alpha_orientations(G, D.out_degree)}
    assert found == {last.outdegrees}


@pytest.mark.parametrize("changed", [nx.Graph, nx.convert_node_labels_to_integers])
def test_a_changed_model_is_not_taken_for_a_plain_graph(changed):
    G = changed(korient.read_graph("hexagon:2,2,2"))
    with pytest.raises(korient.KorientError, match="was a model"):
        korient.count_orientations(G)
    assert korient.count_orientations(G, alpha=dict(G.nodes(data="alpha"))) == 20
    assert korient.count_orientations(G, 1) == 7_458


def test_an_algorithm_does_not_make_a_model_a_plain_graph(cli):
    with pytest.raises(korient.KorientError, match="needs k"):
        korient.orientations(korient.read_graph("aztec:2"), algorithm="extension")
    assert "needs -k" in cli("count", "aztec:2", "--algorithm", "extension", status=2)[1]
    assert cli("count", "aztec:2", "--algorithm", "extension", "-k", "1")[0] == ["146"]
