"""Choosing the graph, k and what to list."""

from dataclasses import replace

from korient.engine.problem import Mode, parse_alpha
from korient.errors import KorientError
from korient.gallery.named import FAMILIES, named_graph
from korient.limits import LARGEST_K
from korient.ui.state import Actions, State


async def choose_graph(state: State, name: str) -> None:
    diagram = state.memory.graphs.get(name) or named_graph(name)
    if diagram is None:
        raise KorientError("The parameters must be whole numbers, with commas between them.")
    diagram = await state.placed(diagram)
    state.keep_own_graph()
    await state.change(diagram)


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
    """α starts as the outdegrees on show, which some orientation is sure to have."""
    mode, problem = Mode(name), state.problem
    alpha = problem.graph.outdegrees(state.navigator.cursor.step.D) if mode is Mode.ALPHA else ()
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
