"""An order in which to finish the vertices, so that few are half finished at any time.

Those are the frontier. The recursions that sweep a graph take time exponential in its width.
"""

from typing import NamedTuple

from korient.engine.graph import Graph, members
from korient.engine.slow import Slow

STATES_FOR_A_VERTEX = 3.5
"""By about this factor the states grow with each vertex on the frontier."""
WORTH_ANOTHER_START = 600
"""Trying a start costs about as much as this many states."""


class Sweep(NamedTuple):
    """An order of the vertices, and how many are half finished along it."""

    order: list[int]
    widths: list[int]
    """Of the frontier as each vertex is finished, itself included."""

    @property
    def cost(self) -> float:
        return sum(STATES_FOR_A_VERTEX ** min(width, 100) for width in self.widths)


def narrow_sweep(graph: Graph) -> Slow[Sweep]:
    """The graph's own order wins a near tie, since the tree fixes outdegrees in that order."""
    neighbours = [0] * graph.n
    for u, v in graph.edges:
        neighbours[u] |= 1 << v
        neighbours[v] |= 1 << u
    best = _sweep(neighbours, 0, greedy=False)
    starts = sorted(range(graph.n), key=lambda v: (v > 0, neighbours[v].bit_count()))
    for tried, start in enumerate(starts[:60]):
        if best.cost < WORTH_ANOTHER_START * tried * graph.n / 10:
            break
        other = _sweep(neighbours, start, greedy=True)
        best = other if 1.2 * other.cost < best.cost else best
        yield 0
    return best


def _sweep(neighbours: list[int], start: int, greedy: bool) -> Sweep:
    """Greedily, the next is the one that opens the fewest others, and has waited longest."""
    order, widths, waiting, seen = list[int](), [], [start], 1 << start
    while len(order) < len(neighbours):
        if greedy:
            waiting = waiting or [next(members(~seen))]
            v = min(waiting, key=lambda v: (neighbours[v] & ~seen).bit_count())
            waiting.remove(v)
            waiting += members(neighbours[v] & ~seen)
        else:
            v = len(order)
        seen |= neighbours[v] | 1 << v
        widths.append(seen.bit_count() - len(order))
        order.append(v)
    return Sweep(order, widths)
