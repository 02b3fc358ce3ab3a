"""Where few cycles pass through an edge, looking them up is much faster than searching.

`close_cycle` finds the shortest directed cycle, and among those the one with the lowest edge
numbers from the head on. So it finds the first directed one of all cycles in that order.
"""

from korient.engine.graph import Graph

MOST_PATHS = 200
"""The table is given up when this many paths have been tried."""

Candidates = list[tuple[int, int]]
"""The edges of each cycle, and the directions that they have when it is directed."""


def cycle_table(graph: Graph, a: int) -> tuple[Candidates, Candidates] | None:
    """The cycles of later free edges through a, for each of its two directions."""
    (u, v), free = graph.edges[a], graph.free_after(a)
    # A path is its end, its edges from last to first, and then cycle, directions and unused edges.
    paths: list[tuple[int, tuple[int, ...], int, int, int]] = [(v, (), 1 << a, 0, free)]
    closed = []
    for end, trail, cycle, D, unused in paths:
        if len(paths) > MOST_PATHS:
            return None
        if end == u:
            closed.append((len(trail), trail, cycle, D))
            continue
        (listed_first, neighbours), rest = graph.adjacency[end], unused & ~graph.incident[end]
        for arc, other in neighbours:
            if arc & unused:
                paths.append((other, (arc, *trail), cycle | arc, D | arc & ~listed_first, rest))
    forward = [(cycle, D) for _, _, cycle, D in closed]
    return forward, [(cycle, D ^ cycle) for _, _, cycle, D in sorted(closed)]
