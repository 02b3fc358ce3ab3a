"""The map, the work chart and the bar, read back from what the page is sent."""

import json
import re
from collections import Counter
from itertools import combinations, islice, pairwise

import oracle
import pytest
from runs import cursors_of, listed, root_of
from visits import Visitor, in_a_loop

from korient.drawing.picture import Box
from korient.engine.listing.outputs import outputs
from korient.engine.step import Kind, Procedure
from korient.views.work import log as work_log


class Drawing:
    def __init__(self, user):
        self.picture = json.loads(user.regions["view"])
        layers = ("washes", "lines", "marks", "labels")
        self.shapes = {shape[0]: shape for layer in layers for shape in self.picture[layer]}

    def keyed(self, start):
        return [key for key in self.shapes if re.fullmatch(start + r" [\d.]+", key)]

    def points(self, key):
        flat = self.shapes[key][3]
        return [complex(x, y) for x, y in zip(flat[::2], flat[1::2], strict=True)]

    def text(self, key):
        return self.shapes[key][4]

    @property
    def sequences(self):
        return [self.text(key) for key in self.keyed("title")]

    def sequence_at(self, point):
        boxes = {key: Box.around(self.points(key)) for key in self.keyed("sequence")}
        near = [key for key, box in boxes.items() if box.overlaps(Box.around([point]), 2)]
        return self.text(near[0].replace("sequence", "title")) if near else None

    def flips(self, style):
        keys = [key for key in self.keyed("flip") if self.shapes[key][1] == style]
        ends = (
            (self.points(key)[0], self.points(key.replace("flip", "flip head"))[0]) for key in keys
        )
        return {tuple(map(self.sequence_at, pair)) for pair in ends}

    def arcs_of_stamp(self, stamp, graph):
        dots = [self.points(f"dot {stamp} {v}")[0] for v in range(graph.n)]
        arcs = []
        for a, edge in enumerate(graph.edges):
            tip, *barbs = self.points(f"head {stamp} {a}")
            along = (tip - sum(barbs) / 2) / (dots[edge[1]] - dots[edge[0]])
            arcs.append(edge[:: 1 if along.real > 0 else -1])
        return arcs


def name_of(graph, D):
    return " ".join(map(str, oracle.outdegrees_of(graph, D)))


async def looking_at(tab, name, *actions):
    user = Visitor(name)
    for action in ("tab", tab), *actions:
        await user.act(*action)
        await user.settle()
    return user


