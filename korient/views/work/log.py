"""The work between outputs, in breadth-first searches."""

from dataclasses import replace
from typing import NamedTuple

from korient.engine.algorithms.main import prepare
from korient.engine.locating import locate
from korient.engine.problem import Mode, Problem
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.step import Procedure
from korient.engine.stops import Pace, Stops, next_stop
from korient.engine.walker import Cursor, walk
from korient.views.work.shapes import Gap, Series

MOST_OUTPUTS = 5_000
"""How far back from the cursor the work is measured."""
OUTPUTS_COMPARED = 100
_COMPARED = {Mode.EXTENSION: "Algorithm 1", Mode.ORIENTATIONS: "Algorithm 4"}


class _Entry(NamedTuple):
    """The searches before an output, and the output before it."""

    gap: Gap
    previous: int | None


class WorkLog:
    """The searches before each output, as far as they are measured.

    Knows an output by its orientation, so that neither a jump nor a step back loses anything.
    """

    def __init__(self, run: Run) -> None:
        self._run = run
        self._entries: dict[int, _Entry] = {}
        self._full_window: dict[int, list[Gap]] = {}
        """The latest one, by its last output. A step forward needs all but one of its gaps."""

    def gaps_up_to(self, D: int) -> tuple[list[Gap], int | None]:
        """Those that are measured, oldest first, and the output whose gap is wanted next."""
        gaps: list[Gap] = []
        output: int | None = D
        while output is not None and output in self._entries and len(gaps) < MOST_OUTPUTS:
            if output in self._full_window:
                gaps += self._full_window[output][: MOST_OUTPUTS - len(gaps)]
            else:
                gap, output = self._entries[output]
                gaps.append(gap)
        if len(gaps) == MOST_OUTPUTS:
            self._full_window, output = {D: gaps}, None
        return gaps[::-1], output

    def measure(self, latest: Cursor) -> Slow[None]:
        if len(self._entries) > 4 * MOST_OUTPUTS:
            self._entries = {}
        cursor = latest
        while True:
            gaps, wanted = self.gaps_up_to(latest.step.D)
            if wanted is None:
                return
            if wanted != cursor.step.D:
                cursor = yield from locate(self._run.problem.graph, self._run.start, wanted)
            yield from self._measure_back(cursor, MOST_OUTPUTS - len(gaps))

    def _measure_back(self, start: Cursor, most: int) -> Slow[None]:
        output, spent = start.step.D, Gap()
        for cursor in walk(start, backward=True):
            if cursor.at_output and cursor is not start:
                self._entries[output] = _Entry(spent, cursor.step.D)
                output, spent, most = cursor.step.D, Gap(), most - 1
                if output in self._entries or not most:
                    return
            spent = _with_step(spent, cursor)
            yield 0
        self._entries[output] = _Entry(spent, None)


def output_before(cursor: Cursor) -> Slow[Cursor | None]:
    """The latest at or before the cursor."""
    if not cursor.at_output:
        cursor, _ = yield from next_stop(cursor, Stops(Pace.OUTPUT), backward=True)
    return cursor if cursor.at_output else None


def compare(run: Run) -> Slow[list[Series]]:
    """Algorithms 1 and 4 from the same orientation, with no pinned arcs and no α."""
    problem, root = run.problem, run.root
    if problem.mode is Mode.ALPHA or problem.graph.pinned:
        problem = Problem(replace(problem.graph, pinned=0), problem.k)
        root = yield from prepare(problem)
    rows = []
    for mode, title in _COMPARED.items():
        gaps, spent = list[Gap](), Gap()
        for cursor in walk(Run(replace(problem, mode=mode), root).start):
            spent = _with_step(spent, cursor)
            if cursor.at_output:
                gaps, spent = [*gaps, spent], Gap()
                if len(gaps) == OUTPUTS_COMPARED:
                    break
            yield len(gaps)
        rows.append(Series(title, gaps, 1))
    return rows


def _with_step(gap: Gap, cursor: Cursor) -> Gap:
    searches = cursor.step.searches
    if not searches:
        return gap
    if cursor.step.procedure in (Procedure.ENOPODS, Procedure.ENUMERATE):
        return Gap(gap.outdegrees, gap.arcs + searches)
    return Gap(gap.outdegrees + searches, gap.arcs)
