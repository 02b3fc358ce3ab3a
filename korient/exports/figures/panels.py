"""One or more graphs side by side, laid out for the width of a figure."""

import warnings
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations, product
from math import ceil, inf
from string import ascii_lowercase
from typing import NamedTuple

from korient.diagram import Diagram
from korient.drawing.graph.geometry import SCREEN, Geometry, Pen, plan_geometry
from korient.drawing.graph.scene import GraphScene
from korient.drawing.math_names import with_typeset_names
from korient.drawing.picture import Box, Disc, Label, Picture, text_width
from korient.engine.graph import members
from korient.engine.problem import Problem
from korient.engine.slow import Slow
from korient.engine.walker import Cursor, Position
from korient.exports.figures.framing import Figure, paste
from korient.exports.figures.graph import graph_figure, scene_of
from korient.exports.figures.widths import LEAST_TYPE, centred_in, scaled_to, units_in
from korient.exports.look import Look

GUTTER, CAPTION_LINE, TITLE_LINE = 14, 19, 28
USUAL_COLUMNS, USUAL_CELL = 4, 290
TALLEST = units_in("6.6cm")
"""What a beamer frame holds below its title. Only a figure for a column or a slide keeps to it."""
WIDEST_SLIDE = units_in("13cm")
NAMES_SHARE, SHORTEST_NAME = 0.55, 9
"""Names that take more of a figure's width are shortened, down to so many letters."""

Caption = Sequence[tuple[str, str]]
"""Lines, each with its style."""


class Panel(NamedTuple):
    """One graph of a figure, and its caption."""

    scene: GraphScene
    caption: Caption = ()


def lettered(scenes: Sequence[GraphScene], look: Look) -> list[Panel]:
    """(a), (b), (c). With `differences`, each marks the arcs that differ from the one before."""
    for before, scene in zip(scenes, scenes[1:] if look.differences else (), strict=False):
        scene.highlight(tuple(members(before.D ^ scene.D)), "output", "output")
    captions = ([("text", f"({letter})")] for letter in ascii_lowercase)
    return list(map(Panel, scenes, captions if scenes[1:] else [()]))


def usual_geometry(diagram: Diagram, look: Look, zoom: float = 1) -> Slow[Geometry]:
    """For a drawing that is scaled as a whole, as on a slide."""
    graph = with_typeset_names(diagram.graph) if look.math else diagram.graph
    points = tuple(point * zoom for point in diagram.drawn_points)
    return plan_geometry(graph, points, pen=_pen(look, is_to_size=False))


def step_figure(
    diagram: Diagram, problem: Problem, cursor: Cursor, positions: Sequence[Position], look: Look
) -> Slow[Figure]:
    """The step of the cursor, or else those at the positions."""
    scenes = []
    for position in positions or [cursor.position]:
        at = (yield from cursor.going_to(position)) if positions else cursor
        scenes.append(scene_of(problem, at.step, diagram.drawn_points, look, alone=True))
    return (yield from side_by_side(diagram, lettered(scenes, look), look))


def side_by_side(diagram: Diagram, panels: Sequence[Panel], look: Look) -> Slow[Figure]:
    rows = ceil(len(panels) / min(look.columns or USUAL_COLUMNS, len(panels)))
    columns = min(look.columns or ceil(len(panels) / rows), len(panels))
    width = units_in(look.width) if look.width else inf
    room = (width - GUTTER * (columns - 1)) / columns if look.width else USUAL_CELL
    look = replace(look, legend=look.legend and len(panels) == 1)
    figures = yield from fitted_figures(
        diagram, [panel.scene for panel in panels], look, room if look.width or columns > 1 else inf
    )
    box, page = figures[0].box, Picture()
    cell = max(box.width, room if look.width else 0)
    height = box.height + CAPTION_LINE * max(len(panel.caption) for panel in panels) + GUTTER
    for index, (panel, figure) in enumerate(zip(panels, figures, strict=True)):
        middle = complex(index % columns * (cell + GUTTER), index // columns * height)
        half = complex(box.width, box.height) / 2
        prefix = f"panel {index} " if len(panels) > 1 else ""
        paste(page, figure, Box.around([middle - half, middle + half]), prefix=prefix)
        for line, (style, words) in enumerate(panel.caption):
            at = middle + 1j * (half.imag + CAPTION_LINE * (line + 0.5))
            scale = max(0.8, min(0.9, cell / max(1, text_width(words, 16))))
            page.labels.append(Label(f"caption {index} {line}", style, at, words, scale))
    whole = page.bounds(2)
    if look.title:
        at = complex(whole.centre.real, whole.top - TITLE_LINE / 2)
        scale = max(0.8, min(1.1, width / text_width(look.title, 16)))
        page.labels.append(Label("title", "name text", at, look.title, scale))
        whole = page.bounds(2)
    if not look.width:
        return Figure(page, page.bounds())
    return (
        centred_in(width, page, whole)
        if whole.width <= width + 4
        else scaled_to(width, Figure(page, whole))
    )


def fitted_figures(
    diagram: Diagram, scenes: Sequence[GraphScene], look: Look, width: float, tallest: float = 0
) -> Slow[list[Figure]]:
    """All in the same box. The vertices move together, and type and arrows keep their sizes."""
    pen = _pen(look, width < inf)._replace(
        longest_name=max(SHORTEST_NAME, *map(len, diagram.graph.names))
    )
    while True:
        geometry, figures = yield from _squeezed(diagram, scenes, look, pen, width, tallest)
        box = Box.around(corner for figure in figures for corner in figure.box.corners)
        beside = box.width - Box.around(geometry.points).width
        if not look.names or beside < NAMES_SHARE * width or pen.longest_name <= SHORTEST_NAME:
            break
        pen = pen._replace(longest_name=max(SHORTEST_NAME, pen.longest_name * 3 // 4))
    if look.width and _is_crowded(geometry, figures[0].picture):
        labels = "the names or the outdegrees" if look.shows_outdegrees else "the names"
        advice = f"Make it wider, set fewer columns, or leave out {labels}."
        warnings.warn(f"At this width the graph is too crowded to read. {advice}", stacklevel=1)
    return [figure._replace(box=box) for figure in figures]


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
    margins = complex(40, 40)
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


def _pen(look: Look, is_to_size: bool) -> Pen:
    has_dots = look.style == "paper"
    return Pen(LEAST_TYPE, has_dots, look.shows_outdegrees) if is_to_size or has_dots else SCREEN


def _is_crowded(geometry: Geometry, picture: Picture) -> bool:
    """Whether labels collide, or some arc is no longer than its head."""
    points = geometry.points
    shortest = min((abs(points[u] - points[v]) for u, v in geometry.graph.edges), default=inf)
    boxes = [label.box for label in picture.labels]
    discs = [mark for mark in picture.marks if isinstance(mark, Disc) and "vertex" in mark.key]
    return (
        shortest < 2 * geometry.radius + 14
        or any(one.overlaps(other, -4) for one, other in combinations(boxes, 2))
        or any(
            box.overlaps(Box.around([disc.at]), 1) and abs(box.centre - disc.at) > 0.01
            for box, disc in product(boxes, discs)
        )
    )
