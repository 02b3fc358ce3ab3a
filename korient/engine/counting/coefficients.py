"""The number of α-orientations: the coefficient of ∏ x_v^α(v) in ∏ (x_u + x_v) over the edges.

Edges are given away one at a time. The state is what each vertex is still owed, packed into one
int. Time and memory follow the number of states, which grows exponentially with the number of
vertices that are half finished at once.
"""

from collections.abc import Sequence
from math import prod

from korient.engine.graph import Graph, members
from korient.engine.slow import Slow
from korient.errors import MemoryBudgetError

BATCH = 1024
"""States handled between two pauses."""

SCATTER_BITS = 26

INPUT_ORDER_BONUS = 8
"""EnOPODS subtrees share their states in input order, so another must be this much better."""


Tables = dict[int, dict[int, int]]
"""For each set of edges that is left, the counts of the states that are known."""


class Coefficients:
    """Counts orientations by their outdegrees, and remembers the partial counts."""

    def __init__(self, graph: Graph, max_states: int) -> None:
        self.graph = graph
        self.max_states = max_states
        # One spare bit a field, so that borrowing from an empty field gives no valid state.
        self._width = width = max(graph.degrees).bit_length() + 1
        self._shifts = [SCATTER_BITS + v * width for v in range(graph.n)]
        # Dicts look at low bits first, where a checksum keeps similar states apart.
        most = (1 << SCATTER_BITS) // (graph.m + 1)
        self._ones = [
            (1 << shift) + pow(5, v + 30, most | 1) for v, shift in enumerate(self._shifts)
        ]
        self._order = _elimination_order(graph)
        self._sorted = Graph(graph.names, tuple(graph.edges[a] for a in self._order))
        self._tables: Tables = {0: {0: 1}}

    def states(self, orientations: Sequence[int], edges: int) -> list[int]:
        """The outdegrees of each orientation within `edges`."""
        graph, states = self.graph, [0] * len(orientations)
        for v in range(graph.n):
            first, here, one = graph.listed_first[v], graph.incident[v] & edges, self._ones[v]
            states = [
                state + ((D ^ first) & here).bit_count() * one
                for state, D in zip(states, orientations, strict=True)
            ]
        return states

    def without_fixed(self, sequences: Sequence[int], D: int, free: int) -> list[int]:
        """What `free` still owes each sequence if the other edges are as in D, where it can pay."""
        [fixed] = self.states([D], ~free)
        [most] = map(sum, zip(self.states([0], free), self.states([-1], free), strict=True))
        # A field that goes below zero borrows its spare bit.
        spare = sum(1 << shift + self._width - 1 for shift in self._shifts)
        return [
            state - fixed
            for state in sequences
            if (spare + state - fixed) & (spare + most + fixed - state) & spare == spare
        ]

    def count(self, states: Sequence[int], edges: int) -> Slow[int]:
        """The number of ways to direct `edges`, summed over `states`.

        Progress is a lower bound on the result.
        """
        everything = sum(1 << place for place, a in enumerate(self._order) if edges >> a & 1)
        tables, room = self._make_room()
        stack = [(everything, batch, False) for batch in _batches(states)]
        at_least = effort = 0
        while stack:
            left, batch, ready = stack.pop()
            known = tables.setdefault(left, {})
            if ready:
                counts = self._sum_up(left, batch, tables.get(left & left - 1, {}))
                known.update(zip(batch, counts, strict=True))
                at_least = max(at_least, *counts)
            elif batch := [state for state in batch if state not in known]:
                room -= len(batch)
                if room < 0:
                    raise MemoryBudgetError(at_least=at_least)
                stack.append((left, batch, True))
                after = self._give_away(left, batch)
                stack += [(left & left - 1, part, False) for part in _batches(after)]
            effort += len(batch) + 8
            if effort >= BATCH:
                effort = 0
                yield at_least
        return sum(tables[everything][state] for state in states)

    def _make_room(self) -> tuple[Tables, int]:
        """Past half the budget, keep only the tables for few edges, which are shared the most.

        Counts that are under way hold on to the tables that they started with.
        """
        stored = sum(map(len, self._tables.values()))
        if stored > self.max_states // 2:
            kept, stored = {0: {0: 1}}, 0
            for edges in sorted(self._tables, key=int.bit_count):
                if stored + len(self._tables[edges]) > self.max_states // 4:
                    break
                kept[edges] = self._tables[edges]
                stored += len(kept[edges])
            self._tables = kept
        return self._tables, self.max_states - stored

    def _first_edge(self, edges: int) -> tuple[int, int]:
        return self._sorted.edges[(edges & -edges).bit_length() - 1]

    def _give_away(self, edges: int, states: Sequence[int]) -> list[int]:
        """The states that follow when the first of `edges` leaves one end or the other."""
        u, v = self._first_edge(edges)
        field = (1 << self._width) - 1
        after: set[int] = set()
        for tail, head in (u, v), (v, u):
            one, owed_tail = self._ones[tail], field << self._shifts[tail]
            owed_head = field << self._shifts[head]
            left_at_head = (self._sorted.incident[head] & edges).bit_count() << self._shifts[head]
            after |= {s - one for s in states if s & owed_tail and s & owed_head < left_at_head}
        return list(after)

    def _sum_up(self, edges: int, states: Sequence[int], after: dict[int, int]) -> list[int]:
        one_u, one_v = (self._ones[end] for end in self._first_edge(edges))
        count_of = after.get
        return [count_of(state - one_u, 0) + count_of(state - one_v, 0) for state in states]


def _batches(states: Sequence[int]) -> list[Sequence[int]]:
    return [states[start : start + BATCH] for start in range(0, len(states), BATCH)]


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
