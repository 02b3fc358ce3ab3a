"""The orientation at the current step, or the graph that is being edited or taken apart."""

from functools import lru_cache

from korient.assets import render
from korient.drawing.graph_picture import graph_picture
from korient.drawing.graph_scene import GraphScene, plain_scene, step_scene
from korient.drawing.layout import CANVAS
from korient.drawing.picture import Box, Target
from korient.drawing.routing import Routing
from korient.drawing.tiling import black_vertices
from korient.engine.graph import members
from korient.engine.work import Work
from korient.formats.lines import bits
from korient.notation import arc_name
from korient.teaching.assessment import assess_vertices, edge_connectivity
from korient.ui.picture_json import to_json
from korient.ui.state import State


def regions(state: State) -> Work[dict[str, str]]:
    routing, editing = state.routing_of(state.graph_on_show), state.editor.open
    question = state.open_question
    if state.aside:
        scene = state.aside.scene()
    else:
        scene = _editor_scene(state) if editing else _run_scene(state)
    yield 0
    picture = graph_picture(routing, scene)
    yield 1
    picture.targets = _targets(
        routing, scene.D, with_edges=editing or bool(question and question.picking)
    )
    oriented = routing.graph.m and not scene.undirected
    heading = render(
        "graph_heading.html",
        graph=state.diagram.graph,
        connectivity=edge_connectivity(state.diagram.graph),
        title=(state.aside and state.aside.heading) or ("Orientation D" if oriented else "Graph G"),
    )
    # From these the browser sees which arrows to turn.
    directions = [
        "-" if scene.undirected >> a & 1 else bit
        for a, bit in enumerate(bits(routing.graph, scene.D))
    ]
    view = _view(state.routing, editing, () if editing else state.problem.alpha)
    yield 2
    extras = {
        "view": view,
        "drawing": str(hash((routing.graph, routing.points))),
        "subject": str(hash(state.diagram.graph)),
        "directions": "".join(directions),
        "editing": editing,
    }
    return {"graph-heading": heading, "graph": to_json(picture, **extras)}


def _run_scene(state: State) -> GraphScene:
    cursor, question = state.navigator.cursor, state.open_question
    step = question.masked if question else cursor.step
    scene = step_scene(state.problem, step, state.routing.points, "witness" in state.shown)
    if question:
        scene.highlight(tuple(members(question.chosen)), "fixed", "selected")
    elif cursor.at_output and "cut-vertex" in state.shown:
        scene.inside = assess_vertices(state.problem.graph, step.D)[1]
    return scene


def _editor_scene(state: State) -> GraphScene:
    scene, editor = state.assessment.scene, state.editor
    if editor.vertex is not None:
        scene.vertices[editor.vertex] = "selected"
    if editor.edge is not None:
        scene.highlight((editor.edge,), "fixed", "selected")
    return scene


def _targets(routing: Routing, D: int, with_edges: bool) -> list[Target]:
    graph, radius = routing.graph, routing.radius + 3
    vertices = enumerate(zip(routing.points, graph.names, strict=True))
    return [Target((at,), radius, f"Vertex {name}", "vertex", v) for v, (at, name) in vertices] + [
        Target(routing.rim_to_rim(a), 9, f"Edge {arc_name(graph, D, a)}", "edge", a)
        for a in range(graph.m if with_edges else 0)
    ]


@lru_cache(maxsize=32)
def _view(routing: Routing, editing: bool, alpha: tuple[int, ...]) -> Box:
    """Room for whatever any step or new vertex may add, so that the drawing does not jump."""
    graph, points = routing.graph, routing.points
    plain = graph_picture(routing, plain_scene(graph, 0)).bounds()
    tiled = black_vertices(graph, points, alpha)
    margin = max(46, abs(routing.curves[0][-1] - routing.curves[0][0]) / 2 + 6) if tiled else 46
    centres = [*points, *(CANVAS.corners if editing else ())]
    return Box.around([*plain.corners, *Box.around(centres, margin).corners])
