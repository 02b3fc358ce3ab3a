"""An experiment's tools, in the place of the tree and the pseudocode."""

from korient.assets import render
from korient.ui.panes.narration import narration_of
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    assert state.experiment
    return {
        "panel": render("activities/experiment.html", experiment=state.experiment),
        "narration": narration_of(state.experiment.illustration.sentence, "cut"),
        "answers": "",
    }
