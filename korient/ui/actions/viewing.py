"""Changing what is shown, without moving."""

from korient.engine.step import Procedure
from korient.ui.state import Actions, State
from korient.views.view import Tab

SWITCHES = {
    "presenter",
    "dark",
    "math",
    "view",
    "code",
    "narration",
    "player",
    "witness",
    "cut-vertex",
    "acyclic-sets",
    "enlarged",
}


_AT_OUTPUTS = {"cut-vertex", "acyclic-sets"}


def browse(state: State, procedure: str) -> None:
    state.browsing = Procedure(procedure)


def show_dialog(state: State, name: str | None) -> None:
    state.dialog, state.playing = name or "", False


def toggle(state: State, switch: str) -> None:
    state.shown ^= {switch} & SWITCHES
    if switch in _AT_OUTPUTS & state.shown and not state.navigator.cursor.at_output:
        state.note = "That will show at each output. Step on to the next one."


def set_switch(state: State, setting: tuple[str, bool]) -> None:
    switch = {setting[0]} & SWITCHES
    state.shown = state.shown | switch if setting[1] else state.shown - switch


def choose_small_pane(state: State, name: str) -> None:
    is_view = name in tuple(Tab)
    state.small_pane, state.tab = ("view", Tab(name)) if is_view else (name or "", state.tab)


def magnify(state: State, factor: float) -> None:
    state.magnify = min(max(float(factor), 1), 2.5)


def refresh(state: State, _: object) -> None:
    """Every action clears the error and brings a new frame, and this one does no more."""


ACTIONS: Actions = {
    "browse": browse,
    "dialog": show_dialog,
    "toggle": toggle,
    "switch": set_switch,
    "small-pane": choose_small_pane,
    "magnify": magnify,
    "refresh": refresh,
}
