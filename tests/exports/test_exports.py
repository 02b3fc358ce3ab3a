"""Each export is read back."""

import json
import os
import re
import shutil
import subprocess
import xml.etree.ElementTree as ET
import zipfile
from io import BytesIO

import networkx as nx
import pydot
import pytest
from PIL import Image
from pypdf import PdfReader

import korient
from korient.engine.counting.census import Census
from korient.engine.graph import Graph
from korient.exports.writers.writer import Writer
from korient.formats.lines import LINE_FORMATS

NAMES = ["<b>&", "$x_1$", "50%", 'a"b', r"\input{x}", "Zürich"]
SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def export(cli, tmp_path):
    def run(name, *arguments):
        cli("export", *arguments, "-o", tmp_path / name)
        return (tmp_path / name).read_bytes()

    return run


@pytest.fixture
def awkward(tmp_path):
    """A multigraph with names that are markup in one format or another."""
    links = [[NAMES[i], NAMES[(i + 1) % 6]] for i in [*range(6), 0]]
    (tmp_path / "awkward.json").write_text(json.dumps({"nodes": NAMES, "links": links}))
    return tmp_path / "awkward.json"


def arcs_of(cli, graph, index, *options):
    lines = cli("list", graph, *options, "--format", "jsonl", "--limit", index)[0]
    return [tuple(arc) for arc in json.loads(lines[-1])["arcs"]]


def arcs_in_svg(svg):
    """Told from the geometry: the vertices nearest to the start of each line and to its tip."""
    shapes = {element.get("class"): element for element in ET.fromstring(svg)}
    vertices = {
        shapes[key.replace("vertex", "name")].text: complex(float(s.get("cx")), float(s.get("cy")))
        for key, s in shapes.items()
        if key and key.startswith("vertex")
    }

    def nearest(key):
        point = complex(*map(float, shapes[key].get("points").split()[0].split(",")))
        return min(vertices, key=lambda name: abs(vertices[name] - point))

    m = sum(bool(key and key.startswith("head")) for key in shapes)
    return [(nearest(f"arc-{a}"), nearest(f"head-{a}")) for a in range(m)]


def texts_in_svg(svg):
    return [element.text for element in ET.fromstring(svg).iter(SVG + "text")]


def pages_of(pdf):
    return [page.extract_text() for page in PdfReader(BytesIO(pdf)).pages]


@pytest.mark.parametrize(("graph", "index"), [("figure1", 3000), ("k7", 77), ("doubled-square", 9)])
def test_svg_shows_the_orientation_that_was_asked_for(export, cli, graph, index):
    svg = export("a.svg", graph, "-k", 2, "--index", index)
    assert arcs_in_svg(svg) == arcs_of(cli, graph, index, "-k", 2)


def test_awkward_names_and_parallel_arcs_survive(export, cli, awkward):
    arcs = arcs_of(cli, awkward, 3)
    assert arcs_in_svg(export("a.svg", awkward, "--index", 3)) == arcs

    graphml = nx.parse_graphml(export("a.graphml", awkward, "--index", 3), force_multigraph=True)
    assert sorted(graphml.edges()) == sorted(arcs)

    [dot] = pydot.graph_from_dot_data(export("a.dot", awkward, "--index", 3).decode())
    ends = [(edge.get_source(), edge.get_destination()) for edge in dot.get_edges()]
    assert sorted(tuple(map(json.loads, arc)) for arc in ends) == sorted(arcs)

    [page] = pages_of(export("a.pdf", awkward))
    assert all(name in page for name in NAMES)


@pytest.mark.parametrize("name", ["a.dot", "a.graphml"])
def test_korient_reads_its_own_data_files(export, cli, awkward, tmp_path, name):
    export(name, awkward, "--index", 3)
    G = korient.read_graph(tmp_path / name, directions="start")
    assert list(korient.first_orientation(G).arcs) == arcs_of(cli, awkward, 3)


def test_lists_of_orientations(export, cli):
    listed = cli("list", "k5", "--format", "jsonl", "--limit", 12)[0]
    assert export("a.jsonl", "k5", "--index", 10, "--limit", 3).decode().splitlines() == listed[9:]
    # The example in nauty's description of the format.
    example = Graph(tuple("01234"), ((0, 2), (0, 4), (3, 1), (3, 4)))
    assert LINE_FORMATS["digraph6"](example)(1, 0) == "&DI?AO?"
    assert export("a.d6", "k4", "--limit", 99).count(b"&") == 24
    assert "parallel" in cli("list", "four-parallel", "--format", "digraph6", status=2)[1]


