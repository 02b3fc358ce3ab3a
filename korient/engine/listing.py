"""The outputs of a backtrack tree, in the walker's order but without making its steps."""

from collections.abc import Iterable, Iterator
from itertools import chain

from korient.engine.cycle_lister import CycleLister
from korient.engine.enods import EnODS, Reverse
from korient.engine.enopods import EnOPODS
from korient.engine.extension import Enumerate, extensions
from korient.engine.graph import Graph
from korient.engine.main import Main
from korient.engine.problem import Mode, Problem
from korient.engine.rules import LOWER, RAISE, flip_ends, reversals
from korient.engine.step import Call
from korient.engine.walker import Cursor


def flips(graph: Graph, k: int, D: int, v: int, change: int) -> list[int]:
    """The orientations that Reverse⁻ or Reverse⁺ passes through, one flip after another."""
    found: list[int] = []
    listed_first, incident = graph.listed_first, graph.incident
    # A path starts with an arc out and ends with an arc in, and k of each must remain.
    inward = 0 if change == LOWER else -1
    room_at_v = ((D ^ listed_first[v] ^ inward) & incident[v]).bit_count()
    candidates = list(range(graph.n - 1, v, -1))
    while candidates and room_at_v > k:
        u = candidates.pop()
        room = min(room_at_v, ((D ^ listed_first[u] ^ ~inward) & incident[u]).bit_count())
        if room > k:
            # The reversals that test one flip are the very paths of the next ones.
            copies, reached = reversals(graph, D, *flip_ends(v, u, change), room)
            if (spare := len(copies) - k) > 0:
                found += copies[:spare]
                D, room_at_v = found[-1], room_at_v - spare
            if len(copies) < room:
                # That set is tight now and stays so, which blocks all on the far side from v.
                candidates = [w for w in candidates if (w in reached) == (change == LOWER)]
    return found


def choices(graph: Graph, k: int, D: int, v: int) -> list[int]:
    """An orientation for each outdegree that v can take, in the reverse of EnODS's order."""
    return [D, *flips(graph, k, D, v, RAISE), *flips(graph, k, D, v, LOWER)]


def subcalls(problem: Problem, call: Call) -> list[EnODS | EnOPODS | Enumerate]:
    """Calls other than Main and Reverse that together give the outputs of `call`, in order."""
    match call:
        case Main():
            child = call.child(problem)
            return [child] if child else []
        case Reverse(D, F, change):
            passed = flips(problem.graph, problem.k, D, F, change)
            return [EnODS(flipped, F + 1) for flipped in reversed(passed)]
    assert isinstance(call, EnODS | EnOPODS | Enumerate)
    return [call]


def sequences(graph: Graph, k: int, call: EnODS) -> Iterator[int]:
    """One orientation for each outdegree sequence below `call`."""
    stack = [(call.D, call.F)]
    while stack:
        D, v = stack.pop()
        if v >= graph.n - 1:
            yield D
        else:
            stack += [(choice, v + 1) for choice in choices(graph, k, D, v)]


def outputs(problem: Problem, *calls: Call) -> Iterator[int]:
    graph, k = problem.graph, problem.k
    cycles = CycleLister(graph)

    def blocks(call: EnODS | EnOPODS | Enumerate) -> Iterable[Iterable[int]]:
        if isinstance(call, EnOPODS):
            return cycles.blocks(call.D, call.F)
        if isinstance(call, Enumerate):
            return [extensions(graph, k, call)]
        if problem.mode is Mode.SEQUENCES:
            return [sequences(graph, k, call)]
        return (block for D in sequences(graph, k, call) for block in cycles.blocks(D, 0))

    parts = (subcall for call in calls for subcall in subcalls(problem, call))
    return chain.from_iterable(chain.from_iterable(map(blocks, parts)))


def outputs_from(problem: Problem, cursor: Cursor) -> Iterator[int]:
    """The outputs at and after `cursor`."""
    calls = [
        step.child
        for frame in reversed(cursor.stack)
        for step in frame.steps[frame.index + (frame is not cursor) :]
        if step.child is not None
    ]
    return chain([cursor.step.D] * cursor.at_output, outputs(problem, *calls))
