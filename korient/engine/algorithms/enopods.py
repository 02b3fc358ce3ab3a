"""Algorithm 2: the orientations with the outdegrees of D. Delay O(m²), depth m."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from korient.engine.algorithms.rules import close_cycle
from korient.engine.paths import in_order
from korient.engine.problem import Problem
from korient.engine.step import Kind, Procedure, Step


@dataclass(frozen=True, slots=True)
class EnOPODS:
    """The call that lists the orientations with the outdegrees and the first F arcs of D."""

    D: int
    F: int

    def steps(self, problem: Problem) -> Iterator[Step]:
        graph, D, F = problem.graph, self.D, self.F
        step = partial(Step, Procedure.ENOPODS, fixed_vertices=graph.n, fixed_arcs=F)
        if graph.m == F:
            yield step(Kind.OUTPUT, 1, D)
            return

        a, after = F, graph.next_free(F + 1)
        u, v = graph.arc(D, a)
        step = partial(step, a=a, u=u, v=v)
        yield step(Kind.PICK_ARC, 2, D)
        yield step(Kind.KEEP_ARC, 3, D, fixed_arcs=F + 1, child=EnOPODS(D, after))

        cycle, reached = close_cycle(graph, D, a)
        if not cycle:
            yield step(Kind.NO_CYCLE, 4, D, blocking=frozenset(reached), searches=1)
            return
        turned, trail = D ^ cycle, in_order(graph, D, u, cycle)
        yield step(Kind.CYCLE, 4, D, trail=trail, searches=1)
        yield step(Kind.REVERSE, 5, turned, trail=in_order(graph, turned, v, cycle))
        yield step(Kind.FIX_ARC, 6, turned, fixed_arcs=F + 1, child=EnOPODS(turned, after))
        yield step(Kind.UNDO_REVERSE, 6, D, trail=trail)
