"""Going through the course: its list, the pages of a lesson, and practice."""

import asyncio
import random
from contextlib import suppress

from korient.drawing.overlays import OPTIONAL
from korient.errors import KorientError
from korient.sentence import say
from korient.teaching.by_hand.practice import SEEDS, Practice
from korient.teaching.course.lessons import Lesson, LessonPage, built_in_lessons
from korient.teaching.course.marks import NO_MARKS
from korient.teaching.tasks import TASKS, Task
from korient.teaching.tasks.by_hand import ByHand
from korient.ui.actions.moving import step
from korient.ui.open_lesson import OpenLesson
from korient.ui.presses import presses_in, with_press
from korient.ui.shown import Pane, Switch
from korient.ui.state import Actions, State
from korient.views import FIRST_VIEW, VIEWS

_PRACTICE = {
    "cycles": "You are EnOPODS. Find every orientation that has these outdegrees.",
    "flips": "You are EnODS. Find every outdegree sequence of a {k}-arc-connected orientation.",
    "both": "You are both layers. Find every {k}-arc-connected orientation.",
}


async def begin_lesson(
    state: State, key: str, lesson: Lesson, index: int = 0, practice: Practice | None = None
) -> None:
    """With whatever the student has done at this page before."""
    index = min(index, len(lesson.pages) - 1)
    opened = OpenLesson(
        key, lesson, index, lesson.pages[index], state.navigator.whole, practice=practice
    )
    presses = list(presses_in(state.memory.work.get(opened.name, ""))) if opened.page.task else []
    if (
        presses
        and presses[0][0] == "seed"
        and opened.page.task
        and opened.page.task.kind == ByHand.kind
    ):
        opened.practice = Practice.like(opened.page.bookmark.problem, int(str(presses[0][1])))
        bookmark = await state.jobs.wait_for("Making a graph", opened.practice.instance())
        opened.page = opened.page._replace(bookmark=bookmark, marks=NO_MARKS, draw="step")
    await _open(state, opened)
    opened.solved = opened.name in state.memory.solved and opened.name not in state.memory.work
    await _play_again(state, [press for press in presses if press[0] != "seed"])
    state.memory.place = (key, index) if key else state.memory.place


async def _open(state: State, opened: OpenLesson) -> None:
    page = opened.page
    await state.open_bookmark(page.bookmark)
    navigator = state.navigator
    if task := page.task:
        cursor, D = navigator.cursor, 0 if page.draw == "listed" else navigator.cursor.step.D
        opened.attempt = TASKS[task.kind](
            navigator.run, cursor, D, navigator.latest, **task.options
        )
    opened.whole, state.lesson, state.lesson_left, state.dialog = (
        navigator.whole,
        opened,
        None,
        None,
    )
    state.shown = state.shown - {*OPTIONAL.values()} | {OPTIONAL[name] for name in page.show}
    state.tab = next((name for name in VIEWS if name in opened.panes), FIRST_VIEW)
    state.small_pane = Pane.VIEW if state.tab in opened.panes else Pane.CODE
    if isinstance(opened.attempt, ByHand):
        state.small_pane = None
    for view in navigator.views.values():
        view.choices = type(view).choices


async def _play_again(state: State, presses: list[tuple[str, object]]) -> None:
    from korient.ui.actions import ACTIONS

    for action, value in presses:
        with suppress(KorientError):
            if pending := ACTIONS[action](state, value):
                await pending
        note_progress(state)
        await asyncio.sleep(0)
    state.playing, state.note = False, state.note * (not presses)


def record(state: State, action: str, value: object) -> None:
    """One press at the open task."""
    if state.lesson:
        before = state.memory.work.get(state.lesson.name, "")
        if (work := with_press(before, action, value)) != before:
            state.memory.note_work(state.lesson.name, work)


def note_progress(state: State) -> None:
    """After any action, since each kind of task is solved by actions of its own."""
    if opened := state.lesson:
        opened.solved |= bool(state.attempt and state.attempt.is_solved and state.attempt.counts)
        if opened.key and opened.solved:
            state.memory.solved.add(opened.name)
        if opened.key and opened.is_last_page:
            state.memory.read.add(opened.key)


