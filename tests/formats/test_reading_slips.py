"""Files that hold more than their graph, or that are in a format which is not read."""

import json
import pickle
import random
import shutil
import subprocess
from collections import Counter
from io import BytesIO
from pathlib import Path

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest
import scipy.sparse

import korient
from korient import KorientError
from korient.formats.graph_streams import records_in
from korient.formats.lines import LINE_FORMATS
from korient.formats.options import ReadOptions
from korient.formats.reader import read_bytes

MORE = Path(__file__).parents[1] / "inputs" / "more"
EXPECTED = json.loads((MORE / "expected.json").read_text())


def read(text, name="pasted", **options):
    """The edges as text, and the notices."""
    reading = read_bytes(
        text.encode() if isinstance(text, str) else text, name, ReadOptions(**options)
    )
    graph = reading.diagram.graph
    edges = " ".join(f"{graph.names[u]}-{graph.names[v]}" for u, v in graph.edges)
    return edges, " ".join(notice.text for notice in reading.notices)


@pytest.mark.parametrize("name", EXPECTED)
def test_ordinary_files(name, cli):
    expected = EXPECTED[name]
    out, err = cli("info", MORE / name, "--json", status=2 if "may_refuse" in expected else 0)
    if "may_refuse" in expected:
        assert "SciPy" in err and "toarray" in err
        return
    info = json.loads(out[0])
    assert sorted(info["vertices"]) == expected["vertices"]
    assert Counter(map(frozenset, info["edges"])) == Counter(map(frozenset, expected["edges"]))


@pytest.mark.parametrize("name", ["g.edgelist", "g.mtx", "g.txt"])
@pytest.mark.parametrize("sizes", ["%3 3 3\n", "% 3 3 3\n", ""])
@pytest.mark.parametrize("rows", ["2 1\n3 1\n3 2\n", "2 1 5\n3 1 6\n3 2 7\n"])
def test_matrix_market_with_no_sizes_is_an_edge_list(name, sizes, rows):
    banner = "%%MatrixMarket matrix coordinate pattern symmetric\n"
    assert read(banner + sizes + rows, name)[0] == "2-1 3-1 3-2"


@pytest.mark.parametrize(
    "text",
    [
        "from,to,total\na,b,2\nb,c,3\nc,a,4\nTotal,,9",
        "from;to;w\na;b;2\nb;c;3\nc;a;4\n\nSumme;3;9,5\n;;\n",
        "from,to,w\na,b,2\nb,c,3\nc,a,4\nGrand Total,3,9\nAverage,,3",
        "Total lengths of roads\na b 2\nb c 3\nc a 4\nTOTAL: 9",
        "w,to,from,by\n2,b,a,me\n3,c,b,me\n4,a,c,me\n9e0,,Total,me",
        "Source,Target,Length\na,b,2\nb,c,3\nc,a,4\nTotal,Total,9",
        "Length,Source,Target\n2,a,b\n3,b,c\n4,c,a\n9E+00,Total,Total",
        "a-b\nb-c\nc-a\nTotal 3",
        "a-b\nb-c\nc-a\nTotal: 3 edges",
        "| from | to |\n|---|---|\n| a | b |\n| b | c |\n| c | a |\n| **Total** | 3 |",
    ],
)
def test_a_closing_row_of_totals_is_no_edge(text):
    edges, notices = read(text)
    assert edges == "a-b b-c c-a" and "row of totals" in notices


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("sum 1\n1 2\nsum 2", "sum-1 1-2 sum-2"),
        ("a,b\nb,c\nTotal,a", "a-b b-c Total-a"),
        ("1,mean\n1,2\nmean,2", "1-mean 1-2 mean-2"),
    ],
)
def test_a_vertex_may_be_called_total(text, edges):
    assert read(text) == (edges, "")


@pytest.mark.parametrize("name", ["All", "ALL", "Total", "Summe"])
@pytest.mark.parametrize("rows", [slice(None), slice(-1)])
def test_the_margins_of_a_matrix_are_no_vertex(name, rows):
    tails, heads = [*"abcdbcda"], [*"bcdaabcd"]
    table = pd.crosstab(tails, heads, margins=True, margins_name=name)[rows]
    edges, notices = read(table.to_csv())
    assert edges == "a-b a-d b-c c-d" and "totals" in notices


