"""A stretch of the run, with all that slides and the HTML player say about each step."""

from collections.abc import Iterator
from typing import NamedTuple

from korient.drawing.graph_scene import step_colour, step_scene
from korient.drawing.picture import Box
from korient.drawing.routing import Routing
from korient.engine.stops import Pace, Stops, next_stop, paces_of
from korient.engine.walker import Cursor
from korient.engine.work import finish
from korient.errors import KorientError
from korient.exports.compose import Sheet
from korient.exports.figures import figure
from korient.exports.request import Look
from korient.exports.trees import Trees
from korient.teaching.narration import narrate
from korient.teaching.pseudocode import Listing, listings
from korient.teaching.reasons import Reason, reason
from korient.teaching.sentence import Sentence


class NarratedStep(NamedTuple):
    cursor: Cursor
    graph: Sheet
    listing: Listing
    sentence: Sentence
    reason: Reason
    colour: str


def narrated_steps(
    trees: Trees, routing: Routing, start: Cursor, pace: Pace, most: int, look: Look
) -> list[NarratedStep]:
    """All the graphs get the same box, so that nothing jumps from one step to the next."""
    problem, found = trees.run.problem, []
    if pace not in paces_of(problem.mode):
        raise KorientError("This algorithm has no sequences to stop at.")
    for _, (cursor, number) in zip(range(most), _numbered_stops(trees, start, pace), strict=False):
        step = cursor.step
        graph = figure(routing, step_scene(problem, step, routing.points, look.witness), look)
        words = narrate(problem, step, number), reason(problem.mode, step)
        listing = listings(problem.mode)[step.procedure]
        found.append(NarratedStep(cursor, graph, listing, *words, step_colour(step)))
    box = Box.around(corner for narrated in found for corner in narrated.graph.box.corners)
    return [narrated._replace(graph=narrated.graph._replace(box=box)) for narrated in found]


def _numbered_stops(
    trees: Trees, cursor: Cursor, pace: Pace
) -> Iterator[tuple[Cursor, int | None]]:
    number = trees.number_at(cursor)
    while True:
        yield cursor, number
        following, change = finish(next_stop(cursor, Stops(pace)))
        if following is cursor:
            return
        cursor, number = following, None if number is None or change is None else number + change
