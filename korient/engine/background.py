"""What a picture asks as it is drawn. Quick counts are answered at once, the others later."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass
from time import perf_counter
from typing import Any, NamedTuple, cast

from korient.engine.slow import Budget, Slow, T
from korient.errors import BudgetError

SECONDS_PER_FRAME = 0.004
"""How long a step may wait for all its answers."""
MOST_ANSWERS = 1_000


class Unfinished(NamedTuple):
    """What stands in for an answer that is not there yet, or was given up."""

    progress: int
    given_up: bool = False


@dataclass
class _Errand:
    """A computation that has been started and has not ended."""

    work: Slow[Any]
    progress: int = 0


class Background:
    """The computations that pictures have asked for, and their answers."""

    def __init__(self) -> None:
        self._answers: dict[Hashable, Any] = {}
        self._open: dict[Hashable, _Errand] = {}
        self._asked: set[Hashable] = set()
        self._seconds_left = SECONDS_PER_FRAME

    @property
    def busy(self) -> bool:
        return bool(self._open)

    def is_open(self, key: Hashable) -> bool:
        return key in self._open

    def new_frame(self) -> None:
        """Drop the errands that the last frame no longer asked."""
        self._open = {key: errand for key, errand in self._open.items() if key in self._asked}
        if len(self._answers) > MOST_ANSWERS:
            self._answers = {key: self._answers[key] for key in self._asked & self._answers.keys()}
        self._asked, self._seconds_left = set(), SECONDS_PER_FRAME

    def ask(
        self, key: Hashable, work: Slow[T], limit: float, patience: float = 0
    ) -> T | Unfinished:
        """The work gets `limit` seconds in all, and now `patience` on top of its usual share."""
        self._asked.add(key)
        if key not in self._answers and key not in self._open:
            self._open[key] = _Errand(Budget(limit).limited(work))
            share = max(0, self._seconds_left / 2)
            self._seconds_left -= min(share, self._advance(key, share + patience))
        if key in self._open:
            return Unfinished(self._open[key].progress)
        return cast(T | Unfinished, self._answers[key])

    def work(self, seconds: float) -> bool:
        """Share the time between the oldest errand and the newest. True if one was settled."""
        before = len(self._open)
        for end in 0, -1:
            if self._open:
                self._advance(list(self._open)[end], seconds / 2)
        return len(self._open) < before

    def retry(self) -> None:
        """Forget what was given up, since something has made it easier."""
        self._answers = {k: a for k, a in self._answers.items() if not isinstance(a, Unfinished)}

    def settled(self, draw: Callable[[], Slow[T]], deadline: float) -> Slow[T]:
        """For a file, which cannot be drawn again later: wait for the answers, until `deadline`."""
        while True:
            self.new_frame()
            drawn = yield from draw()
            if not self.busy:
                return drawn
            while self.busy and perf_counter() < deadline:
                self.work(SECONDS_PER_FRAME)
                yield 0
            for key in list(self._open):
                self._answers[key] = Unfinished(self._open.pop(key).progress, given_up=True)

    def _advance(self, key: Hashable, seconds: float) -> float:
        errand, began = self._open[key], perf_counter()
        try:
            while perf_counter() - began < seconds:
                errand.progress = max(errand.progress, next(errand.work))
            return seconds
        except StopIteration as end:
            self._answers[key] = end.value
        except BudgetError as error:
            self._answers[key] = Unfinished(max(errand.progress, error.at_least), given_up=True)
        del self._open[key]
        return perf_counter() - began
