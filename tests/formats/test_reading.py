"""Files as people bring them."""

import gzip
import json
import re
import warnings
from collections import Counter
from pathlib import Path

import openpyxl
import pytest

import korient
from korient.formats.options import ReadOptions
from korient.formats.reader import read_bytes

INPUTS = Path(__file__).parents[1] / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
MUST_SAY = {
    "gephi-edges.csv": "weights are not used.*--weights multiplicity",
    "loop.txt": "1 loop was dropped.*--loops",
    "two-graphs.g6": "holds 2 graphs, and number 1 is used.*--pick 2",
    "directed.dot": "directions were dropped.*--directions start",
    "truncated.g6": "too short for 9 vertices",
    "cut-off.graphml": "Line 2: This is not well-formed XML",
    "missing-end.csv": "Line 3: This edge has one end only",
    "empty.txt": "holds no graph",
}


def read(text, name="pasted", **options):
    return read_bytes(
        text.encode() if isinstance(text, str) else text, name, ReadOptions(**options)
    )


def edges_of(reading):
    graph = reading.diagram.graph
    return "; ".join(f"{graph.names[u]}|{graph.names[v]}" for u, v in graph.edges)


@pytest.mark.parametrize("name", EXPECTED)
def test_sample_files(name, cli):
    expected = EXPECTED[name]
    out, err = cli("info", INPUTS / name, "--json", status=2 if "error" in expected else 0)
    if "error" in expected or "notice" in expected:
        assert re.search(MUST_SAY[name], err)
    if "error" not in expected:
        info = json.loads(out[0])
        assert info["vertices"] == expected["vertices"]
        assert Counter(map(frozenset, info["edges"])) == Counter(map(frozenset, expected["edges"]))
        with warnings.catch_warnings(record=True) as notices:
            warnings.simplefilter("always")
            G = korient.read_graph(INPUTS / name)
        assert len(notices) == err.count("\n") - 1
        assert korient.count_orientations(G) == expected["strong_orientations"]


LOOSE = json.loads((INPUTS / "loose" / "expected.json").read_text(encoding="utf-8"))
CAUSES = {
    "colons.adjlist": "Line 1: '0:1:3' has a bracket or another mark",
    "degree-column.csv": "Line 1: There are more than two names",
    "mathematica-assigned.txt": "Mathematica",
    "mermaid-semicolon.txt": "Mermaid",
    "tikz-after-comment.tex": "TikZ",
    "weighted-pairs.txt": "may be a neighbour with a weight",
    "zero-based.mtx": "Line 3: .* from 1 to 3",
}


@pytest.mark.parametrize("name", LOOSE)
def test_loose_files(name, cli):
    expected, path = LOOSE[name], INPUTS / "loose" / name
    out, err = cli("info", path, "--json", status=2 if name in CAUSES else 0)
    if name in CAUSES:
        assert expected["may_refuse"] and re.search(CAUSES[name], err)
        return
    info = json.loads(out[0])
    assert sorted(info["vertices"]) == sorted(expected["vertices"])
    assert Counter(map(frozenset, info["edges"])) == Counter(map(frozenset, expected["edges"]))
    assert f": {len(info['vertices'])} vertices, {len(info['edges'])} edges." in err