def test_png_resolution_and_transparency(export):
    small = Image.open(BytesIO(export("a.png", "k4", "--dpi", 50)))
    large = Image.open(BytesIO(export("b.png", "k4", "--dpi", 100, "--transparent")))
    assert large.width == pytest.approx(2 * small.width, abs=2)
    assert (small.getpixel((0, 0)), large.getpixel((0, 0))[3]) == ((255, 255, 255, 255), 0)


def test_the_options_of_a_figure(export):
    step = ["k4", "--position", "1,1,0"]

    def is_coloured(*options):
        image = Image.open(BytesIO(export("a.png", *step, "--dpi", 40, *options))).convert("RGB")
        return any(max(colour) - min(colour) > 60 for _, colour in image.getcolors(10**6))

    assert is_coloured()
    assert not is_coloured("--greyscale")
    assert not is_coloured("--no-highlights")
    assert {"a", "2", "path 1"} <= set(texts_in_svg(export("a.svg", *step, "--legend")))
    assert not texts_in_svg(export("a.svg", "k4", "--no-names", "--no-outdegrees"))


def test_trees(export):
    whole = texts_in_svg(export("a.svg", "four-parallel", "--what", "tree"))
    assert {text for text in whole if text[0] == "#"} == {f"#{i}" for i in range(1, 15)}
    part = texts_in_svg(
        export("a.svg", "four-parallel", "--what", "subtree", "--position", "1,2,0")
    )
    assert {text for text in part if text[0] == "#"} == {"#5", "#6", "#7", "#8"}
    assert "EnOPODS · arcs" in pages_of(export("a.pdf", "k5", "--what", "view", "--index", 9))[0]


def test_contact_sheets(export, cli):
    pages = pages_of(export("a.pdf", "k4", "--what", "sheet"))
    assert len(pages) == 2
    assert "".join(pages).count("Outdegrees") == 6

    archive = zipfile.ZipFile(BytesIO(export("a.zip", "k4", "--limit", 6)))
    assert len({name.split("/")[0] for name in archive.namelist()}) == 2
    images = [archive.read(name) for name in archive.namelist()]
    drawn = list(map(arcs_in_svg, images))
    assert drawn == [arcs_of(cli, "k4", index) for index in range(1, 7)]
    for image, arcs, before in zip(images[1:], drawn[1:], drawn, strict=False):
        assert [f'"halo-{a}"'.encode() in image for a in range(6)] == [
            arc != old for arc, old in zip(arcs, before, strict=True)
        ]


def test_slides_and_gifs_have_a_step_a_page(export, cli):
    steps = [json.loads(line) for line in cli("trace", "k4", "--limit", 6)[0]]
    pages = pages_of(export("a.pdf", "k4", "--what", "run", "--limit", 6))
    for step, page in zip(steps, pages, strict=True):
        assert "".join(step["text"].split()) in "".join(page.split())
    assert Image.open(BytesIO(export("a.gif", "k4", "--limit", 3))).n_frames == 3
    assert len(pages_of(export("a.pdf", "triangle", "--what", "run", "--stop-at", "output"))) == 4


def test_tikz_compiles_and_prints_the_names(export, awkward, tmp_path):
    if not shutil.which("pdflatex"):
        assert not os.environ.get("CI"), "CI must install pdflatex"
        pytest.skip("pdflatex is not installed (Debian: texlive-pictures)")
    export("names.tex", awkward, "--position", "1,1,0", "--legend")
    others = ["tree"], ["map"], ["work"], ["view", "--index", 9], ["route", "--to", 9]
    snippets = [export("a.tex", "k4", "--what", *what, "--snippet") for what in others]
    (tmp_path / "snippet.tex").write_bytes(b"\n".join(snippets))
    (tmp_path / "paper.tex").write_text(
        r"\documentclass{article}\usepackage{tikz}\usetikzlibrary{arrows.meta,backgrounds}"
        r"\begin{document}\input{snippet}\end{document}"
    )
    for name in "names", "paper":
        subprocess.run(["pdflatex", "-halt-on-error", name], cwd=tmp_path, check=True)
    [page] = pages_of((tmp_path / "names.pdf").read_bytes())
    # The old TeX encoding builds ü from two glyphs.
    printed = "".join(page.split()).replace("¨u", "ü")
    assert [name for name in NAMES if name not in printed] == []


