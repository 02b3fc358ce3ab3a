"""Before the first step, the tree's pane says what the problem is, and shows the two moves."""

from functools import cache

from korient.assets import render
from korient.drawing.graph.geometry import geometry_of
from korient.drawing.graph.thumbnail import Thumbnail, thumbnail
from korient.drawing.layout.arranging import placed
from korient.engine.problem import Mode, Problem
from korient.engine.run import start_run
from korient.engine.slow import finish
from korient.engine.step import Kind
from korient.engine.walker import walk
from korient.gallery.named import GALLERY
from korient.teaching.explaining.glossary import explained
from korient.ui.state import State


def welcome(state: State) -> str:
    place, total = state.memory.place, None if state.quiz.on else state.navigator.counts.total()
    counts_them = state.problem.mode in (Mode.ORIENTATIONS, Mode.EXTENSION)
    return render(
        "panes/welcome.html",
        explained=explained,
        total=total.outputs if total and total.exact and counts_them else None,
        k=state.problem.k,
        moves=_moves(),
        unfinished=state.lessons.get(place[0]) if place else None,
    )


@cache
def _moves() -> tuple[Thumbnail, ...]:
    """A path of two arcs and a cycle, each as the run on K4 comes to it."""
    diagram = placed(GALLERY["k4"])
    steps = [cursor.step for cursor in walk(finish(start_run(Problem(diagram.graph))).start)]
    path = next((step.D, path) for step in steps for path in step.paths if len(path) == 2)
    cycle = next((step.D, step.trail) for step in steps if step.kind is Kind.CYCLE)
    geometry = geometry_of(diagram.graph, diagram.drawn_points)
    return tuple(thumbnail(geometry, D, sum(1 << a for a in arcs)) for D, arcs in (path, cycle))
