"""The top of each screen: the graph, k or α and the menus, or else the lesson's title."""

from korient.assets import render
from korient.drawing.overlays import OPTIONAL
from korient.engine.problem import Mode
from korient.gallery.named import GALLERY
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
    graphs = GALLERY | state.memory.graphs
    chosen = next((name for name, d in graphs.items() if d.graph == state.diagram.graph), None)
    html = render(
        "panes/toolbar.html",
        title=state.diagram.title,
        state=state,
        gallery=graphs,
        chosen=chosen,
        problem=problem,
        modes=MODES,
        overlays=OPTIONAL,
        ks=ks if len(ks) <= MOST_K_BUTTONS else (),
        max_k=max_k,
        has_a_place=state.memory.place and state.memory.place[0] in state.lessons,
    )
    return {"toolbar": html}
