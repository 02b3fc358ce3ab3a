"""Long work on the event loop: in slices, so that each visitor gets a turn, and as jobs."""

import asyncio
from collections.abc import Callable, Coroutine
from dataclasses import dataclass
from enum import StrEnum, auto
from time import perf_counter
from typing import Any, cast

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


class Slot(StrEnum):
    """A place for one job. A new job replaces the one in its slot."""

    MOVE = auto()
    EXPORT = auto()
    AWAITED = auto()
    """An action cannot go on without it, so later actions wait as well."""


class CalledOffError(Exception):
    """The visitor cancelled the job that an action was waiting for."""


@dataclass
class Job:
    """Work that goes on between actions, with its progress."""

    label: str
    task: asyncio.Task[Any]
    thousandths: int | None = None


class Jobs:
    """One visitor's running jobs."""

    def __init__(self) -> None:
        self._jobs: dict[Slot, Job] = {}
        self.run: Callable[[Coroutine[None, None, Any]], asyncio.Task[Any]] = asyncio.create_task
        """The visit puts its own here, to report errors and keep the page up to date."""

    @property
    def running(self) -> dict[Slot, Job]:
        return {slot: job for slot, job in self._jobs.items() if not job.task.done()}

    def start(self, slot: Slot, label: str, coroutine: Coroutine[None, None, Any]) -> Job:
        self.cancel(slot)
        self._jobs[slot] = Job(label, self.run(coroutine))
        return self._jobs[slot]

    async def begin(self, slot: Slot, label: str, work: Slow[None], patience: float) -> None:
        """Wait some seconds for the work, and then leave it to go on as a job."""
        self.cancel(slot)
        if not one_slice(work):
            job = self.start(slot, label, in_slices(work))
            await asyncio.wait([job.task], timeout=patience)

    async def wait_for(self, label: str, work: Slow[T]) -> T:
        if quick := one_slice(work):
            return quick[0]
        return await self.wait_on(label, in_slices(work))

    async def wait_on(self, label: str, coroutine: Coroutine[None, None, T]) -> T:
        task: asyncio.Task[T] = self.start(Slot.AWAITED, label, coroutine).task
        await asyncio.wait([task])
        if task.cancelled():
            raise CalledOffError
        return task.result()

    def cancel(self, slot: Slot) -> bool:
        """True if there was something to cancel."""
        job = self._jobs.pop(slot, None)
        return job is not None and job.task.cancel()
