"""Choosing the graph, k and what to list."""

from dataclasses import replace

from korient.diagram import Diagram
from korient.engine.problem import Mode, parse_alpha
from korient.errors import KorientError
from korient.gallery.models import OF_A_GRAPH
from korient.gallery.named import FAMILIES, models, named_graph
from korient.limits import LARGEST_K
from korient.ui.shown import Switch
from korient.ui.state import Actions, State


async def choose_graph(state: State, name: str) -> None:
    """A model's name with nothing after its colon is of the graph on show."""
    if name.endswith(":") and name[:-1] in OF_A_GRAPH and state.diagram.graph.n:
        diagram: Diagram | None = await state.read(OF_A_GRAPH[name[:-1]].build, state.diagram)
    elif not (diagram := state.memory.graphs.get(name) or models().get(name)):
        is_slow = name.partition(":")[0].lower() in OF_A_GRAPH
        diagram = await state.read(named_graph, name) if is_slow else named_graph(name)
    if diagram is None:
        raise KorientError("The parameters must be whole numbers, with commas between them.")
    diagram = await state.placed(diagram)
    state.keep_own_graph()
    await state.change(diagram)
    if diagram.model:
        state.shown -= {Switch.NEWCOMER}


def choose_family(state: State, name: str) -> None:
    if name in FAMILIES:
        state.editor.family = name


async def make_family_member(state: State, form: dict[str, str]) -> None:
    parameters = ",".join(form["parameters"].replace(",", " ").split())
    await choose_graph(state, f"{state.editor.family}:{parameters}@{form['times']}")


async def choose_k(state: State, k: str) -> None:
    if not str(k).strip().isdecimal() or float(k) > LARGEST_K:
        raise KorientError(f"k must be a whole number from 0 to {LARGEST_K:,}.")
    await state.pose(replace(state.problem, k=int(k)))


async def choose_mode(state: State, name: str) -> None:
    """α starts as a model's, or as the outdegrees on show, which some orientation has."""
    mode, problem = Mode(name), state.problem
    alpha = problem.graph.outdegrees(state.navigator.cursor.step.D) if mode is Mode.ALPHA else ()
    if alpha and state.diagram.model:
        alpha = state.diagram.model.alpha
    await state.pose(replace(problem, mode=mode, alpha=alpha))


async def choose_alpha(state: State, text: str) -> None:
    await state.pose(replace(state.problem, mode=Mode.ALPHA, alpha=parse_alpha(text)))


ACTIONS: Actions = {
    "graph": choose_graph,
    "family": choose_family,
    "make": make_family_member,
    "k": choose_k,
    "mode": choose_mode,
    "alpha": choose_alpha,
}
