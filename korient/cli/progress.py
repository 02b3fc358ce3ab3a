"""Output, with progress bars that appear only on a terminal and only after a second."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, nullcontext
from itertools import islice
from time import perf_counter

from korient.cli.streams import is_terminal, write
from korient.engine.slow import Budget, Slow, T

LARGEST_BATCH = 256


@contextmanager
def progress(unit: str, total: int | None = None) -> Iterator[Callable[[int], object] | None]:
    """Gives a function to tell how much is done, or None if nobody would see it."""
    if not is_terminal(sys.stderr):
        yield None
        return
    from tqdm import tqdm

    percent_only = None if unit else "{l_bar}{bar}| {elapsed}<{remaining}"
    with tqdm(
        total=total, unit=f" {unit}", unit_scale=True, delay=1, leave=False, bar_format=percent_only
    ) as bar:
        yield lambda done: bar.update(done - bar.n)


def counted_in_time(work: Slow[T], seconds: float) -> T:
    with progress("counted") as watch:
        return Budget(seconds).finish(work, watch)


def write_lines(lines: Iterable[str], limit: int | None = None, is_steady: bool = True) -> None:
    """In batches that grow while lines come fast, so that a slow listing still shows at once.

    With no bound on the delay, a line must not wait for the next.
    """
    largest = LARGEST_BATCH if is_steady else 1
    lines = islice(lines, limit and min(limit, sys.maxsize))
    with progress("lines", limit) if not is_terminal(sys.stdout) else nullcontext() as watch:
        done, size, began = 0, 1, perf_counter()
        while batch := list(islice(lines, size)):
            write("\n".join(batch))
            done += len(batch)
            if watch:
                watch(done)
            seconds, began = perf_counter() - began, perf_counter()
            size = min(2 * size, largest) if seconds < 0.02 else max(1, size // 2)
