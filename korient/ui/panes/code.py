"""The pseudocode."""

from korient.assets import render
from korient.drawing.graph.scene import step_colour
from korient.teaching.explaining.glossary import explained
from korient.teaching.explaining.pseudocode import listings
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    step, procedures = state.navigator.cursor.step, listings(state.problem.mode)
    shown = state.browsing if state.browsing in procedures else step.procedure
    code = render(
        "panes/code.html",
        procedures=procedures,
        shown=shown,
        name=explained(procedures[shown].name),
        current_line=step.line if shown is step.procedure else 0,
        breakpoints=state.stops.breakpoints,
        marked={procedure for procedure, _ in state.stops.breakpoints},
        colour=step_colour(step),
    )
    return {"code": code}
