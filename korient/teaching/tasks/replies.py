"""The tasks that are answered beside the drawing: with a number, or by a choice."""

from abc import abstractmethod
from dataclasses import dataclass, replace
from typing import Annotated, Any, ClassVar, NamedTuple

from korient.drawing.graph.scene import GraphScene, Illustration
from korient.engine.algorithms.main import prepare
from korient.engine.connectivity.directed_cuts import local_cut
from korient.engine.counting.census import Census
from korient.engine.counting.run_counts import STATES_FOR_A_VISITOR, WHOLE_RUN_SECONDS
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Budget, Slow, at_once
from korient.english import counted
from korient.errors import KorientError
from korient.sentence import Sentence, say
from korient.teaching.explaining.connectivity import (
    edge_connectivity,
    illustrate_graph,
    illustrate_pair,
)
from korient.teaching.prose import prose
from korient.teaching.tasks.task import Attempt, Count, Field, Vertex
from korient.teaching.tasks.work import Press

MOST_OPTIONS = 10
QUANTITIES = {
    "orientations": "the number of orientations",
    "sequences": "the number of outdegree sequences",
    "lambda": "λ(u, v) in the orientation on show",
    "largest-k": "the largest k",
}
_COUNTS = "orientations", "sequences"


class Judged(NamedTuple):
    """A reply, whether it is right, and why."""

    reply: int
    right: bool
    sentence: Sentence
    proof: GraphScene | None = None


@dataclass(kw_only=True)
class Replying(Attempt):
    """An attempt with so many tries, which starting again does not give back."""

    button = ""
    how: ClassVar[str]
    """To reply."""
    tries: Annotated[Count, "Tries"] = 1

    def __post_init__(self) -> None:
        self.wrong: set[int] = set()
        self.judged: Judged | None = None
        self._is_solved = False

    @abstractmethod
    def judge(self, reply: int) -> Slow[Judged | None]:
        """None if it is no reply to this task."""

    @property
    def is_solved(self) -> bool:
        return self._is_solved

    @property
    def mistakes(self) -> int:
        return len(self.wrong)

    @property
    def most_mistakes(self) -> int:
        return self.tries - 1

    @property
    def tally(self) -> str:
        left = self.tries - self.mistakes
        return "" if self.is_solved or left < 1 else f"{counted(left, 'try')} left."

    @property
    def actions(self) -> tuple[str, ...]:
        return ("reply",)

    def take(self, action: str, value: Any) -> Slow[None]:
        """Once it is solved, further replies only show their reasons."""
        self.judged = (yield from self.judge(value)) or self.judged
        self._is_solved |= bool(self.judged and self.judged.right)
        if self.judged and not self._is_solved:
            self.wrong.add(self.judged.reply)


def _counted(problem: Problem, of: str) -> str:
    """Just which things a count is of."""
    connected = f"{problem.k}-arc-connected " * (problem.k > 0)
    if of == "sequences":
        return f"outdegree sequences of {connected}orientations"
    which = "orientations with these outdegrees" if problem.alpha else f"{connected}orientations"
    return which + " that keep the pinned arcs" * bool(problem.graph.pinned)


def _quantity(_: Graph, given: object, option: str) -> str:
    if given not in tuple(QUANTITIES):
        raise KorientError(f"A number's `{option}` must be one of {', '.join(QUANTITIES)}.")
    return str(given)


