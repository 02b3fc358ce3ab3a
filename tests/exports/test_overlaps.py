"""Figures for a column: nothing overlaps, or a notice says so. It is judged on the SVG."""

import re
from itertools import combinations, pairwise
from xml.etree import ElementTree

import pytest

from korient.drawing.curves import offset
from korient.drawing.graph.geometry import Pen, geometry_of
from korient.drawing.picture import Box, Label, Line, Picture, text_width
from korient.drawing.point_sets import side
from korient.drawing.styles import STYLES
from korient.exports.figures.overlaps import overlaps
from korient.gallery.named import GALLERY

COLUMN = "--style", "paper", "--width", "8.5cm"


@pytest.fixture
def figure(cli, tmp_path):
    def export(*arguments, suffix="svg"):
        export.told = cli("export", *arguments, "-o", tmp_path / f"a.{suffix}")[1]
        text = (tmp_path / f"a.{suffix}").read_bytes()
        return ElementTree.fromstring(text) if suffix == "svg" else text

    return export


def named(svg, part):
    return [each for each in svg if part in each.get("class", "")]


def box_of(text):
    size = float(text.get("font-size"))
    middle = complex(float(text.get("x")), float(text.get("y")) - 0.35 * size)
    half = complex(text_width("".join(text.itertext()), size) / 2, 0.35 * size)
    return Box.around([middle - half, middle + half])


def lie_on_arcs(svg):
    lines = (
        [complex(*map(float, p.split(","))) for p in arc.get("points").split()]
        for arc in named(svg, "arc-")
    )
    strokes = [stroke for line in lines for stroke in pairwise(line)]
    discs = [
        (complex(float(b.get("cx")), float(b.get("cy"))), float(b.get("r")))
        for b in named(svg, "badge-")
    ]
    discs += [(box_of(name).centre, 2.5) for name in named(svg, "name-")]
    return sum(abs(offset(at, p, q)) < radius for at, radius in discs for p, q in strokes)


@pytest.mark.parametrize("graph", ["octahedron", "k4", "k5", "figure1", "cube", "doubled-square"])
@pytest.mark.parametrize("columns", [(), ("--columns", 3)])
def test_what_lies_on_an_arc_is_noticed(figure, graph, columns):
    svg = figure(graph, "--index", "1,2,3", "--outdegrees", *COLUMN, *columns)
    assert "too crowded" in figure.told or not lie_on_arcs(svg)
    if graph == "octahedron":
        rows = len({caption.get("y") for caption in named(svg, "caption")})
        assert (
            (rows == 1) == bool(columns) == ("lie on arcs" in figure.told) == bool(lie_on_arcs(svg))
        )


def test_names_that_lie_on_arcs_are_noticed_with_no_badge_near(figure):
    svg = figure("figure1", "--index", "1,2,3,4", "--columns", 4, *COLUMN)
    assert lie_on_arcs(svg) and "names lie on arcs" in figure.told


@pytest.mark.parametrize("columns", [(), ("--columns", 4)])
def test_the_captions_of_a_route_keep_apart_and_the_advice_can_be_followed(figure, columns):
    svg = figure(
        "figure1", "--what", "route", "--from", 1, "--to", 9000, "--no-names", *COLUMN, *columns
    )
    boxes = list(map(box_of, named(svg, "caption")))
    assert len(boxes) > 4 and not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert "names" not in figure.told and ("crowded" in figure.told) >= bool(columns)


def test_all_38_orientations_fit_a_column(figure):
    sheet = "octahedron", "-k", 2, "--what", "sheet", *COLUMN
    svg = figure(*sheet)
    assert [each.text for each in named(svg, "caption")] == [str(n) for n in range(1, 39)]
    assert svg.get("width") == "240.92pt" and float(svg.get("height")[:-2]) < 22 / 2.54 * 72
    assert figure.told == "The names were left out, to make room.\n"
    assert figure(*sheet, suffix="tex").count(b" tip") > 38 * 12
    assert b"/MediaBox [ 0 0 240.9" in figure(*sheet, suffix="pdf")


