"""Moving through the run."""

import random
import re
from collections.abc import Sequence
from dataclasses import replace
from time import perf_counter

from korient.engine.step import Procedure
from korient.engine.stops import Pace
from korient.engine.walker import Cursor
from korient.engine.work import Budget
from korient.errors import KorientError
from korient.teaching.quiz import Verdict
from korient.teaching.sentence import say
from korient.ui.slices import in_slices
from korient.ui.state import SCRUBBER_STEPS, SPEEDS, Actions, State
from korient.ui.tally import WHOLE_RUN_SECONDS

SECONDS_PER_TICK = 0.02
"""Play does what it can in this time and drops the rest, so that Pause never waits."""


def _halt(state: State) -> None:
    state.return_to_run()
    state.playing, state.browsing = False, None


async def _jump(state: State, cursor: Cursor | None) -> None:
    _halt(state)
    await in_slices(state.journey.jump(cursor))


async def step(state: State, direction: str) -> None:
    state.playing = False
    await _advance(state, backward=direction == "back")


async def _advance(state: State, backward: bool = False) -> None:
    prologue, journey, question = state.prologue, state.journey, state.open_question
    if prologue and (backward or prologue.index + 1 < len(prologue.stages)):
        prologue.index = max(0, prologue.index + (-1 if backward else 1))
    elif prologue:
        await go(state, ())
    elif question and not backward:
        question.verdict = Verdict(False, say("Skipped."))
    else:
        state.return_to_run()
        state.browsing = None
        await in_slices(journey.step(state.stops, backward))
        asked = not backward and state.quiz.ask(state.problem, journey.cursor)
        if asked or journey.at_end or state.stops.breaks_at(journey.cursor.step):
            state.playing = False


async def over(state: State, _: object) -> None:
    await _jump(state, state.journey.cursor.over())


async def out(state: State, _: object) -> None:
    await _jump(state, state.journey.cursor.out())


async def go(state: State, position: Sequence[int]) -> None:
    await _jump(state, state.journey.cursor.go_to(position))


async def go_to_end(state: State, _: object) -> None:
    await _jump(state, state.journey.run.start.at(-1))


async def go_to_frame(state: State, depth: int) -> None:
    await _jump(state, state.journey.cursor.stack[: int(depth) + 1][-1])


async def go_to_output(state: State, form: dict[str, str]) -> None:
    digits = re.sub(r"[\s,_'#]", "", form["number"])
    if not (digits.isdecimal() and len(digits) < 200 and int(digits)):
        raise KorientError("Give a whole number, 1 or more.")
    await _find(state, int(digits))


async def scrub(state: State, place: str) -> None:
    last = _exact_total(state) - 1
    await _find(state, 1 + last * min(max(int(place), 0), SCRUBBER_STEPS) // SCRUBBER_STEPS)


async def go_to_random(state: State, _: object) -> None:
    await _find(state, random.randint(1, _exact_total(state)))


def _exact_total(state: State) -> int:
    total = state.journey.tally.total()
    if not (total.exact and total.outputs):
        raise KorientError("That needs the exact number of outputs, and at least one of them.")
    return total.outputs


async def _find(state: State, number: int) -> None:
    """Usually at once. If much has still to be counted, it goes on as a job."""
    _halt(state)
    journey = state.journey

    async def find_and_jump() -> None:
        work = Budget(WHOLE_RUN_SECONDS).limited(
            journey.tally.sizes.find(journey.run.start, number)
        )
        await in_slices(journey.jump(await in_slices(work), number))

    await state.jobs.start_or_finish(f"Finding number {number:,}", find_and_jump())


async def play(state: State, _: object) -> None:
    if state.playing or state.prologue:
        state.playing = not state.playing
        return
    state.return_to_run()
    if state.journey.at_end:
        await go(state, ())
    state.playing = not state.journey.at_end


async def tick(state: State, stops_due: int) -> None:
    deadline = perf_counter() + SECONDS_PER_TICK
    for _ in range(stops_due):
        if not state.playing or perf_counter() > deadline:
            return
        await _advance(state)


def set_speed(state: State, index: str | int) -> None:
    state.speed = min(max(int(index), 0), len(SPEEDS) - 1)


def change_speed(state: State, change: int) -> None:
    set_speed(state, state.speed + change)


def set_pace(state: State, name: str) -> None:
    state.set_pace(Pace(name))


def toggle_breakpoint(state: State, place: tuple[str, int] | None) -> None:
    current = state.journey.cursor.step
    point = (Procedure(place[0]), int(place[1])) if place else (current.procedure, current.line)
    state.stops = replace(state.stops, breakpoints=state.stops.breakpoints ^ {point})


ACTIONS: Actions = {
    "step": step,
    "over": over,
    "out": out,
    "go": go,
    "end": go_to_end,
    "go-to": go_to_output,
    "scrub": scrub,
    "random": go_to_random,
    "frame": go_to_frame,
    "play": play,
    "tick": tick,
    "speed": set_speed,
    "faster": change_speed,
    "pace": set_pace,
    "breakpoint": toggle_breakpoint,
}
