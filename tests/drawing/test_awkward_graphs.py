"""Names and positions that would spoil a drawing."""

import json
import re
import shlex
import subprocess
import sys
import warnings
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from hypothesis import given
from hypothesis import strategies as st
from visits import Visitor, in_a_loop

import korient
from korient.cli.arguments import parse
from korient.drawing.layout.canvas import fitted, own_drawing
from korient.exports.command import command_for
from korient.exports.request import ExportRequest, Look
from korient.gallery.named import GALLERY, named_graph
from korient.notation import short_names
from korient.teaching.explaining.connectivity import illustrate_graph

SQUARE = {"a": (0, 0), "b": (1, 0), "c": (1, 1), "d": (0, 1)}


def exported(G, tmp_path, name="g.svg", **options):
    """The centres of the vertices as shares of the width, the texts, and the notices."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        korient.export(G, tmp_path / name, **options)
    svg = ElementTree.parse(tmp_path / name).getroot()
    width = float(svg.get("viewBox").split()[2])
    discs = (each for each in svg if re.fullmatch(r"vertex-\d+", each.get("class", "")))
    centres = [complex(float(disc.get("cx")), float(disc.get("cy"))) / width for disc in discs]
    names = [each.text for each in svg if re.fullmatch(r"name-\d+", each.get("class", ""))]
    return centres, names, " ".join(str(warning.message) for warning in caught)


def placed_at(positions):
    G = nx.complete_graph(positions)
    nx.set_node_attributes(G, positions, "pos")
    return G


def closest(centres):
    return min(abs(p - q) for p, q in combinations(centres, 2))


@pytest.mark.parametrize(
    ("e", "words"), [((1, 1), "Moved aside.*{e}"), ((10**6, 0.5), "Drawn nearer.*{e}")]
)
def test_one_awkward_vertex_moves_and_the_others_keep_their_shape(e, words, tmp_path):
    (a, b, c, d, _) = centres = exported(placed_at(SQUARE | {"e": e}), tmp_path)[0]
    assert re.search(words, exported(placed_at(SQUARE | {"e": e}), tmp_path)[2])
    assert closest(centres) > 0.1
    assert b - a == pytest.approx(c - d, abs=0.01) == pytest.approx((d - a) * 1j, abs=0.01)


def test_positions_that_are_all_the_same_are_replaced_with_a_word(tmp_path):
    centres, _, notices = exported(placed_at(dict.fromkeys("abcd", (0, 0))), tmp_path)
    assert closest(centres) > 0.2 and "laid out anew" in notices


@pytest.mark.parametrize("name", [*GALLERY, "grid:1,9", "wheel:3", "bipartite:1,9", "k1", "k2"])
def test_an_ordinary_drawing_is_only_fitted(name):
    diagram = named_graph(name)
    assert own_drawing(diagram) == (fitted(diagram.points), "")


@in_a_loop
async def test_the_page_says_which_vertex_it_moved():
    user = Visitor("k4")
    await user.act("text", 'graph{a[pos="0,0"] b[pos="0,0"] c[pos="1,0"] d[pos="0,1"] a--b--c--d}')
    assert "Moved aside, from another's position: {b}" in user.text("messages")


@pytest.mark.parametrize("style", ["page", "paper"])
@pytest.mark.parametrize("letter", "W漢")
def test_long_names_leave_room_for_the_graph(style, letter, tmp_path):
    G = nx.complete_graph(f"{letter * 45}{i}{letter * 45}" for i in range(4))
    centres, names, notices = exported(G, tmp_path, width="8.5cm", style=style)
    assert closest(centres) > 0.12 and len(set(names)) == 4 and "shortened" in notices
    assert exported(G, tmp_path, style=style)[1:] == (list(G), "")


@given(st.lists(st.text("ab·1", min_size=1, max_size=16), unique=True))
def test_short_names_differ(names):
    for prefix in "", "a long beginning":
        given_names = tuple(f"{prefix}{name}{prefix}" for name in names)
        short = short_names(given_names, 9)
        assert len(set(short)) == len(names) and max(map(len, short), default=0) < 16
        assert all(s == name for s, name in zip(short, given_names, strict=True) if len(name) <= 9)


@in_a_loop
async def test_the_tree_tells_long_names_apart():
    user = Visitor("k4")
    await user.act("text", "-".join(f"room_{i}_north" for i in (1, 2, 3, 1)))
    await user.act("editor")
    await user.act("go-to", {"number": "2"})
    labels = [label[4] for label in json.loads(user.regions["view"])["labels"]]
    ends = [label.split(" ", 1)[1].split("→") for label in labels if "→" in label]
    assert ends and all(tail != head for tail, head in ends)


def test_right_to_left_names_stand_between_marks_and_others_do_not():
    for names, mark in (["אב", "גד", "٣"], "\u200e"), (["α", "é", "3"], ""):
        texts = " ".join(step.text for step in korient.trace(nx.cycle_graph(names)))
        for name in names[:2]:
            assert texts.count(name) == texts.count(f"{mark}{name}{mark}") > 0
        assert f"{mark}→{mark}" in texts and ("\u200e" in texts) == bool(mark)


@pytest.mark.parametrize(
    "title", ['K₄\'s "best"', "50% & $HOME `id`!", "a\\b", "-x; (α ≥ 2) #1", "Köln/Graz?"]
)
def test_the_offered_command_keeps_the_title(title):
    command = command_for(ExportRequest(format="pdf", look=Look(title=title)), "g.korient", "g.pdf")
    assert parse(shlex.split(command)[1:]).title == title
    if sys.platform != "win32":
        echoed = subprocess.run(["sh", "-c", f"printf '%s\\n' {command}"], capture_output=True)
        assert f"--title={title}" in echoed.stdout.decode().splitlines()


@pytest.mark.parametrize("edges", range(1, 6))
def test_the_edges_that_a_cut_lacks_are_just_enough(edges):
    sentence = str(illustrate_graph(named_graph(f"k2@{edges}").graph).sentence)
    lacking, k = map(int, re.search(r"needs (\d) edges? more for k = (\d)", sentence).groups())
    assert edges + lacking == 2 * k and k == edges // 2 + 1


def font_with(letter):
    builder, pen = FontBuilder(1000), TTGlyphPen(None)
    pen.moveTo((0, 0)), pen.lineTo((0, 700)), pen.lineTo((700, 700)), pen.closePath()
    builder.setupGlyphOrder([".notdef", "sign"])
    builder.setupCharacterMap({ord(letter): "sign"})
    builder.setupGlyf(dict.fromkeys([".notdef", "sign"], pen.glyph()))
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "sign"], (800, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Late", "styleName": "Regular", "psName": "Late"})
    builder.setupOS2()
    builder.setupPost()
    return builder


@pytest.mark.skipif(sys.platform != "linux", reason="the folder of fonts is Linux's")
def test_a_font_is_found_once_it_is_installed_and_no_raw_warning_shows(tmp_path, monkeypatch):
    letter = "\U0010fff0"
    (tmp_path / "g.txt").write_text(f"{letter} ب\nب c\nc {letter}\n", encoding="utf-8")
    (tmp_path / "fonts").mkdir()
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path))
    monkeypatch.setenv("MPLCONFIGDIR", str(tmp_path / "cache"))

    def notices(*options):
        command = [sys.executable, "-m", "korient", "export", "g.txt", *options]
        ran = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        return [line for line in ran.stderr.splitlines()[1:] if "font cache" not in line]

    [notice] = notices("-o", "g.png", "--style", "paper")
    assert notice.startswith("No installed font")
    font_with(letter).save(tmp_path / "fonts" / "late.ttf")
    assert notices("-o", "g.pdf") == [] and b"Late" in (tmp_path / "g.pdf").read_bytes()
