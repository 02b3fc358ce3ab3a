"""Doing a lesson's task on the drawing."""

from __future__ import annotations

from typing import TYPE_CHECKING

from korient.drawing.graph.scene import GraphScene
from korient.drawing.overlays import overlaid
from korient.sentence import say
from korient.teaching.quiz import Verdict
from korient.teaching.tasks.on_the_drawing import OnTheDrawing
from korient.ui.activities.activity import Narration
from korient.ui.activities.experiment import Experimenting

if TYPE_CHECKING:
    from korient.ui.state import State


class AtTask(Experimenting):
    """An attempt has the drawing."""

    is_away = False

    def __init__(self, attempt: OnTheDrawing) -> None:
        self.attempt, self.experiment = attempt, attempt.experiment

    def scene(self, state: State) -> GraphScene:
        assert state.lesson
        scene = state.lesson.marked(self.attempt.illustration.scene, bool(self.experiment.news))
        return overlaid(scene, state.problem, state.diagram.drawn_points, None, ()).scene

    def narration(self, state: State) -> Narration:
        right, sentence = self.attempt.right, self.attempt.illustration.sentence
        if right is None:
            return Narration(sentence, "ink")
        assert state.lesson
        verdict = state.lesson.verdict if right else Verdict(False, say("Not yet."))
        return Narration(sentence, "output" if right else "cut", verdict=verdict)

    def panel(self, state: State) -> str:
        return ""
