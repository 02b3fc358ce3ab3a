"""How many outputs there have been, and the strip of the latest."""

from itertools import zip_longest

from korient.assets import render
from korient.drawing.graph.thumbnail import thumbnail
from korient.engine.counting.run_counts import Size
from korient.engine.counting.sampling import can_draw_by_rejection
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.notation import sequence_name
from korient.teaching.explaining.narration import output_noun
from korient.ui.state import State

SHOWN = 4


def regions(state: State) -> Slow[dict[str, str]]:
    navigator, problem = state.navigator, state.problem
    outputs = []
    recent = navigator.recent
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
    noun, crowded = output_noun(problem), problem.graph.m > 30
    return {
        "progress": _progress(state, noun),
        "outputs": render("panes/outputs.html", outputs=outputs, noun=noun, crowded=crowded),
    }


def _progress(state: State, noun: str) -> str:
    navigator = state.navigator
    # In predict mode the total would tell whether any branch is left.
    total = Size(1, exact=False) if state.quiz.on else navigator.counts.total()
    may_jump = not (state.quiz.on or navigator.run.root.obstacle)
    can_draw = may_jump and can_draw_by_rejection(state.problem)
    return render(
        "panes/progress.html", total=total, can_draw=can_draw, number=navigator.number, noun=noun
    )
