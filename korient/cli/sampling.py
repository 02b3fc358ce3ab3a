"""The command that draws at random. The first line of its docstring is its help."""

from argparse import Namespace
from functools import partial
from random import Random

from korient.cli.each import for_each, line_writer
from korient.cli.inputs import root_of
from korient.cli.progress import counted_in_time, write_lines
from korient.cli.streams import tell
from korient.engine.counting.sampling import (
    Patience,
    draws,
)
from korient.engine.problem import Problem
from korient.engine.run import Run


def sample(arguments: Namespace) -> None:
    """print orientations drawn uniformly and independently"""
    # The graphs of a stream share one generator, so that their draws are independent.
    for_each(partial(_sample, Random(arguments.seed)))(arguments)


def _sample(chance: Random, problem: Problem, arguments: Namespace, code: str | None) -> None:
    line = line_writer(problem, arguments, code)
    run = Run(problem, root_of(problem, quietly=code is not None))
    if run.root.obstacle:
        return
    # A seed stands for the numbers that it draws, and JSON shows them.
    is_seeded, seconds = arguments.seed is not None, arguments.max_seconds
    needs_numbers, count = (
        is_seeded or arguments.format == "jsonl",
        partial(counted_in_time, seconds=seconds),
    )
    found = draws(
        run, chance, arguments.limit, is_seeded, needs_numbers, Patience(seconds, count, tell)
    )
    write_lines((line(*draw) for draw in found), arguments.limit)