@dataclass(kw_only=True)
class Number(Replying):
    """Give a number, which the engine works out."""

    kind, how, hides_counts = "number", "Type a whole number, and then check.", True
    title, usual_ask = "Give a number", "How many orientations are there?"
    of: Annotated[str, Field(_quantity, "select", QUANTITIES), "Of"] = "orientations"
    source: Annotated[Vertex, "u, for λ"] = None
    target: Annotated[Vertex, "v, for λ"] = None
    tries: Annotated[Count, "Tries"] = 2

    @classmethod
    def ask_for(cls, table: dict[str, Any], problem: Problem) -> str:
        u, v = table.get("source", "u"), table.get("target", "v")
        return {
            **{of: f"How many {_counted(problem, of)} are there?" for of in _COUNTS},
            "lambda": f"What is λ(`{u}`, `{v}`), the most arc-disjoint paths from `{u}` to `{v}`?",
            "largest-k": "What is the largest k for which this graph can be oriented?",
        }.get(table.get("of", "orientations"), cls.usual_ask)

    @classmethod
    def check_options(cls, graph: Graph, options: dict[str, Any]) -> None:
        of, ends = options.get("of"), {options.get("source"), options.get("target")} - {None}
        if of == "lambda" and len(ends) < 2:
            raise KorientError("λ(u, v) needs two vertices, as `source` and `target`.")
        if of == "sequences" and graph.pinned:
            raise KorientError("Sequences are not counted where arcs are pinned.")
        if of == "largest-k" and (graph.n < 2 or graph.pinned):
            raise KorientError("The largest k is asked of two vertices or more, and no pins.")

    @classmethod
    def essence(cls, options: dict[str, Any]) -> object:
        return {name: value for name, value in options.items() if name != "tries"}

    def judge(self, reply: int) -> Slow[Judged]:
        if reply != (yield from self._value()):
            return Judged(reply, False, say("It is not {reply}.", reply=f"{reply:,}"))
        if proof := self._proof():
            return Judged(reply, True, *proof)
        these = _counted(self.run.problem, self.of)
        words = f"The number of {these} is {{number:output}}."
        return Judged(reply, True, say(words, number=f"{reply:,}"))

    def solution(self) -> Slow[list[Press] | None]:
        return [("reply", (yield from self._value()))]

    def _proof(self) -> Illustration | None:
        graph = self.run.problem.graph
        if self.of == "lambda":
            return illustrate_pair(graph, self.D, (self.source or 0, self.target or 0))
        return illustrate_graph(graph) if self.of == "largest-k" else None

    def _value(self) -> Slow[int]:
        if self.of not in self.memo:
            self.memo[self.of] = yield from Budget(WHOLE_RUN_SECONDS).limited(self._worked_out())
        return int(self.memo[self.of])

    def _worked_out(self) -> Slow[int]:
        problem, graph = self.run.problem, self.run.problem.graph
        if self.of == "lambda":
            cut, _ = local_cut(graph, self.D, self.source or 0, self.target or 0, graph.m + 1)
            return cut.size if cut else 0
        if self.of == "largest-k":
            return (edge_connectivity(graph) or 0) // 2
        if self.of == "sequences":
            problem = replace(problem, mode=Mode.SEQUENCES, alpha=())
        elif problem.mode is Mode.SEQUENCES:
            problem = replace(problem, mode=Mode.ORIENTATIONS)
        root = yield from prepare(problem)
        return (yield from Census(problem, STATES_FOR_A_VISITOR // 2).of(root))


class Option(NamedTuple):
    """One that can be chosen."""

    text: Sentence
    right: bool
    reason: Sentence


def _options(_: Graph, given: Any, option: str) -> tuple[Option, ...]:
    if not (isinstance(given, list) and 2 <= len(given) <= MOST_OPTIONS):
        raise KorientError(f"A choice needs from 2 to {MOST_OPTIONS} `{option}`.")
    for each in given:
        is_table = isinstance(each, dict) and set(each) <= set(Option._fields)
        if not (is_table and type(each.get("right", False)) is bool):
            raise KorientError("An option has a `text`, a `reason`, and perhaps `right = true`.")
        if not each.get("text", "").strip():
            raise KorientError("Every option needs a text.")
    return tuple(
        Option(prose(each["text"]), each.get("right", False), prose(each.get("reason", "")))
        for each in given
    )


@dataclass(kw_only=True)
class Choice(Replying):
    """Choose an option. If several are right, any of them will do."""

    kind, how = "choice", "Choose one of the options."
    title, usual_ask = "Multiple choice", "Which is true?"
    options: Annotated[tuple[Option, ...], Field(_options, "options"), "Options"]

    @classmethod
    def essence(cls, options: dict[str, Any]) -> object:
        return [str(option.text) for option in options["options"]]

    def judge(self, reply: int) -> Slow[Judged | None]:
        chosen = self.options[reply:][:1]
        return at_once(next((Judged(reply, each.right, each.reason) for each in chosen), None))

    def solution(self) -> Slow[list[Press] | None]:
        right = [("reply", index) for index, each in enumerate(self.options) if each.right]
        if not right:
            raise KorientError("No option is marked as right.")
        return at_once(right[:1])
