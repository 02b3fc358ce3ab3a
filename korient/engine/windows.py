"""A few outputs or sequences in a row, from anywhere in a run."""

from typing import NamedTuple

from korient.engine.slow import Slow
from korient.engine.stops import Pace, Stops
from korient.engine.walker import Cursor, Position, walk


class Window(NamedTuple):
    """Stops that follow each other, and their neighbours on either side."""

    stops: list[Cursor]
    earlier: Cursor | None
    """The stop before the first, if there is one."""
    later: Cursor | None

    def covers(self, position: Position) -> bool:
        """Whether a step lies among the stops, or beyond them where there are no others."""
        if not self.stops:
            return True
        first, last = self.stops[0].position, self.stops[-1].position
        return (not self.earlier or first <= position) and (
            not self.later or position[: len(last)] <= last
        )


def window_at(
    anchor: Cursor, pace: Pace, size: int, before: int, scope: Position = ()
) -> Slow[Window]:
    """`size` stops, of which `before` come before `anchor`, or more if the end is near.

    `scope` is the position of a step, and keeps the window inside the call that it makes.
    """
    after = yield from _stops(anchor, pace, scope, size + 1)
    wanted = max(before, size - len(after))
    previous = anchor.back()
    earlier = (
        (yield from _stops(previous, pace, scope, wanted + 1, backward=True)) if previous else []
    )
    stops = [*earlier[:wanted][::-1], *after]
    return Window(stops[:size], next(iter(earlier[wanted:]), None), next(iter(stops[size:]), None))


def _stops(
    start: Cursor, pace: Pace, scope: Position, most: int, backward: bool = False
) -> Slow[list[Cursor]]:
    stops, found = Stops(pace), list[Cursor]()
    for cursor in walk(start, backward=backward, enter=stops.may_stop_in):
        if stops.stops_at(cursor.step):
            if cursor.position[: len(scope)] != scope:
                break
            found.append(cursor)
            if len(found) == most:
                break
        yield len(found)
    return found
