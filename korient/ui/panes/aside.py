"""An aside, in the place of the tree and the pseudocode."""

from korient.assets import render
from korient.drawing.graph.thumbnail import thumbnail
from korient.sentence import say
from korient.teaching.asides.first_orientation import FirstOrientation
from korient.teaching.asides.route import Route
from korient.ui.panes.narration import narration_of
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    aside = state.aside
    assert aside
    stage, hint = aside.stages[aside.index], None
    if aside.is_at_end:
        starts_the_run = (
            isinstance(aside, FirstOrientation) and state.navigator.run.root.D == aside.D
        )
        hint = say(
            "The run starts from it. Step on to begin."
            if starts_the_run
            else "Step on to return to the run."
        )
    route = aside if isinstance(aside, Route) else None
    ends = route and [
        (end, thumbnail(state.geometry, end.D, route.here.D ^ route.there.D))
        for end in (route.here, route.there)
    ]
    return {
        "panel": render("activities/aside.html", aside=aside, phase=stage.phase, ends=ends),
        "narration": narration_of(stage.sentence, "ink", hint),
        "answers": "",
    }
