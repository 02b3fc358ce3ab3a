"""Experiments on the orientation that is on show. The run stays at its step meanwhile."""

from dataclasses import replace

from korient.engine.algorithms.first_orientation import fault_of_start
from korient.engine.locating import locate
from korient.engine.problem import Mode
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.notation import set_name
from korient.teaching.experiment import Experiment, Picking
from korient.teaching.explaining.connectivity import arc_connectivity
from korient.ui.state import Actions, State


def experiment(state: State, tool: str | None) -> None:
    if not state.experiment:
        D = state.orientation_on_show
        state.return_to_run()
        state.refuse_during_a_question("An experiment")
        state.experiment = Experiment(state.problem.graph, state.problem.k, D, Picking.DIRECT)
        state.playing = False
    state.experiment.take(Picking(tool or Picking.DIRECT))


def flip(state: State, _: object) -> None:
    if state.experiment:
        state.experiment.flip()


def reset(state: State, _: object) -> None:
    if state.experiment:
        state.experiment.reset()


async def find_in_tree(state: State, _: object) -> None:
    if not state.experiment:
        return
    D, problem, navigator = state.experiment.D, state.problem, state.navigator
    if fault := fault_of_start(replace(problem, start=D)):
        vertices = set_name(problem.graph, fault)
        why = (
            f"its outdegrees differ from α at {vertices}"
            if problem.mode is Mode.ALPHA
            else f"too few arcs leave {vertices} for k = {problem.k}"
        )
        raise KorientError(f"This orientation is not in the tree: {why}.")
    found = await state.jobs.wait_for("Finding it", locate(problem.graph, navigator.run.start, D))
    await state.jobs.wait_for("Finding it", navigator.jump(found))
    state.return_to_run()


async def run_from_here(state: State, _: object) -> None:
    """With the largest k, up to the present one, that the orientation can start."""
    D = state.orientation_on_show
    state.return_to_run()
    await state.change(replace(state.diagram, start=D))
    connectivity, k = arc_connectivity(state.diagram.graph, D), state.problem.k
    if connectivity is not None and state.problem.mode is not Mode.ALPHA:
        k = min(k, connectivity)
    if k < state.problem.k:
        state.note = f"k is now {k}, the arc connectivity of this orientation."
    await state.restore(Bookmark(state.diagram, replace(state.problem, k=k)))


ACTIONS: Actions = {
    "try": experiment,
    "flip": flip,
    "reset-experiment": reset,
    "find-in-tree": find_in_tree,
    "run-from-here": run_from_here,
}
