"""What the models share: making a diagram, and getting a plane drawing to start from."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from korient.diagram import Diagram, Model, Points, pairs_of
from korient.drawing.graph.depiction import Places
from korient.drawing.layout.arranging import arranged
from korient.drawing.layout.canvas import own_drawing
from korient.drawing.layout.faces import has_no_crossing
from korient.drawing.picture import Line, Picture
from korient.engine.graph import Graph
from korient.engine.slow import finish
from korient.errors import KorientError

BAND = 9
"""The width of the styles that lie under arcs."""


def modelled(
    diagram: Diagram, kind: str, alpha: Iterable[int], data: Iterable[Sequence[int]]
) -> Diagram:
    model = Model(kind, tuple(alpha), tuple(map(tuple, data)), pairs_of(diagram.graph))
    return replace(diagram, model=model, start=None)


def without_pins(graph: Graph) -> Graph:
    if graph.pinned:
        raise KorientError("This model is of a graph with no pinned arcs.")
    return graph


def plane_points(diagram: Diagram) -> Points:
    """Its own if they have no crossing. A graph that is not planar is refused."""
    graph, own = diagram.graph, own_drawing(diagram)[0]
    if own and finish(has_no_crossing(graph, own)):
        return own
    points = arranged(graph, "planar")
    if not finish(has_no_crossing(graph, points)):
        raise KorientError("The graph is too finely nested to be drawn. Give it positions.")
    return points


def add_band(
    picture: Picture, places: Places, key: str, style: str, line: Iterable[complex]
) -> None:
    picture.lines.append(Line(key, style, tuple(line), min(1.5, max(0.65, places.unit / 5 / BAND))))
