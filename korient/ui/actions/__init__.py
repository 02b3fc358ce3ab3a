"""What a visitor can do. The page names an action in `data-action`, and sends a value with it."""

from korient.errors import KorientError
from korient.ui.actions import (
    answering,
    choosing,
    course,
    editing,
    exporting,
    homework,
    loading,
    moving,
    pacing,
    viewing,
    writing,
)
from korient.ui.activities import aside, by_hand, experiment
from korient.ui.shown import Switch
from korient.ui.state import Actions, State

LONGEST_VALUE = 20_000
_CHECK_THEIR_OWN_SIZE = {
    *("upload", "uploads", "mark", "link", "copied", "show-link"),
    *("recall", "overhear", "typing", "text", "write"),
}
UNASKED = {"tick", "recall", "overhear", "switch", "magnify", "room", "settle"}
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
_KEEP_THE_LIST = {*UNASKED, *homework.ACTIONS, "upload", "uploads", "dialog", "escape", "refresh"}
_MODULES = (
    answering,
    aside,
    by_hand,
    choosing,
    course,
    editing,
    experiment,
    exporting,
    homework,
    loading,
    moving,
    pacing,
    viewing,
    writing,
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
    # A link comes before the stored work is known, which its step must not take the place of.
    is_the_students = action not in (*UNASKED, "link", "platform")
    if is_the_students:
        await answering.note_any_jump(state)
    if state.attempt and state.attempt.takes(action) and action != "go":
        await answering.press(state, action, value)
    elif pending := ACTIONS[action](state, value):
        await pending
    if state.activity.is_away:
        course.open_workspace(state)
    if is_the_students:
        await answering.note_any_jump(state)
    course.note_reading(state)