def test_a_vertex_of_a_matrix_may_be_called_all():
    assert read(",a,b,All\na,0,0,1\nb,0,0,1\nAll,1,1,0") == ("a-All b-All", "")


@pytest.mark.parametrize(
    ("text", "advice"),
    [
        ("2 4 0\n1 3 0\n2 4 0\n1 3 0", "1: 2 4 0"),
        ("2 3 4 0\n1 3 4 0\n1 2 4 0\n1 2 3 0\n", "1: 2 4 0"),
        ("  (2,1)    1\n  (3,1)    1\n  (1,2)    1\n  (1,3)    1", "full"),
        ("  (2, 1) -> 1\n  (3, 1) -> 1\n  (1, 2) -> 1\n  (1, 3) -> 1", "full"),
    ],
)
def test_rows_that_only_look_like_edges_are_refused(text, advice):
    with pytest.raises(KorientError, match=advice):
        read(text)


def test_edges_may_all_weigh_nothing():
    assert read("2 3 0\n3 4 0\n4 1 0\n1 2 0")[0] == "2-3 3-4 4-1 1-2"
    assert read("2 3 0\n1 3 0\n1 2 0")[0] == "2-3 1-3 1-2"


def test_a_matrix_may_end_in_a_row_of_totals():
    assert read(",a,b,c\na,0,1,1\nb,1,0,1\nc,1,1,0\nTotal,2,2,2")[0] == "a-b a-c b-c"


@pytest.mark.parametrize("end", ["0", "-1"])
@pytest.mark.parametrize(
    "text", ["1: 2 3 #\n2: 1 3 #\n3: 1 2 #", "{1: [2, 3, #], 2: [3, #], 3: [#]}"]
)
def test_a_number_that_ends_every_list_is_no_vertex(text, end):
    edges, notices = read(text.replace("#", end))
    assert edges == "1-2 1-3 2-3" and f"The {end} that ends" in notices


@pytest.mark.parametrize("text", ["0: 1 2\n1: 2 0\n2: 1 0", "1: 0 2\n2: 1 0", "1: 0\n2: 0"])
def test_zero_is_otherwise_a_vertex(text):
    assert "0" in read(text)[0] and not read(text)[1]


def test_a_matrix_says_when_its_names_disagree():
    rows = "\na,0,1,1\nb,1,0,1\nc,1,1,0"
    for header in ",x,y,z", ",a,b,d", "x,y,z":
        edges, notices = read(header + rows)
        assert edges == "a-b a-c b-c" and "and the rows a, b, c" in notices
    with pytest.raises(KorientError, match="columns are called b, c, d, and the rows a, b, c"):
        read(",b,c,d" + rows)
    assert read(",c,a,b\na,0,0,1\nb,2,1,0\nc,0,0,2") == ("a-b b-c b-c", "")


@pytest.mark.parametrize(
    "text",
    [
        "a --- b\nb --- c\nc --- a",
        "a---b---c---a",
        "a <--> b, b ---> c, a <-- c",
        ">>> list(G.edges)\n[('a', 'b'), ('b', 'c'), ('c', 'a')]",
        "In [3]: G.edges\nOut[3]: EdgeView([('a', 'b'), ('b', 'c'), ('c', 'a')])",
        "sage: G = load('g')\nsage: G.edges()\n[('a', 'b'), ('b', 'c'),\n ('c', 'a', None)]",
        ">>> G = nx.Graph([('a', 'b'),\n ('b', 'c'), ('c', 'a')])",
        'from;to;note\na;b;"one\n\n""two""; three\nfour"\nb;c;\nc;a;"x\ny"',
    ],
)
def test_more_ways_to_write_a_triangle(text):
    assert read(text)[0] == "a-b b-c c-a"


def test_lines_keep_their_numbers_below_a_cell_of_several():
    with pytest.raises(KorientError, match="Line 4: This edge has one end"):
        read('from,to,note\na,b,"one\ntwo"\nc,,\n')


def test_a_printed_multigraph_keeps_its_parallel_edges():
    G = nx.MultiGraph([("a", "b"), ("a", "b"), ("b", "c")])
    assert read(str(nx.node_link_data(G, edges="edges")))[0] == "a-b a-b b-c"


