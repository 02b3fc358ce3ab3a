"""A worker process: tasks come in as pickles, and reports go out the same way."""

import contextlib
import os
import pickle
import signal
import sys
from collections.abc import Generator
from pathlib import Path
from typing import BinaryIO

from korient.engine.slow import finish
from korient.errors import KorientError


def serve(tasks: BinaryIO, reports: BinaryIO) -> None:
    """A report is a number for progress, or else a tuple that holds the result or the error."""
    last: object = None

    def report(news: object) -> None:
        nonlocal last
        if not (isinstance(news, int) and news == last):
            pickle.dump(news, reports)
            reports.flush()
        last = news if isinstance(news, int) else None

    while True:
        try:
            result = pickle.load(tasks)()
            report((finish(result, report) if isinstance(result, Generator) else result,))
        except KorientError as error:
            report((error,))


def limit_memory(megabytes: int) -> None:
    """To so much more than is in use now. Other systems do not hold a process to it."""
    if sys.platform == "linux":
        import resource

        with contextlib.suppress(OSError, ValueError):
            pages = int(Path("/proc/self/statm").read_text().split()[5])
            most = pages * resource.getpagesize() + megabytes * 2**20
            resource.setrlimit(resource.RLIMIT_DATA, (most, most))


if __name__ == "__main__":
    # The server ends this process, by closing its input or killing it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)
    if megabytes := int(sys.argv[1]):
        limit_memory(megabytes)
    with contextlib.suppress(EOFError, BrokenPipeError, MemoryError):
        serve(sys.stdin.buffer, sys.stdout.buffer)
