"""Doing a lesson's task on the drawing, or beside it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from korient.drawing.graph.scene import GraphScene
from korient.sentence import say
from korient.teaching.quiz import Verdict
from korient.teaching.tasks.on_the_drawing import OnTheDrawing
from korient.teaching.tasks.replies import Replying
from korient.ui.activities.activity import Activity, Narration
from korient.ui.activities.experiment import Experimenting
from korient.ui.activities.run import Running

if TYPE_CHECKING:
    from korient.ui.state import State


class AtTask(Experimenting):
    """An attempt has the drawing."""

    is_away = False

    def __init__(self, attempt: OnTheDrawing) -> None:
        self.attempt, self.experiment = attempt, attempt.experiment

    def scene(self, state: State) -> GraphScene:
        assert state.lesson
        return state.lesson.marked(self.attempt.illustration.scene, bool(self.experiment.news))

    def narration(self, state: State) -> Narration:
        right, sentence = self.attempt.right, self.attempt.illustration.sentence
        if right is None:
            return Narration(sentence, "ink")
        assert state.lesson
        verdict = state.lesson.verdict if right else Verdict(False, say("Not yet."))
        return Narration(sentence, "output" if right else "cut", verdict=verdict)

    def panel(self, state: State) -> str:
        return ""


@dataclass
class AtReply(Activity):
    """The drawing is the page's, until a right reply has a proof to show."""

    is_away = False
    attempt: Replying

    def scene(self, state: State) -> GraphScene:
        judged = self.attempt.judged
        return judged.proof if judged and judged.proof else Running().scene(state)

    def narration(self, state: State) -> Narration:
        assert state.lesson
        if not (judged := self.attempt.judged):
            return Narration(say(self.attempt.how), "ink")
        verdict = Verdict(False, say("Not so." if self.attempt.is_solved else "Not yet."))
        if judged.right:
            return Narration(judged.sentence, "output", verdict=state.lesson.verdict)
        return Narration(judged.sentence, verdict=verdict)
