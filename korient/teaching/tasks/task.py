"""What a lesson can ask of a student. A task is data; see docs/teaching.md."""

from collections.abc import Callable
from enum import StrEnum
from typing import Any, NamedTuple

from korient.engine.graph import Graph
from korient.errors import KorientError
from korient.sentence import Sentence


class TaskKind(StrEnum):
    ORIENT = "orient"
    SMALL_CUT = "small-cut"
    TIGHT_SET = "tight-set"
    CUT_VERTEX = "cut-vertex"
    CYCLE = "cycle"
    FLIP = "flip"
    OUTDEGREES = "outdegrees"
    PREDICT = "predict"
    LONGEST_WAIT = "longest-wait"


_OPTIONS = {
    TaskKind.TIGHT_SET: {"source", "target", "least"},
    TaskKind.SMALL_CUT: {"least"},
    TaskKind.CYCLE: {"through", "least"},
    TaskKind.FLIP: {"source", "target", "least"},
    TaskKind.OUTDEGREES: {"outdegrees"},
    TaskKind.PREDICT: {"decisions"},
}
_TEXTS = ("ask", "hint", "reason")


class Task(NamedTuple):
    kind: TaskKind
    ask: Sentence
    hint: Sentence
    reason: Sentence
    source: int | None = None
    """Where the path starts, or a vertex that the set holds."""
    target: int | None = None
    """Where the path ends, or a vertex that the set does not hold."""
    through: int | None = None
    least: int = 1
    """The fewest vertices in the set, or arcs in the path or cycle."""
    outdegrees: tuple[int, ...] = ()
    decisions: int = 3


def read_task(table: dict[str, Any], graph: Graph, words: Callable[[str], Sentence]) -> Task:
    if table.get("kind") not in tuple(TaskKind):
        raise KorientError(f"A task's kind must be one of {', '.join(TaskKind)}.")
    kind = TaskKind(table["kind"])
    if unknown := set(table) - {"kind", *_TEXTS, *_OPTIONS.get(kind, ())}:
        raise KorientError(f"A task of the kind {kind} has no {min(unknown)!r}.")
    if "ask" not in table:
        raise KorientError("A task needs `ask`, which tells the student what to do.")
    options: dict[str, Any] = {
        key: vertex_called(graph, table[key])
        for key in ("source", "target", "through")
        if key in table
    }
    for key in {"least", "decisions"} & set(table):
        if type(table[key]) is not int or not 1 <= table[key] < 2**63:
            raise KorientError(f"A task's {key} must be a whole number, 1 or more.")
        options[key] = table[key]
    if kind is TaskKind.OUTDEGREES:
        options["outdegrees"] = wanted = tuple(table.get("outdegrees", ()))
        if len(wanted) != graph.n or {*map(type, wanted)} != {int} or sum(wanted) != graph.m:
            raise KorientError(f"The task needs {graph.n} outdegrees that add up to {graph.m}.")
    ask, hint, reason = (words(table.get(key, "")) for key in _TEXTS)
    return Task(kind, ask, hint, reason, **options)


def vertex_called(graph: Graph, name: object) -> int:
    if str(name) not in graph.names:
        raise KorientError(f"The graph has no vertex called {str(name)!r}.")
    return graph.names.index(str(name))
