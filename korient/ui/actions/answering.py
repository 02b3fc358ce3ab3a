"""Answering a lesson's task."""

from korient.ui.state import Actions, State


def hint(state: State, _: object) -> None:
    if state.lesson:
        state.lesson.hinted = True


async def check_task(state: State, _: object) -> None:
    if attempt := state.attempt:
        await state.jobs.wait_for("Checking", attempt.check(state.navigator.cursor))


def answer(state: State, yes: bool) -> None:
    if state.quiz and (question := state.open_question) and not question.picking:
        state.quiz.answer(question, bool(yes))


def check_proof(state: State, _: object) -> None:
    if state.quiz and (question := state.open_question) and question.picking:
        if not question.chosen:
            state.note = "First pick the proof. A step forward skips the question."
        state.quiz.check_proof(question)


ACTIONS: Actions = {
    "hint": hint,
    "check-task": check_task,
    "answer": answer,
    "check-proof": check_proof,
}
