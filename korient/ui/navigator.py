"""Where a visitor is in one run, and the ways to move from there."""

from collections.abc import Sequence
from typing import NamedTuple

from korient.engine.counting.run_counts import RunCounts
from korient.engine.run import Run
from korient.engine.slow import Slow
from korient.engine.stops import Stops, next_stop
from korient.engine.walker import Cursor, Position, walk
from korient.views import VIEWS

RECENT_OUTPUTS = 5


class Stretch(NamedTuple):
    """The steps of a run from one to another. Positions sort in the order of the run."""

    first: Position
    last: Position

    def covers(self, cursor: Cursor) -> bool:
        return self.first <= cursor.position <= self.last


class Navigator:
    """One run with a cursor in it, its counts and its views."""

    def __init__(self, run: Run) -> None:
        self.run, self.problem = run, run.problem
        self.cursor = run.start
        self.whole = Stretch(run.start.position, run.start.at(-1).position)
        self.counts = RunCounts(run)
        self.views = {name: view(self.counts) for name, view in VIEWS.items()}
        self.recent: list[Cursor] = []
        """The latest outputs at or before the cursor, newest first."""
        self._number: int | None = 0

    @property
    def number(self) -> int | None:
        """How many outputs lie at or before the cursor. None until that has been counted."""
        if self._number is None:
            self._number = self.counts.outputs_up_to(self.cursor)
        return self._number

    @property
    def latest(self) -> Cursor | None:
        return next(iter(self.recent), None)

    def jump(self, cursor: Cursor | None, number: int | None = None) -> Slow[None]:
        if cursor is not None:
            self.recent = yield from self._recent_at(cursor)
            self.cursor, self._number = cursor, number

    def go_to(self, position: Sequence[int]) -> Slow[None]:
        yield from self.jump((yield from self.cursor.going_to(position)))

    def step(self, stops: Stops, within: Stretch, backward: bool) -> Slow[None]:
        end = within.first if backward else within.last
        if self.cursor.position == end:
            return
        cursor, change = yield from next_stop(self.cursor, stops, backward)
        if not within.covers(cursor):
            cursor, change = (yield from cursor.going_to(end)), None
        number = None if change is None or self._number is None else self._number + change
        if change == 0:
            self.cursor = cursor
        else:
            yield from self.jump(cursor, number)

    def _recent_at(self, start: Cursor) -> Slow[list[Cursor]]:
        """Walk back from `start`, but not past an output whose forerunners are known."""
        known = {cursor.step.D: self.recent[i:] for i, cursor in enumerate(self.recent)}
        found: list[Cursor] = []
        steps = walk(start, backward=True)
        while len(found) < RECENT_OUTPUTS and (cursor := next(steps, None)):
            if cursor.at_output:
                found += known.get(cursor.step.D, [cursor])
                steps = walk(found[-1], backward=True)
                next(steps)
            yield 0
        return found[:RECENT_OUTPUTS]
