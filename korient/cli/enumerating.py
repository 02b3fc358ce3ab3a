"""The commands that list and count. The first line of a docstring is its help."""

import itertools
import random
import sys
from argparse import Namespace
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from korient.cli.inputs import problem_of, root_of
from korient.cli.progress import progress, write_lines
from korient.cli.streams import tell, write
from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.connectivity.cut_vertices import is_two_connected
from korient.engine.counting.methods import SEQUENCES_IN_REACH
from korient.engine.counting.sampling import Numbering, can_draw_by_rejection, draw_by_rejection
from korient.engine.counting.sizes import QUICKER_TO_LIST, Sizes
from korient.engine.listing.outputs import outputs, outputs_from
from korient.engine.locating import locate
from korient.engine.problem import Mode, Problem, least_orientations
from korient.engine.run import Run
from korient.engine.work import Budget, T, Work, finish
from korient.errors import BeyondTheEndError, BudgetError, KorientError
from korient.formats.lines import LINE_FORMATS
from korient.teaching.here_to_there import here_to_there


def _counted(work: Work[T], arguments: Namespace) -> T:
    with progress("counted") as watch:
        return Budget(arguments.max_seconds).finish(work, watch)


def listing(arguments: Namespace) -> None:
    """print the orientations, one a line"""
    problem, start = problem_of(arguments), arguments.start
    line = LINE_FORMATS[arguments.format](problem.graph)
    found: Iterator[int]
    if arguments.vertex_connectivity:
        kept = (D for D, passes in _filtered(problem) if passes)
        found = itertools.islice(kept, min(start, sys.maxsize) - 1, None)
        return write_lines(map(line, itertools.count(start), found), arguments.limit)
    run = Run(problem, root_of(problem))
    if start <= QUICKER_TO_LIST:
        found = itertools.islice(outputs(problem, run.root), start - 1, None)
    else:
        try:
            cursor = _counted(Sizes(problem).find(run.start, start), arguments)
        except BeyondTheEndError as error:
            # The last jobs of a split listing may have nothing to do.
            return tell(error)
        found = outputs_from(problem, cursor)
    return write_lines(map(line, itertools.count(start), found), arguments.limit)


def count(arguments: Namespace) -> None:
    """print the number of orientations, found without listing them"""
    problem = problem_of(arguments)
    if arguments.vertex_connectivity:
        write(_counted(_count_passing(problem), arguments))
    else:
        write(_counted(Sizes(problem).of(root_of(problem)), arguments))


def _filtered(problem: Problem) -> Iterator[tuple[int, bool]]:
    """Every 2-vertex-connected orientation is 2-arc-connected, so k may as well be 2."""
    tell("--vertex-connectivity filters a listing, so there is no bound on the delay.")
    problem = replace(problem, k=max(2, problem.k))
    return ((D, is_two_connected(problem.graph, D)) for D in outputs(problem, root_of(problem)))


def _count_passing(problem: Problem) -> Work[int]:
    passing = 0
    for _, passes in _filtered(problem):
        passing += passes
        yield passing
    return passing


def sequences(arguments: Namespace) -> None:
    """print the outdegree sequences, one a line"""
    problem = replace(problem_of(arguments), mode=Mode.SEQUENCES, alpha=())
    sizes = Sizes(problem)
    if arguments.sizes and (least := least_orientations(problem)):
        tell(f"By Lemma 14, each sequence has at least (k − 1)n + 2 = {least} orientations.")

    def line(D: int) -> str:
        sequence = " ".join(map(str, problem.graph.outdegrees(D)))
        if not arguments.sizes:
            return sequence
        return f"{sequence}\t{Budget(arguments.max_seconds).finish(sizes.of(EnOPODS(D, 0)))}"

    write_lines(map(line, outputs(problem, root_of(problem))), arguments.limit)


def route(arguments: Namespace) -> None:
    """print the orientations on a way from one to another, by flips and then cycle reversals"""
    problem = problem_of(arguments)
    line = LINE_FORMATS[arguments.format](problem.graph)
    run, sizes = Run(problem, root_of(problem)), Sizes(problem)
    found = _counted(here_to_there(run, sizes, arguments.first, arguments.last), arguments)
    numbers = {end.D: end.number for end in (found.here, found.there)}
    budget = Budget(arguments.max_seconds)

    def number_of(D: int) -> int | None:
        if D not in numbers and arguments.format == "jsonl":
            with suppress(BudgetError):
                return budget.finish(
                    sizes.outputs_up_to(finish(locate(problem.graph, run.start, D)))
                )
        return numbers.get(D)

    write_lines(line(number_of(D), D) for D in found.orientations)


def sample(arguments: Namespace) -> None:
    """print orientations drawn uniformly and independently"""
    problem = problem_of(arguments)
    line = LINE_FORMATS[arguments.format](problem.graph)
    run, chance = Run(problem, root_of(problem)), random.Random(arguments.seed)
    if run.root.obstacle:
        return
    if numbering := _numbering(run, arguments):
        numbers = (chance.randint(1, numbering.total) for _ in range(arguments.limit))
        lines = (line(number, finish(numbering.output(number))) for number in numbers)
    else:
        tell("The outputs are too many to number, so the draws have no index.")
        draws = (draw_by_rejection(problem, chance) for _ in range(arguments.limit))
        lines = (line(None, Budget(arguments.max_seconds, "A draw").finish(each)) for each in draws)
    write_lines(lines, arguments.limit)


def _numbering(run: Run, arguments: Namespace) -> Numbering | None:
    """None if it is out of reach, and rejection is not."""
    sizes, has_another_way = Sizes(run.problem), can_draw_by_rejection(run.problem)
    # A seed must give the same draws wherever a count is at all possible.
    most = SEQUENCES_IN_REACH * (1 if arguments.seed is None or run.problem.k <= 1 else 10)
    try:
        if has_another_way and not _counted(sizes.can_number(most), arguments):
            return None
        total = _counted(sizes.of(run.root), arguments)
        if not _counted(sizes.can_number(most), arguments) and run.problem.k == 1:
            raise KorientError(f"There are {total:,}, which is too many to number or to draw from.")
    except BudgetError:
        if has_another_way:
            return None
        raise
    return Numbering(run, sizes, total)
