"""The page's actions with no browser: the cases in which they meet each other."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor
from functools import wraps
from itertools import count

from korient.formats.bookmarks import Bookmark
from korient.teaching.gallery import named_graph
from korient.ui import panes
from korient.ui.actions import moving
from korient.ui.jobs import Slot
from korient.ui.state import State
from korient.ui.visit import Visit


def in_a_loop(test):
    """In a thread, since Playwright may have a loop running in this one."""

    @wraps(test)
    def run(**fixtures):
        with ThreadPoolExecutor() as thread:
            thread.submit(asyncio.run, test(**fixtures)).result()

    return run


class Visitor:
    def __init__(self, name):
        self.state = State.opening(Bookmark.at_start(named_graph(name)))
        self.frames, self.numbers, self.regions = asyncio.Queue(), count(1), {}
        self.visit = Visit(self.state, self.frames.put_nowait)

    async def act(self, action, value=None, times=1):
        for _ in range(times):
            number = next(self.numbers)
            self.visit.receive({"id": number, "action": action, "value": value})
            frame = {"answers": 0}
            while frame["answers"] != number:
                frame = await asyncio.wait_for(self.frames.get(), 60)
                self.regions |= frame["regions"]


@in_a_loop
async def test_a_move_cancels_the_search_for_a_number(monkeypatch):
    monkeypatch.setattr(moving, "PATIENCE", 0)
    user = Visitor("k12")
    await user.act("go-to", {"number": str(10**18)})
    search = user.state.jobs.running[Slot.MOVE].task
    await user.act("step", "forward")
    await asyncio.wait([search], timeout=10)
    assert search.cancelled()


@in_a_loop
async def test_pause_cancels_a_long_step(monkeypatch):
    monkeypatch.setattr(moving, "SECONDS_PER_TICK", 0.001)
    user = Visitor("k32")
    for action in ("k", 15), ("mode", "extension"), ("pace", "output"), ("play",), ("tick", 1):
        await user.act(*action)
    assert "Stepping" in user.regions["messages"]
    await user.act("play")
    assert not user.regions["messages"] and user.state.navigator.at_start


@in_a_loop
async def test_an_open_question_outlasts_the_editor_and_a_new_layout():
    user = Visitor("k4")
    await user.act("predict")
    await user.act("step", "forward", times=4)
    question = user.regions["narration"]
    for action in ("editor",), ("answer", True), ("layout", "circular"), ("step", "forward"):
        await user.act(*action)
    assert user.regions["narration"] == question and "?" in question
    assert user.state.quiz.asked == 0


@in_a_loop
async def test_typing_that_changes_nothing_keeps_the_run():
    user = Visitor("k5")
    await user.act("try")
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
    with monkeypatch.context() as patch:
        patch.setattr(panes.tree, "regions", lambda state: 1 / 0)
        await user.act("step", "forward")
    assert "fault in korient" in user.regions["messages"]
    await user.act("step", "forward")
    assert not user.regions["messages"] and json.loads(user.regions["tree"])["marks"]
