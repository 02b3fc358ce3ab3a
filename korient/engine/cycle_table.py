"""Where few cycles pass through an edge, looking them up is five times faster than searching.

`close_cycle` finds the shortest directed cycle, and among those the one with the lowest edge
numbers from the head on. So it finds the first directed one of all cycles in that order.
"""

from korient.engine.graph import Graph, members

MOST_PATHS = 200
"""The table is given up when this many paths have been tried."""

Candidates = list[tuple[int, int]]
"""The edges of each cycle, and the directions that they have when it is directed."""


def cycle_table(graph: Graph, a: int) -> tuple[Candidates, Candidates] | None:
    """The cycles of later free edges through a, for each of its two directions."""
    (u, v), free = graph.edges[a], graph.free & -2 << a
    paths: list[tuple[int, tuple[int, ...], int, int, int]] = [(v, (), 1 << a, 0, free)]
    for end, route, cycle, D, unused in paths:
        if len(paths) > MOST_PATHS:
            return None
        if end != u:
            paths += [
                (
                    graph.across[b] ^ end,
                    (*route, b),
                    cycle | 1 << b,
                    D | 1 << b & ~graph.listed_first[end],
                    unused & ~graph.incident[end],
                )
                for b in members(graph.incident[end] & unused)
            ]
    closed = [(route, cycle, D) for end, route, cycle, D, _ in paths if end == u]
    backward = sorted(closed, key=lambda found: (len(found[0]), found[0][::-1]))
    return [(cycle, D) for _, cycle, D in closed], [(cycle, D ^ cycle) for _, cycle, D in backward]
