"""A bounded pool of export processes. Cancelling kills the process, so the work really ends."""

import asyncio
import atexit
import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Future
from subprocess import PIPE, Popen
from threading import Thread
from typing import cast

from korient.assets import PACKAGE
from korient.errors import KorientError
from korient.exports.job import Exported, ExportJob

MOST_PROCESSES = 2
Process = Popen[bytes]


class ExportPool:
    def __init__(self) -> None:
        self._idle: list[Process] = []
        self._busy: set[Process] = set()

    def warm_up(self) -> None:
        if not self._busy:
            process = self._take()
            self._idle.append(process)

    async def export(self, job: ExportJob, watch: Callable[[int], None]) -> Exported:
        while len(self._busy) >= MOST_PROCESSES:
            await asyncio.sleep(0.05)
        process, report = self._take(), Future[Exported | str | None]()
        self._busy.add(process)
        report.set_running_or_notify_cancel()
        # Python waits for an executor's threads as it exits, and so would ignore Ctrl-C.
        Thread(
            target=lambda: report.set_result(_converse(process, job, watch)), daemon=True
        ).start()
        result = None
        try:
            result = await asyncio.wrap_future(report)
        finally:
            self._busy.discard(process)
            if result is None:
                _end(process)
            else:
                self._idle.append(process)
        if not isinstance(result, Exported):
            raise KorientError(
                result or "The export stopped before it was done. Try a smaller one."
            )
        return result

    def close(self) -> None:
        for process in *self._idle, *self._busy:
            _end(process)

    def _take(self) -> Process:
        """An idle process may have been killed, for instance when memory ran short."""
        self._idle = [process for process in self._idle if process.poll() is None]
        if self._idle:
            return self._idle.pop()
        command = [sys.executable, "-m", "korient.hosts.server.export_process"]
        return Popen(command, stdin=PIPE, stdout=PIPE, cwd=PACKAGE.parent)


def _end(process: Process) -> None:
    process.kill()
    process.wait()


def _converse(
    process: Process, job: ExportJob, watch: Callable[[int], None]
) -> Exported | str | None:
    """The file, or why there is none. None if the process has gone."""
    assert process.stdin and process.stdout
    try:
        pickle.dump(job, process.stdin)
        process.stdin.flush()
        while isinstance(report := pickle.load(process.stdout), int):
            watch(report)
    except (OSError, EOFError, pickle.UnpicklingError):
        return None
    return cast(Exported | str, report)


POOL = ExportPool()
atexit.register(POOL.close)
