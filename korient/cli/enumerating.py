"""The commands that list and count. The first line of a docstring is its help."""

import itertools
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from korient.cli.each import for_each, line_writer
from korient.cli.inputs import problem_of, root_of, selection_of
from korient.cli.progress import counted_in_time, write_lines
from korient.cli.streams import tell, write
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.counting.census import Census, outputs_from_number
from korient.engine.listing.classes import Found, Kept
from korient.engine.listing.outputs import outputs
from korient.engine.listing.selection import count_selected, first_selected, selected
from korient.engine.locating import locate
from korient.engine.problem import Mode, Problem, least_orientations
from korient.engine.run import Run
from korient.engine.slow import Budget, finish
from korient.errors import BeyondTheEndError, BudgetError, KorientError
from korient.formats.lines import LINE_FORMATS
from korient.teaching.asides.route import find_route


def _selected(problem: Problem, arguments: Namespace, code: str | None) -> Found:
    selection = selection_of(arguments)
    if selection.filters and code is None:
        tell("A filter goes through the whole listing, so there is no bound on the delay.")
    return selected(problem, root_of(problem) if code is None else None, selection)


@for_each
def listing(problem: Problem, arguments: Namespace, code: str | None) -> None:
    """print the orientations, one a line"""
    start, line = arguments.start, line_writer(problem, arguments, code)
    if arguments.sizes and not arguments.up_to_isomorphism:
        raise KorientError("--sizes gives the sizes of classes, so it needs --up-to-isomorphism.")
    if selection_of(arguments):
        kept = enumerate(_while_they_come(_selected(problem, arguments, code), arguments), 1)
        rest = itertools.islice(kept, min(start, sys.maxsize) - 1, None)
        lines = (_with_size(line(number, D), size, arguments) for number, (D, size) in rest)
        return write_lines(lines, arguments.limit, is_steady=False)
    run = Run(problem, root_of(problem, quietly=code is not None))
    try:
        found = counted_in_time(outputs_from_number(run, start), arguments.max_seconds)
    except BeyondTheEndError as error:
        # The last jobs of a split listing may have nothing to do.
        return tell(error)
    return write_lines(map(line, itertools.count(start), found), arguments.limit)


def _while_they_come(found: Found, arguments: Namespace) -> Iterator[Kept]:
    """No delay is promised, so each wait has the budget of a count."""
    seconds = arguments.max_seconds
    while taken := Budget(seconds, "Finding the next").finish(first_selected(found, 1)):
        yield from taken


def _with_size(line: str, size: int, arguments: Namespace) -> str:
    if not arguments.sizes:
        return line
    return f'{line[:-1]}, "size": {size}}}' if arguments.format == "jsonl" else f"{line}\t{size}"


@for_each
def count(problem: Problem, arguments: Namespace, code: str | None) -> None:
    """print the number of orientations, found without listing them"""
    if selection_of(arguments):
        work = count_selected(_selected(problem, arguments, code))
    else:
        work = Census(problem).of(root_of(problem, quietly=code is not None))
    total = counted_in_time(work, arguments.max_seconds)
    write(total if code is None else f"{code}\t{total}")


def sequences(arguments: Namespace) -> None:
    """print the outdegree sequences, one a line"""
    problem = replace(problem_of(arguments), mode=Mode.SEQUENCES, alpha=())
    census = Census(problem)
    if arguments.sizes and (least := least_orientations(problem)):
        tell(f"The paper proves at least (k − 1)n + 2 = {least} orientations for each sequence.")

    def line(D: int) -> str:
        sequence = " ".join(map(str, problem.graph.outdegrees(D)))
        if not arguments.sizes:
            return sequence
        return f"{sequence}\t{Budget(arguments.max_seconds).finish(census.of(EnOPODS(D, 0)))}"

    write_lines(map(line, outputs(problem, root_of(problem))), arguments.limit)


def route(arguments: Namespace) -> None:
    """print the orientations on a way from one to another, by flips and then cycle reversals"""
    problem = problem_of(arguments)
    line = LINE_FORMATS[arguments.format](problem.graph)
    run, census = Run(problem, root_of(problem)), Census(problem)
    found = counted_in_time(
        find_route(run, census, arguments.first, arguments.last), arguments.max_seconds
    )
    numbers = {end.D: end.number for end in (found.here, found.there)}
    budget = Budget(arguments.max_seconds)

    def number_of(D: int) -> int | None:
        if D not in numbers and arguments.format == "jsonl":
            with suppress(BudgetError):
                return budget.finish(
                    census.outputs_up_to(finish(locate(problem.graph, run.start, D)))
                )
        return numbers.get(D)

    write_lines(line(number_of(D), D) for D in found.orientations)
