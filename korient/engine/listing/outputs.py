"""The outputs of a backtrack tree, in the walker's order but without making its steps."""

from collections.abc import Collection, Iterable, Iterator
from itertools import chain, repeat

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate, extensions
from korient.engine.algorithms.main import Main
from korient.engine.algorithms.rules import LOWER, RAISE, flip_ends, reversals
from korient.engine.graph import Graph
from korient.engine.listing.cycle_lister import CycleLister
from korient.engine.problem import Mode, Problem
from korient.engine.step import Call
from korient.engine.walker import Cursor


def flips(graph: Graph, k: int, D: int, v: int, change: int) -> list[int]:
    """The orientations that Reverse⁻ or Reverse⁺ passes through, one flip after another."""
    found: list[int] = []
    listed_first, incident = graph.listed_first, graph.incident
    # A path starts with an arc out and ends with an arc in, and k of each must remain.
    inward = 0 if change == LOWER else -1
    room_at_v = ((D ^ listed_first[v] ^ inward) & incident[v]).bit_count()
    blocked: Collection[int] = ()
    for u in range(v + 1, graph.n):
        room = ((D ^ listed_first[u] ^ ~inward) & incident[u]).bit_count()
        if room <= k or u in blocked:
            continue
        # The reversals that test one flip are the very paths of the next ones.
        most = min(room, room_at_v)
        copies, reached = reversals(graph, D, *flip_ends(v, u, change), most)
        if (spare := len(copies) - k) > 0:
            found += copies[:spare]
            D, room_at_v = found[-1], room_at_v - spare
        if room_at_v <= k:
            break
        if len(copies) < most:
            # That set is tight now and stays so, which blocks all on the far side from v.
            far_side = set(range(graph.n)).difference(reached) if change == LOWER else set(reached)
            blocked = far_side.union(blocked)
    return found


def choices(graph: Graph, k: int, D: int, v: int) -> list[int]:
    """An orientation for each outdegree that v can take, in the reverse of EnODS's order."""
    outdegree = ((D ^ graph.listed_first[v]) & graph.incident[v]).bit_count()
    higher = flips(graph, k, D, v, RAISE) if graph.degrees[v] - outdegree > k else ()
    lower = flips(graph, k, D, v, LOWER) if outdegree > k else ()
    return [D, *higher, *lower]


def subcalls(problem: Problem, call: Call) -> list[EnODS | EnOPODS | Enumerate]:
    """Calls other than Main and Reverse that together give the outputs of `call`, in order."""
    match call:
        case Main():
            child = call.child(problem)
            return [child] if child else []
        case Reverse(D, F, change):
            passed = flips(problem.graph, problem.k, D, F, change)
            return [EnODS(flipped, F + 1) for flipped in reversed(passed)]
        case _:
            assert isinstance(call, EnODS | EnOPODS | Enumerate)
            return [call]


def sequences(graph: Graph, k: int, call: EnODS) -> Iterator[int]:
    """One orientation for each outdegree sequence below `call`."""
    stack, last = [(call.D, call.F)], graph.n - 1
    while stack:
        D, first = stack.pop()
        for v in range(first, last):
            *later, D = choices(graph, k, D, v)
            for choice in later:
                stack.append((choice, v + 1))
        yield D


def outputs(problem: Problem, *calls: Call, lister: CycleLister | None = None) -> Iterator[int]:
    """Many short listings can share a `lister`, and so its tables."""
    graph, k = problem.graph, problem.k
    cycles = lister or CycleLister(graph)

    def blocks(call: EnODS | EnOPODS | Enumerate) -> Iterable[Iterable[int]]:
        if isinstance(call, EnOPODS):
            return cycles.blocks(call.D, call.F)
        if isinstance(call, Enumerate):
            return [extensions(graph, k, call)]
        if problem.mode is Mode.SEQUENCES:
            return [sequences(graph, k, call)]
        return chain.from_iterable(map(cycles.blocks, sequences(graph, k, call), repeat(0)))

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
    return chain([cursor.step.D] if cursor.at_output else [], outputs(problem, *calls))
