"""Uniform draws from a run: by number where that is in reach, and else by rejection."""

from bisect import bisect_left
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import accumulate
from math import comb, inf, prod
from random import Random
from typing import Any, NamedTuple

from korient.engine.connectivity.directed_cuts import smallest_directed_cut
from korient.engine.counting.census import Census
from korient.engine.counting.methods import SEQUENCES_IN_REACH
from korient.engine.listing.cycle_lister import CycleLister
from korient.engine.listing.outputs import outputs
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import Budget, Slow, finish
from korient.engine.step import Call
from korient.errors import BudgetError, KorientError

FEW_OUTPUTS = 256
"""Listing a subtree of this size costs about as much as counting its parts."""
OUTPUTS_FOR_A_DRAW, MOST_TO_LIST = 500, 4_000_000
"""One draw costs about as much as listing the first, so for many the whole run is listed."""
MOST_KEPT = 500_000
LEAST_CHANCE, GOOD_CHANCE = 1e-4, 0.005


class Numbering:
    """Finds many outputs by their numbers, and remembers the parts of the tree that it meets."""

    def __init__(self, run: Run, census: Census, total: int, draws: int) -> None:
        self.run, self.census, self.total = run, census, total
        self._forks: dict[Call, tuple[list[Call], list[int]]] = {}
        self._listed: dict[Call, list[int]] = {}
        self._kept = 0
        self._lister = CycleLister(run.problem.graph)
        # Algorithm 1 is slow to list.
        self._few = 1 if run.problem.mode is Mode.EXTENSION else FEW_OUTPUTS
        lists_all = _is_worth_listing(run.problem, total, draws)
        self._all = list(outputs(run.problem, run.root)) if lists_all else None

    def output(self, number: int) -> Slow[int]:
        if self._all:
            return self._all[number - 1]
        if self._kept > MOST_KEPT:
            self._forks, self._listed, self._kept = {}, {}, 0
        call: Call = self.run.root
        size = self.total
        while size > self._few:
            children, ends = self._forks.get(call) or (yield from self._fork(call, size))
            index = bisect_left(ends, number) - 1
            call, size = children[index], ends[index + 1] - ends[index]
            number -= ends[index]
        if call not in self._listed:
            self._listed[call] = list(outputs(self.run.problem, call, lister=self._lister))
            self._kept += size + 4
        return self._listed[call][number - 1]

    def _fork(self, call: Call, size: int) -> Slow[tuple[list[Call], list[int]]]:
        """A call's children, and the outputs before each and before its end."""
        children = [step.child for step in self.run.expand(call) if step.child is not None]
        sizes = []
        for child in children[:-1]:
            sizes.append((yield from self.census.of(child)))
        self._forks[call] = children, [0, *accumulate(sizes), size]
        self._kept += 20
        return self._forks[call]


def _is_worth_listing(problem: Problem, total: int, draws: int) -> bool:
    is_quick = problem.mode is not Mode.EXTENSION
    return is_quick and total <= min(MOST_TO_LIST, draws * OUTPUTS_FOR_A_DRAW)


def is_rejection_quicker(problem: Problem, total: int, draws: int) -> bool:
    chance = total / 2 ** problem.graph.free.bit_count()
    is_likely = can_draw_by_rejection(problem) and chance >= GOOD_CHANCE
    return is_likely and not _is_worth_listing(problem, total, draws)


@lru_cache(maxsize=64)
def can_draw_by_rejection(problem: Problem) -> bool:
    """Whether enough random orientations pass, going by their outdegrees alone."""
    if problem.mode not in (Mode.ORIENTATIONS, Mode.EXTENSION):
        return False
    chances = (
        sum(comb(degree, out) for out in range(problem.k, degree - problem.k + 1)) / 2**degree
        for degree in problem.graph.degrees
    )
    return prod(chances) >= LEAST_CHANCE


def draw_by_rejection(problem: Problem, chance: Random) -> Slow[int]:
    """Fair bits are kept only if they are an output, so all are as likely. There must be one."""
    graph, k = problem.graph, problem.k
    while True:
        D = chance.getrandbits(graph.m) & graph.free
        pairs = zip(graph.outdegrees(D), graph.degrees, strict=True)
        has_room = graph.n == 1 or all(k <= out <= degree - k for out, degree in pairs)
        if has_room and not smallest_directed_cut(graph, D, k):
            return D
        yield 0


class Patience(NamedTuple):
    """How long one draw may take, what waits for a count, and who hears of a change of plan."""

    seconds: float = inf
    count: Callable[[Slow[Any]], Any] = finish
    tell: Callable[[str], object] = id


def draws(
    run: Run,
    chance: Random,
    size: int,
    is_seeded: bool,
    needs_numbers: bool,
    patience: Patience | None = None,
) -> Iterator[tuple[int | None, int]]:
    """Outputs without end, each after its number if that is known. `size` only chooses the way."""
    census, (seconds, count, tell) = Census(run.problem), patience or Patience()
    total = _total_if_numbered(run, census, is_seeded, count)
    if total is None:
        tell("The outputs are too many to number, so the draws have no index.")
    elif needs_numbers or not is_rejection_quicker(run.problem, total, size):
        numbering = Numbering(run, census, total, size)
        while True:
            number = chance.randint(1, total)
            yield number, finish(numbering.output(number))
    while True:
        yield None, Budget(seconds, "A draw").finish(draw_by_rejection(run.problem, chance))


def _total_if_numbered(
    run: Run, census: Census, is_seeded: bool, count: Callable[[Slow[Any]], Any]
) -> int | None:
    """None if numbering is out of reach, and rejection is not."""
    has_another_way = can_draw_by_rejection(run.problem)
    # A seed must give the same draws wherever a count is at all possible.
    most = SEQUENCES_IN_REACH * (10 if is_seeded and run.problem.k > 1 else 1)
    try:
        if has_another_way and not count(census.can_number(most)):
            return None
        total: int = count(census.of(run.root))
        if not count(census.can_number(most)) and run.problem.k == 1:
            raise KorientError(f"There are {total:,}, which is too many to number or to draw from.")
    except BudgetError:
        if has_another_way:
            return None
        raise
    return total
