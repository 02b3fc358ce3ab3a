"""A stretch of the run, with all that slides and the HTML player say about each step."""

from typing import NamedTuple

from korient.diagram import Diagram
from korient.drawing.graph.depiction import with_its_effect
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.scene import step_colour
from korient.drawing.picture import Box
from korient.engine.problem import Problem
from korient.engine.slow import Slow
from korient.engine.stops import Pace, Stops, next_stop, paces_of
from korient.engine.walker import Cursor
from korient.errors import KorientError
from korient.exports.figures.framing import Figure
from korient.exports.figures.graph import graph_figure, scene_of
from korient.exports.figures.views import ViewFigures
from korient.exports.look import Look
from korient.sentence import Sentence
from korient.teaching.explaining.narration import narrate
from korient.teaching.explaining.pseudocode import Listing, listings
from korient.teaching.explaining.reasons import Reason, reason


class NarratedStep(NamedTuple):
    """A step with its drawing, its pseudocode and its words."""

    cursor: Cursor
    number: int | None
    graph: Figure
    listing: Listing
    sentence: Sentence
    reason: Reason
    colour: str


class NarratedRun(NamedTuple):
    """A stretch of narrated steps, as an export's content."""

    diagram: Diagram
    geometry: Geometry
    title: str
    steps: list[NarratedStep]
    views: ViewFigures


def narrated_steps(
    problem: Problem,
    geometry: Geometry,
    cursor: Cursor,
    number: int | None,
    pace: Pace,
    most: int,
    look: Look,
) -> Slow[list[NarratedStep]]:
    """All the graphs get the same box, so that nothing jumps from one step to the next."""
    found = []
    if pace not in paces_of(problem.mode):
        raise KorientError("This algorithm has no sequences to stop at.")
    while True:
        step = cursor.step
        graph = graph_figure(geometry, scene_of(problem, step, look), look)
        said = with_its_effect(narrate(problem, step, number), geometry.pen.depiction, step)
        words = said, reason(problem.mode, step)
        listing = listings(problem.mode)[step.procedure]
        found.append(NarratedStep(cursor, number, graph, listing, *words, step_colour(step)))
        yield len(found)
        if len(found) == most:
            break
        following, change = yield from next_stop(cursor, Stops(pace))
        if following is cursor:
            break
        cursor, number = following, None if number is None or change is None else number + change
    box = Box.around(corner for each in found for corner in each.graph.box.corners)
    return [each._replace(graph=each.graph._replace(box=box)) for each in found]
