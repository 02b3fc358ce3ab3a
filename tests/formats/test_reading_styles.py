"""A graph in any style comes back, or is refused. It never comes back as another."""

import gzip
import random
import shutil
import subprocess
import sysconfig
from collections import Counter

import graph_writers as writers
import networkx as nx
import pytest

from korient import KorientError
from korient.formats.options import ReadOptions
from korient.formats.reader import read_bytes

TRIALS = 40
NAMES = [
    lambda i: i,
    lambda i: i + 1,
    "abcdefghi".__getitem__,
    "ABCDEFGHI".__getitem__,
    lambda i: f"v{i + 1}",
    ["Oslo", "Lyon", "Bern", "Rome", "Köln", "Graz", "Gent", "Riga", "York"].__getitem__,
]
WRITERS = writers.OF_EDGES | writers.OF_GRAPHS | writers.OF_NUMBERED
WITHOUT_ISOLATED = {*writers.OF_EDGES, "sizes first"}
"""Sizes that count an isolated vertex could be an edge, and so are mostly a tie."""
needs_nauty = pytest.mark.skipif(not shutil.which("nauty-listg"), reason="nauty is not installed")
PLANTRI = shutil.which("plantri") or shutil.which(
    "plantri", path=sysconfig.get_path("platlib") + "/sage_wheels/bin"
)


def random_graph(chance, names, isolated=True, simple=False):
    n = chance.randint(3, 9)
    G = nx.empty_graph(map(names, range(n)), nx.Graph if simple else nx.MultiGraph)
    G.add_edges_from(chance.sample(list(G), 2) for _ in range(chance.randint(3, 14)))
    G.remove_nodes_from([] if isolated else list(nx.isolates(G)))
    return G


def as_networkx(reading):
    graph = reading.diagram.graph
    G = nx.empty_graph(graph.names, nx.MultiGraph)
    G.add_edges_from((graph.names[u], graph.names[v]) for u, v in graph.edges)
    return G


def is_same(G, H):
    edges = [Counter(frozenset(map(str, edge)) for edge in graph.edges()) for graph in (G, H)]
    return set(map(str, G)) == set(H) and edges[0] == edges[1]


def comes_back(G, data, same):
    """False if it is refused. A tie must offer the graph, with an option that gives it."""
    data = data if isinstance(data, bytes) else data.encode()
    try:
        reading = read_bytes(data, "pasted")
    except KorientError as refusal:
        notices = [choice.notice for choice in getattr(refusal, "choices", [])]
        readings = [read_bytes(data, "", ReadOptions(**{n.option: n.value})) for n in notices]
        assert not notices or any(same(G, as_networkx(each)) for each in readings), data
        return False
    assert same(G, as_networkx(reading)), data.decode(errors="replace")
    return True


@pytest.mark.parametrize("style", WRITERS)
def test_every_style(style):
    chance, read = random.Random(style), 0
    for _ in range(TRIALS):
        G = random_graph(chance, chance.choice(NAMES), isolated=style not in WITHOUT_ISOLATED)
        data = WRITERS[style](G)
        if isinstance(data, str):
            has_titles = style in writers.TYPED or style in ("pairs", "csv", "V and E")
            decorations = writers.DECORATIONS + (writers.TITLES if has_titles else [])
            data = chance.choice(["{}"] if "json" in style or "6" in style else decorations).format(
                data
            )
            data = data.replace("\n", chance.choice(["\n", "\r\n"])).encode()
        data = gzip.compress(data) if chance.random() < 0.1 else data
        read += comes_back(G, data, nx.is_isomorphic if style in writers.OF_NUMBERED else is_same)
    # Sizes with no more edges than vertices could be an edge too.
    assert read >= (0.7 if style == "sizes first" else 0.9) * TRIALS


@pytest.mark.parametrize("write", [nx.generate_edgelist, nx.generate_adjlist])
def test_tuples_as_names(write):
    chance = random.Random(1)
    for _ in range(TRIALS):
        G = random_graph(chance, lambda i: divmod(i, 3), isolated=False)
        assert comes_back(G, "\n".join(write(G)), is_same)


@needs_nauty
@pytest.mark.parametrize("style", writers.OF_NAUTY)
def test_what_nauty_prints(style):
    chance = random.Random(style)
    for _ in range(TRIALS // 4):
        G = random_graph(chance, NAMES[0], simple=True)
        text = writers.OF_NAUTY[style](G)
        assert comes_back(nx.MultiGraph(G), text, nx.is_isomorphic) or G.size() == 1


@needs_nauty
@pytest.mark.parametrize(
    ("program", "options", "edges"), [("multig", ["-e7"], 7), ("directg", ["-o"], 5)]
)
def test_each_graph_of_multig_and_directg(program, options, edges):
    G = nx.diamond_graph()
    text = writers.nauty(program, "-T", *options)(G)
    for pick in range(1, text.count("\n") + 1):
        H = as_networkx(read_bytes(text.encode(), "", ReadOptions(pick=pick)))
        assert H.size() == edges and is_same(G, nx.Graph(H))
    assert pick > 3


@pytest.mark.skipif(not PLANTRI, reason="plantri is not installed")
@pytest.mark.parametrize("style", [[], ["-a"], ["-h"]], ids=["planar_code", "ASCII", "no header"])
@pytest.mark.parametrize(
    "family",
    ["-m4 10", "-m5 -d 18", "-c1 6", "-c2 6"],
    ids=["the hunt", "32 vertices", "loops", "parallel edges"],
)
def test_what_plantri_writes(style, family):
    def plantri(*options):
        command = [PLANTRI, *options, *family.split()]
        return subprocess.run(command, capture_output=True, check=True).stdout

    data, codes = plantri(*style), plantri("-s").split()
    named = "planar_code" if "-h" in style else None
    assert len(codes) > 1
    for pick in 1, len(codes) // 2 + 1, len(codes):
        G = nx.MultiGraph(nx.from_sparse6_bytes(codes[pick - 1]))
        G.remove_edges_from(list(nx.selfloop_edges(G)))
        H = as_networkx(read_bytes(data, "", ReadOptions(named, pick=pick)))
        H = nx.convert_node_labels_to_integers(H)
        assert is_same(G, nx.relabel_nodes(H, str))
