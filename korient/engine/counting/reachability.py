"""A decision diagram of the strong orientations, which sizes any subtree at k = 1.

Edges are directed one at a time, and the state is who reaches whom on the frontier. A vertex may
leave the frontier only if it reaches another vertex on it, and is reached by one. States with the
same completions are then merged, so that a question is one pass over a small diagram.
"""

from array import array
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from korient.engine.counting.frontier import Sweep
from korient.engine.graph import Graph, members
from korient.engine.slow import Slow
from korient.errors import MemoryBudgetError

BATCH = 2048
Weights = dict[int, int]
"""For each node of a level, the number of ways to come to it."""


class _Level(NamedTuple):
    """Node 0 is the dead end, and the first level's node 1 is the root."""

    edge: int
    children: tuple[Sequence[int], Sequence[int]]
    """Of each node, with the edge as listed and with it turned."""
    completions: Sequence[int] = ()


class DecisionDiagram:
    """All strong orientations of a graph, with a level for each edge."""

    def __init__(self, graph: Graph, levels: list[_Level], max_states: int) -> None:
        self.graph, self._levels, self._max_states = graph, levels, max_states
        self._root: Weights = {1: 1} if not levels or levels[0].completions[1:] else {}

    def with_arcs(self, D: int, fixed: int) -> Slow[int]:
        """The orientations that agree with D on the edges `fixed`."""
        weights, depth = self._root, self._depth_of(fixed)
        for edge, children, _ in self._levels[:depth]:
            after = Weights()
            for way in (D >> edge & 1,) if fixed >> edge & 1 else (0, 1):
                yield from _pass_on(weights, children[way], after)
            weights = after
        return self._completed(weights, depth)

    def by_next_outdegree(self, outdegrees: tuple[int, ...]) -> Slow[dict[int, int]]:
        """Those whose first outdegrees are given, by the outdegree of the next vertex."""
        graph, last = self.graph, len(outdegrees)
        touched = 0
        for edges in graph.incident[: last + 1]:
            touched |= edges
        depth, left = self._depth_of(touched), list(graph.degrees)
        # The arcs that each of those vertices has been given, packed into one int.
        width = max(graph.degrees).bit_length()
        groups: dict[int, Weights] = {0: self._root}
        for edge, children, _ in self._levels[:depth]:
            ends, after, effort = graph.edges[edge], defaultdict[int, Weights](dict), 0
            for end in ends:
                left[end] -= 1
            bounds = [(v * width, outdegrees[v] - left[v], outdegrees[v]) for v in ends if v < last]
            for tail, table in zip(ends, children, strict=True):
                one = (tail <= last) << tail * width
                for given, weights in groups.items():
                    given += one
                    for shift, least, most in bounds:
                        if not least <= given >> shift & (1 << width) - 1 <= most:
                            break
                    else:
                        for _ in _pass_on(weights, table, after[given]):
                            yield 0
                    effort += len(weights) + 4
                    if effort > BATCH:
                        effort = 0
                        yield 0
            groups = {given: weights for given, weights in after.items() if weights}
            if sum(map(len, groups.values())) > self._max_states:
                raise MemoryBudgetError
        return {given >> last * width: self._completed(w, depth) for given, w in groups.items()}

    def _depth_of(self, edges: int) -> int:
        """The number of levels down to the last of these edges."""
        places = (i for i, level in enumerate(self._levels, 1) if edges >> level.edge & 1)
        return max(places, default=0)

    def _completed(self, weights: Weights, depth: int) -> int:
        completions = self._levels[depth].completions if depth < len(self._levels) else (0, 1)
        return sum([ways * completions[node] for node, ways in weights.items()])


def _pass_on(weights: Weights, children: Sequence[int], after: Weights) -> Iterator[int]:
    """Pauses only if there are many."""
    so_far = after.get
    for done, (node, ways) in enumerate(weights.items(), 1):
        if child := children[node]:
            after[child] = so_far(child, 0) + ways
        if not done & 8191:
            yield 0


def _edges_in_order(graph: Graph, sweep: Sweep) -> list[int]:
    return list(dict.fromkeys(a for v in sweep.order for a in members(graph.incident[v])))


