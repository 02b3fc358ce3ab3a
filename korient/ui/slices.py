"""Long work on the event loop, a few milliseconds at a time, so that every visitor gets a turn."""

import asyncio
from time import perf_counter
from typing import cast

from korient.engine.work import T, Work

SLICE_SECONDS = 0.003


async def in_slices(work: Work[T]) -> T:
    deadline = perf_counter() + SLICE_SECONDS
    while True:
        try:
            next(work)
        except StopIteration as end:
            return cast(T, end.value)
        if perf_counter() > deadline:
            await asyncio.sleep(0)
            deadline = perf_counter() + SLICE_SECONDS