def test_python_exports_with_the_users_positions(tmp_path):
    G = nx.cycle_graph(3)
    nx.set_node_attributes(G, {0: (0, 0), 1: (2, 0), 2: (0, 1)}, "pos")
    korient.export(G, tmp_path / "a.graphml", index=2)
    x, y = (dict(nx.read_graphml(tmp_path / "a.graphml").nodes(data=axis)) for axis in "xy")
    assert (x["1"] - x["0"], x["2"], y["1"]) == (2 * (y["2"] - y["0"]), x["0"], y["0"])
    for orientation in korient.orientations(G):
        korient.export(orientation, tmp_path / "a.svg")
        expected = [(str(u), str(v)) for u, v in orientation.arcs]
        assert arcs_in_svg((tmp_path / "a.svg").read_bytes()) == expected
        assert arcs_in_svg(orientation._repr_svg_()) == expected


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["k4", "--index", 25, "-o", "old.svg"], "only 24"),
        (["k4", "--position", "7", "-o", "old.svg"], "position"),
        (["k4", "--what", "run", "-o", "old.svg"], "not .svg"),
        (["k4", "--limit", 10**6, "-o", "a.gif"], "from 1 to 300 steps"),
        (["k4", "-k", 2, "-o", "a.dot"], "There is no 2-arc"),
        (["four-parallel", "-o", "a.d6"], "parallel"),
        (["k4", "--what", "route", "-o", "old.svg"], "at which it ends"),
        (["k4", "--what", "work", "--position", "1", "-o", "old.svg"], "no work"),
        (["k4", "-o", "a.docx"], "must end in"),
        (["k4", "-o", "missing/a.svg"], "no folder"),
    ],
)
def test_a_refused_export_touches_no_file(cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "old.svg").write_text("old")
    assert words in cli("export", *arguments, status=2)[1]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.svg": "old"}


@pytest.mark.parametrize("stage", ["drawing", "writing"])
def test_an_interrupted_export_touches_no_file(cli, tmp_path, monkeypatch, stage):
    def interrupt(*arguments):
        raise KeyboardInterrupt

    monkeypatch.setattr(*((Writer, "write") if stage == "drawing" else (os, "replace")), interrupt)
    (tmp_path / "old.svg").write_text("old")
    cli("export", "k4", "-o", tmp_path / "old.svg", status=130)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"old.svg": "old"}


def test_a_list_that_is_cut_short_says_so(cli, tmp_path):
    assert "Only 1,000" in cli("export", "k6", "-o", tmp_path / "a.jsonl")[1]
    assert not cli("export", "k6", "--index", 5, "-o", tmp_path / "a.jsonl")[1]
    assert (tmp_path / "a.jsonl").read_text().count("\n") == 1


@pytest.mark.parametrize("index", [1, 300])
def test_an_early_orientation_needs_no_count(export, cli, monkeypatch, index):
    monkeypatch.delattr(Census, "of")
    graphml = export("a.graphml", "random:40,4,1", "-k", 4, "--index", index)
    arcs = nx.parse_graphml(graphml, force_multigraph=True).edges()
    assert sorted(arcs) == sorted(arcs_of(cli, "random:40,4,1", index, "-k", 4))


def test_the_map_the_work_and_a_route(export, cli):
    sizes = [line.split("\t") for line in cli("sequences", "k5", "--sizes")[0]]
    texts = texts_in_svg(export("a.svg", "k5", "--what", "map", "--limit", 60))
    rows = [texts[i + 1 : i + 3] for i, text in enumerate(texts) if text[0] == "#"]
    assert rows == [[sequence, f"size {size} ≥ 2"] for sequence, size in sizes]
    assert (
        "Searches before the first 24 outputs"
        in pages_of(export("a.pdf", "k4", "--what", "work"))[0]
    )
    assert b"first 7 outputs" in export("a.svg", "k4", "--what", "work", "--index", 7)

    svg = export("a.svg", "k5", "--what", "route", "--from", 3, "--to", 500)
    for station, line in enumerate(cli("route", "k5", "--from", 3, "--to", 500)[0]):
        alone = re.sub(rf'class="(?!panel-{station}-)[^"]*"', "", svg.decode())
        arcs = arcs_in_svg(alone.replace(f"panel-{station}-", ""))
        assert " ".join(map("->".join, arcs)) == line
