"""Arriving, links to lessons, experiments, and the words on the page."""

import json
import re
from base64 import b64encode
from dataclasses import replace
from itertools import permutations
from pathlib import Path

import oracle
import pytest
from runs import cursors_of
from visits import Visitor, in_a_loop

from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.scene import step_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.arranging import placed
from korient.drawing.picture import Box
from korient.engine.problem import Mode, Problem
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.gallery.named import FIRST_GRAPH, GALLERY
from korient.sentence import say
from korient.teaching.course.lessons import built_in_lessons
from korient.teaching.explaining.call_stack import describe_stack, describe_variables
from korient.teaching.explaining.glossary import explained, glossary
from korient.teaching.explaining.narration import narrate
from korient.ui.memory import Memory

FROZEN = Path(__file__).parents[1] / "frozen"


@in_a_loop
async def test_the_first_output_comes_within_a_dozen_presses_and_no_arc_turns_unseen():
    user = Visitor(FIRST_GRAPH, welcomes=True)
    await user.act("refresh")
    assert "Start the course" in user.text("welcome")
    assert len({frozenset(edge) for edge in user.state.problem.graph.edges}) == 6
    outputs = []
    for press in range(1, 80):
        before = user.state.navigator.cursor.step.D
        await user.act("step", "forward")
        step = user.state.navigator.cursor.step
        assert before ^ step.D in (0, sum(1 << a for a in step.trail))
        outputs += [press] * (step.kind is Kind.OUTPUT)
    assert outputs[0] <= 12 and not user.regions["welcome"]


def test_terms_explain_themselves_once_and_names_never():
    sentence = explained(
        say("A cut vertex {v:name} of a 2-arc-connected one; a cut, a cut.", v="strong")
    )
    assert [span.text for span in sentence if span.role == "term"] == [
        "cut vertex",
        "2-arc-connected",
        "cut",
    ]
    assert str(sentence) == "A cut vertex strong of a 2-arc-connected one; a cut, a cut."
    for term in glossary():
        spelling = "Reverse⁻" if term == "Reverse" else term
        assert [span.meaning for span in explained(spelling) if span.role] == [
            glossary()[term]["meaning"]
        ]


@pytest.mark.parametrize("mode", [Mode.ORIENTATIONS, Mode.EXTENSION])
def test_names_are_set_apart_and_f_is_what_is_fixed(mode):
    problem = Problem(replace(GALLERY["k4"].graph, names=("N0", "N1", "N2", "N3")), 1, mode)
    for cursor in cursors_of(problem):
        step, lines = cursor.step, describe_stack(problem, cursor)
        fixed = describe_variables(problem.graph, step)
        for sentence in narrate(problem, step), fixed, *(line.detail for line in lines):
            assert not any(re.search(r"N\d", span.text) for span in sentence if not span.role)
        assert "→" not in "".join(str(line.detail) for line in lines)
        arcs = [f"N{u}→N{v}" for u, v in oracle.arcs_of(problem.graph, step.D)[: step.fixed_arcs]]
        vertices = [f"N{v}" for v in range(step.fixed_vertices)]
        assert re.findall(r"N\d(?:→N\d)?", str(fixed).partition("F = ")[2]) == (
            arcs if step.procedure in ("EnOPODS", "Enumerate") else vertices
        )


def test_lessons_set_their_names_apart():
    for lesson in built_in_lessons().values():
        for page in lesson.pages:
            texts = [page.text, *(page.task[1:4] if page.task else ())]
            prose = " ".join(span.text for text in texts for span in text if not span.role)
            assert not re.findall(r"(?<![\w'-])[b-hj](?![\w-])|→", prose)


