"""What a student has done is kept, is counted rightly, and cannot be had by guessing."""

import json
import random
from contextlib import suppress
from pathlib import Path

import pytest
from visits import Visitor, in_a_loop

from korient.engine.slow import finish
from korient.errors import KorientError
from korient.teaching.course.lessons import built_in_lessons
from korient.ui.actions import perform

FROZEN = Path(__file__).parents[1] / "frozen"
TASKS = [
    f"lesson={key}&page={number}"
    for key, lesson in built_in_lessons().items()
    for number, page in enumerate(lesson.pages, 1)
    if page.task and page.task.kind != "choice"
]
"""A choice has one try, and so cannot be half done, nor begun again."""
TRIES, PRESSES = 300, 100


def name_of(key, page):
    return next(name for name, index in built_in_lessons()[key].tasks.items() if index == page - 1)


BY_HAND = name_of("enopods", 9)


async def at(link):
    user = Visitor("k4")
    await user.act("link", link)
    return user


async def reloaded(user):
    later = await at(user.regions["address"])
    await later.act("recall", user.state.memory.to_json())
    return later


def what_is_seen(user):
    return [user.regions[name] for name in ("graph", "narration", "answers", "lesson")]


@pytest.mark.parametrize("link", [*TASKS, "practise=both&seed=3"])
@in_a_loop
async def test_half_done_and_solved_work_survive_a_page_turn_and_a_reload(link):
    user = await at(link)
    presses = finish(user.state.attempt.solution())
    for part in presses[: len(presses) // 2], presses[len(presses) // 2 :]:
        for press in part:
            await user.act(*press)
        await user.settle()
        seen = what_is_seen(user)
        await user.act("lessons")
        await user.act("link", link)
        for each in user, await reloaded(user):
            await each.settle()
            assert what_is_seen(each) == seen
    assert user.text("narration").startswith("Solved")


def on_offer(state):
    """Every press that can take an attempt further, with the one that goes on last."""
    graph, question = state.problem.graph, state.open_question
    if question and not question.picking:
        return [("answer", True), ("answer", False), ("step", "forward")]
    picks = [("vertex", v) for v in range(graph.n)]
    picks += [("edge", a) for a in range(graph.m) if state.activity.picks_edges(state)]
    if question:
        return [*picks, ("check-proof", None), ("step", "forward")]
    if state.attempt.is_in_the_run:
        return [("step", "back"), ("step", "forward")]
    if state.attempt.kind == "by-hand":
        return picks + [("hand", verb) for verb in state.attempt.hand.verbs]
    return [*picks, ("check-task", None)]


async def passes(state, choose):
    await perform(state, "again", None)
    for _ in range(PRESSES):
        with suppress(KorientError):
            await perform(state, *choose(on_offer(state)))
        if state.memory.solved or not state.attempt.counts:
            break
    is_solved = bool(state.memory.solved)
    state.memory.solved.clear()
    return is_solved


@pytest.mark.parametrize("link", [link for link in TASKS if "delay" not in link])
@in_a_loop
async def test_no_task_falls_to_one_button_or_to_chance(link):
    state, chance = (await at(link)).state, random.Random(link)
    for button in [*on_offer(state), ("answer", True), ("answer", False)]:
        assert not await passes(state, lambda each, it=button: it if it in each else each[-1])
    assert sum([await passes(state, chance.choice) for _ in range(TRIES)]) < 0.02 * TRIES


@in_a_loop
async def test_a_bar_picked_at_random_is_seldom_the_longest_wait_and_there_is_no_second_pick():
    user = await at("lesson=delay&page=2")
    await user.settle()
    bars = json.loads(user.regions["view"])["targets"]
    assert sum("took 91 " in tip for _, _, tip, *_ in bars) < 0.02 * len(bars)
    for action in bars[3][3:], ("check-task",), ("go-to", {"number": "1321"}), ("check-task",):
        await user.act(*action)
        await user.settle()
    assert "does not count" in user.text("narration") and not user.state.memory.solved


@pytest.mark.parametrize(("mistakes", "counts"), [(2, True), (3, False)])
@in_a_loop
async def test_a_run_by_hand_counts_with_at_most_two_mistakes(mistakes, counts):
    user = await at("lesson=enopods&page=9")
    before = user.state.attempt.hand.run
    await user.act("hand", "back", times=mistakes)
    assert user.text("narration").startswith("Not yet") and user.state.attempt.hand.run is before
    await user.solve()
    assert (BY_HAND in user.state.memory.solved) == counts


@in_a_loop
async def test_what_has_been_shown_does_not_count_and_another_does():
    user = await at("lesson=enopods&page=9")
    first = user.state.problem
    await user.act("show-me")
    while user.state.playing:
        await user.act("tick", 5)
    assert "4 orientations" in user.text("narration") and "Another" in user.text("turning")
    await user.act("again")
    await user.solve()
    assert not user.state.memory.solved
    await user.act("another")
    assert (await reloaded(user)).state.problem == user.state.problem != first
    await user.solve()
    assert set(user.state.memory.solved) == {BY_HAND}


@in_a_loop
async def test_only_the_last_exercise_has_no_line_lit():
    for link, is_lit in ("lesson=two-layers&page=6", True), ("lesson=two-layers&page=7", False):
        user = await at(link)
        assert ("aria-current" in user.regions["code"]) == ("?" in user.text("narration")) == is_lit


@in_a_loop
async def test_the_list_tells_read_from_solved_and_released_marks_are_read():
    user = await at("lesson=one-way-streets&page=4")
    await user.solve()
    await user.act("recall", (FROZEN / "v1-memory.json").read_text())
    await user.act("link", "course")
    listed = user.text("course")
    assert "One-way streets 1 of 1 solved" in listed and user.regions["address"] == "course"
    assert "Cycles keep outdegrees read · 0 of 1 solved" in listed
    assert "Robbins and Nash-Williams not begun" in listed


@in_a_loop
async def test_work_that_a_browser_has_kept_opens():
    user = await at("lesson=enopods&page=9")
    await user.act("recall", (FROZEN / "v2-memory.json").read_text())
    assert (
        "1 found · 1 mistake" in user.text("lesson")
        and name_of("cycles", 4) in user.state.memory.solved
    )


@pytest.mark.parametrize(
    "work",
    ["edge:99 hand:flip vertex:-1", "go:9.9 hand:x", "seed:x", 7, "hint: " * 9_999],
    ids=range(5),
)
@in_a_loop
async def test_damaged_work_is_no_fault(work):
    user = await at("lesson=enopods&page=9")
    await user.act("recall", json.dumps({"work": {BY_HAND: work}, "graphs": []}))
    await user.solve()
    assert user.state.lesson.solved


@in_a_loop
async def test_the_workspace_is_run_by_hand_from_its_step_and_the_tree_is_exported(cli, tmp_path):
    user, path = Visitor("k4"), tmp_path / "a.svg"
    await user.act("go-to", {"number": "21"})
    await user.settle()
    before = user.regions["address"], user.regions["graph"]
    await user.act("by-hand")
    for verb, trail in list(user.state.activity.hand.run.solution()):
        for action in *(("edge", a) for a in trail), ("hand", verb):
            await user.act(*action)
    assert "4 found · no mistakes" in user.text("answers")
    await user.act("export-dialog")
    _, svg = await user.export(subject="hand", format="svg")
    assert svg.decode().count('class="number-') == 4
    link, moves = "http://localhost/#" + before[0], " ".join(user.state.request.moves)
    cli("export", link, "--what", "hand", "--moves", moves, "-o", path)
    assert path.read_bytes() == svg
    assert (
        "Move 1"
        in cli("export", "k4", "--what", "hand", "--moves", "back", "-o", path, status=2)[1]
    )
    await user.act("escape")
    assert (user.regions["address"], user.regions["graph"]) == before
