"""A pane turns the state into the text of its regions: HTML, or JSON for a picture.

One that can be slow on a large graph returns a `Slow`.
"""

from types import ModuleType

from korient.engine.slow import Slow
from korient.ui.panes import (
    aside,
    code,
    controls,
    dialogs,
    editor,
    experiment,
    graph,
    guide,
    layout,
    narration,
    outputs,
    run_bar,
    toolbar,
    view,
)
from korient.ui.state import State


def regions(state: State) -> Slow[dict[str, str]]:
    yield from state.plan_geometry()
    state.navigator.counts.background.new_frame()
    beside_graph: tuple[ModuleType, ...] = (view, run_bar, code, guide, narration)
    if state.is_away:
        beside_graph = (editor if state.editor.open else aside if state.aside else experiment,)
    found = {"panel": ""}
    for pane in layout, controls, outputs, toolbar, graph, *beside_graph, dialogs:
        made = pane.regions(state)
        found |= made if isinstance(made, dict) else (yield from made)
        yield len(found)
    return found
