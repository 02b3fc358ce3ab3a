"""Long work on the event loop, a few milliseconds at a time, so that every visitor gets a turn."""

import asyncio
from time import perf_counter
from typing import cast
from weakref import WeakKeyDictionary

from korient.engine.work import T, Work

SLICE_SECONDS = 0.003
IDLE_SECONDS = 0.0002
"""Two rounds of the loop take less than this if nothing else is ready to run."""
LONGEST_WAIT = 0.1

_turns: WeakKeyDictionary[asyncio.AbstractEventLoop, asyncio.Lock] = WeakKeyDictionary()


async def until_idle() -> None:
    """Background work waits here, one visitor at a time, so that steps come first.

    One message takes many rounds of the loop, and a mere yield would slow it at each.
    """
    async with _turns.setdefault(asyncio.get_running_loop(), asyncio.Lock()):
        give_up = perf_counter() + LONGEST_WAIT
        while (began := perf_counter()) < give_up:
            await asyncio.sleep(0)
            await asyncio.sleep(0)
            if perf_counter() < began + IDLE_SECONDS:
                return


def finished_in_a_slice(work: Work[None]) -> bool:
    deadline = perf_counter() + SLICE_SECONDS
    return all(perf_counter() < deadline for _ in work)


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