def diagram_of_all(graph: Graph, sweep: Sweep, max_states: int) -> DecisionDiagram:
    """For k = 0, where no state is needed."""
    order = enumerate(_edges_in_order(graph, sweep))
    levels = [_Level(edge, ((0, 1), (0, 1)), (0, 1 << graph.m - done)) for done, edge in order]
    return DecisionDiagram(graph, levels, max_states)


def build_diagram(
    graph: Graph, sweep: Sweep, most_nodes: float, max_states: int
) -> Slow[DecisionDiagram | None]:
    """None as soon as it looks like needing more than `most_nodes`. The graph must be connected."""
    order = _edges_in_order(graph, sweep)
    levels, states, built = [], [0], 0
    for done, (edge, direct) in enumerate(
        zip(order, _directors(graph, order, max(sweep.widths)), strict=True)
    ):
        built += len(states)
        if built + len(states) * (len(order) - done) / 4 > most_nodes:
            return None
        numbers = {-1: 0}
        number = numbers.setdefault
        children = array("i", [0]), array("i", [0])
        for start in range(0, len(states), BATCH):
            for way, table in enumerate(children):
                batch = states[start : start + BATCH]
                after = (
                    [-1] * len(batch) if way and graph.pinned >> edge & 1 else direct(batch, way)
                )
                table.extend([number(state, len(numbers)) for state in after])
            yield 0
        levels.append(_Level(edge, children))
        states = list(numbers)[1:]
    return DecisionDiagram(graph, (yield from _merged(levels)), max_states)


def _directors(
    graph: Graph, order: list[int], width: int
) -> Iterator[Callable[[list[int], int], list[int]]]:
    """For each edge, what directing it makes of some states; −1 for a dead end.

    A state is a square of bits, with a row and a column for each seat on the frontier.
    """
    row, column = (1 << width) - 1, sum(1 << seat * width for seat in range(width))
    off_diagonal = ~sum(1 << seat * (width + 1) for seat in range(width))
    seats, vacant, left = dict[int, int](), list(range(width)), list(graph.degrees)
    for edge in order:
        ends = graph.edges[edge]
        for v in ends:
            seats[v] = seats[v] if v in seats else vacant.pop()
            left[v] -= 1
        pair = [seats[v] for v in ends]
        leaving = [seats.pop(v) for v in ends if not left[v]]
        vacant += leaving
        # The very last vertex has nobody left to reach.
        leaving = leaving[:1] if edge == order[-1] else leaving

        def direct(
            states: list[int], way: int, pair: list[int] = pair, leaving: list[int] = leaving
        ) -> list[int]:
            tail, head = pair[way], pair[1 - way]
            own_row, own_column, shift = 1 << tail * width, 1 << head, head * width
            # All who reach the tail now reach all that the head reaches: an outer product.
            states = [
                (R | (R >> tail & column | own_row) * (R >> shift & row | own_column))
                & off_diagonal
                for R in states
            ]
            for seat in leaving:
                reaches, is_reached = row << seat * width, column << seat
                rest = ~(reaches | is_reached)
                states = [
                    R & rest if R > 0 and R & reaches and R & is_reached else -1 for R in states
                ]
            return states

        yield direct


def _merged(levels: list[_Level]) -> Slow[list[_Level]]:
    """From the bottom up, nodes with the same children become one."""
    merged, renamed, completions = [], [0, 1], [0, 1]
    while levels:
        edge, (listed, turned), _ = levels.pop()
        numbers, numbered = {(0, 0): 0}, []
        number = numbers.setdefault
        pairs = zip(map(renamed.__getitem__, listed), map(renamed.__getitem__, turned), strict=True)
        while batch := list(islice(pairs, 4 * BATCH)):
            numbered += [number(pair, len(numbers)) for pair in batch]
            yield 0
        renamed, completions = numbered, [completions[a] + completions[b] for a, b in numbers]
        merged.append(_Level(edge, ([a for a, _ in numbers], [b for _, b in numbers]), completions))
    return merged[::-1]
