"""Figures for a paper: their width, their type, and what goes into TeX."""

import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
from concurrent.futures import ThreadPoolExecutor
from io import BytesIO

import matplotlib
import networkx as nx
import pydot
import pytest
from PIL import Image
from pypdf import PdfReader
from visits import PATIENCE, Visitor, in_a_loop

import korient
from korient.exports import page_limits

SVG = "{http://www.w3.org/2000/svg}"
needs_latex = pytest.mark.skipif(not shutil.which("pdflatex"), reason="pdflatex is not installed")
COLUMN = 8.5 * 72 / 2.54


@pytest.fixture
def export(cli, tmp_path):
    def run(name, *arguments):
        notices = cli("export", *arguments, "-o", tmp_path / name)[1]
        return (tmp_path / name).read_bytes(), notices

    return run


def texts_of(svg):
    return ["".join(text.itertext()) for text in ET.fromstring(svg).iter(SVG + "text")]


@pytest.mark.parametrize(
    "arguments",
    [
        ["octahedron"],
        ["k4", "--index", "1,2,3", "--style", "paper", "--title", "Three"],
        ["k4-doubled-cycle", "-k", 2, "--position", "1,1,0", "--legend"],
        ["k4", "--what", "tree"],
        ["k4", "--what", "work"],
        ["k5", "--what", "map", "--style", "paper"],
        ["k4", "--what", "route", "--from", 1, "--to", 20, "--style", "paper"],
    ],
    ids=lambda arguments: " ".join(map(str, arguments)),
)
def test_every_format_has_the_width_and_legible_type(export, arguments):
    svg, notices = export("a.svg", *arguments, "--width", "85mm")
    root = ET.fromstring(svg)
    width = float(root.get("width").removesuffix("pt"))
    zoom = width / float(root.get("viewBox").split()[2])
    assert COLUMN - 0.1 < width <= COLUMN and not notices
    assert min(float(text.get("font-size")) for text in root.iter(SVG + "text")) * zoom >= 7

    page, sizes = (
        PdfReader(BytesIO(export("a.pdf", *arguments, "--width", "8.5cm")[0])).pages[0],
        [],
    )
    page.extract_text(visitor_text=lambda text, *more: text.strip() and sizes.append(more[-1]))
    assert COLUMN - 0.1 < page.mediabox.width <= COLUMN and min(sizes) >= 7
    png = export("a.png", *arguments, "--width", "2in", "--dpi", 100)[0]
    assert Image.open(BytesIO(png)).width in (199, 200)


def test_a_graph_that_cannot_be_legible_says_so(export):
    assert "too crowded" in export("a.svg", "grid:10,10", "--width", "4cm")[1]


@pytest.mark.parametrize("width", ["8.5", "wide", "0cm", "-3cm", "9999in", "nancm"])
def test_a_bad_width_is_refused(cli, tmp_path, width):
    error = cli("export", "k4", f"--width={width}", "-o", tmp_path / "a.svg", status=2)[1]
    assert "A width" in error and not (tmp_path / "a.svg").exists()


def test_each_panel_is_its_orientation_and_marks_what_changed(export, cli):
    listed = [set(line.split()) for line in cli("list", "octahedron")[0]]
    wanted = [listed[number - 1] for number in (3, 17, 200)]
    source = export("a.tex", "octahedron", "--index", "3,17,200", "--differences")[0].decode()
    for panel, arcs in enumerate(wanted):
        ends = rf"\(panel {panel} vertex (\d)[^()]*\).*\(panel {panel} vertex (\d)[^()]*\);"
        drawn, marked = (
            {
                "->".join("abcdef"[int(v)] for v in arc)
                for arc in re.findall(rf"{style}.*?\] {ends}", source)
            }
            for style in ("edge tip", "output edge tip")
        )
        assert drawn == arcs and marked == (arcs - wanted[panel - 1] if panel else set())
    assert re.findall(r"\{\((\w)\)\}", source) == ["a", "b", "c"]


