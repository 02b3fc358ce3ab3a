"""Experiments on the orientation that is on show. The run stays at its step meanwhile."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import TYPE_CHECKING

from korient.assets import render
from korient.drawing.graph.scene import GraphScene
from korient.engine.algorithms.first_orientation import fault_of_start
from korient.engine.locating import locate
from korient.engine.problem import Mode
from korient.errors import KorientError
from korient.formats.bookmarks import Bookmark
from korient.notation import set_name
from korient.teaching.experiment import Experiment, Picking
from korient.teaching.explaining.connectivity import arc_connectivity
from korient.ui.activities.activity import Activity, Narration

if TYPE_CHECKING:
    from korient.ui.state import Actions, State


@dataclass
class Experimenting(Activity):
    """An orientation is in the visitor's hands."""

    experiment: Experiment

    def scene(self, state: State) -> GraphScene:
        return self.experiment.illustration.scene

    def narration(self, state: State) -> Narration:
        return Narration(self.experiment.illustration.sentence)

    def panel(self, state: State) -> str:
        return render("activities/experiment.html", experiment=self.experiment)

    def orientation(self, state: State) -> int:
        return self.experiment.D

    def picks_edges(self, state: State) -> bool:
        return True

    async def pick_vertex(self, state: State, v: int) -> None:
        self.experiment.click_vertex(v)

    async def pick_edge(self, state: State, a: int) -> None:
        self.experiment.click_edge(a)


def experiment(state: State, picking: str | None) -> None:
    activity = state.activity
    if type(activity) is not Experimenting:
        graph, D = state.problem.graph, activity.orientation(state)
        state.return_to_run()
        state.turn_to(
            activity := Experimenting(Experiment(graph, state.problem.k, D, Picking.DIRECT))
        )
    activity.experiment.take(Picking(picking or Picking.DIRECT))


def flip(state: State, _: object) -> None:
    if type(state.activity) is Experimenting:
        state.activity.experiment.flip()


def reset(state: State, _: object) -> None:
    if type(state.activity) is Experimenting:
        state.activity.experiment.reset()


async def find_in_tree(state: State, _: object) -> None:
    D, problem, navigator = state.activity.orientation(state), state.problem, state.navigator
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
    D = state.activity.orientation(state)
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
