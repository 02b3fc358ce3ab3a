"""Lessons and predict mode."""

from korient.teaching.lessons import AIDS, Lesson
from korient.ui.state import Actions, State


async def begin_lesson(state: State, lesson: Lesson, page: int = 0) -> None:
    await state.open_bookmark(lesson.pages[page].bookmark)
    state.lesson, state.lesson_page, state.dialog = lesson, page, ""
    state.shown = state.shown - set(AIDS) | lesson.pages[page].show


async def choose_lesson(state: State, name: str) -> None:
    await begin_lesson(state, state.lessons[name])


async def turn_page(state: State, pages: int) -> None:
    if state.lesson and 0 <= state.lesson_page + pages < len(state.lesson.pages):
        await begin_lesson(state, state.lesson, state.lesson_page + pages)


def end_lesson(state: State, _: object) -> None:
    state.lesson = None


def toggle_quiz(state: State, _: object) -> None:
    state.return_to_run()
    state.quiz.on = not state.quiz.on


def answer(state: State, yes: bool) -> None:
    if (question := state.open_question) and not question.picking:
        state.quiz.answer(question, bool(yes))


def check_path(state: State, _: object) -> None:
    if (question := state.open_question) and question.picking:
        state.quiz.check_path(question)


ACTIONS: Actions = {
    "lesson": choose_lesson,
    "page": turn_page,
    "end-lesson": end_lesson,
    "predict": toggle_quiz,
    "answer": answer,
    "check-path": check_path,
}
