"""Classes and filters, against brute force."""

import json
import random
import re
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import permutations, product

import networkx as nx
import oracle
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pypdf import PdfReader
from runs import listed, root_of
from visits import Visitor, in_a_loop

import korient
from benchmarks.hunt import hard_graph
from korient.engine.connectivity.safe_splits import always_splits
from korient.engine.listing import selection
from korient.engine.listing.automorphisms import automorphisms
from korient.engine.listing.selection import Selection, selected, without_pauses
from korient.engine.problem import Mode, Problem, usual_mode
from korient.engine.slow import finish
from korient.exports.command import command_for
from korient.formats.bookmarks import Bookmark, to_file
from korient.formats.networkx_graphs import from_networkx
from korient.gallery.named import GALLERY, named_graph


def kept(problem, **keep):
    return list(without_pauses(selected(problem, root_of(problem), Selection(**keep))))


@settings(max_examples=80)
@given(oracle.multigraphs(5, 8), st.integers(0, 2), st.sampled_from([0, 0, 0, 1, 5]), st.booleans())
def test_classes_agree_with_all_permutations(graph, k, pinned, by_alpha):
    graph = replace(graph, pinned=pinned % (1 << graph.m))
    alpha = graph.outdegrees(0) if by_alpha else ()
    problem = Problem(graph, k, Mode.ALPHA if by_alpha else usual_mode(graph), alpha)

    def form(D):
        arcs = list(enumerate(oracle.arcs_of(graph, D)))
        return min(
            tuple(sorted((p[u], p[v], graph.pinned >> a & 1) for a, (u, v) in arcs))
            for p in permutations(range(graph.n))
        )

    found = [(form(D), size) for D, size in kept(problem, up_to_isomorphism=True)]
    assert sorted(found) == sorted(Counter(map(form, listed(problem))).items())


@settings(max_examples=40)
@given(oracle.multigraphs(5, 8), st.integers(1, 5), st.integers(1, 3))
def test_filters_agree_with_their_definitions(graph, digirth, dichromatic):
    def cycles(D):
        return list(nx.simple_cycles(nx.DiGraph(oracle.arcs_of(graph, D))))

    def needs_as_many(D):
        colourings, all_cycles = product(range(dichromatic - 1), repeat=graph.n), cycles(D)
        return all(any(len({c[v] for v in cycle}) == 1 for cycle in all_cycles) for c in colourings)

    problem = Problem(graph, 0)
    everything = listed(problem)
    long_enough = [D for D in everything if all(len(cycle) >= digirth for cycle in cycles(D))]
    assert [D for D, _ in kept(problem, digirth=digirth)] == long_enough
    both = kept(problem, digirth=digirth, dichromatic=dichromatic)
    assert [D for D, _ in both] == list(filter(needs_as_many, long_enough))


@settings(max_examples=40)
@given(oracle.multigraphs(5, 9), st.integers(0, 1), st.booleans())
def test_the_filter_for_no_cut_vertex_agrees_with_its_definition(graph, k, up_to_isomorphism):
    def has_no_cut_vertex(D):
        digraph = nx.empty_graph(graph.n, nx.DiGraph)
        digraph.add_edges_from(oracle.arcs_of(graph, D))
        rests = [digraph, *(nx.restricted_view(digraph, [v], []) for v in digraph)]
        return graph.n > 2 and all(map(nx.is_strongly_connected, rests))

    graph = replace(graph, edges=(graph.edges * 2)[:10])
    wanted = set(filter(has_no_cut_vertex, listed(Problem(graph, k))))
    found = kept(Problem(graph, k), vertex_connectivity=2, up_to_isomorphism=up_to_isomorphism)
    assert {D for D, _ in found} <= wanted and sum(size for _, size in found) == len(wanted)


@settings(max_examples=200)
@given(oracle.multigraphs(5, 11), st.integers(0, 3), st.sampled_from([0, 0, 5, 0x2B6, -1]))
def test_safe_splits_settle_just_the_graphs_that_always_split(graph, parts, pinned):
    graph = replace(graph, pinned=pinned % (1 << graph.m))

    @cache
    def is_acyclic(arcs):
        return nx.is_directed_acyclic_graph(nx.DiGraph(list(arcs)))

    def splits(arcs):
        colourings = product(range(parts), repeat=graph.n)
        return any(
            is_acyclic(frozenset((u, v) for u, v in arcs if c[u] == c[v])) for c in colourings
        )

    digraphs = {
        frozenset(oracle.arcs_of(graph, D)) for D in range(2**graph.m) if not D & graph.pinned
    }
    assert finish(always_splits(graph, parts)) == all(map(splits, digraphs))


def test_tournaments_split_up_to_six_vertices_and_pins_can_spoil_every_counterexample():
    k6, k7 = (named_graph(name).graph for name in ("k6", "k7"))
    assert finish(always_splits(k6, 2)) and finish(always_splits(k7, 3))
    paley = tuple((u, (u + step) % 7) for u in range(7) for step in (1, 2, 4))
    assert not finish(always_splits(replace(k7, edges=paley, pinned=2**15 - 1), 2))
    for last in paley[-1], paley[-1][::-1]:
        assert not finish(
            always_splits(replace(k7, edges=(*paley[:-1], last), pinned=2**20 - 1), 2)
        )
    source = replace(k7, pinned=k7.incident[0])
    assert finish(always_splits(source, 2))


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("kind", range(3))
def test_a_triangulation_with_no_two_forests_is_settled_in_any_numbering(kind, seed):
    H = hard_graph(kind, random.Random(seed))
    pauses = []
    assert finish(always_splits(from_networkx(H).graph, 2), pauses.append)
    assert 1 < len(pauses) < 500 and korient.count_orientations(H, 1, dichromatic=3) == 0


