"""What a visitor can do. The page names an action in `data-action`, and sends a value with it."""

from korient.errors import KorientError
from korient.ui.actions import (
    answering,
    choosing,
    course,
    editing,
    exporting,
    loading,
    moving,
    pacing,
    viewing,
)
from korient.ui.activities import aside, by_hand, experiment
from korient.ui.shown import Switch
from korient.ui.state import Actions, State

LONGEST_VALUE = 20_000
_CHECK_THEIR_OWN_SIZE = {"upload", "link", "show-link", "recall", "overhear", "typing", "text"}
UNASKED = {"tick", "recall", "overhear", "switch", "magnify", "room"}
"""The page sends these by itself, so they must not take a message away."""
_KEEP_THE_ARRIVAL = {
    *UNASKED,
    "link",
    "graph",
    "k",
    "drag",
    "vertex",
    "dialog",
    "escape",
    "refresh",
}
_KEEP_THE_LIST = {*UNASKED, "dialog", "escape", "refresh"}
_MODULES = (
    answering,
    aside,
    by_hand,
    choosing,
    course,
    editing,
    experiment,
    exporting,
    loading,
    moving,
    pacing,
    viewing,
)


async def _pick_vertex(state: State, v: int) -> None:
    if 0 <= v < state.diagram.graph.n:
        await state.activity.pick_vertex(state, v)


async def _pick_edge(state: State, a: int) -> None:
    if 0 <= a < state.diagram.graph.m:
        await state.activity.pick_edge(state, a)


ACTIONS: Actions = {
    **{name: action for module in _MODULES for name, action in module.ACTIONS.items()},
    "vertex": _pick_vertex,
    "edge": _pick_edge,
    "escape": lambda state, _: state.activity.escape(state),
}


async def perform(state: State, action: str, value: object) -> None:
    if action not in _CHECK_THEIR_OWN_SIZE and len(str(value)) > LONGEST_VALUE:
        raise KorientError(f"That is too long: a field takes up to {LONGEST_VALUE:,} characters.")
    if action not in _KEEP_THE_ARRIVAL:
        state.shown -= {Switch.NEWCOMER}
    if action not in _KEEP_THE_LIST:
        state.shown -= {Switch.COURSE}
    attempt, cursor = state.attempt, state.navigator.cursor
    if pending := ACTIONS[action](state, value):
        await pending
    if state.activity.is_away:
        course.open_workspace(state)
    if attempt and attempt is state.attempt:
        has_jumped = action != "step" and cursor is not state.navigator.cursor
        if has_jumped or action != "go":
            course.record(
                state, *(("go", state.navigator.cursor.position) if has_jumped else (action, value))
            )
    course.note_progress(state)