@pytest.mark.parametrize(("name", "k"), [("k4", 1), ("wheel4", 1), ("k4-doubled-cycle", 2)])
@in_a_loop
async def test_the_links_are_the_flips_that_the_run_has_made(name, k):
    user = await looking_at("map", name, ("k", k))
    graph, cursors = user.state.problem.graph, cursors_of(user.state.problem)
    sizes = Counter(name_of(graph, D) for D in listed(user.state.problem))
    flips = [
        (after.position, name_of(graph, before.step.D), name_of(graph, after.step.D))
        for before, after in pairwise(cursors)
        if after.step.kind is Kind.FLIP
    ]
    for cursor in cursors[:: len(cursors) // 6]:
        await user.act("go", cursor.position)
        await user.settle()
        drawing = Drawing(user)
        shown = drawing.sequences
        for style, made in ("made flip", True), ("ahead flip", False):
            assert drawing.flips(style) == {
                (source if source in shown else None, target)
                for position, source, target in flips
                if target in shown and (position <= cursor.position) == made
            }
        least = (k - 1) * graph.n + 2
        assert list(map(drawing.text, drawing.keyed("size"))) == [
            f"size {sizes[s]} ≥ {least}" for s in shown
        ]
        boxes = [Box.around(drawing.points(key)) for key in drawing.keyed("sequence")]
        assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("mode", ["orientations", "extension", "alpha"])
@in_a_loop
async def test_a_stamp_shows_its_orientation_and_a_click_goes_there(mode):
    # One α of a plane drawing would be shown as a lattice.
    user = await looking_at("map", "k3,3" if mode == "alpha" else "k4", ("mode", mode))
    graph, outputs, drawing = user.state.problem.graph, listed(user.state.problem), Drawing(user)
    stamps = {int(drawing.text(key)): key.split()[1] for key in drawing.keyed("stamp")}
    assert sorted(stamps) == list(range(1, len(outputs) + 1))
    for number, stamp in stamps.items():
        assert drawing.arcs_of_stamp(stamp, graph) == oracle.arcs_of(graph, outputs[number - 1])
    [target] = [t for t in drawing.picture["targets"] if t[2].startswith("Orientation 3.")]
    await user.act(*target[3:])
    await user.settle()
    assert "Orientation 3 is output" in user.text("narration")
    filled = [n for n, s in stamps.items() if "ahead" not in Drawing(user).shapes[f"dot {s} 0"][1]]
    assert sorted(filled) == [1, 2, 3]


@in_a_loop
async def test_the_pages_have_every_sequence_in_order_and_a_box_opens():
    user = await looking_at("map", "k5")
    everything = [name_of(user.state.problem.graph, D) for D in listed(user.state.problem)]
    order = list(dict.fromkeys(everything))
    for way, first in ("later", 12), ("later", 24), ("earlier", 12), ("last", 39), ("first", 0):
        await user.act("map-page", way)
        await user.settle()
        assert Drawing(user).sequences == order[first : first + 12]
        assert f"{first + 1}–{first + 12} of 51" in user.text("view-tools")
    await user.act(*[t for t in Drawing(user).picture["targets"] if t[3] == "open-box"][4][3:])
    await user.settle()
    drawing = Drawing(user)
    numbers = [int(drawing.text(key)) for key in drawing.keyed("stamp")]
    assert numbers == [i for i, name in enumerate(everything, 1) if name == order[4]]


@in_a_loop
async def test_the_map_follows_a_jump_among_billions():
    user = await looking_at("map", "k11", ("k", 5), ("go-to", {"number": "24000000000"}))
    assert "current stamp" in Drawing(user).shapes
    await user.act("map-page", "last")
    await user.settle()
    drawing = Drawing(user)
    assert drawing.text(drawing.keyed("stamp")[-1]) == "48,251,508,480"


@in_a_loop
async def test_a_prediction_hides_what_is_to_come():
    user = await looking_at("map", "k4", ("go-to", {"number": "6"}))
    await user.predict("map")
    await user.settle()
    drawing = Drawing(user)
    assert sorted(int(drawing.text(key)) for key in drawing.keyed("stamp")) == [1, 2, 3, 4, 5, 6]
    assert len(drawing.sequences) == 4 and not drawing.flips("ahead flip")
    assert [drawing.text(key) for key in drawing.keyed("size")] == ["size 4 ≥ 2", *["size ?"] * 3]
    assert "24" not in user.regions["bar"] + user.regions["view-tools"]


@pytest.mark.parametrize(("name", "k"), [("k5", 1), ("k4-doubled-cycle", 2)])
@pytest.mark.parametrize("window", [work_log.MOST_OUTPUTS, 12])
@in_a_loop
async def test_the_work_is_that_of_the_steps_so_far(name, k, window, monkeypatch):
    monkeypatch.setattr(work_log, "MOST_OUTPUTS", window)
    user = await looking_at("work", name, ("k", k))
    gaps, spent = [], Counter()
    for cursor in cursors_of(user.state.problem):
        spent["EnOPODS" if cursor.step.procedure is Procedure.ENOPODS else "EnODS′"] += (
            cursor.step.searches
        )
        if cursor.at_output:
            gaps, spent = [*gaps, spent + Counter(together=spent.total())], Counter()
    for number in 150, 151, 155, 154, 7, 200:
        await user.act("go-to", {"number": str(number)})
        await user.settle()
        drawing = Drawing(user)
        for layer in "EnODS′", "EnOPODS", "together":
            values = [gap[layer] for gap in gaps[:number][-window:]]
            assert int(drawing.text(f"cell {layer} 1")) == max(values)
            assert float(drawing.text(f"cell {layer} 2")) == pytest.approx(
                sum(values) / len(values), abs=0.051
            )
        bars = re.findall(r"Output (\d+) took (\d+) search", user.regions["view"])
        assert bars and all(gaps[int(n) - 1]["together"] == int(took) for n, took in bars)
    assert drawing.text("cell paper's time 2") == ("O(m²)" if k > 1 else "needs k ≥ 2")


def bar_heights(drawing):
    """By the colour of their layer."""
    heights = {"flip": [], "cycle": []}
    for key in (key for key in drawing.shapes if key.startswith("bar ")):
        heights[key.split()[-1]].append(Box.around(drawing.points(key)).height)
    return heights


@pytest.mark.parametrize(
    ("mode", "layer", "colour"),
    [
        ("extension", "Enumerate", "cycle"),
        ("alpha", "EnOPODS", "cycle"),
        ("sequences", "EnODS", "flip"),
    ],
)
@in_a_loop
async def test_an_algorithm_with_one_layer_has_all_its_searches_there(mode, layer, colour):
    user = await looking_at("work", "k4", ("mode", mode), ("end",))
    gaps = [0]
    for cursor in cursors_of(user.state.problem):
        gaps[-1] += cursor.step.searches
        gaps += [0] * cursor.at_output
    drawing, gaps = Drawing(user), [gap for gap in gaps[:-1] if gap]
    heights = bar_heights(drawing)
    assert int(drawing.text(f"cell {layer} 1")) == max(gaps)
    drawn = heights.pop(colour)
    assert [h / max(drawn) for h in drawn] == pytest.approx([g / max(gaps) for g in gaps], abs=0.01)
    assert list(heights.values()) == [[]]


@pytest.mark.parametrize("mode", ["orientations", "extension"])
@in_a_loop
async def test_the_pager_counts_the_stamps_on_show_within_their_box(mode):
    user = await looking_at("map", "k7", ("mode", mode), ("go-to", {"number": "9000"}))
    graph, inside = user.state.problem.graph, range(1, 1_677_488 + 1)
    if mode == "orientations":
        [position] = [
            f.position for f in user.state.navigator.cursor.stack if f.step.kind is Kind.SEQUENCE
        ]
        await user.act("open-box", position)
        first = list(islice(outputs(user.state.problem, root_of(user.state.problem)), 12_000))
        own = graph.outdegrees(first[8_999])
        inside = [number for number, D in enumerate(first, 1) if graph.outdegrees(D) == own]
    for way in "first", "later", "earlier", "last":
        await user.act("map-page", way)
        await user.settle()
        drawing = Drawing(user)
        shown = [
            int(re.search(r"[\d,]+", t[2])[0].replace(",", ""))
            for t in drawing.picture["targets"]
            if t[2].startswith("Orientation")
        ]
        low, high = (inside.index(number) + 1 for number in (shown[0], shown[-1]))
        assert f"{low:,}–{high:,} of {len(inside):,}" in user.text("view-tools")
    assert high == len(inside) and low > 1


def pieces_in(user):
    found = re.findall(r'class="(\w*)"[^>]*title="(.*): ([\d,]+) ', user.regions["bar"])
    return [(name, int(size.replace(",", "")), bool(current)) for current, name, size in found]


@in_a_loop
async def test_the_bar_marks_the_sequence_that_the_run_is_in():
    user = await looking_at("tree", "k4")
    await user.act("pace", "line")
    while user.state.navigator.number < 6:
        await user.act("step", "forward")
        step = user.state.navigator.cursor.step
        if step.procedure is Procedure.ENOPODS:
            [current] = [title for title, _, current in pieces_in(user) if current]
            assert current.endswith(name_of(user.state.problem.graph, step.D))


@pytest.mark.parametrize("name", ["k4", "k6"], ids=["by sequence", "in groups"])
@in_a_loop
async def test_the_bar_is_cut_at_the_sequences_and_reaches_both_ends(name):
    user = await looking_at("tree", name)
    everything = [name_of(user.state.problem.graph, D) for D in listed(user.state.problem)]
    total, start = len(everything), 0
    for title, size, _ in pieces_in(user):
        prefix = re.search(r"[\d ]+$", title)[0].strip()
        assert [i for i, s in enumerate(everything) if s.startswith(prefix)] == list(
            range(start, start + size)
        )
        start += size
    assert start == total and len(pieces_in(user)) <= 60
    first_size = pieces_in(user)[0][1]
    for action, number in [
        (("scrub", ["run", 1]), total),
        (("nudge", -1), total - 1),
        (("scrub", ["run", 0.5]), total // 2 + 1),
        (("scrub", ["run", 0]), 1),
        (("scrub", ["sequence", 1]), everything.count(everything[0])),
        (("leap", 1), first_size + 1),
        (("leap", -1), 1),
    ]:
        await user.act(*action)
        await user.settle()
        assert f"Orientation {number:,} is output" in user.text("narration")
        [current] = [title for title, _, current in pieces_in(user) if current]
        assert everything[number - 1].startswith(re.search(r"[\d ]+$", current)[0].strip())
        ordinal = list(dict.fromkeys(everything)).index(everything[number - 1]) + 1
        assert f"Sequence {ordinal} of {len(set(everything))}" in user.text("bar")
