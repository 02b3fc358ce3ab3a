"""One visitor's conversation with the server: an action comes in, and a frame goes out.

A frame holds the regions that have changed and the number of the action that it answers. The
browser sends no repeating action until the last is answered, so no backlog can form.
"""

import asyncio
import logging
from base64 import b64encode
from collections.abc import Callable, Coroutine, Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

from korient.errors import KorientError
from korient.ui import panes
from korient.ui.actions import ACTIONS
from korient.ui.panes.overlays import messages
from korient.ui.slices import SLICE_SECONDS, until_idle
from korient.ui.state import State

SECONDS_BETWEEN_UPDATES = 0.25
"""For counts and progress, which change without any action."""
SECONDS_BETWEEN_LOWER_BOUNDS = 1.0


class Visit:
    def __init__(self, state: State, send: Callable[[dict[str, Any]], None]) -> None:
        self.state = state
        state.jobs.run = self._start_job
        self._send = send
        self._sent: dict[str, str] = {}
        self._frames = 0
        self._turn = asyncio.Lock()
        self._tasks: set[asyncio.Task[None]] = set()
        self._counting: asyncio.Task[None] | None = None

    def receive(self, message: dict[str, Any]) -> None:
        self._start(self._answer(message["id"], message["action"], message.get("value")))

    def end(self) -> None:
        """May be called from any thread."""
        for task in list(self._tasks):
            task.get_loop().call_soon_threadsafe(task.cancel)

    def _start(self, coroutine: Coroutine[None, None, None]) -> asyncio.Task[None]:
        task = asyncio.ensure_future(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        try:
            yield
        except KorientError as error:
            self.state.error = str(error)
        except Exception:
            logging.getLogger(__name__).exception("An action failed")
            self.state.error = (
                "That did not work, through a fault in korient. The server's log has more."
            )

    async def _answer(self, number: int, action: str, value: object) -> None:
        async with self._turn:
            if action != "tick":
                self.state.error = self.state.note = ""
            if number == 1:
                self._sent = {}
            with self._showing_errors():
                if pending := ACTIONS[action](self.state, value):
                    await pending
            if self.state.error:
                # A control that shows the refused choice must go back.
                self._sent.pop("toolbar", None)
            await self._send_frame(answers=number)

    def _start_job(self, coroutine: Coroutine[None, None, None]) -> asyncio.Task[None]:
        job = self._start(coroutine)
        self._start(self._watch(job))
        return job

    async def _watch(self, job: asyncio.Task[None]) -> None:
        while not (await asyncio.wait([job], timeout=SECONDS_BETWEEN_UPDATES))[0]:
            await self._update()
        if not job.cancelled():
            with self._showing_errors():
                job.result()
        await self._update()

    async def _count(self) -> None:
        last_update, has_news = perf_counter(), False
        while self.state.navigator.counts.busy:
            await until_idle()
            counts = self.state.navigator.counts
            has_news |= counts.work(SLICE_SECONDS)
            due = SECONDS_BETWEEN_UPDATES if has_news else SECONDS_BETWEEN_LOWER_BOUNDS
            if not counts.busy or perf_counter() > last_update + due:
                await self._update()
                last_update, has_news = perf_counter(), False

    async def _update(self) -> None:
        async with self._turn:
            await self._send_frame()

    async def _send_frame(self, answers: int = 0) -> None:
        """Even a pane that fails must not keep the answer from the browser, which waits for it."""
        regions = {}
        with self._showing_errors():
            await self.state.route()
            regions = panes.regions(self.state)
        regions = regions or self._sent | {"dialog": "", "messages": messages(self.state)}
        changed = {name: text for name, text in regions.items() if text != self._sent.get(name)}
        files = [
            {"name": n, "content": b64encode(data).decode()} for n, data in self.state.downloads
        ]
        self._sent, self.state.downloads = regions, []
        self._frames += 1
        if changed or answers or files:
            self._send(
                {"frame": self._frames, "answers": answers, "regions": changed, "downloads": files}
            )
        if self.state.navigator.counts.busy and (not self._counting or self._counting.done()):
            self._counting = self._start(self._count())
