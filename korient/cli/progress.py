"""Progress bars, which appear only on a terminal and only after a second."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager


@contextmanager
def progress(unit: str, total: int | None = None) -> Iterator[Callable[[int], object] | None]:
    """Gives a function to tell how much is done, or None if nobody would see it."""
    if not sys.stderr.isatty():
        yield None
        return
    from tqdm import tqdm

    percent_only = None if unit else "{l_bar}{bar}| {elapsed}<{remaining}"
    with tqdm(
        total=total, unit=f" {unit}", unit_scale=True, delay=1, leave=False, bar_format=percent_only
    ) as bar:
        yield lambda done: bar.update(done - bar.n)
