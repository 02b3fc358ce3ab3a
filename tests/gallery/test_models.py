"""Each object is read off the picture of every orientation, and checked by its own definition."""

import json
import re
from collections import Counter
from itertools import accumulate, combinations, pairwise
from pathlib import Path

import networkx as nx
import pytest
from runs import cursors_of, listed
from visits import Visitor, in_a_loop

from korient.drawing.graph.geometry import Pen, geometry_of
from korient.drawing.layout.arranging import placed
from korient.drawing.point_sets import centroid, side
from korient.drawing.styles import GREY, STYLES
from korient.engine.graph import mask_of
from korient.formats.bookmarks import Bookmark, from_file, from_record, to_fragment, to_record
from korient.gallery.models import depiction_of
from korient.gallery.named import models, named_graph

FROZEN = Path(__file__).parents[1] / "frozen"


class Model:
    def __init__(self, name):
        self.diagram, self.problem, _ = Bookmark.at_start(placed(named_graph(name)))
        self.depiction, self.points = depiction_of(self.diagram, self.problem), self.diagram.points
        self.places = geometry_of(
            self.problem.graph, self.points, pen=Pen(depiction=self.depiction)
        ).places

    def picture(self, D):
        return self.depiction.picture(self.places, D, True)

    def objects(self, read, count):
        found = [read(self.picture(D)) for D in listed(self.problem)]
        assert len(found) == len(set(found)) == count
        return found

    def reversals(self):
        for step in (c.step for c in cursors_of(self.problem) if c.step.kind == "reverse"):
            before = step.D ^ mask_of(step.trail)
            yield self.picture(before), self.picture(step.D), self.depiction.change(before, step.D)


def spot(point):
    return round(point.real / 3), round(point.imag / 3)


def bands(picture, style="first band"):
    return frozenset(line.points for line in picture.lines if line.style == style)


def area(corners):
    return abs(sum((p.conjugate() * q).imag for p, q in pairwise([*corners, corners[0]]))) / 2


@pytest.mark.parametrize(
    ("name", "count", "cell"),
    [
        ("aztec:1", 2, 1),
        ("aztec:3", 64, 1),
        ("hexagon:2,2,2", 20, 1.299),
        ("hexagon:1,2,3", 10, 1.299),
        ("hexagon:3,1,2", 10, 1.299),
    ],
)
def test_the_tiles_cover_each_cell_once(name, count, cell):
    model = Model(name)
    for tiles in model.objects(lambda picture: frozenset(t.points for t in picture.washes), count):
        for point in model.points:
            sides = ({side(point, p, q) > 0 for p, q in pairwise([*t, t[0]])} for t in tiles)
            assert sum(len(each) == 1 for each in sides) == 1
        whole = len(model.points) * cell * model.places.unit**2
        assert sum(map(area, tiles)) == pytest.approx(whole, rel=0.02)


def test_the_sentence_counts_the_cubes_by_which_the_level_faces_rise():
    model = Model("hexagon:2,3,2")

    def height(picture):
        level = [t.points for t in picture.washes if t.style == "cream tile"]
        assert all(abs((t[0] - t[2]).imag) < 1 for t in level)
        return -sum(centroid(t).imag for t in level) / (model.places.unit * 3**0.5)

    for before, after, words in model.reversals():
        verb, number = re.match(r"(adds|takes) (a|\d+) cube", words).groups()
        assert round(height(after) - height(before)) == int(number.replace("a", "1")) * (
            1 if verb == "adds" else -1
        )


@pytest.mark.parametrize(("n", "count"), [(1, 1), (2, 2), (3, 7), (4, 42), (5, 429)])
def test_the_signs_alternate(n, count):
    def read(picture):
        labels = sorted(picture.labels, key=lambda label: spot(label.at)[::-1])
        return tuple(int(label.text.replace("−", "-")) for label in labels)

    for entries in Model(f"ice:{n}").objects(read, count):
        for line in [entries[i * n : i * n + n] for i in range(n)] + [
            entries[i::n] for i in range(n)
        ]:
            assert set(accumulate(line)) <= {0, 1} and sum(line) == 1


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("k4", 16),
        ("cube", 384),
        ("doubled-triangle", 12),
        ("grid:1,4", 1),
        ("four-parallel", 4),
        ("k2,3", 12),
        ("wheel:5", 121),
    ],
)
def test_the_tree_spans(name, count):
    G = named_graph(name).graph
    model = Model(f"trees:{name}")
    nodes = [mark.at for mark in model.picture(listed(model.problem)[0]).marks]

    def node(point):
        [found] = [v for v, at in enumerate(nodes) if abs(at - point) < 1]
        return found

    for tree in model.objects(bands, count):
        T = nx.MultiGraph([(node(line[0]), node(line[-1])) for line in tree])
        assert nx.is_tree(T) and len(T) == G.n
    everything = model.picture(listed(model.problem)[0]).lines
    drawn = nx.MultiGraph([(node(line.points[0]), node(line.points[-1])) for line in everything])
    assert nx.is_isomorphic(drawn, nx.MultiGraph(list(G.edges)))


