"""A short story that is stepped through in place of the run. It adds no step to any call."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import ClassVar, Generic, NamedTuple, Protocol, TypeVar

from korient.drawing.graph.scene import GraphScene
from korient.engine.graph import Graph
from korient.sentence import Sentence


class End(NamedTuple):
    """An orientation at an end of a route, and its number if it is an output."""

    D: int
    number: int | None


class AnyStage(Protocol):
    """What every aside knows of each of its stages."""

    @property
    def phase(self) -> int: ...

    @property
    def sentence(self) -> Sentence: ...


S = TypeVar("S", bound=AnyStage)


class Aside(ABC, Generic[S]):
    """A story in stages, each with a sentence and a scene."""

    title: ClassVar[str]
    phases: ClassVar[tuple[tuple[str, str], ...]]
    """A heading and a paragraph for each."""
    graph: Graph
    index = 0
    ends: tuple[End, ...] = ()
    """The two orientations that it leads between, if it does."""
    first_orientation: int | None = None
    """The one that it finds, if it ends where a run begins."""

    @abstractmethod
    def _stages(self) -> Iterator[S]: ...

    @cached_property
    def stages(self) -> list[S]:
        return list(self._stages())

    @property
    def stage(self) -> S:
        return self.stages[self.index]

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
