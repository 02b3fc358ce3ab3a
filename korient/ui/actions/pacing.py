"""How fast the run moves, where it stops, and calling off what takes too long."""

from dataclasses import replace

from korient.engine.step import Procedure
from korient.engine.stops import Pace
from korient.ui.jobs import Slot
from korient.ui.state import SPEEDS, Actions, State


def set_speed(state: State, index: str | int) -> None:
    state.speed = min(max(int(index), 0), len(SPEEDS) - 1)


def change_speed(state: State, change: int) -> None:
    set_speed(state, state.speed + change)


def set_pace(state: State, name: str) -> None:
    state.set_pace(Pace(name))


def toggle_breakpoint(state: State, place: tuple[str, int] | None) -> None:
    current = state.navigator.cursor.step
    point = (Procedure(place[0]), int(place[1])) if place else (current.procedure, current.line)
    state.stops = replace(state.stops, breakpoints=state.stops.breakpoints ^ {point})


def cancel(state: State, slot: str) -> None:
    state.jobs.cancel(Slot(slot))
    state.playing &= slot != Slot.MOVE


ACTIONS: Actions = {
    "speed": set_speed,
    "faster": change_speed,
    "pace": set_pace,
    "breakpoint": toggle_breakpoint,
    "cancel": cancel,
}
