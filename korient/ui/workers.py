"""A bounded pool of export processes. Cancelling kills the process, so the work really ends."""

import asyncio
import pickle
import sys
from collections.abc import Callable
from subprocess import PIPE, Popen
from typing import cast

from korient.assets import PACKAGE
from korient.errors import KorientError

MOST_WORKERS = 2

_idle: list[Popen[bytes]] = []
_busy: set[Popen[bytes]] = set()


def _new_worker() -> Popen[bytes]:
    command = [sys.executable, "-m", "korient.exports.worker"]
    return Popen(command, stdin=PIPE, stdout=PIPE, cwd=PACKAGE.parent)


def warm_up() -> None:
    """Start a worker now, while the user is still choosing."""
    if not _idle and not _busy:
        _idle.append(_new_worker())


async def in_worker(
    request: tuple[object, ...], watch: Callable[[int], None]
) -> tuple[bytes, list[str]]:
    """Runs `make(*request)`, and returns the file with any notices."""
    while len(_busy) >= MOST_WORKERS:
        await asyncio.sleep(0.05)
    worker = _idle.pop() if _idle else _new_worker()
    _busy.add(worker)
    try:
        result = await asyncio.to_thread(_converse, worker, request, watch)
    except BaseException:
        worker.kill()
        worker.wait()
        raise
    finally:
        _busy.remove(worker)
    _idle.append(worker)
    if isinstance(result, str):
        raise KorientError(result)
    return result


def _converse(
    worker: Popen[bytes], request: tuple[object, ...], watch: Callable[[int], None]
) -> tuple[bytes, list[str]] | str:
    assert worker.stdin and worker.stdout
    pickle.dump(request, worker.stdin)
    worker.stdin.flush()
    while isinstance(report := pickle.load(worker.stdout), int):
        watch(report)
    return cast(tuple[bytes, list[str]] | str, report)
