"""The main block of each algorithm: the root of every backtrack tree."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate
from korient.engine.algorithms.first_orientation import Obstacle, find_first
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Slow
from korient.engine.step import Kind, Procedure, Step


@dataclass(frozen=True, slots=True)
class Main:
    """The root call, with a first orientation or the set that rules one out."""

    D: int
    obstacle: Obstacle = frozenset()

    def child(self, problem: Problem) -> EnODS | EnOPODS | Enumerate | None:
        if self.obstacle:
            return None
        if problem.mode is Mode.ALPHA:
            return EnOPODS(self.D, problem.graph.next_free(0))
        if problem.mode is Mode.EXTENSION:
            return Enumerate(self.D, problem.graph.next_free(0))
        return EnODS(self.D, 0)

    def steps(self, problem: Problem) -> Iterator[Step]:
        step = partial(Step, Procedure.MAIN)
        if self.obstacle:
            yield step(Kind.IMPOSSIBLE, 1, self.D, blocking=self.obstacle)
            return
        yield step(Kind.START, 1, self.D)
        yield step(Kind.BEGIN, 2, self.D, child=self.child(problem))
        yield step(Kind.DONE, 3, self.D)


def prepare(problem: Problem) -> Slow[Main]:
    first = yield from find_first(problem)
    return Main(first) if isinstance(first, int) else Main(0, first)
