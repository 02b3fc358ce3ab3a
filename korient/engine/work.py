"""Long computations are generators, so that a caller can pause, watch or drop them.

A `Work[T]` yields a measure of its progress every few milliseconds and returns a T.
"""

from collections.abc import Callable, Generator
from typing import TypeVar, cast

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