def test_the_sentence_names_the_edges_that_are_swapped():
    model = Model("trees:k4")
    names = dict(zip(model.points, model.problem.graph.names, strict=True))
    for before, after, words in model.reversals():
        gone, come = (
            set(part.split(", "))
            for part in re.match(
                "swaps the edges? (.*) of the tree for (.*)", re.sub("[“”]", "", words)
            ).groups()
        )
        old, new = ({names[line[1]] for line in bands(each)} for each in (before, after))
        assert (gone, come) == (old - new, new - old)


@pytest.mark.parametrize(("name", "count"), [("k3,3", 6), ("cube", 9), ("cycle:4@2", 8)])
def test_each_vertex_is_matched_once(name, count):
    model = Model(f"matchings:{name}")
    for matching in model.objects(bands, count):
        assert Counter(end for line in matching for end in (line[0], line[-1])) == Counter(
            model.points
        )


@pytest.mark.parametrize(
    ("name", "count"), [("k4", 1), ("octahedron", 2), ("icosahedron", 106), ("figure1", 4)]
)
def test_the_three_colours_are_trees_and_each_vertex_has_an_arc_out_of_each(name, count):
    model, styles = Model(f"schnyder:{name}"), ("first band", "second band", "third band")
    graph, alpha = model.problem.graph, model.problem.alpha
    model.objects(lambda picture: tuple(bands(picture, style) for style in styles), count)
    for D in listed(model.problem):
        picture = model.picture(D)
        for label, style in zip(
            sorted(picture.labels, key=lambda label: label.text), styles, strict=True
        ):
            edges = [int(line.key.split()[1]) for line in picture.lines if line.style == style]
            tree = nx.DiGraph([graph.arc(D, a)[::-1] for a in edges])
            root = min(range(graph.n), key=lambda v: abs(model.points[v] - label.at))
            assert nx.is_arborescence(tree) and tree.in_degree(root) == 0
            assert set(tree) == {root, *(v for v in range(graph.n) if alpha[v])}


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("hexagon:3,3,3", 980),
        ("hexagon:2,3,4", 490),
        ("hexagon:4,4,4", 232_848),
        ("aztec:6", 2**21),
        ("ice:7", 218_348),
        ("trees:grid:4,4", 100_352),
    ],
)
def test_the_known_counts(cli, name, count):
    assert cli("count", name)[0] == [str(count)]


def test_a_model_is_made_of_a_file_and_k_takes_the_plain_graph(cli, tmp_path):
    nx.write_edgelist(nx.heawood_graph(), tmp_path / "A b.txt", data=False)
    assert cli("count", f"matchings:{tmp_path / 'A b.txt'}")[0] == ["24"]
    for seed in range(8):
        G = nx.grid_2d_graph(3, 4)
        G.remove_edges_from(list(G.edges)[seed :: 5 + seed])
        G = nx.convert_node_labels_to_integers(G.subgraph(max(nx.connected_components(G), key=len)))
        nx.write_edgelist(G, tmp_path / "g.txt", data=False)
        assert cli("count", f"trees:{tmp_path / 'g.txt'}")[0] == [
            str(round(nx.number_of_spanning_trees(G)))
        ]
    assert cli("count", "matchings:cube", "-k", 1)[0] == cli("count", "cube")[0] == ["426"]


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("matchings:petersen", "odd cycle a–b–c–d–e–a"),
        ("trees:k5", "not planar"),
        ("trees:k3,3", "not planar"),
        ("schnyder:cube", "not a triangulation"),
        ("schnyder:doubled-triangle", "parallel"),
        ("trees:circulant:6,2", "connected"),
        ("trees:grid:9,9", "100 edges. This graph has 144"),
        ("matchings:k3,4", "sides have 3 and 4"),
        ("aztec:2@2", "cannot be multiplied"),
        ("aztec:10", "limit of 200"),
        ("hexagon:200,200,200", "limit of 200"),
        ("hexagon:2,2", "three sides"),
        ("trees:trees:k4", "no file or gallery graph"),
    ],
)
def test_a_graph_that_does_not_fit_is_told_why(cli, name, words):
    assert words in cli("count", name, status=2)[1]


