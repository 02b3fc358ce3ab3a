"""Stepping through the run, and predicting its decisions."""

from __future__ import annotations

from typing import TYPE_CHECKING

from korient.assets import render
from korient.drawing.graph.depiction import with_its_effect
from korient.drawing.graph.scene import GraphScene, Illustration, step_colour, step_scene
from korient.drawing.overlays import overlaid
from korient.drawing.overlays.cut_vertex import illustrate_vertex_connectivity
from korient.engine.graph import members
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.engine.step import Kind
from korient.notation import arc_name
from korient.sentence import Sentence, Span, say
from korient.teaching.asides.inside_a_test import TESTS
from korient.teaching.explaining.narration import explain_start, narrate
from korient.teaching.quiz import Question, Verdict
from korient.ui.activities.activity import Activity, Narration

if TYPE_CHECKING:
    from korient.ui.state import State


class Running(Activity):
    """The run at its step, under the overlays and any marks of a lesson."""

    is_away = False

    def scene(self, state: State) -> GraphScene:
        scene, lesson = self._overlaid(state).scene, state.lesson
        if (question := state.open_question) and question.picks_a_set:
            for v in members(question.chosen):
                scene.vertices[v] = "selected"
        elif question:
            scene.highlight(tuple(members(question.chosen)), "fixed", "selected")
        is_on_its_page = lesson and lesson.is_at_its_step(state.problem, state.navigator.cursor)
        return lesson.scene(scene) if lesson and is_on_its_page else scene

    def narration(self, state: State) -> Narration:
        cursor, question, hint = state.navigator.cursor, state.open_question, self._hint(state)
        step, attempt = cursor.step, state.attempt
        buttons = render(
            "activities/answers.html",
            question=question,
            picks=_picks(question) if question and question.picking else {},
            is_test=step.kind in TESTS and state.has_details,
        )
        asked = state.quiz.at(cursor) if state.quiz else None
        verdict = (attempt and attempt.verdict_at(cursor)) or (asked.verdict if asked else None)
        if verdict and verdict.right and state.lesson and attempt and attempt.is_solved:
            verdict = Verdict(
                True, Sentence((*state.lesson.verdict.words, Span(" "), *verdict.words))
            )
        said = narrate(state.problem, step, state.navigator.number)
        return Narration(
            question.sentence
            if question
            else with_its_effect(said, state.geometry.pen.depiction, step),
            step_colour(step),
            hint,
            verdict,
            step.kind is Kind.START and not (hint or state.lesson),
            buttons,
        )

    def picks_edges(self, state: State) -> bool:
        return bool(state.open_question and state.open_question.picks_arcs)

    def step(self, state: State, backward: bool) -> Slow[None]:
        navigator, stretch, state.browsing = state.navigator, state.stretch, None
        yield from navigator.step(state.stops, stretch, backward)
        if navigator.cursor.position == stretch.last or state.stops.breaks_at(
            navigator.cursor.step
        ):
            state.playing = False

    def _overlaid(self, state: State) -> Illustration:
        step, problem = self.code(state), state.problem
        return overlaid(step_scene(problem, step), problem, step.kind, state.shown)

    def _hint(self, state: State) -> Sentence | None:
        problem, step = state.problem, state.navigator.cursor.step
        if question := state.open_question:
            how = "Pick in the drawing, or here. " if question.picking else ""
            return say(how + "A step forward skips the question.")
        if step.kind is Kind.START:
            return explain_start(problem)
        hint = self._overlaid(state).sentence
        if (
            hint
            or state.lesson
            or state.geometry.pen.depiction
            or step.kind is not Kind.OUTPUT
            or problem.mode is Mode.SEQUENCES
        ):
            return hint
        connectivity = illustrate_vertex_connectivity(problem.graph, step.D)
        return connectivity.sentence if connectivity else None


def _picks(question: Question) -> dict[int, tuple[str, bool]]:
    """The name of each vertex or arc that may be part of the proof, and whether it is picked."""
    graph, D = question.problem.graph, question.step.D
    arcs = {a: arc_name(graph, D, a) for a in members(question.usable)}
    names = dict(enumerate(graph.names)) if question.picks_a_set else arcs
    return {each: (name, bool(question.chosen >> each & 1)) for each, name in names.items()}
