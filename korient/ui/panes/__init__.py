"""A pane turns the state into the text of its regions: HTML, or JSON for a picture."""

from korient.ui.panes import code, controls, graph, outputs, overlays, toolbar, tree
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    state.journey.tally.new_frame()
    panes = (controls, outputs, toolbar, graph, tree, code, overlays)
    return {name: text for pane in panes for name, text in pane.regions(state).items()}
