"""A process that makes exports: jobs come in as pickles, and reports go out the same way."""

import contextlib
import os
import pickle
import signal
import sys
from typing import BinaryIO

from korient.engine.work import finish
from korient.errors import KorientError
from korient.exports.page_limits import make_for_page


def serve(jobs: BinaryIO, reports: BinaryIO) -> None:
    """A report is a number for progress, text for an error, or what was exported."""
    last: object = None

    def report(news: object) -> None:
        nonlocal last
        if not (isinstance(news, int) and news == last):
            pickle.dump(news, reports)
            reports.flush()
        last = news if isinstance(news, int) else None

    while True:
        try:
            report(finish(make_for_page(pickle.load(jobs)), report))
        except KorientError as error:
            report(str(error))


if __name__ == "__main__":
    # The server ends this process, by closing its input or killing it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)
    with contextlib.suppress(EOFError, BrokenPipeError):
        serve(sys.stdin.buffer, sys.stdout.buffer)
