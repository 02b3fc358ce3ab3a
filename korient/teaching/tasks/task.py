"""What a kind of task is. See docs/teaching.md."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Annotated, ClassVar

from korient.engine.graph import Graph
from korient.engine.run import Run
from korient.engine.slow import Slow, at_once
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.teaching.quiz import Quiz, Verdict


def vertex_called(graph: Graph, name: object, _option: str = "") -> int:
    if str(name) not in graph.names:
        raise KorientError(f"The graph has no vertex called {str(name)!r}.")
    return graph.names.index(str(name))


def _count(_: Graph, given: object, option: str) -> int:
    if type(given) is not int or not 1 <= given < 2**63:
        raise KorientError(f"A task's {option} must be a whole number, 1 or more.")
    return given


def _flag(_: Graph, given: object, option: str) -> bool:
    if type(given) is not bool:
        raise KorientError(f"A task's {option} must be true or false.")
    return given


def _vertices(graph: Graph, given: Iterable[object], _option: str) -> frozenset[int]:
    return frozenset(vertex_called(graph, name) for name in given)


Flag = Annotated[bool, _flag]
Vertices = Annotated[frozenset[int], _vertices]
Count = Annotated[int, _count]
Vertex = Annotated[int | None, vertex_called]
"""The type of an option names the function that reads it from a lesson."""
Press = tuple[str, object]
"""An action of the page, and its value."""


@dataclass
class Attempt(ABC):
    """A student's go at a task. Each kind is a subclass, whose keyword fields are its options."""

    kind: ClassVar[str]
    button: ClassVar[str] = "Check"
    """What checks an answer, if anything has to."""
    run: Run
    cursor: Cursor
    """The step of the task's page."""
    D: int
    """The orientation that the page draws."""
    latest: Cursor | None
    """The last output at or before that step."""
    quiz: Quiz | None = field(default=None, init=False)
    """If it has one, that takes the place of the visitor's own."""
    is_in_the_run: ClassVar[bool] = False
    """Whether it is done by moving through the run."""
    most_mistakes: ClassVar[int] = 2
    holds_the_record: ClassVar[bool] = False
    """Whether views of the past end at `latest`, wherever the student goes."""

    @property
    @abstractmethod
    def is_solved(self) -> bool: ...

    @property
    @abstractmethod
    def mistakes(self) -> int: ...

    @property
    def counts(self) -> bool:
        """With more mistakes, guessing would solve it."""
        return self.mistakes <= self.most_mistakes

    @abstractmethod
    def solution(self) -> Slow[list[Press] | None]:
        """What solves it from the start. None if no way is found."""

    def check(self, cursor: Cursor) -> Slow[None]:
        """Judge the answer, with the run at `cursor`."""
        return at_once(None)

    def verdict_at(self, cursor: Cursor) -> Verdict | None:
        """On an answer that is a step of the run."""
        return None

    @property
    def tally(self) -> str:
        return ""