TRIANGLE = "a|b; b|c; c|a"
NUMBERS = "0|1; 0|2; 1|2"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a\tb\nb\tc\rc\ta", TRIANGLE),
        ("a, b\nb c\nc, a", TRIANGLE),
        ("a-b-c-a", TRIANGLE),
        ("a - b\nb – c\nc--a.", TRIANGLE),
        ("a-b b-c c-a", TRIANGLE),
        ("a b; b c; c a", TRIANGLE),
        ("a,b b,c c,a", TRIANGLE),
        ("a b  # first\nb c\n% aside\nc a", TRIANGLE),
        ("'a','b'\n“b”,“c”\n\"c\",a", TRIANGLE),
        ("sep=;\nTARGET;SOURCE\nb;a\n;\nc;b\na;c", TRIANGLE),
        (",,\n,My graph,\n,Node 1,Node 2\n,a,b\n,b,c\n,c,a", TRIANGLE),
        ("The graph of exercise 3\n\na b\nb c\nc a", TRIANGLE),
        ("Edges of G:\na-b\nb-c\nc-a", TRIANGLE),
        ("(a, b)\n(b, c)\n(c, a)", TRIANGLE),
        ("G = Graph([('a', 'b', None), ('b', 'c', None), ('c', 'a', None)])", TRIANGLE),
        (
            '[{"from": "a", "to": "b"}, {"from": "b", "to": "c"}, {"from": "c", "to": "a"}]',
            TRIANGLE,
        ),
        ("STRICT GRAPH { rankdir=LR; a:n -- b -- c /* x */ -- a; b -- a }", TRIANGLE),
        ("graph { 0 -- {1 2}; 1 -- 2 }", NUMBERS),
        ("3 3\n0 1\n0 2\n1 2", NUMBERS),
        ("first,second\n0,1\n0,2\n1,2", NUMBERS),
        ("0 1 2\n1 2\n2", NUMBERS),
        ("0 1 2\n1 0 2\n2 0 1", NUMBERS),
        ("0: 1, 2\n\n1: 2", NUMBERS),
        ("[0 1 1]\n[1 0 1]\n[1 1 0]", NUMBERS),
        ("[[0, 1, 1], [1, 0, 1], [1, 1, 0]]", NUMBERS),
        ("011\n101\n110", NUMBERS),
        ("0 1 1\n0 0 1\n0 0 0", NUMBERS),
        ("0.0e0,1.0e0,1.0e0\n1.0e0,0.0e0,1.0e0\n1.0e0,1.0e0,0.0e0", NUMBERS),
        (",0,1,2\n0,,1,1\n1,1,,1\n2,1,1,", NUMBERS),
        ("Graph('Bw')", NUMBERS),
        ("from,to,note\na,b,\nb,c,\nc,a,\n,,checked", TRIANGLE),
        ("1 a\n2 b\n3 c\n#\n1 2\n2 3\n3 1", TRIANGLE),
        ("a b\nb c\n#\nc a", TRIANGLE),
        ("0 2\n1 {}\n2 {}\n1 1\n2 {}\n2 0", NUMBERS),
        ("[0 1 1; 1 0 1; 1 1 0]", NUMBERS),
        (",0,1\n0,a,b\n1,b,c\n2,c,a", TRIANGLE),
        ("3\n1 2\n2 3\n3 1", "1|2; 2|3; 3|1"),
        ("a-b x2\nb-c 1", "a|b; a|b; b|c"),
        ("```text\n0 1\n0 2\n1 2\n```", NUMBERS),
        (",C,A,B\na,0,0,1\nb,1,1,0\nc,0,0,1", "a|b; b|c"),
        ("0 1\n0 1\n1 0", "0|1; 0|1; 1|0"),
        ("0 1 2.5\n0 2 7\n1 2 1", NUMBERS),
        ("0 1 {'weight': 2, 'colour': 'red'}\n0 2 {}\n1 2 {}", NUMBERS),
        ("u v\nv w\nw u", "u|v; v|w; w|u"),
        ("NA,007\n007,7\n7,1.0\n1.0,null", "NA|007; 007|7; 7|1.0; 1.0|null"),
        ("-1 -2\n-2 3", "-1|-2; -2|3"),
        ("v-1 v-2\nv-2 v-3", "v-1|v-2; v-2|v-3"),
        ("Saint-Denis Paris\nParis Lyon", "Saint-Denis|Paris; Paris|Lyon"),
        ("Saint-Denis - New York", "Saint-Denis|New York"),
        (
            "New York,Los Angeles\nLos Angeles,San Jose",
            "New York|Los Angeles; Los Angeles|San Jose",
        ),
        ('"a, b" "c ""d"""', 'a, b|c "d"'),
        ("a' b'\nb' c", "a'|b'; b'|c"),
        ("x #1\n#1 y", "x|#1; #1|y"),
        ("Zu\u0308rich b\nb Z\u00fcrich", "Zürich|b; b|Zürich"),
        ("[((0, 0), (0, 1))]", "(0, 0)|(0, 1)"),
        ("ab, bc, ca", TRIANGLE),
        ("Annual report\nw,v,note\na,b,x\nb,c,y\nc,a,z", TRIANGLE),
        ("Graph 1, order 3. \n3 3 \n0 1  0 2  1 2 ", NUMBERS),
        ("ab\nbc\nca", TRIANGLE),
        ("V: a b c\nE: ab bc ca", TRIANGLE),
        (r"$V = \{a,b,c\}$, $E = \{ab, bc, ca\}$", TRIANGLE),
        ("V = {0,...,2}\nE = {01, 02, 12}", NUMBERS),
        ("US,UK\nUK,FR", "US|UK; UK|FR"),
        ("a-b, b->c, a←c", TRIANGLE),
        ("a,b,x2\nb,c", "a|b; a|b; b|c"),
        ("x1 x2\nx2 x3", "x1|x2; x2|x3"),
        ("Hall - Room 2\nRoom 2 - Lab", "Hall|Room 2; Room 2|Lab"),
        ("O'Neil Smith\nSmith J.R.", "O'Neil|Smith; Smith|J.R."),
        ("0-0 0-1\n0-0 1-0", "0-0|0-1; 0-0|1-0"),
        ("source,target\nParis (F),a=b", "Paris (F)|a=b"),
        ("e1: a b\ne2: b c\ne3: c a", TRIANGLE),
        ("a: b c\nd: b c", "a|b; a|c; d|b; d|c"),
        ("0 2 1\n0 0 0\n0 0 0", "0|1; 0|1; 0|2"),
        ("3 2 1\n2 5 3 7\n1 5\n1 7\n", "1|2; 1|3"),
        ("graph { subgraph s { b } subgraph s { c } a -- subgraph s }", "a|b; a|c"),
        (
            '<graphml><key id="m" for="edge" attr.name="multiplicity"><default>2</default></key>'
            '<graph><node id="a"/><node id="b"/><edge source="a" target="b"/>'
            '<edge source="b" target="a"><data key="m">1</data></edge></graph></graphml>',
            "a|b; a|b; b|a",
        ),
        (b">>planar_code<<\3\2\3\0\3\1\0\1\2\0", "1|2; 1|3; 2|3"),
        (b">>planar_code be<<\0\0\2\0\2\0\2\0\0\0\1\0\1\0\0", "1|2; 1|2"),
    ],
)
def test_ways_to_write_edges(text, expected):
    assert edges_of(read(text)) == expected


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(encoding):
    reading = read("from,to\r\nZürich,Århus\r\n".encode(encoding))
    assert edges_of(reading) == "Zürich|Århus"
    assert [notice.option for notice in reading.notices] == ["encoding"] * (encoding == "cp1252")


