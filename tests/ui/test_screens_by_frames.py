"""What each screen holds, and how far a lesson's page lets a student go."""

import json
import re
from base64 import b64encode
from pathlib import Path

import oracle
import pytest
from runs import cursors_of
from visits import Visitor, in_a_loop

from korient.engine.problem import Problem
from korient.engine.step import Procedure
from korient.gallery.named import GALLERY
from korient.teaching.explaining.call_stack import describe_variables

FROZEN = Path(__file__).parents[1] / "frozen"
MOVES = [("play",), ("tick", 9), ("step", "forward"), ("end",), ("random",), ("out",), ("go", [2])]


def classes(user):
    return set(user.regions["classes"].split())


@pytest.mark.parametrize(
    ("action", "screen"),
    [
        (("graph", "k5"), "arrival"),
        (("k", 2), "arrival"),
        (("dialog", "help"), "arrival"),
        (("step", "forward"), "workspace"),
        (("play",), "workspace"),
        (("editor",), "workspace"),
        (("link", (FROZEN / "v1.link").read_text().strip()[1:]), "workspace"),
        (("course",), "lesson"),
    ],
    ids=lambda value: value[0],
)
@in_a_loop
async def test_what_leads_on_from_the_arrival(action, screen):
    user = Visitor("k4", welcomes=True)
    await user.act("link", "")
    await user.act(*action)
    assert f"in-{screen}" in classes(user)


@pytest.mark.parametrize(
    "link", ["lesson=one-way-streets", "lesson=cycles&page=2", "lesson=flips&page=5"]
)
@in_a_loop
async def test_nothing_derails_a_page_that_is_read_or_has_a_task_on_the_drawing(link):
    user = Visitor("k4")
    await user.act("link", link)
    await user.settle()
    before = user.regions["graph"], user.regions["address"]
    for action in *MOVES, ("step", "back"), ("go", []):
        await user.act(*action)
        assert (user.regions["graph"], user.regions["address"]) == before
    assert "no-player" in classes(user)


@in_a_loop
async def test_a_page_is_stepped_from_its_own_step_to_that_of_the_next():
    user = Visitor("k4")
    await user.act("link", "lesson=two-layers&page=3")
    await user.settle()
    first, last = (page.bookmark.position for page in user.state.lesson.lesson.pages[2:4])
    assert not classes(user) & {"no-player", "no-narration"}
    for way, end in ("forward", last), ("back", first):
        await user.act("step", way, times=8)
        assert user.state.bookmark.position == end
        assert re.search(rf'"Step {way}"[^>]*aria-disabled="true"', user.regions["controls"])
    for action in MOVES:
        await user.act(*action)
        assert first <= user.state.bookmark.position <= last
    assert "not part of this page" in user.text("messages")
    await user.act("clicker", "forward")
    assert "Page 4" in user.text("toolbar")


@in_a_loop
async def test_a_link_from_beyond_its_page_keeps_both_the_step_and_the_lesson():
    user, other = Visitor("k5"), Visitor("k4")
    await user.act("step", "forward")
    await other.act("link", user.regions["address"] + "&lesson=flips&page=2")
    assert other.state.bookmark == user.state.bookmark and "moved on" in other.text("lesson")
    await other.act("page", 0)
    assert other.state.bookmark.position == (1, 1, 2) and "moved on" not in other.text("lesson")


@pytest.mark.parametrize(
    ("name", "hidden"), [("v1-lesson.toml", set()), ("v2-lesson.toml", {"no-code", "no-player"})]
)
@in_a_loop
async def test_released_lessons_have_their_panes_and_wait_while_the_workspace_is_open(name, hidden):
    user = Visitor("k4")
    content = b64encode((FROZEN / name).read_bytes())
    await user.act("upload", {"name": name, "size": 1, "content": content})
    assert {each for each in classes(user) if each.startswith("no-")} == hidden
    text = user.text("lesson")
    await user.act("editor")
    assert "in-workspace" in classes(user)
    await user.act("resume")
    assert user.text("lesson") == text


MEANINGS = {
    "graph": {"cycle": "cycle", "current arc": "current", "fixed": "fixed", "free": "free"}
    | {"output": "output", "blocking set": "set ring", "fixed outdegree": "fixed badge"},
    "view": {"dead end": "dead end", "fixes an arc": "cycle node", "to come": "ahead subtree"}
    | {"outputs done": "done subtree", "folded calls": "card", "tries a flip": "reverse node"},
}


