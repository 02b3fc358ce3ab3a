"""The sizes of subtrees without listing them, and so the number of any output."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, islice
from math import inf

from korient.engine.algorithms.enods import EnODS
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.algorithms.extension import Enumerate, extensions
from korient.engine.algorithms.main import Main
from korient.engine.counting.coefficients import Coefficients
from korient.engine.counting.methods import SEQUENCES_IN_REACH, StrongCounts, sequences_about
from korient.engine.listing.outputs import choices, outputs, outputs_from, sequences, subcalls
from korient.engine.locating import locate
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import Slow, reporting
from korient.engine.step import Call, Kind, Step
from korient.engine.walker import Cursor, walk
from korient.errors import BeyondTheEndError, BudgetError, MemoryBudgetError

MAX_STATES = 10_000_000

MOST_CALLS_KEPT = 20_000
WORTH_KEEPING = 48
"""A subtree with fewer sequences is counted again when asked for, which takes about 1 ms."""

EDGES_IN_A_BATCH = 4_096
"""Over all of its sequences, since finding one takes longer in a larger graph."""
FEW_EDGES = 5
"""With no more than these undecided, listing is quicker than going through all sequences."""

QUICKER_TO_LIST = 5_000
"""Listing this many takes less time than counting most graphs, and is in reach in any."""
QUICKER_TO_STEP = 20
"""The same for Algorithm 1, which is slow to list."""


@dataclass
class _Subtree:
    """A call whose outputs are being added up."""

    call: EnODS
    unvisited: list[int]
    counted: int = 0
    uncounted: list[int] = field(default_factory=list)


class Census:
    """Counts outputs, sharing what it learns between questions. Progress is a lower bound."""

    def __init__(self, problem: Problem, max_states: int = MAX_STATES) -> None:
        self.problem = problem
        self._max_states = max_states
        self._strong = StrongCounts(problem, max_states)
        self._kept: defaultdict[int, dict[tuple[int, ...], int]] = defaultdict(dict)
        self._latest: dict[Call, int] = {}
        self._batches: list[list[int]] = []
        self._unseen: Iterator[int] | None = None
        self._has_been_through = False

    @cached_property
    def _coefficients(self) -> Coefficients:
        return Coefficients(self.problem.graph, self._max_states)

    def can_number(self, most_sequences: float = SEQUENCES_IN_REACH) -> Slow[bool]:
        """Whether every subtree's size is in reach, by an estimate. There must be an output."""
        if self._has_been_through or sequences_about(self.problem) <= most_sequences:
            return True
        is_free = self.problem.k == 0 and self.problem.mode is Mode.EXTENSION
        return is_free or (yield from self._strong.diagram()) is not None

    def of(self, call: Call) -> Slow[int]:
        if call in self._latest:
            return self._latest[call]
        total = 0
        for subcall in subcalls(self.problem, call):
            if isinstance(subcall, EnOPODS):
                work = self._with_outdegrees_of([subcall.D], subcall.F)
            else:
                work = self._by_the_cheaper_way(subcall)
            total += yield from _on_top_of(total, work)
        self._has_been_through |= (
            isinstance(call, Main) and not self._strong.apply and bool(self.problem.k)
        )
        if len(self._latest) > MOST_CALLS_KEPT:
            self._latest.clear()
        self._latest[call] = total
        return total

    def of_all(self, calls: Iterable[Call]) -> Slow[int]:
        total = 0
        for call in calls:
            known = self._latest.get(call)
            total += (yield from _on_top_of(total, self.of(call))) if known is None else known
        return total

    def outputs_up_to(self, cursor: Cursor) -> Slow[int]:
        """The number of outputs at or before `cursor`."""
        return cursor.at_output + (yield from self.of_all(cursor.finished_calls()))

    def find(self, start: Cursor, number: int) -> Slow[Cursor]:
        """The output with this number, from 1, counting only as much as lies before it."""
        if self.problem.mode is Mode.EXTENSION:
            if number <= QUICKER_TO_STEP:
                return (yield from _walk_to(start, number))
        elif number <= QUICKER_TO_LIST and not (self._has_been_through or self._strong.has_diagram):
            D = yield from _list_to(self.problem, start.call, number)
            return (yield from locate(self.problem.graph, start, D))
        cursor, before = start, 0
        while True:
            step = cursor.step
            size = yield from _on_top_of(before, self._of_step(step, enough=number - before))
            if before + size < number:
                before += size
                if cursor.index + 1 == len(cursor.steps):
                    raise BeyondTheEndError(number, before)
                cursor = cursor.at(cursor.index + 1)
            elif step.child is None:
                return cursor
            else:
                cursor = cursor.into()

    def _of_step(self, step: Step, enough: float = inf) -> Slow[int]:
        """The outputs of a step and its call; or `enough`, once there are known to be that many."""
        if step.child is None:
            return int(step.kind is Kind.OUTPUT)
        work = self.of(step.child)
        try:
            while (at_least := next(work)) < enough:
                yield at_least
        except StopIteration as end:
            return int(end.value)
        return at_least

    def _by_the_cheaper_way(self, call: EnODS | Enumerate) -> Slow[int]:
        if (size := (yield from self._strong.size(call))) is not None:
            return size
        return (
            yield from self._of_enods(call) if isinstance(call, EnODS) else self._of_enumerate(call)
        )

    def _of_enods(self, root: EnODS) -> Slow[int]:
        """Walk the sequences below `root`, and count their orientations a batch at a time."""
        graph, k = self.problem.graph, self.problem.k
        if k == root.F == 0 and self.problem.mode is Mode.ORIENTATIONS:
            return 1 << graph.m
        stack = [_Subtree(EnODS(root.D, root.F - 1), [root.D])]
        found = 0
        while stack:
            subtree = stack[-1]
            if subtree.unvisited:
                call = EnODS(subtree.unvisited.pop(), subtree.call.F + 1)
                if graph.n - 1 <= call.F:
                    subtree.uncounted.append(call.D)
                elif call.F in self._kept and (size := self._kept[call.F].get(self._key(call))):
                    subtree.counted += size
                    found += size
                else:
                    stack.append(_Subtree(call, choices(graph, k, call.D, call.F)))
                    yield found
                continue
            stack.pop()
            if not stack or subtree.counted or len(subtree.uncounted) >= WORTH_KEEPING:
                more = yield from _on_top_of(found, self._of_sequences(subtree.uncounted))
                found += more
                if stack:
                    self._kept[subtree.call.F][self._key(subtree.call)] = subtree.counted + more
                    stack[-1].counted += subtree.counted + more
            else:
                stack[-1].uncounted += subtree.uncounted
        return found

    def _key(self, call: EnODS) -> tuple[int, ...]:
        """A subtree's size follows from the fixed outdegrees, and is that of its mirror image."""
        return min(self.problem.graph.outdegrees(D)[: call.F] for D in (call.D, ~call.D))

    def _of_enumerate(self, call: Enumerate) -> Slow[int]:
        """For each sequence of the underlying graph, the ways for the free edges to give it."""
        graph, k, coefficients = self.problem.graph, self.problem.k, self._coefficients
        free, found = graph.free & -1 << call.F, 0
        if k == 0:
            return 1 << free.bit_count()
        if free.bit_count() <= FEW_EDGES:
            for found, _ in enumerate(extensions(graph, k, call), 1):
                yield found
            return found
        for batch in self._all_sequences(call.D):
            owed = coefficients.without_fixed(batch, call.D, free)
            found += yield from _on_top_of(found, coefficients.count(owed, free))
            yield found
        return found

    def _all_sequences(self, D: int) -> Iterator[list[int]]:
        """As states, in batches. They are the same for every call, and so are kept."""
        graph = self.problem.graph
        self._unseen = self._unseen or sequences(graph, self.problem.k, EnODS(D, 0))
        size = EDGES_IN_A_BATCH // max(32, graph.m) or 1
        for index in count():
            if index == len(self._batches):
                if index * size > self._coefficients.max_states // 2:
                    raise MemoryBudgetError
                batch = list(islice(self._unseen, size))
                if not batch:
                    return
                self._batches.append(self._coefficients.states(batch, -1))
            yield self._batches[index]

    def _of_sequences(self, orientations: list[int]) -> Slow[int]:
        if self.problem.mode is Mode.SEQUENCES:
            return len(orientations)
        return (yield from self._with_outdegrees_of(orientations, 0))

    def _with_outdegrees_of(self, orientations: list[int], F: int) -> Slow[int]:
        free = self.problem.graph.free & -1 << F
        return self._coefficients.count(self._coefficients.states(orientations, free), free)


def _list_to(problem: Problem, root: Call, number: int) -> Slow[int]:
    found = 0
    for found, D in enumerate(outputs(problem, root), 1):
        if found == number:
            return D
        yield found
    raise BeyondTheEndError(number, found)


def _walk_to(start: Cursor, number: int) -> Slow[Cursor]:
    found = 0
    for cursor in walk(start):
        found += cursor.at_output
        if found == number:
            return cursor
        yield found
    raise BeyondTheEndError(number, found)


def _on_top_of(base: int, work: Slow[int]) -> Slow[int]:
    """Run a count, adding `base` to the lower bounds that it reports."""
    try:
        return (yield from reporting(work, base.__add__))
    except BudgetError as error:
        error.at_least += base
        raise


def outputs_from_number(run: Run, number: int) -> Slow[Iterator[int]]:
    """Near the beginning, listing is quicker than counting."""
    if number <= QUICKER_TO_LIST:
        return islice(outputs(run.problem, run.root), number - 1, None)
    return outputs_from(run.problem, (yield from Census(run.problem).find(run.start, number)))
