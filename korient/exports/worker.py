"""A process that makes exports: requests come in as pickles, and reports go out the same way."""

import contextlib
import os
import pickle
import signal
import sys
import warnings
from typing import BinaryIO

from korient.engine.work import finish
from korient.errors import KorientError
from korient.exports.exporter import make


def serve(requests: BinaryIO, reports: BinaryIO) -> None:
    """A report is a number for progress, text for an error, or the file with its notices."""
    last: object = None

    def report(news: object) -> None:
        nonlocal last
        if not (isinstance(news, int) and news == last):
            pickle.dump(news, reports)
            reports.flush()
        last = news

    while True:
        request = pickle.load(requests)
        with warnings.catch_warnings(record=True, action="always", category=UserWarning) as notices:
            try:
                content = finish(make(*request), report)
                ours = (str(n.message) for n in notices if "korient" in n.filename)
                report((content, list(dict.fromkeys(ours))[:1]))
            except KorientError as error:
                report(str(error))


if __name__ == "__main__":
    # The server ends this process, by closing its input or killing it.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(5)
    with contextlib.suppress(EOFError, BrokenPipeError):
        serve(sys.stdin.buffer, sys.stdout.buffer)
