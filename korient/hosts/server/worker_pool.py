"""Bounded pools of worker processes. Cancelling kills the process, so the work really ends."""

import asyncio
import atexit
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from subprocess import PIPE, Popen
from threading import Thread
from typing import Any

from korient.assets import PACKAGE
from korient.errors import KorientError

MOST_PROCESSES = 2
Process = Popen[bytes]
Watch = Callable[[int], object]


class WorkerPool:
    """Runs tasks in other processes, which are kept for the next call."""

    def __init__(self, stopped: str, most_seconds: float | None = None, megabytes: int = 0) -> None:
        """`stopped` is the message for work whose process died, or ran out of time or memory."""
        self._stopped, self._most_seconds, self._megabytes = stopped, most_seconds, megabytes
        self._idle: list[Process] = []
        self._busy: set[Process] = set()
        atexit.register(self.close)

    def warm_up(self) -> None:
        if not self._busy:
            process = self._take()
            self._idle.append(process)

    async def run(self, task: Callable[[], object], watch: Watch = id) -> Any:
        """If the task gives a `Slow`, that is finished, and `watch` hears of its progress."""
        while len(self._busy) >= MOST_PROCESSES:
            await asyncio.sleep(0.05)
        process, report = self._take(), Future[tuple[object] | None]()
        self._busy.add(process)
        report.set_running_or_notify_cancel()
        # Python waits for an executor's threads as it exits, and so would ignore Ctrl-C.
        Thread(
            target=lambda: report.set_result(_converse(process, task, watch)), daemon=True
        ).start()
        answer = None
        try:
            with suppress(TimeoutError):
                answer = await asyncio.wait_for(asyncio.wrap_future(report), self._most_seconds)
        finally:
            self._busy.discard(process)
            if answer is None:
                _end(process)
            else:
                self._idle.append(process)
        if answer is None:
            raise KorientError(self._stopped)
        if isinstance(answer[0], KorientError):
            raise answer[0]
        return answer[0]

    def close(self) -> None:
        for process in *self._idle, *self._busy:
            _end(process)

    def _take(self) -> Process:
        """An idle process may have been killed, for instance when memory ran short."""
        self._idle = [process for process in self._idle if process.poll() is None]
        if self._idle:
            return self._idle.pop()
        command = [sys.executable, "-m", "korient.hosts.server.worker", str(self._megabytes)]
        return Popen(command, stdin=PIPE, stdout=PIPE, cwd=PACKAGE.parent)


def _end(process: Process) -> None:
    process.kill()
    process.wait()


def _converse(process: Process, task: Callable[[], object], watch: Watch) -> tuple[object] | None:
    """The result or the error. None if the process has gone."""
    assert process.stdin and process.stdout
    try:
        pickle.dump(task, process.stdin)
        process.stdin.flush()
        while isinstance(report := pickle.load(process.stdout), int):
            watch(report)
    except (OSError, EOFError, pickle.UnpicklingError):
        return None
    return (report[0],)


EXPORTERS = WorkerPool("The export stopped before it was done. Try a smaller one.")
READERS = WorkerPool(
    "That is too much to read here. The command line takes more.", 30, megabytes=45
)
"""Apart from the exporters, so that no lesson waits for somebody's slides."""
