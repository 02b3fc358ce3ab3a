"""The number of α-orientations: the coefficient of ∏ x_v^α(v) in ∏ (x_u + x_v) over the edges.

Edges are given away one at a time. The state is what each vertex is still owed, packed into one
int. Time and memory follow the number of states, which grows exponentially with the number of
vertices that are half finished at once.
"""

from collections.abc import Sequence
from math import prod

from korient.engine.graph import Graph, members
from korient.engine.work import Work
from korient.errors import BudgetError

BATCH = 1024
"""States handled between two pauses."""

INPUT_ORDER_BONUS = 8
"""EnOPODS subtrees share their states in input order, so another must be this much better."""


class Coefficients:
    def __init__(self, graph: Graph, max_states: int) -> None:
        self.graph = graph
        self.max_states = max_states
        self.stored = 0
        # One spare value a field, so that borrowing from an empty field gives no valid state.
        self.width = (max(graph.degrees) + 1).bit_length()
        self._order = _elimination_order(graph)
        self._sorted = Graph(graph.names, tuple(graph.edges[a] for a in self._order))
        self._known: dict[int, dict[int, int]] = {0: {0: 1}}

    def owed(self, D: int, F: int = 0) -> int:
        """The outdegrees of D without its first F arcs, as a state."""
        graph, free = self.graph, -1 << F
        return sum(
            (graph.out_arcs(D, v) & free).bit_count() << v * self.width for v in range(graph.n)
        )

    def count(self, states: Sequence[int], F: int = 0) -> Work[int]:
        """The number of ways to direct all edges but the first F, summed over `states`.

        Progress is a lower bound on the result.
        """
        free = sum(1 << place for place, a in enumerate(self._order) if a >= F)
        stack = [(free, states, False)]
        at_least = waiting = effort = 0
        while stack:
            edges, batch, ready = stack.pop()
            known = self._known.setdefault(edges, {})
            if ready:
                at_least = max(at_least, self._sum_up(edges, batch))
                waiting -= len(batch)
            elif batch := [state for state in batch if state not in known]:
                waiting += len(batch)
                if self.stored + waiting > self.max_states:
                    raise BudgetError("The count needs more than its memory budget.", at_least)
                stack.append((edges, batch, True))
                after = self._give_away(edges, batch)
                for start in range(0, len(after), BATCH):
                    stack.append((edges & edges - 1, after[start : start + BATCH], False))
            effort += len(batch) + 8
            if effort >= BATCH:
                effort = 0
                yield at_least
        return sum(map(self._known[free].__getitem__, states))

    def _first_edge(self, edges: int) -> tuple[int, int]:
        return self._sorted.edges[(edges & -edges).bit_length() - 1]

    def _give_away(self, edges: int, states: Sequence[int]) -> list[int]:
        """The states that follow when the first of `edges` leaves one end or the other."""
        u, v = self._first_edge(edges)
        field = (1 << self.width) - 1
        after: set[int] = set()
        for tail, head in (u, v), (v, u):
            one, owed_tail = 1 << tail * self.width, field << tail * self.width
            owed_head = field << head * self.width
            left_at_head = (self._sorted.incident[head] & edges).bit_count() << head * self.width
            after |= {s - one for s in states if s & owed_tail and s & owed_head < left_at_head}
        return list(after)

    def _sum_up(self, edges: int, states: Sequence[int]) -> int:
        """Store the counts of `states`, whose followers are known. Returns the largest."""
        one_u, one_v = (1 << end * self.width for end in self._first_edge(edges))
        after = self._known.setdefault(edges & edges - 1, {}).get
        counts = [after(state - one_u, 0) + after(state - one_v, 0) for state in states]
        self._known[edges].update(zip(states, counts, strict=True))
        self.stored += len(states)
        return max(counts)


def _elimination_order(graph: Graph) -> list[int]:
    given, greedy = list(range(graph.m)), _greedy_order(graph)
    better = _state_bound(graph, greedy) * INPUT_ORDER_BONUS < _state_bound(graph, given)
    return greedy if better else given


def _greedy_order(graph: Graph) -> list[int]:
    """Finish one vertex after another, each time the one that opens the fewest new ones."""
    neighbours = [{graph.across[a] ^ v for a in members(graph.incident[v])} for v in range(graph.n)]
    order: list[int] = []
    unfinished, opened, left = list(range(graph.n)), set[int](), (1 << graph.m) - 1
    while unfinished:
        v = min(unfinished, key=lambda v: (v not in opened, len(neighbours[v] - opened)))
        unfinished.remove(v)
        opened |= {v, *neighbours[v]}
        order += members(graph.incident[v] & left)
        left &= ~graph.incident[v]
    return order


def _state_bound(graph: Graph, order: Sequence[int]) -> int:
    """An upper bound on the states that one count meets in this order."""
    given, values, total = [0] * graph.n, [1] * graph.n, 0
    for a in order:
        for v in graph.edges[a]:
            given[v] += 1
            values[v] = min(given[v], graph.degrees[v] - given[v]) + 1
        total += prod(values)
    return total
