"""Going through lessons, doing their tasks, and predicting."""

from korient.drawing.overlays import OPTIONAL
from korient.engine.stops import Pace
from korient.errors import KorientError
from korient.teaching.course.lessons import Lesson, built_in_lessons
from korient.teaching.tasks import TASKS
from korient.ui.actions.moving import step
from korient.ui.open_lesson import OpenLesson
from korient.ui.shown import USUAL_PANES, Pane, Switch
from korient.ui.state import Actions, State
from korient.views import FIRST_VIEW, VIEWS

PANE_OF = {"sentence": Pane.NARRATION, "code": Pane.CODE} | dict.fromkeys(VIEWS, Pane.VIEW)


async def begin_lesson(state: State, key: str, lesson: Lesson, index: int = 0) -> None:
    opened = OpenLesson(key, lesson, min(index, len(lesson.pages) - 1))
    page = opened.page
    await state.open_bookmark(page.bookmark)
    leave_lesson(state)
    navigator, state.lesson, state.dialog = state.navigator, opened, None
    state.shown -= {*OPTIONAL.values(), Switch.ENLARGED}
    state.shown |= {OPTIONAL[name] for name in page.show}
    _show_panes(state, page.panes)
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


def _show_panes(state: State, names: tuple[str, ...] | None) -> None:
    state.small_pane = next((PANE_OF[name] for name in names or () if name != "sentence"), None)
    if names is not None:
        state.shown = state.shown - {*PANE_OF.values()} | {PANE_OF[name] for name in names}
        state.tab = next((name for name in VIEWS if name in names), FIRST_VIEW)


def leave_lesson(state: State, _: object = None) -> None:
    if state.lesson and state.lesson.page.panes is not None:
        state.shown = state.shown - {*PANE_OF.values()} | USUAL_PANES
    state.lesson = None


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
    if key := opened.neighbour([*state.lessons], 1 if pages > 0 else -1):
        await choose_lesson(state, key, 0 if pages > 0 else len(state.lessons[key].pages))
    elif pages > 0:
        leave_lesson(state)
        state.memory.place = None
        state.note = "That was the last page. Choose any graph, and step through it."


async def clicker(state: State, direction: str) -> None:
    if state.lesson and Switch.PRESENTER in state.shown and not state.activity.is_away:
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
    "end-lesson": leave_lesson,
    "hint": hint,
    "check-task": check_task,
    "predict": toggle_quiz,
    "answer": answer,
    "check-path": check_path,
}
