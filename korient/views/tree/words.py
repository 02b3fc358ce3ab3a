"""What the branches and nodes of the drawn tree say."""

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate, tried_direction
from korient.engine.algorithms.rules import LOWER
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure, Step
from korient.english import abridged, counted, in_place
from korient.notation import arc_name, edge_name, link, sequence_name, short_names
from korient.views.tree.nodes import Form, Node, Standing

LETTERS_IN_A_LABEL = 9
_STANDINGS = {
    Standing.DONE: "Finished",
    Standing.OPEN: "On the call stack",
    Standing.NEXT: "Comes next",
    Standing.AHEAD: "Not visited yet",
}


def branch_label(problem: Problem, node: Node, parent: Node) -> list[str]:
    """In lines: the choice that the branch makes, and then what follows with no choice."""
    if node.form is Form.BUNDLE:
        return ["finished" if node.standing is Standing.DONE else "to come"]
    steps = [step for step in node.steps if step.kind is not Kind.SEQUENCE]
    if parent.form is Form.STRETCH and not isinstance(node.call, Reverse):
        return []
    if node.decides_arcs:
        choice, forced, unit = steps[:1], len(steps) - 1, "arc"
    else:
        fixing = [step for step in steps if isinstance(step.child, EnODS)]
        choice, forced, unit = fixing[:1] or steps[-1:], len(fixing) - 1, "vertex"
    words = _arc_choice if node.decides_arcs else _outdegree_choice
    lines = [words(problem.graph, step) for step in choice]
    if node.steps[0].kind is Kind.SEQUENCE and lines:
        # The sequence has no choice to make, and so its first arc had none.
        lines, forced = [], forced + 1
    if forced > 0:
        lines.append(f"{'then ' if lines else ''}{counted(forced, unit)} forced")
    return lines


def layer_titles(problem: Problem) -> tuple[str, str]:
    arcs = "Enumerate · edges" if problem.mode is Mode.EXTENSION else "EnOPODS · arcs"
    return f"{problem.mode.enods} · outdegrees", arcs


def stretch_label(problem: Problem, node: Node) -> list[str]:
    steps = [frame.step for frame in node.frames]
    if not node.decides_arcs:
        fixed = [step.v or 0 for step in steps if isinstance(step.child, EnODS)]
        outdegrees = problem.graph.outdegrees(steps[-1].D)
        values = abridged([str(outdegrees[v]) for v in fixed], " ", 10)
        if not fixed:
            return [counted(len(steps), "call"), f"flips at {_short(problem.graph, steps[0].v)}"]
        return [f"{counted(len(fixed), 'outdegree')} fixed", values]
    if steps[0].procedure is Procedure.ENUMERATE:
        return [f"{counted(len(steps), 'edge')} directed", "folded calls"]
    turned = sum(step.kind is Kind.FIX_ARC for step in steps)
    return [f"{counted(len(steps), 'arc')} fixed", f"{len(steps) - turned} kept, {turned} turned"]


def _short(graph: Graph, v: int | None) -> str:
    return in_place(short_names(graph.names, LETTERS_IN_A_LABEL)[v or 0])


def _arc_choice(graph: Graph, step: Step) -> str:
    if step.procedure is Procedure.ENUMERATE:
        verb, ends = "direct", graph.arc(tried_direction(step), step.a or 0)
    else:
        verb, ends = "keep" if step.kind is Kind.KEEP_ARC else "turn", (step.u or 0, step.v or 0)
    return f"{verb} {link(graph, step.a or 0).join(_short(graph, end) for end in ends)}"


def _outdegree_choice(graph: Graph, step: Step) -> str:
    sign = ""
    if isinstance(step.child, Reverse):
        sign = "< " if step.child.change == LOWER else "> "
    return f"{_short(graph, step.v)}: outdegree {sign}{graph.outdegrees(step.D)[step.v or 0]}"


def node_tip(problem: Problem, node: Node, size: str) -> str:
    return f"{_what(problem, node)} {_STANDINGS[node.standing]}{size}. Click to go there."


def _what(problem: Problem, node: Node) -> str:
    graph, call, step = problem.graph, node.call, node.steps[-1]
    if node.form is Form.BUNDLE:
        side = "before" if node.standing is Standing.DONE else "after"
        return f"All branches of the folded calls that come {side} the stack."
    if isinstance(call, Reverse):
        name, way = ("Reverse⁻", "below") if call.change == LOWER else ("Reverse⁺", "above")
        bound = f"“{graph.names[call.F]}” {way} outdegree {graph.outdegrees(call.D)[call.F]}"
        if node.form is Form.DEAD_END:
            return f"Dead end: no flip takes {bound}."
        return f"{name}: the sequences with {bound}."
    if isinstance(call, EnODS):
        if graph.n == call.F:
            return f"The outdegree sequence {sequence_name(graph, call.D)}."
        name = problem.mode.enods
        return f"{name} with {counted(call.F, 'vertex')} fixed, deciding “{graph.names[call.F]}”."
    if isinstance(call, EnOPODS | Enumerate):
        if graph.m == call.F:
            return "An output: all arcs are fixed."
        deciding = edge_name(graph, call.F)
        return f"{type(call).__name__} with {counted(call.F, 'arc')} fixed, deciding {deciding}."
    if step.kind is Kind.NO_EXTENSION:
        return f"Dead end: {arc_name(graph, tried_direction(step), step.a or 0)} does not extend."
    return f"Dead end: no cycle of free arcs turns {arc_name(graph, step.D, step.a or 0)}."
