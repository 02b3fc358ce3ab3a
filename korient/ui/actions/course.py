"""Going through the course: its list, the pages of a lesson, and practice."""

import random
from dataclasses import replace

from korient.drawing.overlays import OPTIONAL
from korient.errors import KorientError
from korient.sentence import say
from korient.teaching.by_hand.practice import SEEDS, Practice
from korient.teaching.course.lessons import Lesson, LessonPage, built_in_lessons
from korient.teaching.course.marks import NO_MARKS
from korient.teaching.homework.gradebook import PRACTICE
from korient.teaching.homework.judge import attempt_at, with_seed
from korient.teaching.tasks import Task
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.work import NO_WORK, Work
from korient.ui.actions.answering import follow
from korient.ui.actions.moving import step
from korient.ui.open_lesson import OpenLesson
from korient.ui.shown import Pane, Switch
from korient.ui.state import Actions, State
from korient.views import FIRST_VIEW, VIEWS

_PRACTICE = {
    "cycles": "You are EnOPODS. Find every orientation that has these outdegrees.",
    "flips": "You are EnODS. Find every outdegree sequence of a {k}-arc-connected orientation.",
    "both": "You are both layers. Find every {k}-arc-connected orientation.",
}


async def begin_lesson(
    state: State, key: str, lesson: Lesson, index: int = 0, is_trial: bool = False
) -> None:
    whole, state.handout = state.navigator.whole, state.handout if key or is_trial else lesson
    await _turn_to(state, OpenLesson(key, lesson, 0, lesson.pages[0], whole, None, is_trial), index)


async def _turn_to(state: State, like: OpenLesson, index: int, work: Work | None = None) -> None:
    """With whatever the student has done at that page before, unless other work is given."""
    index, memory = min(index, len(like.lesson.pages) - 1), state.memory
    opened = replace(like, index=index, page=like.lesson.pages[index], attempt=None, solved=False)
    task, is_kept = opened.page.task, not opened.is_trial
    if work is None:
        work = memory.work_at(opened.name) if task and is_kept else NO_WORK
    if opened.practice:
        work = work._replace(seed=opened.practice.seed)
    elif task:
        if task.options.get("fresh") and work.seed is None:
            work = Work(seed=random.randrange(SEEDS))
        opened.page = await state.jobs.wait_for("Making a graph", with_seed(opened.page, work.seed))
    opened.work = work
    await _open(state, opened)
    if attempt := opened.attempt:
        is_ticked = is_kept and opened.name in memory.solved and opened.name not in memory.work
        is_solved = await state.jobs.wait_for("Going back to your work", attempt.play(work))
        opened.solved = is_solved or (is_ticked and not work.words)
        await follow(state, attempt)
    memory.place = (opened.key, index) if opened.key else memory.place


async def _open(state: State, opened: OpenLesson) -> None:
    page = opened.page
    await state.open_bookmark(page.bookmark)
    navigator = state.navigator
    if page.task:
        opened.attempt = attempt_at(page, navigator.run, navigator.cursor, navigator.latest)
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


def note_reading(state: State) -> None:
    if (opened := state.lesson) and opened.key and opened.is_last_page:
        state.memory.read.add(opened.lesson.key)


async def reopen(state: State, _: object = None) -> None:
    if opened := state.lesson:
        await _turn_to(state, opened, opened.index)


async def _start_over(state: State, opened: OpenLesson, work: Work) -> None:
    if not opened.is_trial:
        state.memory.note_work(opened.name, str(work))
    await _turn_to(state, opened, opened.index, work)


async def start_again(state: State, _: object) -> None:
    """On the same instance, which does not count again once it has been shown."""
    if (opened := state.lesson) and opened.attempt and opened.can_start_again:
        await _start_over(state, opened, opened.work.only("show-me"))


async def try_another(state: State, _: object) -> None:
    opened, seed = state.lesson, random.randrange(SEEDS)
    if opened and opened.practice:
        await begin_practice(state, opened.practice._replace(seed=seed))
    elif opened and isinstance(opened.attempt, ByHand):
        await _start_over(state, opened, Work(seed=seed))


async def begin_practice(state: State, practice: Practice) -> None:
    bookmark = await state.jobs.wait_for("Making a graph", practice.instance())
    task = Task(ByHand.kind, say(ByHand.usual_ask), say(""), say(""), {})
    text = say(_PRACTICE[practice.layer], k=practice.k)
    page = LessonPage(text, bookmark, frozenset(), {}, "step", NO_MARKS, ("code",), task)
    lesson = Lesson("Practice", (page,), "", PRACTICE)
    await _turn_to(state, OpenLesson("", lesson, 0, page, state.navigator.whole, practice), 0)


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
    if not (lesson := state.lessons.get(key) if key else state.handout):
        raise KorientError(f"There is no lesson called “{key[:60]}” here.")
    await begin_lesson(state, key, lesson, index)


async def go_to_unsolved(state: State, key: str) -> None:
    tasks = state.lessons[key].tasks if key in state.memory.read else {}
    unsolved = (index for task, index in tasks.items() if task not in state.memory.solved)
    await choose_lesson(state, key, next(unsolved, 0))


async def start_course(state: State, _: object) -> None:
    await choose_lesson(state, next(iter(built_in_lessons())))


async def resume(state: State, _: object) -> None:
    if state.lesson_left:
        await _turn_to(state, state.lesson_left, state.lesson_left.index)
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
        await _turn_to(state, opened, index)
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