def test_parallel_arcs_are_told_apart_in_words_and_on_the_drawing():
    diagram = placed(GALLERY["k4-doubled-cycle"])
    problem, geometry = Problem(diagram.graph, 2), geometry_of(diagram.graph, diagram.points)
    for step in [c.step for c in cursors_of(problem) if c.step.kind is Kind.FLIPPABLE]:
        names = str(narrate(problem, step)).rstrip(".").partition(": ")[2].split(", ")
        labels = graph_picture(geometry, step_scene(problem, step)).labels
        ranks = {
            int(label.key.split()[1]): label.text
            for label in labels
            if label.key.startswith("rank")
        }
        assert len(set(names)) == 3
        for name, path in zip(names, step.paths, strict=True):
            said = [
                rank.translate(str.maketrans("₁₂", "12")) for rank in re.findall("→([₁₂]?)", name)
            ]
            assert said == [ranks.get(a, "") for a in path]


@pytest.mark.parametrize("name", ["k4", "k5", "octahedron", "cube", "figure1"])
@in_a_loop
async def test_a_jump_stays_on_the_canvas(name):
    user = Visitor(name)
    await user.act("refresh")
    view, geometry = Box(*json.loads(user.regions["graph"])["view"]), user.state.geometry
    for ends in permutations(range(geometry.graph.n), 2):
        assert all(
            view.overlaps(Box.around([point]), -3) for point in geometry.leap(ends, 15).shaft
        )


def test_the_witness_is_drawn_wherever_it_is_spoken_of():
    problem = Problem(GALLERY["k4"].graph, 1, Mode.EXTENSION)
    for cursor in cursors_of(problem):
        if "witness" in str(narrate(problem, cursor.step)):
            assert not step_scene(problem, cursor.step).undirected


async def follower_of(user):
    other = Visitor("cube")
    await other.act("link", user.regions["address"])
    return other


@in_a_loop
async def test_a_link_keeps_the_lesson_its_page_and_the_step():
    user, data = Visitor("k4"), (FROZEN / "v1-lesson.toml").read_bytes()
    for opening in (
        ("lesson", "flips"),
        ("upload", {"name": "a", "size": 1, "content": b64encode(data)}),
    ):
        for action in opening, ("page", 1), ("step", "forward"):
            await user.act(*action)
        other = await follower_of(user)
        assert (
            "Page 2" in other.text("toolbar") and other.regions["lesson"] == user.regions["lesson"]
        )
        assert other.state.bookmark == user.state.bookmark
    await other.act("link", (FROZEN / "v1.link").read_text().strip()[1:])
    assert other.state.lesson is None


@in_a_loop
async def test_a_link_to_a_lesson_that_is_not_here_still_opens_its_step():
    user = Visitor("k5")
    await user.act("step", "forward")
    user.regions["address"] += "&lesson=own-other&page=2"
    other = await follower_of(user)
    assert (
        "no lesson called" in other.text("messages") and other.state.bookmark == user.state.bookmark
    )


def test_the_keys_in_links_stay():
    assert {key: len(lesson.pages) for key, lesson in built_in_lessons().items()}.keys() >= {
        *("one-way-streets", "robbins-and-nash-williams", "cycles", "flips", "every-sequence"),
        *("two-layers", "delay", "algorithm-1", "figure-1", "dominoes"),
    }


@in_a_loop
async def test_progress_and_a_drawn_graph_come_back_in_the_next_visit():
    user, later = Visitor("k4"), Visitor("k4")
    for action in ("editor",), ("vertex", 0), ("vertex", 1), ("editor",):
        await user.act(*action)
    drawn = user.state.diagram
    await user.act("course")
    await user.act("page", 1, times=7)
    await later.act("recall", user.regions["memory"])
    assert later.state.memory.read == {"one-way-streets"}
    [link] = re.findall(r'value="([^"]*)"[^>]*>My graph<', later.regions["toolbar"])
    await later.act("graph", link.replace("&#61;", "="))
    assert later.state.diagram == drawn
    await later.act("resume")
    assert "Robbins and Nash-Williams Page 2" in later.text("toolbar")
    for damaged in "", "[]", '{"finished": 1, "place": [1], "graphs": ["s=x", 3]}':
        await later.act("recall", damaged)
    assert not later.state.error and len(later.state.memory.graphs) == 1


