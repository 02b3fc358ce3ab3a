"""A lesson, a question, or else the call stack and the reason for the step."""

from korient.assets import render
from korient.engine.graph import members
from korient.notation import arc_name
from korient.teaching.explaining.call_stack import describe_f, describe_stack
from korient.teaching.explaining.glossary import explained
from korient.teaching.explaining.reasons import reason
from korient.ui.open_lesson import OpenLesson
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    problem, cursor, question = state.problem, state.navigator.cursor, state.open_question
    if state.lesson:
        return {"guide": _lesson(state, state.lesson)}
    if question:
        arcs = {a: arc_name(problem.graph, cursor.step.D, a) for a in members(question.usable)}
        chosen = set(members(question.chosen))
        return {
            "guide": render("activities/question.html", question=question, arcs=arcs, chosen=chosen)
        }
    why = reason(problem.mode, cursor.step)
    html = render(
        "panes/stack.html",
        lines=describe_stack(problem, cursor),
        fixed=describe_f(problem.graph, cursor.step),
        source=why.source,
        reason=explained(why.text),
    )
    return {"guide": html}


def _lesson(state: State, opened: OpenLesson) -> str:
    return render(
        "panes/lesson.html",
        opened=opened,
        task=opened.page.task,
        explained=explained,
        strayed=state.has_strayed,
        has_previous=opened.index or opened.neighbour([*state.lessons], -1),
        has_next_lesson=opened.neighbour([*state.lessons], 1),
        is_asked=state.open_question is not None,
    )