def test_shades_that_must_be_told_apart_differ_in_grey():
    for styles in (
        [f"{s} tile" for s in ("cream", "sand", "mist", "slate")],
        [f"{b} band" for b in ("first", "second", "third")],
    ):
        greys = [int(GREY[STYLES[name].fill or STYLES[name].stroke][1:3], 16) for name in styles]
        assert all(abs(one - other) >= 20 for one, other in combinations(greys, 2))


OBJECT = re.compile(r"(tile|entry|branch|matched)[ -]\d+")


@pytest.mark.parametrize("name", models())
@in_a_loop
async def test_the_page_its_links_and_its_exports_all_draw_the_object(name):
    user, later = Visitor("k4"), Visitor("k4")
    await user.act("graph", name)
    await user.act("pace", "reversal")
    before = user.regions["graph"]
    await user.act("step", "forward", times=2)
    assert ". That " in user.text("narration") and OBJECT.search(user.regions["graph"])
    assert "<path d=" in user.regions["outputs"] and user.regions["graph"] != before
    await later.act("link", user.regions["address"])
    assert later.regions["graph"] == user.regions["graph"]
    for is_hidden in False, True:
        assert ('"arc 0"' in user.regions["graph"]) != is_hidden
        for subject, format in (
            ("step", "svg"),
            ("sheet", "svg"),
            ("run", "html"),
            ("lattice", "svg"),
        ):
            await user.act("export-dialog")
            await user.act("export-request", {"subject": subject, "format": format})
            file = (await user.export(subject=subject, format=format, limit="2"))[1].decode()
            assert OBJECT.search(file) and (not is_hidden or "head-0" not in file)
        await user.act("toggle", "hide-arcs")
    saved = (await user.export(subject="state", format="korient"))[1]
    assert from_file(saved).diagram.model == user.state.diagram.model
    await user.act("mode", "orientations")
    assert not OBJECT.search(user.regions["graph"])
    await user.act("mode", "alpha")
    assert OBJECT.search(user.regions["graph"])
    for action in ("editor",), ("edge", 0), ("delete",), ("editor",):
        await user.act(*action)
    assert not (user.state.diagram.model or user.state.error)


@in_a_loop
async def test_the_page_makes_a_model_of_the_graph_on_show_and_comes_back_from_it():
    user = Visitor("petersen")
    await user.act("graph", "trees:")
    assert "not planar" in user.state.error
    for graph in "k4", "trees:":
        await user.act("graph", graph)
    await user.settle()
    assert "of 16" in user.text("progress")
    await user.act("graph", "k4")
    assert user.state.problem.mode == "orientations"


@in_a_loop
async def test_stored_models_and_domino_grids_open():
    user = Visitor("k4")
    await user.act("link", (FROZEN / "v1-dominoes.link").read_text().strip().lstrip("#"))
    assert user.regions["graph"].count('"tile ') == 8
    for link in (FROZEN / "v1-models.link").read_text().split():
        await user.act("link", link)
        assert OBJECT.search(user.regions["graph"])


@pytest.mark.parametrize("name", models())
@in_a_loop
async def test_a_model_that_was_tampered_with_is_no_fault(name):
    user, whole = Visitor("k4"), json.dumps(to_record(Bookmark.at_start(placed(named_graph(name)))))
    for kind in "dominoes", "lozenges", "ice", "schnyder", "trees", "matchings", "other":
        for data in [], [1], [0, -1, -1, 0, 0], [0, 999, 2], [2, 1, 0]:
            record = json.loads(whole)
            record["model"]["kind"], record["model"]["data"][-1] = kind, data
            await user.act("link", to_fragment(from_record(record)))
            assert not user.state.error
