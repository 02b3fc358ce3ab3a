"""The buttons that move through the run, and their pace."""

import json

from korient.assets import render
from korient.engine.stops import Pace, paces_of
from korient.ui.state import SPEEDS, State

PACES = {
    Pace.KEY: "every key step",
    Pace.LINE: "every line",
    Pace.REVERSAL: "every reversal",
    Pace.OUTPUT: "every output",
    Pace.SEQUENCE: "every new sequence",
}


def regions(state: State) -> dict[str, str]:
    paces = {pace: PACES[pace] for pace in paces_of(state.problem.mode)}
    position = None if state.activity.has_own_steps else state.navigator.cursor.position
    at_start, at_end = (position == end for end in state.stretch)
    return {
        "controls": render(
            "panes/player.html",
            state=state,
            at_start=at_start,
            at_end=at_end and not state.open_question,
        ),
        "pace": render("panes/pace.html", state=state, paces=paces, speeds=SPEEDS),
        "clock": json.dumps({"playing": state.playing, "speed": SPEEDS[state.speed]}),
    }