def test_only_the_small_grammar_is_typeset(tmp_path):
    names = ["v_1", "v_{10}", "x'", r"\alpha", r"\input{x}", "v_{$}", "ab_1"]
    for name in "a.tex", "a.svg":
        korient.export(nx.cycle_graph(names), tmp_path / name, math=True, style="paper")
    assert texts_of((tmp_path / "a.svg").read_bytes()) == ["v1", "v10", "x′", "α", *names[4:]]
    spans = ET.parse(tmp_path / "a.svg").iter(SVG + "tspan")
    assert [span.text for span in spans if float(span.get("dy", 0)) > 0] == ["1", "10"]
    source = (tmp_path / "a.tex").read_text()
    assert re.findall(r"\$(.*?)\$", source) == ["v_{1}", "v_{10}", "x'", r"\alpha"]
    assert r"\input" not in source and r"\sffamily" not in source


def test_a_subscript_is_lower_and_smaller_in_a_pdf(tmp_path):
    korient.export(nx.cycle_graph(["v_b", "x", "y"]), tmp_path / "a.pdf", math=True, style="paper")
    found = {}

    def note(text, user_space, text_space, font, size):
        found.update(dict.fromkeys(text.strip(), (user_space[5] + text_space[5], size)))

    PdfReader(tmp_path / "a.pdf").pages[0].extract_text(visitor_text=note)
    assert found["b"][0] < found["v"][0] and 7 <= found["b"][1] < found["v"][1]


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("a.svg", {"what": "tree"}),
        ("a.svg", {"what": "route", "start": 1, "end": 20}),
        ("a.html", {"limit": 8}),
    ],
)
def test_names_are_typeset_in_labels_and_sentences_too(tmp_path, name, options):
    G = nx.complete_graph([f"q_{i}" for i in range(4)])
    korient.export(G, tmp_path / name, math=True, **options)
    text = (tmp_path / name).read_text(encoding="utf-8")
    assert "q₀" in text and "q_" not in text


def test_a_map_that_is_cut_short_says_so(export):
    words = texts_of(export("a.svg", "octahedron", "--what", "map", "--limit", 10)[0])
    assert "Only 124–133 of 133 are shown." in words
    assert not any("Only" in text for text in texts_of(export("a.svg", "k4", "--what", "map")[0]))


@pytest.mark.parametrize("what", ["map", "work"])
def test_a_figure_for_a_paper_cites_no_other_unless_asked(export, what):
    def cites(*more):
        svg, _ = export("a.svg", "k4", "--what", what, "--style", "paper", *more)
        return bool(re.search("Lemma|paper's|≥", " ".join(texts_of(svg))))

    assert cites("--legend") and not cites()


@in_a_loop
async def test_the_dialog_previews_each_figure_or_says_why_not(monkeypatch):
    monkeypatch.setattr(page_limits, "PREVIEW_SECONDS", PATIENCE)
    user = Visitor("k4")
    await user.act("tab", "work")
    await user.act("export-dialog")
    assert "No output comes before this step" in user.text("dialog")
    await user.act("go-to", {"number": "20"})
    for subject, words in ("work", "first 20 outputs"), ("map", "size 4"), ("tree", "#24"):
        await user.act("export-request", {"subject": subject, "format": "pdf"})
        assert words in user.text("dialog")


