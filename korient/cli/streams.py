"""The standard streams, any of which may be closed, full, or a pipe whose reader has gone."""

import errno
import os
import sys
from contextlib import suppress
from typing import BinaryIO, TextIO

from korient.errors import KorientError
from korient.formats.reader import stream_bytes


class ReaderGoneError(Exception):
    """Nobody reads the output any more. As with `| head`, which is no fault."""


class OutputError(KorientError):
    """The output cannot be written. No fault of the graph, so a stream of them does not go on."""


def write(text: object, end: str = "\n") -> None:
    """To standard output."""
    if sys.stdout is None:
        raise OutputError("Cannot write the output: it is closed.")
    try:
        print(text, end=end, flush=True)
    except OSError as error:
        _abandon(sys.stdout)
        # Windows reports a closed pipe as an invalid argument.
        if error.errno in (errno.EPIPE, errno.EINVAL):
            raise ReaderGoneError from None
        raise OutputError(f"Cannot write the output: {error.strerror}.") from None


def tell(message: object) -> None:
    """To standard error. If nobody can be told, the results still count."""
    if sys.stderr is not None:
        try:
            print(message, file=sys.stderr, flush=True)
        except OSError:
            _abandon(sys.stderr)


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise KorientError("Cannot read standard input: it is closed.")
    return sys.stdin.buffer


def input_bytes() -> bytes:
    try:
        return stream_bytes(standard_input())
    except OSError as error:
        raise KorientError(f"Cannot read standard input: {error.strerror}.") from None


def is_terminal(stream: TextIO | None) -> bool:
    return stream is not None and stream.isatty()


def _abandon(stream: TextIO) -> None:
    """Python flushes once more as it exits, which must not fail again."""
    with suppress(OSError), open(os.devnull, "w") as nowhere:  # noqa: PTH123
        os.dup2(nowhere.fileno(), stream.fileno())