@pytest.mark.parametrize(
    ("text", "before", "after"),
    [
        ("a b 2\nb c 1", "a|b; b|c", "a|b; a|b; b|c"),
        ("a b\nb a\nb c\nc b", "a|b; b|a; b|c; c|b", "a|b; b|c"),
        ("A_\nBw", "0|1", NUMBERS),
        ("0 2\n2 0\n\n0 1 1\n1 0 1\n1 1 0", "0|1; 0|1", NUMBERS),
        ("0: 1\n1: 0\n\n0: 1 2\n1: 2", "0|1", NUMBERS),
        ("graph { 0 -- 1 } graph { 0 -- {1 2}; 1 -- 2 }", "0|1", NUMBERS),
        ("Here,There\na,b\nb,c\nc,a", "Here|There; " + TRIANGLE, TRIANGLE),
        ("Łódź,Brno".encode("cp1250"), "£ódŸ|Brno", "Łódź|Brno"),
    ],
)
def test_the_option_that_a_notice_names_changes_the_reading(text, before, after):
    reading = read(text)
    [notice] = reading.notices
    assert edges_of(reading) == before
    assert edges_of(read(text, **{notice.option: notice.value})) == after


def test_the_format_can_be_overridden():
    assert edges_of(read("0 1\n1 0")) == "0|1; 1|0"
    assert edges_of(read("0 1\n1 0", input_format="matrix")) == "0|1"


def test_directions_can_be_the_start(cli, tmp_path):
    path = tmp_path / "arcs.txt"
    path.write_text("a -> b\nb -> c\na <- c")
    options = ["--directions", "start", "--limit", 1]
    assert cli("list", path, *options)[0] == ["a->b b->c c->a"]
    start = korient.first_orientation(korient.read_graph(path, directions="start"))
    assert start.arcs == (("a", "b"), ("b", "c"), ("c", "a"))
    assert "not used: {c} is left by 0 arcs" in cli("list", INPUTS / "directed.dot", *options)[1]


YED = """<graphml xmlns:y="y"><graph><node id="n0"><data key="d"><y:ShapeNode>
<y:Geometry x="0" y="1" width="2" height="2"/><y:NodeLabel>a</y:NodeLabel></y:ShapeNode></data>
</node></graph></graphml>"""