@needs_latex
def test_an_article_and_a_deck_have_no_overfull_box(export, tmp_path):
    row = ["figure1", "-k", 2, "--index", "3,17,20", "--style", "paper", "--snippet"]
    export("row.tex", *row, "--width", "469pt")
    export("tree.tex", "k4", "--what", "tree", "--width", "229.5pt", "--snippet")
    export("one.pdf", "octahedron", "--width", "229.5pt")
    export("slide.tex", "k5", "--width", "10.8cm", "--snippet")
    export("run.tex", "k4", "--what", "run", "--stop-at", "key", "--limit", 6, "--snippet")
    preamble = r"\usepackage{tikz}\usetikzlibrary{arrows.meta,backgrounds}\begin{document}"
    documents = {
        r"\documentclass[twocolumn]{article}": r"\twocolumn[\noindent\input{row}]"
        r"\noindent\input{tree}\par\noindent\includegraphics{one}",
        r"\documentclass{beamer}": r"\begin{frame}{K5}\input{slide}\end{frame}\input{run}",
    }
    for (start, body), pages in zip(documents.items(), (1, 7), strict=True):
        (tmp_path / "whole.tex").write_text(start + preamble + body + r"\end{document}")
        command = ["pdflatex", "-interaction=nonstopmode", "whole"]
        log = subprocess.run(command, cwd=tmp_path, capture_output=True, check=True).stdout
        assert b"Overfull" not in log and len(PdfReader(tmp_path / "whole.pdf").pages) == pages
        (tmp_path / "whole.aux").unlink()


def test_a_folded_tree_carries_every_number(export):
    spans = re.findall(
        r"#(\d+)(?:–(\d+))?",
        " ".join(texts_of(export("a.svg", "k4", "--what", "tree", "--width", "12cm")[0])),
    )
    covered = [n for first, last in spans for n in range(int(first), int(last or first) + 1)]
    assert sorted(covered) == list(range(1, 25)) and len(spans) < 24


@pytest.mark.parametrize("name", ["k4", "octahedron", "figure1"])
@pytest.mark.parametrize(
    ("options", "room"),
    [([], (18, 30)), (["--width", "10.8cm"], (10.8, 6.6)), (["--width", "16cm"], (16, 19))],
    ids=["usual", "slide", "text"],
)
def test_a_tree_fits_and_numbers_every_output_once(export, cli, name, options, room):
    pdf, notices = export("a.pdf", name, "--what", "tree", *options)
    page = PdfReader(BytesIO(pdf)).pages[0].mediabox
    assert page.width <= room[0] * 72 / 2.54 and page.height <= room[1] * 72 / 2.54 + 0.1
    assert not notices
    words = " ".join(texts_of(export("a.svg", name, "--what", "tree", *options)[0]))
    spans = re.findall(r"#(\d+)(?:–(\d+))?", words.replace(",", ""))
    ends = [int(last or first) for first, last in spans]
    assert [int(first) - 1 for first, _ in spans] == [0, *ends[:-1]]
    assert ends[-1] == int(cli("count", name)[0][0])


def test_the_rows_above_an_output_of_a_sideways_tree_describe_it(export, cli):
    rows = {}
    for text in ET.fromstring(export("a.svg", "k4", "--what", "tree")[0]).iter(SVG + "text"):
        rows.setdefault(round(float(text.get("y"))), []).append((float(text.get("x")), text.text))
    outputs, above = [line.split() for line in cli("list", "k4")[0]], {}
    for (indent, words), *number in (sorted(rows[y]) for y in sorted(rows)[2:]):
        above = {x: said for x, said in above.items() if x < indent} | {indent: words}
        if number:
            arcs, said = outputs.pop(0), " ".join(above.values())
            assert number[0][1] == f"#{24 - len(outputs)}"
            for v, outdegree in re.findall(r"(\w): outdegree (\d)", said):
                assert sum(arc[0] == v for arc in arcs) == int(outdegree)
            choices = re.findall(r"(keep|turn) (\w)→(\w)", said)
            assert choices and said.startswith("a: outdegree")
            for verb, u, v in choices:
                assert (f"{u}->{v}" in arcs) == (verb == "keep")
    assert not outputs


def test_titles(export, tmp_path):
    (tmp_path / "mine.txt").write_text("a-b-c-a")

    def first_page(*arguments):
        pdf = export("a.pdf", tmp_path / "mine.txt", "--limit", 1, *arguments)[0]
        return PdfReader(BytesIO(pdf)).pages[0].extract_text()

    assert first_page("--what", "run").startswith("1-arc-connected orientations")
    assert first_page("--what", "sheet", "--title", "Week 1").startswith("Week 1")
    assert "1-arc-connected orientations" not in first_page("--what", "sheet", "--title", "")


