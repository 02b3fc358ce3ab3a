"""A short story that is stepped through in place of the run. It adds no step to any call."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import ClassVar, Protocol

from korient.drawing.graph.scene import GraphScene
from korient.engine.graph import Graph
from korient.sentence import Sentence


class AnyStage(Protocol):
    @property
    def phase(self) -> int: ...

    @property
    def sentence(self) -> Sentence: ...


class Aside(ABC):
    title: ClassVar[str]
    phases: ClassVar[tuple[tuple[str, str], ...]]
    """A heading and a paragraph for each."""
    graph: Graph
    index = 0

    @property
    @abstractmethod
    def stages(self) -> Sequence[AnyStage]: ...

    @abstractmethod
    def scene(self) -> GraphScene: ...

    @property
    def is_at_end(self) -> bool:
        return self.index + 1 == len(self.stages)

    @property
    def heading(self) -> str:
        """What is drawn, if it is not simply the graph or its orientation."""
        return ""

    def working_graph(self) -> Graph:
        """The one that the scene is about."""
        return self.graph
