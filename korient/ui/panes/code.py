"""The pseudocode, the call stack, and what this step does and why."""

from korient.assets import render
from korient.drawing.graph_scene import step_colour
from korient.engine.step import Kind, Procedure
from korient.teaching.call_stack import describe_stack
from korient.teaching.narration import explain_start, narrate
from korient.teaching.pseudocode import listings
from korient.teaching.reasons import reason
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    problem, journey = state.problem, state.journey
    step, procedures = journey.cursor.step, listings(problem.mode)
    shown = state.browsing if state.browsing in procedures else step.procedure
    colour = step_colour(step)
    return {
        "code": render(
            "code.html",
            procedures=procedures,
            shown=shown,
            current_line=step.line if shown is step.procedure else 0,
            breakpoints=state.stops.breakpoints,
            marked={procedure for procedure, _ in state.stops.breakpoints},
            colour=colour,
            main=Procedure.MAIN,
        ),
        "stack": render("stack.html", lines=describe_stack(problem, journey.cursor)),
        "reason": render("reason.html", reason=reason(problem.mode, step)),
        "narration": render(
            "narration.html",
            sentence=narrate(problem, step, journey.number),
            colour=colour,
            hint=step.kind is Kind.START and (explain_start(problem) or True),
        ),
    }
