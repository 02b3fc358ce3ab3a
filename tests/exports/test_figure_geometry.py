"""Every format of a figure is the right way up, and has its arrows the right way round."""

import json
import re
import xml.etree.ElementTree as ET
from io import BytesIO
from itertools import combinations

import networkx as nx
import pydot
import pytest
from PIL import Image
from pypdf import PdfReader

import korient

PLACES = {"p": 0 + 3j, "q": 4 + 2j, "r": 3 + 0j, "s": 1 + 1j}
"""With y up, and no symmetry."""


@pytest.fixture
def orientations():
    """Both straight edges and curved ones, in both directions."""
    G = nx.MultiGraph([*combinations(PLACES, 2), ("p", "q")])
    nx.set_node_attributes(G, {name: (at.real, at.imag) for name, at in PLACES.items()}, "pos")
    first = korient.first_orientation(G)
    return [o for o in korient.orientations(G) if o == first or not {*o.arcs[2:]} & {*first.arcs}]


@pytest.fixture
def export(tmp_path):
    def run(orientation, suffix, **options):
        korient.export(orientation, tmp_path / f"a.{suffix}", **options)
        return (tmp_path / f"a.{suffix}").read_bytes()

    return run


def tikz_nodes(source):
    found = re.findall(r"\((vertex \d+)\) at \((\S+),(\S+)\) \{(\w+)\}", source)
    return {key: (name, complex(float(x), float(y))) for key, x, y, name in found}


def places_in_tikz(data):
    return dict(tikz_nodes(data.decode()).values())


def places_in_svg(data):
    texts = ET.fromstring(data).iter("{http://www.w3.org/2000/svg}text")
    return {text.text: complex(float(text.get("x")), -float(text.get("y"))) for text in texts}


def places_in_pdf(data):
    places = {}

    def note(text, matrix, *_):
        places[text.strip()] = complex(*matrix[4:])

    PdfReader(BytesIO(data)).pages[0].extract_text(visitor_text=note)
    return places


def places_in_dot(data):
    nodes = pydot.graph_from_dot_data(data.decode())[0].get_nodes()
    return {json.loads(v.get_name()): complex(*json.loads(f"[{v.get_pos()[1:-1]}]")) for v in nodes}


@pytest.mark.parametrize(
    ("suffix", "read"),
    [
        ("tex", places_in_tikz),
        ("svg", places_in_svg),
        ("pdf", places_in_pdf),
        ("dot", places_in_dot),
    ],
)
def test_a_figure_is_neither_mirrored_nor_turned(export, orientations, suffix, read):
    places = read(export(orientations[0], suffix, outdegrees=False))
    for u, v in combinations(PLACES, 2):
        turn = (places[u] - places[v]) / (PLACES[u] - PLACES[v])
        assert turn.real > 20 * abs(turn.imag)


def test_a_png_has_its_arrowheads_where_the_svg_has_them(export, orientations):
    for orientation in orientations:
        svg = ET.fromstring(export(orientation, "svg"))
        image = Image.open(BytesIO(export(orientation, "png"))).convert("L")
        left, top, width, _ = map(float, svg.get("viewBox").split())
        heads = [shape for shape in svg if shape.get("class", "").startswith("head")]
        assert len(heads) == 7
        for head in heads:
            tip, *barbs = (complex(*map(float, p.split(","))) for p in head.get("points").split())
            near_a_barb = 0.1 * tip + 0.8 * barbs[0] + 0.1 * barbs[1]
            at = (near_a_barb - complex(left, top)) * image.width / width
            assert image.getpixel((round(at.real), round(at.imag))) < 80


def test_tikz_arrows_run_from_tail_to_head(export, orientations):
    assert len(orientations) > 1
    for orientation in orientations:
        source = export(orientation, "tex").decode()
        names = {key: name for key, (name, _) in tikz_nodes(source).items()}
        paths = re.findall(r"\\path\[.* tip\] \((vertex \d+).*\((vertex \d+)", source)
        assert [(names[tail], names[head]) for tail, head in paths] == list(orientation.arcs)
        assert " -- " in source and ".. controls" in source
        [tip] = re.findall(r"tip/\.style=\{(.*)\}", source)
        assert tip.startswith("-{"), "the tip must be at the end of the path"
