"""Running a command for one graph, or with --each for every graph of a stream."""

import json
from argparse import Namespace
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from functools import wraps
from pathlib import Path
from typing import BinaryIO

from korient.cli.inputs import past_the_budget, posed, problem_of, read_options
from korient.cli.streams import OutputError, standard_input, tell
from korient.engine.problem import Problem
from korient.english import counted
from korient.errors import BudgetError, KorientError
from korient.formats.bookmarks import Bookmark
from korient.formats.graph_streams import records_in
from korient.formats.lines import LINE_FORMATS, LineWriter

Answer = Callable[[Problem, Namespace, str | None], None]
"""Takes the graph's code too, if it is one of a stream."""


class StreamError(Exception):
    """Some graphs got no answer."""

    def __init__(self, tally: str, has_bad_input: bool) -> None:
        super().__init__(tally)
        self.has_bad_input = has_bad_input


def for_each(answer: Answer) -> Callable[[Namespace], None]:
    @wraps(answer)
    def command(arguments: Namespace) -> None:
        if not arguments.each:
            return answer(problem_of(arguments), arguments, None)
        with _opened(arguments.graph) as stream:
            return _answer_all(answer, stream, arguments)

    return command


def line_writer(problem: Problem, arguments: Namespace, code: str | None) -> LineWriter:
    """In a stream each line says which graph it is of. digraph6 says so by itself."""
    line = LINE_FORMATS[arguments.format](problem.graph)
    if code is None or arguments.format == "digraph6":
        return line
    if arguments.format == "jsonl":
        return lambda number, D: f'{{"graph": {json.dumps(code)}, {line(number, D)[1:]}'
    return lambda number, D: f"{code}\t{line(number, D)}"


def _opened(name: str) -> AbstractContextManager[BinaryIO]:
    if name == "-":
        return nullcontext(standard_input())
    try:
        return Path(name).open("rb")
    except OSError as error:
        raise KorientError(
            f"--each needs a file or -. Cannot read {name[:80]}: {error.strerror}."
        ) from None


def _answer_all(answer: Answer, stream: BinaryIO, arguments: Namespace) -> None:
    options, answered, unsettled, bad = read_options(arguments), 0, 0, 0
    told: set[str] = set()
    if options.pick > 1:
        raise KorientError("Give --each or --pick, not both.")
    for number, record in enumerate(records_in(stream, options.input_format), 1):
        try:
            code, reading = record.read(options)
            for notice in reading.notices:
                if (kind := notice.option or notice.text) not in told:
                    told.add(kind)
                    tell(f"Graph {number}, and any like it: {notice.for_command_line()}")
            answer(posed(Bookmark.at_start(reading.diagram), arguments).problem, arguments, code)
            answered += 1
        except BudgetError as error:
            unsettled += 1
            # After the only tab on standard error, so that `cut -sf2` gives a stream again.
            tell(f"korient: graph {number}: {past_the_budget(error, arguments)} Unsettled:\t{code}")
        except OutputError:
            raise
        except KorientError as error:
            bad += 1
            tell(f"korient: graph {number}: {error}")
    total = counted(answered + unsettled + bad, "graph")
    tally = f"{total}: {answered:,} answered, {unsettled:,} unsettled, {bad:,} bad."
    if bad or unsettled:
        raise StreamError(tally, bad > 0)
    tell(f"korient: {tally}")