@in_a_loop
async def test_a_legend_names_what_is_drawn_and_nothing_else():
    user, met = Visitor("k4"), set()
    await user.act("pace", "line")
    for _ in range(90):
        await user.act("step", "forward")
        for pane, meanings in MEANINGS.items():
            picture = json.loads(user.regions[pane])
            drawn = {shape[1] for layer in ("washes", "lines", "marks") for shape in picture[layer]}
            named = set(re.findall(r"</svg>([^<\n]+)", user.regions[f"{pane}-legend"])) & {
                *meanings
            }
            assert named == {meaning for meaning, style in meanings.items() if style in drawn}
            met |= named
    assert met == {*MEANINGS["graph"], *MEANINGS["view"]}


def test_the_variables_are_those_of_the_step():
    graph, met = GALLERY["k4"].graph, set()
    for step in (cursor.step for cursor in cursors_of(Problem(graph))):
        words = str(describe_variables(graph, step))
        said = dict(re.findall(r"(arc a|[uvP]) = ([a-d→]+)", words))
        arcs = {f"{graph.names[u]}→{graph.names[v]}" for u, v in oracle.arcs_of(graph, step.D)}
        met |= said.keys()
        assert not re.search(r"(?<!arc )\ba =", words)
        assert [said.get(x) for x in "uv"] == [
            None if x is None else graph.names[x] for x in (step.u, step.v)
        ]
        if "arc a" in said:
            assert said["arc a"] == f"{said['u']}→{said['v']}"
        if path := said.get("P"):
            ends = (
                said["u"] + said["v"]
                if step.procedure is Procedure.REVERSE_PLUS
                else said["v"] + said["u"]
            )
            assert path[0] + path[-1] == ends
            assert {path[i : i + 3] for i in range(0, len(path) - 2, 2)} <= arcs
    assert met == {"arc a", "u", "v", "P"}


def tabs(user):
    """With a star at the chosen one."""
    found = re.findall(r'aria-selected="(\w+)"[^>]*>([^<]+)', user.regions["tabs"])
    return " | ".join("*" * (chosen == "true") + name for chosen, name in found)


@pytest.mark.parametrize(
    ("action", "expected", "more"),
    [
        (("tab", "map"), "Graph | Tree | *Map | Work | Code | Outputs", {"small-view"}),
        (("by-hand",), "*Graph | Your tree | Code", {"by-hand", "small-none", "no-player"}),
        (("editor",), "", {"away", "editing", "no-view", "no-code", "no-player"}),
        (("first-orientation",), "", {"away", "no-view", "no-code"}),
        (("try",), "", {"away", "no-view", "no-code", "no-player"}),
    ],
    ids=lambda value: value[0] if isinstance(value, tuple) else "",
)
@in_a_loop
async def test_the_tabs_and_panes_of_each_activity(action, expected, more):
    user = Visitor("k4")
    await user.act(*action)
    assert tabs(user) == expected
    assert classes(user) - {*map(str, user.state.shown)} == {"in-workspace", *more}


@pytest.mark.parametrize(
    ("name", "is_fine"), [("k4", False), ("figure1", True), ("aztec:4", False)]
)
@in_a_loop
async def test_a_graph_with_small_vertices_asks_for_more_room(name, is_fine):
    user = Visitor(name)
    await user.act("magnify", 2)
    assert ("fine-graph" in classes(user)) == is_fine


@in_a_loop
async def test_the_band_on_a_lost_orientation_is_named():
    user = Visitor("k4")
    await user.act("link", "lesson=enopods&page=9")
    assert "would be lost" not in user.regions["graph-legend"]
    await user.act("hand", "back")
    assert '"cut halo"' in user.regions["graph"] and "would be lost" in user.regions["graph-legend"]
    assert re.search(r'class="cut"[^>]*>this orientation', user.regions["narration"])


@pytest.mark.parametrize(
    ("panes", "task", "expected"),
    [
        ('panes = ["map", "code"]', "", "*Map | Code"),
        ("", "", "*Tree | Map | Work | Code"),
        ("panes = []", 'task = {kind = "by-hand", ask = "x"}', "*Graph | Your tree"),
    ],
)
@in_a_loop
async def test_a_lesson_has_the_tabs_of_its_panes(panes, task, expected):
    user = Visitor("k4")
    lesson = f'korient_lesson = 2\ntitle = "x"\ngraph = "k4"\n[[page]]\ntext = "x"\n{panes}\n{task}'
    await user.act("upload", {"name": "x.toml", "size": 1, "content": b64encode(lesson.encode())})
    assert tabs(user) == expected and "no-view" not in classes(user)
