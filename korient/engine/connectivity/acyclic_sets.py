"""Short directed cycles, and splitting the vertices into sets that hold no directed cycle.

A set of vertices is an int with a bit for each. Splitting is NP-hard, so it backtracks.
"""

from collections.abc import Callable
from functools import partial

from korient.engine.graph import Graph, members
from korient.engine.slow import Slow

STEPS_BETWEEN_PAUSES = 500

Split = list[int]


def has_digirth(graph: Graph, D: int, least: int) -> bool:
    """Whether no directed cycle has fewer than `least` arcs. Each is sought at its last vertex."""
    heads = _successors(graph, D)
    return not any(_is_on_a_cycle(heads, least - 1, v, (1 << v) - 1) for v in range(graph.n))


def acyclic_split(graph: Graph, D: int, parts: int) -> Slow[Split | None]:
    """At most `parts` acyclic sets that cover the vertices, or None if there are none."""
    return first_split(graph.n, parts, partial(_is_on_a_cycle, _successors(graph, D), graph.n))


def _successors(graph: Graph, D: int) -> list[int]:
    heads = [0] * graph.n
    for u, v in graph.edges:
        if D & 1:
            heads[v] |= 1 << u
        else:
            heads[u] |= 1 << v
        D >>= 1
    return heads


def _is_on_a_cycle(heads: list[int], longest: int, v: int, within: int) -> bool:
    """Whether v and the vertices `within` have a cycle through v of at most `longest` arcs."""
    reached = front = heads[v] & within
    for _ in range(longest - 1):
        following = 0
        for u in members(front):
            following |= heads[u]
        if following >> v & 1:
            return True
        if not (front := following & within & ~reached):
            break
        reached |= front
    return False


def first_split(
    n: int, parts: int, closes_a_cycle: Callable[[int, int], bool]
) -> Slow[Split | None]:
    """Put each vertex in turn into the first set in which it closes no cycle."""
    sets, chosen, part, steps = [0] * min(parts, n), list[int](), 0, 0
    while (v := len(chosen)) < n:
        # Empty sets are all alike, so only the first is tried.
        if part < len(sets) and (part == 0 or sets[part - 1]):
            if closes_a_cycle(v, sets[part]):
                part += 1
            else:
                sets[part] |= 1 << v
                chosen.append(part)
                part = 0
        elif chosen:
            part = chosen.pop()
            sets[part] ^= 1 << v - 1
            part += 1
        else:
            return None
        steps += 1
        if steps % STEPS_BETWEEN_PAUSES == 0:
            yield steps
    return sets
