"""What other programs write comes back whole, and damage gives a graph or a clear error."""

import contextlib
import json
from collections import Counter
from dataclasses import replace
from pathlib import Path

import networkx as nx
import oracle
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from korient import KorientError
from korient.diagram import Diagram
from korient.formats.catalogue import FORMATS
from korient.formats.decoding import clean_name
from korient.formats.options import ReadOptions
from korient.formats.parsers import blackboard
from korient.formats.reader import read_bytes

SAMPLES = [
    path.read_bytes() for path in sorted((Path(__file__).parents[1] / "inputs").rglob("*.*"))
]

WRITERS = {
    "graphml": lambda G: "\n".join(nx.generate_graphml(G)),
    "gexf": lambda G: "\n".join(nx.generate_gexf(G)),
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "pajek": lambda G: "\n".join(nx.generate_pajek(G)),
    "json": lambda G: json.dumps(nx.node_link_data(G, edges="edges")),
    "sparse6": lambda G: nx.to_sparse6_bytes(G).decode(),
    "graph6": lambda G: nx.to_graph6_bytes(G).decode(),
    "literal": lambda G: str(nx.to_dict_of_dicts(G)),
    "matrix": lambda G: str(nx.to_numpy_array(G, dtype=int)),
}


@pytest.mark.parametrize("name", WRITERS)
@settings(max_examples=40)
@given(graph=oracle.multigraphs(9, 16).filter(lambda graph: graph.n > 2))
def test_what_networkx_writes_comes_back(name, graph):
    G = nx.empty_graph(graph.n, nx.Graph if name == "graph6" else nx.MultiGraph)
    G.add_edges_from(graph.edges)
    reading = read_bytes(WRITERS[name](G).encode(), "pasted")
    found = reading.diagram.graph
    assert (reading.format, found.names) == (name, tuple(map(str, G)))
    assert Counter(map(frozenset, found.edges)) == Counter(map(frozenset, G.edges()))


names = st.text(" \"'#,;:-<>\\{}%|.aü1→", min_size=1, max_size=5).map(clean_name).filter(bool)


@settings(max_examples=400)
@given(oracle.multigraphs(), st.lists(names, min_size=5, max_size=5, unique=True), st.booleans())
@example(oracle.graph_of(2, [(0, 1)]), ["vertices", "source", "", "", ""], False)
def test_the_editors_text_comes_back(graph, labels, directed):
    diagram = Diagram(
        replace(graph, names=tuple(labels[: graph.n])), "t", start=0 if directed else None
    )
    options = ReadOptions(directions="start" if directed else "drop")
    assert read_bytes(blackboard.write(diagram).encode(), "t", options).diagram == diagram


@st.composite
def mangled_files(draw):
    data = draw(st.sampled_from(SAMPLES))
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.integers(0, len(data)))
        patch = draw(st.sampled_from([b"", *(bytes([c]) for c in b"\n \"'[]{}(),;:<>-*#019\xff")]))
        data = data[:start] + patch + data[start + draw(st.integers(0, 6)) :]
    return data


@settings(max_examples=1500)
@given(mangled_files(), st.none() | st.sampled_from(list(FORMATS)))
def test_mangled_files_give_a_graph_or_a_clear_error(data, forced):
    with contextlib.suppress(KorientError):
        graph = read_bytes(data, "mangled", ReadOptions(forced)).diagram.graph
        assert len(set(graph.names)) == graph.n > 0
        assert all(u != v and max(u, v) < graph.n for u, v in graph.edges)