def test_names_in_a_tree_are_set_as_in_the_graph(figure, tmp_path):
    (tmp_path / "g.txt").write_text("v_1 keep\nkeep 1\n1 v_1\nv_1 keep\n")
    tree = tmp_path / "g.txt", "--what", "tree", "--math", *COLUMN
    tex = figure(*tree, suffix="tex").decode()
    assert "{$v_{1}$: outdegree 1" in tex and r"{keep \textmd{\textit{keep}}" in tex
    slanted = {each.text for each in figure(*tree).iter() if each.get("font-style") == "italic"}
    assert slanted == {"v", "keep", "1"} and "\u2063" not in tex
    assert figure(*tree, suffix="pdf").startswith(b"%PDF")


@pytest.mark.parametrize("graph", ["grid:4,4", "figure1", "petersen", "torus:3,3"])
def test_a_figure_with_room_to_spare_is_not_crowded(figure, graph):
    svg = figure(graph, "--outdegrees", "--style", "paper", "--width", "16cm")
    assert not figure.told and not lie_on_arcs(svg)


def test_a_name_beyond_an_arc_is_noticed(figure):
    panels = "octahedron", "--index", "1,2,3,4,5,6", "--style", "paper", "--width", "16cm"
    for columns, is_beyond in (6, True), (3, False):
        svg = figure(*panels, "--columns", columns)
        d = box_of(named(svg, "name-")[3]).centre
        dots = named(svg, "vertex-")[:3]
        corners = [complex(float(dot.get("cx")), float(dot.get("cy"))) for dot in dots]
        is_inside = len({side(d, p, q) > 0 for p, q in pairwise([*corners, corners[0]])}) == 1
        assert (not is_inside) == is_beyond == ("arcs pass between" in figure.told)


@pytest.mark.parametrize("graph", [["aztec:2"], ["k4", "--no-names"]])
def test_a_route_names_no_vertex_that_is_drawn_without_its_name(figure, graph):
    svg = figure(*graph, "--what", "route", "--from", 1, "--to", 4)
    words = " ".join("".join(each.itertext()) for each in named(svg, "caption"))
    assert re.search(r"reverse a cycle of \d+ arcs", words) and "→" not in words


def test_what_a_figure_cuts_or_leaves_out_is_told(figure, tmp_path):
    (tmp_path / "g.txt").write_text("Northumberland b\nb c\nc Northumberland\n")
    figure(tmp_path / "g.txt", "--what", "tree")
    assert "names are shortened" in figure.told
    figure("aztec:2", "--outdegrees")
    assert "without outdegrees" in figure.told


def test_an_outdegree_stands_plainly_by_its_own_vertex(figure):
    svg = figure("octahedron", "-k", 2, "--index", "1,2,3", "--outdegrees", *COLUMN)
    dots, badges = (
        [complex(float(each.get("cx")), float(each.get("cy"))) for each in named(svg, kind)]
        for kind in ("vertex-", "badge-")
    )
    for badge in badges:
        nearest, second, *_ = sorted(abs(badge - dot) for dot in dots)
        assert second > 1.5 * nearest
    assert len(badges) == 18


def test_the_tail_of_a_letter_counts():
    graph = GALLERY["k4"].graph
    geometry = geometry_of(graph, (0, 200, 200j, 200 + 200j), pen=Pen(has_dots=True))
    found = []
    for letter in "ag":
        name = Label("name 0", "paper name", 30 + 10j, letter)
        under = name.at + 0.4j * STYLES[name.style].size
        line = Line("arc 0", "fixed", (under - 20, under + 20))
        found.append(overlaps(geometry, Picture(lines=[line], labels=[name])))
    assert found == [set(), {"names lie on arcs"}]