@pytest.mark.parametrize(
    "text",
    [
        YED,
        'graph { n [label=a, pos="1,2!"] }',
        'graph [ node [ id 7 label "a" graphics [ x 1 y 2 ] ] ]',
        '{"nodes": [{"id": "a", "x": 1, "y": 2}], "edges": []}',
        '*Vertices 1\n1 "a" 1 2',
        '<gexf><graph><node id="0" label="a"><v:position x="1" y="2"/></node></graph></gexf>',
    ],
)
def test_names_and_positions_survive(text, tmp_path):
    (tmp_path / "graph").write_text(text)
    assert dict(korient.read_graph(tmp_path / "graph").nodes(data="pos")) == {"a": (1, 2)}


ENTITIES = "".join(f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(9))


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a b\nc\n", "Line 2: This edge has one end only"),
        ("a b\nb New York\n", "Line 2: There are more than two names"),
        ('a,b\nb,"c\nc,a', "Line 2 opens a quotation"),
        ("0 1 1\n1 0\n1 1 0", "Line 2: This row has 2 entries"),
        ("0 .5 1\n.5 0 1\n1 1 0", "Line 1: An entry must be a whole number"),
        (",a,b,c\na,0,1,1\nb,1,0,n/a\nc,1,1,0", "Line 3: An entry must be a whole number"),
        ("0 -> 1, 2\n1 -> 2\n2 -> 0", "Line 1: '2' has one end only"),
        ("a-b, b-c, c-d, d-a, e", "Line 1: 'e' has one end only"),
        ("Paris (France),Lyon\nLyon,Nice", "Line 1: 'Paris .France.'"),
        ("a - b red\nb - c", "Line 1: 'b red' holds the name of another vertex"),
        ("0 -> 1 2\n1 -> 0 2\n2 -> 0 1", "a weight or another neighbour"),
        ("1 2 3\n2 3", "a weight or a neighbour"),
        ("1 2 3 4\n2 3 5 6\n1 3 4 4", "Line 1: This row has 4 cells, and no header"),
        ("a,b,red\nb,c,blue", "add a header"),
        ("1 1 0\n0 1 1\n1 0 1", "incidence matrix"),
        ("V = {a, b}\nE = {a-b, b-z}", "Line 2: An edge ends at 'z'"),
        ("4 6\n2 3 4\n1 3\n1 2 4\n1 3", "Line 1: The file declares 6 edges, but lists 5.*METIS"),
        ("0 3000 1\n3000 0 1\n1 1 0", "2,000 edges"),
        ('korient_lesson = 2\ntitle = "x"', "a lesson"),
        (b">>planar_code<<\3\2\3\0\3", "stops in the middle of the graph"),
        (gzip.compress(b" " * 6_000_000, mtime=0), "Unpacked.*5 MB"),
        (gzip.compress(b"a b\nb c", mtime=0)[:-9], "cut short"),
        ("one, two, three, four", "more than two names"),
        ("[1,] 1 2\n[2,] 2 3\n[3,] 3 1", "bracket"),
        (r"\draw (a) -- (b);", "TikZ"),
        ("graph TD\nA --> B", "Mermaid"),
        ("graph {\n a -- ;\n}", "Line 2: Expected a name"),
        ("graph [\n node [ id 0 ]\n edge [ source 0 target 1 ]\n]", "Line 3: An edge ends at '1'"),
        ('{"nodes": [\n{"id": 1,}]}', "Line 2: This is not valid JSON"),
        ("[(1, 2),\n (2, open('x'))]", "Line 2: Expected names"),
        ("p edge 2 1\ne 1 3", "Line 2: An edge ends at '3'"),
        (b"PK\x03\x04", "save the sheet as CSV"),
        (f'<!DOCTYPE g [<!ENTITY e0 "x">{ENTITIES}]><graphml>&e9;</graphml>', "entities"),
        ("<graphml>" + "<a>" * 10**5, "nested deeper"),
        ("graph " + "{" * 10**5, "nested deeper"),
        ("graph [ " + "a [ " * 10**5, "nested deeper"),
        ("[" * 10**5 + "]" * 10**5, "nested deeper"),
        ('{"nodes": ' + "[" * 10**5, "nested deeper"),
        ("p edge 1000000000 1", "200 vertices"),
        ("*Vertices 1000000000", "200 vertices"),
        ("~~?zekg?", "200 vertices"),
        ("u,v,multiplicity\na,b,1000000000", "2,000 edges"),
        ("a b\n" * 2001, "2,000 edges"),
        ("a b\n" * 10**6, "2,000 edges"),
        ("".join(f"0 {v}\n" for v in range(1, 201)), "200 vertices"),
        ("a" * (5 * 2**20 + 1), "5 MB"),
    ],
    ids=lambda value: str(value)[:24],
)
def test_refusals_name_the_cause(text, words):
    with pytest.raises(korient.KorientError, match=words):
        read(text)


