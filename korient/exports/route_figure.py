"""A route as one figure: each orientation on the way, with the move that leads on."""

from dataclasses import replace

from korient.diagram import Diagram
from korient.drawing.picture import Box, Label, Picture
from korient.drawing.routing import routed
from korient.engine.work import Work
from korient.errors import KorientError
from korient.exports.compose import Sheet, paste
from korient.exports.figures import figure
from korient.exports.request import Look
from korient.notation import route_name
from korient.teaching.here_to_there import End, HereToThere

COLUMNS, SHRINK = 4, 0.55
CAPTION = 50
MOST_ARCS = 20_000


def route_figure(diagram: Diagram, route: HereToThere, look: Look) -> Work[Sheet]:
    graph, stations = diagram.graph, [(move.before, move) for move in route.moves]
    if len(stations) * graph.m > MOST_ARCS:
        raise KorientError("That route is too long for one figure. `korient route` prints it.")
    # A smaller drawing has larger vertices and arrows, in proportion.
    routing = routed(graph, tuple(point * SHRINK for point in diagram.drawn_points))
    sheets = []
    for D, move in [*stations, (route.there.D, None)]:
        sheets.append(figure(routing, route.scene_at(D, move), replace(look, legend=False)))
        yield 1000 * len(sheets) // (len(stations) + 1)
    box, page = Box.around((c for sheet in sheets for c in sheet.box.corners), 8), Picture()
    for index, sheet in enumerate(sheets):
        corner = complex(index % COLUMNS * box.width, index // COLUMNS * (box.height + CAPTION))
        cell = Box.around([corner, corner + complex(box.width, box.height)])
        paste(page, sheet._replace(box=box), cell, prefix=f"station {index} ")
        for line, (style, words) in enumerate(_caption(route, index)):
            at = complex(cell.centre.real, cell.bottom + 8 + 20 * line)
            page.labels.append(Label(f"caption {index} {line}", style, at, words, 0.9))
    return Sheet.around(page)


def _caption(route: HereToThere, index: int) -> list[tuple[str, str]]:
    end: End | None = route.there if index == len(route.moves) else None if index else route.here
    lines = [("name text", f"Orientation {end.number:,}")] if end and end.number else []
    for move in route.moves[index : index + 1]:
        verb, colour = ("flip", "flip") if move.is_flip else ("reverse", "cycle")
        lines.append(
            (f"{colour} text", f"{verb} {route_name(route.graph, move.before, move.edges)}")
        )
    return lines