def test_dot_keeps_the_curves(export):
    graph = pydot.graph_from_dot_data(export("a.dot", "torus4x4", "-k", 2)[0].decode())[0]

    def points(part):
        return [
            complex(*map(float, xy)) for xy in re.findall(r"(-?[\d.]+),(-?[\d.]+)", part.get_pos())
        ]

    places = {node.get_name(): points(node)[0] for node in graph.get_nodes() if node.get_pos()}
    curved = [edge for edge in graph.get_edges() if edge.get_pos()]
    assert len(curved) == 8
    for edge in curved:
        tip, p, q, r, s = points(edge)
        assert abs(tip - places[edge.get_destination()]) < 21 > abs(p - places[edge.get_source()])
        along = [
            (1 - t) ** 3 * p + 3 * t * (1 - t) * (q + t * (r - q)) + t**3 * s
            for t in (0.3, 0.5, 0.7)
        ]
        assert min(abs(point - place) for point in along for place in places.values()) > 19


def test_nodes_that_print_alike_or_not_at_all_stay_apart(tmp_path):
    G = nx.cycle_graph([1, "1", "a\x01b"])
    for name in "a.dot", "a.svg":
        korient.export(G, tmp_path / name, outdegrees=False)
    with pytest.warns(UserWarning, match="directions"):
        assert len(korient.read_graph(tmp_path / "a.dot")) == 3
    assert texts_of((tmp_path / "a.svg").read_bytes()) == ["1", "1′", "a?b"]


def test_threads_get_true_type_and_leave_the_settings_alone(tmp_path):
    def fonts(number):
        korient.export(nx.cycle_graph(3), tmp_path / f"{number}.pdf")
        return (tmp_path / f"{number}.pdf").read_bytes()

    with matplotlib.rc_context({"pdf.fonttype": 3}), ThreadPoolExecutor(4) as threads:
        assert not any(b"/Type3" in pdf for pdf in threads.map(fonts, range(12)))
        assert matplotlib.rcParams["pdf.fonttype"] == 3


@pytest.mark.parametrize(
    ("write", "suffix"), [(nx.write_graphml, "graphml"), (nx.write_gml, "gml")]
)
def test_networkx_can_write_what_was_read(tmp_path, write, suffix):
    (tmp_path / "a.dot").write_text('graph { a [pos="1,2"] b [pos="3,4"] a -- b; a -- b }')
    G = korient.read_graph(tmp_path / "a.dot")
    write(G, tmp_path / f"a.{suffix}")
    again = korient.read_graph(tmp_path / f"a.{suffix}")
    assert (
        dict(again.nodes(data="pos"))
        == nx.get_node_attributes(G, "pos")
        == {"a": (1, 2), "b": (3, 4)}
    )
    assert again.size() == 2


def test_mistakes_are_named_in_the_users_terms(cli, tmp_path):
    assert "9,999" in cli("export", "k4", "-k", 10_000, "-o", tmp_path / "k.korient", status=2)[1]
    with pytest.raises(TypeError, match=r"export\(\) got an unexpected keyword argument 'colour'"):
        korient.export(nx.cycle_graph(3), tmp_path / "a.svg", colour=True)


@in_a_loop
async def test_the_page_collects_steps_for_one_figure():
    user = Visitor("k4")
    for number in "3", "17", "17":
        await user.act("go-to", {"number": number})
        await user.act("collect")
    await user.act("export-dialog")
    await user.act("export-width", "8.5cm")
    _, svg = await user.export(subject="step", format="svg", style="paper", outdegrees=True)
    assert texts_of(svg) == [*"abcd", "(a)", *"abcd", "(b)"] and b'width="240.9' in svg
