"""The activity's scene, with its sentence and its panel."""

from functools import lru_cache

from korient.assets import render
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.legend import legend_of
from korient.drawing.graph.scene import plain_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.canvas import CANVAS
from korient.drawing.picture import Box, Target
from korient.drawing.styles import STYLES
from korient.engine.slow import Slow
from korient.formats.lines import bits
from korient.notation import arc_name
from korient.teaching.explaining.connectivity import (
    edge_connectivity,
)
from korient.teaching.explaining.glossary import explained
from korient.ui.panes.picture_json import to_json
from korient.ui.state import State


def regions(state: State) -> Slow[dict[str, str]]:
    activity, editing = state.activity, state.is_editing
    geometry, scene = (
        state.geometry_for(activity.graph(state), state.magnify),
        activity.scene(state),
    )
    yield 0
    picture = graph_picture(geometry, scene)
    yield 1
    picture.targets = _targets(geometry, scene.D, activity.picks_edges(state))
    oriented = geometry.graph.m and not scene.undirected
    is_secret = state.lesson and state.lesson.hides_counts
    heading = render(
        "panes/graph_heading.html",
        graph=state.diagram.graph,
        connectivity=None if is_secret else edge_connectivity(state.diagram.graph),
        explained=explained,
        title=activity.heading(state) or ("Orientation D" if oriented else "Graph G"),
        k=None
        if state.problem.alpha or (not scene.badges and state.problem.k == 1)
        else state.problem.k,
    )
    # From these the browser sees which arrows to turn.
    directions = [
        "-" if scene.undirected >> a & 1 else bit
        for a, bit in enumerate(bits(geometry.graph, scene.D))
    ]
    whole = state.geometry_for(state.diagram.graph, state.magnify)
    view = _view(whole, editing, state.navigator.run.root.D if whole.pen.depiction else 0)
    yield 2
    extras = {
        "view": view,
        "drawing": str(hash((geometry.graph, geometry.points))),
        "subject": str(hash(state.diagram.graph)),
        "directions": "".join(directions) * ("vertex 0" in {mark.key for mark in picture.marks}),
        "editing": editing,
        "counts": bool(state.lesson and scene.path_numbers),
    }
    narration = activity.narration(state)
    return {
        "graph-heading": heading,
        "graph": to_json(picture, **extras),
        "graph-legend": render(
            "panes/legend.html",
            entries=legend_of(picture, scene, geometry.pen.depiction),
            styles=STYLES,
        ),
        "narration": render("panes/narration.html", explained=explained, **narration._asdict()),
        "answers": narration.buttons,
        "panel": activity.panel(state),
    }


def _targets(geometry: Geometry, D: int, with_edges: bool) -> list[Target]:
    graph, radius = geometry.graph, max(geometry.radius + 3, min(12, geometry.places.unit / 4))
    vertices = enumerate(zip(geometry.points, graph.names, strict=True))
    return [Target((at,), radius, f"Vertex {name}", "vertex", v) for v, (at, name) in vertices] + [
        Target(geometry.rim_to_rim(a), 9, f"Edge {arc_name(graph, D, a)}", "edge", a)
        for a in range(graph.m if with_edges else 0)
    ]


@lru_cache(maxsize=32)
def _view(geometry: Geometry, editing: bool, D: int) -> Box:
    """Room for whatever any step or new vertex may add, so that the drawing does not jump."""
    plain = graph_picture(geometry, plain_scene(geometry.graph, D)).bounds()
    centres = [*geometry.points, *(CANVAS.corners if editing else ())]
    return Box.around([*plain.corners, *Box.around(centres, 46 * max(1, geometry.scale)).corners])
