"""What a kind of task is. See docs/teaching.md."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from types import MappingProxyType
from typing import Annotated, Any, ClassVar, NamedTuple

from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.teaching.quiz import Quiz, Verdict
from korient.teaching.tasks.work import Press, Work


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


class Field(NamedTuple):
    """How an option is read from a lesson, and the widget in which an author sets it."""

    read: Callable[[Graph, Any, str], object]
    widget: str
    choices: Mapping[str, str] = MappingProxyType({})


Flag = Annotated[bool, Field(_flag, "flag")]
Vertices = Annotated[frozenset[int], Field(_vertices, "vertices")]
Count = Annotated[int, Field(_count, "count")]
Vertex = Annotated[int | None, Field(vertex_called, "vertex")]
"""An option is annotated with one of these, and then with its label."""


@dataclass
class Attempt(ABC):
    """A student's go at a task. Each kind is a subclass, whose keyword fields are its options."""

    kind: ClassVar[str]
    title: ClassVar[str]
    usual_ask: ClassVar[str]
    """Both are offered to an author."""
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
    memo: dict[Hashable, Any] = field(default_factory=dict, init=False)
    """What is slow to work out. Attempts at one task may share it."""
    hinted: bool = field(default=False, init=False)
    _at: Cursor | None = field(default=None, init=False)
    is_in_the_run: ClassVar[bool] = False
    """Whether it is done by moving through the run."""
    hides_counts: ClassVar[bool] = False
    """Whether the numbers in the views and the heading would give the answer away."""
    holds_the_record: ClassVar[bool] = False
    """Whether views of the past end at `latest`, wherever the student goes."""

    @property
    @abstractmethod
    def is_solved(self) -> bool: ...

    @property
    @abstractmethod
    def mistakes(self) -> int: ...

    @property
    def most_mistakes(self) -> int:
        return 2

    @property
    def counts(self) -> bool:
        """With more mistakes, guessing would solve it."""
        return self.mistakes <= self.most_mistakes

    @abstractmethod
    def solution(self) -> Slow[list[Press] | None]:
        """What solves it from the start. None if no way is found."""

    @classmethod
    def ask_for(cls, table: dict[str, Any], problem: Problem) -> str:
        """The question for a task as its author has it so far."""
        return cls.usual_ask

    @classmethod
    def check_options(cls, graph: Graph, options: dict[str, Any]) -> None:
        """Refuses those that do not go together."""
        return

    @classmethod
    def essence(cls, options: dict[str, Any]) -> object:
        """What makes it the task that it is. If anything else changes, an answer still fits."""
        return options

    @property
    def at(self) -> Cursor:
        """Where the student is in the run."""
        return self._at or self.cursor

    @property
    @abstractmethod
    def actions(self) -> tuple[str, ...]:
        """Those that `take` knows."""

    @abstractmethod
    def take(self, action: str, value: Any) -> Slow[None]:
        """One of `actions`, with a value of the right kind."""

    def takes(self, action: str) -> bool:
        return action in ("hint", *self.actions) or (action == "go" and self.is_in_the_run)

    def press(self, action: str, value: Any) -> Slow[None]:
        """The one way in, for the page and for work that is played again."""
        graph = self.run.problem.graph
        limit = {"vertex": graph.n, "edge": graph.m}.get(action)
        if not self.takes(action) or (limit is not None and value >= limit):
            return
        if action == "hint":
            self.hinted = True
        elif action != "go":
            yield from self.take(action, value)
        elif self.holds_the_record or tuple(value) >= self.cursor.position:
            self._at = yield from self.cursor.going_to(value)
            if self.quiz:
                self.quiz.leave()

    def play(self, work: Work) -> Slow[bool]:
        """Whether it was solved on the way, so that it counts."""
        is_solved = False
        for press in work.presses:
            with suppress(KorientError):
                yield from self.press(*press)
            is_solved |= self.is_solved and self.counts
            yield 0
        return is_solved

    def verdict_at(self, cursor: Cursor) -> Verdict | None:
        """On an answer that is a step of the run."""
        return None

    @property
    def tally(self) -> str:
        return ""
