"""The top of each screen: the graph, k or α and the menus, or else the lesson's title."""

from korient.assets import render
from korient.drawing.overlays import OPTIONAL
from korient.engine.problem import Mode
from korient.gallery.models import OF_A_GRAPH
from korient.gallery.named import GALLERY, models
from korient.teaching.explaining.connectivity import edge_connectivity
from korient.ui.shown import Screen
from korient.ui.state import State

MODES = {
    Mode.ORIENTATIONS: "All orientations",
    Mode.SEQUENCES: "Outdegree sequences",
    Mode.EXTENSION: "All, by Algorithm 1",
    Mode.ALPHA: "α-orientations",
}
MOST_K_BUTTONS = 4


def regions(state: State) -> dict[str, str]:
    if state.lesson:
        return {"toolbar": render("panes/lesson_bar.html", state=state, opened=state.lesson)}
    if state.screen is Screen.COURSE:
        return {"toolbar": render("panes/course_bar.html")}
    problem, connectivity = state.problem, edge_connectivity(state.diagram.graph)
    max_k = problem.k if connectivity is None else connectivity // 2
    ks = range(max(3, max_k + 1, problem.k) + 1)
    graphs, shown = GALLERY | state.memory.graphs, (state.diagram.graph, state.diagram.model)
    listed = (graphs | models()).items()
    chosen = next((name for name, each in listed if (each.graph, each.model) == shown), None)
    has_a_model = state.geometry.pen.depiction
    html = render(
        "panes/toolbar.html",
        title=state.diagram.title,
        state=state,
        gallery=graphs,
        chosen=chosen,
        problem=problem,
        modes=MODES,
        models=models(),
        of_a_graph={} if state.diagram.model else OF_A_GRAPH,
        overlays={name: o for name, o in OPTIONAL.items() if has_a_model or not o.needs_a_model},
        ks=ks if len(ks) <= MOST_K_BUTTONS else (),
        max_k=max_k,
        has_a_place=state.memory.place and state.memory.place[0] in state.lessons,
    )
    return {"toolbar": html}