def test_rows_that_may_be_adjacency_lists_say_so():
    text = "0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1"
    notice = read(text).notices[0]
    assert read(text, **{notice.option: notice.value}).diagram.graph.m == 10


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("4 4\n2 4\n1 3\n2 4\n1 3", {"2|4; 1|3; 2|4; 1|3", "1|2; 1|4; 2|3; 3|4"}),
        ("3 2\n2 1\n1 3", {"3|2; 2|1; 1|3", "2|1; 1|3"}),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", {"1|3; 0|2; 1|3; 0|2", "0|1; 0|3; 1|2; 2|3"}),
        ("0 1 2\n1 2 1\n2 1 4", {"0|1; 0|2; 0|2; 1|2", "0|1; 1|2; 2|1"}),
        ("New York,San Jose", {"New|York; San|Jose", "New York|San Jose"}),
    ],
)
def test_a_tie_names_the_option_for_each_reading(text, readings, cli, tmp_path):
    (path := tmp_path / "graph").write_text(text)
    options = re.findall(r"with --([\w-]+) (\w+)", cli("info", path, status=2)[1])
    chosen = [{name.replace("-", "_"): value} for name, value in options]
    assert {edges_of(read(text, **option)) for option in chosen} == readings
    with pytest.raises(korient.KorientError, match=f"='{options[1][1]}'"):
        korient.read_graph(path)


@pytest.mark.parametrize(
    ("text", "options", "words"),
    [
        ("from,to,colour,since\na,b,red,1", {}, "The columns “colour”, “since” are not used."),
        ('{"nodes": [1, 2], "links": [{"source": 1, "target": 2, "n": 2}]}', {}, "key “n” is not"),
        ("graph { a -- b [copies=2, color=red] }", {}, "The key “copies” is not used."),
        ("Oslo Bern\noslo Bern", {}, "letter case are different vertices: “Oslo”, “oslo”."),
        ("a b\nb c", {"weights": "multiplicity"}, "weights to multiplicity has no effect"),
        ("Bw", {"header": "yes"}, "header to yes has no effect"),
        ("a b\nb c", {"both_ways": "merge"}, "both-ways to merge has no effect"),
    ],
)
def test_what_was_not_used_is_named(text, options, words):
    [notice] = read(text, **options).notices
    assert words in notice.text


def test_an_option_that_has_an_effect_needs_no_notice():
    assert not read("a b 2\nb c 1", weights="multiplicity").notices
    assert not read("Zürich b".encode("cp1252"), encoding="cp1252").notices


def test_a_format_that_is_given_is_trusted_with_names_and_columns():
    assert edges_of(read("a:1 b(2) 5 6", input_format="edgelist")) == "a:1|b(2)"
    assert edges_of(read("a:1 b(2) 5 6", "out.edges")) == "a:1|b(2)"


def test_plantri_names_vertices_past_ascii_by_number():
    lists = (bytes([97 + (v - 1) % 40, 97 + (v + 1) % 40]) for v in range(40))
    graph = read(b"40 " + b",".join(lists) + b"\n").diagram.graph
    assert graph.names[29:32] == ("~", "31", "32")
    assert sorted(graph.edges) == sorted([(0, 39), *((v, v + 1) for v in range(39))])


def test_a_sheet_of_a_workbook_can_be_picked(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["x", "y"])
    sheet = book.create_sheet()
    for row, cells in (2, ["from", "to"]), (3, ["a", 7]), (5, [7, "c & d"]):
        sheet.cell(row, 2, cells[0]), sheet.cell(row, 4, cells[1])
    book.save(tmp_path / "book.xlsx")
    reading = read((tmp_path / "book.xlsx").read_bytes(), pick=2)
    assert edges_of(reading) == "a|7; 7|c & d" and "2 sheets" in reading.notices[0].text


@pytest.mark.parametrize("header", ["source,target", "From,To", "node1,node2"])
def test_a_spreadsheets_title_of_two_words_is_no_edge(header):
    reading = read_bytes(f"Road report,\n,\n{header}\na,b\nb,c\nc,a\n".encode(), "g.csv")
    assert reading.diagram.graph.names == ("a", "b", "c")
    assert "skipped as a title" in reading.notices[0].text
