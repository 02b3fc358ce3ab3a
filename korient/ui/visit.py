"""One visitor's conversation with the server: an action comes in, and a frame goes out.

A frame holds the regions that have changed and the number of the action that it answers. The
browser sends no repeating action until the last is answered, so no backlog can form.
"""

import asyncio
from collections.abc import Callable, Coroutine
from time import perf_counter
from typing import Any

from korient.errors import KorientError
from korient.ui import panes
from korient.ui.actions import ACTIONS
from korient.ui.slices import SLICE_SECONDS
from korient.ui.state import State

QUIET_SECONDS = 0.03
"""Counting waits this long after an action, while the answer is on its way."""
SECONDS_BETWEEN_COUNT_FRAMES = 0.25


class Visit:
    def __init__(self, state: State, send: Callable[[dict[str, Any]], None]) -> None:
        self.state = state
        self._send = send
        self._sent: dict[str, str] = {}
        self._frames = 0
        self._turn = asyncio.Lock()
        self._tasks: set[asyncio.Task[None]] = set()
        self._counting: asyncio.Task[None] | None = None

    def receive(self, message: dict[str, Any]) -> None:
        self._start(self._answer(message["id"], message["action"], message.get("value")))

    def end(self) -> None:
        for task in self._tasks:
            task.cancel()

    def _start(self, coroutine: Coroutine[None, None, None]) -> asyncio.Task[None]:
        task = asyncio.ensure_future(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    async def _answer(self, number: int, action: str, value: object) -> None:
        if self._counting:
            self._counting.cancel()
        async with self._turn:
            self.state.error = ""
            if number == 1:
                self._sent = {}
            try:
                if pending := ACTIONS[action](self.state, value):
                    await pending
            except KorientError as error:
                self.state.error = str(error)
            finally:
                self._send_frame(answers=number)
        if self._counting:
            self._counting.cancel()
        self._counting = self._start(self._count())

    async def _count(self) -> None:
        await asyncio.sleep(QUIET_SECONDS)
        async with self._turn:
            tally, last_frame = self.state.journey.tally, 0.0
            while tally.busy:
                tally.work(SLICE_SECONDS)
                if not tally.busy or perf_counter() > last_frame + SECONDS_BETWEEN_COUNT_FRAMES:
                    self._send_frame()
                    last_frame = perf_counter()
                await asyncio.sleep(0)

    def _send_frame(self, answers: int = 0) -> None:
        regions = panes.regions(self.state)
        changed = {name: text for name, text in regions.items() if text != self._sent.get(name)}
        self._sent = regions
        self._frames += 1
        if changed or answers:
            self._send({"frame": self._frames, "answers": answers, "regions": changed})
