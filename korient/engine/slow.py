"""Long computations are generators, so that a caller can pause, watch or drop them.

A `Slow[T]` yields a measure of its progress every few milliseconds and returns a T.
"""

from collections.abc import Callable, Generator
from time import perf_counter
from typing import TypeVar, cast

from korient.errors import BudgetError

T = TypeVar("T")
Slow = Generator[int, None, T]


def finish(work: Slow[T], watch: Callable[[int], object] | None = None) -> T:
    """Run `work` to its end, telling `watch` of the progress."""
    while True:
        try:
            progress = next(work)
        except StopIteration as end:
            return cast(T, end.value)
        if watch:
            watch(progress)


def at_once(result: T) -> Slow[T]:
    """For where work is expected, and none is needed."""
    yield 0
    return result


def reporting(work: Slow[T], convert: Callable[[int], int]) -> Slow[T]:
    """The same work, with its progress converted."""
    try:
        while True:
            yield convert(next(work))
    except StopIteration as end:
        return cast(T, end.value)


def silently(work: Slow[T]) -> Slow[T]:
    """For work whose progress is in other units than the caller's."""
    return reporting(work, lambda _: 0)


def pausing(work: Slow[T]) -> Generator[None, None, T]:
    """The same work, for a generator in which None stands for a pause."""
    try:
        while True:
            next(work)
            yield None
    except StopIteration as end:
        return cast(T, end.value)


def within(pauses: int, work: Slow[T]) -> Slow[tuple[T] | None]:
    """The result, if the work ends before it has paused so often. No clock decides that."""
    try:
        for _ in range(pauses):
            yield next(work)
    except StopIteration as end:
        return (cast(T, end.value),)
    return None


USUAL_SECONDS = 60


class Budget:
    """A number of seconds, shared by all the counts that are run with it."""

    def __init__(self, seconds: float = USUAL_SECONDS, doing: str = "Counting") -> None:
        self.doing = doing
        self.seconds = seconds
        self._left = seconds

    def limited(self, work: Slow[T]) -> Slow[T]:
        """The same work, which fails when the time is used up. Pauses cost nothing."""
        try:
            while True:
                began = perf_counter()
                progress = next(work)
                self._left -= perf_counter() - began
                if self._left < 0:
                    raise BudgetError(f"{self.doing} takes more than {self.seconds:g} s.", progress)
                yield progress
        except StopIteration as end:
            return cast(T, end.value)

    def finish(self, work: Slow[T], watch: Callable[[int], object] | None = None) -> T:
        return finish(self.limited(work), watch)
