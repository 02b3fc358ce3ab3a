"""The page's actions with no browser: the cases in which they meet each other."""

import asyncio
import json

import pytest
from visits import PATIENCE, Visitor, in_a_loop

from korient.ui import panes
from korient.ui import state as ui_state
from korient.ui.actions import editing, moving
from korient.ui.jobs import Slot


@in_a_loop
async def test_a_move_cancels_the_search_for_a_number(monkeypatch):
    monkeypatch.setattr(moving, "PATIENCE", 0)
    user = Visitor("k12")
    await user.act("go-to", {"number": str(10**18)})
    search = user.state.jobs.running[Slot.MOVE].task
    await user.act("step", "forward")
    await asyncio.wait([search], timeout=PATIENCE)
    assert search.cancelled()


@in_a_loop
async def test_pause_cancels_a_long_step(monkeypatch):
    monkeypatch.setattr(moving, "SECONDS_PER_TICK", 0.001)
    user = Visitor("k32")
    for action in ("k", 15), ("mode", "extension"), ("pace", "output"), ("play",), ("tick", 1):
        await user.act(*action)
    assert "Stepping" in user.regions["messages"]
    await user.act("play")
    assert not user.regions["messages"] and user.state.bookmark.position == (0,)


@in_a_loop
async def test_an_open_question_outlasts_the_editor():
    user = Visitor("k4")
    await user.act("refresh")
    await user.predict()
    await user.act("step", "forward")
    question = user.regions["narration"]
    for action in ("editor",), ("answer", True), ("resume",):
        await user.act(*action)
    assert user.regions["narration"] == question and "?" in question


@in_a_loop
async def test_typing_that_changes_nothing_keeps_the_run():
    user = Visitor("k5")
    await user.act("editor")
    await user.act("tool", "direct")
    await user.act("edge", 0)
    await user.act("step", "forward", times=5)
    before = user.state.bookmark
    await user.act("editor")
    text = "vertices: a b c d e\n" + "".join(
        f"{'abcde'[u]} -> {'abcde'[v]}\n\n"
        for u, v in before.diagram.graph.arcs(before.diagram.start)
    )
    await user.act("text", text)
    assert user.state.bookmark == before


@in_a_loop
async def test_a_pane_that_fails_still_answers(monkeypatch):
    user = Visitor("k4")
    await user.act("refresh")
    user.expects_a_fault = True
    with monkeypatch.context() as patch:
        patch.setattr(panes.view, "regions", lambda state: 1 / 0)
        await user.act("step", "forward")
    assert "fault in korient" in user.regions["messages"]
    await user.act("step", "forward")
    assert not user.regions["messages"] and json.loads(user.regions["view"])["marks"]


def endless(*_):
    while True:
        yield 0


@pytest.mark.parametrize(
    ("slow", "action"),
    [
        ((editing, "arranging"), ("layout", "planar")),
        ((ui_state, "placing"), ("graph", "random:50,2,1")),
        ((ui_state, "placing"), ("text", "1 2\n2 3\n3 4")),
        ((ui_state, "start_run"), ("k", 0)),
        ((ui_state, "start_run"), ("undo", None)),
    ],
    ids=lambda value: str(value[0])[:8],
)
@in_a_loop
async def test_a_slow_action_can_be_cancelled_and_then_has_changed_nothing(
    monkeypatch, slow, action
):
    user, other = Visitor("k5"), Visitor("k4")
    await user.act("graph", "cube")
    before = user.state.bookmark, list(user.state.history.undos), list(user.state.history.redos)
    monkeypatch.setattr(*slow, endless)
    user.send(*action)
    while "Cancel" not in user.regions["messages"]:
        await user.next_frame()
    await other.act("step", "forward")
    await user.act("cancel", "awaited")
    assert (user.state.bookmark, user.state.history.undos, user.state.history.redos) == before
    assert not user.regions["messages"]


@pytest.mark.parametrize(
    ("action", "words"),
    [
        (("graph", "circulant:9," + "1," * 50_000 + "1"), "too long"),
        (("alpha", "1 " * 50_000), "too long"),
        (("graph", "torus:200,200"), "200 vertices"),
    ],
    ids=["circulant", "alpha", "torus"],
)
@in_a_loop
async def test_what_is_far_too_large_is_refused(action, words):
    user = Visitor("k4")
    await user.act(*action)
    assert words in user.text("messages")
