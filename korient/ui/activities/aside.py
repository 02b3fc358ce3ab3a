"""The stories that stand beside the run, and the ways into them."""

from dataclasses import dataclass, replace
from typing import Any

from korient.assets import render
from korient.drawing.graph.scene import GraphScene
from korient.drawing.graph.thumbnail import thumbnail
from korient.engine.algorithms.main import prepare
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS
from korient.engine.graph import Graph
from korient.engine.problem import Problem
from korient.engine.slow import Budget, Slow
from korient.engine.stops import Pace, Stops
from korient.engine.walker import walk
from korient.errors import KorientError
from korient.exports.request import ExportRequest
from korient.sentence import say
from korient.teaching.asides.aside import Aside, End
from korient.teaching.asides.first_orientation import first_orientation_aside
from korient.teaching.asides.inside_a_test import TESTS, InsideATest
from korient.teaching.asides.route import find_route
from korient.teaching.explaining.narration import explain_obstacle
from korient.ui.actions.moving import output_number
from korient.ui.activities.activity import Activity, Narration
from korient.ui.state import Actions, State


@dataclass
class InAside(Activity):
    """An aside is stepped through, and a step past its end leads back to the run."""

    has_own_steps = True
    aside: Aside[Any]

    def scene(self, state: State) -> GraphScene:
        return self.aside.scene()

    def narration(self, state: State) -> Narration:
        aside, hint = self.aside, "Step on to return to the run."
        if aside.first_orientation == state.navigator.run.root.D:
            hint = "The run starts from it. Step on to begin."
        return Narration(aside.stage.sentence, "ink", say(hint) if aside.is_at_end else None)

    def panel(self, state: State) -> str:
        ends = self.aside.ends
        stamps = [(end, thumbnail(state.geometry, end.D, ends[0].D ^ ends[1].D)) for end in ends]
        return render("activities/aside.html", aside=self.aside, ends=stamps)

    def heading(self, state: State) -> str:
        return self.aside.heading

    def graph(self, state: State) -> Graph:
        return self.aside.working_graph()

    def orientation(self, state: State) -> int:
        is_whole = self.graph(state) == state.diagram.graph
        return self.aside.scene().D if is_whole else super().orientation(state)

    def export(self) -> ExportRequest | None:
        ends = self.aside.ends
        return ExportRequest("route", ends=(ends[0].number, ends[1].number)) if ends else None

    def step(self, state: State, backward: bool) -> Slow[None]:
        aside = self.aside
        if backward or not aside.is_at_end:
            aside.index = max(0, aside.index + (-1 if backward else 1))
            state.playing &= not aside.is_at_end
            return
        self.escape(state)
        if aside.first_orientation is not None:
            yield from state.navigator.jump(state.navigator.run.start, 0)


async def explain_first_orientation(state: State, _: object) -> None:
    """For the graph and k on show, without pinned arcs, α or a chosen start."""
    state.return_to_run()
    problem = Problem(replace(state.problem.graph, pinned=0), state.problem.k)
    root = await state.wait_for_run(prepare(problem))
    if root.obstacle:
        raise KorientError(str(explain_obstacle(problem, root.obstacle)))
    if not (problem.k and problem.graph.m):
        raise KorientError(
            "With k = 0 or no edges, any orientation will do: there is nothing to find."
        )
    aside = await state.wait_for_run(first_orientation_aside(problem.graph, problem.k))
    state.turn_to(InAside(aside))


async def look_inside(state: State, _: object) -> None:
    """At the test of this step, or else at the next one."""
    state.return_to_run()
    if not state.problem.mode.has_flips:
        raise KorientError(
            "Pairs are tested by EnODS. Choose “All orientations” or “Outdegree sequences”."
        )
    navigator = state.navigator

    def go_to_a_test() -> Slow[None]:
        for cursor in walk(navigator.cursor, enter=Stops(Pace.SEQUENCE).may_stop_in):
            if cursor.step.kind in TESTS:
                return (yield from navigator.jump(cursor))
            yield 0
        raise KorientError("No pair is tested after this step. Go back, or restart.")

    if navigator.cursor.step.kind not in TESTS:
        await state.jobs.wait_for("Going to the next test", go_to_a_test())
    state.turn_to(InAside(InsideATest(state.problem, navigator.cursor.step)))


async def begin_route(state: State, _: object) -> None:
    """From the orientation on show to one that is far away."""
    state.return_to_run()
    navigator, total = state.navigator, state.navigator.counts.total()
    if obstacle := navigator.run.root.obstacle:
        raise KorientError(str(explain_obstacle(state.problem, obstacle)))
    if state.problem.graph.pinned:
        # Few routes respect pinned arcs. This one is empty, and lets the user ask for another.
        return await _route(state, 1, 1)
    last = total.outputs if total.exact and navigator.counts.can_number() else 1
    # The last outputs have the outdegrees of the start, and so would need no flip from it.
    is_early = navigator.cursor.at_output and 2 * (navigator.number or last) <= last
    return await _route(state, None, last if is_early else 1)


async def route_between(state: State, form: dict[str, str]) -> None:
    await _route(
        state,
        output_number(form["from"]) if form["from"].strip() else None,
        output_number(form["to"]),
    )


async def _route(state: State, first: int | None, last: int) -> None:
    navigator = state.navigator
    here = End(navigator.cursor.step.D, navigator.number if navigator.cursor.at_output else None)
    finding = find_route(navigator.run, navigator.counts.census, first or here, last)
    route = await state.jobs.wait_for(
        "Finding the route", Budget(WHOLE_RUN_SECONDS).limited(finding)
    )
    state.turn_to(InAside(route))


ACTIONS: Actions = {
    "first-orientation": explain_first_orientation,
    "look-inside": look_inside,
    "route": begin_route,
    "route-between": route_between,
}
