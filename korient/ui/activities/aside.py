"""Presets the stories that stand beside the run."""

from dataclasses import replace

from korient.engine.algorithms.main import prepare
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS
from korient.engine.problem import Mode, Problem
from korient.engine.slow import Budget, Slow
from korient.engine.stops import Pace, Stops
from korient.engine.walker import walk
from korient.errors import KorientError
from korient.teaching.asides.aside import Aside
from korient.teaching.asides.first_orientation import first_orientation_aside
from korient.teaching.asides.inside_a_test import TESTS, InsideATest
from korient.teaching.asides.route import End, find_route
from korient.teaching.explaining.narration import explain_obstacle
from korient.ui.actions.moving import output_number
from korient.ui.state import Actions, State


def _show(state: State, aside: Aside) -> None:
    state.return_to_run()
    state.aside, state.playing = aside, False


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
    _show(state, await state.wait_for_run(first_orientation_aside(problem.graph, problem.k)))


async def look_inside(state: State, _: object) -> None:
    """At the test of this step, or else at the next one."""
    state.return_to_run()
    state.refuse_during_a_question("That")
    if state.problem.mode not in (Mode.ORIENTATIONS, Mode.SEQUENCES):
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
    _show(state, InsideATest(state.problem, navigator.cursor.step))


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
    _show(
        state,
        await state.jobs.wait_for("Finding the route", Budget(WHOLE_RUN_SECONDS).limited(finding)),
    )


def leave(state: State, _: object) -> None:
    state.return_to_run()
    state.playing = False


def escape(state: State, _: object) -> None:
    if (state.editor.vertex, state.editor.edge) != (None, None):
        state.editor.select()
    elif state.is_away:
        leave(state, None)


ACTIONS: Actions = {
    "escape": escape,
    "first-orientation": explain_first_orientation,
    "look-inside": look_inside,
    "route": begin_route,
    "route-between": route_between,
    "leave-aside": leave,
}
