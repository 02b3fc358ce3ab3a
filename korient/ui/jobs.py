"""A visitor's one long task, which shows its progress and can be cancelled."""

import asyncio
from collections.abc import Callable, Coroutine

PATIENCE_SECONDS = 0.15


class Jobs:
    def __init__(self) -> None:
        self.label = ""
        self.thousandths: int | None = None
        self.task: asyncio.Task[None] | None = None
        self.run: Callable[[Coroutine[None, None, None]], asyncio.Task[None]] = asyncio.create_task
        """The visit puts its own here, to report errors and keep the page up to date."""

    @property
    def busy(self) -> bool:
        return self.task is not None and not self.task.done()

    def start(self, label: str, coroutine: Coroutine[None, None, None]) -> None:
        self.cancel()
        self.label, self.thousandths = label, None
        self.task = self.run(coroutine)

    async def start_or_finish(self, label: str, coroutine: Coroutine[None, None, None]) -> None:
        """Wait a moment for the job, so that a quick one is part of the action's own frame."""
        self.start(label, coroutine)
        assert self.task
        await asyncio.wait([self.task], timeout=PATIENCE_SECONDS)

    def report(self, thousandths: int) -> None:
        self.thousandths = thousandths

    def cancel(self) -> None:
        if self.task and self.task is not asyncio.current_task():
            self.task.cancel()
            self.task = None
