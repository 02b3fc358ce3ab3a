"""The table of the kinds of task, and a task as a lesson sets it."""

from collections.abc import Callable
from dataclasses import MISSING, fields
from functools import cache
from typing import Any, NamedTuple, get_args

from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.sentence import Sentence
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.in_the_run import LongestWait, Predict
from korient.teaching.tasks.orient import Orient
from korient.teaching.tasks.replies import Choice, Number
from korient.teaching.tasks.task import Attempt, Field
from korient.teaching.tasks.trails import Cycle, Flip, Outdegrees
from korient.teaching.tasks.vertex_sets import CutVertex, SmallCut, TightSet
from korient.teaching.tasks.work import Work

_ALL = (
    *(Orient, SmallCut, TightSet, CutVertex, Cycle, Flip, Outdegrees),
    *(Predict, LongestWait, ByHand, Number, Choice),
)
TASKS: dict[str, type[Attempt]] = {each.kind: each for each in _ALL}
TEXTS = ("ask", "hint", "reason")


class Task(NamedTuple):
    """What a page of a lesson asks."""

    kind: str
    ask: Sentence
    hint: Sentence
    reason: Sentence
    options: dict[str, Any]

    @property
    def essence(self) -> object:
        """Options at their usual values are left out, so that a new one changes no old task."""
        known = options_of(self.kind)
        unusual = {name: each for name, each in self.options.items() if each != known[name].usual}
        return self.kind, TASKS[self.kind].essence(unusual)

    def is_spent(self, work: Work) -> bool:
        """Whether work that has not solved it has used up its tries."""
        tries = options_of(self.kind).get("tries")
        return bool(
            tries and len(work.only("reply").words) >= self.options.get("tries", tries.usual)
        )


class TaskOption(NamedTuple):
    """One of a kind of task. A required one has `MISSING` as its usual value."""

    field: Field
    label: str
    usual: Any


@cache
def options_of(kind: str) -> dict[str, TaskOption]:
    own = (option for option in fields(TASKS[kind]) if option.kw_only)
    return {each.name: TaskOption._make([*get_args(each.type)[1:], each.default]) for each in own}


def read_task(table: dict[str, Any], graph: Graph, words: Callable[[str], Sentence]) -> Task:
    if (kind := table.get("kind")) not in tuple(TASKS):
        raise KorientError(f"A task's kind must be one of {', '.join(TASKS)}.")
    known = options_of(kind)
    if unknown := set(table) - {"kind", *TEXTS, *known}:
        raise KorientError(f"A task of the kind {kind} has no {min(unknown)!r}.")
    if "ask" not in table:
        raise KorientError("A task needs `ask`, which tells the student what to do.")
    options = {
        name: option.field.read(graph, table.get(name), name)
        for name, option in known.items()
        if name in table or option.usual is MISSING
    }
    TASKS[kind].check_options(graph, options)
    ask, hint, reason = (words(table.get(key, "")) for key in TEXTS)
    return Task(kind, ask, hint, reason, options)
