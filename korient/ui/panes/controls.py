"""The buttons that move through the run, and how far it has come."""

import json

from korient.assets import render
from korient.engine.counting.run_counts import Size
from korient.engine.counting.sampling import can_draw_by_rejection
from korient.engine.stops import Pace, paces_of
from korient.teaching.explaining.narration import output_noun
from korient.ui.state import SPEEDS, State

PACES = {
    Pace.KEY: "every key step",
    Pace.LINE: "every line",
    Pace.REVERSAL: "every reversal",
    Pace.OUTPUT: "every output",
    Pace.SEQUENCE: "every new sequence",
}


def regions(state: State) -> dict[str, str]:
    navigator, speed = state.navigator, SPEEDS[state.speed]
    paces = {pace: PACES[pace] for pace in paces_of(state.problem.mode)}
    # In predict mode the total would tell whether any branch is left.
    total = Size(1, exact=False) if state.quiz.on else navigator.counts.total()
    may_jump = not (state.quiz.on or navigator.run.root.obstacle)
    return {
        "controls": render("panes/controls.html", state=state, paces=paces, speeds=SPEEDS),
        "progress": render(
            "panes/progress.html",
            total=total,
            can_draw=may_jump and can_draw_by_rejection(state.problem),
            number=navigator.number,
            noun=output_noun(state.problem),
        ),
        "clock": json.dumps({"playing": state.playing, "speed": speed}),
    }
