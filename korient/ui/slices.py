"""Long work on the event loop, a few milliseconds at a time, so that every visitor gets a turn."""

import asyncio
from time import perf_counter
from typing import cast

from korient.engine.slow import Slow, T

SLICE_SECONDS = 0.003


def one_slice(work: Slow[T], seconds: float = SLICE_SECONDS) -> tuple[T] | None:
    """The result, if the work ends in this time."""
    deadline = perf_counter() + seconds
    try:
        while perf_counter() < deadline:
            next(work)
    except StopIteration as end:
        return (cast(T, end.value),)
    return None


async def in_slices(work: Slow[T], first_slice: float = SLICE_SECONDS) -> T:
    result = one_slice(work, first_slice)
    while not result:
        await asyncio.sleep(0)
        result = one_slice(work)
    return result[0]
