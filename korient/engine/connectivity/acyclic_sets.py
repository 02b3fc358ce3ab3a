"""Short directed cycles, and splitting the vertices into sets (as bit masks) that hold none."""

from korient.engine.graph import Graph, members
from korient.engine.work import Work

STEPS_BETWEEN_PAUSES = 500


def successors(graph: Graph, D: int) -> list[int]:
    heads = [0] * graph.n
    for u, v in graph.edges:
        if D & 1:
            heads[v] |= 1 << u
        else:
            heads[u] |= 1 << v
        D >>= 1
    return heads


def is_on_a_cycle(heads: list[int], v: int, within: int, longest: int) -> bool:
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


def has_digirth(graph: Graph, D: int, least: int) -> bool:
    heads = successors(graph, D)
    return not any(is_on_a_cycle(heads, v, (1 << v) - 1, least - 1) for v in range(graph.n))


def acyclic_split(graph: Graph, D: int, parts: int) -> Work[list[int] | None]:
    """At most `parts` acyclic sets that cover the vertices, or None. Exponential at worst."""
    heads, sets = successors(graph, D), [0] * min(parts, graph.n)
    chosen, part, steps = list[int](), 0, 0
    while (v := len(chosen)) < graph.n:
        # Empty sets are all alike, so only the first is tried.
        if part < len(sets) and (part == 0 or sets[part - 1]):
            if is_on_a_cycle(heads, v, sets[part], graph.n):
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
        if not (steps := steps + 1) % STEPS_BETWEEN_PAUSES:
            yield steps
    return sets
