"""The strip of the latest outputs."""

from itertools import zip_longest

from korient.assets import render
from korient.drawing.graph.thumbnail import thumbnail
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.notation import sequence_name
from korient.teaching.explaining.narration import output_noun
from korient.ui.state import State

SHOWN = 6


def regions(state: State) -> Slow[dict[str, str]]:
    navigator, problem = state.navigator, state.problem
    outputs = []
    # A blank canvas has no run of its own, so the last one is still there.
    recent = navigator.recent if state.diagram.graph.n else []
    for age, (cursor, before) in enumerate(zip_longest(recent[:SHOWN], recent[1 : SHOWN + 1])):
        D = cursor.step.D
        outputs.append(
            {
                "number": navigator.number and navigator.number - age,
                "position": cursor.position,
                "current": age == 0 and navigator.cursor.at_output,
                "sequence": sequence_name(problem.graph, D, most=12),
                "thumbnail": problem.mode is not Mode.SEQUENCES
                and thumbnail(state.geometry, D, D ^ before.step.D if before else 0),
            }
        )
        yield age
    crowded = problem.graph.m > 30
    return {
        "outputs": render(
            "panes/outputs.html", outputs=outputs, noun=output_noun(problem), crowded=crowded
        )
    }
