"""What the branches and nodes of the drawn tree say."""

from korient.drawing.tree_nodes import Form, Node, Standing
from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate, tried_direction
from korient.engine.algorithms.rules import LOWER
from korient.engine.problem import Problem
from korient.engine.step import Kind, Procedure, Step
from korient.english import counted
from korient.notation import arc_name, sequence_name

LETTERS_IN_A_LABEL = 9

_STANDINGS = {
    Standing.DONE: "Finished",
    Standing.OPEN: "On the call stack",
    Standing.NEXT: "Comes next",
    Standing.AHEAD: "Not visited yet",
}


def branch_label(problem: Problem, node: Node) -> str:
    steps = [step for step in node.steps if step.kind not in (Kind.BEGIN, Kind.SEQUENCE)]
    if not steps:
        return "F = ∅" if node.steps[-1].kind is Kind.SEQUENCE else ""
    return (_arc_label if node.decides_arcs else _vertex_label)(problem, steps)


def _short(problem: Problem, v: int | None) -> str:
    """Cut in the middle, since long names often begin alike."""
    name, half = problem.graph.names[v or 0], LETTERS_IN_A_LABEL // 2
    return name if len(name) <= LETTERS_IN_A_LABEL else f"{name[:half]}·{name[-half:]}"


def _arc_label(problem: Problem, steps: list[Step]) -> str:
    first, *rest = steps
    extending = first.procedure is Procedure.ENUMERATE
    tail, head = (
        problem.graph.arc(tried_direction(first), first.a or 0) if extending else (first.u, first.v)
    )
    arc = f"{_short(problem, tail)}→{_short(problem, head)}"
    if extending:
        return f"{arc} +{len(rest)}" if rest else arc
    if any(step.kind is Kind.FIX_ARC for step in rest):
        return f"fix {len(steps)} arcs"
    if first.kind is Kind.KEEP_ARC:
        return f"keep {len(steps)} arcs" if rest else f"keep {arc}"
    return f"turn {arc} +{len(rest)}" if rest else f"turn {arc}"


def _vertex_label(problem: Problem, steps: list[Step]) -> str:
    last = steps[-1]
    outdegrees = problem.graph.outdegrees(last.D)
    fixed = [step.v or 0 for step in steps if isinstance(step.child, EnODS)]
    parts = []
    if fixed:
        ends = "…".join(_short(problem, v) for v in sorted({fixed[0], fixed[-1]}))
        values = " ".join(str(outdegrees[v]) for v in fixed)
        parts.append(f"{_outdegree_of(ends)} = {values}" if len(fixed) <= 4 else f"fix {ends}")
    if isinstance(last.child, Reverse):
        sign = "<" if last.child.change == LOWER else ">"
        parts.append(f"{_outdegree_of(_short(problem, last.v))} {sign} {outdegrees[last.child.F]}")
    return ", ".join(parts)


def _outdegree_of(name: str) -> str:
    """`a = 2` is clear enough, but `1 = 2` is not."""
    return name if name[0].isalpha() else f"δ⁺({name})"


def node_tip(problem: Problem, node: Node, size: str) -> str:
    return f"{_what(problem, node)} {_STANDINGS[node.standing]}{size}. Click to go there."


def _what(problem: Problem, node: Node) -> str:
    graph, call, step = problem.graph, node.call, node.steps[-1]
    if isinstance(call, Reverse):
        name, way = ("Reverse⁻", "below") if call.change == LOWER else ("Reverse⁺", "above")
        bound = f"{graph.names[call.F]} {way} outdegree {graph.outdegrees(call.D)[call.F]}"
        if node.form is Form.DEAD_END:
            return f"Dead end: no flip takes {bound}."
        return f"{name}: the sequences with {bound}."
    if isinstance(call, EnODS):
        if graph.n == call.F:
            return f"The outdegree sequence {sequence_name(graph, call.D)}."
        name = problem.mode.enods
        return f"{name} with {counted(call.F, 'vertex')} fixed, deciding {graph.names[call.F]}."
    if isinstance(call, EnOPODS | Enumerate):
        if graph.m == call.F:
            return "An output: all arcs are fixed."
        deciding = arc_name(graph, call.D, call.F)
        return f"{type(call).__name__} with {counted(call.F, 'arc')} fixed, deciding {deciding}."
    if step.kind is Kind.NO_EXTENSION:
        return f"Dead end: {arc_name(graph, tried_direction(step), step.a or 0)} does not extend."
    return f"Dead end: no cycle of free arcs turns {arc_name(graph, step.D, step.a or 0)}."
