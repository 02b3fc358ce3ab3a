"""Long computations are generators, so that a caller can pause, watch or drop them.

A `Work[T]` yields a measure of its progress every few milliseconds and returns a T.
"""

from collections.abc import Callable, Generator
from time import perf_counter
from typing import TypeVar, cast

from korient.errors import BudgetError

T = TypeVar("T")
Work = Generator[int, None, T]


def finish(work: Work[T], watch: Callable[[int], object] | None = None) -> T:
    """Run `work` to its end, telling `watch` of the progress."""
    while True:
        try:
            progress = next(work)
        except StopIteration as end:
            return cast(T, end.value)
        if watch:
            watch(progress)


def reporting(work: Work[T], convert: Callable[[int], int]) -> Work[T]:
    """The same work, with its progress converted."""
    try:
        while True:
            yield convert(next(work))
    except StopIteration as end:
        return cast(T, end.value)


class Budget:
    """A number of seconds, shared by all the counts that are run with it."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self._left = seconds

    def finish(self, work: Work[T], watch: Callable[[int], object] | None = None) -> T:
        deadline = perf_counter() + self._left

        def check(progress: int) -> None:
            if perf_counter() > deadline:
                raise BudgetError(f"The count takes more than {self.seconds:g} seconds.", progress)
            if watch:
                watch(progress)

        try:
            return finish(work, check)
        finally:
            self._left = deadline - perf_counter()
