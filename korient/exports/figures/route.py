"""A route as one figure: each orientation on the way, with the move that leads on."""

from korient.diagram import Diagram
from korient.drawing.overlays import overlaid
from korient.engine.problem import Problem
from korient.engine.slow import Slow
from korient.engine.step import Kind
from korient.english import counted
from korient.errors import KorientError
from korient.exports.figures.fitting import can_have_names
from korient.exports.figures.framing import Figure
from korient.exports.figures.panels import Panel, side_by_side
from korient.exports.look import Look
from korient.notation import trail_name
from korient.teaching.asides.aside import End
from korient.teaching.asides.route import Route

MOST_ARCS = 20_000


def route_figure(diagram: Diagram, problem: Problem, route: Route, look: Look) -> Slow[Figure]:
    graph, stations = diagram.graph, [(move.before, move) for move in route.moves]
    if len(stations) * graph.m > MOST_ARCS:
        raise KorientError("That route is too long for one figure. `korient route` prints it.")
    stations_and_end = enumerate([*stations, (route.there.D, None)])
    has_names = look.names and can_have_names(diagram, problem)
    panels = [
        Panel(
            overlaid(route.scene_at(D, move), problem, Kind.CYCLE, look.overlays).scene,
            _caption(route, i, has_names),
        )
        for i, (D, move) in stations_and_end
    ]
    return (yield from side_by_side(diagram, problem, panels, look))


def _caption(route: Route, index: int, has_names: bool) -> list[tuple[str, str]]:
    end: End | None = route.there if index == len(route.moves) else None if index else route.here
    lines = [("name text", f"Orientation {end.number:,}")] if end and end.number else []
    for move in route.moves[index : index + 1]:
        verb, colour = ("flip", "flip") if move.is_flip else ("reverse", "cycle")
        what = trail_name(route.graph, move.before, move.edges)
        if not has_names:
            what = f"a {'path' if move.is_flip else 'cycle'} of {counted(len(move.edges), 'arc')}"
        lines.append((f"{colour} text", f"{verb} {what}"))
    return lines