def test_a_graph_of_two_forests_is_not_listed_at_all(monkeypatch):
    monkeypatch.setattr(selection, "outputs", None)
    assert korient.count_orientations(nx.icosahedral_graph(), 2, dichromatic=3) == 0


def test_the_four_tournaments_that_need_three_colours(cli):
    lines = cli("list", "k7", "--up-to-isomorphism", "--dichromatic", 3, "--sizes")[0]
    regular = korient.count_orientations(nx.complete_graph(7), 3, dichromatic=3)
    assert len(lines) == 4 and regular == sum(
        int(size)
        for arcs, size in (line.split("\t") for line in lines)
        if set(Counter(arc[0] for arc in arcs.split()).values()) == {3}
    )


def test_python_names_the_function_with_the_unknown_keyword():
    with pytest.raises(TypeError, match=r"count_orientations\(\) .* 'girth'"):
        korient.count_orientations(nx.complete_graph(4), girth=3)


@pytest.mark.parametrize(
    ("name", "k", "classes"),
    [
        ("k7", 1, 353),
        ("k7", 2, 87),
        ("k7", 3, 3),
        ("cube", 1, 12),
        ("petersen", 1, 18),
        ("figure1", 2, 335),
    ],
)
def test_known_numbers_of_classes(cli, name, k, classes):
    lines = cli("list", name, "-k", k, "--up-to-isomorphism", "--sizes")[0]
    assert len(lines) == classes
    assert [str(sum(int(line.split("\t")[1]) for line in lines))] == cli("count", name, "-k", k)[0]


@pytest.mark.parametrize(
    ("name", "order"), [("c60", 120), ("petersen", 120), ("torus:4,4", 384), ("k3,4", 144)]
)
def test_known_orders_of_groups(name, order):
    graph = named_graph(name).graph
    group, edges = finish(automorphisms(graph)), set(map(frozenset, graph.edges))
    assert len(set(group)) == len(group) == order
    assert all({frozenset((g[u], g[v])) for u, v in edges} == edges for g in group)


def test_too_large_a_group_is_refused(cli):
    assert "400,000 automorphisms" in cli("count", "k10", "--up-to-isomorphism", status=2)[1]
    assert "80,000 automorphisms" in cli("count", "k50", "--up-to-isomorphism", status=2)[1]


@pytest.mark.parametrize("most", [100, 5_000], ids=["for the images", "for those to come"])
def test_classes_keep_to_their_memory(cli, monkeypatch, most):
    monkeypatch.setattr("korient.engine.listing.classes.MOST_BYTES", most)
    message = cli("count", "k6", "--up-to-isomorphism", status=1)[1]
    assert "memory budget" in message and "--max-seconds" not in message


def test_a_sheet_shows_the_classes_and_says_so(cli, tmp_path):
    for source in "octahedron", saved_with_sequences(tmp_path):
        cli(
            "export",
            source,
            "-k",
            2,
            "--up-to-isomorphism",
            "--what",
            "sheet",
            "-o",
            tmp_path / "a.pdf",
        )
        text = PdfReader(tmp_path / "a.pdf").pages[0].extract_text()
        assert sorted(map(int, re.findall(r"of size (\d+)", text))) == [2, 8, 12, 16]
        assert "One orientation of each isomorphism class." in text


def saved_with_sequences(folder):
    diagram = GALLERY["octahedron"]
    bookmark = Bookmark(diagram, Problem(diagram.graph, 2, Mode.SEQUENCES))
    (folder / "saved.korient").write_text(to_file(bookmark), encoding="utf-8")
    return folder / "saved.korient"


@in_a_loop
async def test_the_page_exports_what_its_command_would(cli, tmp_path):
    user = Visitor("k5")
    form = {"subject": "list", "format": "jsonl", "up_to_isomorphism": True, "digirth": "3"}
    _, content = await user.export(**form, vertex_connectivity=False, dichromatic="2")
    assert len(content.splitlines()) == 6
    command = command_for(user.state.request, "k5", "OUT").split()[1:-1]
    assert {"--up-to-isomorphism", "--digirth", "--dichromatic"} <= set(command)
    cli(*command, tmp_path / "a.jsonl")
    assert (tmp_path / "a.jsonl").read_bytes() == content


@in_a_loop
async def test_the_page_colours_two_acyclic_sets_or_says_that_it_cannot():
    user = Visitor("k4")
    await user.act("link", "lesson=why&page=1")
    marks = json.loads(user.regions["graph"])["marks"]
    black = {int(mark[0].split()[1]) for mark in marks if mark[0].startswith("black")}
    digraph = nx.DiGraph(user.state.problem.graph.arcs(user.state.navigator.cursor.step.D))
    for colour in black, set(digraph) - black:
        assert nx.is_directed_acyclic_graph(digraph.subgraph(colour))
    await user.act("page", 1)
    assert "cannot be split into two acyclic sets" in user.text("narration")
