"""Algorithms 3 and 4: the outdegree sequences of k-arc-connected orientations.

Delay O(knm²), depth O(n + m). EnODS′ is EnODS with EnOPODS in place of its output.
"""

from collections.abc import Iterator, Set
from dataclasses import dataclass
from functools import partial

from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.rules import LOWER, RAISE, TightSet, flip_ends, reversals
from korient.engine.graph import Edge
from korient.engine.paths import disjoint_paths, in_order
from korient.engine.problem import Mode, Problem
from korient.engine.step import Kind, Procedure, Step


@dataclass(frozen=True, slots=True)
class EnODS:
    """The call that lists the sequences which agree with D on the first F vertices."""

    D: int
    F: int

    def steps(self, problem: Problem) -> Iterator[Step]:
        D, F = self.D, self.F
        step = partial(Step, Procedure.ENODS, fixed_vertices=F)
        if problem.graph.n > F:
            v = F
            yield step(Kind.PICK_VERTEX, 2, D, v=v)
            yield step(Kind.TRY_LOWER, 3, D, v=v, child=Reverse(D, F, LOWER))
            yield step(Kind.TRY_HIGHER, 4, D, v=v, child=Reverse(D, F, RAISE))
            yield step(Kind.KEEP_VERTEX, 5, D, v=v, fixed_vertices=F + 1, child=EnODS(D, F + 1))
        elif problem.mode is Mode.SEQUENCES:
            yield step(Kind.OUTPUT, 1, D)
        else:
            yield step(Kind.SEQUENCE, 1, D, child=EnOPODS(D, 0))


@dataclass(frozen=True, slots=True)
class Reverse:
    """Reverse⁻ or Reverse⁺, as `change` is LOWER or RAISE, for the first vertex not in F."""

    D: int
    F: int
    change: int

    def steps(self, problem: Problem) -> Iterator[Step]:
        graph, k, D, F, v = problem.graph, problem.k, self.D, self.F, self.F
        procedure = Procedure.REVERSE_MINUS if self.change == LOWER else Procedure.REVERSE_PLUS
        step = partial(Step, procedure, fixed_vertices=F, v=v)
        for u in range(v + 1, graph.n):
            source, target = flip_ends(v, u, self.change)
            blocking: Set[int] = TightSet(graph, D, source, target)
            if (
                min(graph.out_arcs(D, source).bit_count(), graph.out_arcs(~D, target).bit_count())
                > k
            ):
                copies, reached = reversals(graph, D, source, target, k + 1)
                if len(copies) > k:
                    break
                blocking = frozenset(reached)
            yield step(Kind.NOT_FLIPPABLE, 1, D, u=u, blocking=blocking, searches=k + 1)
        else:
            yield step(Kind.NO_FLIP, 1, D)
            return

        step = partial(step, u=u)
        flipped, flow = copies[0], copies[-1] ^ D
        trail = in_order(graph, D, source, flipped ^ D)
        paths = disjoint_paths(graph, D, source, target, flow)
        yield step(Kind.FLIPPABLE, 1, D, paths=paths, searches=k + 1)
        yield step(Kind.PATH, 2, D, trail=trail)
        yield step(Kind.FLIP, 3, flipped, trail=trail[::-1])
        yield step(Kind.TRY_AGAIN, 4, flipped, u=None, child=Reverse(flipped, F, self.change))
        yield step(
            Kind.FIX_VERTEX, 5, flipped, u=None, fixed_vertices=F + 1, child=EnODS(flipped, F + 1)
        )
        yield step(Kind.UNDO_FLIP, 5, D, trail=trail)


def pair_of(step: Step) -> Edge:
    """The source and the target of the path that a step is about, in Reverse or in EnOPODS."""
    assert step.u is not None and step.v is not None
    return flip_ends(step.v, step.u, RAISE if step.procedure is Procedure.REVERSE_PLUS else LOWER)
