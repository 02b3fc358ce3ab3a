"""The counts that the page shows. Quick ones come at once, and the others in the background."""

from collections.abc import Hashable
from dataclasses import dataclass
from time import perf_counter

from korient.drawing.tree_picture import Size
from korient.engine.counting.sizes import Sizes
from korient.engine.run import Run
from korient.engine.step import Call
from korient.engine.walker import Cursor
from korient.engine.work import Budget, Work
from korient.errors import BudgetError

STATES_FOR_A_VISITOR = 2_500_000
WHOLE_RUN_SECONDS = 30.0
SUBTREE_SECONDS = 2.0
SECONDS_PER_FRAME = 0.002
"""How long a step may wait for counts."""
MOST_ANSWERS = 5_000


@dataclass
class _Question:
    work: Work[int]
    at_least: int = 0


class BackgroundCounts:
    def __init__(self, run: Run) -> None:
        self.run = run
        self.sizes = Sizes(run.problem, STATES_FOR_A_VISITOR)
        self._answers: dict[Hashable, Size] = {}
        self._open: dict[Hashable, _Question] = {}
        self._asked: set[Hashable] = set()
        self._seconds_left = SECONDS_PER_FRAME

    @property
    def busy(self) -> bool:
        return bool(self._open)

    def new_frame(self) -> None:
        """Drop the questions that the last frame no longer asked."""
        self._open = {key: question for key, question in self._open.items() if key in self._asked}
        self._asked = set()
        self._seconds_left = SECONDS_PER_FRAME

    def total(self) -> Size:
        """Not exact while the count goes on, nor if it ran out of budget."""
        root = self.run.root
        answer = self._ask(root, self.sizes.of(root), WHOLE_RUN_SECONDS)
        return answer or Size(max(1, self._open[root].at_least), exact=False)

    def size_of(self, call: Call) -> Size | None:
        return self._ask(call, self.sizes.of(call), SUBTREE_SECONDS)

    def outputs_up_to(self, cursor: Cursor) -> int | None:
        answer = self._ask(cursor.position, self.sizes.outputs_up_to(cursor), WHOLE_RUN_SECONDS)
        return answer.outputs if answer and answer.exact else None

    def work(self, seconds: float) -> bool:
        """Share the time between the oldest question and the newest. True if one was settled."""
        before = len(self._open)
        for end in 0, -1:
            if self._open:
                self._advance(list(self._open)[end], seconds / 2)
        return len(self._open) < before

    def _ask(self, key: Hashable, work: Work[int], limit: float) -> Size | None:
        self._asked.add(key)
        if key not in self._answers and key not in self._open:
            self._open[key] = _Question(Budget(limit).limited(work))
            if self._seconds_left > 0:
                self._seconds_left -= self._advance(key, self._seconds_left / 2)
        return self._answers.get(key)

    def _advance(self, key: Hashable, seconds: float) -> float:
        question, began = self._open[key], perf_counter()
        try:
            while perf_counter() - began < seconds:
                question.at_least = max(question.at_least, next(question.work))
        except StopIteration as end:
            self._settle(key, Size(end.value))
        except BudgetError as error:
            self._settle(key, Size(max(1, question.at_least, error.at_least), exact=False))
        return perf_counter() - began

    def _settle(self, key: Hashable, answer: Size) -> None:
        del self._open[key]
        if len(self._answers) > MOST_ANSWERS:
            self._answers = {k: a for k, a in self._answers.items() if k == self.run.root}
        if key == self.run.root and answer.exact:
            # What was too slow before is now a matter of looking up.
            self._answers = {k: a for k, a in self._answers.items() if a.exact}
        self._answers[key] = answer
