"""Which way to count, by an estimate of the cost of each. A cost is in steps of about 0.1 µs."""

from functools import cached_property
from math import exp, log, pi, sqrt

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.counting.frontier import Sweep, narrow_sweep
from korient.engine.counting.partitions import count_by_partitions
from korient.engine.counting.reachability import DecisionDiagram, build_diagram, diagram_of_all
from korient.engine.counting.vertex_sets import count_by_vertex_sets, steps_for, twins_of
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow, reporting
from korient.errors import BudgetError

SEQUENCE_COST, NODE_COST, PARTITION_COST = 100, 12, 1
"""The last is for a state as `Sweep.cost` reckons them, which is several times too many."""

FEW_SEQUENCES = 150
"""So few are counted before a diagram has been asked."""
SEQUENCES_IN_REACH = 2_000_000
MOST_STEPS_OVER_SETS = 3**22
MOST_VERTICES_TO_COMPARE = 200
WIDEST_DIAGRAM, MOST_NODES = 10, 10_000_000
NODES_IN_A_STATE = 3
"""By the memory that they take."""
MOST_ANSWERS_KEPT = 20_000


def sequences_about(problem: Problem, fixed: int = 0) -> float:
    """Roughly how many sequences there are once `fixed` outdegrees are.

    It takes the outdegrees as independent, but for their sum, which it takes as normal.
    """
    if problem.mode is Mode.ALPHA:
        return 1
    values = [max(1, degree - 2 * problem.k + 1) for degree in problem.graph.degrees[fixed:]]
    variance = sum((count**2 - 1) / 12 for count in values)
    return exp(min(600, sum(map(log, values)))) / sqrt(max(1, 2 * pi * variance))


class StrongCounts:
    """The recursions for k ≤ 1, which do not go through the sequences."""

    def __init__(self, problem: Problem, max_states: int) -> None:
        self.problem, self.graph, self.max_states = problem, problem.graph, max_states
        is_strong = problem.k == 1 and problem.mode is Mode.EXTENSION
        self.apply = is_strong or (problem.k <= 1 and problem.mode is Mode.ORIENTATIONS)
        self._sweep: Sweep | None = None
        self._total: int | None = None
        self._diagram: DecisionDiagram | None = None
        self._splits: dict[tuple[int, ...], dict[int, int]] = {}

    def size(self, call: EnODS | Enumerate) -> Slow[int | None]:
        """None where going through the sequences is cheaper, or is all that is left."""
        graph = self.graph
        if not self.apply or graph.n < 2:
            return None
        if not (call.F or graph.pinned):
            return (yield from self._whole()) if self.problem.k else 1 << graph.m
        if isinstance(call, EnODS) and sequences_about(self.problem, call.F) < FEW_SEQUENCES:
            return None
        if not (diagram := (yield from self.diagram())):
            return None
        if isinstance(call, Enumerate):
            return (yield from diagram.with_arcs(call.D, (1 << call.F) - 1))
        outdegrees = graph.outdegrees(call.D)[: call.F]
        if (split := self._splits.get(outdegrees[:-1])) is None:
            split = yield from diagram.by_next_outdegree(outdegrees[:-1])
            if len(self._splits) > MOST_ANSWERS_KEPT:
                self._splits.clear()
            self._splits[outdegrees[:-1]] = split
        return split[outdegrees[-1]]

    def diagram(self) -> Slow[DecisionDiagram | None]:
        """It is built once, by whichever questions are waiting for it."""
        while next(self._building, None) is not None:
            yield 0
        return self._diagram

    @property
    def has_diagram(self) -> bool:
        return self._diagram is not None

    @cached_property
    def _building(self) -> Slow[None]:
        if self.apply and self.graph.n > 1:
            sweep = yield from self._narrowest()
            # Algorithm 1 goes through all the sequences for every call.
            calls = self.graph.m if self.problem.mode is Mode.EXTENSION else 1
            rival = calls * sequences_about(self.problem) * SEQUENCE_COST / NODE_COST
            if max(sweep.widths) > WIDEST_DIAGRAM:
                return
            if self.problem.k == 0:
                self._diagram = diagram_of_all(self.graph, sweep, self.max_states)
            else:
                most = min(rival, NODES_IN_A_STATE * self.max_states, MOST_NODES)
                self._diagram = yield from build_diagram(self.graph, sweep, most, self.max_states)

    def _narrowest(self) -> Slow[Sweep]:
        self._sweep = self._sweep or (yield from narrow_sweep(self.graph))
        return self._sweep

    def _whole(self) -> Slow[int]:
        # Signed sums bound nothing on their way. But each of the graph's ears may go either way.
        least = 1 << self.graph.m - self.graph.n + 1
        try:
            self._total = self._total or (
                yield from reporting(self._cheaper_sum(), lambda _: least)
            )
        except BudgetError as error:
            error.at_least = least
            raise
        return self._total

    def _cheaper_sum(self) -> Slow[int]:
        graph = self.graph
        yield 0
        is_small = graph.n <= MOST_VERTICES_TO_COMPARE
        twins = twins_of(graph) if is_small else [[v] for v in range(graph.n)]
        steps = steps_for(twins)
        # Few steps are done before a sweep has been chosen.
        sweep = None if steps < 50 * graph.m else (yield from self._narrowest())
        if sweep and (steps > MOST_STEPS_OVER_SETS or PARTITION_COST * sweep.cost < steps):
            # A state is some five times the size of one of the coefficients.
            return (yield from count_by_partitions(graph, sweep, self.max_states // 5))
        return (yield from count_by_vertex_sets(graph, twins))
