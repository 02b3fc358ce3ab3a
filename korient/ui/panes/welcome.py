"""What a newcomer is told: the problem, and the two moves."""

from functools import cache

from korient.assets import render
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.thumbnail import Thumbnail, thumbnail
from korient.drawing.layout.arranging import placed
from korient.engine.graph import mask_of
from korient.engine.problem import Problem
from korient.engine.run import start_run
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.engine.walker import walk
from korient.gallery.named import GALLERY
from korient.teaching.explaining.glossary import explained
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    total, k = state.navigator.counts.total(), state.problem.k
    counted = total.outputs if total.exact else None
    return {
        "welcome": render(
            "panes/welcome.html", explained=explained, total=counted, k=k, moves=_moves()
        )
    }


@cache
def _moves() -> tuple[Thumbnail, ...]:
    """A path of two arcs and a cycle, each as the run on K4 comes to it."""
    diagram = placed(GALLERY["k4"])
    steps = [cursor.step for cursor in walk(finish(start_run(Problem(diagram.graph))).start)]
    path = next((step.D, path) for step in steps for path in step.paths if len(path) == 2)
    cycle = next((step.D, step.trail) for step in steps if step.kind is Kind.CYCLE)
    geometry = geometry_of(diagram.graph, diagram.drawn_points)
    return tuple(thumbnail(geometry, D, mask_of(arcs)) for D, arcs in (path, cycle))
