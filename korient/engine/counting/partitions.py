"""The strong orientations of a narrow graph, as the Tutte polynomial at (0, 2).

For a connected graph that is the sum over all edge sets A of (−1)^(components of (V, A) − 1). The
state is how the edges so far part the frontier. Time O(m) and space O(1) for each such partition.
"""

from collections import Counter
from itertools import islice

from korient.engine.counting.frontier import Sweep
from korient.engine.graph import Graph
from korient.engine.slow import Slow
from korient.errors import MemoryBudgetError

BATCH = 4096

Sums = dict[str, int]
"""A state has a character for each unfinished vertex: that of the last vertex in its component.

So equal partitions are equal strings, and joining two components is one `replace`.
"""


def count_by_partitions(graph: Graph, sweep: Sweep, max_states: int) -> Slow[int]:
    rank = {v: place for place, v in enumerate(sweep.order)}
    later = [Counter[int]() for _ in rank]
    for ends in graph.edges:
        u, v = sorted(rank[end] for end in ends)
        later[u][v] += 1
    sums, named = {"": 1}, 0
    for v, others in enumerate(later):
        fresh = "".join(map(chr, range(named, max([v, *others]) + 1)))
        named += len(fresh)
        sums = {state + fresh: total for state, total in sums.items()}
        for u, copies in others.items():
            sums = yield from _with_edges(sums, u - v, copies)
            if len(sums) > max_states:
                raise MemoryBudgetError
        sums = yield from _without_first(sums, chr(v))
    return -sums.get("", 0)


def _with_edges(sums: Sums, place: int, copies: int) -> Slow[Sums]:
    """Between the first vertex and another. Any of the copies joins their components."""
    after, items, ways = dict(sums), iter(sums.items()), (1 << copies) - 1
    so_far = after.get
    while batch := list(islice(items, BATCH)):
        for state, total in batch:
            one, other = state[0], state[place]
            joined = state.replace(one, other) if one < other else state.replace(other, one)
            after[joined] = so_far(joined, 0) + total * ways
        yield 0
    return after


def _without_first(sums: Sums, name: str) -> Slow[Sums]:
    """A vertex that still bears its own name is the last of its component."""
    after, items = Sums(), iter(sums.items())
    so_far = after.get
    while batch := list(islice(items, BATCH)):
        for state, total in batch:
            rest = state[1:]
            after[rest] = so_far(rest, 0) + (-total if state[0] == name else total)
        yield 0
    return {state: total for state, total in after.items() if total}
