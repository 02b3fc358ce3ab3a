"""The table of the kinds of task, and a task as a lesson sets it."""

from collections.abc import Callable
from dataclasses import MISSING, fields
from typing import Any, NamedTuple, get_args

from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.sentence import Sentence
from korient.teaching.tasks.by_hand import ByHand
from korient.teaching.tasks.in_the_run import LongestWait, Predict
from korient.teaching.tasks.orient import Orient
from korient.teaching.tasks.task import Attempt
from korient.teaching.tasks.trails import Cycle, Flip, Outdegrees
from korient.teaching.tasks.vertex_sets import CutVertex, SmallCut, TightSet

_ALL = Orient, SmallCut, TightSet, CutVertex, Cycle, Flip, Outdegrees, Predict, LongestWait, ByHand
TASKS: dict[str, type[Attempt]] = {each.kind: each for each in _ALL}
_TEXTS = ("ask", "hint", "reason")


class Task(NamedTuple):
    """What a page of a lesson asks."""

    kind: str
    ask: Sentence
    hint: Sentence
    reason: Sentence
    options: dict[str, Any]


def read_task(table: dict[str, Any], graph: Graph, words: Callable[[str], Sentence]) -> Task:
    if (kind := table.get("kind")) not in tuple(TASKS):
        raise KorientError(f"A task's kind must be one of {', '.join(TASKS)}.")
    known = {option.name: option for option in fields(TASKS[kind]) if option.kw_only}
    if unknown := set(table) - {"kind", *_TEXTS, *known}:
        raise KorientError(f"A task of the kind {kind} has no {min(unknown)!r}.")
    if "ask" not in table:
        raise KorientError("A task needs `ask`, which tells the student what to do.")
    options = {
        name: get_args(option.type)[1](graph, table.get(name), name)
        for name, option in known.items()
        if name in table or option.default is MISSING
    }
    ask, hint, reason = (words(table.get(key, "")) for key in _TEXTS)
    return Task(kind, ask, hint, reason, options)
