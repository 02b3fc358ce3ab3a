"""The counts that the pictures of one run show, as far as they are known."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.background import Background, Unfinished
from korient.engine.counting.census import Census
from korient.engine.counting.methods import sequences_about
from korient.engine.problem import Mode
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.step import Call
from korient.engine.walker import Cursor

STATES_FOR_A_VISITOR = 600_000
"""They take about 65 MB. A state grows with the graph, so a large one gets fewer."""
WHOLE_RUN_SECONDS = 30.0
SUBTREE_SECONDS = 2.0
"""Until every subtree is known to be in reach."""
FEW_TO_COUNT = 300_000


class Size(NamedTuple):
    """A number of outputs, or a lower bound on it."""

    outputs: int
    exact: bool = True


class RunCounts:
    """The sizes and numbers of one run, counted in the background."""

    def __init__(self, run: Run, max_states: int = STATES_FOR_A_VISITOR) -> None:
        self.run, self.background = run, Background()
        self.census = Census(run.problem, max_states * 60 // max(60, run.problem.graph.n))
        self._total: Size | None = None
        self._can_number: bool | None = None

    def total(self) -> Size:
        """Not exact while the count goes on, nor if it ran out of budget."""
        if self._total:
            self.can_number()
            return self._total
        answer = self.background.ask("total", self.census.of(self.run.root), WHOLE_RUN_SECONDS)
        if isinstance(answer, Unfinished):
            return Size(max(1, answer.progress), exact=False)
        self._total = Size(answer)
        return self.total()

    def can_number(self) -> bool | None:
        """Whether any output can be found by its number. None until that is known."""
        if self._can_number is None and self._total and self._total.outputs:
            answer = self.background.ask("numbering", self.census.can_number(), WHOLE_RUN_SECONDS)
            if not isinstance(answer, Unfinished):
                self._can_number = answer
                self.background.retry()
            elif answer.given_up:
                self._can_number = False
        return self._can_number

    @property
    def has_few_sequences(self) -> bool:
        """Few enough to count. At k ≤ 1 the total is known without that."""
        return self.run.problem.k > 1 or sequences_about(self.run.problem) <= FEW_TO_COUNT

    def size_of(self, *calls: Call) -> Size | None:
        """Some call must have an output. None while they are being counted."""
        return self._size(calls, self.census.of_all(calls))

    def sequences_in(self, calls: Sequence[Call]) -> int | None:
        """Only once the total is known, which matters more."""
        if not (self._total and self.has_few_sequences):
            return None
        size = self._size(("sequences", *calls), self._sequences.of_all(calls))
        return size.outputs if size and size.exact else None

    def outputs_up_to(self, cursor: Cursor) -> int | None:
        counting = self.census.outputs_up_to(cursor)
        answer = self.background.ask(cursor.position, counting, WHOLE_RUN_SECONDS)
        return None if isinstance(answer, Unfinished) else answer

    def sequences_before(self, cursor: Cursor) -> int | None:
        """Those that are finished."""
        earlier = cursor.finished_calls()
        return self.sequences_in([call for call in earlier if isinstance(call, EnODS | Reverse)])

    @cached_property
    def _sequences(self) -> Census:
        problem = self.run.problem
        is_same = problem.mode is Mode.SEQUENCES
        return self.census if is_same else Census(replace(problem, mode=Mode.SEQUENCES))

    def _size(self, key: Hashable, work: Slow[int]) -> Size | None:
        answer = self.background.ask(
            key, work, WHOLE_RUN_SECONDS if self._can_number else SUBTREE_SECONDS
        )
        if isinstance(answer, Unfinished):
            return Size(max(1, answer.progress), exact=False) if answer.given_up else None
        return Size(answer)
