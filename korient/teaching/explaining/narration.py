"""One plain sentence for each step, which names the actual vertices."""

from itertools import pairwise

from korient.engine.algorithms.exchange import Exchange
from korient.engine.algorithms.extension import tried_direction
from korient.engine.algorithms.first_orientation import Obstacle, fault_of_start
from korient.engine.graph import Graph
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure, Step
from korient.english import abridged, counted
from korient.notation import arc_name, edge_name, link, sequence_name, set_name, trail_name
from korient.sentence import Sentence, say

_TEMPLATES = {
    Kind.START: "Start from this {wanted}, with outdegrees {sequence:name}.",
    Kind.BEGIN: "{so_far}: the search will decide one {unit} at a time, in order.",
    Kind.DONE: "The search is over: every {output} has been output exactly once.",
    Kind.PICK_VERTEX: "The first free vertex is {v:name}, with outdegree {outdegree:name}.",
    Kind.TRY_LOWER: "First look for sequences in which {v:name} has outdegree below {outdegree}.",
    Kind.TRY_HIGHER: "Now look for sequences in which {v:name} has outdegree above {outdegree}.",
    Kind.KEEP_VERTEX: "Last, leave the outdegree of {v:name} at {outdegree} and fix it.",
    Kind.SEQUENCE: "All outdegrees are fixed, a new sequence {sequence:flip}: "
    "now list its orientations.",
    Kind.NOT_FLIPPABLE: "The pair ({source:name}, {target:name}) is not flippable: the set "
    "{blocking:cut} holds {source:name} but not {target:name}, and is left by {leaving}.",
    Kind.FLIPPABLE: "The pair ({source:name}, {target:name}) is flippable, "
    "since it has {enough}: {paths:flip}.",
    Kind.NO_FLIP: "No other free vertex forms a flippable pair with {v:name}, "
    "so its outdegree goes no {further} than {outdegree}: a dead end.",
    Kind.PATH: "Take the path {trail:flip} from {source:name} to {target:name}, "
    "which is flipped next.",
    Kind.FLIP: "The path is flipped to {trail:flip}: {v:name} now has outdegree {outdegree}, "
    "and {u:name} has {u_outdegree}.",
    Kind.TRY_AGAIN: "See whether the outdegree of {v:name} can go {further} still.",
    Kind.FIX_VERTEX: "Fix the outdegree of {v:name} at its new value, {outdegree}.",
    Kind.UNDO_FLIP: "Return: the path turns back to {trail:flip}, "
    "and {v:name} has outdegree {outdegree} again.",
    Kind.PICK_ARC: "The first free arc is {arc:cycle}.",
    Kind.KEEP_ARC: "First keep {arc:cycle} as it is, and fix it.",
    Kind.NO_CYCLE: "No free arc leaves {blocking:cut}, so none leads from {v:name} back to "
    "{u:name}, and {arc:name} cannot turn: a dead end.",
    Kind.CYCLE: "The free arcs lead from {v:name} back to {u:name}, and with {arc:name} they close "
    "the cycle {trail:cycle}, which is reversed next.",
    Kind.REVERSE: "The cycle is reversed to {trail:cycle}, and no outdegree has changed.",
    Kind.FIX_ARC: "Fix the turned arc {arc:cycle}.",
    Kind.UNDO_REVERSE: "Return: the cycle turns back to {trail:cycle}.",
    Kind.PICK_EDGE: "The first undecided edge is {edge:cycle}.",
    Kind.WITNESSED: "The witness already has {tried:cycle}, so that direction extends.",
    Kind.NO_EXTENSION: "In the witness no free arc and no jump leaves {blocking:cut}, so "
    "{tried:name} extends to no {wanted}: a dead end.",
    Kind.EXCHANGE: "The witness has {arc:name}, but the exchange path {exchange:cycle} shows "
    "that {tried:name} extends too.",
    Kind.EXCHANGED: "Reversing {arc_before:name} and the real arcs of the path gives a "
    "witness with {tried:cycle}.",
    Kind.DIRECT_EDGE: "Direct the edge as {arc:cycle}, and fix it.",
    Kind.UNDO_EXCHANGE: "Return: the edge is undecided again, and the earlier witness is back.",
    Kind.OUTPUT: "{output_number:output} is output: all {unit_fixed} are fixed, "
    "with outdegrees {sequence:name}.",
}


def narrate(problem: Problem, step: Step, number: int | None = None) -> Sentence:
    """`number` is that of the output, where it is known."""
    if step.kind is Kind.IMPOSSIBLE:
        return explain_obstacle(problem, frozenset(step.blocking))
    return say(_TEMPLATES[step.kind], **_about_run(problem, number), **_about_step(problem, step))


