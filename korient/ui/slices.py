"""Long work on the event loop, a few milliseconds at a time, so that every visitor gets a turn."""

import asyncio
from time import perf_counter
from typing import cast
from weakref import WeakKeyDictionary

from korient.engine.work import T, Work

SLICE_SECONDS = 0.003
QUIET_SECONDS = 0.006
"""Background work rests this long after an action, while the answer is on its way out."""


class _Queue:
    def __init__(self) -> None:
        self.turn = asyncio.Lock()
        self.quiet_until = 0.0


_queues: WeakKeyDictionary[asyncio.AbstractEventLoop, _Queue] = WeakKeyDictionary()


def _queue() -> _Queue:
    return _queues.setdefault(asyncio.get_running_loop(), _Queue())


def note_action() -> None:
    _queue().quiet_until = perf_counter() + QUIET_SECONDS


async def give_way(background: bool = False) -> None:
    """However many visitors wait here, the loop gets a rest between background slices."""
    if not background:
        return await asyncio.sleep(0)
    queue = _queue()
    async with queue.turn:
        # One message takes many rounds of the loop, so a mere yield would slow it at each.
        await asyncio.sleep(max(0.001, queue.quiet_until - perf_counter()))
    return None


def finished_in_a_slice(work: Work[None]) -> bool:
    deadline = perf_counter() + SLICE_SECONDS
    return all(perf_counter() < deadline for _ in work)


async def in_slices(work: Work[T], background: bool = False) -> T:
    deadline = perf_counter() + SLICE_SECONDS
    while True:
        try:
            next(work)
        except StopIteration as end:
            return cast(T, end.value)
        if perf_counter() > deadline:
            await give_way(background)
            deadline = perf_counter() + SLICE_SECONDS
