"""Choosing the graph, k and what to list."""

from dataclasses import replace

from korient.drawing.layout import placed
from korient.engine.problem import Mode, Problem, parse_alpha
from korient.engine.stops import Pace
from korient.engine.work import Work
from korient.errors import KorientError
from korient.teaching.gallery import GALLERY
from korient.ui.state import Actions, State


def choose_graph(state: State, name: str) -> Work[None]:
    diagram, old = placed(GALLERY[name]), state.problem
    problem = Problem(
        diagram.graph, old.k, old.mode if old.mode is not Mode.ALPHA else Mode.ORIENTATIONS
    )
    yield from state.pose(problem)
    state.diagram = diagram
    if old.mode is Mode.ALPHA:
        yield from choose_mode(state, Mode.ALPHA)


def choose_k(state: State, k: str) -> Work[None]:
    if not str(k).strip().isdecimal():
        raise KorientError("k must be a whole number, 0 or more.")
    return state.pose(replace(state.problem, k=int(k)))


def choose_mode(state: State, name: str) -> Work[None]:
    """α starts as the outdegrees on show, which some orientation is sure to have."""
    mode, problem = Mode(name), state.problem
    alpha = problem.graph.outdegrees(state.journey.cursor.step.D) if mode is Mode.ALPHA else ()
    if mode is Mode.ALPHA and state.stops.pace is Pace.SEQUENCE:
        state.stops = replace(state.stops, pace=Pace.OUTPUT)
    return state.pose(replace(problem, mode=mode, alpha=alpha))


def choose_alpha(state: State, text: str) -> Work[None]:
    return state.pose(replace(state.problem, mode=Mode.ALPHA, alpha=parse_alpha(text)))


ACTIONS: Actions = {
    "graph": choose_graph,
    "k": choose_k,
    "mode": choose_mode,
    "alpha": choose_alpha,
}
