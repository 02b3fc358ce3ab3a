"""Lessons, predict mode, the prologue and the comparison."""

from dataclasses import replace

from korient.engine.algorithms.main import Main, prepare
from korient.engine.problem import Mode, Problem
from korient.engine.work import Budget, Work
from korient.errors import KorientError
from korient.teaching.comparison import compare
from korient.teaching.lessons import AIDS, Lesson
from korient.teaching.narration import explain_obstacle
from korient.teaching.prologue import prologue_for
from korient.ui.jobs import Slot
from korient.ui.state import Actions, State

COMPARING_SECONDS = 20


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


async def _orientable(state: State) -> tuple[Problem, Main]:
    """The graph and k on show, without pinned arcs, α or a chosen start."""
    state.return_to_run()
    problem = Problem(replace(state.problem.graph, pinned=0), state.problem.k)
    root = await state.wait_for_run(prepare(problem))
    if root.obstacle:
        raise KorientError(str(explain_obstacle(problem, root.obstacle)))
    return problem, root


async def begin_prologue(state: State, _: object) -> None:
    problem, _root = await _orientable(state)
    if not (problem.k and problem.graph.m):
        raise KorientError(
            "With k = 0 or no edges, any orientation will do: there is nothing to find."
        )
    state.prologue = await state.wait_for_run(prologue_for(problem.graph, problem.k))
    state.playing = False


async def compare_algorithms(state: State, _: object) -> None:
    problem, root = await _orientable(state)
    if state.problem.mode is not Mode.ALPHA and not state.problem.graph.pinned:
        root = state.navigator.run.root

    def measure() -> Work[None]:
        state.comparison = yield from Budget(COMPARING_SECONDS, "Comparing").limited(
            compare(problem, root)
        )
        if state.dialog or state.asides:
            state.note = "The comparison was ready while you were busy. Ask for it again."
        else:
            state.dialog, state.playing = "comparison", False

    await state.jobs.attempt(Slot.COMPARE, "Comparing", measure(), patience=0.3)


ACTIONS: Actions = {
    "lesson": choose_lesson,
    "page": turn_page,
    "end-lesson": end_lesson,
    "predict": toggle_quiz,
    "answer": answer,
    "check-path": check_path,
    "prologue": begin_prologue,
    "compare": compare_algorithms,
}