def test_the_sheet_with_the_graph_is_found_and_named():
    book, file = openpyxl.Workbook(), BytesIO()
    book.create_sheet().append(["These are the roads of our town, as of last May."])
    roads = book.create_sheet()
    for row in ["from", "to"], ["a", "b"], ["b", "c"]:
        roads.append(row)
    book.save(file)
    edges, notices = read(file.getvalue(), "g.xlsx")
    assert edges == "a-b b-c" and "Sheet 3 is the first" in notices
    assert "our town" in read(file.getvalue(), "g.xlsx", pick=2)[0]


def saved(write):
    file = BytesIO()
    write(file)
    return file.getvalue()


SPARSE = scipy.sparse.csr_array(1 - np.eye(3, dtype=int))


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (str(SPARSE), "SciPy.*toarray"),
        (str(SPARSE).partition("Values\n")[2], "SciPy.*toarray"),
        (saved(lambda file: scipy.sparse.save_npz(file, SPARSE)), "SciPy archive.*mmwrite"),
        (saved(lambda file: np.save(file, np.eye(3))), "NumPy array.*savetxt"),
        (pickle.dumps(nx.path_graph(3)), "pickle.*write_graphml"),
        ("IGRAPH U--- 3 3 --\n+ edges:\n0--1 1--2 0--2", "igraph.*write_graphml"),
        ("Petersen graph: Graph on 10 vertices\n", "Sage.*sparse6_string"),
        ("LEDA.GRAPH\nstring\nint\n-2\n", "LEDA.*read_leda"),
        ("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b", "GDF.*Gephi"),
        ("DL n=3\nformat = edgelist1\ndata:\n1 2", "UCINET.*Gephi"),
        ('<?xml version="1.0"?><graph label="g"/>', "XGMML.*GraphML"),
        (b"\x89PNG\r\n\x1a\n", "picture"),
    ],
    ids=lambda value: value if ".*" in str(value)[:30] else "",
)
def test_a_known_format_is_told_how_to_convert(data, words):
    with pytest.raises(KorientError, match=words):
        read(data)


def test_pairs_that_come_once_are_edges_with_weights():
    assert read("(0, 1)\t1\n(0, 2)\t1\n(1, 2)\t1")[0] == "0-1 0-2 1-2"


@pytest.mark.parametrize(
    ("module", "words"), [("igraph", "to_networkx"), ("sage.graphs.graph", "networkx_graph")]
)
def test_another_librarys_graph_is_told_how_to_convert(module, words):
    class Own(type("Graph", (), {"__module__": module})):
        pass

    with pytest.raises(TypeError, match=words):
        korient.count_orientations(Own())


def edge_sets(graphs):
    return [(graph.n, {frozenset(edge) for edge in graph.edges}) for graph in graphs]


def streamed(data):
    return [
        record.read(ReadOptions())[1].diagram.graph for record in records_in(BytesIO(data), None)
    ]


@pytest.mark.skipif(not shutil.which("nauty-copyg"), reason="nauty is not installed")
def test_incremental_sparse6_is_the_stream_that_it_was_made_from():
    plain = subprocess.run(
        "nauty-geng -q 4; nauty-geng -qc 6", shell=True, capture_output=True
    ).stdout
    steps = subprocess.run(["nauty-copyg", "-iq"], input=plain, capture_output=True).stdout
    assert steps.count(b"\n;") > 100
    assert edge_sets(streamed(steps)) == edge_sets(streamed(plain))
    picked = [read_bytes(steps, "g", ReadOptions(pick=n)).diagram.graph for n in (1, 7, 60)]
    assert edge_sets(picked) == edge_sets(streamed(plain)[n - 1] for n in (1, 7, 60))


def test_an_increment_needs_a_graph_before_it(cli, tmp_path):
    (tmp_path / "s").write_text(";n\nBw\n;\n")
    out, err = cli("count", tmp_path / "s", "--each", status=2)
    assert [line.split("\t")[1] for line in out] == ["2", "2"]
    assert "graph 1: A line that starts with ;" in err


