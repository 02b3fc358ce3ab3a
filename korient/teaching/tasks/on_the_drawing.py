"""A task that is done on the drawing. The definitions judge, so any right answer counts."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar, NamedTuple

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.engine.slow import Slow, at_once
from korient.sentence import Sentence
from korient.teaching.experiment import Experiment, Picking
from korient.teaching.tasks.task import Attempt
from korient.teaching.tasks.work import Press

CHECK: Press = "check-task", None


class Judgement(NamedTuple):
    """Right, wrong or not yet an answer; and why."""

    right: bool | None
    sentence: Sentence
    scene: GraphScene | None = None
    """With none, the drawing goes on showing what is picked."""


@dataclass
class OnTheDrawing(Attempt):
    """An attempt in which the student picks vertices or arcs, and then has them checked."""

    picking: ClassVar[Picking]

    def __post_init__(self) -> None:
        self.graph, self.k = self.run.problem.graph, self.run.problem.k
        self.experiment = Experiment(self.graph, self.k, self.D, self.picking)
        self._judged: tuple[bool | None, Illustration | None] = None, None
        self._mistakes = 0

    @abstractmethod
    def picked(self) -> Illustration:
        """What is picked so far, which must give nothing away."""

    @abstractmethod
    def judge(self) -> Judgement: ...

    @property
    def right(self) -> bool | None:
        """The verdict on show, if there is one."""
        right, said = self._judged
        return right if said is self.experiment.news else None

    @property
    def is_solved(self) -> bool:
        return bool(self.right)

    @property
    def mistakes(self) -> int:
        return self._mistakes

    @property
    def illustration(self) -> Illustration:
        return self.experiment.news or self.picked()

    @property
    def actions(self) -> tuple[str, ...]:
        return "vertex", "edge", "check-task"

    def take(self, action: str, value: Any) -> Slow[None]:
        if action == "vertex":
            self.experiment.click_vertex(value)
        elif action == "edge":
            self.experiment.click_edge(value)
        # A second check must not take the verdict away.
        elif not (self.experiment.news and self.experiment.news is self._judged[1]):
            self.experiment.news = None
            right, sentence, scene = self.judge()
            self.experiment.news = Illustration(sentence, scene or self.picked().scene)
            self._judged = right, self.experiment.news
            self._mistakes += right is False
        return at_once(None)
