"""Where a walk pauses."""

from dataclasses import dataclass
from enum import StrEnum
from itertools import islice

from korient.engine.algorithms.enopods import EnOPODS
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.engine.step import DECISIONS, RETURNS, Call, Kind, Procedure, Step
from korient.engine.walker import Cursor, walk


class Pace(StrEnum):
    """Which steps a walk stops at."""

    KEY = "key"
    """Every change to the orientation, and the first test that says more than a degree does."""
    LINE = "line"
    REVERSAL = "reversal"
    OUTPUT = "output"
    SEQUENCE = "sequence"


def paces_of(mode: Mode) -> list[Pace]:
    """Without EnODS no step is a new sequence, and a search for one would never end."""
    has_sequences = mode.has_flips
    return [pace for pace in Pace if has_sequences or pace is not Pace.SEQUENCE]


_BOOKKEEPING = {
    *(Kind.BEGIN, Kind.PICK_VERTEX, Kind.TRY_LOWER, Kind.TRY_HIGHER, Kind.TRY_AGAIN, Kind.NO_FLIP),
    *(Kind.KEEP_VERTEX, Kind.FIX_VERTEX, Kind.PICK_ARC, Kind.KEEP_ARC, Kind.FIX_ARC),
    *(Kind.PICK_EDGE, Kind.WITNESSED, Kind.NOT_FLIPPABLE, Kind.NO_CYCLE),
}
_KINDS = {
    Pace.KEY: set(Kind) - _BOOKKEEPING,
    Pace.LINE: set(Kind),
    Pace.REVERSAL: {Kind.PATH, Kind.FLIP, Kind.CYCLE, Kind.REVERSE, Kind.EXCHANGE, Kind.EXCHANGED},
    Pace.OUTPUT: {Kind.OUTPUT},
    Pace.SEQUENCE: {Kind.SEQUENCE},
}

Breakpoint = tuple[Procedure, int]


@dataclass(frozen=True)
class Stops:
    """A pace, and the breakpoints and decisions to stop at besides."""

    pace: Pace = Pace.LINE
    breakpoints: frozenset[Breakpoint] = frozenset()
    at_decisions: bool = False

    def breaks_at(self, step: Step) -> bool:
        if step.kind in RETURNS:
            # A return is shown on the line of its call, but does not run that line again.
            return False
        return (step.procedure, step.line) in self.breakpoints

    def stops_at(self, step: Step) -> bool:
        new_sequence = step.kind is Kind.OUTPUT and step.procedure is Procedure.ENODS
        return (
            step.kind in _KINDS[self.pace]
            or (new_sequence and self.pace is Pace.SEQUENCE)
            or (self.pace is Pace.KEY and _is_telling_failure(step))
            or (self.at_decisions and step.kind in DECISIONS)
            or self.breaks_at(step)
        )

    def may_stop_in(self, call: Call) -> bool:
        """False lets the walk leap over the billions of orientations of one sequence."""
        return (
            self.pace is not Pace.SEQUENCE
            or self.at_decisions
            or not isinstance(call, EnOPODS)
            or any(procedure is Procedure.ENOPODS for procedure, _ in self.breakpoints)
        )


def _is_telling_failure(step: Step) -> bool:
    is_first_pair = step.kind is Kind.NOT_FLIPPABLE and step.u == step.fixed_vertices + 1
    return (is_first_pair or step.kind is Kind.NO_CYCLE) and len(step.blocking) > 1


def next_stop(
    start: Cursor, stops: Stops, backward: bool = False
) -> Slow[tuple[Cursor, int | None]]:
    """The next stop or else the end, and by how much the number of outputs so far has changed.

    The change is None if the walk leapt over calls.
    """
    leapt = False

    def enter(call: Call) -> bool:
        nonlocal leapt
        leapt |= not stops.may_stop_in(call)
        return stops.may_stop_in(call)

    cursor, change = start, 0
    for following in islice(walk(start, backward=backward, enter=enter), 1, None):
        change += -cursor.at_output if backward else following.at_output
        cursor = following
        if stops.stops_at(cursor.step):
            break
        yield 0
    return cursor, None if leapt else change
