"""The sentence for the step, or the question about it."""

from korient.assets import render
from korient.drawing.graph_scene import step_colour
from korient.engine.problem import Mode
from korient.engine.step import Kind
from korient.teaching.assessment import assess_vertices
from korient.teaching.inside_a_test import TESTS
from korient.teaching.narration import explain_start, narrate
from korient.teaching.sentence import Sentence, say
from korient.ui.state import State

HOW_TO_START = "Press {forward:key} to take a step, {play:key} to play, or {help:key} for help."


def regions(state: State) -> dict[str, str]:
    navigator, question = state.navigator, state.quiz.at(state.navigator.cursor)
    sentence = narrate(state.problem, navigator.cursor.step, navigator.number)
    return {
        "narration": render(
            "narration.html",
            sentence=question.sentence if state.open_question and question else sentence,
            verdict=question and question.verdict,
            colour=step_colour(navigator.cursor.step),
            hint=_hint(state),
        ),
        "answers": render(
            "answers.html",
            quiz=state.quiz,
            question=state.open_question,
            is_test=navigator.cursor.step.kind in TESTS,
        ),
    }


def _hint(state: State) -> Sentence | None:
    problem, step = state.problem, state.navigator.cursor.step
    if step.kind is Kind.START:
        return explain_start(problem) or say(HOW_TO_START, forward="→", play="Space", help="?")
    if step.kind is Kind.OUTPUT and problem.mode is not Mode.SEQUENCES:
        return assess_vertices(problem.graph, step.D)[0]
    return None
