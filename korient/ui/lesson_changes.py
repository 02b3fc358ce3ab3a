"""What opening, solving and leaving a lesson's page change in a visitor's state."""

from korient.teaching.course.lessons import LessonPage
from korient.teaching.tasks.task import TaskKind
from korient.ui.state import USUAL_PANES, State

PANE_OF = {"sentence": "narration", "code": "code", "tree": "view", "map": "view", "work": "view"}


def neighbouring_lesson(state: State, way: int) -> str | None:
    keys = list(state.lessons)
    index = keys.index(state.lesson.key) + way if state.lesson and state.lesson.key else -1
    return keys[index] if 0 <= index < len(keys) else None


def show_panes_of(state: State, page: LessonPage) -> None:
    if page.panes is None:
        state.small_pane = ""
        return
    wanted = {PANE_OF[name] for name in page.panes}
    state.shown = state.shown - set(PANE_OF.values()) | wanted
    state.small_pane = next((PANE_OF[name] for name in page.panes if name != "sentence"), "")


def solve_task(state: State) -> None:
    assert state.lesson
    state.lesson.solved = True
    if state.lesson.is_last_page and state.lesson.key:
        state.memory.finished.add(state.lesson.key)


def count_predictions(state: State) -> None:
    task = state.lesson.page.task if state.lesson and not state.has_strayed else None
    if task and task.kind is TaskKind.PREDICT and state.quiz.solved >= task.decisions:
        solve_task(state)


def leave_lesson(state: State) -> None:
    if state.lesson:
        state.quiz = state.lesson.quiz_before or state.quiz
        if state.lesson.page.panes is not None:
            state.shown = state.shown - set(PANE_OF.values()) | USUAL_PANES
    state.lesson = None
