"""The sentence for the step, or the question or task about it."""

from korient.assets import render
from korient.drawing.graph.scene import step_colour
from korient.engine.problem import Mode
from korient.engine.step import Kind
from korient.sentence import Sentence, say
from korient.teaching.asides.inside_a_test import TESTS
from korient.teaching.explaining.connectivity import (
    illustrate_acyclic_sets,
    illustrate_vertex_connectivity,
)
from korient.teaching.explaining.glossary import explained
from korient.teaching.explaining.narration import explain_start, narrate
from korient.teaching.quiz import Verdict
from korient.teaching.tasks.task import TaskKind
from korient.ui.state import State


def narration_of(
    sentence: Sentence,
    colour: str,
    hint: Sentence | None = None,
    verdict: Verdict | None = None,
    says_how_to_start: bool = False,
) -> str:
    return render(
        "panes/narration.html",
        sentence=explained(sentence),
        colour=colour,
        hint=hint and explained(hint),
        verdict=verdict,
        says_how_to_start=says_how_to_start,
    )


def regions(state: State) -> dict[str, str]:
    if attempt := state.attempt:
        right, sentence = attempt.right, attempt.illustration.sentence
        verdict = None if right is None else Verdict(right, say("Right." if right else "Not yet."))
        colour = "ink" if right is None else "output" if right else "cut"
        return {"narration": narration_of(sentence, colour, verdict=verdict), "answers": ""}
    cursor, question = state.navigator.cursor, state.open_question
    step, hint = cursor.step, _hint(state)
    sentence = (
        question.sentence if question else narrate(state.problem, step, state.navigator.number)
    )
    is_start = step.kind is Kind.START and not hint
    is_a_task = state.lesson and state.lesson.task_kind is TaskKind.PREDICT
    is_test = step.kind in TESTS and not (state.lesson and state.quiz.on)
    return {
        "narration": narration_of(sentence, step_colour(step), hint, _verdict(state), is_start),
        "answers": render(
            "activities/answers.html",
            quiz=state.quiz,
            question=question,
            is_test=is_test,
            has_score=state.quiz.on and not is_a_task,
        ),
    }


def _verdict(state: State) -> Verdict | None:
    cursor = state.navigator.cursor
    if state.lesson and state.lesson.verdict and state.lesson.verdict[0] is cursor:
        return state.lesson.verdict[1]
    question = state.quiz.at(cursor)
    return question.verdict if question else None


def _hint(state: State) -> Sentence | None:
    problem, step = state.problem, state.navigator.cursor.step
    if step.kind is Kind.START:
        return explain_start(problem)
    if step.kind is Kind.OUTPUT and "acyclic-sets" in state.shown:
        return illustrate_acyclic_sets(problem.graph, step.D).sentence
    is_relevant = not state.lesson or "cut-vertex" in state.shown
    if step.kind is Kind.OUTPUT and problem.mode is not Mode.SEQUENCES and is_relevant:
        illustration = illustrate_vertex_connectivity(problem.graph, step.D)
        return illustration.sentence if illustration else None
    return None
