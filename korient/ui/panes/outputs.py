"""How many outputs there have been, and the strip of the latest."""

from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from korient.assets import render
from korient.drawing.graph.thumbnail import Thumbnail, thumbnail
from korient.engine.counting.sampling import can_draw_by_rejection
from korient.engine.problem import Mode
from korient.engine.slow import Slow
from korient.engine.walker import Position
from korient.notation import sequence_name
from korient.teaching.explaining.narration import output_noun
from korient.ui.state import State

SHOWN = 4


class _Output(NamedTuple):
    """One of the strip."""

    number: int | None
    position: Position
    current: bool
    sequence: str
    thumbnail: Thumbnail | None


def regions(state: State) -> Slow[dict[str, str]]:
    navigator, problem, outputs = state.navigator, state.problem, []
    recent, has_stamps = navigator.recent, problem.mode is not Mode.SEQUENCES
    for age, (cursor, before) in enumerate(zip_longest(recent[:SHOWN], recent[1 : SHOWN + 1])):
        D, number = cursor.step.D, navigator.number and navigator.number - age
        changed, is_current = (
            D ^ before.step.D if before else 0,
            age == 0 and navigator.cursor.at_output,
        )
        stamp = thumbnail(state.geometry, D, changed) if has_stamps else None
        sequence = sequence_name(problem.graph, D, most=12)
        outputs.append(_Output(number, cursor.position, is_current, sequence, stamp))
        yield age
    noun = output_noun(problem)
    return {
        "progress": _progress(state, noun),
        "outputs": _strip(tuple(outputs), noun, problem.graph.m > 30),
    }


@lru_cache(maxsize=32)
def _strip(outputs: tuple[_Output, ...], noun: str, crowded: bool) -> str:
    """Most steps leave it as it is."""
    return render("panes/outputs.html", outputs=outputs, noun=noun, crowded=crowded)


def _progress(state: State, noun: str) -> str:
    navigator = state.navigator
    total = navigator.counts.total()
    can_draw = not navigator.run.root.obstacle and can_draw_by_rejection(state.problem)
    return render(
        "panes/progress.html", total=total, can_draw=can_draw, number=navigator.number, noun=noun
    )
