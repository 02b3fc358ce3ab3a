"""Predict mode."""

from korient.ui.lesson_changes import count_predictions
from korient.ui.state import Actions, State


def toggle_quiz(state: State, _: object) -> None:
    state.return_to_run()
    state.quiz.on = not state.quiz.on


def answer(state: State, yes: bool) -> None:
    if (question := state.open_question) and not question.picking:
        state.quiz.answer(question, bool(yes))
        count_predictions(state)


def check_path(state: State, _: object) -> None:
    if (question := state.open_question) and question.picking:
        if not question.chosen:
            state.note = "First pick the arcs of a path. A step forward skips the question."
        state.quiz.check_path(question)
        count_predictions(state)


ACTIONS: Actions = {"predict": toggle_quiz, "answer": answer, "check-path": check_path}
