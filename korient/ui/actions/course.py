"""Going through lessons, and doing their tasks."""

from dataclasses import replace

from korient.engine.slow import Slow
from korient.engine.stops import Pace
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.sentence import say
from korient.teaching.course.lessons import AIDS, Lesson, built_in_lessons
from korient.teaching.quiz import Quiz, Verdict
from korient.teaching.tasks.on_the_drawing import TOOLS, Attempt
from korient.teaching.tasks.task import TaskKind
from korient.ui.actions.moving import step
from korient.ui.lesson_changes import leave_lesson, neighbouring_lesson, show_panes_of, solve_task
from korient.ui.open_lesson import OpenLesson
from korient.ui.state import Actions, State
from korient.views.view import Choices, Tab
from korient.views.work.log import WorkLog


async def begin_lesson(state: State, key: str, lesson: Lesson, index: int = 0) -> None:
    opened = OpenLesson(key, lesson, min(index, len(lesson.pages) - 1))
    page = opened.page
    await state.open_bookmark(page.bookmark)
    leave_lesson(state)
    state.lesson, state.dialog = opened, ""
    state.shown = state.shown - {*AIDS, "enlarged"} | page.show
    state.navigator.views.choices = Choices()
    if page.panes is not None:
        state.tab = next((tab for tab in Tab if tab in page.panes), Tab.TREE)
    if page.task and page.task.kind in TOOLS:
        D = 0 if page.draw == "listed" else state.navigator.cursor.step.D
        opened.attempt = Attempt(page.task, state.problem, D)
    if opened.task_kind is TaskKind.LONGEST_WAIT:
        opened.last_charted = next(iter(state.navigator.recent), None)
    if opened.task_kind is TaskKind.PREDICT:
        opened.quiz_before, state.quiz = state.quiz, Quiz(on=True)
        state.stops = replace(state.stops, pace=Pace.KEY)
    show_panes_of(state, page)
    if key:
        state.memory.place = key, opened.index
        state.memory.finished |= {key} if opened.is_last_page and not page.task else set()


async def choose_lesson(state: State, key: str, index: int = 0) -> None:
    if key not in state.lessons:
        raise KorientError(f"There is no lesson called “{key[:60]}” here.")
    await begin_lesson(state, key, state.lessons[key], index)


async def start_course(state: State, _: object) -> None:
    await choose_lesson(state, next(iter(built_in_lessons())))


async def resume(state: State, _: object) -> None:
    if state.memory.place:
        await choose_lesson(state, *state.memory.place)


async def turn_page(state: State, pages: int) -> None:
    """Past either end of a lesson is its neighbour."""
    if not (opened := state.lesson):
        return
    index = opened.index + pages
    if 0 <= index < len(opened.lesson.pages):
        await begin_lesson(state, opened.key, opened.lesson, index)
        return
    if pages > 0 and opened.key:
        state.memory.finished.add(opened.key)
    if key := neighbouring_lesson(state, 1 if pages > 0 else -1):
        await choose_lesson(state, key, 0 if pages > 0 else len(state.lessons[key].pages))
    elif pages > 0:
        leave_lesson(state)
        state.memory.place = None
        state.note = "That was the last page. Choose any graph, and step through it."


async def clicker(state: State, direction: str) -> None:
    if state.lesson and "presenter" in state.shown and not state.is_away:
        await turn_page(state, 1 if direction == "forward" else -1)
    else:
        await step(state, direction)


def end_lesson(state: State, _: object) -> None:
    leave_lesson(state)


def hint(state: State, _: object) -> None:
    if state.lesson:
        state.lesson.hinted = True


async def check_task(state: State, _: object) -> None:
    opened = state.lesson
    if attempt := state.attempt:
        attempt.check()
        right = bool(attempt.right)
    elif opened and opened.task_kind is TaskKind.LONGEST_WAIT and not state.has_strayed:
        cursor = state.navigator.cursor
        verdict = await state.jobs.wait_for("Measuring", _judge_wait(state, opened, cursor))
        opened.verdict, right = (cursor, verdict), verdict.right
    else:
        return
    if right:
        solve_task(state)


def _judge_wait(state: State, opened: OpenLesson, cursor: Cursor) -> Slow[Verdict]:
    """Among the outputs that the page's own chart shows."""
    if not cursor.at_output:
        return Verdict(False, say("This step is no output."))
    log = WorkLog(state.navigator.run)
    waits = []
    for output in cursor, opened.last_charted or cursor:
        yield from log.measure(output)
        waits.append([sum(gap) for gap in log.gaps_up_to(output.step.D)[0]])
    wait, longest = waits[0][-1], max(waits[1])
    words = "This output took {wait} searches, and " + (
        "none took more." if wait >= longest else "another took more."
    )
    return Verdict(wait >= longest, say(words, wait=wait))


ACTIONS: Actions = {
    "lesson": choose_lesson,
    "course": start_course,
    "resume": resume,
    "page": turn_page,
    "clicker": clicker,
    "end-lesson": end_lesson,
    "hint": hint,
    "check-task": check_task,
}
