"""The orientation at the current step, or the graph that is being edited or taken apart."""

from functools import lru_cache

from korient.assets import render
from korient.drawing.graph.geometry import Geometry
from korient.drawing.graph.scene import GraphScene, plain_scene, step_scene
from korient.drawing.graph.shapes import graph_picture
from korient.drawing.layout.canvas import CANVAS
from korient.drawing.overlays.dominoes import black_vertices
from korient.drawing.picture import Box, Target
from korient.engine.graph import members
from korient.engine.slow import Slow
from korient.formats.lines import bits
from korient.notation import arc_name
from korient.teaching.explaining.connectivity import (
    edge_connectivity,
    illustrate_acyclic_sets,
    illustrate_vertex_connectivity,
)
from korient.teaching.explaining.glossary import explained
from korient.ui.activities.editor import Tool
from korient.ui.panes.picture_json import to_json
from korient.ui.state import State


def regions(state: State) -> Slow[dict[str, str]]:
    geometry, editing = state.geometry_for(state.graph_on_show, state.magnify), state.editor.open
    question = state.open_question
    if state.aside:
        scene = state.aside.scene()
    elif state.experiment:
        scene = state.experiment.illustration.scene
    else:
        scene = _editor_scene(state) if editing else _run_scene(state)
    if state.in_hand:
        scene.show_tiling(geometry.graph, geometry.points, state.problem.alpha)
    yield 0
    picture = graph_picture(geometry, scene)
    yield 1
    picture.targets = _targets(
        geometry,
        scene.D,
        with_edges=editing or bool(state.in_hand or (question and question.picking)),
    )
    oriented = geometry.graph.m and not scene.undirected
    heading = render(
        "panes/graph_heading.html",
        graph=state.diagram.graph,
        connectivity=edge_connectivity(state.diagram.graph),
        explained=explained,
        title=_title(state) or ("Orientation D" if oriented else "Graph G"),
        k=None if state.problem.alpha else state.problem.k,
    )
    # From these the browser sees which arrows to turn.
    directions = [
        "-" if scene.undirected >> a & 1 else bit
        for a, bit in enumerate(bits(geometry.graph, scene.D))
    ]
    view = _view(
        state.geometry_for(state.diagram.graph, state.magnify),
        editing,
        () if editing else state.problem.alpha,
    )
    yield 2
    extras = {
        "view": view,
        "drawing": str(hash((geometry.graph, geometry.points))),
        "subject": str(hash(state.diagram.graph)),
        "directions": "".join(directions),
        "editing": editing,
    }
    return {"graph-heading": heading, "graph": to_json(picture, **extras)}


def _title(state: State) -> str:
    if state.editor.open and state.editor.tool is not Tool.DRAW:
        return "The starting orientation"
    return state.aside.heading if state.aside else ""


def _run_scene(state: State) -> GraphScene:
    cursor, question = state.navigator.cursor, state.open_question
    step = question.masked if question else cursor.step
    scene = step_scene(state.problem, step, state.geometry.points, "witness" in state.shown)
    if question:
        scene.highlight(tuple(members(question.chosen)), "fixed", "selected")
    elif cursor.at_output and "acyclic-sets" in state.shown:
        scene = illustrate_acyclic_sets(state.problem.graph, step.D).scene
    elif cursor.at_output and "cut-vertex" in state.shown:
        illustration = illustrate_vertex_connectivity(state.problem.graph, step.D)
        scene = illustration.scene if illustration else scene
    is_on_its_page = state.lesson and state.lesson.is_at_its_step(state.problem, cursor)
    return state.lesson.scene(scene) if state.lesson and is_on_its_page else scene


def _editor_scene(state: State) -> GraphScene:
    scene, editor = state.illustration.scene, state.editor
    if editor.vertex is not None:
        scene.vertices[editor.vertex] = "selected"
    if editor.edge is not None:
        scene.highlight((editor.edge,), "fixed", "selected")
    return scene


def _targets(geometry: Geometry, D: int, with_edges: bool) -> list[Target]:
    graph, radius = geometry.graph, geometry.radius + 3
    vertices = enumerate(zip(geometry.points, graph.names, strict=True))
    return [Target((at,), radius, f"Vertex {name}", "vertex", v) for v, (at, name) in vertices] + [
        Target(geometry.rim_to_rim(a), 9, f"Edge {arc_name(graph, D, a)}", "edge", a)
        for a in range(graph.m if with_edges else 0)
    ]


@lru_cache(maxsize=32)
def _view(geometry: Geometry, editing: bool, alpha: tuple[int, ...]) -> Box:
    """Room for whatever any step or new vertex may add, so that the drawing does not jump."""
    graph, points = geometry.graph, geometry.points
    plain = graph_picture(geometry, plain_scene(graph, 0)).bounds()
    tiled = black_vertices(graph, points, alpha)
    margin = max(46, abs(geometry.curves[0][-1] - geometry.curves[0][0]) / 2 + 6) if tiled else 46
    margin *= max(1, geometry.scale)
    centres = [*points, *(CANVAS.corners if editing else ())]
    return Box.around([*plain.corners, *Box.around(centres, margin).corners])
