"""A pane turns the state into the text of its regions: HTML, or JSON for a picture.

One that can be slow on a large graph returns a `Slow`.
"""

from korient.engine.slow import Slow
from korient.ui.panes import (
    code,
    course,
    dialogs,
    graph,
    layout,
    lesson,
    outputs,
    player,
    run_bar,
    toolbar,
    view,
    welcome,
)
from korient.ui.shown import Pane, Screen
from korient.ui.state import State

_OPTIONAL = (
    "welcome",
    "course",
    "lesson",
    "turning",
    "code",
    "details",
    "progress",
    "outputs",
    "bar",
    "view-tools",
)
"""The regions that are emptied when their pane is not on the screen."""


def regions(state: State) -> Slow[dict[str, str]]:
    yield from state.plan_geometry()
    state.navigator.counts.background.new_frame()
    shown, screen = layout.panes_of(state), state.screen
    has_timeline = (
        screen is Screen.WORKSPACE and Pane.PLAYER in shown and not state.activity.is_away
    )
    wanted = {
        layout: True,
        welcome: screen is Screen.ARRIVAL,
        course: screen is Screen.COURSE,
        lesson: screen is Screen.LESSON,
        player: True,
        outputs: has_timeline,
        toolbar: True,
        graph: True,
        view: Pane.VIEW in shown,
        run_bar: has_timeline,
        code: Pane.CODE in shown,
        dialogs: True,
    }
    found = dict.fromkeys(_OPTIONAL, "")
    for pane in (pane for pane, is_wanted in wanted.items() if is_wanted):
        made = pane.regions(state)
        found |= made if isinstance(made, dict) else (yield from made)
        yield len(found)
    return found
