"""Moving through the run. A move that takes long goes on as a job, which the next one cancels."""

import random
import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from time import perf_counter

from korient.engine.algorithms.first_orientation import fault_of_start
from korient.engine.counting.run_counts import WHOLE_RUN_SECONDS
from korient.engine.counting.sampling import can_draw_by_rejection, draw_by_rejection
from korient.engine.locating import locate
from korient.engine.slow import Budget, Slow
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.ui.jobs import Slot
from korient.ui.state import Actions, State
from korient.views.map.pages import sequence_around
from korient.views.run_bar import pieces_of

PATIENCE = 0.5
"""Seconds for which further presses wait their turn behind a move."""
SECONDS_PER_TICK = 0.02
"""Play does what it can in this time and drops the rest, so that Pause is quick."""
PARTS_OF_ONE_PIECE = 20
STEPPING = "Stepping"


async def _jump(state: State, work: Slow[None], label: str = "Moving") -> None:
    state.return_to_run()
    state.playing, state.browsing = False, None
    await state.jobs.begin(Slot.MOVE, label, work, PATIENCE)


def _arrive(state: State, cursor: Cursor | None, number: int | None = None) -> Slow[None]:
    if cursor and not state.stretch.covers(cursor):
        state.note = "That step is not part of this page. Open it in the workspace to go there."
    else:
        yield from state.navigator.jump(cursor, number)


async def _jump_to(state: State, cursor: Cursor | None) -> None:
    await _jump(state, _arrive(state, cursor))


def _is_stepping(state: State) -> bool:
    job = state.jobs.running.get(Slot.MOVE)
    return job is not None and job.label == STEPPING


async def step(state: State, direction: str) -> None:
    state.playing = False
    if not _is_stepping(state):
        stepping = state.activity.step(state, direction == "back")
        await state.jobs.begin(Slot.MOVE, STEPPING, stepping, PATIENCE)


async def play(state: State, _: object) -> None:
    state.jobs.cancel(Slot.MOVE)
    if state.attempt:
        state.playing = False
        return
    if state.playing or state.activity.has_own_steps:
        state.playing = not state.playing
        return
    state.return_to_run()
    if state.navigator.cursor.position == state.stretch.last:
        await go(state, ())
    state.playing = state.navigator.cursor.position != state.stretch.last


async def tick(state: State, stops_due: int) -> None:
    def advance_while_there_is_time() -> Slow[None]:
        deadline = perf_counter() + SECONDS_PER_TICK
        for _ in range(stops_due):
            if state.playing and perf_counter() < deadline:
                yield from state.activity.step(state, backward=False)

    if state.playing and not _is_stepping(state):
        work = advance_while_there_is_time()
        await state.jobs.begin(Slot.MOVE, STEPPING, work, 5 * SECONDS_PER_TICK)


async def over(state: State, _: object) -> None:
    await _jump_to(state, state.navigator.cursor.over())


async def out(state: State, _: object) -> None:
    await _jump_to(state, state.navigator.cursor.out())


async def go(state: State, position: Sequence[int]) -> None:
    """With no position, to the first step."""

    def find_and_jump() -> Slow[None]:
        cursor = yield from state.navigator.cursor.going_to(position or state.stretch.first)
        yield from _arrive(state, cursor)

    await _jump(state, find_and_jump())


async def go_to_end(state: State, _: object) -> None:
    await go(state, state.stretch.last)


async def go_to_orientation(state: State, hexadecimal: str) -> None:
    """A click may come after the run has changed, so D need not be one of its outputs."""
    D, problem, run = int(hexadecimal, 16), state.problem, state.navigator.run
    is_output = D & problem.graph.free == D and not fault_of_start(replace(problem, start=D))

    def find_and_jump() -> Slow[None]:
        yield from _arrive(state, (yield from locate(problem.graph, run.start, D)))

    if is_output:
        await _jump(state, find_and_jump())


async def go_to_frame(state: State, depth: int) -> None:
    await _jump_to(state, state.navigator.cursor.stack[: int(depth) + 1][-1])


def output_number(text: str) -> int:
    digits = re.sub(r"[\s,_'#]", "", text)
    if not (digits.isdecimal() and len(digits) < 200 and int(digits)):
        raise KorientError("Give a whole number, 1 or more.")
    return int(digits)


async def go_to_output(state: State, form: dict[str, str]) -> None:
    await _find(state, output_number(form["number"]))


async def scrub(state: State, place: tuple[str, float]) -> None:
    """To a share of the way through the run, or through the current sequence."""
    counts, sequence = state.navigator.counts, sequence_around(state.navigator.cursor)
    before, size = 0, _exact_total(state)
    if place[0] == "sequence" and sequence and sequence.step.child:
        before = await state.jobs.wait_for("Counting", counts.census.outputs_up_to(sequence))
        size = await state.jobs.wait_for("Counting", counts.census.of(sequence.step.child))
    await _find(state, before + min(max(int(Fraction(place[1]) * size) + 1, 1), size))


async def nudge(state: State, way: int) -> None:
    """To the output after this step, or before it."""
    passed, total = state.navigator.number or 0, _exact_total(state)
    number = passed + 1 if way > 0 else passed - state.navigator.cursor.at_output
    await _find(state, min(max(number, 1), total))


async def leap(state: State, way: int) -> None:
    """To the start of the bar's next piece, or of the one before."""
    passed, total = state.navigator.number or 0, _exact_total(state)
    starts = [piece.before + 1 for piece in pieces_of(state.navigator.counts)]
    if len(starts) == 1:
        starts = [total * part // PARTS_OF_ONE_PIECE + 1 for part in range(PARTS_OF_ONE_PIECE)]
    later, earlier = [s for s in starts if s > passed], [s for s in starts if s < passed]
    await _find(state, min(later, default=total) if way > 0 else max(earlier, default=1))


async def go_to_random(state: State, _: object) -> None:
    navigator, problem = state.navigator, state.problem
    if (
        navigator.counts.can_number()
        or not can_draw_by_rejection(problem)
        or navigator.run.root.obstacle
    ):
        return await _find(state, random.randint(1, _exact_total(state)))

    def draw_and_jump() -> Slow[None]:
        drawing = draw_by_rejection(problem, random.Random())
        D = yield from Budget(WHOLE_RUN_SECONDS, "Drawing").limited(drawing)
        yield from _arrive(state, (yield from locate(problem.graph, navigator.run.start, D)))

    return await _jump(state, draw_and_jump(), "Drawing one at random")


def _exact_total(state: State) -> int:
    total = state.navigator.counts.total()
    if not (total.exact and total.outputs):
        raise KorientError("That needs the exact number of outputs, and at least one of them.")
    return total.outputs


async def _find(state: State, number: int) -> None:
    navigator = state.navigator

    def find_and_jump() -> Slow[None]:
        finding = navigator.counts.census.find(navigator.run.start, number)
        cursor = yield from Budget(WHOLE_RUN_SECONDS).limited(finding)
        yield from _arrive(state, cursor, number)

    await _jump(state, find_and_jump(), f"Finding number {number:,}")


ACTIONS: Actions = {
    "step": step,
    "play": play,
    "tick": tick,
    "over": over,
    "out": out,
    "go": go,
    "end": go_to_end,
    "locate": go_to_orientation,
    "frame": go_to_frame,
    "go-to": go_to_output,
    "scrub": scrub,
    "nudge": nudge,
    "leap": leap,
    "random": go_to_random,
}
