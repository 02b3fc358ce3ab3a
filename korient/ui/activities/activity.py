"""What an activity is."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from korient.drawing.graph.scene import GraphScene
from korient.drawing.picture import Picture
from korient.engine.graph import Graph
from korient.engine.slow import Slow, at_once
from korient.engine.step import Step
from korient.exports.request import ExportRequest
from korient.sentence import Sentence
from korient.teaching.quiz import Verdict

if TYPE_CHECKING:
    from korient.ui.state import State


class Narration(NamedTuple):
    """What is said under the drawing."""

    sentence: Sentence
    colour: str = "cut"
    hint: Sentence | None = None
    verdict: Verdict | None = None
    says_how_to_start: bool = False
    buttons: str = ""
    """HTML, for those that answer it."""


class Activity(ABC):
    """What has the drawing: it gives the scene and the sentence, and takes picks and steps."""

    is_away: ClassVar[bool] = True
    """Whether its panel takes the place of the run's panes."""
    has_own_steps: ClassVar[bool] = False
    """Whether Play goes through those, and not through the run."""
    is_by_hand: ClassVar[bool] = False
    """Whether the user makes the moves, and their tree takes the place of the views."""

    @abstractmethod
    def scene(self, state: State) -> GraphScene: ...

    @abstractmethod
    def narration(self, state: State) -> Narration: ...

    def panel(self, state: State) -> str:
        """HTML, with its controls."""
        return ""

    def heading(self, state: State) -> str:
        """What is drawn, if it is not simply the graph or its orientation."""
        return ""

    def graph(self, state: State) -> Graph:
        """The one that the scene is about."""
        return state.diagram.graph

    def orientation(self, state: State) -> int:
        """The one that an experiment or a new run would start from."""
        is_listed = state.lesson and state.lesson.page.draw == "listed" and not state.has_strayed
        return 0 if is_listed else state.navigator.cursor.step.D

    def picture(self, state: State) -> Picture | None:
        """One of its own, for the pane of the views."""
        return None

    def code(self, state: State) -> Step:
        """The step whose pseudocode is shown. Line 0 lights none."""
        return state.open_question.masked if state.open_question else state.navigator.cursor.step

    def export(self) -> ExportRequest | None:
        """What Export… opens on, if that is not the run."""
        return None

    def picks_edges(self, state: State) -> bool:
        return False

    async def pick_vertex(self, state: State, v: int) -> None:
        return

    async def pick_edge(self, state: State, a: int) -> None:
        return

    def step(self, state: State, backward: bool) -> Slow[None]:
        state.return_to_run()
        return at_once(None)

    def escape(self, state: State) -> None:
        if self.is_away:
            state.return_to_run()
            state.playing = False