def output_noun(problem: Problem) -> str:
    return "sequence" if problem.mode is Mode.SEQUENCES else "orientation"


def wanted(problem: Problem) -> str:
    if problem.mode is Mode.ALPHA:
        return "α-orientation"
    return f"{problem.k}-arc-connected orientation"


def explain_obstacle(problem: Problem, obstacle: Obstacle, in_full: bool = False) -> Sentence:
    graph = problem.graph
    if problem.mode is not Mode.ALPHA:
        reason = "the cut around {set:cut} has {edges}, but needs {k} in and {k} out."
        edges = len(graph.crossing(obstacle))
        if edges >= 2 * problem.k:
            reason = "a pinned arc needs an exchange path out of {set:cut}, and there is none."
    elif sum(problem.alpha) != graph.m:
        reason = "α adds up to {alpha}, but the graph has {edges}."
        edges = graph.m
    else:
        reason = "the set {set:cut} spans {edges}, but its α adds up to only {alpha}."
        edges = len(graph.spanned(obstacle))
        if pinned := sum(graph.pinned >> a & 1 for a in graph.leaving(0, obstacle)):
            reason = reason.replace(
                "{edges}", f"{{edges}} and has {counted(pinned, 'pinned arc')} out"
            )
    return say(
        "There is no {wanted}: " + reason,
        wanted=wanted(problem),
        set=set_name(graph, obstacle, graph.n) if in_full else set_name(graph, obstacle),
        edges=counted(edges, "edge"),
        k=problem.k,
        alpha=sum(outdegree for v, outdegree in enumerate(problem.alpha) if v in obstacle),
    )


def explain_start(problem: Problem) -> Sentence | None:
    """Why the starting orientation that the user chose is not used, if it is not."""
    graph, fault = problem.graph, fault_of_start(problem)
    if not fault:
        return None
    if problem.mode is Mode.ALPHA:
        reason = "its outdegrees differ from α at {set:cut}."
    else:
        reason = "{set:cut} is left by {arcs}, and k is {k}."
    return say(
        "The chosen starting orientation is not used: " + reason,
        set=set_name(graph, fault),
        arcs=counted(len(graph.leaving(problem.start or 0, fault)), "arc"),
        k=problem.k,
    )


def _about_run(problem: Problem, number: int | None) -> dict[str, object]:
    noun, k = output_noun(problem), problem.k
    return {
        "wanted": wanted(problem),
        "so_far": "Only the pinned arcs are fixed"
        if problem.graph.pinned
        else "Nothing is fixed yet",
        "output": noun,
        "output_number": f"{noun.capitalize()} {number:,}" if number else f"A new {noun}",
        "unit": {Mode.ALPHA: "arc", Mode.EXTENSION: "edge"}.get(problem.mode, "outdegree"),
        "unit_fixed": "vertices" if problem.mode is Mode.SEQUENCES else "arcs",
        "leaving": f"only {counted(k, 'arc')}" if k else "no arc",
        "enough": f"{k + 1} arc-disjoint paths" if k else "a path",
    }


def _about_step(problem: Problem, step: Step) -> dict[str, object]:
    graph, D = problem.graph, step.D
    u, v = (graph.names[end] if end is not None else "" for end in (step.u, step.v))
    lowering = step.procedure is Procedure.REVERSE_MINUS
    outdegrees = graph.outdegrees(D)
    return {
        "u": u,
        "v": v,
        "source": v if lowering else u,
        "target": u if lowering else v,
        "further": "lower" if lowering else "higher",
        "outdegree": outdegrees[step.v or 0],
        "u_outdegree": outdegrees[step.u or 0],
        "sequence": sequence_name(graph, D),
        "arc": arc_name(graph, D, step.a) if step.a is not None else "",
        "edge": edge_name(graph, step.a) if step.a is not None else "",
        "arc_before": arc_name(graph, ~D, step.a) if step.a is not None else "",
        "tried": arc_name(graph, tried_direction(step), step.a) if step.a is not None else "",
        "exchange": _exchange_name(graph, step.exchange) if step.exchange else "",
        "trail": trail_name(graph, D, step.trail) if step.trail else "",
        "paths": abridged([trail_name(graph, D, path) for path in step.paths], most=4),
        "blocking": set_name(graph, step.blocking),
    }


def _exchange_name(graph: Graph, exchange: Exchange) -> str:
    """⇢ is a jump."""
    arcs = iter(exchange.arcs)
    links = (
        ("⇢" if pair in exchange.jumps else link(graph, next(arcs))) + graph.names[pair[1]]
        for pair in pairwise(exchange.stops)
    )
    return abridged([graph.names[exchange.stops[0]], *links], "")
