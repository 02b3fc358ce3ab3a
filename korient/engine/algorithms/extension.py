"""Algorithm 1: direct one edge after another, for as long as an extension exists. Depth m.

D is the witness: a k-arc-connected orientation that agrees with the edges directed so far.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from korient.engine.algorithms.exchange import find_exchange
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.engine.step import Kind, Procedure, Step


@dataclass(frozen=True, slots=True)
class Enumerate:
    """The call that lists the orientations which agree with the witness D on F edges."""

    D: int
    F: int

    def steps(self, problem: Problem) -> Iterator[Step]:
        graph, D, F = problem.graph, self.D, self.F
        step = partial(Step, Procedure.ENUMERATE, fixed_arcs=F)
        if graph.m == F:
            yield step(Kind.OUTPUT, 1, D)
            return

        a, after = F, graph.next_free(F + 1)
        u, v = graph.edges[a]
        step = partial(step, a=a, u=u, v=v)
        yield step(Kind.PICK_EDGE, 2, D)
        for direction, line in (0, 3), (1, 5):
            witness = D
            if D >> a & 1 == direction:
                yield step(Kind.WITNESSED, line, D)
            else:
                exchange = find_exchange(graph, problem.k, D, a, graph.free_after(a))
                if not exchange.stops:
                    blocking, searches = exchange.reached, exchange.searches
                    yield step(Kind.NO_EXTENSION, line, D, blocking=blocking, searches=searches)
                    continue
                witness, trail = exchange.applied_to(D, a), (a, *exchange.arcs)
                yield step(
                    Kind.EXCHANGE,
                    line,
                    D,
                    trail=trail,
                    exchange=exchange,
                    searches=exchange.searches,
                )
                yield step(Kind.EXCHANGED, line, witness, trail=trail)
            child = Enumerate(witness, after)
            yield step(Kind.DIRECT_EDGE, line + 1, witness, fixed_arcs=F + 1, child=child)
            if witness != D:
                yield step(Kind.UNDO_EXCHANGE, line + 1, D, trail=trail)


def tried_direction(step: Step) -> int:
    """An orientation that has the step's edge in the direction that its line is about."""
    return 0 if step.line <= 4 else -1


def extensions(graph: Graph, k: int, call: Enumerate) -> Iterator[int]:
    """The outputs of `call`, without its steps. The other witness is sought only when it is due."""
    stack: list[tuple[int, int, int | None]] = [(call.D, call.F, None)]
    while stack:
        D, a, direction = stack.pop()
        if a == graph.m:
            yield D
        elif direction is None:
            stack += (D, a, 1), (D, a, 0)
        elif D >> a & 1 == direction:
            stack.append((D, graph.next_free(a + 1), None))
        elif (exchange := find_exchange(graph, k, D, a, graph.free_after(a))).stops:
            stack.append((exchange.applied_to(D, a), graph.next_free(a + 1), None))
