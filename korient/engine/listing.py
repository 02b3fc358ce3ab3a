"""The outputs of a backtrack tree, in the walker's order but without making its steps."""

from collections.abc import Iterator

from korient.engine.enods import EnODS, Reverse
from korient.engine.enopods import EnOPODS
from korient.engine.graph import Graph
from korient.engine.main import Main
from korient.engine.problem import Mode, Problem
from korient.engine.rules import LOWER, RAISE, close_cycle, flip_ends, try_flip
from korient.engine.step import Call, Kind
from korient.engine.walker import Cursor


def flips(graph: Graph, k: int, D: int, v: int, change: int) -> list[int]:
    """The orientations that Reverse⁻ or Reverse⁺ passes through, one flip after another."""
    found = []
    u = v + 1
    while u < graph.n:
        P, _, _ = try_flip(graph, k, D, *flip_ends(v, u, change))
        if P:
            D ^= P
            found.append(D)
        else:
            # The tight set that blocks u stays tight under later flips at v.
            u += 1
    return found


def choices(graph: Graph, k: int, D: int, v: int) -> list[int]:
    """An orientation for each outdegree that v can take, in the reverse of EnODS's order."""
    return [D, *flips(graph, k, D, v, RAISE), *flips(graph, k, D, v, LOWER)]


def subcalls(problem: Problem, call: Call) -> list[EnODS | EnOPODS]:
    """The calls of EnODS or EnOPODS that together give the outputs of `call`, in order."""
    match call:
        case Main():
            child = call.child(problem)
            return [child] if child else []
        case Reverse(D, F, change):
            chain = flips(problem.graph, problem.k, D, F, change)
            return [EnODS(flipped, F + 1) for flipped in reversed(chain)]
    assert isinstance(call, EnODS | EnOPODS)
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


def same_outdegrees(graph: Graph, D: int, F: int) -> Iterator[int]:
    """The outputs of EnOPODS(D, F)."""
    yield D
    stack = [(D, F, graph.m - 1)]
    while stack:
        D, F, last = stack.pop()
        for a in range(last, F - 1, -1):
            if cycle := close_cycle(graph, D, a)[0]:
                yield D ^ cycle
                stack += (D, F, a - 1), (D ^ cycle, a + 1, graph.m - 1)
                break


def outputs(problem: Problem, call: Call) -> Iterator[int]:
    graph = problem.graph
    for subcall in subcalls(problem, call):
        if isinstance(subcall, EnOPODS):
            yield from same_outdegrees(graph, subcall.D, subcall.F)
        elif problem.mode is Mode.SEQUENCES:
            yield from sequences(graph, problem.k, subcall)
        else:
            for D in sequences(graph, problem.k, subcall):
                yield from same_outdegrees(graph, D, 0)


def outputs_from(problem: Problem, cursor: Cursor) -> Iterator[int]:
    """The outputs at and after `cursor`."""
    for frame in reversed(cursor.stack):
        for step in frame.steps[frame.index + (frame is not cursor) :]:
            if step.child is not None:
                yield from outputs(problem, step.child)
            elif step.kind is Kind.OUTPUT:
                yield step.D
