"""Changing what is shown, without moving."""

import asyncio
from functools import partial
from time import perf_counter

from korient.drawing.overlays.overlay import Overlay
from korient.drawing.picture import Box
from korient.engine.step import Procedure
from korient.ui import panes
from korient.ui.jobs import SLICE_SECONDS, in_slices
from korient.ui.shown import BY_NAME, Dialog, Pane
from korient.ui.state import Actions, State
from korient.views import VIEWS

SMALLEST_ROOM, LARGEST_ROOM = 200, 1_400
MOST_SECONDS_TO_SETTLE = 3


def browse(state: State, procedure: str) -> None:
    state.browsing = Procedure(procedure)


def show_dialog(state: State, name: str | None) -> None:
    state.dialog, state.playing = Dialog(name) if name else None, False


def toggle(state: State, name: str) -> None:
    state.shown ^= {switch := BY_NAME[name]}
    waits = isinstance(switch, Overlay) and switch.outputs_only and switch in state.shown
    if waits and not state.navigator.cursor.at_output:
        state.note = "That will show at each output. Step on to the next one."


def set_switch(state: State, setting: tuple[str, bool]) -> None:
    switch = {BY_NAME[setting[0]]}
    state.shown = state.shown | switch if setting[1] else state.shown - switch


def choose_tab(state: State, name: str) -> None:
    state.tab = VIEWS[name].name


def choose_small_pane(state: State, name: str) -> None:
    if name in VIEWS:
        state.small_pane, state.tab = Pane.VIEW, name
    else:
        state.small_pane = Pane(name) if name else None


def click_in_view(name: str, action: str, state: State, value: object) -> None:
    view, state.tab = state.navigator.views[name], name
    view.clicks[action](view, value)


def magnify(state: State, factor: float) -> None:
    state.magnify = min(max(float(factor), 1), 2.5)


def resize_room(state: State, size: tuple[float, float]) -> None:
    width, height = (min(max(int(side), SMALLEST_ROOM), LARGEST_ROOM) for side in size)
    state.room = Box(0, 0, width, height)


async def settle(state: State, seconds: float) -> None:
    """Gives quick counts time to come in, so that the frame is the one that will stay."""
    background, deadline = (
        state.navigator.counts.background,
        perf_counter() + min(seconds, MOST_SECONDS_TO_SETTLE),
    )
    while True:
        await in_slices(panes.regions(state))
        if not background.busy or perf_counter() > deadline:
            return
        while background.busy and perf_counter() < deadline:
            background.work(SLICE_SECONDS)
            await asyncio.sleep(0)


def refresh(state: State, _: object) -> None:
    """Every action clears the error and brings a new frame, and this one does no more."""


ACTIONS: Actions = {
    **{
        action: partial(click_in_view, name, action)
        for name in VIEWS
        for action in VIEWS[name].clicks
    },
    "tab": choose_tab,
    "browse": browse,
    "dialog": show_dialog,
    "toggle": toggle,
    "switch": set_switch,
    "small-pane": choose_small_pane,
    "magnify": magnify,
    "room": resize_room,
    "settle": settle,
    "refresh": refresh,
}
