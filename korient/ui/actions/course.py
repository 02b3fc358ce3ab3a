"""Going through lessons, doing their tasks, and predicting."""

from korient.drawing.overlays import OPTIONAL
from korient.engine.stops import Pace
from korient.errors import KorientError
from korient.teaching.course.lessons import Lesson, built_in_lessons
from korient.teaching.tasks import TASKS
from korient.ui.actions.moving import step
from korient.ui.open_lesson import OpenLesson
from korient.ui.shown import Pane
from korient.ui.state import Actions, State
from korient.views import FIRST_VIEW, VIEWS


async def begin_lesson(state: State, key: str, lesson: Lesson, index: int = 0) -> None:
    index = min(index, len(lesson.pages) - 1)
    page = lesson.pages[index]
    await state.open_bookmark(page.bookmark)
    navigator = state.navigator
    state.lesson = opened = OpenLesson(key, lesson, index, navigator.whole)
    state.lesson_left = state.dialog = None
    state.shown = state.shown - {*OPTIONAL.values()} | {OPTIONAL[name] for name in page.show}
    state.tab = next((name for name in VIEWS if name in opened.panes), FIRST_VIEW)
    state.small_pane = Pane.VIEW if state.tab in opened.panes else Pane.CODE
    for view in navigator.views.values():
        view.choices = type(view).choices
    if task := page.task:
        cursor, D = navigator.cursor, state.activity.orientation(state)
        opened.attempt = TASKS[task.kind](
            navigator.run, cursor, D, navigator.latest, **task.options
        )
    if state.quiz is not state.own_quiz:
        state.set_pace(Pace.KEY)
    state.memory.place = (key, opened.index) if key else state.memory.place


def leave_lesson(state: State) -> None:
    if state.lesson:
        state.lesson, state.small_pane = None, Pane.VIEW


def open_workspace(state: State, _: object = None) -> None:
    """At the step on show."""
    if state.lesson:
        state.lesson_left, state.playing = state.lesson, False
        state.note = "The Learn menu leads back to the lesson."
    leave_lesson(state)


def note_progress(state: State) -> None:
    """After any action, since each kind of task is solved by actions of its own."""
    if opened := state.lesson:
        opened.solved |= bool(state.attempt and state.attempt.is_solved)
        if opened.key and opened.is_last_page and (opened.solved or not opened.attempt):
            state.memory.finished.add(opened.key)


async def choose_lesson(state: State, key: str, index: int = 0) -> None:
    if key not in state.lessons:
        raise KorientError(f"There is no lesson called “{key[:60]}” here.")
    await begin_lesson(state, key, state.lessons[key], index)


async def start_course(state: State, _: object) -> None:
    await choose_lesson(state, next(iter(built_in_lessons())))


async def resume(state: State, _: object) -> None:
    if left := state.lesson_left:
        await begin_lesson(state, left.key, left.lesson, left.index)
    elif state.memory.place:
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
    if key := opened.neighbour([*state.lessons], 1 if pages > 0 else -1):
        await choose_lesson(state, key, 0 if pages > 0 else len(state.lessons[key].pages))
    elif pages > 0:
        leave_lesson(state)
        state.memory.place = None
        state.note = "That was the last page. Choose any graph, and step through it."


async def clicker(state: State, direction: str) -> None:
    if state.lesson:
        await turn_page(state, 1 if direction == "forward" else -1)
    else:
        await step(state, direction)


def hint(state: State, _: object) -> None:
    if state.lesson:
        state.lesson.hinted = True


async def check_task(state: State, _: object) -> None:
    if attempt := state.attempt:
        await state.jobs.wait_for("Checking", attempt.check(state.navigator.cursor))


def toggle_quiz(state: State, _: object) -> None:
    state.return_to_run()
    state.quiz.on = not state.quiz.on


def answer(state: State, yes: bool) -> None:
    if (question := state.open_question) and not question.picking:
        state.quiz.answer(question, bool(yes))


def check_path(state: State, _: object) -> None:
    if (question := state.open_question) and question.picking:
        if not question.chosen:
            state.note = "First pick the arcs of a path. A step forward skips the question."
        state.quiz.check_path(question)


ACTIONS: Actions = {
    "lesson": choose_lesson,
    "course": start_course,
    "resume": resume,
    "page": turn_page,
    "clicker": clicker,
    "workspace": open_workspace,
    "hint": hint,
    "check-task": check_task,
    "predict": toggle_quiz,
    "answer": answer,
    "check-path": check_path,
}