@pytest.mark.parametrize("way_in", [[("try",)], [("editor",)]], ids=["menu", "editor"])
@in_a_loop
async def test_an_experiment_is_on_the_orientation_on_show_and_leads_back(way_in):
    user = Visitor("k4")
    await user.act("link", "lesson=flips&page=3")
    await user.act("workspace")
    before = user.regions["address"], user.regions["code"], user.regions["graph"]
    for action in *way_in, ("try", "paths"), ("vertex", 0), ("vertex", 1):
        await user.act(*action)
    assert "λ(a, b) = 2" in user.text("narration")
    for action in ("try", "set"), ("vertex", 0):
        await user.act(*action)
    assert "{a} is left by 2 arcs and entered by 3. For k = 2 that is tight." in user.text(
        "narration"
    )
    await user.act("escape")
    assert (user.regions["address"], user.regions["code"], user.regions["graph"]) == before


@in_a_loop
async def test_a_flip_is_tried_and_then_found_in_the_tree():
    user = Visitor("k4")
    for action in ("try", "flip"), ("vertex", 1), ("vertex", 3), ("flip",), ("find-in-tree",):
        await user.act(*action)
    assert (
        "b falls from 1 to 0, and that of d rises from 1 to 2. The arc connectivity is 0"
        in user.text("narration")
    )
    assert "not in the tree" in user.text("messages")
    for action in ("reset-experiment",), ("vertex", 2), ("vertex", 1), ("vertex", 3), ("flip",):
        await user.act(*action)
    D = user.state.activity.experiment.D
    await user.act("find-in-tree")
    assert user.state.navigator.cursor.at_output and user.state.navigator.cursor.step.D == D


@pytest.mark.parametrize("mode", ["orientations", "sequences", "extension"])
@in_a_loop
async def test_pinning_and_unpinning_changes_nothing(mode):
    user = Visitor("k4")
    await user.act("mode", mode)
    await user.act("step", "forward", times=4)
    before = user.state.bookmark
    for action in ("editor",), ("tool", "pin"), ("edge", 2), ("edge", 0), ("edge", 2):
        await user.act(*action)
    assert user.state.problem.graph.pinned == 1
    await user.act("edge", 0)
    assert user.state.bookmark == before


@pytest.mark.parametrize("editing", [False, True])
@in_a_loop
async def test_a_vertex_that_is_dropped_on_another_goes_back_and_in_the_editor_joins_it(editing):
    user = Visitor("k4")
    await user.act("editor" if editing else "refresh")
    before = user.state.diagram
    on_b = before.points[1] + 9
    for at, released in (on_b + 100, False), (on_b, False), (on_b, True):
        await user.act("drag", [0, at.real, at.imag, released])
    assert user.state.diagram.points == before.points
    assert user.state.diagram.graph.edges == before.graph.edges + ((0, 1),) * editing
    await user.act("undo")
    assert user.state.diagram == before


def test_what_a_browser_has_kept_opens():
    memory = Memory()
    finish(memory.recall((FROZEN / "v1-memory.json").read_text()))
    assert (memory.read, memory.place) == ({"cycles"}, ("flips", 2))
    assert [diagram.graph.names for diagram in memory.graphs.values()] == [("x", "y", "z")]


def test_the_memory_has_a_version_and_a_later_one_is_not_overwritten():
    stored = json.loads((FROZEN / "v1-memory.json").read_text())
    for version, is_rewritten in (1, True), (2, True), (3, False):
        finish((memory := Memory()).recall(json.dumps(stored | {"version": version})))
        assert memory.read == {"cycles"}
        assert memory.news().startswith('{"version": 2,') if is_rewritten else not memory.news()
