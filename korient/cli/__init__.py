"""The command line. Results go to standard output, and all else to standard error."""

import io
import sys
from collections.abc import Sequence

from korient.cli.arguments import parse
from korient.cli.each import StreamError
from korient.cli.inputs import past_the_budget, selection_of
from korient.cli.streams import ReaderGoneError, tell
from korient.errors import BudgetError, KorientError, MemoryBudgetError

OVER_BUDGET, BAD_INPUT, INTERRUPTED = 1, 2, 130


def main(argv: Sequence[str] | None = None) -> int:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            # Names and the paper's symbols must survive a pipe on Windows.
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        arguments = parse(sys.argv[1:] if argv is None else argv)
        arguments.command(arguments)
    except BudgetError as error:
        advice = "" if isinstance(error, MemoryBudgetError) else " --max-seconds allows more time."
        tell(f"korient: {past_the_budget(error, arguments)}{advice}")
        if not selection_of(arguments):
            tell("`korient list --limit N` needs no counting, and nor does stepping on the page.")
        return OVER_BUDGET
    except StreamError as error:
        tell(f"korient: {error}")
        return BAD_INPUT if error.has_bad_input else OVER_BUDGET
    except KorientError as error:
        tell(f"korient: {error}")
        return BAD_INPUT
    except KeyboardInterrupt:
        return INTERRUPTED
    except ReaderGoneError:
        pass
    return 0
