"""The call stack in a few lines, innermost first, and the variables of its innermost call."""

from itertools import groupby
from typing import NamedTuple

from korient.engine.graph import Graph, members
from korient.engine.problem import Problem
from korient.engine.step import Kind, Procedure, Step
from korient.engine.walker import Cursor
from korient.english import abridged, counted, in_place
from korient.notation import arc_name, edge_name, link, set_name, trail_name
from korient.sentence import Sentence, say
from korient.teaching.explaining.pseudocode import listings

IN_FULL = 2


class StackLine(NamedTuple):
    """One call, or all the outer calls of a layer, in words."""

    name: str
    detail: Sentence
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
            summary = say(
                "{calls}, {fixed}",
                calls=counted(len(others) + 1, "call"),
                fixed=_fixed(problem, innermost),
            )
            lines.append(StackLine(names[layer], summary, depth))
        else:
            name = names[innermost.step.procedure]
            lines.append(StackLine(name, _detail(problem, innermost), depth))
    return lines


def describe_variables(graph: Graph, step: Step) -> Sentence:
    """What the letters of the pseudocode stand for. An arc is called one, since a is a name too."""
    found = []
    if step.a is not None and step.procedure is Procedure.ENOPODS:
        ends = (in_place(graph.names[end or 0]) for end in (step.u, step.v))
        found.append(("arc ", "a", link(graph, step.a).join(ends)))
    elif step.a is not None:
        found.append(("edge ", "e", edge_name(graph, step.a)))
    ends_named = ("u", step.u), ("v", step.v)
    found += [("", letter, graph.names[end]) for letter, end in ends_named if end is not None]
    if step.kind in (Kind.PATH, Kind.CYCLE):
        found.append(("", "P", trail_name(graph, step.D, step.trail[step.kind is Kind.CYCLE :])))
    words = (
        say(
            "{comma}{noun}{letter:var} = {value:name}",
            comma=", " * bool(i),
            noun=noun,
            letter=letter,
            value=value,
        )
        for i, (noun, letter, value) in enumerate([*found, ("", "F", _members_of_f(graph, step))])
    )
    return Sentence(span for part in words for span in part if span.text)


def _members_of_f(graph: Graph, step: Step) -> str:
    """Arcs in the lower layer, and vertices in the upper."""
    if step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        edges = list(members((1 << step.fixed_arcs) - 1 | graph.pinned))
        # Naming an arc is slow, so those that will be left out are not named.
        arcs = [arc_name(graph, step.D, a) for a in edges[:8] + edges[8:][-1:]]
        fixed = "{" + abridged(arcs, most=8) + "}"
    else:
        fixed = set_name(graph, range(step.fixed_vertices))
    return "∅" if fixed == "{}" else fixed


def _layer(frame: Cursor) -> Procedure:
    procedure = frame.step.procedure
    reverses = (Procedure.REVERSE_MINUS, Procedure.REVERSE_PLUS)
    return Procedure.ENODS if procedure in reverses else procedure


def _fixed(problem: Problem, frame: Cursor) -> str:
    step = frame.step
    if step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        return f"{counted(step.fixed_arcs, 'arc')} fixed"
    outdegrees = problem.graph.outdegrees(step.D)[: step.fixed_vertices]
    return (
        f"outdegrees {abridged([str(d) for d in outdegrees], ' ', 10)}"
        if outdegrees
        else "nothing fixed"
    )


def _detail(problem: Problem, frame: Cursor) -> Sentence:
    graph, step, entry = problem.graph, frame.step, frame.steps[0]
    if step.procedure is Procedure.MAIN:
        return say(f"{counted(graph.n, 'vertex')}, {counted(graph.m, 'edge')}")
    if step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        fixed = f"{entry.fixed_arcs} of {counted(graph.m, 'arc')} fixed"
        # By its edge, since the call tries both directions.
        return (
            say(fixed)
            if entry.a is None
            else say(fixed + ", deciding {edge:name}", edge=edge_name(graph, entry.a))
        )
    if entry.v is None:
        return say(_fixed(problem, frame))
    return say(
        "v = {v:name}, outdegree {d}", v=graph.names[entry.v], d=graph.outdegrees(entry.D)[entry.v]
    )