@pytest.mark.parametrize("n", [61, 62, 63, 64, 65])
def test_codes_where_the_number_of_vertices_grows_longer(n):
    G = nx.gnm_random_graph(n, 2 * n, seed=n)
    expected = [(n, set(map(frozenset, G.edges)))]
    for code in nx.to_graph6_bytes(G), nx.to_sparse6_bytes(G):
        graph = read_bytes(code, "g").diagram.graph
        assert edge_sets([graph]) == expected
    D = random.Random(n).getrandbits(graph.m)
    line = LINE_FORMATS["digraph6"](graph)(1, D)
    assert line.startswith("&~") == (n > 62)
    assert sorted(read_bytes(line.encode(), "g").diagram.graph.edges) == sorted(graph.arcs(D))

    around = [byte for v in range(n) for byte in ((v - 1) % n + 1, (v + 1) % n + 1, 0)]
    [record] = records_in(BytesIO(b">>planar_code<<" + bytes([n, *around])), None)
    code = record.read(ReadOptions())[0].encode()
    decoded = (nx.from_sparse6_bytes if code[:1] == b":" else nx.from_graph6_bytes)(code)
    assert nx.utils.graphs_equal(decoded, nx.cycle_graph(n))


K4 = nx.complete_graph("abcd")


@pytest.mark.parametrize(("k", "count"), [(None, 4), (0, 4), (1, 4), (2, 0)])
def test_a_k_beside_alpha_is_honoured(k, count, tmp_path):
    alpha = [1, 2, 2, 1]
    assert korient.count_orientations(K4, k, alpha=alpha) == count
    assert sum(size for _, size in korient.isomorphism_classes(K4, k, alpha=alpha)) == count
    if not count:
        with pytest.raises(KorientError, match="is 2-arc-connected"):
            korient.export(K4, tmp_path / "g.svg", k, alpha=alpha)


def test_alpha_alone_asks_for_no_connectivity():
    assert korient.count_orientations(K4, alpha=[3, 1, 1, 1]) == 2
    assert korient.count_orientations(K4, 1, alpha=[3, 1, 1, 1]) == 0
    with pytest.raises(KorientError, match="k must be 0 or more"):
        korient.count_orientations(K4, -1, alpha=[3, 1, 1, 1])


@pytest.mark.parametrize(
    ("nodes", "labels"),
    [("abcd", "dcba"), (range(4), [3, 2, 1, 0]), ("1234", [4, 3, 2, 1]), ([3, 2, 1, 0], None)],
)
def test_a_series_is_matched_by_its_labels(nodes, labels):
    alpha = pd.Series([3, 2, 1, 0], labels and list(labels))
    [only] = korient.alpha_orientations(nx.complete_graph(nodes), alpha)
    assert [degree for _, degree in only.to_networkx().out_degree] == [0, 1, 2, 3]


def test_a_series_with_no_labels_is_in_node_order_and_one_with_others_is_refused():
    [only] = korient.alpha_orientations(K4, pd.Series([3, 2, 1, 0]))
    assert only.to_networkx().out_degree["a"] == 3
    for labels in "abcx", "abca":
        with pytest.raises(KorientError):
            korient.alpha_orientations(K4, pd.Series([3, 2, 1, 0], list(labels)))


@pytest.mark.parametrize("kind", ["graphml", "gexf"])
def test_an_orientation_with_positions_can_be_written_by_networkx(kind, tmp_path):
    (tmp_path / "g.dot").write_text('graph{a[pos="0,0"] b[pos="4,1"] c[pos="2,3"] a--b--c--a}')
    first = korient.first_orientation(korient.read_graph(tmp_path / "g.dot"))
    directed = pickle.loads(pickle.dumps(first)).to_networkx()
    assert directed.nodes["b"]["pos"] == (4, 1)
    getattr(nx, f"write_{kind}")(directed, tmp_path / "out")
    back = getattr(nx, f"read_{kind}")(tmp_path / "out")
    assert (back.nodes["b"]["x"], back.nodes["b"]["y"]) == (4, 1)
    assert set(back.edges()) == set(directed.edges())


def test_the_attributes_of_a_users_own_graph_stay_as_they_are():
    G = nx.cycle_graph(3)
    nx.set_node_attributes(G, (1, 2), "pos")
    assert list(korient.first_orientation(G).to_networkx().nodes[0].items()) == [("pos", (1, 2))]
