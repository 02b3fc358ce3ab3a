"""One visitor's conversation with a host: an action comes in, and a frame goes out.

A frame holds the regions that have changed and the number of the action that it answers. The
browser sends no repeating action until the last is answered, so no backlog can form.
"""

import asyncio
import logging
from base64 import b64encode
from collections.abc import Coroutine, Iterator
from contextlib import contextmanager
from itertools import count
from time import perf_counter
from typing import Any

from korient.engine.slow import T
from korient.errors import KorientError
from korient.ui import panes
from korient.ui.actions import UNASKED, perform
from korient.ui.host import Host
from korient.ui.jobs import SLICE_SECONDS, CalledOffError, Slot, in_slices
from korient.ui.panes.dialogs import messages
from korient.ui.presets import Presets
from korient.ui.state import State

SECONDS_BETWEEN_UPDATES = 0.25
"""For counts and progress, which change without any action."""
SECONDS_BETWEEN_LOWER_BOUNDS = 1.0
FRAME_SLICE_SECONDS = 0.025
"""Enough for all of a usual frame: taking turns would only make every visitor wait longer."""
BYTES_IN_A_PIECE = 300_000


class Visit:
    """Takes one visitor's actions, and answers each with a frame."""

    def __init__(self, host: Host, presets: Presets) -> None:
        self.state = State.starting(host, presets)
        self.state.jobs.run = self._start_job
        self._host = host
        self._sent: dict[str, str] = {}
        self._frames, self._files = count(1), count(1)
        self._turn = asyncio.Lock()
        self._tasks: set[asyncio.Task[Any]] = set()
        self._counting: asyncio.Task[None] | None = None

    def receive(self, message: dict[str, Any]) -> None:
        action, value = message["action"], message.get("value")
        if (action, value) == ("cancel", Slot.AWAITED):
            # Its turn would come only after the job that it is to end.
            self.state.jobs.cancel(Slot.AWAITED)
        self._start(self._answer(message["id"], action, value))

    def end(self) -> None:
        """May be called from any thread."""
        for task in list(self._tasks):
            task.get_loop().call_soon_threadsafe(task.cancel)

    def _start(self, coroutine: Coroutine[None, None, T]) -> asyncio.Task[T]:
        task = asyncio.ensure_future(coroutine)
        self._tasks.add(task)
        task.add_done_callback(self._tasks.discard)
        return task

    @contextmanager
    def _showing_errors(self) -> Iterator[None]:
        try:
            yield
        except CalledOffError:
            pass
        except KorientError as error:
            self.state.error = str(error)
        except Exception:
            logging.getLogger(__name__).exception("An action failed")
            self.state.error = "That did not work, through a fault in korient. Its log has more."
        else:
            return
        # A control that shows the refused choice must go back.
        self._sent.pop("toolbar", None)

    async def _answer(self, number: int, action: str, value: object) -> None:
        async with self._turn:
            if action not in UNASKED:
                self.state.error = self.state.note = self.state.markup = ""
            if number == 1:
                self._sent = {}
            with self._showing_errors():
                await perform(self.state, action, value)
            await self._send_frame(answers=number)

    def _start_job(self, coroutine: Coroutine[None, None, T]) -> asyncio.Task[T]:
        job = self._start(coroutine)
        self._start(self._watch(job))
        return job

    async def _watch(self, job: asyncio.Task[Any]) -> None:
        awaited = self._awaits(job)
        while not (await asyncio.wait([job], timeout=SECONDS_BETWEEN_UPDATES))[0]:
            if awaited:
                # The action is half done, so only the job itself can be shown.
                self._send({"messages": messages(self.state), "dialog": ""})
            else:
                await self._update()
        if awaited:
            return
        if not job.cancelled():
            with self._showing_errors():
                job.result()
        await self._update()

    def _awaits(self, task: asyncio.Task[Any]) -> bool:
        job = self.state.jobs.running.get(Slot.AWAITED)
        return job is not None and job.task is task

    async def _count(self) -> None:
        last_update, has_news = perf_counter(), False
        while self.state.navigator.counts.background.busy:
            await self._host.until_idle()
            async with self._turn:
                counts = self.state.navigator.counts
                has_news |= counts.background.work(SLICE_SECONDS)
            due = SECONDS_BETWEEN_UPDATES if has_news else SECONDS_BETWEEN_LOWER_BOUNDS
            if not counts.background.busy or perf_counter() > last_update + due:
                await self._update()
                last_update, has_news = perf_counter(), False

    async def _update(self) -> None:
        async with self._turn:
            await self._send_frame()

    async def _send_frame(self, answers: int = 0) -> None:
        """Even a pane that fails must not keep the answer from the browser, which waits for it."""
        regions = {}
        with self._showing_errors():
            regions = await self._regions()
        self._send(regions or {"dialog": "", "messages": messages(self.state)}, answers)
        while self.state.downloads:
            self._start(self._send_file(*self.state.downloads.pop(0)))
        if self.state.navigator.counts.background.busy and (
            not self._counting or self._counting.done()
        ):
            self._counting = self._start(self._count())

    async def _regions(self) -> dict[str, str]:
        """All panes speak of one step, even if a long move ends while they are made."""
        while True:
            cursor = self.state.navigator.cursor
            regions = await in_slices(panes.regions(self.state), FRAME_SLICE_SECONDS)
            if cursor is self.state.navigator.cursor:
                return regions

    def _send(self, regions: dict[str, str], answers: int = 0, **more: object) -> None:
        changed = {name: text for name, text in regions.items() if text != self._sent.get(name)}
        self._sent |= changed
        if changed or answers or more:
            frame = {"frame": next(self._frames), "answers": answers, "regions": changed}
            self._host.send(frame | {"downloads": []} | more)

    async def _send_file(self, name: str, content: bytes) -> None:
        """In pieces, since a whole file in one message would hold up every other."""
        starts = range(0, max(1, len(content)), BYTES_IN_A_PIECE)
        file = {"name": name, "file": next(self._files), "pieces": len(starts)}
        for piece, start in enumerate(starts):
            text = b64encode(content[start : start + BYTES_IN_A_PIECE]).decode()
            self._send({}, downloads=[file | {"piece": piece, "content": text}])
            await self._host.until_idle()
