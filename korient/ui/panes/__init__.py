"""A pane turns the state into the text of its regions: HTML, or JSON for a picture."""

from korient.ui.panes import (
    code,
    controls,
    editor,
    graph,
    narration,
    outputs,
    overlays,
    prologue,
    toolbar,
    tree,
)
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    state.navigator.counts.new_frame()
    beside_graph = (
        (editor,)
        if state.editor.open
        else (prologue,)
        if state.prologue
        else (tree, code, narration)
    )
    panes = (controls, outputs, toolbar, graph, *beside_graph, overlays)
    return {"panel": ""} | {n: text for pane in panes for n, text in pane.regions(state).items()}
