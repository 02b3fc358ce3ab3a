"""The orientation at the current step, or the graph that is being edited."""

from functools import lru_cache

from korient.assets import render
from korient.drawing.graph_picture import graph_picture
from korient.drawing.graph_scene import GraphScene, plain_scene, step_scene
from korient.drawing.layout import CANVAS
from korient.drawing.picture import Box, Target
from korient.drawing.routing import Routing
from korient.formats.lines import bits
from korient.teaching.assessment import edge_connectivity
from korient.ui.plots import to_json
from korient.ui.state import State


def regions(state: State) -> dict[str, str]:
    routing, graph, editing = state.routing, state.diagram.graph, state.editor.open
    scene = (
        _editor_scene(state) if editing else step_scene(state.problem, state.journey.cursor.step)
    )
    picture = graph_picture(routing, scene)
    picture.targets = _targets(routing, with_edges=editing)
    heading = render(
        "graph_heading.html",
        graph=graph,
        connectivity=edge_connectivity(graph),
        oriented=scene.D is not None,
    )
    # The directions let the browser see which arrows to turn.
    directions = "" if scene.D is None else bits(graph, scene.D)
    view = _view(routing, editing)
    return {
        "graph-heading": heading,
        "graph": to_json(
            picture, view=view, drawing=id(routing), directions=directions, editing=editing
        ),
    }


def _editor_scene(state: State) -> GraphScene:
    scene, editor = state.assessment.scene, state.editor
    if editor.vertex is not None:
        scene.vertices[editor.vertex] = "selected"
    if editor.edge is not None:
        scene.highlight((editor.edge,), "fixed", "selected")
    return scene


def _targets(routing: Routing, with_edges: bool) -> list[Target]:
    radius = routing.radius + 3
    targets = [Target((at,), radius, "", "vertex", v) for v, at in enumerate(routing.points)]
    edges = range(routing.graph.m if with_edges else 0)
    return targets + [Target(routing.rim_to_rim(a), 9, "", "edge", a) for a in edges]


@lru_cache(maxsize=32)
def _view(routing: Routing, editing: bool) -> Box:
    """Room for whatever any step or new vertex may add, so that the drawing does not jump."""
    plain = graph_picture(routing, plain_scene(routing.graph, 0)).bounds()
    centres = [*routing.points, *(CANVAS.corners if editing else ())]
    return Box.around([*plain.corners, *Box.around(centres, margin=46).corners])
