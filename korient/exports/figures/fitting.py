"""Drawings of one graph that are fitted to a width, with type and arrows of a legible size."""

import warnings
from collections.abc import Sequence
from math import inf

from korient.diagram import Diagram
from korient.drawing.graph.geometry import SCREEN, Geometry, Pen, plan_geometry
from korient.drawing.graph.scene import GraphScene
from korient.drawing.math_names import with_typeset_names
from korient.drawing.picture import Box
from korient.engine.problem import Problem
from korient.engine.slow import Slow
from korient.exports.figures.framing import Figure
from korient.exports.figures.graph import graph_figure
from korient.exports.figures.overlaps import overlaps
from korient.exports.figures.widths import LEAST_TYPE, units_in
from korient.exports.look import Look
from korient.gallery.models import depiction_of

TALLEST = units_in("6.6cm")
"""What a beamer frame holds below its title. Only a figure for a column or a slide keeps to it."""
WIDEST_SLIDE = units_in("13cm")
NAMES_SHARE, SHORTEST_NAME = 0.55, 9
"""Names that take more of a figure's width are shortened, down to so many letters."""


def usual_geometry(
    diagram: Diagram, problem: Problem, look: Look, zoom: float = 1
) -> Slow[Geometry]:
    """For a drawing that is scaled as a whole, as on a slide."""
    graph = with_typeset_names(diagram.graph) if look.math else diagram.graph
    points = tuple(point * zoom for point in diagram.drawn_points)
    return plan_geometry(graph, points, pen=_pen(diagram, problem, look, is_to_size=False))


def fitted_figures(
    diagram: Diagram,
    problem: Problem,
    scenes: Sequence[GraphScene],
    look: Look,
    width: float,
    tallest: float,
) -> Slow[list[Figure]]:
    """For figures that are shown one at a time."""
    figures, faults = yield from fitted(diagram, problem, scenes, look, width, tallest)
    tell_of(faults, look, 1)
    return figures


def fitted(
    diagram: Diagram,
    problem: Problem,
    scenes: Sequence[GraphScene],
    look: Look,
    width: float,
    tallest: float = 0,
) -> Slow[tuple[list[Figure], set[str]]]:
    """All in the same box. The vertices move together, and type and arrows keep their sizes."""
    pen = _pen(diagram, problem, look, width < inf)._replace(
        longest_name=max(SHORTEST_NAME, *map(len, diagram.graph.names))
    )
    while True:
        geometry, figures = yield from _squeezed(diagram, scenes, look, pen, width, tallest)
        box = Box.around(corner for figure in figures for corner in figure.box.corners)
        beside = box.width - Box.around(geometry.points).width
        if not look.names or beside < NAMES_SHARE * width or pen.longest_name <= SHORTEST_NAME:
            break
        pen = pen._replace(longest_name=max(SHORTEST_NAME, pen.longest_name * 3 // 4))
    faults = set[str]()
    for figure in figures if width < inf else ():
        faults |= overlaps(geometry, figure.picture)
        yield 0
    return [figure._replace(box=box) for figure in figures], faults


def _squeezed(
    diagram: Diagram,
    scenes: Sequence[GraphScene],
    look: Look,
    pen: Pen,
    width: float,
    tallest: float,
) -> Slow[tuple[Geometry, list[Figure]]]:
    graph = with_typeset_names(diagram.graph) if look.math else diagram.graph
    extent, zoom = Box.around(diagram.drawn_points, 1), 1.0
    if not tallest:
        is_small = width <= WIDEST_SLIDE and graph.n <= 30
        tallest = TALLEST if is_small else 1.3 * width
    is_lettered = pen.has_names and (look.names or look.shows_outdegrees)
    margins = complex(40, 40) if is_lettered else complex(12, 12)
    for _ in range(6):
        if width < inf:
            room = max(width - margins.real, 15), max(tallest - margins.imag, 15)
            zoom = min(room[0] / extent.width, room[1] / extent.height, max(1.2, graph.n / 30))
        points = tuple(point * zoom for point in diagram.drawn_points)
        geometry = yield from plan_geometry(graph, points, pen=pen)
        figures = []
        for scene in scenes:
            figures.append(graph_figure(geometry, scene, look, diagram.graph.names, margin=2))
            yield 0
        box = Box.around(corner for figure in figures for corner in figure.box.corners)
        needed = complex(box.width - extent.width * zoom, box.height - extent.height * zoom)
        if box.width <= width and box.height <= tallest + 2:
            break
        margins = complex(max(margins.real, needed.real + 1), max(margins.imag, needed.imag + 1))
    return geometry, figures


def _pen(diagram: Diagram, problem: Problem, look: Look, is_to_size: bool) -> Pen:
    has_dots, depiction = look.style == "paper", depiction_of(diagram, problem)
    pen = Pen(LEAST_TYPE, has_dots, look.shows_outdegrees) if is_to_size or has_dots else SCREEN
    # A matrix has its entries in its vertices, in any style.
    has_entries = depiction and not (depiction.has_dots or depiction.has_names)
    return pen._replace(depiction=depiction, has_dots=has_dots and not has_entries)


def can_have_names(diagram: Diagram, problem: Problem) -> bool:
    """Most models are drawn without them."""
    return Pen(depiction=depiction_of(diagram, problem)).has_names


def tell_of(faults: set[str], look: Look, columns: int) -> None:
    """The advice is only of what can still be done."""
    if not faults:
        return
    labels = ["the names"] * look.names + ["the outdegrees"] * look.shows_outdegrees
    remedies = ["make it wider", *["set fewer columns"] * (columns > 1)]
    remedies += [f"leave out {' or '.join(labels)}"] * bool(labels)
    advice = " or ".join(filter(None, [", ".join(remedies[:-1]), remedies[-1]])).capitalize()
    words = f"At this width the graph is too crowded to read: {', and '.join(sorted(faults))}."
    warnings.warn(f"{words} {advice}.", stacklevel=1)
