"""The server as a visit's host. Many visits share one event loop."""

import asyncio
from collections.abc import Callable
from functools import partial
from time import perf_counter
from typing import cast
from weakref import WeakKeyDictionary

from korient.engine.slow import T
from korient.exports.job import Exported, ExportJob
from korient.exports.page_limits import make_for_page
from korient.exports.request import ExportRequest
from korient.hosts.server.worker_pool import EXPORTERS, READERS
from korient.ui.host import Arguments, Frame

IDLE_SECONDS = 0.0002
"""Two rounds of the loop take less than this if nothing else is ready to run."""
LONGEST_WAIT = 0.1

_turns: WeakKeyDictionary[asyncio.AbstractEventLoop, asyncio.Lock] = WeakKeyDictionary()


class ServerHost:
    """Runs a visit on the server's loop, with processes for reading and exporting."""

    def __init__(self, send: Callable[[Frame], None]) -> None:
        self._send = send

    def send(self, frame: Frame) -> None:
        self._send(frame)

    async def call(self, function: Callable[[*Arguments], T], *arguments: *Arguments) -> T:
        return cast(T, await READERS.run(partial(function, *arguments)))

    async def fetch_the_rest(self) -> None:
        """All is installed."""

    async def until_idle(self) -> None:
        """One message takes many rounds of the loop, and a mere yield would slow it at each."""
        async with _turns.setdefault(asyncio.get_running_loop(), asyncio.Lock()):
            give_up = perf_counter() + LONGEST_WAIT
            while (began := perf_counter()) < give_up:
                await asyncio.sleep(0)
                await asyncio.sleep(0)
                if perf_counter() < began + IDLE_SECONDS:
                    return

    def can_write(self, request: ExportRequest) -> bool:
        return True

    def expect_export(self) -> None:
        EXPORTERS.warm_up()

    async def export(self, job: ExportJob, watch: Callable[[int], None]) -> Exported:
        return cast(Exported, await EXPORTERS.run(partial(make_for_page, job), watch))
