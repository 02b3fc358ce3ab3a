"""The pseudocode with its variables, and as details the call stack and the reason for the step."""

from korient.assets import render
from korient.drawing.graph.scene import step_colour
from korient.teaching.explaining.call_stack import describe_stack, describe_variables
from korient.teaching.explaining.glossary import explained
from korient.teaching.explaining.pseudocode import listings, typeset
from korient.teaching.explaining.reasons import reason
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    step, procedures = state.activity.code(state), listings(state.problem.mode)
    browsing = state.browsing if state.has_details else None
    shown = browsing if browsing in procedures else step.procedure
    code = render(
        "panes/code.html",
        state=state,
        procedures=procedures,
        shown=shown,
        name=explained(procedures[shown].name),
        parameters=typeset(procedures[shown].parameters),
        current_line=step.line if shown is step.procedure else 0,
        variables=describe_variables(state.problem.graph, step) if shown is step.procedure else (),
        marked={procedure for procedure, _ in state.stops.breakpoints},
        colour=step_colour(step),
    )
    return {"code": code, "details": _details(state) if state.has_details else ""}


def _details(state: State) -> str:
    problem, cursor = state.problem, state.navigator.cursor
    why, lines = reason(problem.mode, cursor.step), describe_stack(problem, cursor)
    return render("panes/stack.html", lines=lines, source=why.source, reason=explained(why.text))
