"""A click on a vertex or an edge, which goes to whoever has the drawing."""

from korient.ui.actions import editing
from korient.ui.lesson_changes import count_predictions
from korient.ui.state import Actions, State


async def click_vertex(state: State, v: int) -> None:
    if not 0 <= v < state.diagram.graph.n:
        return
    if state.editor.open:
        await editing.click_vertex(state, v)
    elif experiment := state.in_hand:
        experiment.click_vertex(v)
    elif (question := state.open_question) and question.picking:
        state.quiz.walk_to(question, v)
        count_predictions(state)


async def click_edge(state: State, a: int) -> None:
    if not 0 <= a < state.diagram.graph.m:
        return
    if state.editor.open:
        await editing.click_edge(state, a)
    elif experiment := state.in_hand:
        experiment.click_edge(a)
    elif (question := state.open_question) and question.picking:
        state.quiz.toggle(question, a)
        count_predictions(state)


ACTIONS: Actions = {"vertex": click_vertex, "edge": click_edge}
