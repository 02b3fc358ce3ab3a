"""The counts that the pictures of one run show, as far as they are known."""

from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from korient.engine.algorithms.enods import EnODS, Reverse
from korient.engine.counting.sizes import Sizes
from korient.engine.problem import Mode
from korient.engine.questions import Questions, Unfinished
from korient.engine.run import Run
from korient.engine.step import Call
from korient.engine.walker import Cursor
from korient.engine.work import Work

STATES_FOR_A_VISITOR = 2_500_000
WHOLE_RUN_SECONDS = 30.0
SUBTREE_SECONDS = 2.0
"""Until the total is known. After that, any part of it is in reach."""


class Size(NamedTuple):
    outputs: int
    exact: bool = True


class RunCounts:
    def __init__(self, run: Run, max_states: int = STATES_FOR_A_VISITOR) -> None:
        self.run, self.questions = run, Questions()
        self.sizes = Sizes(run.problem, max_states)
        self._total: Size | None = None

    def total(self) -> Size:
        """Not exact while the count goes on, nor if it ran out of budget."""
        if self._total:
            return self._total
        answer = self.questions.ask("total", self.sizes.of(self.run.root), WHOLE_RUN_SECONDS)
        if isinstance(answer, Unfinished):
            return Size(max(1, answer.progress), exact=False)
        self.questions.retry()
        self._total = Size(answer)
        return self._total

    def size_of(self, *calls: Call) -> Size | None:
        """Some call must have an output. None while they are being counted."""
        return self._size(calls, self.sizes.of_all(calls))

    def sequences_in(self, calls: Sequence[Call]) -> int | None:
        """Only once the total is known, which takes longer than this."""
        if not self._total:
            return None
        size = self._size(("sequences", *calls), self._sequences.of_all(calls))
        return size.outputs if size and size.exact else None

    def outputs_up_to(self, cursor: Cursor) -> int | None:
        counting = self.sizes.outputs_up_to(cursor)
        answer = self.questions.ask(cursor.position, counting, WHOLE_RUN_SECONDS)
        return None if isinstance(answer, Unfinished) else answer

    def sequences_before(self, cursor: Cursor) -> int | None:
        """Those that are finished."""
        earlier = (step.child for frame in cursor.stack for step in frame.steps[: frame.index])
        return self.sequences_in([call for call in earlier if isinstance(call, EnODS | Reverse)])

    @cached_property
    def _sequences(self) -> Sizes:
        problem = self.run.problem
        is_same = problem.mode is Mode.SEQUENCES
        return self.sizes if is_same else Sizes(replace(problem, mode=Mode.SEQUENCES))

    def _size(self, key: Hashable, work: Work[int]) -> Size | None:
        answer = self.questions.ask(
            key, work, WHOLE_RUN_SECONDS if self._total else SUBTREE_SECONDS
        )
        if isinstance(answer, Unfinished):
            return Size(max(1, answer.progress), exact=False) if answer.given_up else None
        return Size(answer)
