"""The command that draws at random. The first line of its docstring is its help."""

from argparse import Namespace
from collections.abc import Iterator
from functools import partial
from random import Random

from korient.cli.each import for_each, line_writer
from korient.cli.inputs import root_of
from korient.cli.progress import counted_in_time, write_lines
from korient.cli.streams import tell
from korient.engine.counting.census import Census
from korient.engine.counting.methods import SEQUENCES_IN_REACH
from korient.engine.counting.sampling import (
    Numbering,
    can_draw_by_rejection,
    draw_by_rejection,
    is_rejection_quicker,
)
from korient.engine.problem import Problem
from korient.engine.run import Run
from korient.engine.slow import Budget, finish
from korient.errors import BudgetError, KorientError

Draw = tuple[int | None, int]
"""The number of an output, if it is known, and D."""


def sample(arguments: Namespace) -> None:
    """print orientations drawn uniformly and independently"""
    # The graphs of a stream share one generator, so that their draws are independent.
    for_each(partial(_sample, Random(arguments.seed)))(arguments)


def _sample(chance: Random, problem: Problem, arguments: Namespace, code: str | None) -> None:
    line = line_writer(problem, arguments, code)
    run = Run(problem, root_of(problem, quietly=code is not None))
    if not run.root.obstacle:
        write_lines((line(*draw) for draw in _draws(run, chance, arguments)), arguments.limit)


def _draws(run: Run, chance: Random, arguments: Namespace) -> Iterator[Draw]:
    census = Census(run.problem)
    total = _total_if_numbered(run, census, arguments)
    # A seed stands for the numbers that it draws, and JSON shows them.
    needs_numbers = arguments.seed is not None or arguments.format == "jsonl"
    if total is None:
        tell("The outputs are too many to number, so the draws have no index.")
    elif needs_numbers or not is_rejection_quicker(run.problem, total, arguments.limit):
        numbering = Numbering(run, census, total, arguments.limit)
        while True:
            number = chance.randint(1, total)
            yield number, finish(numbering.output(number))
    while True:
        drawing = draw_by_rejection(run.problem, chance)
        yield None, Budget(arguments.max_seconds, "A draw").finish(drawing)


def _total_if_numbered(run: Run, census: Census, arguments: Namespace) -> int | None:
    """None if numbering is out of reach, and rejection is not."""
    has_another_way, seconds = can_draw_by_rejection(run.problem), arguments.max_seconds
    # A seed must give the same draws wherever a count is at all possible.
    most = SEQUENCES_IN_REACH * (1 if arguments.seed is None or run.problem.k <= 1 else 10)
    try:
        if has_another_way and not counted_in_time(census.can_number(most), seconds):
            return None
        total = counted_in_time(census.of(run.root), seconds)
        if not counted_in_time(census.can_number(most), seconds) and run.problem.k == 1:
            raise KorientError(f"There are {total:,}, which is too many to number or to draw from.")
    except BudgetError:
        if has_another_way:
            return None
        raise
    return total
