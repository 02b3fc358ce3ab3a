"""A pane turns the state into the text of its regions: HTML, or JSON for a picture.

One that can be slow on a large graph returns a `Slow`.
"""

from korient.engine.slow import Slow
from korient.ui.panes import (
    code,
    controls,
    dialogs,
    graph,
    guide,
    layout,
    outputs,
    run_bar,
    toolbar,
    view,
)
from korient.ui.state import State


def regions(state: State) -> Slow[dict[str, str]]:
    yield from state.plan_geometry()
    state.navigator.counts.background.new_frame()
    of_the_run = () if state.activity.is_away else (view, run_bar, code, guide)
    found: dict[str, str] = {}
    for pane in layout, controls, outputs, toolbar, graph, *of_the_run, dialogs:
        made = pane.regions(state)
        found |= made if isinstance(made, dict) else (yield from made)
        yield len(found)
    return found
