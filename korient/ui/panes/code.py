"""The pseudocode, and under it the call stack and the reason, or else a lesson or a question."""

from korient.assets import render
from korient.drawing.graph_scene import step_colour
from korient.engine.graph import members
from korient.notation import arc_name
from korient.teaching.call_stack import describe_stack
from korient.teaching.pseudocode import listings
from korient.teaching.reasons import reason
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    step, procedures = state.navigator.cursor.step, listings(state.problem.mode)
    shown = state.browsing if state.browsing in procedures else step.procedure
    code = render(
        "code.html",
        procedures=procedures,
        shown=shown,
        current_line=step.line if shown is step.procedure else 0,
        breakpoints=state.stops.breakpoints,
        marked={procedure for procedure, _ in state.stops.breakpoints},
        colour=step_colour(step),
    )
    return {"code": code, "guide": _guide(state)}


def _guide(state: State) -> str:
    problem, cursor, question = state.problem, state.navigator.cursor, state.open_question
    if question:
        arcs = {a: arc_name(problem.graph, cursor.step.D, a) for a in members(question.usable)}
        return render(
            "question.html", question=question, arcs=arcs, chosen=set(members(question.chosen))
        )
    if state.lesson:
        _, its_problem, position = state.lesson.pages[state.lesson_page].bookmark
        strayed = (problem, cursor.position) != (its_problem, position or (0,))
        return render("lesson.html", lesson=state.lesson, page=state.lesson_page, strayed=strayed)
    lines = describe_stack(problem, cursor)
    return render("stack.html", lines=lines, reason=reason(problem.mode, cursor.step))