async def reopen(state: State, _: object = None) -> None:
    if opened := state.lesson:
        await _go_on_with(state, opened)


async def _go_on_with(state: State, opened: OpenLesson) -> None:
    practice = None if opened.lesson.source else opened.practice
    await begin_lesson(state, opened.key, opened.lesson, opened.index, practice)


async def start_again(state: State, _: object) -> None:
    """On the same instance, which does not count again once it has been shown."""
    if opened := state.lesson:
        words = state.memory.work.get(opened.name, "").split()
        kept = dict.fromkeys(word for word in words if word.startswith(("seed:", "show-me:")))
        state.memory.note_work(opened.name, " ".join(kept))
        await reopen(state)


async def try_another(state: State, _: object) -> None:
    opened, seed = state.lesson, random.randrange(SEEDS)
    if opened and opened.lesson.source:
        state.memory.note_work(opened.name, with_press("", "seed", seed))
        await reopen(state)
    elif opened and opened.practice:
        await begin_practice(state, opened.practice._replace(seed=seed))


async def begin_practice(state: State, practice: Practice) -> None:
    bookmark = await state.jobs.wait_for("Making a graph", practice.instance())
    task = Task(ByHand.kind, say("Make every move."), say(""), say(""), {})
    text = say(_PRACTICE[practice.layer], k=practice.k)
    page = LessonPage(text, bookmark, frozenset(), {}, "step", NO_MARKS, ("code",), task)
    await begin_lesson(state, "", Lesson("Practice", (page,), ""), practice=practice)


async def practise(state: State, layer: str) -> None:
    await begin_practice(state, Practice.read({"practise": layer}))


def leave_lesson(state: State) -> None:
    if state.lesson:
        state.lesson, state.small_pane, state.playing = None, Pane.VIEW, False


def open_workspace(state: State, _: object = None) -> None:
    """At the step on show."""
    if state.lesson:
        state.lesson_left = state.lesson
        state.note = "The Learn menu leads back to the lesson."
    leave_lesson(state)


def list_lessons(state: State, _: object = None) -> None:
    state.return_to_run()
    leave_lesson(state)
    state.shown, state.playing = state.shown | {Switch.COURSE}, False


async def choose_lesson(state: State, key: str, index: int = 0) -> None:
    if key not in state.lessons:
        raise KorientError(f"There is no lesson called “{key[:60]}” here.")
    await begin_lesson(state, key, state.lessons[key], index)


async def go_to_unsolved(state: State, key: str) -> None:
    pages = state.lessons[key].pages if key in state.memory.read else ()
    unsolved = (
        i for i, page in enumerate(pages) if page.task and f"{key}/{i}" not in state.memory.solved
    )
    await choose_lesson(state, key, next(unsolved, 0))


async def start_course(state: State, _: object) -> None:
    await choose_lesson(state, next(iter(built_in_lessons())))


async def resume(state: State, _: object) -> None:
    if state.lesson_left:
        await _go_on_with(state, state.lesson_left)
    elif state.memory.place:
        await choose_lesson(state, *state.memory.place)


async def turn_page(state: State, pages: int) -> None:
    """Past either end of a lesson is its neighbour, and past the last one the list."""
    if not (opened := state.lesson):
        return
    index, key = (
        opened.index + pages,
        opened.neighbour(state.presets.lessons, 1 if pages > 0 else -1),
    )
    if not pages:
        await reopen(state)
    elif 0 <= index < len(opened.lesson.pages):
        await begin_lesson(state, opened.key, opened.lesson, index)
    elif key:
        await choose_lesson(state, key, 0 if pages > 0 else len(state.lessons[key].pages))
    elif pages > 0:
        list_lessons(state)
        state.memory.place = None if opened.key else state.memory.place


async def clicker(state: State, direction: str) -> None:
    if state.lesson:
        await turn_page(state, 1 if direction == "forward" else -1)
    else:
        await step(state, direction)


ACTIONS: Actions = {
    "lessons": list_lessons,
    "lesson": choose_lesson,
    "unsolved": go_to_unsolved,
    "course": start_course,
    "resume": resume,
    "page": turn_page,
    "clicker": clicker,
    "workspace": open_workspace,
    "again": start_again,
    "another": try_another,
    "practise": practise,
}
