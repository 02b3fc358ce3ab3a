"""The command line. Results go to standard output, and all else to standard error."""

import io
import os
import sys
from collections.abc import Sequence

from korient.cli.arguments import parse
from korient.errors import BudgetError, KorientError

OVER_BUDGET, BAD_INPUT, INTERRUPTED = 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Names and the paper's symbols must survive a pipe on Windows.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        arguments.command(arguments)
        sys.stdout.flush()
    except BudgetError as error:
        print(
            f"korient: {error} There are at least {max(1, error.at_least):,}. "
            "--max-seconds allows more time. `korient list --limit N` needs no counting, "
            "and nor does stepping on the page.",
            file=sys.stderr,
        )
        return OVER_BUDGET
    except KorientError as error:
        print(f"korient: {error}", file=sys.stderr)
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except BrokenPipeError:
        # Python flushes once more as it exits, which must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return 0
