"""The call stack in a few lines, innermost first."""

from itertools import groupby
from typing import NamedTuple

from korient.engine.problem import Problem
from korient.engine.step import Procedure
from korient.engine.walker import Cursor
from korient.english import abridged, counted
from korient.notation import arc_name
from korient.teaching.pseudocode import listings

IN_FULL = 2


class StackLine(NamedTuple):
    name: str
    detail: str
    depth: int
    """That of the innermost call that the line stands for; the root has depth 0."""


def describe_stack(problem: Problem, cursor: Cursor) -> list[StackLine]:
    """The innermost calls get a line each, and the rest a line for each layer."""
    names = {procedure: listing.name for procedure, listing in listings(problem.mode).items()}
    frames = list(enumerate(cursor.stack))[::-1]
    lines = [
        StackLine(names[frame.step.procedure], _detail(problem, frame), depth)
        for depth, frame in frames[:IN_FULL]
    ]
    for layer, group in groupby(frames[IN_FULL:], key=lambda item: _layer(item[1])):
        (depth, innermost), *others = group
        if others:
            summary = f"{counted(len(others) + 1, 'call')}, {_fixed(problem, innermost)}"
            lines.append(StackLine(names[layer], summary, depth))
        else:
            name = names[innermost.step.procedure]
            lines.append(StackLine(name, _detail(problem, innermost), depth))
    return lines


def _layer(frame: Cursor) -> Procedure:
    procedure = frame.step.procedure
    reverses = (Procedure.REVERSE_MINUS, Procedure.REVERSE_PLUS)
    return Procedure.ENODS if procedure in reverses else procedure


def _fixed(problem: Problem, frame: Cursor) -> str:
    step = frame.step
    if step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        return f"{counted(step.fixed_arcs, 'arc')} fixed"
    outdegrees = problem.graph.outdegrees(step.D)[: step.fixed_vertices]
    return f"fixed {abridged([str(d) for d in outdegrees], ' ', 10)}" if outdegrees else "F = ∅"


def _detail(problem: Problem, frame: Cursor) -> str:
    graph, step, entry = problem.graph, frame.step, frame.steps[0]
    if step.procedure is Procedure.MAIN:
        return f"{counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}"
    if step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        fixed = f"{entry.fixed_arcs} of {counted(graph.m, 'arc')} fixed"
        return (
            fixed if entry.a is None else f"{fixed}, deciding {arc_name(graph, entry.D, entry.a)}"
        )
    if entry.v is None:
        return _fixed(problem, frame)
    return f"v = {graph.names[entry.v]}, outdegree {graph.outdegrees(entry.D)[entry.v]}"
